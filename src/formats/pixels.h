/*
 * Converts runs of plain texels, with GL's rounding and clamping. Texels need no alignment.
 *
 * A `layout` is a row of the format table, or a description that the caller fills in for pixels in
 * an application's memory: up to four channels of one type and 1 to 32 bits, in a texel of up to
 * 16 bytes, none of them crossing a 32-bit word. Packing fills each stored channel from the first
 * of red, green, blue and alpha that reads it, and padding with 1.
 */
#pragma once

#include "formats/format.h"

/*
 * Four floats for each texel. `srgb` asks for the transfer function, if the layout has one.
 * Integer channels convert by value. Packing clamps to the channel's range, and makes a NaN 0
 * unless the channel is a float.
 */
void tsr_unpack_float(const struct tsr_format_info *layout, float *rgba, const void *texels,
                      size_t count, bool srgb);
void tsr_pack_float(const struct tsr_format_info *layout, void *texels, const float *rgba,
                    size_t count, bool srgb);

/* Four integers for each texel of an integer layout. Signed ones are extended; packing clamps. */
void tsr_unpack_integer(const struct tsr_format_info *layout, uint32_t *rgba, const void *texels,
                        size_t count);
void tsr_pack_integer(const struct tsr_format_info *layout, void *texels, const uint32_t *rgba,
                      size_t count, bool rgba_is_signed);

/*
 * From one colour layout to another, both integer or both not, without any sRGB conversion.
 * Layouts that allow it only have their bytes moved; others are unpacked and packed.
 */
void tsr_convert_colors(const struct tsr_format_info *to, void *dst,
                        const struct tsr_format_info *from, const void *src, size_t count);

/* Packing one of depth and stencil keeps the other. Only normalised depth is clamped. */
void tsr_unpack_depth(const struct tsr_format_info *layout, float *depths, const void *texels,
                      size_t count);
void tsr_pack_depth(const struct tsr_format_info *layout, void *texels, const float *depths,
                    size_t count);
void tsr_unpack_stencil(const struct tsr_format_info *layout, uint8_t *stencils, const void *texels,
                        size_t count);
void tsr_pack_stencil(const struct tsr_format_info *layout, void *texels, const uint8_t *stencils,
                      size_t count);
