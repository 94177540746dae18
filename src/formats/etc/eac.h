/* Decodes one EAC block in each quad: the 8 bytes at `offset`. */
#pragma once

#include "formats/etc/tables.h"
#include "formats/kernels.h"

/* One byte of the block in every 16-bit lane. */
TSR_ALWAYS_INLINE vi16 eac_byte(vu8 blocks, int byte)
{
    return (vi16)vu8_shuffle(blocks, (vu8)vu16_splat(0x8000 + byte));
}

TSR_ALWAYS_INLINE vu8 eac_modifier_nibbles(int first)
{
    return vu8_load_repeated(tsr_eac_modifiers[first]) |
           (vu8)((vu16)vu8_load_repeated(tsr_eac_modifiers[first + 1]) << 4);
}

/* The eight modifiers of the block's table. */
TSR_ALWAYS_INLINE vi16 eac_modifiers(vu8 blocks, int offset)
{
    vu8 table = vu8_shuffle(blocks, vu8_splat(offset + 1)) & 15;
    vu8 nibbles = vu8_blend((vu8)vu16_splat(0xff), vu8_shuffle(eac_modifier_nibbles(0), table),
                            vu8_shuffle(eac_modifier_nibbles(2), table));
    vu16 positive = (vu16)nibbles * TSR_REPEAT(vu16, 4096, 256, 16, 1, 4096, 256, 16, 1) >> 12;

    return (vi16)positive ^ TSR_REPEAT(vi16, -1, -1, -1, -1, 0, 0, 0, 0);
}

/* A plane of twice each texel's index. */
TSR_ALWAYS_INLINE vu8 eac_doubled_indices(vu8 blocks, int offset)
{
    /* Each 16-bit lane takes the indices of two texels, and lifts them to its top. */
    const vu8 bytes = TSR_REPEAT(vu8, 3, 2, 3, 2, 4, 3, 4, 4, 6, 5, 6, 5, 7, 6, 7, 7);
    const vu16 lift = TSR_REPEAT(vu16, 1, 64, 16, 4, 1, 64, 16, 4);
    const vu8 transposed = TSR_REPEAT(vu8, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    vu16 pairs = (vu16)vu8_shuffle(blocks, bytes + (uint8_t)offset) * lift;

    return vu8_shuffle((vu8)((pairs >> 12 & 0x000e) | (pairs >> 1 & 0x0e00)), transposed);
}

TSR_ALWAYS_INLINE vu8 eac_alpha_plane(vu8 blocks)
{
    vi16 values = eac_byte(blocks, 0) + (eac_byte(blocks, 1) >> 4) * eac_modifiers(blocks, 0);

    return vu8_shuffle((vu8)vi16_clamp(values, 0, 255), eac_doubled_indices(blocks, 0));
}

/* The planes of the low and the high bytes. */
TSR_ALWAYS_INLINE void eac11_planes(vu8 planes[2], vu8 blocks, int offset, bool is_signed)
{
    vi16 multiplier = vi16_max(eac_byte(blocks, offset + 1) >> 4 << 3, vi16_splat(1));
    vi16 steps = multiplier * eac_modifiers(blocks, offset), base = eac_byte(blocks, offset);
    vu8 indices = eac_doubled_indices(blocks, offset);
    vi16 palette;

    if (is_signed) {
        vi16 values = vi16_max((vi16)((vu16)base << 8) >> 5, vi16_splat(-127 * 8)) + steps;
        vi16 magnitude = vi16_min(vi16_abs(values), vi16_splat(1023)), negative = values >> 15;

        palette = ((magnitude << 5 | magnitude >> 5) ^ negative) - negative;
    } else {
        vu16 values = (vu16)vi16_clamp((base << 3) + 4 + steps, 0, 2047);

        palette = (vi16)(values << 5 | values >> 6);
    }
    planes[0] = vu8_shuffle((vu8)palette, indices);
    planes[1] = vu8_shuffle((vu8)(palette >> 8), indices);
}
