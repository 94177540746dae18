/* Filters normalised channels of 8 to 16 bits in 16-bit fixed point, two to each 32-bit lane. */
#pragma once

#include "drivers/soft/sampler/footprints.h"

struct tsr_pairs {
    vi16 pair[2];
};

/* The scale of TSR_FOUR_BYTES. Like the others, it leaves room for the sign of a difference. */
enum { TSR_BYTE_SCALE = 64 };

/* How texels are read, and what the results have to be multiplied by. */
struct tsr_fixed_reading {
    enum tsr_fixed_layout layout;
    float scale;
    /* How TSR_ONE_PAIR spreads the two words at an offset to a left and a right texel. */
    vu8 left, right;
    bool right_has_own_word;
};

/* One vector's footprints. The weights are in both halves of their lanes. */
struct tsr_fixed_footprint {
    const uint8_t *rows[2];
    const vi32 *offsets;
    vi16 across, down;
};

TSR_ALWAYS_INLINE struct tsr_fixed_reading tsr_fixed_reading(const struct tsr_soft_sampler *sampler,
                                                             enum tsr_fixed_layout layout)
{
    /* Bytes of the word for each of the pair's, by texel size and channel size; 128 gives 0. */
    static const uint32_t lefts[5][2] = {
        [1] = { 0x80800080 }, [2] = { 0x01800080, 0x80800100 }, [4] = { 0, 0x03020100 }
    };
    struct tsr_fixed_reading reading = { .layout = layout, .scale = 1.0f / (255 * TSR_BYTE_SCALE) };

    if (layout != TSR_FOUR_BYTES)
        reading.scale = sampler->channels[0].bits == 8 ? 1.0f / (255 << 7) : 1.0f / INT16_MAX;
    if (layout == TSR_ONE_PAIR) {
        uint32_t bytes = sampler->texel_bytes;
        vu32 left = TSR_REPEAT(vu32, 0, 4, 8, 12) * 0x01010101 +
                    lefts[bytes][sampler->channels[0].bits / 16];

        reading.left = (vu8)left;
        reading.right = (vu8)(left + bytes % 4 * 0x01010101);
        reading.right_has_own_word = bytes == 4;
    }
    return reading;
}

TSR_ALWAYS_INLINE int tsr_pair_count(const struct tsr_fixed_reading *reading)
{
    return reading->layout == TSR_ONE_PAIR ? 1 : 2;
}

/* Copies the low or the high half of each lane to the other. */
TSR_ALWAYS_INLINE vi16 tsr_in_both_halves(vi32 v, int half)
{
    const vu8 low = TSR_REPEAT(vu8, 0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13);

    return (vi16)vu8_shuffle((vu8)v, low + (uint8_t)(2 * half));
}

TSR_ALWAYS_INLINE vi16 tsr_mix_fixed(vi16 a, vi16 b, vi16 weight)
{
    return a + vi16_mulhrs(b - a, weight);
}

/* Texels of up to four bytes */

/*
 * From a code times 128 to linear light on the same scale. The polynomial is off by at most 4,
 * which is less than a tenth of the step between any two codes, and is exact at the top.
 */
TSR_ALWAYS_INLINE vi16 tsr_linear_from_srgb(vi16 code)
{
    static const int16_t coefficients[] = { -8917, 20998, 17431, 1031, 31 };
    vi16 curve = vi16_splat(2357);

    TSR_UNROLL
    for (size_t i = 0; i < TSR_COUNT(coefficients); i++)
        curve = vi16_mulhrs(curve, code) + coefficients[i];
    return vi16_select(code > 10 << 7, curve, vi16_mulhrs(code, vi16_splat(2536)));
}

TSR_ALWAYS_INLINE vi16 tsr_widen(const struct tsr_fixed_reading *reading, const vu32 words[2],
                                 int side, int pair)
{
    if (reading->layout == TSR_FOUR_BYTES)
        return vu8_madd((vu8)words[side], (vi8)vu16_splat(TSR_BYTE_SCALE << 8 * pair));
    if (reading->layout == TSR_ONE_PAIR) {
        vu32 word = side && reading->right_has_own_word ? words[1] : words[0];

        return (vi16)((vu16)vu8_shuffle((vu8)word, side ? reading->right : reading->left) >> 1);
    }

    vi16 codes = (vi16)((pair ? (vu16)words[side] & 0xff00 : (vu16)words[side] << 8) >> 1);
    vi16 is_alpha = (vi16)vu32_splat(0xffff0000), linear = tsr_linear_from_srgb(codes);

    return pair ? vi16_select(is_alpha, codes, linear) : linear;
}

TSR_ALWAYS_INLINE struct tsr_pairs tsr_mix_narrow_texels(const struct tsr_fixed_reading *reading,
                                                         const struct tsr_fixed_footprint *f)
{
    struct tsr_pairs value = { { { 0 } } };
    int pair_count = tsr_pair_count(reading);
    vu32 words[2][2];

    tsr_load_pairs(f->rows[0], f->offsets, words[0]);
    tsr_load_pairs(f->rows[1], f->offsets, words[1]);
    TSR_UNROLL
    for (int pair = 0; pair < pair_count; pair++) {
        vi16 rows[2];

        TSR_UNROLL
        for (int i = 0; i < 2; i++)
            rows[i] = tsr_mix_fixed(tsr_widen(reading, words[i], 0, pair),
                                    tsr_widen(reading, words[i], 1, pair), f->across);
        value.pair[pair] = tsr_mix_fixed(rows[0], rows[1], f->down);
    }
    return value;
}

/* Texels of eight bytes: a quad of a vector holds two, until the very end */

/* The left and the right texel for lane `i` of every quad, each mixed with the one below it. */
TSR_ALWAYS_INLINE vu64 tsr_mix_columns(const struct tsr_fixed_footprint *f, int i, vi32 down)
{
#define AT(quad, row) (f->rows[row] + (*f->offsets)[4 * (quad) + i])
    const void *const first[] = { TSR_EACH_QUAD(AT, 0) };
    const void *const second[] = { TSR_EACH_QUAD(AT, 1) };
#undef AT

    return (vu64)tsr_mix_fixed((vi16)((vu16)vu8_join_quads(first, 0) >> 1),
                               (vi16)((vu16)vu8_join_quads(second, 0) >> 1), (vi16)down);
}

TSR_ALWAYS_INLINE vf32 tsr_mix_sides(vu64 first, vu64 second, vi32 across)
{
    return (vf32)tsr_mix_fixed((vi16)vu64_zip_low(first, second),
                               (vi16)vu64_zip_high(first, second), (vi16)across);
}

TSR_ALWAYS_INLINE struct tsr_pairs tsr_mix_wide_texels(const struct tsr_fixed_footprint *f)
{
    vi32 across = (vi32)f->across, down = (vi32)f->down;
#define COLUMNS(i) tsr_mix_columns(f, i, TSR_QUAD_SHUFFLE(down, i, i, i, i))
    vf32 low = tsr_mix_sides(COLUMNS(0), COLUMNS(1), TSR_QUAD_SHUFFLE(across, 0, 0, 1, 1));
    vf32 high = tsr_mix_sides(COLUMNS(2), COLUMNS(3), TSR_QUAD_SHUFFLE(across, 2, 2, 3, 3));
#undef COLUMNS

    return (struct tsr_pairs){ { (vi16)TSR_QUAD_SHUFFLE2(low, high, 0, 2, 0, 2),
                                 (vi16)TSR_QUAD_SHUFFLE2(low, high, 1, 3, 1, 3) } };
}

/* Any layout */

TSR_ALWAYS_INLINE struct tsr_pairs tsr_mix_texels(const struct tsr_fixed_reading *reading,
                                                  const struct tsr_fixed_footprint *f)
{
    return reading->layout == TSR_FOUR_WORDS ? tsr_mix_wide_texels(f)
                                             : tsr_mix_narrow_texels(reading, f);
}

/* The weight of the coarser level is negated, because 16 bits hold -1 but not 1. */
TSR_ALWAYS_INLINE struct tsr_pairs tsr_mix_levels(struct tsr_pairs finer, struct tsr_pairs coarser,
                                                  vi32 negative_weight)
{
    vi16 weight = tsr_in_both_halves(negative_weight, 0);

    TSR_UNROLL
    for (int i = 0; i < 2; i++)
        finer.pair[i] += vi16_mulhrs(finer.pair[i] - coarser.pair[i], weight);
    return finer;
}

TSR_ALWAYS_INLINE void tsr_store_pairs(const struct tsr_fixed_reading *reading,
                                       const struct tsr_texel_outputs *outputs, size_t lane,
                                       struct tsr_pairs value)
{
    bool alternates = reading->layout == TSR_FOUR_BYTES || reading->layout == TSR_FOUR_SRGB;
    int channel_count = 2 * tsr_pair_count(reading);

    TSR_UNROLL
    for (int c = 0; c < channel_count; c++) {
        vu32 both = (vu32)value.pair[alternates ? c % 2 : c / 2];
        vu32 bits = (alternates ? c / 2 : c % 2) ? both >> 16 : both & 0xffff;

        if (outputs->channels[c])
            vf32_store(outputs->channels[c]->f + lane, vf32_from_i32((vi32)bits) * reading->scale);
    }
}
