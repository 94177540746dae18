/*
 * The short path for what games do most: a batch without gaps, filtered linearly from one level or
 * two. It gives the same bits as plane_fixed.c, in two loops that have no special cases.
 */
#include "drivers/soft/sampler/addressing.h"
#include "drivers/soft/sampler/fixed_point.h"

/* The footprints in one level. */
struct footprints {
    vi32 offsets[TSR_BATCH_VECTORS];
    vi32 weights[TSR_BATCH_VECTORS]; /* of the second row, and above it of the right texels */
    const uint8_t *rows[2];
};

TSR_ALWAYS_INLINE unsigned count_lanes(tsr_lanes lanes)
{
    return __builtin_popcountll((uint64_t)lanes) + __builtin_popcountll(lanes >> 64);
}

TSR_ALWAYS_INLINE size_t count_vectors(const struct tsr_probes *probes)
{
    return (count_lanes(probes->active) + TSR_LANES - 1) / TSR_LANES;
}

/* Finding */

struct level {
    struct tsr_addressing addressing;
    float scale[2];
    vu16 last_place;
};

TSR_ALWAYS_INLINE struct level describe_level(const struct tsr_soft_sampler *sampler,
                                              struct tsr_brick_reader *reader, int number,
                                              bool is_bricked, bool repeats)
{
    const struct tsr_sampled_level *level = &sampler->levels[number];
    int layer = sampler->first_layer;

    return (struct level){
        is_bricked ? tsr_bricked_addressing(tsr_brick_window_of(reader, level->bricks, layer))
                   : tsr_plain_addressing(sampler, level, layer, repeats),
        { (float)(level->size[0] * TSR_TEXEL), (float)(level->size[1] * TSR_TEXEL) },
        tsr_last_place(level),
    };
}

/* A repeating NaN lands halfway between the last texel and the first, as 1 does. */
TSR_ALWAYS_INLINE vu16 position_along(vf32 coord, bool repeats, float scale)
{
    vf32 position = coord * scale;

    if (!repeats)
        position = vf32_clamp(position, 0.5f * TSR_TEXEL, scale - 0.5f * TSR_TEXEL);
    return (vu16)((vu32)vi32_trunc(position) - TSR_TEXEL / 2);
}

/* Returns the lanes whose offsets are right. */
TSR_ALWAYS_INLINE vmask locate(const struct level *level, const vf32 coord[2], bool is_bricked,
                               bool repeats, struct footprints *restrict found, size_t i)
{
    const vu8 swap = TSR_REPEAT(vu8, 2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13);
    const vi16 is_low = (vi16)vi32_splat(0xffff);
    vu16 u = (vu16)vu8_shuffle((vu8)position_along(coord[0], repeats, level->scale[0]), swap);
    vu16 v = position_along(coord[1], repeats, level->scale[1]);
    vu16 places = vu16_select(is_low, u, v);

    found->weights[i] = (vi32)(vu16_select(is_low, v, u) >> (TSR_POSITION_BITS - TSR_WEIGHT_BITS));
    return tsr_address(&level->addressing, is_bricked,
                       repeats ? vu16_min(places, level->last_place) : places, &found->offsets[i]);
}

TSR_ALWAYS_INLINE bool find_in_levels(const struct tsr_soft_sampler *sampler,
                                      const struct tsr_probes *probes, int count, bool is_bricked,
                                      bool repeats, struct footprints *restrict found)
{
    const float *s = probes->coord[0], *t = probes->coord[1];
    struct level levels[2];
    vmask right = vi32_splat(-1);

    TSR_UNROLL
    for (int n = 0; n < count; n++) {
        levels[n] = describe_level(sampler, probes->brick_reader, probes->lowest_level + n,
                                   is_bricked, repeats);
        found[n].rows[0] = levels[n].addressing.base;
        found[n].rows[1] = levels[n].addressing.base + levels[n].addressing.pitch;
    }
    for (size_t i = 0, vectors = count_vectors(probes); i < vectors; i++) {
        vf32 coord[2] = { vf32_load(s + i * TSR_LANES), vf32_load(t + i * TSR_LANES) };

        if (repeats) {
            coord[0] -= vf32_floor(coord[0]);
            coord[1] -= vf32_floor(coord[1]);
        }
        TSR_UNROLL
        for (int n = 0; n < count; n++)
            right &= locate(&levels[n], coord, is_bricked, repeats, &found[n], i);
    }
    return vmask_all(right);
}

TSR_ALWAYS_INLINE bool find(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                            int count, struct footprints *found)
{
    bool repeats = sampler->sampling.wrap[0] == TSR_WRAP_REPEAT;

    if (sampler->levels[0].bricks)
        return repeats ? find_in_levels(sampler, probes, count, true, true, found)
                       : find_in_levels(sampler, probes, count, true, false, found);
    return repeats ? find_in_levels(sampler, probes, count, false, true, found)
                   : find_in_levels(sampler, probes, count, false, false, found);
}

/* Filtering */

TSR_ALWAYS_INLINE struct tsr_pairs mix_texels(const struct tsr_fixed_reading *reading,
                                              const struct footprints *found, size_t i)
{
    struct tsr_fixed_footprint footprint = { { found->rows[0], found->rows[1] },
                                             &found->offsets[i],
                                             tsr_in_both_halves(found->weights[i], 1),
                                             tsr_in_both_halves(found->weights[i], 0) };

    return tsr_mix_texels(reading, &footprint);
}

TSR_ALWAYS_INLINE void filter(const struct tsr_soft_sampler *sampler,
                              const struct tsr_probes *probes, enum tsr_fixed_layout layout,
                              const struct footprints *restrict found, int count,
                              struct tsr_texel_outputs outputs)
{
    struct tsr_fixed_reading reading = tsr_fixed_reading(sampler, layout);
    int32_t finer = probes->lowest_level * TSR_WEIGHT_ONE;
    size_t vectors = count_vectors(probes);
    struct tsr_pairs first[TSR_BATCH_VECTORS];

    if (count == 1) {
        for (size_t i = 0; i < vectors; i++)
            tsr_store_pairs(&reading, &outputs, i * TSR_LANES, mix_texels(&reading, found, i));
        return;
    }
    for (size_t i = 0; i < vectors; i++)
        first[i] = mix_texels(&reading, &found[0], i);
    for (size_t i = 0; i < vectors; i++)
        tsr_store_pairs(&reading, &outputs, i * TSR_LANES,
                        tsr_mix_levels(first[i], mix_texels(&reading, &found[1], i),
                                       finer - vi32_load(probes->level.i + i * TSR_LANES)));
}

TSR_ALWAYS_INLINE bool filter_levels(const struct tsr_soft_sampler *sampler,
                                     const struct tsr_probes *probes, int count,
                                     const struct tsr_texel_outputs *outputs)
{
    struct footprints found[2];

    if (!find(sampler, probes, count, found))
        return false;
    if (sampler->fixed_layout == TSR_FOUR_BYTES)
        filter(sampler, probes, TSR_FOUR_BYTES, found, count, *outputs);
    else if (sampler->fixed_layout == TSR_FOUR_SRGB)
        filter(sampler, probes, TSR_FOUR_SRGB, found, count, *outputs);
    else if (sampler->fixed_layout == TSR_FOUR_WORDS)
        filter(sampler, probes, TSR_FOUR_WORDS, found, count, *outputs);
    else
        filter(sampler, probes, TSR_ONE_PAIR, found, count, *outputs);
    return true;
}

bool tsr_filter_whole_batch(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                            const struct tsr_texel_outputs *outputs)
{
    bool has_gaps = (probes->active & (probes->active + 1)) != 0;

    if (has_gaps || probes->offset[0] || probes->offset[1] || probes->mixes_filters ||
        !probes->common_linear)
        return false;
    if (probes->highest_level == probes->lowest_level)
        return filter_levels(sampler, probes, 1, outputs);
    return probes->highest_level == probes->lowest_level + 1 &&
           sampler->sampling.mip == TSR_MIP_LINEAR && filter_levels(sampler, probes, 2, outputs);
}
