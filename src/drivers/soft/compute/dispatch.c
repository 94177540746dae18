/* Runs the work groups of a compute shader, on all threads if there are enough. */
#include "drivers/soft/compute/dispatch.h"

#include "drivers/soft/compute/grid.h"
#include "drivers/soft/pipe.h"
#include "util/float_mode.h"

enum {
    /* Fewer steps than this, over all batches, are done before a worker could wake. */
    LEAST_SHARED_STEPS = 4096,
    /* Enough that the threads end together, even if some groups take far longer than others. */
    SLICES_PER_THREAD = 64,
};

struct worker {
    struct tsr_machine *machine;
    struct tsr_scratch shared;
};

struct tsr_dispatcher {
    struct tsr_bundle_shape shape;
    struct tsr_arena bindings;
    struct worker workers[TSR_MAX_THREADS];
};

struct dispatch {
    struct tsr_dispatcher *dispatcher;
    const struct tsr_compute_kernels *kernels;
    const struct tsr_shader *shader;
    const struct tsr_bound_shader *bound;
    const uint32_t *group_counts;
    uint64_t group_count, slice_groups; /* a slice is a run of whole bundles */
    struct tsr_watchdog watchdog;
    atomic_bool out_of_memory;
};

void tsr_dispatcher_destroy(struct tsr_dispatcher *dispatcher)
{
    if (!dispatcher)
        return;
    for (unsigned thread = 0; thread < TSR_MAX_THREADS; thread++) {
        tsr_machine_destroy(dispatcher->workers[thread].machine);
        free(dispatcher->workers[thread].shared.bytes);
    }
    tsr_arena_free(&dispatcher->bindings);
    free(dispatcher);
}

/* Without a barrier, the batches of a group run one after the other in the same registers. */
static unsigned resident_batches(const struct dispatch *dispatch)
{
    return tsr_shader_usage(dispatch->shader)->has_barrier ? dispatch->dispatcher->shape.batch_count
                                                           : 1;
}

static bool prepare_worker(const struct dispatch *dispatch, struct worker *worker,
                           union tsr_register *registers[])
{
    const struct tsr_bundle_shape *shape = &dispatch->dispatcher->shape;
    size_t shared_bytes = (size_t)shape->group_count * shape->shared_stride;

    if (!worker->machine)
        worker->machine = tsr_machine_create();
    return worker->machine &&
           tsr_scratch_reserve(&worker->shared, shared_bytes + TSR_RESOURCE_SLACK) &&
           tsr_machine_load_group(worker->machine, dispatch->bound, resident_batches(dispatch),
                                  registers);
}

static void run_bundle(struct dispatch *dispatch, struct worker *worker,
                       const struct tsr_bundle *bundle, union tsr_register *const registers[])
{
    const struct tsr_bundle_shape *shape = bundle->shape;
    const uint32_t *ports = tsr_shader_ports(dispatch->shader)->system_values;
    unsigned resident = resident_batches(dispatch);
    struct tsr_stage_io io = {
        .watchdog = &dispatch->watchdog,
        .shared = { (uint8_t *)worker->shared.bytes,
                    bundle->group_count > 1 ? &shape->shared_starts : NULL },
    };

    /* What a group reads before it writes must not depend on what the thread ran before. */
    memset(worker->shared.bytes, 0, (size_t)bundle->group_count * shape->shared_stride);
    for (unsigned first = 0; first < shape->batch_count; first += resident) {
        tsr_lanes live[TSR_MAX_GROUP_BATCHES];

        for (unsigned i = 0; i < resident; i++) {
            dispatch->kernels->identify(bundle, first + i, ports, registers[i]);
            live[i] = tsr_bundle_lanes(bundle, first + i);
        }
        tsr_machine_run_group(worker->machine, resident, live, &io);
    }
}

static void run_slice(void *argument, size_t index, unsigned thread)
{
    struct dispatch *dispatch = argument;
    struct worker *worker = &dispatch->dispatcher->workers[thread];
    struct tsr_bundle bundle = { .shape = &dispatch->dispatcher->shape };
    union tsr_register *registers[TSR_MAX_GROUP_BATCHES];
    uint64_t first = index * dispatch->slice_groups;
    uint64_t left = TSR_MIN(dispatch->slice_groups, dispatch->group_count - first);

    if (!prepare_worker(dispatch, worker, registers)) {
        dispatch->out_of_memory = true;
        return;
    }
    memcpy(bundle.group_counts, dispatch->group_counts, sizeof bundle.group_counts);
    tsr_locate_group(bundle.group_counts, first, bundle.first_group);
    for (; left && !tsr_watchdog_has_fired(&dispatch->watchdog); left -= bundle.group_count) {
        bundle.group_count = TSR_MIN(left, bundle.shape->group_count);
        run_bundle(dispatch, worker, &bundle, registers);
        tsr_advance_group(bundle.group_counts, bundle.group_count, bundle.first_group);
    }
}

static bool is_brief(const struct dispatch *dispatch, uint64_t bundle_count)
{
    size_t steps =
        tsr_shader_step_count(dispatch->shader) * dispatch->dispatcher->shape.batch_count;

    return !tsr_shader_usage(dispatch->shader)->loops && bundle_count <= LEAST_SHARED_STEPS / steps;
}

static void run_groups(struct tsr_pipe *pipe, struct dispatch *dispatch)
{
    unsigned bundle_groups = dispatch->dispatcher->shape.group_count;
    uint64_t bundle_count = tsr_div_round_up(dispatch->group_count, bundle_groups);
    struct tsr_job job = { .function = run_slice, .argument = dispatch };

    if (is_brief(dispatch, bundle_count)) {
        dispatch->slice_groups = dispatch->group_count;
        run_slice(dispatch, 0, 0);
        return;
    }
    dispatch->slice_groups =
        bundle_groups *
        tsr_div_round_up(bundle_count, (size_t)pipe->thread_count * SLICES_PER_THREAD);
    job.count = tsr_div_round_up(dispatch->group_count, dispatch->slice_groups);
    tsr_pipe_begin_wait(pipe);
    tsr_job_run(&job);
    tsr_pipe_end_wait(pipe);
}

static struct tsr_dispatcher *dispatcher_of(struct tsr_pipe *pipe)
{
    if (!pipe->dispatcher) {
        pipe->dispatcher = tsr_alloc_aligned(sizeof *pipe->dispatcher);
        if (pipe->dispatcher)
            memset(pipe->dispatcher, 0, sizeof *pipe->dispatcher);
    }
    return pipe->dispatcher;
}

static bool run_dispatch(struct tsr_pipe *pipe, const struct tsr_stage_state *stage,
                         struct dispatch *dispatch)
{
    struct tsr_resource_listener listener = { tsr_pipe_use_now, pipe };
    struct tsr_dispatcher *dispatcher = dispatch->dispatcher;

    tsr_shape_bundles(&dispatcher->shape, tsr_shader_layout(stage->shader));
    tsr_pipe_await_constants(pipe, stage);
    tsr_arena_reset(&dispatcher->bindings);
    dispatch->bound =
        tsr_shader_bind(&dispatcher->bindings, stage, NULL, TSR_CHANGED_ALL, &listener);
    if (!dispatch->bound)
        return false;
    run_groups(pipe, dispatch);
    return !dispatch->out_of_memory;
}

bool tsr_pipe_dispatch(struct tsr_pipe *pipe, const struct tsr_stage_state *stage,
                       const uint32_t group_counts[3])
{
    struct dispatch dispatch = {
        .dispatcher = dispatcher_of(pipe),
        .kernels = TSR_PICK_ISA(tsr_compute_kernels, pipe->isa),
        .shader = stage->shader,
        .group_counts = group_counts,
        .group_count = (uint64_t)group_counts[0] * group_counts[1] * group_counts[2],
        .watchdog = { .timeouts = &pipe->timeouts, .work = "dispatch" },
    };

    if (!dispatch.group_count || !dispatch.dispatcher)
        return dispatch.dispatcher != NULL;

    const unsigned *size = tsr_shader_layout(stage->shader)->group_size;
    tsr_float_mode mode = tsr_float_mode_enter();
    bool ok = run_dispatch(pipe, stage, &dispatch);

    pipe->compute_invocations += dispatch.group_count * size[0] * size[1] * size[2];
    tsr_float_mode_leave(mode);
    return ok;
}
