/*
 * Vector decoders of ETC2's colours. Every mode but the planar one comes down to four paints for
 * each half of the block, so the modes differ only in the lanes, and are chosen there by masks.
 */
#include "formats/etc/eac.h"

/* In each lane: two colours as RGB bytes, and for each half a byte for each of its paints. */
struct recipe {
    vu32 colors[2];
    vu32 takes_second[2], add[2], subtract[2];
};

/*
 * The block's halves as the specification numbers their bits, and its first four bytes as loaded.
 */
struct block_words {
    vu32 high, low, bytes;
};

/* Moves `count` bits from one position to another, and clears the rest. */
TSR_ALWAYS_INLINE vu32 move_bits(vu32 v, int from, int count, int to)
{
    return (from > to ? v >> (from - to) : v << (to - from)) & ((1u << count) - 1) << to;
}

TSR_ALWAYS_INLINE vmask has_bit(vu32 v, int bit)
{
    return (vi32)(v << (31 - bit)) >> 31;
}

TSR_ALWAYS_INLINE vu32 widen_nibbles(vu32 rgb)
{
    return rgb | rgb << 4;
}

TSR_ALWAYS_INLINE vu32 widen_fives(vu32 rgb)
{
    return rgb << 3 | (rgb >> 2 & 0x070707);
}

/* The differential mode's second colour. A byte above 31 marks one of the other modes. */
TSR_ALWAYS_INLINE vu32 add_deltas(vu32 bytes)
{
    return (vu32)((vu8)(bytes >> 3 & 0x1f1f1f) + (vu8)((bytes & 0x070707) ^ 0x040404) -
                  (vu8)vu32_splat(0x040404));
}

TSR_ALWAYS_INLINE struct recipe halves_recipe(struct block_words block, vmask differential,
                                              vmask opaque)
{
    struct recipe recipe = {
        .colors = { vu32_select(differential, widen_fives(block.bytes >> 3 & 0x1f1f1f),
                                widen_nibbles(block.bytes >> 4 & 0x0f0f0f)),
                    vu32_select(differential, widen_fives(add_deltas(block.bytes)),
                                widen_nibbles(block.bytes & 0x0f0f0f)) },
        .takes_second = { vu32_splat(0), vu32_splat(~0u) },
    };

    TSR_UNROLL
    for (int half = 0; half < 2; half++) {
        vu32 table = move_bits(block.high, 5 - 3 * half, 3, 0);

        recipe.add[half] = (look_up_byte(tsr_etc_modifiers[0], table) & (vu32)opaque) |
                           look_up_byte(tsr_etc_modifiers[1], table) << 8;
        recipe.subtract[half] = recipe.add[half] << 16;
    }
    return recipe;
}

/* From 0xRGB. */
TSR_ALWAYS_INLINE vu32 widen_444(vu32 color)
{
    return widen_nibbles(move_bits(color, 8, 4, 0) | move_bits(color, 4, 4, 8) |
                         move_bits(color, 0, 4, 16));
}

TSR_ALWAYS_INLINE void apply_t_and_h(struct recipe *recipe, vu32 high, vmask is_t, vmask is_t_or_h)
{
    vu32 t_first = move_bits(high, 27, 2, 10) | move_bits(high, 16, 10, 0);
    vu32 h_first =
        move_bits(high, 24, 7, 5) | move_bits(high, 19, 2, 3) | move_bits(high, 15, 3, 0);
    vu32 h_second = move_bits(high, 3, 12, 0);
    vu32 t_index = move_bits(high, 2, 2, 1) | (high & 1);
    vu32 h_index =
        (high & 4) | move_bits(high, 0, 1, 1) | (vu32)((vi32)h_first >= (vi32)h_second) >> 31;
    vu32 distance = look_up_byte(tsr_etc_distances, vu32_select(is_t, t_index, h_index));
    vu32 colors[2] = { vu32_select(is_t, t_first, h_first),
                       vu32_select(is_t, high >> 4, h_second) };
    vu32 add = vu32_select(is_t, distance << 8, distance | distance << 16);
    vu32 subtract = distance << 24 | (distance << 8 & ~(vu32)is_t);
    vu32 takes_second = 0xffff0000 | (vu32)is_t << 8;

    TSR_UNROLL
    for (int i = 0; i < 2; i++) {
        recipe->colors[i] = vu32_select(is_t_or_h, widen_444(colors[i]), recipe->colors[i]);
        recipe->takes_second[i] = vu32_select(is_t_or_h, takes_second, recipe->takes_second[i]);
        recipe->add[i] = vu32_select(is_t_or_h, add, recipe->add[i]);
        recipe->subtract[i] = vu32_select(is_t_or_h, subtract, recipe->subtract[i]);
    }
}

/*
 * One channel of the eight paints: of groups 0 and 1 in the first vector, of 2 and 3 in the second.
 */
TSR_ALWAYS_INLINE void mix_paints(vu8 palettes[2], const struct recipe *recipe, int channel,
                                  vu32 visible)
{
    vu8 bytes =
        TSR_REPEAT(vu8, 0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12) + (uint8_t)channel;
    vu8 first = vu8_shuffle((vu8)recipe->colors[0], bytes);
    vu8 second = vu8_shuffle((vu8)recipe->colors[1], bytes);
    vu32 paints[2];

    TSR_UNROLL
    for (int half = 0; half < 2; half++) {
        vu8 raised = vu8_add_saturate(vu8_blend((vu8)recipe->takes_second[half], second, first),
                                      (vu8)recipe->add[half]);

        paints[half] = (vu32)vu8_sub_saturate(raised, (vu8)recipe->subtract[half]) & visible;
    }
    palettes[0] = (vu8)vu32_zip_low(paints[0], paints[1]);
    palettes[1] = (vu8)vu32_zip_high(paints[0], paints[1]);
}

/* A plane of masks, from 16 bits at `byte` of the group's lanes that run down the columns. */
TSR_ALWAYS_INLINE vu8 bit_plane(vu32 lanes, int group, int byte)
{
    const vu8 bits = TSR_REPEAT(vu8, 1, 16, 1, 16, 2, 32, 2, 32, 4, 64, 4, 64, 8, 128, 8, 128);
    vu8 bytes = (vu8)vu32_splat(0x01010000 + 0x01010101 * (4 * group + byte));

    return (vu8)((vu8_shuffle((vu8)lanes, bytes) & bits) == bits);
}

/* For each channel, the bytes horizontal, vertical, origin and 0. */
TSR_ALWAYS_INLINE void planar_corners(vu32 corners[3], struct block_words block)
{
    vu32 high = block.high, low = block.low;
    vu32 red = move_bits(high, 2, 5, 3) | move_bits(high, 0, 1, 2) | move_bits(low, 13, 6, 10) |
               move_bits(high, 25, 6, 18);
    vu32 green = move_bits(low, 25, 7, 1) | move_bits(low, 6, 7, 9) | move_bits(high, 24, 1, 23) |
                 move_bits(high, 17, 6, 17);
    vu32 blue = move_bits(low, 19, 6, 2) | move_bits(low, 0, 6, 10) | move_bits(high, 16, 1, 23) |
                move_bits(high, 11, 2, 21) | move_bits(high, 7, 3, 18);

    corners[0] = red | (red >> 6 & 0x030303);
    corners[1] = green | (green >> 7 & 0x010101);
    corners[2] = blue | (blue >> 6 & 0x030303);
}

TSR_ALWAYS_INLINE vu8 planar_plane(vu32 corners, int group)
{
    const vi8 positions = TSR_REPEAT(vi8, 0, 0, 1, 0, 2, 0, 3, 0, 0, 1, 1, 1, 2, 1, 3, 1);
    const vi8 origin_weights = TSR_REPEAT(vi8, 4, 0, 3, 0, 2, 0, 1, 0, 3, 0, 2, 0, 1, 0, 0, 0);
    vu8 far = vu8_shuffle((vu8)corners, (vu8)vu16_splat(0x0100 + 0x0404 * group));
    vu8 origin = vu8_shuffle((vu8)corners, (vu8)vu16_splat(0x0302 + 0x0404 * group));
    vi16 top = vu8_madd(far, positions) + vu8_madd(origin, origin_weights) + 2;
    vi16 descent = (vi16)((vu16)far >> 8) - (vi16)origin;

    return vu8_pack(top >> 2, (top + descent + descent) >> 2);
}

/* All that a batch's lanes hand to its planes. */
struct batch {
    vu8 palettes[3][2];
    vu32 indices, second_half, visible;
    vmask is_planar;
    vu32 corners[3];
};

TSR_ALWAYS_INLINE void read_headers(struct batch *batch, const vu32 words[2], bool punch_through)
{
    struct block_words block = { vu32_swap_bytes(words[0]), vu32_swap_bytes(words[1]), words[0] };
    vmask flag = has_bit(block.high, 1), all = vi32_splat(-1);
    vmask differential = punch_through ? all : flag, opaque = punch_through ? flag : all;
    vu32 overflows = add_deltas(block.bytes) & 0xe0e0e0 & (vu32)differential;
    vmask is_t = (overflows & 0xff) != 0, is_t_or_h = (overflows & 0xffff) != 0;
    struct recipe recipe = halves_recipe(block, differential, opaque);

    apply_t_and_h(&recipe, block.high, is_t, is_t_or_h);
    planar_corners(batch->corners, block);
    batch->is_planar = (overflows != 0) & ~is_t_or_h;
    batch->indices = block.low;
    batch->second_half =
        vu32_select(has_bit(block.high, 0), vu32_splat(0xcccc), vu32_splat(0xff00));
    batch->visible = (vu32)(opaque | batch->is_planar) | 0xff00ffff;
    TSR_UNROLL
    for (int c = 0; c < 3; c++)
        mix_paints(batch->palettes[c], &recipe, c, batch->visible);
}

TSR_ALWAYS_INLINE void decode(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                              enum tsr_codec codec)
{
    struct batch batch;
    vu32 words[4];

    if (codec == TSR_CODEC_ETC2_RGBA)
        load_long_blocks(words, blocks);
    else
        load_short_blocks(words + 2, blocks);
    read_headers(&batch, words + 2, codec == TSR_CODEC_ETC2_RGBA1);

    bool any_planar = vmask_any(batch.is_planar);

    TSR_UNROLL
    for (int group = 0; group < 4; group++) {
        vu8 index =
            (bit_plane(batch.indices, group, 0) & 1) | (bit_plane(batch.indices, group, 2) & 2);
        vu8 paint = index | (bit_plane(batch.second_half, group, 0) & 4) | (uint8_t)(group % 2 * 8);
        vu8 planes[4] = { [3] = vu8_splat(255) };

        TSR_UNROLL
        for (int c = 0; c < 3; c++) {
            planes[c] = vu8_shuffle(batch.palettes[c][group / 2], paint);
            if (any_planar)
                planes[c] = vu8_blend(spread_byte((vu32)batch.is_planar, group, 0),
                                      planar_plane(batch.corners[c], group), planes[c]);
        }
        if (codec == TSR_CODEC_ETC2_RGBA1)
            planes[3] = vu8_shuffle((vu8)batch.visible, index + (uint8_t)(4 * group));
        else if (codec == TSR_CODEC_ETC2_RGBA)
            planes[3] = eac_alpha_plane(vu8_load(blocks + group * TSR_VECTOR_BYTES));
        store_four_planes(dst, pitch, group, planes);
    }
}

TSR_DEFINE_VARIANT(etc2_rgb, decode, TSR_CODEC_ETC2_RGB)
TSR_DEFINE_VARIANT(etc2_rgba1, decode, TSR_CODEC_ETC2_RGBA1)
TSR_DEFINE_VARIANT(etc2_rgba, decode, TSR_CODEC_ETC2_RGBA)
