/*
 * When a context moves texels to and from devices. What the CPU writes goes out at once, and what
 * is drawn goes out at the next flush. A dma-buf is read when work that uses it begins.
 * These report their failures as GL errors, and cost one comparison where there is no link.
 */
#pragma once

#include "main/core/context.h"
#include "main/device/link.h"

/* What a failing device does to the running command. Does nothing for an `error` of 0. */
void tsr_report_device_error(struct tsr_context *ctx, int error);

/* Finishes the drawing to linked images, if there is any, and sends it. */
void tsr_send_drawing(struct tsr_context *ctx);
/* The same, and then a fence for all work so far; NULL when out of memory. */
struct tsr_fence *tsr_fence_after_sending(struct tsr_context *ctx);
/* Sends what one image's copies lack, and says whether it could. */
bool tsr_send_image(struct tsr_context *ctx, struct tsr_image *image);

/* Before the CPU reads an image. */
void tsr_note_reading(struct tsr_context *ctx, struct tsr_image *image);
/* After it has written one, instead of tsr_image_changed(). */
void tsr_note_written(struct tsr_context *ctx, struct tsr_image *image, const struct tsr_box *box);
/* Before pixels are copied to an area of a framebuffer's target. */
void tsr_note_target(struct tsr_context *ctx, const struct tsr_target *target,
                     struct tsr_rect area);

/* For tsr_note_draw(). */
void tsr_note_linked_draw(struct tsr_context *ctx);

/* Before a draw with the context's draw_state. */
static inline void tsr_note_draw(struct tsr_context *ctx)
{
    if (TSR_UNLIKELY(atomic_load_explicit(&tsr_link_count, memory_order_relaxed)))
        tsr_note_linked_draw(ctx);
}

/* Before a dispatch. */
void tsr_note_dispatch(struct tsr_context *ctx, const struct tsr_stage_state *stage);

/* Before a clear. */
void tsr_note_targets(struct tsr_context *ctx, const struct tsr_targets *targets,
                      struct tsr_rect area);
