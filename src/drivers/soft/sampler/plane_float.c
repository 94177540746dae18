/* The plane filters that work in floating point. */
#include <math.h>

#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/texel.h"

TSR_ALWAYS_INLINE vf32 weight_as_float(vi32 weight)
{
    return vf32_from_i32(weight) * (1.0f / TSR_WEIGHT_ONE);
}

TSR_ALWAYS_INLINE vf32 fraction_of(vi32 position)
{
    return vf32_from_i32(position & (TSR_TEXEL - 1)) * (1.0f / TSR_TEXEL);
}

TSR_ALWAYS_INLINE vf32 mix(vf32 a, vf32 b, vf32 weight)
{
    return a + (b - a) * weight;
}

/*
 * A texel without weight lies outside the footprint, and may be any: the first of the next row, for
 * one. Masking it keeps a NaN or an infinity there from the result.
 */
TSR_ALWAYS_INLINE vf32 mix_neighbours(vf32 a, vf32 b, vf32 weight)
{
    return a + (vf32)((vi32)(b - a) & (weight != 0.0f)) * weight;
}

/* Mixes a level's values into the outputs. A lane that has one level gets its value untouched. */
TSR_ALWAYS_INLINE void add_level(const struct tsr_footprints *footprints, size_t lane,
                                 union tsr_register *const *outputs, const vf32 *values, int count,
                                 bool is_first)
{
    vi32 weight = tsr_level_weight(footprints->probes->level.i + lane, footprints->level);
    vmask is_whole = weight == TSR_WEIGHT_ONE, is_unused = weight == 0;
    bool all_mix = !is_first && !vmask_any(is_whole | is_unused);

    TSR_UNROLL
    for (int c = 0; c < count; c++) {
        if (!outputs[c])
            continue;

        vf32 so_far = vf32_load(outputs[c]->f + lane);
        vf32 mixed = is_first ? values[c] : mix(so_far, values[c], weight_as_float(weight));

        if (!is_first && !all_mix)
            mixed = vf32_select(is_whole, values[c], vf32_select(is_unused, so_far, mixed));
        vf32_store(outputs[c]->f + lane, mixed);
    }
}

/* These mixes are wrong for infinite texels and huge differences, which the general filter redoes.
 */
static void give_up_on_extremes(struct tsr_footprints *footprints,
                                const struct tsr_texel_outputs *outputs)
{
    const struct tsr_probes *probes = footprints->probes;

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vmask is_finite = vi32_splat(-1);

        TSR_UNROLL
        for (int c = 0; c < 4; c++) {
            if (outputs->channels[c])
                is_finite &= vf32_abs(vf32_load(outputs->channels[c]->f + lane)) < INFINITY;
        }

        vmask is_extreme = ~is_finite & (vi32_load(probes->level.i + lane) >= 0);

        if (TSR_UNLIKELY(vmask_any(is_extreme)))
            footprints->unserved |= tsr_lanes_from_mask(is_extreme, lane);
    }
}

/* Four halves or floats: each quad of a vector holds one texel, until the very end. */

/* The left and the right texels for lane `i` of every quad. */
TSR_ALWAYS_INLINE vf32 mix_row(const uint8_t *row, const struct tsr_footprint *f, int i,
                               bool is_half, vf32 weight)
{
#define AT(quad, lane) (row + f->offsets[4 * (quad) + (lane)])
    vf32 left, right;

    if (is_half) {
        vf32_load_half_pairs((const uint8_t *[]){ TSR_EACH_QUAD(AT, i) }, &left, &right);
    } else {
        const void *const at[] = { TSR_EACH_QUAD(AT, i) };

        left = (vf32)vu8_join_quads(at, 0);
        right = (vf32)vu8_join_quads(at, 16);
    }
#undef AT
    return mix_neighbours(left, right, weight);
}

TSR_ALWAYS_INLINE vf32 mix_texels(const struct tsr_footprint *f, int i, bool is_half, vf32 across,
                                  vf32 down)
{
    return mix_neighbours(mix_row(f->base, f, i, is_half, across),
                          mix_row(f->base + f->pitch, f, i, is_half, across), down);
}

TSR_ALWAYS_INLINE void mix_vectors(const struct tsr_footprints *footprints,
                                   struct tsr_texel_outputs outputs, bool is_half, bool is_first)
{
    for (const struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        vf32 across = fraction_of(f->positions[0]), down = fraction_of(f->positions[1]);
#define TEXELS(i)                                                                                  \
    mix_texels(f, i, is_half, TSR_QUAD_SHUFFLE(across, i, i, i, i),                                \
               TSR_QUAD_SHUFFLE(down, i, i, i, i))
        vf32 values[4] = { TEXELS(0), TEXELS(1), TEXELS(2), TEXELS(3) };
#undef TEXELS

        vf32_transpose(values);
        add_level(footprints, f->lane, outputs.channels, values, 4, is_first);
    }
}

void tsr_filter_vectors(struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    const struct tsr_probes *probes = footprints->probes;

    for (int level = probes->lowest_level; level <= probes->highest_level; level++) {
        tsr_find_footprints(footprints, level);
        if (footprints->sampler->channels[0].bits == 32)
            mix_vectors(footprints, *outputs, false, level == probes->lowest_level);
        else if (level == probes->lowest_level)
            mix_vectors(footprints, *outputs, true, true);
        else
            mix_vectors(footprints, *outputs, true, false);
    }
    give_up_on_extremes(footprints, outputs);
}

/* Any texel of up to eight bytes, a channel at a time */

/* The words of the four texels. Bits above a small texel are arbitrary. */
struct corner_words {
    vu32 words[4][2];
};

static void load_corners(const struct tsr_footprints *footprints, struct corner_words *corners)
{
    int bytes = footprints->sampler->texel_bytes;

    for (size_t i = 0; i < footprints->count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];

        TSR_UNROLL
        for (int row = 0; row < 2; row++) {
            vu32 *left = corners[i].words[2 * row], *right = corners[i].words[2 * row + 1];

            tsr_load_pairs(f->base + row * f->pitch, &f->offsets, left);
            if (bytes == 8)
                tsr_load_pairs(f->base + row * f->pitch + bytes, &f->offsets, right);
            else
                right[0] = bytes == 4 ? left[1] : left[0] >> 8 * bytes;
        }
    }
}

TSR_ALWAYS_INLINE void mix_channel(const struct tsr_footprints *footprints,
                                   const struct corner_words *corners, enum tsr_decoding decoding,
                                   bool compares, int c, union tsr_register *output)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    const struct tsr_probes *probes = footprints->probes;
    struct tsr_channel channel = sampler->channels[c];
    struct tsr_comparison comparison = tsr_comparison_of(sampler);
    bool is_first = footprints->level == probes->lowest_level;

    for (size_t i = 0, count = footprints->count; i < count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];
        vf32 across = fraction_of(f->positions[0]), v[4];

        TSR_UNROLL
        for (int corner = 0; corner < 4; corner++) {
            v[corner] =
                tsr_decode_unscaled(decoding, channel, corners[i].words[corner][channel.word]);
            if (compares)
                v[corner] = tsr_compare_depth(
                    comparison, vf32_load(probes->reference + f->lane),
                    tsr_is_normalised(decoding) ? v[corner] / channel.maximum : v[corner]);
        }

        vf32 value =
            mix_neighbours(mix_neighbours(v[0], v[1], across), mix_neighbours(v[2], v[3], across),
                           fraction_of(f->positions[1]));

        if (tsr_is_normalised(decoding) && !compares)
            value /= channel.maximum;
        add_level(footprints, f->lane, &output, &value, 1, is_first);
    }
}

/* The common cases get loops of their own. */
static void mix_any_channel(const struct tsr_footprints *footprints,
                            const struct corner_words *corners, int c, union tsr_register *output)
{
    enum tsr_decoding decoding = footprints->sampler->channels[c].decoding;
    bool compares = footprints->sampler->sampling.compares;

    if (decoding == TSR_DECODE_UNORM && compares)
        mix_channel(footprints, corners, TSR_DECODE_UNORM, true, c, output);
    else if (decoding == TSR_DECODE_UNORM)
        mix_channel(footprints, corners, TSR_DECODE_UNORM, false, c, output);
    else if (decoding == TSR_DECODE_SNORM)
        mix_channel(footprints, corners, TSR_DECODE_SNORM, false, c, output);
    else if (decoding == TSR_DECODE_SMALL_FLOAT)
        mix_channel(footprints, corners, TSR_DECODE_SMALL_FLOAT, false, c, output);
    else if (decoding == TSR_DECODE_BITS)
        mix_channel(footprints, corners, TSR_DECODE_BITS, compares, c, output);
    else
        mix_channel(footprints, corners, decoding, false, c, output);
}

void tsr_filter_channels(struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    const struct tsr_probes *probes = footprints->probes;
    struct corner_words corners[TSR_BATCH_VECTORS];

    for (int level = probes->lowest_level; level <= probes->highest_level; level++) {
        tsr_find_footprints(footprints, level);
        load_corners(footprints, corners);
        for (int c = 0; c < 4; c++) {
            if (outputs->channels[c])
                mix_any_channel(footprints, corners, c, outputs->channels[c]);
        }
    }
    if (footprints->sampler->may_be_infinite)
        give_up_on_extremes(footprints, outputs);
}
