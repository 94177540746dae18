/* Decodes one BC4 block in each quad. BC3's alpha is such a block too. */
#pragma once

#include "formats/kernels.h"

/* The eight values in 16-bit lanes. Signed ones are 128 too high. */
TSR_ALWAYS_INLINE vi16 bc4_palette(vu8 blocks, int offset, bool is_signed)
{
    /* Sevenths and fifths are both thirty-fifths, and 936 / 2^15 is near enough to 1 / 35. */
    const vi8 sevenths =
        TSR_REPEAT(vi8, 35, 0, 0, 35, 30, 5, 25, 10, 20, 15, 15, 20, 10, 25, 5, 30);
    const vi8 fifths = TSR_REPEAT(vi8, 35, 0, 0, 35, 28, 7, 21, 14, 14, 21, 7, 28, 0, 0, 0, 0);
    vu8 ends = vu8_shuffle(blocks, (vu8)vu16_splat(0x0100 + offset * 0x0101));

    if (is_signed)
        ends ^= 0x80;

    vi16 descending = (vi16)((vu16)ends & 0xff) > (vi16)((vu16)ends >> 8);

    if (is_signed)
        ends = vu8_max(ends, vu8_splat(1));

    vi16 sums = vu8_madd(ends, vi8_select((vi8)descending, sevenths, fifths));

    return vi16_mulhrs(sums, vi16_splat(936)) |
           (~descending & TSR_REPEAT(vi16, 0, 0, 0, 0, 0, 0, is_signed, 255));
}

/* The block is the 8 bytes at `offset` in each quad. */
TSR_ALWAYS_INLINE vu8 bc4_plane(vu8 blocks, int offset, bool is_signed)
{
    /* Each 16-bit lane takes the indices of two texels, and lifts them to its top. */
    const vu8 bytes = TSR_REPEAT(vu8, 2, 3, 2, 3, 3, 4, 4, 4, 5, 6, 5, 6, 6, 7, 7, 7);
    const vu16 lift = TSR_REPEAT(vu16, 1024, 16, 64, 256, 1024, 16, 64, 256);
    vu16 pairs = (vu16)vu8_shuffle(blocks, bytes + (uint8_t)offset) * lift;
    vu16 doubled = (pairs >> 9 & 0x000e) | (pairs >> 4 & 0x0e00);
    vu8 plane = vu8_shuffle((vu8)bc4_palette(blocks, offset, is_signed), (vu8)doubled);

    return is_signed ? plane ^ 0x80 : plane;
}
