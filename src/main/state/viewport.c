/* The viewports, their depth ranges and scissors, and the clip volume. */
#include <string.h>

#include "main/core/context.h"
#include "main/framebuffer/window.h"
#include "main/state/derive.h"

static float bounded(float corner)
{
    return TSR_CLAMP(corner, -TSR_VIEWPORT_REACH, TSR_VIEWPORT_REACH);
}

static bool check_indices(struct tsr_context *ctx, GLuint first, GLsizei count)
{
    if (!tsr_check_not_negative(ctx, "the count", count))
        return false;
    if ((uint64_t)first + count > TSR_MAX_VIEWPORTS)
        return tsr_reject(ctx, GL_INVALID_VALUE, "there are %d viewports, not %d from index %u",
                          TSR_MAX_VIEWPORTS, count, first);
    return true;
}

/* Copies the first item of an array to the other viewports. */
TSR_ALWAYS_INLINE void repeat_first(void *items, size_t size)
{
    for (size_t i = 1; i < TSR_MAX_VIEWPORTS; i++)
        memcpy((char *)items + i * size, items, size);
}

static void set_viewport(struct tsr_context *ctx, unsigned index, const float given[4])
{
    float *box = ctx->pipeline.viewport.boxes[index];

    for (int i = 0; i < 2; i++) {
        /* ES has no bounds range, so its query returns any corner as it was given. */
        box[i] = ctx->api == TSR_API_ES ? given[i] : bounded(given[i]);
        box[2 + i] = TSR_CLAMP(given[2 + i], 0, TSR_MAX_IMAGE_SIZE);
    }
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
    /* Programs answer a resize with a new viewport, and X11 has no other way to tell us. */
    if (index == 0)
        tsr_window_poll_size(ctx, (int)(bounded(box[0]) + box[2]), (int)(bounded(box[1]) + box[3]));
}

void tsr_Viewport(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (!tsr_check_width_and_height(ctx, width, height))
        return;
    set_viewport(ctx, 0, (const float[4]){ (float)x, (float)y, (float)width, (float)height });
    repeat_first(ctx->pipeline.viewport.boxes, sizeof(float[4]));
}

void tsr_ViewportArrayv(struct tsr_context *ctx, GLuint first, GLsizei count, const GLfloat *v)
{
    if (!check_indices(ctx, first, count) || !v)
        return;
    for (size_t i = 0; i < (size_t)count; i++) {
        if (v[4 * i + 2] < 0 || v[4 * i + 3] < 0) {
            tsr_report_error(ctx, GL_INVALID_VALUE, "viewport %zu has a negative size", first + i);
            return;
        }
    }
    for (size_t i = 0; i < (size_t)count; i++)
        set_viewport(ctx, first + i, &v[4 * i]);
}

void tsr_ViewportIndexedfv(struct tsr_context *ctx, GLuint index, const GLfloat *v)
{
    tsr_ViewportArrayv(ctx, index, 1, v);
}

void tsr_ViewportIndexedf(struct tsr_context *ctx, GLuint index, GLfloat x, GLfloat y, GLfloat w,
                          GLfloat h)
{
    tsr_ViewportArrayv(ctx, index, 1, (const GLfloat[4]){ x, y, w, h });
}

static bool set_scissors(struct tsr_context *ctx, GLuint first, GLsizei count, const GLint *boxes)
{
    for (size_t i = 0; i < (size_t)count; i++) {
        if (!tsr_check_width_and_height(ctx, boxes[4 * i + 2], boxes[4 * i + 3]))
            return false;
    }
    memcpy(ctx->pipeline.scissor.boxes + first, boxes, count * sizeof(GLint[4]));
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
    return true;
}

void tsr_Scissor(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (set_scissors(ctx, 0, 1, (const GLint[4]){ x, y, width, height }))
        repeat_first(ctx->pipeline.scissor.boxes, sizeof(GLint[4]));
}

void tsr_ScissorArrayv(struct tsr_context *ctx, GLuint first, GLsizei count, const GLint *v)
{
    if (check_indices(ctx, first, count) && v)
        set_scissors(ctx, first, count, v);
}

void tsr_ScissorIndexedv(struct tsr_context *ctx, GLuint index, const GLint *v)
{
    tsr_ScissorArrayv(ctx, index, 1, v);
}

void tsr_ScissorIndexed(struct tsr_context *ctx, GLuint index, GLint left, GLint bottom,
                        GLsizei width, GLsizei height)
{
    tsr_ScissorArrayv(ctx, index, 1, (const GLint[4]){ left, bottom, width, height });
}

void tsr_size_viewports(struct tsr_context *ctx, int width, int height)
{
    for (int i = 0; i < TSR_MAX_VIEWPORTS; i++) {
        ctx->pipeline.viewport.boxes[i][2] = (float)width;
        ctx->pipeline.viewport.boxes[i][3] = (float)height;
        ctx->pipeline.scissor.boxes[i][2] = width;
        ctx->pipeline.scissor.boxes[i][3] = height;
    }
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
}

void tsr_DepthRangeArrayv(struct tsr_context *ctx, GLuint first, GLsizei count, const GLdouble *v)
{
    if (!check_indices(ctx, first, count) || !v)
        return;
    for (int i = 0; i < 2 * count; i++)
        ctx->pipeline.viewport.depth_ranges[first + i / 2][i % 2] = (float)TSR_CLAMP(v[i], 0, 1);
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
}

void tsr_DepthRangeIndexed(struct tsr_context *ctx, GLuint index, GLdouble n, GLdouble f)
{
    tsr_DepthRangeArrayv(ctx, index, 1, (const GLdouble[2]){ n, f });
}

void tsr_DepthRange(struct tsr_context *ctx, GLdouble n, GLdouble f)
{
    tsr_DepthRangeIndexed(ctx, 0, n, f);
    repeat_first(ctx->pipeline.viewport.depth_ranges, sizeof(float[2]));
}

void tsr_DepthRangef(struct tsr_context *ctx, GLfloat n, GLfloat f)
{
    tsr_DepthRange(ctx, n, f);
}

void tsr_ClipControl(struct tsr_context *ctx, GLenum origin, GLenum depth)
{
    if (origin != GL_LOWER_LEFT && origin != GL_UPPER_LEFT) {
        tsr_reject_enum(ctx, "origin", origin);
    } else if (depth != GL_NEGATIVE_ONE_TO_ONE && depth != GL_ZERO_TO_ONE) {
        tsr_reject_enum(ctx, "depth mode", depth);
    } else {
        ctx->pipeline.transform.clip_origin = origin;
        ctx->pipeline.transform.clip_depth_mode = depth;
        ctx->dirty |= TSR_DIRTY_VIEWPORT | TSR_DIRTY_RASTERIZATION;
    }
}

static struct tsr_rect scissor_rect(const struct tsr_context *ctx, unsigned index, int width,
                                    int height)
{
    const GLint *box = ctx->pipeline.scissor.boxes[index];

    if (!ctx->pipeline.scissor.enabled[index])
        return (struct tsr_rect){ 0, 0, width, height };

    int left = TSR_CLAMP(box[0], 0, width), bottom = TSR_CLAMP(box[1], 0, height);
    int right = TSR_CLAMP((int64_t)box[0] + box[2], left, width);
    int top = TSR_CLAMP((int64_t)box[1] + box[3], bottom, height);

    return (struct tsr_rect){ left, bottom, right - left, top - bottom };
}

struct tsr_rect tsr_scissor_rect(const struct tsr_context *ctx, int width, int height)
{
    return scissor_rect(ctx, 0, width, height);
}

void tsr_derive_viewport(struct tsr_context *ctx, unsigned index)
{
    const struct tsr_transform_group *transform = &ctx->pipeline.transform;
    const float *box = ctx->pipeline.viewport.boxes[index];
    const float *range = ctx->pipeline.viewport.depth_ranges[index];
    float half_width = 0.5f * box[2], half_height = 0.5f * box[3], depth = range[1] - range[0];
    bool from_zero = transform->clip_depth_mode == GL_ZERO_TO_ONE;

    ctx->draw_state.viewports[index] = (struct tsr_viewport){
        .scale = { half_width, transform->clip_origin == GL_UPPER_LEFT ? -half_height : half_height,
                   from_zero ? depth : 0.5f * depth },
        .offset = { bounded(box[0]) + half_width, bounded(box[1]) + half_height,
                    from_zero ? range[0] : 0.5f * (range[0] + range[1]) },
        .depth_min = TSR_MIN(range[0], range[1]),
        .depth_max = TSR_MAX(range[0], range[1]),
        .clamps_depth = transform->clamps_depth,
        .depth_from_zero = from_zero,
        .has_scissor = ctx->pipeline.scissor.enabled[index],
        .scissor = scissor_rect(ctx, index, TSR_MAX_IMAGE_SIZE, TSR_MAX_IMAGE_SIZE),
    };
}

void tsr_update_viewport_array(struct tsr_context *ctx)
{
    for (unsigned i = 1, count = tsr_viewport_count(&ctx->draw_state); i < count; i++)
        tsr_derive_viewport(ctx, i);
}
