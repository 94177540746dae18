/*
 * Drawing, as the GL core sees it. A pipe is one context's queue of work, used by one thread at a
 * time. A draw has finished with its vertices, indices and stream output when it returns; the
 * fragments come later. Functions that return bool give false when out of memory.
 */
#pragma once

#include "compiler/ir/ir.h"
#include "drivers/state.h"

struct tsr_pipe *tsr_pipe_create(void);
/* Finishes the queued work first. */
void tsr_pipe_destroy(struct tsr_pipe *pipe);

/* Shaders are counted references, and any pipe may use them. The IR is optimised, and borrowed. */
struct tsr_shader *tsr_shader_create(const struct tsr_ir_shader *ir);
struct tsr_shader *tsr_shader_ref(struct tsr_shader *shader);
void tsr_shader_unref(struct tsr_shader *shader);
const struct tsr_ir_usage *tsr_shader_usage(const struct tsr_shader *shader);
const struct tsr_ir_layout *tsr_shader_layout(const struct tsr_shader *shader);

/* All of them count if the last stage before the rasterizer picks one, and else only the first. */
unsigned tsr_viewport_count(const struct tsr_draw_state *state);

struct tsr_draw {
    enum tsr_topology topology;
    uint32_t first, count; /* `first` is a vertex, and unused with indices */
    const void *indices;   /* `count` of them, at any alignment */
    unsigned index_size;   /* 1, 2 or 4; 0 without indices */
    int32_t base_vertex;
    bool restarts;
    uint32_t restart_index;
    uint32_t base_instance, instance_count;
    uint32_t draw_id; /* its place among those of one command; only shaders see it */
};

/* The draws up to the next call make one command, which a time-out abandons as a whole. */
void tsr_pipe_begin_command(struct tsr_pipe *pipe);
bool tsr_pipe_draw(struct tsr_pipe *pipe, const struct tsr_draw_state *state,
                   unsigned changed /* enum tsr_changed */, const struct tsr_draw *draw);

/*
 * Runs a compute shader, and has finished with it when it returns. A long one counts as a wait.
 * The counts are within TSR_MAX_GROUPS_X and TSR_MAX_GROUPS_YZ.
 */
bool tsr_pipe_dispatch(struct tsr_pipe *pipe, const struct tsr_stage_state *stage,
                       const uint32_t group_counts[3]);

enum { TSR_CLEAR_STIPPLE_SIZE = 32 };

/* Covers every layer and sample of the targets. */
struct tsr_clear {
    struct tsr_rect area;
    uint8_t color_masks[TSR_MAX_DRAW_BUFFERS]; /* 0 leaves that target alone */
    union tsr_color color;
    bool clears_depth;
    float depth;
    uint8_t stencil_mask, stencil;
    /*
     * NULL, or which pixels to write: bit x of word y, counted from the area's corner. The area
     * then lies within the targets, and neither side exceeds TSR_CLEAR_STIPPLE_SIZE.
     */
    const uint32_t *stipple;
};

bool tsr_pipe_clear(struct tsr_pipe *pipe, const struct tsr_targets *targets,
                    const struct tsr_clear *clear);

enum tsr_aspect { TSR_ASPECT_COLOR = 1, TSR_ASPECT_DEPTH = 2, TSR_ASPECT_STENCIL = 4 };

/*
 * Scales, mirrors and converts between two targets, and resolves or replicates samples. Corners may
 * be anywhere and in either order; pixels whose source lies outside its image are left alone.
 */
struct tsr_blit {
    struct tsr_target source, target;
    struct tsr_corners {
        int x0, y0, x1, y1;
    } from, to;
    struct tsr_rect clip; /* within the target */
    unsigned aspects;
    enum tsr_filter filter;
};

void tsr_pipe_blit(struct tsr_pipe *pipe, const struct tsr_blit *blit);

/* Where a sample lies in its pixel, each coordinate from 0 to 1. */
void tsr_sample_position(int samples, int index, float position[2]);

/* Synchronisation */

/*
 * Called around each stretch in which a call of the pipe waits for fragments, or does their work.
 * What the call was given must stay alive meanwhile.
 */
struct tsr_wait_listener {
    void (*begin)(void *user);
    void (*end)(void *user);
    void *user;
};

void tsr_pipe_listen_to_waits(struct tsr_pipe *pipe, struct tsr_wait_listener listener);

enum tsr_access { TSR_READ = 1, TSR_WRITE = 2 };

/* Waits until this pipe's earlier work no longer stands in the way of the access. */
void tsr_pipe_access(struct tsr_pipe *pipe, struct tsr_resource *resource, enum tsr_access access);
/* Whether that would have to wait, in which case fresh storage may be the faster way. */
bool tsr_pipe_would_wait(const struct tsr_pipe *pipe, const struct tsr_resource *resource,
                         enum tsr_access access);

/* The same as an access that reads, for a buffer. It is cheap enough for every draw. */
static inline void tsr_pipe_await_shaders(struct tsr_pipe *pipe, struct tsr_resource *buffer)
{
    if (atomic_load_explicit(&buffer->is_shader_written, memory_order_relaxed))
        tsr_pipe_access(pipe, buffer, TSR_READ);
}

/*
 * Later fragments see what earlier ones wrote to memory: all of them, or `by_region` those of the
 * same pixel. Nothing else needs a barrier. It is free unless queued fragments write memory.
 */
void tsr_pipe_memory_barrier(struct tsr_pipe *pipe, bool by_region);

/* Starts the queued work. It ends without a further call. */
void tsr_pipe_flush(struct tsr_pipe *pipe);
void tsr_pipe_finish(struct tsr_pipe *pipe);
/* Whether queued work has been dropped for lack of memory since the last call. */
bool tsr_pipe_take_lost_work(struct tsr_pipe *pipe);

/* A draw or a dispatch is abandoned when one batch runs past the time-out of util/timeout.h. */
struct tsr_timeouts {
    atomic_uint count;          /* of those abandoned; it may rise at any time */
    const char *_Atomic latest; /* "draw" or "dispatch" */
    bool first_is_final;        /* set by the caller: after one, no queued loop is worth running */
};

struct tsr_timeouts *tsr_pipe_timeouts(struct tsr_pipe *pipe);

/* Flushes, and returns a fence for all work so far. Any thread may wait on it, pipe or no pipe. */
struct tsr_fence *tsr_pipe_fence(struct tsr_pipe *pipe);
/* Whether the work ended in time. UINT64_MAX waits for as long as it takes. */
bool tsr_fence_wait(struct tsr_fence *fence, uint64_t nanoseconds);
struct tsr_fence *tsr_fence_ref(struct tsr_fence *fence);
void tsr_fence_unref(struct tsr_fence *fence);

/* Counters */

/*
 * Samples that passed the depth test, or invocations of the fragment shader, in the draws that
 * named the counter. It is final once they have run.
 */
struct tsr_sample_counter *tsr_sample_counter_create(void);
uint64_t tsr_sample_counter_read(const struct tsr_sample_counter *counter);
/* Whether they have. A pipe finds that out when it is flushed, or waited for. */
bool tsr_sample_counter_is_final(const struct tsr_sample_counter *counter);
void tsr_sample_counter_unref(struct tsr_sample_counter *counter);

/* Running totals, current as soon as a draw or a dispatch returns. */
enum tsr_total {
    /* Primitives. Add the vertex stream to these three. */
    TSR_TOTAL_GENERATED0,
    TSR_TOTAL_STREAMED0 = TSR_TOTAL_GENERATED0 + TSR_MAX_VERTEX_STREAMS,
    TSR_TOTAL_OVERFLOWED0 = TSR_TOTAL_STREAMED0 + TSR_MAX_VERTEX_STREAMS,
    TSR_TOTAL_OVERFLOWED = TSR_TOTAL_OVERFLOWED0 + TSR_MAX_VERTEX_STREAMS, /* in any stream */
    TSR_TOTAL_VERTICES,
    TSR_TOTAL_PRIMITIVES,
    TSR_TOTAL_VERTEX_INVOCATIONS,
    TSR_TOTAL_CONTROL_PATCHES,
    TSR_TOTAL_EVALUATION_INVOCATIONS,
    TSR_TOTAL_GEOMETRY_INVOCATIONS,
    TSR_TOTAL_GEOMETRY_PRIMITIVES,
    TSR_TOTAL_CLIPPER_INPUTS,
    TSR_TOTAL_CLIPPER_OUTPUTS,
    TSR_TOTAL_COMPUTE_INVOCATIONS,
    TSR_TOTAL_COUNT,
};

uint64_t tsr_pipe_total(const struct tsr_pipe *pipe, enum tsr_total which);
