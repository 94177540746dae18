/* Selection and feedback, which report primitives instead of drawing them. */
#pragma once

#include "main/core/context.h"

/* Notes a selection hit at this window depth. */
void tsr_note_hit(struct tsr_context *ctx, float z);

/*
 * Whether a pixel command, named by its feedback token, is to make fragments at the raster
 * position. In feedback mode this reports it.
 */
bool tsr_admit_pixels(struct tsr_context *ctx, GLenum token);

/* Sends the primitives of later draws to this function, or with NULL to the rasterizer. */
static inline void tsr_set_capture(struct tsr_context *ctx, struct tsr_capture capture)
{
    ctx->legacy.capture = capture;
    ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
}
