#include "drivers/soft/pipe.h"

#include "util/clock.h"
#include "util/timeout.h"

/*
 * Starting a scene early costs a load and a store of its tiles, so it needs enough in it.
 * It gains nothing if the rest of the frame follows at once.
 */
enum { LEAST_EARLY_PIXELS = 1 << 17, LEAST_EARLY_OVERDRAW = 2, LEAST_IDLE_NANOSECONDS = 200000 };

struct tsr_pipe *tsr_pipe_create_at(enum tsr_isa isa)
{
    struct tsr_pipe *pipe = TSR_NEW(struct tsr_pipe);

    if (!pipe)
        return NULL;
    /* Read now, so that a bad setting is reported although no shader runs long. */
    tsr_timeout_seconds();
    pipe->thread_count = tsr_pool_size();
    pipe->isa = isa;
    pipe->tile_kernels = TSR_PICK_ISA(tsr_tile_kernels, isa);
    pipe->front.kernels = TSR_PICK_ISA(tsr_geometry_kernels, isa);
    pipe->changed = TSR_CHANGED_ALL;
    pipe->filling = tsr_scene_create(pipe->thread_count);
    pipe->running = tsr_scene_create(pipe->thread_count);
    pipe->chunks = tsr_alloc_aligned(TSR_ROUND_CHUNKS * sizeof *pipe->chunks);
    if (pipe->filling && pipe->running && pipe->chunks)
        return pipe;
    tsr_pipe_destroy(pipe);
    return NULL;
}

struct tsr_pipe *tsr_pipe_create(void)
{
    return tsr_pipe_create_at(tsr_isa_in_use());
}

void tsr_pipe_destroy(struct tsr_pipe *pipe)
{
    if (!pipe)
        return;
    if (pipe->filling && pipe->running)
        tsr_pipe_finish(pipe);
    for (unsigned thread = 0; thread < pipe->thread_count; thread++) {
        tsr_tile_destroy(pipe->tiles[thread]);
        tsr_assembler_destroy(pipe->assemblers[thread]);
    }
    for (unsigned i = 0; i < pipe->prepared_chunks; i++)
        free(pipe->chunks[i].primitives);
    free(pipe->chunks);
    tsr_dispatcher_destroy(pipe->dispatcher);
    for (unsigned i = 0; i < pipe->prepared_patch_sets; i++)
        free(pipe->patch_sets[i].table.bytes);
    free(pipe->patch_sets);
    tsr_scene_destroy(pipe->filling);
    tsr_scene_destroy(pipe->running);
    tsr_arena_free(&pipe->vertex_bindings);
    tsr_watchdog_unref(pipe->front.watchdog);
    free(pipe);
}

void tsr_pipe_listen_to_waits(struct tsr_pipe *pipe, struct tsr_wait_listener listener)
{
    pipe->wait_listener = listener;
}

void tsr_pipe_begin_wait(const struct tsr_pipe *pipe)
{
    if (pipe->wait_listener.begin)
        pipe->wait_listener.begin(pipe->wait_listener.user);
}

void tsr_pipe_end_wait(const struct tsr_pipe *pipe)
{
    if (pipe->wait_listener.end)
        pipe->wait_listener.end(pipe->wait_listener.user);
}

/* No scene may be running. */
static bool prepare_tiles(struct tsr_pipe *pipe, const struct tsr_scene *scene)
{
    for (unsigned thread = 0; thread < pipe->thread_count; thread++) {
        if (!pipe->tiles[thread])
            pipe->tiles[thread] = tsr_tile_create();
        if (!pipe->tiles[thread] || !tsr_tile_reserve(pipe->tiles[thread], scene))
            return false;
    }
    return true;
}

static void run_bin(void *argument, size_t index, unsigned thread)
{
    const struct tsr_pipe *pipe = argument;
    const struct tsr_scene *scene = pipe->running;

    pipe->tile_kernels->run_bin(pipe->tiles[thread], scene, scene->used_bins[index]);
}

static void swap_scenes(struct tsr_pipe *pipe)
{
    struct tsr_scene *filled = pipe->filling;

    pipe->filling = pipe->running;
    pipe->running = filled;
}

static struct tsr_job job_for_running_scene(struct tsr_pipe *pipe)
{
    bool can_run = prepare_tiles(pipe, pipe->running);

    pipe->lost_work |= !can_run;
    tsr_scene_find_depth_tiles(pipe->running);
    return (struct tsr_job){ .function = run_bin,
                             .argument = pipe,
                             .count = can_run ? pipe->running->used_bin_count : 0 };
}

/* No scene may be running. */
static void note_lost_work(struct tsr_pipe *pipe)
{
    for (unsigned thread = 0; thread < pipe->thread_count && pipe->tiles[thread]; thread++) {
        pipe->lost_work |= pipe->tiles[thread]->out_of_memory;
        pipe->tiles[thread]->out_of_memory = false;
    }
}

static bool is_busy(const struct tsr_pipe *pipe)
{
    return pipe->fence && !tsr_job_is_done(&pipe->fence->job);
}

/* Waits for the running scene, and lets go of what it held. */
static void retire(struct tsr_pipe *pipe)
{
    if (!pipe->fence)
        return;
    if (is_busy(pipe)) {
        tsr_pipe_begin_wait(pipe);
        tsr_fence_wait(pipe->fence, UINT64_MAX);
        tsr_pipe_end_wait(pipe);
    }
    tsr_fence_unref(pipe->fence);
    pipe->fence = NULL;
    tsr_scene_close(pipe->running);
    note_lost_work(pipe);
}

void tsr_pipe_drain(struct tsr_pipe *pipe)
{
    retire(pipe);
    swap_scenes(pipe);

    struct tsr_job job = job_for_running_scene(pipe);

    tsr_pipe_begin_wait(pipe);
    tsr_job_run(&job);
    tsr_pipe_end_wait(pipe);
    note_lost_work(pipe);
    swap_scenes(pipe);
    tsr_scene_empty_bins(pipe->filling);
}

static void close_filling_scene(struct tsr_pipe *pipe)
{
    if (pipe->filling->used_bin_count > 0)
        tsr_pipe_drain(pipe);
    if (pipe->filling->is_open)
        tsr_scene_close(pipe->filling);
    pipe->fragment_state = NULL;
    pipe->could_start_since = 0;
}

static struct tsr_fence *create_fence(void)
{
    return tsr_fence_ref(TSR_NEW(struct tsr_fence));
}

void tsr_pipe_flush(struct tsr_pipe *pipe)
{
    /* One bin is done sooner than a worker wakes. Without a fence the work is done here too. */
    struct tsr_fence *fence = pipe->filling->used_bin_count > 1 ? create_fence() : NULL;

    if (fence || !is_busy(pipe))
        retire(pipe);
    if (fence) {
        swap_scenes(pipe);
        pipe->fence = fence;
        fence->job = job_for_running_scene(pipe);
        /* Without workers, starting a job runs it. */
        tsr_pipe_begin_wait(pipe);
        tsr_job_start(&fence->job);
        tsr_pipe_end_wait(pipe);
    }
    close_filling_scene(pipe);
}

void tsr_pipe_finish(struct tsr_pipe *pipe)
{
    tsr_pipe_flush(pipe);
    retire(pipe);
}

bool tsr_pipe_take_lost_work(struct tsr_pipe *pipe)
{
    bool was_lost = pipe->lost_work;

    pipe->lost_work = false;
    return was_lost;
}

struct tsr_timeouts *tsr_pipe_timeouts(struct tsr_pipe *pipe)
{
    return &pipe->timeouts;
}

static bool should_start_early(struct tsr_pipe *pipe)
{
    const struct tsr_scene *scene = pipe->filling;
    uint64_t tile_pixels = scene->used_bin_count * TSR_TILE_WIDTH * TSR_TILE_HEIGHT;

    if (pipe->thread_count == 1 || scene->binned_pixels < LEAST_EARLY_PIXELS ||
        scene->binned_pixels < LEAST_EARLY_OVERDRAW * tile_pixels || is_busy(pipe))
        return false;

    int64_t now = tsr_clock_nanoseconds();

    if (!pipe->could_start_since)
        pipe->could_start_since = now;
    return now - pipe->could_start_since >= LEAST_IDLE_NANOSECONDS;
}

void tsr_pipe_pace(struct tsr_pipe *pipe)
{
    if (tsr_scene_is_full(pipe->filling) || should_start_early(pipe))
        tsr_pipe_flush(pipe);
}

bool tsr_pipe_use_targets(struct tsr_pipe *pipe, const struct tsr_targets *targets)
{
    if (tsr_scene_has_targets(pipe->filling, targets))
        return true;
    tsr_pipe_flush(pipe);
    return tsr_scene_open(pipe->filling, targets);
}

void tsr_pipe_expose(struct tsr_pipe *pipe, struct tsr_resource *resource)
{
    if (!resource->is_image)
        return;

    struct tsr_image *image = TSR_CONTAINER_OF(resource, struct tsr_image, resource);

    if (!image->is_private)
        return;
    if (image->depth_tiles)
        retire(pipe);
    tsr_image_expose(image);
}

void tsr_pipe_access(struct tsr_pipe *pipe, struct tsr_resource *resource, enum tsr_access access)
{
    if (tsr_references_conflict(&pipe->filling->references, resource, access))
        tsr_pipe_finish(pipe);
    else if (tsr_references_conflict(&pipe->running->references, resource, access))
        retire(pipe);
    tsr_pipe_expose(pipe, resource);
}

bool tsr_pipe_would_wait(const struct tsr_pipe *pipe, const struct tsr_resource *resource,
                         enum tsr_access access)
{
    return tsr_references_conflict(&pipe->filling->references, resource, access) ||
           (is_busy(pipe) && tsr_references_conflict(&pipe->running->references, resource, access));
}

uint64_t tsr_pipe_total(const struct tsr_pipe *pipe, enum tsr_total which)
{
    uint64_t total = which == TSR_TOTAL_COMPUTE_INVOCATIONS ? pipe->compute_invocations : 0;

    for (unsigned thread = 0; thread < pipe->thread_count; thread++)
        total += pipe->assemblers[thread] ? pipe->assemblers[thread]->totals[which] : 0;
    return total;
}

struct tsr_fence *tsr_pipe_fence(struct tsr_pipe *pipe)
{
    tsr_pipe_flush(pipe);
    if (pipe->fence)
        return tsr_fence_ref(pipe->fence);

    struct tsr_fence *fence = create_fence();

    if (fence)
        tsr_job_start(&fence->job);
    return fence;
}

bool tsr_fence_wait(struct tsr_fence *fence, uint64_t nanoseconds)
{
    return tsr_job_wait(&fence->job, nanoseconds);
}

struct tsr_fence *tsr_fence_ref(struct tsr_fence *fence)
{
    if (fence)
        atomic_fetch_add(&fence->references, 1);
    return fence;
}

void tsr_fence_unref(struct tsr_fence *fence)
{
    if (fence && atomic_fetch_sub(&fence->references, 1) == 1)
        free(fence);
}
