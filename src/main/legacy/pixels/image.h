/* Draws an image at the raster position, under the pixel transfer modes and the zoom. */
#pragma once

#include "main/core/context.h"
#include "texstore/pixels.h"

/*
 * Follows tsr_prepare_pixels(). `aspects` is one enum tsr_aspect, or depth with stencil. The pixels
 * are those of `part`, which says where in the command's whole image they lie.
 */
void tsr_draw_image(struct tsr_context *ctx, unsigned aspects, const struct tsr_pixels *pixels,
                    struct tsr_rect part);

/* The same for glBitmap, to which neither the transfer modes nor the zoom apply. */
void tsr_draw_bitmap(struct tsr_context *ctx, const struct tsr_pixels *bits,
                     struct tsr_extent extent, float x_origin, float y_origin);
