/*
 * Rectangles of fragments with the data of the raster position. They pass through the fragment
 * stage and every per-fragment operation, like those of any primitive.
 */
#pragma once

#include "main/core/context.h"

enum { TSR_RECTANGLES_AT_ONCE = 128 };

struct tsr_rectangles {
    struct tsr_context *ctx;
    unsigned count;
    struct tsr_corner {
        float position[3], color[4], image_coord[2];
    } corners[TSR_RECTANGLES_AT_ONCE][4];
};

/* Brings the draw state up to date for a pixel command. Reports what forbids drawing. */
bool tsr_prepare_pixels(struct tsr_context *ctx);

/* Whether a valid pixel command goes on to draw. In feedback mode this reports its token. */
bool tsr_makes_fragments(struct tsr_context *ctx, GLenum token);

/* Only the fixed fragment stage can take its fragments' colour or depth from an image. */
static inline bool tsr_can_use_image(const struct tsr_context *ctx)
{
    return !(ctx->legacy.derived.programmed & 1 << TSR_STAGE_FRAGMENT);
}

/* Whether, but for blending, colours would reach the first draw buffer alone, just as they are. */
bool tsr_passes_colors_through(const struct tsr_context *ctx);

/* Follows tsr_prepare_pixels(). Reports running out of memory. */
bool tsr_begin_rectangles(struct tsr_context *ctx, struct tsr_rectangles *rectangles,
                          enum tsr_image_use image_use);

/* Returns the corners, counter-clockwise from the lower left, for the caller to adjust. */
struct tsr_corner *tsr_add_rectangle(struct tsr_rectangles *rectangles, struct tsr_rect area);

void tsr_flush_rectangles(struct tsr_rectangles *rectangles);
