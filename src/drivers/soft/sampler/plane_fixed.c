/* Filters normalised channels of 8 to 16 bits in 16-bit fixed point, two to each 32-bit lane. */
#include "drivers/soft/sampler/footprints.h"

enum layout {
    FOUR_BYTES, /* channels 0 and 2 are one pair, 1 and 3 the other */
    FOUR_SRGB,
    FOUR_WORDS, /* channels 0 and 1 are one pair, 2 and 3 the other */
    ONE_PAIR,   /* one or two channels */
};

/* The scales leave room for the sign of a difference. */
enum { FOUR_BYTES_SCALE = 64, WHOLE_BYTE = 255 << 7, WHOLE_WORD = INT16_MAX };

struct pairs {
    vi16 pair[2];
};

/* How ONE_PAIR spreads the two words at an offset to a left and a right texel. */
struct spreading {
    vu8 left, right;
    bool right_has_own_word;
};

static struct spreading spreading_for(const struct tsr_soft_sampler *sampler)
{
    /* Bytes of the word for each of the pair's, by texel size and channel size; 128 gives 0. */
    static const uint32_t lefts[5][2] = {
        [1] = { 0x80800080 }, [2] = { 0x01800080, 0x80800100 }, [4] = { 0, 0x03020100 }
    };
    uint32_t bytes = sampler->texel_bytes, left = lefts[bytes][sampler->channels[0].bits / 16];
    vu32 words = TSR_REPEAT(vu32, 0, 4, 8, 12) * 0x01010101;

    return (struct spreading){ (vu8)(words + left), (vu8)(words + left + bytes % 4 * 0x01010101),
                               bytes == 4 };
}

/*
 * From a code times 128 to linear light on the same scale. The polynomial is off by at most 4,
 * which is less than a tenth of the step between any two codes, and is exact at the top.
 */
TSR_ALWAYS_INLINE vi16 linear_from_srgb(vi16 code)
{
    static const int16_t coefficients[] = { -8917, 20998, 17431, 1031, 31 };
    vi16 curve = vi16_splat(2357);

    TSR_UNROLL
    for (size_t i = 0; i < TSR_COUNT(coefficients); i++)
        curve = vi16_mulhrs(curve, code) + coefficients[i];
    return vi16_select(code > 10 << 7, curve, vi16_mulhrs(code, vi16_splat(2536)));
}

TSR_ALWAYS_INLINE vi16 widen(enum layout layout, const struct spreading *spreading,
                             const vu32 words[2], int side, int pair)
{
    if (layout == FOUR_BYTES)
        return vu8_madd((vu8)words[side], (vi8)vu16_splat(FOUR_BYTES_SCALE << 8 * pair));
    if (layout == ONE_PAIR) {
        vu32 word = side && spreading->right_has_own_word ? words[1] : words[0];

        return (vi16)((vu16)vu8_shuffle((vu8)word, side ? spreading->right : spreading->left) >> 1);
    }

    vi16 codes = (vi16)((pair ? (vu16)words[side] & 0xff00 : (vu16)words[side] << 8) >> 1);
    vi16 is_alpha = (vi16)vu32_splat(pair ? 0xffff0000 : 0);

    return pair ? vi16_select(is_alpha, codes, linear_from_srgb(codes)) : linear_from_srgb(codes);
}

TSR_ALWAYS_INLINE vi16 in_both_halves(vi32 v)
{
    return (vi16)vu8_shuffle((vu8)v,
                             TSR_REPEAT(vu8, 0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
}

TSR_ALWAYS_INLINE vi16 weight_of(vi32 position)
{
    return (vi16)((vu16)in_both_halves(position) >> (TSR_POSITION_BITS - TSR_WEIGHT_BITS));
}

TSR_ALWAYS_INLINE vi16 mix(vi16 a, vi16 b, vi16 weight)
{
    return a + vi16_mulhrs(b - a, weight);
}

TSR_ALWAYS_INLINE struct pairs mix_narrow_texels(const struct tsr_footprint *f, enum layout layout,
                                                 const struct spreading *spreading)
{
    vi16 across = weight_of(f->positions[0]), down = weight_of(f->positions[1]);
    struct pairs value = { { { 0 } } };
    int pair_count = layout == ONE_PAIR ? 1 : 2;
    vu32 rows[2][2];

    tsr_load_pairs(f->base, &f->offsets, rows[0]);
    tsr_load_pairs(f->base + f->pitch, &f->offsets, rows[1]);
    TSR_UNROLL
    for (int pair = 0; pair < pair_count; pair++)
        value.pair[pair] = mix(mix(widen(layout, spreading, rows[0], 0, pair),
                                   widen(layout, spreading, rows[0], 1, pair), across),
                               mix(widen(layout, spreading, rows[1], 0, pair),
                                   widen(layout, spreading, rows[1], 1, pair), across),
                               down);
    return value;
}

/* The left and the right texel for lane `i` of every quad, each mixed with the one below it. */
TSR_ALWAYS_INLINE vu64 mix_columns(const struct tsr_footprint *f, int i, vi32 down)
{
#define AT(quad, lane) (f->base + f->offsets[4 * (quad) + (lane)])
    const void *const at[] = { TSR_EACH_QUAD(AT, i) };
#undef AT

    return (vu64)mix((vi16)((vu16)vu8_join_quads(at, 0) >> 1),
                     (vi16)((vu16)vu8_join_quads(at, f->pitch) >> 1), (vi16)down);
}

TSR_ALWAYS_INLINE vf32 mix_sides(vu64 first, vu64 second, vi32 across)
{
    return (vf32)mix((vi16)vu64_zip_low(first, second), (vi16)vu64_zip_high(first, second),
                     (vi16)across);
}

TSR_ALWAYS_INLINE struct pairs mix_wide_texels(const struct tsr_footprint *f)
{
    vi32 across = (vi32)weight_of(f->positions[0]), down = (vi32)weight_of(f->positions[1]);
#define COLUMNS(i) mix_columns(f, i, TSR_QUAD_SHUFFLE(down, i, i, i, i))
    vf32 low = mix_sides(COLUMNS(0), COLUMNS(1), TSR_QUAD_SHUFFLE(across, 0, 0, 1, 1));
    vf32 high = mix_sides(COLUMNS(2), COLUMNS(3), TSR_QUAD_SHUFFLE(across, 2, 2, 3, 3));
#undef COLUMNS

    return (struct pairs){ { (vi16)TSR_QUAD_SHUFFLE2(low, high, 0, 2, 0, 2),
                             (vi16)TSR_QUAD_SHUFFLE2(low, high, 1, 3, 1, 3) } };
}

TSR_ALWAYS_INLINE void mix_level(const struct tsr_footprints *footprints, enum layout layout,
                                 struct spreading spreading, bool is_first, struct pairs *mixed)
{
    const int32_t *levels = footprints->probes->level.i;
    int32_t finer = (footprints->level - 1) * TSR_WEIGHT_ONE;
    int pair_count = layout == ONE_PAIR ? 1 : 2;

    for (const struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        vi16 *so_far = mixed[f->lane / TSR_LANES].pair;
        /* Negated, because 16 bits hold -1 but not 1. */
        vi16 negative_weight =
            in_both_halves(vi32_clamp(finer - vi32_load(levels + f->lane), -TSR_WEIGHT_ONE, 0));
        struct pairs value =
            layout == FOUR_WORDS ? mix_wide_texels(f) : mix_narrow_texels(f, layout, &spreading);

        TSR_UNROLL
        for (int i = 0; i < pair_count; i++)
            so_far[i] = is_first
                            ? value.pair[i]
                            : so_far[i] + vi16_mulhrs(so_far[i] - value.pair[i], negative_weight);
    }
}

TSR_ALWAYS_INLINE void mix_levels(struct tsr_footprints *footprints, enum layout layout,
                                  struct pairs *mixed)
{
    const struct tsr_probes *probes = footprints->probes;
    struct spreading spreading = { .right_has_own_word = false };

    if (layout == ONE_PAIR)
        spreading = spreading_for(footprints->sampler);
    tsr_find_footprints(footprints, probes->lowest_level);
    if (footprints->count < probes->width / TSR_LANES)
        memset(mixed, 0, probes->width / TSR_LANES * sizeof *mixed);
    mix_level(footprints, layout, spreading, true, mixed);
    for (int level = probes->lowest_level + 1; level <= probes->highest_level; level++) {
        tsr_find_footprints(footprints, level);
        mix_level(footprints, layout, spreading, false, mixed);
    }
}

TSR_ALWAYS_INLINE void write_channel(union tsr_register *output, const struct pairs *mixed,
                                     int pair, int half, float scale, size_t width)
{
    for (size_t group = 0; output && group < width; group += TSR_MAX_LANES) {
        TSR_UNROLL
        for (size_t i = 0; i < TSR_MAX_LANES; i += TSR_LANES) {
            vu32 both = (vu32)mixed[group / TSR_LANES + i / TSR_LANES].pair[pair];

            vf32_store(output->f + group + i,
                       vf32_from_i32((vi32)(half ? both >> 16 : both & 0xffff)) * scale);
        }
    }
}

void tsr_filter_fixed(struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    struct pairs mixed[TSR_BATCH_VECTORS];
    size_t width = footprints->probes->width;
    float scale = sampler->channels[0].bits == 8 ? 1.0f / WHOLE_BYTE : 1.0f / WHOLE_WORD;

    if (sampler->channel_count <= 2) {
        mix_levels(footprints, ONE_PAIR, mixed);
        write_channel(outputs->channels[0], mixed, 0, 0, scale, width);
        write_channel(outputs->channels[1], mixed, 0, 1, scale, width);
        return;
    }
    if (sampler->channels[0].decoding == TSR_DECODE_FRACTION) {
        mix_levels(footprints, FOUR_WORDS, mixed);
        TSR_UNROLL
        for (int c = 0; c < 4; c++)
            write_channel(outputs->channels[c], mixed, c / 2, c % 2, scale, width);
        return;
    }
    if (sampler->channels[0].decoding == TSR_DECODE_SRGB) {
        mix_levels(footprints, FOUR_SRGB, mixed);
    } else {
        mix_levels(footprints, FOUR_BYTES, mixed);
        scale = 1.0f / (255 * FOUR_BYTES_SCALE);
    }
    TSR_UNROLL
    for (int c = 0; c < 4; c++)
        write_channel(outputs->channels[c], mixed, c % 2, c / 2, scale, width);
}
