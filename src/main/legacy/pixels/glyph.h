/* Small bitmaps whose colour replaces the target's. They are queued as stippled clears. */
#pragma once

#include "main/core/context.h"
#include "texstore/pixels.h"

/* Follows tsr_prepare_pixels(). */
bool tsr_can_draw_as_glyph(const struct tsr_context *ctx, struct tsr_extent extent);

/* `area` is that of the whole bitmap, in the window. */
void tsr_draw_glyph(struct tsr_context *ctx, const struct tsr_pixels *bits, struct tsr_rect area);
