/* Vector decoders of BC1, BC2 and BC3. */
#include "formats/rgtc/plane.h"

TSR_ALWAYS_INLINE vu16 swap_halves(vu16 v)
{
    return (vu16)((vu32)v << 16 | (vu32)v >> 16);
}

/* From a channel of both endpoints, its values for the indices 0, 2, 1 and 3. */
TSR_ALWAYS_INLINE vu8 channel_palette(vu16 ends, vmask four_colors, bool always_four)
{
    vu16 swapped = swap_halves(ends);
    vu32 between = (vu32)vi16_mulhrs((vi16)(ends + ends + swapped), vi16_splat(10923));

    if (!always_four)
        between = vu32_select(four_colors, between, (vu32)vu16_average(ends, swapped) >> 16);
    return (vu8)(ends | (vu16)between << 8);
}

/* For each texel of the group's blocks, the byte of a palette that it takes. */
TSR_ALWAYS_INLINE vu8 palette_bytes(vu32 indices, int group)
{
    const vu8 rows = TSR_REPEAT(vu8, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    /* An index arrives in either half of a nibble. */
    const vu8 order = TSR_REPEAT(vu8, 0, 2, 1, 3, 2, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0);
    uint8_t lane = 4 * group;
    vu32 fields = (vu32)vu8_shuffle((vu8)indices, rows + lane) & 0xc0300c03;

    return vu8_shuffle(order + lane, (vu8)((fields | fields >> 4) & 0x0f0f0f0f));
}

TSR_ALWAYS_INLINE vu8 bc2_alpha_plane(vu8 blocks)
{
    vu16 pairs = (vu16)vu8_zip_low(blocks, vu8_splat(0));
    vu16 nibbles = (pairs | pairs << 4) & 0x0f0f;

    return (vu8)(nibbles | nibbles << 4);
}

TSR_ALWAYS_INLINE void decode(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                              enum tsr_codec codec)
{
    bool has_alpha_block = codec == TSR_CODEC_BC2 || codec == TSR_CODEC_BC3;
    vu32 words[4];

    if (has_alpha_block)
        load_long_blocks(words, blocks);
    else
        load_short_blocks(words + 2, blocks);

    /* The factors repeat the bits of a field to fill a byte. */
    vu16 ends = (vu16)words[2];
    vmask four_colors = (vi32)(words[2] & 0xffff) > (vi32)(words[2] >> 16);
    vu8 red =
        channel_palette(vu16_mulhi(ends & 0xf800, vu16_splat(264)), four_colors, has_alpha_block);
    vu8 green =
        channel_palette(vu16_mulhi(ends & 0x07e0, vu16_splat(8320)), four_colors, has_alpha_block);
    vu8 blue =
        channel_palette(vu16_mulhi(ends << 11, vu16_splat(264)), four_colors, has_alpha_block);

    TSR_UNROLL
    for (int group = 0; group < 4; group++) {
        vu8 bytes = palette_bytes(words[3], group);
        vu8 planes[4] = { vu8_shuffle(red, bytes), vu8_shuffle(green, bytes),
                          vu8_shuffle(blue, bytes), vu8_splat(255) };

        if (codec == TSR_CODEC_BC1_RGBA)
            planes[3] = vu8_shuffle((vu8)(four_colors | 0x00ffffff), bytes);
        else if (codec == TSR_CODEC_BC2)
            planes[3] = bc2_alpha_plane(vu8_load(blocks + group * TSR_VECTOR_BYTES));
        else if (codec == TSR_CODEC_BC3)
            planes[3] = bc4_plane(vu8_load(blocks + group * TSR_VECTOR_BYTES), 0, false);
        store_four_planes(dst, pitch, group, planes);
    }
}

TSR_DEFINE_VARIANT(bc1_rgb, decode, TSR_CODEC_BC1_RGB)
TSR_DEFINE_VARIANT(bc1_rgba, decode, TSR_CODEC_BC1_RGBA)
TSR_DEFINE_VARIANT(bc2, decode, TSR_CODEC_BC2)
TSR_DEFINE_VARIANT(bc3, decode, TSR_CODEC_BC3)
