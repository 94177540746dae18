/* The inside of a pipe. One scene is being filled while the one before it may still be running. */
#pragma once

#include "drivers/soft/compute/dispatch.h"
#include "drivers/soft/geometry/patches.h"
#include "drivers/soft/tile/tile.h"
#include "util/pool.h"

/* So many chunks are made at once, on all threads, before they are binned in order. */
enum { TSR_ROUND_CHUNKS = 64, TSR_ROUND_PATCH_SETS = 32 };

struct tsr_fence {
    atomic_uint references;
    struct tsr_job job;
};

struct tsr_pipe {
    unsigned thread_count;
    enum tsr_isa isa;
    const struct tsr_tile_kernels *tile_kernels;
    struct tsr_scene *filling, *running;
    struct tsr_fence *fence;   /* of the running scene, if that is open */
    int64_t could_start_since; /* when the filling scene was first worth starting, or 0 */
    struct tsr_wait_listener wait_listener;
    struct tsr_tile *tiles[TSR_MAX_THREADS];
    bool lost_work; /* for lack of memory, and not yet reported */
    struct tsr_timeouts timeouts;
    struct tsr_dispatcher *dispatcher; /* or NULL */
    uint64_t compute_invocations;

    unsigned changed; /* since the state below was derived */
    struct tsr_front front;
    struct tsr_fragment_ops ops;
    bool linked_for_export;
    struct tsr_arena vertex_bindings;
    const void *bound_constants[TSR_STAGE_FRAGMENT][TSR_CONSTANTS_COUNT];
    const struct tsr_fragment_state *fragment_state; /* the latest in the filling scene, or NULL */

    struct tsr_assembler *assemblers[TSR_MAX_THREADS];
    struct tsr_chunk *chunks;
    unsigned prepared_chunks;
    struct tsr_patch_set *patch_sets; /* made for the first patch */
    unsigned prepared_patch_sets;
};

struct tsr_pipe *tsr_pipe_create_at(enum tsr_isa isa);

/* Tell the listener, if there is one. */
void tsr_pipe_begin_wait(const struct tsr_pipe *pipe);
void tsr_pipe_end_wait(const struct tsr_pipe *pipe);

/* Makes the filling scene one for these targets. */
bool tsr_pipe_use_targets(struct tsr_pipe *pipe, const struct tsr_targets *targets);
/* Runs what the filling scene has binned so far. The scene stays open, with its primitives. */
void tsr_pipe_drain(struct tsr_pipe *pipe);
/* Writes out the clears that have run but were kept from the resource's memory. */
void tsr_pipe_expose(struct tsr_pipe *pipe, struct tsr_resource *resource);
/* Flushes if the scene is full, or if it is worth starting and the workers have nothing to do. */
void tsr_pipe_pace(struct tsr_pipe *pipe);

/* Listeners for tsr_shader_bind(): of a stage that runs at once, and of fragments to be queued. */
bool tsr_pipe_use_now(void *user, struct tsr_resource *resource, enum tsr_access access);
bool tsr_pipe_use_later(void *user, struct tsr_resource *resource, enum tsr_access access);
/* Binding reads constants at once, so this comes before it. */
void tsr_pipe_await_constants(struct tsr_pipe *pipe, const struct tsr_stage_state *stage);

/* Brings the front and the fragment state up to date. */
bool tsr_pipe_derive(struct tsr_pipe *pipe, const struct tsr_draw_state *state);
/* Gives the command a watchdog, if the draw that is about to start is its first to need one. */
bool tsr_pipe_watch_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state);
