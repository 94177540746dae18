/* Derives what a draw needs from its state, and only the parts that have changed. */
#include "drivers/soft/pipe.h"

enum {
    AFFECTS_OPS = TSR_CHANGED_TARGETS | TSR_CHANGED_SHADERS | TSR_CHANGED_VIEWPORT |
                  TSR_CHANGED_RASTERIZATION | TSR_CHANGED_TESTS | TSR_CHANGED_OUTPUT,
    AFFECTS_LINKAGE = TSR_CHANGED_TARGETS | TSR_CHANGED_SHADERS | TSR_CHANGED_CLIPPING |
                      TSR_CHANGED_RASTERIZATION,
    AFFECTS_RULES = AFFECTS_LINKAGE | TSR_CHANGED_VIEWPORT,
    AFFECTS_BINDING = TSR_CHANGED_SHADERS | TSR_CHANGED_CONSTANTS | TSR_CHANGED_TEXTURES,
};

static bool reads_buffer_objects(const struct tsr_stage_state *stage)
{
    for (uint32_t rest = tsr_shader_usage(stage->shader)->constant_buffers; rest;
         rest &= rest - 1) {
        if (stage->constants[__builtin_ctz(rest)].resource)
            return true;
    }
    return false;
}

/* A binding borrows its constants, and queued work may be about to write its textures. */
static bool binding_is_stale(struct tsr_pipe *pipe, enum tsr_stage index)
{
    const struct tsr_stage_state *stage = &pipe->front.state->stages[index];
    const struct tsr_ir_usage *usage = tsr_shader_usage(stage->shader);
    bool is_stale = usage->samplers || usage->memories || usage->images;

    for (uint32_t rest = usage->constant_buffers; rest; rest &= rest - 1) {
        const struct tsr_constants *constants = &stage->constants[__builtin_ctz(rest)];
        const void **bound = &pipe->bound_constants[index][__builtin_ctz(rest)];

        is_stale |= constants->resource || constants->bytes != *bound;
        *bound = constants->bytes;
    }
    return is_stale;
}

static bool bind_chain(struct tsr_pipe *pipe)
{
    struct tsr_front *front = &pipe->front;
    struct tsr_resource_listener listener = { tsr_pipe_use_now, pipe };
    bool is_stale = pipe->changed & (TSR_CHANGED_SHADERS | TSR_CHANGED_CONSTANTS);

    for (unsigned rest = front->chain; rest; rest &= rest - 1)
        is_stale |= binding_is_stale(pipe, __builtin_ctz(rest));
    if (!is_stale)
        return true;
    tsr_arena_reset(&pipe->vertex_bindings);
    for (unsigned rest = front->chain; rest; rest &= rest - 1) {
        enum tsr_stage stage = __builtin_ctz(rest);

        front->shaders[stage] = tsr_shader_bind(
            &pipe->vertex_bindings, &front->state->stages[stage], NULL, TSR_CHANGED_ALL, &listener);
        if (!front->shaders[stage])
            return false;
    }
    return true;
}

static bool bind_fragment_shader(struct tsr_pipe *pipe, struct tsr_fragment_state *fragment,
                                 unsigned changed)
{
    const struct tsr_stage_state *stage = &pipe->front.state->stages[TSR_STAGE_FRAGMENT];
    struct tsr_resource_listener listener = { tsr_pipe_use_later, pipe };
    struct tsr_scene *scene = pipe->filling;

    if (reads_buffer_objects(stage))
        changed |= TSR_CHANGED_CONSTANTS;
    if (fragment->shader && !(changed & AFFECTS_BINDING))
        return true;
    if ((!fragment->shader || changed & TSR_CHANGED_SHADERS) &&
        !tsr_references_add(&scene->references, TSR_REFERS_TO_SHADER, stage->shader, 0))
        return false;
    fragment->ports = tsr_shader_ports(stage->shader);
    fragment->shader = tsr_shader_bind(&scene->arena, stage, fragment->shader, changed, &listener);
    return fragment->shader != NULL;
}

/* Keeps the copy that the scene has if it is still right, since equal states share batches. */
static const void *copy_if_new(struct tsr_scene *scene, const void *old, size_t old_size,
                               const void *current, size_t size)
{
    if (old && old_size == size && memcmp(old, current, size) == 0)
        return old;
    return tsr_arena_memdup(&scene->arena, current, size);
}

static bool loops(const struct tsr_stage_state *stage)
{
    return stage->shader && tsr_shader_usage(stage->shader)->loops;
}

void tsr_pipe_begin_command(struct tsr_pipe *pipe)
{
    tsr_watchdog_unref(pipe->front.watchdog);
    pipe->front.watchdog = NULL;
}

bool tsr_pipe_watch_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state)
{
    bool needs_watching = false;

    for (int i = 0; i < TSR_STAGE_COUNT; i++)
        needs_watching |= loops(&state->stages[i]);
    if (needs_watching && !pipe->front.watchdog)
        pipe->front.watchdog = tsr_watchdog_create(&pipe->timeouts);
    return pipe->front.watchdog || !needs_watching;
}

static bool record_interpolants(struct tsr_pipe *pipe, struct tsr_fragment_state *fragment)
{
    const struct tsr_linkage *linkage = &pipe->front.linkage;
    size_t size = sizeof linkage->interpolants;

    fragment->interpolants =
        linkage->has_interpolants
            ? copy_if_new(pipe->filling, fragment->interpolants, size, linkage->interpolants, size)
            : NULL;
    return fragment->interpolants || !linkage->has_interpolants;
}

static bool name_counter(struct tsr_scene *scene, struct tsr_sample_counter **named,
                         struct tsr_sample_counter *counter)
{
    bool is_new = counter && counter != *named;

    *named = counter;
    return !is_new || tsr_references_add(&scene->references, TSR_REFERS_TO_COUNTER, counter, 0);
}

/* A copy of the pipe's state that clamps depth to another range. NULL when out of memory. */
static const struct tsr_fragment_state *with_depth_range(struct tsr_pipe *pipe, float lowest,
                                                         float highest)
{
    struct tsr_arena *arena = &pipe->filling->arena;
    struct tsr_fragment_state state = *pipe->fragment_state;
    struct tsr_fragment_ops *ops =
        tsr_arena_memdup(arena, state.ops, tsr_fragment_ops_size(state.ops));

    if (!ops)
        return NULL;
    ops->depth.lowest = lowest;
    ops->depth.highest = highest;
    state.ops = ops;
    return tsr_arena_memdup(arena, &state, sizeof state);
}

/* Viewports share one state, except where they clamp depth to different ranges. */
static bool give_state_to_viewports(struct tsr_pipe *pipe)
{
    struct tsr_front *front = &pipe->front;

    front->viewports[0].fragment_state = pipe->fragment_state;
    for (unsigned i = 1; i < front->viewport_count; i++) {
        struct tsr_front_viewport *own = &front->viewports[i];
        bool differs = own->depth_min != own[-1].depth_min || own->depth_max != own[-1].depth_max;

        own->fragment_state = differs && front->state->viewports[0].clamps_depth
                                  ? with_depth_range(pipe, own->depth_min, own->depth_max)
                                  : own[-1].fragment_state;
        if (!own->fragment_state)
            return false;
    }
    return true;
}

static bool record_fragment_state(struct tsr_pipe *pipe)
{
    const struct tsr_fragment_inputs *inputs = &pipe->front.linkage.inputs;
    const struct tsr_fragment_state *previous = pipe->fragment_state;
    struct tsr_fragment_state next = previous ? *previous : (struct tsr_fragment_state){ 0 };
    unsigned changed = previous ? pipe->changed : TSR_CHANGED_ALL;
    struct tsr_scene *scene = pipe->filling;

    if (changed & AFFECTS_OPS)
        next.ops = copy_if_new(scene, next.ops, previous ? tsr_fragment_ops_size(next.ops) : 0,
                               &pipe->ops, tsr_fragment_ops_size(&pipe->ops));
    if (changed & AFFECTS_LINKAGE)
        next.inputs =
            copy_if_new(scene, next.inputs, previous ? tsr_fragment_inputs_size(next.inputs) : 0,
                        inputs, tsr_fragment_inputs_size(inputs));
    if (changed & AFFECTS_LINKAGE && !record_interpolants(pipe, &next))
        return false;
    if (!name_counter(scene, &next.counter, pipe->front.state->sample_counter) ||
        !name_counter(scene, &next.invocation_counter, pipe->front.state->invocation_counter))
        return false;
    if (!pipe->ops.runs_shader)
        next.shader = NULL;
    else if (!bind_fragment_shader(pipe, &next, changed))
        return false;
    next.watchdog = next.shader && loops(&pipe->front.state->stages[TSR_STAGE_FRAGMENT])
                        ? pipe->front.watchdog
                        : NULL;
    if (next.watchdog &&
        !tsr_references_add(&scene->references, TSR_REFERS_TO_WATCHDOG, next.watchdog, 0))
        return false;
    if (!next.ops || !next.inputs)
        return false;
    pipe->fragment_state = copy_if_new(scene, previous, sizeof next, &next, sizeof next);
    if (!pipe->fragment_state)
        return false;
    return (pipe->fragment_state == previous && !(changed & AFFECTS_OPS)) ||
           give_state_to_viewports(pipe);
}

static bool enter_scene(struct tsr_pipe *pipe)
{
    const struct tsr_targets *targets = &pipe->front.state->targets;

    if ((!pipe->fragment_state || pipe->changed & TSR_CHANGED_TARGETS) &&
        !tsr_pipe_use_targets(pipe, targets))
        return false;
    if (!record_fragment_state(pipe))
        return false;

    unsigned written = pipe->filling->written_attachments | pipe->ops.written_attachments;

    if (pipe->filling->sampled_attachments & written || pipe->filling->has_hazard) {
        tsr_pipe_flush(pipe);
        if (!tsr_pipe_use_targets(pipe, targets) || !record_fragment_state(pipe))
            return false;
    }
    return tsr_scene_writes(pipe->filling, pipe->ops.written_attachments);
}

static void derive_plain_data(struct tsr_pipe *pipe, const struct tsr_draw_state *state)
{
    bool exports = state->capture || state->stream_output, ran_shader = pipe->ops.runs_shader;

    if (pipe->changed & AFFECTS_OPS)
        tsr_fragment_ops_derive(&pipe->ops, state);
    if (exports || pipe->linked_for_export || ran_shader != pipe->ops.runs_shader)
        pipe->changed |= TSR_CHANGED_CLIPPING;
    pipe->linked_for_export = exports;
    if (pipe->changed & TSR_CHANGED_SHADERS)
        tsr_front_derive_chain(&pipe->front);
    if (pipe->changed & AFFECTS_LINKAGE)
        tsr_link_stages(&pipe->front.linkage, state, pipe->ops.runs_shader);
    if (pipe->changed & AFFECTS_RULES)
        tsr_front_derive_rules(&pipe->front);
}

static void await_constants(struct tsr_pipe *pipe, const struct tsr_draw_state *state)
{
    for (int i = 0; i <= TSR_STAGE_FRAGMENT; i++)
        tsr_pipe_await_constants(pipe, &state->stages[i]);
}

bool tsr_pipe_derive(struct tsr_pipe *pipe, const struct tsr_draw_state *state)
{
    struct tsr_front *front = &pipe->front;

    front->state = state;
    if (TSR_UNLIKELY(pipe->filling->writes_memory | pipe->running->writes_memory))
        await_constants(pipe, state);
    derive_plain_data(pipe, state);

    bool rasterizes =
        !state->capture && !state->rasterization.discards && front->reaches_targets &&
        pipe->ops.coverage_mask &&
        (pipe->ops.written_attachments || pipe->ops.writes_memory || state->sample_counter);
    bool ok = bind_chain(pipe) && (!rasterizes || enter_scene(pipe));

    /* A state that has missed a change cannot be built upon. */
    if (!ok || (!rasterizes && pipe->changed))
        pipe->fragment_state = NULL;
    front->fragment_state = rasterizes ? pipe->fragment_state : NULL;
    pipe->changed = ok ? 0 : TSR_CHANGED_ALL;
    return ok;
}
