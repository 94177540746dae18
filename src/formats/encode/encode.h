/*
 * Encodes texels of a format's `decodes_to` into its blocks. Encoders are pure functions that any
 * thread may call. A block depends on its own texels and the effort alone, so the result is the
 * same for every ISA, and however the image is divided among calls.
 */
#pragma once

#include "formats/format.h"

enum tsr_effort { TSR_EFFORT_FAST, TSR_EFFORT_NORMAL, TSR_EFFORT_BEST, TSR_EFFORT_COUNT };

/* Every compressed format but ASTC. */
static inline bool tsr_format_has_encoder(enum tsr_format format)
{
    return tsr_format_is_compressed(format) && tsr_format_info(format)->codec != TSR_CODEC_ASTC;
}

/*
 * Encodes an image of any size, whose rows are `pitch` bytes apart. Partial blocks are filled by
 * repeating the image's last column and row. sRGB texels are encoded as the bytes that they are.
 * Where a format has one bit of alpha, a texel below 128 becomes transparent black.
 */
void tsr_encode_image(enum tsr_format format, enum tsr_effort effort, void *blocks,
                      size_t block_row_pitch, const void *texels, ptrdiff_t pitch, size_t width,
                      size_t height);
