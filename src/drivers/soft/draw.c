/* Runs the chunks of a draw, on all threads if there are enough, and bins their primitives. */
#include "drivers/soft/pipe.h"
#include "util/float_mode.h"

/* Fewer chunks than this are done before a worker could wake. */
enum { LEAST_SHARED_CHUNKS = 4 };

static bool prepare_assemblers(struct tsr_pipe *pipe, unsigned count)
{
    for (unsigned thread = 0; thread < count; thread++) {
        if (!pipe->assemblers[thread])
            pipe->assemblers[thread] = tsr_assembler_create();
        if (!pipe->assemblers[thread])
            return false;
    }
    return true;
}

static unsigned round_limit(const struct tsr_pipe *pipe)
{
    /* A span can have more primitives than a chunk of a draw, and a geometry stage many more. */
    if (pipe->front.chain & TSR_GEOMETRY_BIT)
        return TSR_MAX(LEAST_SHARED_CHUNKS, pipe->thread_count);
    if (pipe->front.chain & TSR_TESS_EVALUATION_BIT)
        return TSR_CLAMP(4 * pipe->thread_count, TSR_ROUND_CHUNKS / 4, TSR_ROUND_CHUNKS);
    return TSR_ROUND_CHUNKS;
}

/* Takes the chunks from the spans, if there are any, and else from the draw. */
static unsigned plan_round(struct tsr_pipe *pipe, struct tsr_chunker *chunker,
                           struct tsr_span_cutter *spans)
{
    unsigned limit = round_limit(pipe), count = 0;

    for (; count < limit; count++) {
        struct tsr_chunk *chunk = &pipe->chunks[count];

        if (count == pipe->prepared_chunks)
            pipe->chunks[pipe->prepared_chunks++] = (struct tsr_chunk){ 0 };
        if (spans ? !tsr_next_span(spans, pipe->front.geometry_quota, &chunk->span)
                  : !tsr_next_chunk(chunker, chunk))
            break;
    }
    return count;
}

static void run_chunk(void *argument, size_t index, unsigned thread)
{
    struct tsr_pipe *pipe = argument;

    tsr_run_chunk(pipe->assemblers[thread], &pipe->front, &pipe->chunks[index],
                  &pipe->filling->primitives[thread]);
}

static bool bin_chunk(struct tsr_pipe *pipe, unsigned index)
{
    const struct tsr_chunk *chunk = &pipe->chunks[index];

    for (size_t done = 0; done < chunk->primitive_count;) {
        done += tsr_scene_add_primitives(pipe->filling, chunk->primitives + done,
                                         chunk->primitive_count - done);
        if (tsr_scene_bins_are_full(pipe->filling))
            tsr_pipe_drain(pipe);
        else if (done < chunk->primitive_count)
            return false;
    }
    return !chunk->out_of_memory;
}

/* Makes the items, on all threads if they are enough, and then finishes each in order. */
static bool run_assemblers(struct tsr_pipe *pipe, unsigned count, bool needs_order,
                           void (*make)(void *pipe, size_t index, unsigned thread),
                           bool (*finish)(struct tsr_pipe *pipe, unsigned index))
{
    bool is_shared = count >= LEAST_SHARED_CHUNKS && !needs_order;
    struct tsr_job job = { .function = make, .argument = pipe, .count = count };

    if (!prepare_assemblers(pipe, is_shared ? pipe->thread_count : 1))
        return false;
    if (is_shared)
        tsr_job_run(&job);
    for (unsigned i = 0; i < count; i++) {
        if (!is_shared)
            make(pipe, i, 0);
        if (!finish(pipe, i))
            return false;
    }
    return true;
}

static bool run_rounds(struct tsr_pipe *pipe, struct tsr_chunker *chunker,
                       struct tsr_span_cutter *spans)
{
    for (unsigned count; (count = plan_round(pipe, chunker, spans)) > 0;) {
        bool scene_has_ended = pipe->front.fragment_state && !pipe->fragment_state;

        if ((scene_has_ended && !tsr_pipe_derive(pipe, pipe->front.state)) ||
            !run_assemblers(pipe, count, pipe->front.needs_order, run_chunk, bin_chunk))
            return false;
        if (tsr_watchdog_has_fired(pipe->front.watchdog))
            break;
        tsr_pipe_pace(pipe);
    }
    return true;
}

static unsigned plan_patch_sets(struct tsr_pipe *pipe, struct tsr_chunker *chunker)
{
    unsigned count = 0;

    for (; count < TSR_ROUND_PATCH_SETS; count++) {
        struct tsr_patch_set *set = &pipe->patch_sets[count];

        if (count == pipe->prepared_patch_sets) {
            set->table = (struct tsr_scratch){ 0 };
            pipe->prepared_patch_sets++;
        }
        if (!tsr_next_chunk(chunker, &set->chunk))
            break;
    }
    return count;
}

static void make_patch_set(void *argument, size_t index, unsigned thread)
{
    struct tsr_pipe *pipe = argument;

    tsr_make_patches(pipe->assemblers[thread], &pipe->front, &pipe->patch_sets[index]);
}

static bool patch_set_is_whole(struct tsr_pipe *pipe, unsigned index)
{
    return !pipe->patch_sets[index].chunk.out_of_memory;
}

static bool run_patches(struct tsr_pipe *pipe, struct tsr_chunker *chunker)
{
    const struct tsr_watchdog *watchdog = pipe->front.watchdog;

    if (!pipe->patch_sets)
        pipe->patch_sets = tsr_alloc_aligned(TSR_ROUND_PATCH_SETS * sizeof *pipe->patch_sets);
    if (!pipe->patch_sets)
        return false;
    chunker->quota = TSR_CHUNK_ELEMENTS / tsr_output_patch_size(pipe->front.state);
    for (unsigned count; (count = plan_patch_sets(pipe, chunker)) > 0;) {
        struct tsr_span_cutter spans = { pipe->patch_sets, pipe->patch_sets + count, 0, 0 };

        if (!run_assemblers(pipe, count, false, make_patch_set, patch_set_is_whole) ||
            (!tsr_watchdog_has_fired(watchdog) && !run_rounds(pipe, NULL, &spans)))
            return false;
        if (tsr_watchdog_has_fired(watchdog))
            break;
    }
    return true;
}

static bool run_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state,
                     const struct tsr_draw *draw)
{
    struct tsr_front *front = &pipe->front;
    bool has_patches = draw->topology == TSR_PATCHES;
    uint8_t size = state->patches.vertices;

    front->draw = draw;
    front->topology =
        has_patches ? (struct tsr_topology_info){ size, size, 0 } : tsr_topologies[draw->topology];
    if (!tsr_pipe_watch_draw(pipe, state) || !tsr_pipe_derive(pipe, state))
        return false;

    struct tsr_chunker chunker = { .draw = draw,
                                   .topology = front->topology,
                                   .quota = front->geometry_quota };

    return has_patches ? run_patches(pipe, &chunker) : run_rounds(pipe, &chunker, NULL);
}

bool tsr_pipe_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state, unsigned changed,
                   const struct tsr_draw *draw)
{
    pipe->changed |= changed;
    if (draw->count == 0 || draw->instance_count == 0)
        return true;

    tsr_float_mode mode = tsr_float_mode_enter();
    bool ok = run_draw(pipe, state, draw);

    tsr_float_mode_leave(mode);
    return ok;
}
