/* Runs the chunks of a draw, on all threads if there are enough, and bins their primitives. */
#include "drivers/soft/pipe.h"
#include "util/float_mode.h"

/* Fewer chunks than this are done before a worker could wake. */
enum { LEAST_SHARED_CHUNKS = 4 };

static bool prepare_assemblers(struct tsr_pipe *pipe, unsigned count)
{
    for (unsigned seat = 0; seat < count; seat++) {
        if (!pipe->assemblers[seat])
            pipe->assemblers[seat] = tsr_assembler_create();
        if (!pipe->assemblers[seat])
            return false;
    }
    return true;
}

static unsigned plan_round(struct tsr_pipe *pipe, struct tsr_chunker *chunker)
{
    /* A geometry stage can make a great many primitives of one chunk. */
    unsigned limit = pipe->front.chain & TSR_GEOMETRY_BIT ? LEAST_SHARED_CHUNKS : TSR_ROUND_CHUNKS,
             count = 0;

    for (; count < limit; count++) {
        if (count == pipe->prepared_chunks)
            pipe->chunks[pipe->prepared_chunks++] = (struct tsr_chunk){ 0 };
        if (!tsr_next_chunk(chunker, &pipe->chunks[count]))
            break;
    }
    return count;
}

static void run_chunk(void *argument, size_t index, unsigned seat)
{
    struct tsr_pipe *pipe = argument;

    tsr_run_chunk(pipe->assemblers[seat], &pipe->front, &pipe->chunks[index],
                  &pipe->filling->primitives[seat]);
}

static bool bin_chunk(struct tsr_pipe *pipe, const struct tsr_chunk *chunk)
{
    pipe->counts.generated += chunk->counts.generated;
    pipe->counts.streamed += chunk->counts.streamed;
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

static bool run_round(struct tsr_pipe *pipe, unsigned count)
{
    bool is_shared = count >= LEAST_SHARED_CHUNKS && !pipe->front.needs_order;
    struct tsr_job job = { .function = run_chunk, .argument = pipe, .count = count };

    if (!prepare_assemblers(pipe, is_shared ? pipe->seats : 1))
        return false;
    if (is_shared)
        tsr_job_run(&job);
    for (unsigned i = 0; i < count; i++) {
        if (!is_shared)
            run_chunk(pipe, i, 0);
        if (!bin_chunk(pipe, &pipe->chunks[i]))
            return false;
    }
    return true;
}

static bool run_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state,
                     const struct tsr_draw *draw)
{
    struct tsr_chunker chunker = { .draw = draw };

    pipe->front.draw = draw;
    if (!tsr_pipe_watch_draw(pipe, state) || !tsr_pipe_derive(pipe, state))
        return false;
    chunker.quota = pipe->front.geometry_quota;
    for (unsigned count; (count = plan_round(pipe, &chunker)) > 0;) {
        bool scene_has_ended = pipe->front.fragment_state && !pipe->fragment_state;

        if ((scene_has_ended && !tsr_pipe_derive(pipe, state)) || !run_round(pipe, count))
            return false;
        if (tsr_watchdog_has_fired(pipe->front.watchdog))
            break;
        tsr_pipe_pace(pipe);
    }
    return true;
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
