/* The viewport, the depth range, the scissor and the clip volume. */
#include "main/core/context.h"
#include "main/framebuffer/window.h"
#include "main/state/derive.h"

/* A viewport that starts this far out misses every target, as does one that starts further out. */
static int bounded(int corner)
{
    return TSR_CLAMP(corner, -2 * TSR_MAX_IMAGE_SIZE, 2 * TSR_MAX_IMAGE_SIZE);
}

void tsr_Viewport(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    GLint *box = ctx->pipeline.viewport.box;

    if (!tsr_check_width_and_height(ctx, width, height))
        return;
    box[0] = x;
    box[1] = y;
    box[2] = TSR_MIN(width, TSR_MAX_IMAGE_SIZE);
    box[3] = TSR_MIN(height, TSR_MAX_IMAGE_SIZE);
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
    /* Programs answer a resize with this call, and X11 has no other way to tell us. */
    tsr_window_poll_size(ctx, bounded(x) + box[2], bounded(y) + box[3]);
}

void tsr_Scissor(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct tsr_scissor_group *scissor = &ctx->pipeline.scissor;

    if (!tsr_check_width_and_height(ctx, width, height))
        return;
    *scissor = (struct tsr_scissor_group){ scissor->enabled, { x, y, width, height } };
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
}

void tsr_DepthRange(struct tsr_context *ctx, GLdouble n, GLdouble f)
{
    ctx->pipeline.viewport.depth_range[0] = TSR_CLAMP(n, 0, 1);
    ctx->pipeline.viewport.depth_range[1] = TSR_CLAMP(f, 0, 1);
    ctx->dirty |= TSR_DIRTY_VIEWPORT;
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

struct tsr_rect tsr_scissor_rect(const struct tsr_context *ctx, int width, int height)
{
    const GLint *box = ctx->pipeline.scissor.box;

    if (!ctx->pipeline.scissor.enabled)
        return (struct tsr_rect){ 0, 0, width, height };

    int left = TSR_CLAMP(box[0], 0, width), bottom = TSR_CLAMP(box[1], 0, height);
    int right = TSR_CLAMP((int64_t)box[0] + box[2], left, width);
    int top = TSR_CLAMP((int64_t)box[1] + box[3], bottom, height);

    return (struct tsr_rect){ left, bottom, right - left, top - bottom };
}

void tsr_derive_viewport(struct tsr_context *ctx)
{
    const struct tsr_transform_group *transform = &ctx->pipeline.transform;
    const GLint *box = ctx->pipeline.viewport.box;
    const float *range = ctx->pipeline.viewport.depth_range;
    float half_width = 0.5f * box[2], half_height = 0.5f * box[3], depth = range[1] - range[0];
    bool from_zero = transform->clip_depth_mode == GL_ZERO_TO_ONE;

    ctx->draw_state.viewport = (struct tsr_viewport){
        .scale = { half_width, transform->clip_origin == GL_UPPER_LEFT ? -half_height : half_height,
                   from_zero ? depth : 0.5f * depth },
        .offset = { bounded(box[0]) + half_width, bounded(box[1]) + half_height,
                    from_zero ? range[0] : 0.5f * (range[0] + range[1]) },
        .depth_min = TSR_MIN(range[0], range[1]),
        .depth_max = TSR_MAX(range[0], range[1]),
        .clamps_depth = transform->clamps_depth,
        .depth_from_zero = from_zero,
        .has_scissor = ctx->pipeline.scissor.enabled,
        .scissor = tsr_scissor_rect(ctx, TSR_MAX_IMAGE_SIZE, TSR_MAX_IMAGE_SIZE),
    };
}
