/* Derives the shader stages of a draw or a dispatch from the current programs. */
#include "main/program/pipeline.h"
#include "main/program/program.h"
#include "main/program/ranges.h"
#include "main/program/subroutines.h"
#include "main/program/validation.h"
#include "main/texture/texture.h"

static void update_environment(struct tsr_context *ctx)
{
    const float *range = ctx->pipeline.viewport.depth_ranges[0];
    struct tsr_environment *environment = &ctx->programs.environment;

    *environment = (struct tsr_environment){
        .depth_near = range[0],
        .depth_far = range[1],
        .depth_difference = range[1] - range[0],
        .target_height = (float)ctx->draw_state.targets.height,
        .sample_count = TSR_MAX(ctx->draw_state.targets.samples, 1),
    };
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        ctx->draw_state.stages[stage].constants[TSR_CONSTANTS_ENVIRONMENT] =
            (struct tsr_constants){ .bytes = environment, .size = sizeof *environment };
    ctx->changed |= TSR_CHANGED_CONSTANTS;
}

static const struct tsr_executable *executable_of(const struct tsr_context *ctx,
                                                  enum tsr_stage stage)
{
    return ctx->programs.stages[stage]->executable;
}

static bool update_shaders(struct tsr_context *ctx)
{
    struct tsr_program_state *state = &ctx->programs;
    unsigned stages = tsr_active_stages(state->stages) & TSR_DRAW_STAGES;
    struct tsr_reason reason;

    if ((!state->used && state->pipeline && !tsr_check_pipeline(ctx, state->stages, &reason)) ||
        !tsr_check_chain(ctx, stages, &reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason.text);
    state->active_stages = stages;
    state->buffer_stages = 0;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct tsr_executable *executable =
            stages >> stage & 1 ? executable_of(ctx, stage) : NULL;

        ctx->draw_state.stages[stage].shader = executable ? executable->shaders[stage] : NULL;
        state->buffer_stages |= executable ? executable->buffer_stages & 1u << stage : 0;
    }
    ctx->changed |= TSR_CHANGED_SHADERS;
    return true;
}

static void update_point_size(struct tsr_context *ctx, enum tsr_stage last)
{
    const struct tsr_ir_usage *usage = tsr_shader_usage(executable_of(ctx, last)->shaders[last]);
    bool *from_shader = &ctx->draw_state.rasterization.shader_point_size;
    bool wanted = usage->outputs[TSR_VARYING_POINT_SIZE] &&
                  (ctx->api == TSR_API_ES || ctx->pipeline.program_point_size);

    if (*from_shader != wanted)
        ctx->changed |= TSR_CHANGED_RASTERIZATION;
    *from_shader = wanted;
}

/* A block without a buffer is empty, and so reads as zeroes. */
static struct tsr_constants constants_in(const struct tsr_buffer_range *range)
{
    size_t size = TSR_MIN(tsr_bound_size(range), TSR_MAX_UNIFORM_BLOCK_BYTES);

    if (!size)
        return (struct tsr_constants){ 0 };
    return (struct tsr_constants){ range->buffer->store->bytes + range->offset, size,
                                   range->buffer->store };
}

static struct tsr_memory_binding memory_in(const struct tsr_buffer_range *range)
{
    size_t size = tsr_bound_size(range);

    return (struct tsr_memory_binding){ size ? range->buffer->store : NULL, range->offset, size };
}

/* The kinds of binding that lie in buffer objects. */
static const struct buffer_kind {
    enum tsr_interface interface;
    size_t ranges; /* their offset in the program state */
    const char *name;
} buffer_kinds[TSR_BINDING_KIND_COUNT] = {
#define KIND(kind, array, name)                                                                    \
    [TSR_BINDING_##kind] = { TSR_INTERFACE_##kind, offsetof(struct tsr_program_state, array), name }
    KIND(UNIFORM_BLOCK, uniform_buffers, "uniform"),
    KIND(STORAGE_BLOCK, storage_buffers, "storage"),
    KIND(COUNTER_BUFFER, counter_buffers, "atomic counter"),
#undef KIND
};

/* What is bound for one of a stage's buffers of a kind; NULL past the last. */
TSR_ALWAYS_INLINE const struct tsr_buffer_range *bound_range(const struct tsr_context *ctx,
                                                             enum tsr_stage stage,
                                                             enum tsr_binding_kind kind,
                                                             unsigned index)
{
    const struct tsr_linked_program *linked = executable_of(ctx, stage)->linked;
    const struct tsr_binding_map *map = &linked->stages[stage].bindings[kind];
    const struct tsr_buffer_range *ranges =
        (const void *)((const char *)&ctx->programs + buffer_kinds[kind].ranges);

    if (index >= map->count)
        return NULL;
    return &ranges[tsr_resource_at(linked, buffer_kinds[kind].interface, map->items[index].resource)
                       ->binding];
}

static void update_buffers(struct tsr_context *ctx, enum tsr_stage stage)
{
    struct tsr_stage_state *state = &ctx->draw_state.stages[stage];
    const struct tsr_buffer_range *range;

    for (unsigned i = 0; (range = bound_range(ctx, stage, TSR_BINDING_UNIFORM_BLOCK, i)); i++)
        state->constants[TSR_CONSTANTS_BLOCK0 + i] = constants_in(range);
    for (unsigned i = 0; (range = bound_range(ctx, stage, TSR_BINDING_STORAGE_BLOCK, i)); i++)
        state->memories[TSR_MEMORY_STORAGE0 + i] = memory_in(range);
    for (unsigned i = 0; (range = bound_range(ctx, stage, TSR_BINDING_COUNTER_BUFFER, i)); i++)
        state->memories[TSR_MEMORY_COUNTERS0 + i] = memory_in(range);
}

static void update_constants(struct tsr_context *ctx, unsigned stages)
{
    for (; stages; stages &= stages - 1) {
        enum tsr_stage stage = tsr_first_stage(stages);
        const struct tsr_executable *executable = executable_of(ctx, stage);

        ctx->draw_state.stages[stage].constants[TSR_CONSTANTS_PROGRAM] = (struct tsr_constants){
            .bytes = executable->uniform_words,
            .size = executable->linked->default_block_size,
        };
        if (executable->buffer_stages >> stage & 1)
            update_buffers(ctx, stage);
        if (executable->subroutine_stages >> stage & 1)
            ctx->draw_state.stages[stage].constants[TSR_CONSTANTS_SUBROUTINES] =
                tsr_subroutine_constants(ctx, stage);
    }
    ctx->changed |= TSR_CHANGED_CONSTANTS;
}

static void update_images(struct tsr_context *ctx, enum tsr_stage stage)
{
    const struct tsr_executable *executable = executable_of(ctx, stage);
    const struct tsr_binding_map *map =
        &executable->linked->stages[stage].bindings[TSR_BINDING_IMAGE];

    for (unsigned i = 0; i < map->count; i++) {
        const struct tsr_program_resource *uniform =
            tsr_resource_at(executable->linked, TSR_INTERFACE_UNIFORM, map->items[i].resource);

        ctx->draw_state.stages[stage].images[i] =
            tsr_shader_image(ctx, *tsr_uniform_words(executable, uniform, map->items[i].element));
    }
}

static bool update_textures(struct tsr_context *ctx, unsigned stages)
{
    static const enum tsr_channel_type channel_types[] = {
        [TSR_SCALAR_FLOAT] = TSR_CHANNEL_FLOAT,
        [TSR_SCALAR_INT] = TSR_CHANNEL_SINT,
        [TSR_SCALAR_UINT] = TSR_CHANNEL_UINT,
    };
    bool is_fetched[TSR_MAX_TEXTURE_UNITS] = { 0 };
    struct tsr_sampler_uses uses;
    struct tsr_reason reason;

    if (!tsr_list_samplers(ctx->programs.stages, stages, &uses, &reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason.text);
    for (unsigned i = 0; i < uses.count; i++)
        is_fetched[uses.items[i].unit] |= uses.items[i].fetches;
    for (unsigned i = 0; i < uses.count; i++) {
        const struct tsr_sampler_use *use = &uses.items[i];
        const struct tsr_data_type *type = use->uniform->type;
        enum tsr_shadow shadow =
            use->linked->has_scalar_shadow ? TSR_SHADOW_SCALAR : TSR_SHADOW_VECTOR;

        ctx->draw_state.stages[use->stage].textures[use->index] =
            tsr_shader_texture(ctx, use->unit, type->kind, channel_types[type->sampled],
                               type->shadow ? shadow : TSR_SHADOW_NONE, is_fetched[use->unit]);
    }
    for (; stages; stages &= stages - 1)
        update_images(ctx, tsr_first_stage(stages));
    ctx->changed |= TSR_CHANGED_TEXTURES;
    return true;
}

TSR_ALWAYS_INLINE bool check_unmapped(struct tsr_context *ctx, enum tsr_stage stage,
                                      enum tsr_binding_kind kind)
{
    const struct tsr_buffer_range *range;

    for (unsigned i = 0; (range = bound_range(ctx, stage, kind, i)); i++) {
        if (range->buffer && tsr_buffer_is_locked(range->buffer))
            return tsr_reject(ctx, GL_INVALID_OPERATION, "the %s stage's %s buffer, %u, is mapped",
                              tsr_stages[stage].name, buffer_kinds[kind].name,
                              range->buffer->object.name);
    }
    return true;
}

/* Mapping a buffer sets no dirty bit, so every draw asks. */
static bool check_buffers(struct tsr_context *ctx, unsigned stages)
{
    for (; stages; stages &= stages - 1) {
        enum tsr_stage stage = tsr_first_stage(stages);

        if (!check_unmapped(ctx, stage, TSR_BINDING_UNIFORM_BLOCK) ||
            !check_unmapped(ctx, stage, TSR_BINDING_STORAGE_BLOCK) ||
            !check_unmapped(ctx, stage, TSR_BINDING_COUNTER_BUFFER))
            return false;
    }
    return true;
}

bool tsr_update_program(struct tsr_context *ctx, unsigned *programmed)
{
    uint32_t dirty = ctx->dirty;

    if (dirty & TSR_DIRTY_VIEWPORT)
        update_environment(ctx);
    if (dirty & TSR_DIRTY_PROGRAM && !update_shaders(ctx))
        return false;

    unsigned stages = *programmed = ctx->programs.active_stages;

    if (!stages)
        return true;
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_RASTERIZATION) && stages & TSR_VERTEX_BIT)
        update_point_size(ctx, tsr_last_stage(stages & TSR_PRE_RASTER_STAGES));
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_UNIFORMS))
        update_constants(ctx, stages);
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_TEXTURES) && !update_textures(ctx, stages))
        return false;
    return check_buffers(ctx, ctx->programs.buffer_stages);
}

static bool check_compute_program(struct tsr_context *ctx)
{
    const struct tsr_program_state *state = &ctx->programs;
    struct tsr_reason reason;

    if (!tsr_active_program(ctx, TSR_STAGE_COMPUTE))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no compute shader is in use");
    if (!state->used && !tsr_check_pipeline(ctx, state->stages, &reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason.text);
    return check_buffers(ctx, TSR_COMPUTE_BIT);
}

/* The dirty bits belong to draws, so a dispatch derives all that it uses. */
bool tsr_derive_compute_stage(struct tsr_context *ctx, struct tsr_stage_state *stage)
{
    if (!check_compute_program(ctx))
        return false;

    struct tsr_shader *shader = executable_of(ctx, TSR_STAGE_COMPUTE)->shaders[TSR_STAGE_COMPUTE];
    const struct tsr_ir_usage *usage = tsr_shader_usage(shader);

    if (usage->constant_buffers >> TSR_CONSTANTS_ENVIRONMENT & 1)
        update_environment(ctx);
    update_constants(ctx, TSR_COMPUTE_BIT);
    if (usage->samplers || usage->images) {
        /* A unit has one derived binding, which the last draw may have needed in another form. */
        ctx->dirty |= TSR_DIRTY_TEXTURES;
        if (!update_textures(ctx, TSR_COMPUTE_BIT))
            return false;
    }
    *stage = ctx->draw_state.stages[TSR_STAGE_COMPUTE];
    stage->shader = shader;
    return true;
}
