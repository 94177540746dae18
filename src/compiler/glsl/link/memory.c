/* Gives atomic counters their buffers, and shared variables their places. */
#include "compiler/glsl/link/linker.h"

#include "compiler/glsl/tree/counter_space.h"

/* Counters of different units and stages must not overlap either. */
static void check_overlaps(struct linker *linker)
{
    struct counter_space space = { 0 };

    for (size_t i = 0; i < linker->uniforms.count; i++) {
        const struct merged *uniform = linker->uniforms.items[i];

        if (tsr_glsl_is_counter(uniform->global.type))
            tsr_glsl_claim_counters(linker->session, &space, tsr_glsl_declaration(uniform)->name,
                                    uniform->global.type, &uniform->qualifiers);
    }
}

static void list_counter(struct linker *linker, struct merged *counter,
                         struct tsr_program_resource *buffer)
{
    const struct tsr_resource_list *lists = linker->out.program->interfaces;
    size_t first = lists[TSR_INTERFACE_UNIFORM].count;
    int32_t end = counter->qualifiers.offset + 4 * counter->global.type->words;

    counter->global.offset = counter->qualifiers.offset;
    tsr_glsl_list_variable(linker, counter, tsr_glsl_declaration(counter)->name,
                           (int)lists[TSR_INTERFACE_COUNTER_BUFFER].count);
    for (size_t i = first; i < lists[TSR_INTERFACE_UNIFORM].count; i++)
        tsr_add_member(&linker->out, buffer, i);
    buffer->size = TSR_MAX(buffer->size, end);
    buffer->stages |= counter->stages;
}

static bool is_counter_at(const struct merged *variable, uint32_t binding)
{
    return tsr_glsl_is_counter(variable->global.type) && variable->qualifiers.binding == binding;
}

static void bind_buffer(struct linker *linker, struct stage *stage, uint32_t binding,
                        uint32_t resource)
{
    unsigned index =
        tsr_bind_resource(&linker->out, stage->linked.stage, TSR_BINDING_COUNTER_BUFFER,
                          (struct tsr_bound_resource){ .resource = resource });

    stage->linked.counter_buffer_count = index + 1;
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *variable = stage->variables.items[i];

        if (is_counter_at(variable, binding))
            variable->global.offset =
                index * TSR_MAX_COUNTER_BUFFER_BYTES + variable->qualifiers.offset;
    }
}

static void link_buffer(struct linker *linker, uint32_t binding)
{
    struct tsr_program_resource buffer = tsr_plain_resource(NULL, TSR_NO_TYPE);
    uint32_t resource;

    buffer.binding = binding;
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        struct merged *uniform = linker->uniforms.items[i];

        if (uniform->stages && is_counter_at(uniform, binding))
            list_counter(linker, uniform, &buffer);
    }
    if (!buffer.stages)
        return;
    resource = tsr_add_resource(&linker->out, TSR_INTERFACE_COUNTER_BUFFER, &buffer);
    for (unsigned rest = buffer.stages; rest; rest &= rest - 1)
        bind_buffer(linker, &linker->stages[tsr_first_stage(rest)], binding, resource);
}

static void count_counters(struct linker *linker, const struct stage *stage)
{
    uint64_t count = 0;

    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct global *global = &stage->variables.items[i]->global;

        if (global->is_used && tsr_glsl_is_counter(global->type))
            count += global->type->words;
    }
    tsr_check_link_limit(&linker->out, count, "the atomic counters of one stage",
                         TSR_MAX_STAGE_COUNTERS);
}

void tsr_glsl_link_counters(struct linker *linker)
{
    uint64_t bindings = 0;

    _Static_assert(TSR_MAX_COUNTER_BUFFERS <= 64, "a set of bindings fits a uint64_t");
    for (size_t i = 0; i < linker->uniforms.count; i++) {
        const struct merged *uniform = linker->uniforms.items[i];

        if (tsr_glsl_is_counter(uniform->global.type))
            bindings |= 1ull << uniform->qualifiers.binding;
    }
    if (!bindings)
        return;
    check_overlaps(linker);
    for (int i = 0; i < TSR_STAGE_COUNT; i++)
        count_counters(linker, &linker->stages[i]);
    for (; bindings; bindings &= bindings - 1)
        link_buffer(linker, __builtin_ctzll(bindings));
}

/* The limit counts what is declared, while only what is used takes memory. */
void tsr_glsl_declare_work_group(struct linker *linker, struct stage *stage,
                                 struct tsr_ir_layout *layout)
{
    const struct qualifiers *declared = &stage->layout.input;
    uint64_t declared_bytes = 0;

    layout->group_size[0] = declared->local_size_x;
    layout->group_size[1] = declared->local_size_y;
    layout->group_size[2] = declared->local_size_z;
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct global *global = &stage->variables.items[i]->global;

        if (global->declaration->storage != STORAGE_SHARED)
            continue;
        declared_bytes += 4 * (uint64_t)global->type->words;
        tsr_check_link_limit(&linker->out, declared_bytes, "the bytes of shared memory",
                             TSR_MAX_SHARED_BYTES);
        global->offset = layout->shared_bytes;
        layout->shared_bytes += global->is_used ? 4 * global->type->words : 0;
    }
}
