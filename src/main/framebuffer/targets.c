/* Turns the bound framebuffers into the images that drawing and reading use. */
#include "main/device/traffic.h"
#include "main/framebuffer/objects.h"

struct tsr_target tsr_target_of(const struct tsr_context *ctx, const struct tsr_attached *attached)
{
    struct tsr_target target = attached->target;

    if (!target.image)
        return (struct tsr_target){ 0 };
    if (!ctx->pipeline.color.encodes_srgb)
        target.format = tsr_format_linear(target.format);
    return target;
}

static enum tsr_slot first_selected_slot(const struct tsr_context *ctx,
                                         const struct tsr_framebuffer *framebuffer, GLenum buffer)
{
    unsigned slots = tsr_selected_slots(ctx, framebuffer, buffer);

    return slots ? __builtin_ctz(slots) : TSR_SLOT_NONE;
}

/* False when there is no memory for a window's image. */
static bool derive_target(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                          enum tsr_slot slot, struct tsr_targets *targets,
                          struct tsr_target *target)
{
    struct tsr_attached attached = tsr_slot_image(ctx, framebuffer, slot);
    const struct tsr_image *image = attached.target.image;

    /* Another thread may have resized the window between two of its images. */
    if (image && tsr_is_window(framebuffer)) {
        targets->width = TSR_MIN(targets->width, image->width);
        targets->height = TSR_MIN(targets->height, image->height);
        tsr_window_note_drawing(framebuffer, slot);
    }
    *target = tsr_target_of(ctx, &attached);
    return image || !tsr_is_window(framebuffer) || attached.target.format == TSR_FORMAT_NONE;
}

bool tsr_derive_targets(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                        struct tsr_targets *targets)
{
    struct tsr_framebuffer_shape shape;

    if (!tsr_check_complete(ctx, framebuffer, &shape))
        return false;
    *targets = (struct tsr_targets){ .width = shape.width,
                                     .height = shape.height,
                                     .layers = shape.layers,
                                     .samples = shape.samples };
    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        unsigned slots = tsr_selected_slots(ctx, framebuffer, framebuffer->selection.draw[i]);

        /* Only a lone draw buffer can name two slots, so the second finds its place free. */
        for (int place = i; slots; slots &= slots - 1, place++) {
            if (!derive_target(ctx, framebuffer, __builtin_ctz(slots), targets,
                               &targets->color[place]))
                return false;
            targets->broadcasts_color |= place != i;
        }
    }
    return derive_target(ctx, framebuffer, TSR_SLOT_DEPTH, targets, &targets->depth) &&
           derive_target(ctx, framebuffer, TSR_SLOT_STENCIL, targets, &targets->stencil);
}

static bool selects_only_fixed_point(const struct tsr_context *ctx)
{
    const struct tsr_framebuffer *framebuffer = ctx->framebuffers.draw;

    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        enum tsr_slot slot = first_selected_slot(ctx, framebuffer, framebuffer->selection.draw[i]);
        enum tsr_channel_type type =
            tsr_format_info(tsr_slot_format(framebuffer, slot).target.format)->type;

        if (type != TSR_CHANNEL_UNORM && type != TSR_CHANNEL_SNORM)
            return false;
    }
    return true;
}

bool tsr_draws_fixed_point(struct tsr_context *ctx)
{
    return ctx->dirty & TSR_DIRTY_FRAMEBUFFER ? selects_only_fixed_point(ctx)
                                              : ctx->framebuffers.draws_fixed_point;
}

bool tsr_prepare_draw_framebuffer(struct tsr_context *ctx)
{
    enum {
        DEPENDENT = TSR_DIRTY_VIEWPORT | TSR_DIRTY_RASTERIZATION | TSR_DIRTY_TESTS |
                    TSR_DIRTY_OUTPUT | TSR_DIRTY_UNIFORMS | TSR_DIRTY_FIXED_FRAGMENT
    };

    if (!(ctx->dirty & TSR_DIRTY_FRAMEBUFFER))
        return true;
    if (!tsr_derive_targets(ctx, ctx->framebuffers.draw, &ctx->draw_state.targets))
        return false;
    ctx->framebuffers.draws_fixed_point = selects_only_fixed_point(ctx);
    ctx->dirty = (ctx->dirty & ~TSR_DIRTY_FRAMEBUFFER) | DEPENDENT;
    ctx->changed |= TSR_CHANGED_TARGETS;
    return true;
}

struct tsr_rect tsr_scissored_area(const struct tsr_context *ctx)
{
    return tsr_scissor_rect(ctx, ctx->draw_state.targets.width, ctx->draw_state.targets.height);
}

enum tsr_slot tsr_read_slot(const struct tsr_context *ctx,
                            const struct tsr_framebuffer *framebuffer, enum tsr_aspect aspect)
{
    if (aspect != TSR_ASPECT_COLOR)
        return aspect & TSR_ASPECT_DEPTH ? TSR_SLOT_DEPTH : TSR_SLOT_STENCIL;

    return first_selected_slot(ctx, framebuffer, framebuffer->selection.read);
}

bool tsr_peek_read_color(struct tsr_context *ctx, struct tsr_attached *attached)
{
    const struct tsr_framebuffer *framebuffer = ctx->framebuffers.read;

    *attached = tsr_slot_format(framebuffer, tsr_read_slot(ctx, framebuffer, TSR_ASPECT_COLOR));
    return attached->target.format != TSR_FORMAT_NONE;
}

bool tsr_prepare_read(struct tsr_context *ctx, enum tsr_aspect aspect,
                      struct tsr_read_source *source)
{
    struct tsr_framebuffer *framebuffer = ctx->framebuffers.read;
    enum tsr_slot slot = tsr_read_slot(ctx, framebuffer, aspect);
    struct tsr_target *target = &source->attached.target;
    struct tsr_framebuffer_shape shape;

    if (!tsr_check_complete(ctx, framebuffer, &shape))
        return false;
    if (shape.samples > 1 && !tsr_is_window(framebuffer))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the read framebuffer is multisampled");
    source->attached = tsr_slot_format(framebuffer, slot);
    if (target->format == TSR_FORMAT_NONE)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the read framebuffer has no %s buffer",
                          slot == TSR_SLOT_DEPTH     ? "depth"
                          : slot == TSR_SLOT_STENCIL ? "stencil"
                                                     : "such colour");
    if (tsr_is_window(framebuffer))
        target->image = tsr_window_resolved(ctx, framebuffer, slot);
    if (!target->image)
        return tsr_out_of_memory(ctx);
    source->width = TSR_MIN(shape.width, target->image->width);
    source->height = TSR_MIN(shape.height, target->image->height);
    tsr_note_reading(ctx, target->image);
    tsr_pipe_access(ctx->pipe, &target->image->resource, TSR_READ);
    return true;
}
