/* Lays out the default block, and lists uniforms and buffer variables for the API. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

struct lister {
    struct session *session;
    struct tsr_program_builder *out;
    /* The variable that is being taken apart. */
    const struct merged *variable;
    int block; /* or its counter buffer */
    int32_t top_level_size, top_level_stride;
    int next_location; /* -1 unless its layout gives one */
};

/* Locations */

static uint32_t locations_in(struct session *session, const struct type *type)
{
    uint32_t count = 0;

    if (type->base != BASE_STRUCT)
        return type->base == BASE_ARRAY ? type->length * locations_in(session, type->element) : 1;
    tsr_session_spend(session, type->length);
    for (uint32_t i = 0; i < type->length; i++)
        count += locations_in(session, type->fields[i].type);
    return count;
}

/* Taking variables apart */

static void set_initial_value(struct lister *lister, const struct type *type, uint32_t offset)
{
    const struct merged *variable = lister->variable;
    const struct type *element = tsr_glsl_without_arrays(type);
    uint32_t first = (offset - variable->global.offset) / 4,
             *out = lister->out->program->default_block + offset / 4;

    for (uint32_t i = 0; i < type->words; i++) {
        if (variable->qualifiers.flags & QUALIFIER_BINDING)
            out[i] = tsr_checked_unit(lister->out, element->shape,
                                      (uint64_t)variable->qualifiers.binding + first + i);
        else if (variable->global.initial)
            out[i] = variable->global.initial[first + i] & (element->base == BASE_BOOL ? 1 : ~0u);
    }
}

static struct memory_layout layout_of(const struct lister *lister)
{
    return !tsr_glsl_declaration(lister->variable)->block
               ? (struct memory_layout){ .packing = PACKING_TIGHT }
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

    *(tsr_glsl_is_counter(element) ? &member->buffer : &member->block) = lister->block;
    member->top_level_array_size = lister->top_level_size;
    member->top_level_array_stride = lister->top_level_stride;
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

    bool is_writable = tsr_glsl_storage(lister->variable) == STORAGE_BUFFER;
    uint32_t index = tsr_add_resource(
        lister->out, is_writable ? TSR_INTERFACE_BUFFER_VARIABLE : TSR_INTERFACE_UNIFORM, &uniform);

    /* Built-in state is only listed: it has no location and no storage. */
    if (lister->block >= 0 || tsr_glsl_declaration(lister->variable)->built_in)
        return;
    tsr_assign_locations(lister->out, TSR_INTERFACE_UNIFORM, index, lister->next_location);
    if (lister->next_location >= 0)
        lister->next_location += uniform.array_size;
    set_initial_value(lister, type, offset);
}

static bool has_parts(const struct type *type)
{
    return (type->holds & HOLDS(BASE_STRUCT)) || tsr_glsl_is_array_of_arrays(type);
}

static void list_parts(struct lister *lister, const char *name, const struct type *type,
                       uint32_t offset)
{
    if (!has_parts(type)) {
        list_leaf(lister, name, type, offset);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        if (type->base == BASE_ARRAY) {
            list_parts(lister, tsr_session_format(lister->session, "%s[%u]", name, i),
                       type->element, offset + i * stride_of(lister, type->element));
        } else {
            const struct field *field = &type->fields[i];
            uint32_t distance = tsr_glsl_field_offset(field, layout_of(lister));

            list_parts(lister, tsr_session_format(lister->session, "%s.%s", name, field->name),
                       field->type, offset + distance);
        }
    }
}

void tsr_glsl_list_variable(struct linker *linker, const struct merged *variable, const char *name,
                            int buffer)
{
    const struct qualifiers *qualifiers = &variable->qualifiers;
    const struct type *type = variable->global.type;
    struct lister lister = {
        .session = linker->session,
        .out = &linker->out,
        .variable = variable,
        .block = buffer,
        .top_level_size = 1,
        .next_location = qualifiers->flags & QUALIFIER_LOCATION ? (int)qualifiers->location : -1,
    };

    /* Of an array of aggregates in a storage block, only the first element is listed. */
    if (tsr_glsl_storage(variable) == STORAGE_BUFFER && type->base == BASE_ARRAY &&
        has_parts(type)) {
        lister.top_level_size = type->length;
        lister.top_level_stride = stride_of(&lister, type->element);
        name = tsr_session_format(linker->session, "%s[0]", name);
        type = type->element;
    }
    list_parts(&lister, name, type, variable->global.offset);
}

/* The default block */

static bool is_in_buffer(const struct merged *uniform)
{
    return tsr_glsl_declaration(uniform)->block || tsr_glsl_is_counter(uniform->global.type);
}

static bool is_in_default_block(const struct merged *uniform)
{
    return !is_in_buffer(uniform) && !tsr_glsl_declaration(uniform)->built_in;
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

static void list_default_block(struct linker *linker)
{
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        struct merged *uniform = linker->uniforms.items[i];

        if (uniform->qualifiers.flags & QUALIFIER_LOCATION)
            tsr_reserve_locations(&linker->out, TSR_INTERFACE_UNIFORM,
                                  tsr_glsl_declaration(uniform)->name, uniform->qualifiers.location,
                                  locations_in(linker->session, uniform->global.type));
        if (is_active(uniform) && is_in_default_block(uniform))
            uniform->global.offset =
                tsr_allocate_uniform(&linker->out, uniform->global.type->words);
    }
    linker->pool.end = linker->out.program->default_block_size;
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        const struct merged *uniform = linker->uniforms.items[i];

        if (is_active(uniform) && !is_in_buffer(uniform))
            tsr_glsl_list_variable(linker, uniform, tsr_glsl_declaration(uniform)->name, -1);
    }
}

void tsr_glsl_link_uniforms(struct linker *linker)
{
    for (int i = 0; i < TSR_STAGE_COUNT; i++)
        note_use(linker, &linker->stages[i]);
    list_default_block(linker);
    tsr_glsl_link_buffer_blocks(linker);
    for (const struct stage *stage = linker->stages; stage < linker->stages + TSR_STAGE_COUNT;
         stage++) {
        for (size_t i = 0; i < stage->variables.count; i++) {
            struct merged *variable = stage->variables.items[i];

            if (variable->uniform)
                variable->global.offset = variable->uniform->global.offset;
        }
    }
    tsr_glsl_link_counters(linker);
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

        for (unsigned i = 0; i < linked->samplers.count; i++)
            tsr_bind_opaque_uniform(&linker->out, stage, linked->samplers.offsets[i]);
        for (unsigned i = 0; i < linked->images.count; i++)
            tsr_bind_opaque_uniform(&linker->out, stage, linked->images.offsets[i]);
    }
}
