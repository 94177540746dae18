/* The plane filter that works in fixed point. */
#include "drivers/soft/sampler/fixed_point.h"

TSR_ALWAYS_INLINE vi16 weight_of(vi32 position)
{
    return (vi16)((vu16)tsr_in_both_halves(position, 0) >> (TSR_POSITION_BITS - TSR_WEIGHT_BITS));
}

TSR_ALWAYS_INLINE void mix_level(const struct tsr_footprints *footprints,
                                 const struct tsr_fixed_reading *reading, bool is_first,
                                 struct tsr_pairs *mixed)
{
    const int32_t *levels = footprints->probes->level.i;
    int level = footprints->level;

    for (const struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        struct tsr_fixed_footprint footprint = { { f->base, f->base + f->pitch },
                                                 &f->offsets,
                                                 weight_of(f->positions[0]),
                                                 weight_of(f->positions[1]) };
        struct tsr_pairs *so_far = &mixed[f->lane / TSR_LANES];
        struct tsr_pairs value = tsr_mix_texels(reading, &footprint);

        if (!is_first)
            value = tsr_mix_levels(*so_far, value, -tsr_level_weight(levels + f->lane, level));
        so_far->pair[0] = value.pair[0];
        if (tsr_pair_count(reading) == 2)
            so_far->pair[1] = value.pair[1];
    }
}

TSR_ALWAYS_INLINE void filter(struct tsr_footprints *footprints, enum tsr_fixed_layout layout,
                              struct tsr_texel_outputs outputs)
{
    const struct tsr_probes *probes = footprints->probes;
    struct tsr_fixed_reading reading = tsr_fixed_reading(footprints->sampler, layout);
    struct tsr_pairs mixed[TSR_BATCH_VECTORS];
    size_t vectors = probes->width / TSR_LANES;

    tsr_find_footprints(footprints, probes->lowest_level);
    if (footprints->count < vectors)
        memset(mixed, 0, vectors * sizeof *mixed);
    mix_level(footprints, &reading, true, mixed);
    for (int level = probes->lowest_level + 1; level <= probes->highest_level; level++) {
        tsr_find_footprints(footprints, level);
        mix_level(footprints, &reading, false, mixed);
    }
    for (size_t i = 0; i < vectors; i++)
        tsr_store_pairs(&reading, &outputs, i * TSR_LANES, mixed[i]);
}

void tsr_filter_fixed(struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    enum tsr_fixed_layout layout = footprints->sampler->fixed_layout;

    if (layout == TSR_FOUR_BYTES)
        filter(footprints, TSR_FOUR_BYTES, *outputs);
    else if (layout == TSR_FOUR_SRGB)
        filter(footprints, TSR_FOUR_SRGB, *outputs);
    else if (layout == TSR_FOUR_WORDS)
        filter(footprints, TSR_FOUR_WORDS, *outputs);
    else
        filter(footprints, TSR_ONE_PAIR, *outputs);
}
