/* Lays out uniforms in the default block and in uniform blocks, and lists them for the API. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

struct lister {
    struct linker *linker;
    struct session *session;
    struct tsr_program_builder *out;
    /* The variable that is being taken apart. */
    const struct merged *variable;
    int block;
    int next_location; /* -1 unless its layout gives one */
};

/* Locations */

static uint32_t locations_in(struct session *session, const struct type *type)
{
    uint32_t count = 0;

    if (type->base != BASE_STRUCT)
        return type->base == BASE_ARRAY ? type->length * locations_in(session, type->element) : 1;
    tsr_glsl_spend(session, type->length);
    for (uint32_t i = 0; i < type->length; i++)
        count += locations_in(session, type->fields[i].type);
    return count;
}

/* Taking variables apart */

static void set_initial_value(struct lister *lister, const struct type *type, uint32_t offset)
{
    const struct merged *variable = lister->variable;
    enum base_type base = tsr_glsl_without_arrays(type)->base;
    uint32_t first = (offset - variable->global.offset) / 4,
             *out = lister->out->program->default_block + offset / 4;

    for (uint32_t i = 0; i < type->words; i++) {
        if (variable->qualifiers.flags & QUALIFIER_BINDING)
            out[i] = variable->qualifiers.binding + first + i;
        else if (variable->global.initial)
            out[i] = variable->global.initial[first + i] & (base == BASE_BOOL ? 1 : ~0u);
    }
}

static struct memory_layout layout_of(const struct lister *lister)
{
    return lister->block < 0 ? (struct memory_layout){ .packing = PACKING_TIGHT }
                             : tsr_glsl_member_layout(&lister->variable->qualifiers);
}

static uint32_t stride_of(const struct lister *lister, const struct type *element)
{
    return tsr_glsl_array_stride(element, layout_of(lister));
}

static void describe_member(const struct lister *lister, struct tsr_program_resource *member,
                            const struct type *element)
{
    bool is_matrix = tsr_glsl_is_matrix(element);

    member->block = lister->block;
    member->array_stride = member->is_array ? stride_of(lister, element) : 0;
    member->matrix_stride = is_matrix ? tsr_glsl_matrix_stride(element, layout_of(lister)) : 0;
    member->is_row_major = is_matrix && layout_of(lister).row_major;
}

static void list_leaf(struct lister *lister, const char *name, const struct type *type,
                      uint32_t offset)
{
    const struct type *element = tsr_glsl_without_arrays(type);
    struct tsr_program_resource uniform = tsr_plain_resource(name, element->shape);

    uniform.is_array = type != element;
    uniform.array_size = tsr_glsl_element_count(type);
    uniform.stages = lister->variable->stages;
    if (lister->block >= 0) {
        uniform.offset = offset;
        describe_member(lister, &uniform, element);
    } else {
        uniform.storage = offset;
    }

    uint32_t index = tsr_add_resource(lister->out, TSR_INTERFACE_UNIFORM, &uniform);

    /* Built-in state is only listed: it has no location and no storage. */
    if (lister->block >= 0 || tsr_glsl_declaration(lister->variable)->built_in)
        return;
    tsr_assign_locations(lister->out, TSR_INTERFACE_UNIFORM, index, lister->next_location);
    if (lister->next_location >= 0)
        lister->next_location += uniform.array_size;
    set_initial_value(lister, type, offset);
}

static void list_parts(struct lister *lister, const char *name, const struct type *type,
                       uint32_t offset)
{
    if (!(type->holds & HOLDS(BASE_STRUCT)) && !tsr_glsl_is_array_of_arrays(type)) {
        list_leaf(lister, name, type, offset);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        if (type->base == BASE_ARRAY) {
            list_parts(lister, tsr_glsl_format(lister->session, "%s[%u]", name, i), type->element,
                       offset + i * stride_of(lister, type->element));
        } else {
            const struct field *field = &type->fields[i];
            uint32_t distance = tsr_glsl_field_offset(field, layout_of(lister));

            list_parts(lister, tsr_glsl_format(lister->session, "%s.%s", name, field->name),
                       field->type, offset + distance);
        }
    }
}

static void list_variable(struct lister *lister, const struct merged *variable, const char *name,
                          int block)
{
    lister->variable = variable;
    lister->block = block;
    lister->next_location =
        variable->qualifiers.flags & QUALIFIER_LOCATION ? (int)variable->qualifiers.location : -1;
    list_parts(lister, name, variable->global.type, variable->global.offset);
}

/* The default block */

static bool is_in_default_block(const struct merged *uniform)
{
    return !tsr_glsl_declaration(uniform)->block && !tsr_glsl_declaration(uniform)->built_in;
}

/* Programs depend on drivers that keep every uniform with an initializer. */
static bool is_active(const struct merged *uniform)
{
    return uniform->stages || uniform->has_initializer;
}

static void note_use(struct linker *linker, const struct stage *stage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *variable = stage->variables.items[i];

        if (!variable->uniform || !variable->global.is_used)
            continue;
        variable->uniform->stages |= 1u << stage->linked.stage;
        if (is_in_default_block(variable))
            tsr_count_uniform(&linker->out, stage->linked.stage, variable->global.type->words);
    }
}

static void list_default_block(struct lister *lister)
{
    struct linker *linker = lister->linker;

    for (size_t i = 0; i < linker->uniforms.count; i++) {
        struct merged *uniform = linker->uniforms.items[i];

        if (uniform->qualifiers.flags & QUALIFIER_LOCATION)
            tsr_reserve_locations(lister->out, TSR_INTERFACE_UNIFORM,
                                  tsr_glsl_declaration(uniform)->name, uniform->qualifiers.location,
                                  locations_in(lister->session, uniform->global.type));
        if (is_active(uniform) && is_in_default_block(uniform))
            uniform->global.offset = tsr_allocate_uniform(lister->out, uniform->global.type->words);
    }
    linker->pool.end = lister->out->program->default_block_size;
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        const struct merged *uniform = linker->uniforms.items[i];

        if (is_active(uniform) && !tsr_glsl_declaration(uniform)->block)
            list_variable(lister, uniform, tsr_glsl_declaration(uniform)->name, -1);
    }
}

/* Uniform blocks */

/* Gives the stage a constant buffer for each element of a listed block. */
static void bind_block(struct lister *lister, struct stage *stage, const struct block *block)
{
    uint32_t count = tsr_glsl_element_count(block->dimensions);
    uint8_t *buffers = tsr_glsl_scratch(lister->session, count, 1);

    for (uint32_t i = 0; i < count; i++)
        buffers[i] =
            TSR_CONSTANTS_BLOCK0 +
            tsr_bind_resource(lister->out, stage->linked.stage, TSR_BINDING_UNIFORM_BLOCK,
                              (struct tsr_bound_resource){ .resource = lister->block + i });
    for (size_t i = 0; i < block->members.count; i++)
        tsr_glsl_find_member(lister->linker, &stage->globals, block->members.items[i])
            ->global.buffers = buffers;
}

static struct merged *member_of(struct linker *linker, const struct block *block, size_t index)
{
    return tsr_glsl_find_member(linker, &linker->uniform_names, block->members.items[index]);
}

static void list_members(struct lister *lister, const struct block *block,
                         struct tsr_program_resource *listed)
{
    const struct tsr_resource_list *lists = lister->out->program->interfaces;
    size_t first = lists[TSR_INTERFACE_UNIFORM].count;
    uint64_t end = 0;

    for (size_t i = 0; i < block->members.count; i++) {
        struct merged *member = member_of(lister->linker, block, i);
        const char *name = tsr_glsl_declaration(member)->name;

        member->global.offset =
            tsr_glsl_place_member(&end, member->global.type, &member->qualifiers);
        if (end > TSR_MAX_UNIFORM_BLOCK_BYTES)
            tsr_glsl_fail_limit(lister->session, "a uniform block's size in bytes",
                                TSR_MAX_UNIFORM_BLOCK_BYTES);
        list_variable(lister, member,
                      block->instance_name
                          ? tsr_glsl_format(lister->session, "%s.%s", block->name, name)
                          : name,
                      (int)lists[TSR_INTERFACE_UNIFORM_BLOCK].count);
    }
    for (size_t i = first; i < lists[TSR_INTERFACE_UNIFORM].count; i++)
        tsr_add_member(lister->out, listed, i);
    listed->size = tsr_round_up(end, sizeof(float[4]));
}

/* Only a packed block may be dropped for being unused. */
static void list_block(struct lister *lister, const struct block *block)
{
    struct tsr_program_resource listed = tsr_plain_resource(block->name, TSR_NO_TYPE);
    uint32_t count = tsr_glsl_element_count(block->dimensions);

    for (size_t i = 0; i < block->members.count; i++)
        listed.stages |= member_of(lister->linker, block, i)->stages;
    if (!listed.stages && (block->qualifiers.flags & QUALIFIER_PACKED))
        return;
    list_members(lister, block, &listed);
    for (uint32_t i = 0; i < count; i++) {
        listed.name = tsr_glsl_element_name(lister->session, block->name, block->dimensions, i);
        if (block->qualifiers.flags & QUALIFIER_BINDING)
            listed.binding = block->qualifiers.binding + i;
        tsr_add_resource(lister->out, TSR_INTERFACE_UNIFORM_BLOCK, &listed);
    }
    for (unsigned rest = listed.stages; rest; rest &= rest - 1)
        bind_block(lister, &lister->linker->stages[tsr_first_stage(rest)], block);
}

void tsr_glsl_link_uniforms(struct linker *linker)
{
    struct lister lister = { .linker = linker, .session = linker->session, .out = &linker->out };

    for (int i = 0; i < TSR_STAGE_COUNT; i++)
        note_use(linker, &linker->stages[i]);
    list_default_block(&lister);
    for (size_t i = 0; i < linker->blocks.count; i++)
        list_block(&lister, *linker->blocks.items[i]);
    for (const struct stage *stage = linker->stages; stage < linker->stages + TSR_STAGE_COUNT;
         stage++) {
        for (size_t i = 0; i < stage->variables.count; i++) {
            struct merged *variable = stage->variables.items[i];

            if (variable->uniform)
                variable->global.offset = variable->uniform->global.offset;
        }
    }
}

/* After lowering */

void tsr_glsl_finish_uniforms(struct linker *linker)
{
    struct tsr_linked_program *program = linker->out.program;

    tsr_allocate_constants(&linker->out, (linker->pool.end - program->default_block_size) / 4);
    for (size_t i = 0; i < linker->pool.entries.count; i++) {
        const struct pooled_constant *entry = &linker->pool.entries.items[i];

        memcpy(program->default_block + entry->offset / 4, entry->words,
               entry->count * sizeof *entry->words);
    }
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct linked_stage *linked = &linker->stages[stage].linked;

        for (unsigned i = 0; i < linked->sampler_count; i++)
            tsr_bind_opaque_uniform(&linker->out, stage, linked->sampler_offsets[i]);
    }
}
