/* Lays out uniforms in the default block and in uniform blocks, and lists them for the API. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

struct lister {
    struct linker *linker;
    struct session *session;
    LIST_OF(struct tsr_glsl_uniform) uniforms;
    LIST_OF(struct tsr_glsl_location) locations;
    LIST_OF(struct tsr_glsl_block) blocks;
    uint32_t *initial;
    uint32_t first_free; /* no location before it is worth trying */
    /* The variable that is being taken apart. */
    const struct merged *variable;
    int block;
    uint32_t next_location; /* if its layout gives one */
};

/* Locations */

static struct tsr_glsl_location *location_at(struct lister *lister, uint32_t location)
{
    if (location >= TSR_GLSL_MAX_UNIFORM_LOCATIONS)
        tsr_glsl_fail_limit(lister->session, "uniform locations", TSR_GLSL_MAX_UNIFORM_LOCATIONS);
    while (lister->locations.count <= location)
        LIST_APPEND_KEPT(lister->session, lister->locations,
                         (struct tsr_glsl_location){ .uniform = -1 });
    return &lister->locations.items[location];
}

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

static void reserve_locations(struct lister *lister, const struct merged *uniform)
{
    uint32_t count = locations_in(lister->session, uniform->global.type);

    for (uint32_t i = 0; i < count; i++) {
        struct tsr_glsl_location *location = location_at(lister, uniform->qualifiers.location + i);

        if (location->is_reserved)
            tsr_glsl_fail(lister->session, "the uniform '%s' shares a location with another",
                          tsr_glsl_declaration(uniform)->name);
        location->is_reserved = true;
    }
}

static uint32_t take_locations(struct lister *lister, uint32_t count)
{
    bool is_given = lister->variable->qualifiers.flags & QUALIFIER_LOCATION;
    uint32_t *first = is_given ? &lister->next_location : &lister->first_free;

    for (uint32_t at = *first; !is_given && at < *first + count; at++) {
        if (location_at(lister, at)->is_reserved)
            *first = at + 1;
    }
    for (uint32_t i = 0; i < count; i++)
        *location_at(lister, *first + i) =
            (struct tsr_glsl_location){ .uniform = lister->uniforms.count, .element = i };
    *first += count;
    return *first - count;
}

/* Taking variables apart */

static void set_initial_value(struct lister *lister, const struct type *type, uint32_t offset)
{
    const struct merged *variable = lister->variable;
    enum base_type base = tsr_glsl_without_arrays(type)->base;
    uint32_t first = (offset - variable->global.offset) / 4, *out = lister->initial + offset / 4;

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

static void list_leaf(struct lister *lister, const char *name, const struct type *type,
                      uint32_t offset)
{
    const struct type *element = tsr_glsl_without_arrays(type);
    struct tsr_glsl_uniform uniform = {
        .name = tsr_glsl_keep_text(lister->session, name),
        .shape = element->shape,
        .array_size = tsr_glsl_element_count(type),
        .is_array = type != element,
        .is_built_in = tsr_glsl_declaration(lister->variable)->built_in != NULL,
        .location = -1,
        .block = lister->block,
        .offset = offset,
        .array_stride = type != element ? stride_of(lister, element) : 0,
        .stages = lister->variable->stages,
    };

    if (tsr_glsl_is_matrix(element)) {
        uniform.matrix_stride = tsr_glsl_matrix_stride(element, layout_of(lister));
        uniform.row_major = layout_of(lister).row_major;
    }
    if (lister->block < 0 && !uniform.is_built_in) {
        uniform.location = take_locations(lister, uniform.array_size);
        set_initial_value(lister, type, offset);
    }
    LIST_APPEND_KEPT(lister->session, lister->uniforms, uniform);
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
    lister->next_location = variable->qualifiers.location;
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
    uint32_t components = 0;

    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *variable = stage->variables.items[i];

        if (!variable->uniform || !variable->global.is_used)
            continue;
        variable->uniform->stages |= 1u << stage->linked.stage;
        if (is_in_default_block(variable))
            components += variable->global.type->words;
        if (components > TSR_MAX_UNIFORM_COMPONENTS)
            tsr_glsl_fail_limit(linker->session, "the uniform components of one stage",
                                TSR_MAX_UNIFORM_COMPONENTS);
    }
}

static void list_default_block(struct lister *lister)
{
    struct linker *linker = lister->linker;

    for (size_t i = 0; i < linker->uniforms.count; i++) {
        struct merged *uniform = linker->uniforms.items[i];

        if (uniform->qualifiers.flags & QUALIFIER_LOCATION)
            reserve_locations(lister, uniform);
        if (is_active(uniform) && is_in_default_block(uniform)) {
            uniform->global.offset = linker->pool.end;
            linker->pool.end += 4 * uniform->global.type->words;
        }
        /* Listing would find this too, but by then the size may have wrapped. */
        if (linker->pool.end > TSR_GLSL_MAX_UNIFORM_LOCATIONS * sizeof(float[4][4]))
            tsr_glsl_fail_limit(lister->session, "uniform locations",
                                TSR_GLSL_MAX_UNIFORM_LOCATIONS);
    }
    lister->initial = tsr_glsl_scratch(lister->session, linker->pool.end, 1);
    linker->program->default_block = lister->initial;
    linker->program->default_block_size = linker->pool.end;
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        const struct merged *uniform = linker->uniforms.items[i];

        if (is_active(uniform) && !tsr_glsl_declaration(uniform)->block)
            list_variable(lister, uniform, tsr_glsl_declaration(uniform)->name, -1);
    }
}

/* Uniform blocks */

/* Gives the stage a constant buffer for each element of the block that is about to be listed. */
static void bind_block(struct lister *lister, struct stage *stage, const struct block *block)
{
    struct tsr_glsl_stage *result = &lister->linker->program->stages[stage->linked.stage];
    uint32_t count = tsr_glsl_element_count(block->dimensions);
    uint8_t *buffers = tsr_glsl_scratch(lister->session, count, 1);

    if (result->block_count + count > TSR_MAX_STAGE_UNIFORM_BLOCKS)
        tsr_glsl_fail_limit(lister->session, "the uniform blocks of one stage",
                            TSR_MAX_STAGE_UNIFORM_BLOCKS);
    for (uint32_t i = 0; i < count; i++) {
        buffers[i] = TSR_CONSTANTS_BLOCK0 + result->block_count;
        result->blocks[result->block_count++] = lister->blocks.count + i;
    }
    for (size_t i = 0; i < block->members.count; i++)
        tsr_glsl_find_member(lister->linker, &stage->globals, block->members.items[i])
            ->global.buffers = buffers;
}

static struct merged *member_of(struct linker *linker, const struct block *block, size_t index)
{
    return tsr_glsl_find_member(linker, &linker->uniform_names, block->members.items[index]);
}

static void list_members(struct lister *lister, const struct block *block,
                         struct tsr_glsl_block *listed)
{
    uint64_t end = 0;

    listed->first_uniform = lister->uniforms.count;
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
                      (int)lister->blocks.count);
    }
    listed->uniform_count = lister->uniforms.count - listed->first_uniform;
    listed->size = tsr_round_up(end, sizeof(float[4]));
}

/* Only a packed block may be dropped for being unused. */
static void list_block(struct lister *lister, const struct block *block)
{
    struct tsr_glsl_block listed = { 0 };
    uint32_t count = tsr_glsl_element_count(block->dimensions);

    for (size_t i = 0; i < block->members.count; i++)
        listed.stages |= member_of(lister->linker, block, i)->stages;
    if (!listed.stages && (block->qualifiers.flags & QUALIFIER_PACKED))
        return;
    if (lister->blocks.count + count > TSR_GLSL_MAX_COMBINED_UNIFORM_BLOCKS)
        tsr_glsl_fail_limit(lister->session, "the uniform blocks of a program",
                            TSR_GLSL_MAX_COMBINED_UNIFORM_BLOCKS);
    list_members(lister, block, &listed);
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (listed.stages >> stage & 1)
            bind_block(lister, &lister->linker->stages[stage], block);
    }
    for (uint32_t i = 0; i < count; i++) {
        listed.name =
            tsr_glsl_keep_text(lister->session, tsr_glsl_element_name(lister->session, block->name,
                                                                      block->dimensions, i));
        listed.binding =
            block->qualifiers.flags & QUALIFIER_BINDING ? block->qualifiers.binding + i : 0;
        LIST_APPEND_KEPT(lister->session, lister->blocks, listed);
    }
}

void tsr_glsl_link_uniforms(struct linker *linker)
{
    struct lister lister = { .linker = linker, .session = linker->session };
    struct tsr_glsl_program *program = linker->program;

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
    program->uniforms = lister.uniforms.items;
    program->uniform_count = lister.uniforms.count;
    program->locations = lister.locations.items;
    program->location_count = lister.locations.count;
    program->blocks = lister.blocks.items;
    program->block_count = lister.blocks.count;
}

/* After lowering */

static struct tsr_glsl_sampler find_sampler(const struct tsr_glsl_program *program, uint32_t offset)
{
    struct tsr_glsl_sampler sampler = { 0 };

    for (size_t i = 0; i < program->uniform_count; i++) {
        const struct tsr_glsl_uniform *uniform = &program->uniforms[i];

        if (uniform->shape->scalar == TSR_SCALAR_SAMPLER && uniform->offset <= offset)
            sampler = (struct tsr_glsl_sampler){ i, (offset - uniform->offset) / 4 };
    }
    return sampler;
}

void tsr_glsl_finish_uniforms(struct linker *linker)
{
    struct tsr_glsl_program *program = linker->program;
    uint8_t *block = tsr_glsl_kept(linker->session, linker->pool.end, 1);

    memcpy(block, program->default_block, program->default_block_size);
    for (size_t i = 0; i < linker->pool.entries.count; i++) {
        const struct pooled_constant *entry = &linker->pool.entries.items[i];

        memcpy(block + entry->offset, entry->words, entry->count * sizeof *entry->words);
    }
    program->default_block = block;
    program->default_block_size = linker->pool.end;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct linked_stage *linked = &linker->stages[stage].linked;

        program->stages[stage].sampler_count = linked->sampler_count;
        for (unsigned i = 0; i < linked->sampler_count; i++)
            program->stages[stage].samplers[i] = find_sampler(program, linked->sampler_offsets[i]);
    }
}
