/* The commands that run compute shaders, and the barriers between what shaders write and read. */
#include <string.h>

#include "main/buffer/buffer.h"
#include "main/core/context.h"
#include "main/device/traffic.h"
#include "main/legacy/legacy.h"
#include "main/program/program.h"
#include "main/query/query.h"
#include "util/checked.h"

/* The first axis on which there are too many groups, or -1. */
static int find_excess(const uint32_t counts[3])
{
    for (int axis = 0; axis < 3; axis++) {
        if (counts[axis] > tsr_most_groups(axis))
            return axis;
    }
    return -1;
}

/* `counts` is NULL where only the errors are wanted. */
static void dispatch(struct tsr_context *ctx, const uint32_t counts[3])
{
    /* It may wait, and the stage is to be derived after that. */
    bool runs = counts && tsr_should_render(ctx);
    struct tsr_stage_state stage;

    if (!tsr_derive_compute_stage(ctx, &stage) || !runs)
        return;
    if (tsr_shader_usage(stage.shader)->constant_buffers >> TSR_CONSTANTS_FIXED & 1)
        stage.constants[TSR_CONSTANTS_FIXED] = tsr_all_fixed_uniforms(ctx);
    tsr_note_dispatch(ctx, &stage);
    if (!tsr_pipe_dispatch(ctx->pipe, &stage, counts))
        tsr_out_of_memory(ctx);
}

void tsr_DispatchCompute(struct tsr_context *ctx, GLuint num_groups_x, GLuint num_groups_y,
                         GLuint num_groups_z)
{
    const uint32_t counts[3] = { num_groups_x, num_groups_y, num_groups_z };
    int axis = find_excess(counts);

    if (axis < 0)
        dispatch(ctx, counts);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "num_groups_%c, %u, is above %u", "xyz"[axis],
                         counts[axis], tsr_most_groups(axis));
}

static bool check_indirect(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                           GLintptr offset)
{
    if (offset < 0 || offset % sizeof(GLuint))
        return tsr_reject(ctx, GL_INVALID_VALUE, "the offset, %td, is negative or no multiple of 4",
                          (ptrdiff_t)offset);
    if (!buffer)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "no buffer is bound to GL_DISPATCH_INDIRECT_BUFFER");
    if (!tsr_range_fits(offset, sizeof(GLuint[3]), buffer->size))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "three counts from offset %td are not within the %zu bytes of buffer %u",
                          (ptrdiff_t)offset, buffer->size, buffer->object.name);
    return tsr_check_not_locked(ctx, buffer);
}

void tsr_DispatchComputeIndirect(struct tsr_context *ctx, GLintptr indirect)
{
    struct tsr_buffer *buffer = tsr_claim(ctx, ctx->buffers.dispatch_indirect);
    uint32_t counts[3];

    if (!check_indirect(ctx, buffer, indirect))
        return;
    memcpy(counts, tsr_buffer_bytes(ctx, buffer, TSR_READ) + indirect, sizeof counts);

    bool is_defined = find_excess(counts) < 0;

    if (!is_defined)
        tsr_debug_send(ctx, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR, 0,
                       GL_DEBUG_SEVERITY_HIGH,
                       "glDispatchComputeIndirect: a count is above its limit, so nothing runs");
    dispatch(ctx, is_defined ? counts : NULL);
}

/* Barriers */

enum {
    /* What fragment shaders can reach. */
    REGION_BARRIERS = GL_ATOMIC_COUNTER_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT |
                      GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT |
                      GL_TEXTURE_FETCH_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT,
    ES_BARRIERS = REGION_BARRIERS | GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT |
                  GL_ELEMENT_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
                  GL_PIXEL_BUFFER_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT |
                  GL_BUFFER_UPDATE_BARRIER_BIT | GL_TRANSFORM_FEEDBACK_BARRIER_BIT,
    DESKTOP_BARRIERS =
        ES_BARRIERS | GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT | GL_QUERY_BUFFER_BARRIER_BIT,
};

static bool check_barriers(struct tsr_context *ctx, GLbitfield barriers, GLbitfield known)
{
    return barriers == GL_ALL_BARRIER_BITS || !(barriers & ~known) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "the barrier bits %#x are unknown", barriers & ~known);
}

void tsr_MemoryBarrier(struct tsr_context *ctx, GLbitfield barriers)
{
    if (check_barriers(ctx, barriers, ctx->api == TSR_API_ES ? ES_BARRIERS : DESKTOP_BARRIERS) &&
        barriers)
        tsr_pipe_memory_barrier(ctx->pipe, false);
}

void tsr_MemoryBarrierByRegion(struct tsr_context *ctx, GLbitfield barriers)
{
    if (check_barriers(ctx, barriers, REGION_BARRIERS) && barriers)
        tsr_pipe_memory_barrier(ctx->pipe, true);
}
