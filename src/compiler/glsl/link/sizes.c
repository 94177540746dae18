/* Settles the length of each global array, from its declarations and its subscripts. */
#include "compiler/glsl/link/linker.h"

static uint32_t used_length(const struct merged *merged, unsigned depth)
{
    const struct block *block = tsr_glsl_declaration(merged)->block;

    if (depth == 0)
        return merged->used_length[0];
    return block && depth == block->dimensions->nesting ? merged->used_length[1] : 0;
}

/* `given` is the outer size, where something other than the declarations decides it. */
static const struct type *settle(struct linker *linker, const struct merged *merged,
                                 const struct type *type, unsigned depth, uint32_t given)
{
    const char *name = tsr_glsl_declaration(merged)->name;
    uint32_t used, length;
    const struct type *element;

    if (type->base != BASE_ARRAY)
        return type;
    used = used_length(merged, depth);
    length = given ? given : type->length ? type->length : TSR_MAX(used, 1);
    if (type->length && type->length != length)
        tsr_session_fail(linker->session, "'%s' has %u elements, but the primitive has %u vertices",
                         name, type->length, length);
    if (used > length)
        tsr_session_fail(linker->session, "'%s' has %u elements, but is used with the subscript %u",
                         name, length, used - 1);
    element = settle(linker, merged, type->element, depth + 1, 0);
    return element == type->element && type->length
               ? type
               : tsr_glsl_array_type(linker->session, element, length);
}

/* The members of an array of blocks must all have the same length. */
static void share_block_length(struct linker *linker, struct stage *stage,
                               const struct block *block)
{
    uint32_t longest = 0;

    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < block->members.count; i++) {
            uint32_t *used = &tsr_glsl_find_member(linker, &stage->globals, block->members.items[i])
                                  ->used_length[0];

            *used = longest = TSR_MAX(longest, *used);
        }
    }
}

static bool is_over_vertices(const struct stage *stage, const struct merged *merged)
{
    return merged->declared_type->base == BASE_ARRAY &&
           tsr_glsl_is_per_vertex(stage->linked.stage, tsr_glsl_storage(merged),
                                  &merged->qualifiers);
}

/* The length of an array over vertices; 0 if its declaration decides. */
static uint32_t count_vertices(const struct stage *stage, const struct merged *merged)
{
    bool is_output = tsr_glsl_storage(merged) == STORAGE_OUTPUT;

    return merged->is_over_vertices
               ? tsr_glsl_vertex_count(stage->linked.stage, &stage->layout, is_output)
               : 0;
}

static void settle_stage(struct linker *linker, struct stage *stage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *merged = stage->variables.items[i];
        const struct block *block = tsr_glsl_declaration(merged)->block;

        merged->is_over_vertices = is_over_vertices(stage, merged);
        if (merged->uniform) {
            merged->global.type = merged->uniform->global.type;
        } else {
            if (block && block->is_array && block->members.items[0] == tsr_glsl_declaration(merged))
                share_block_length(linker, stage, block);
            merged->global.type =
                settle(linker, merged, merged->declared_type, 0, count_vertices(stage, merged));
        }
        LIST_APPEND(linker->session, stage->linked.globals, &merged->global);
    }
}

/* An array in the default block ends with its last active element. */
static void trim_uniform(struct linker *linker, struct merged *uniform)
{
    struct global *global = &uniform->global;
    uint32_t used = uniform->used_length[0];

    if (global->is_indexed || global->declaration->block || uniform->has_initializer ||
        (uniform->qualifiers.flags & QUALIFIER_LOCATION) || tsr_glsl_is_counter(global->type))
        return;
    if (used && used < global->type->length)
        global->type = tsr_glsl_array_type(linker->session, global->type->element, used);
}

void tsr_glsl_settle_sizes(struct linker *linker)
{
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        struct merged *uniform = linker->uniforms.items[i];
        bool runs_to_the_end = tsr_glsl_is_run_time_array(tsr_glsl_declaration(uniform));

        uniform->global.type = runs_to_the_end
                                   ? uniform->declared_type
                                   : settle(linker, uniform, uniform->declared_type, 0, 0);
        trim_uniform(linker, uniform);
    }
    for (int i = 0; i < TSR_STAGE_COUNT; i++)
        settle_stage(linker, &linker->stages[i]);
}
