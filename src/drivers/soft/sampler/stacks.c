/*
 * Filters planes one by one and mixes the results: the slices of a 3D texture, and levels that
 * differ in their slices or in their share of the border.
 */
#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/texel.h"

/* Slices */

static void find_slices(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                        union tsr_register slices[2], union tsr_register *weights)
{
    bool repeats = sampler->sampling.wrap[2] == TSR_WRAP_REPEAT;
    int32_t depth = sampler->levels[probes->lowest_level].size[2];

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vmask is_linear = tsr_linear_lanes(probes, lane);
        vf32 coord = vf32_load(probes->coord[2] + lane);
        vf32 inside = vf32_clamp(repeats ? coord - vf32_floor(coord) : coord, 0.0f, TSR_BELOW_ONE);
        vf32 position = inside * (float)depth - (vf32)(is_linear & (vi32)vf32_splat(0.5f));
        vf32 first = vf32_floor(position);
        vi32 slice = vi32_trunc(first);

        vi32_store(slices[0].i + lane,
                   vi32_select(slice < 0, vi32_splat(repeats ? depth - 1 : 0), slice));
        vi32_store(slices[1].i + lane,
                   vi32_select(slice == depth - 1, vi32_splat(repeats ? 0 : depth - 1), slice + 1));
        vi32_store(weights->i + lane, is_linear & (vi32)(position - first));
    }
}

/* A weight of 0 or 1 leaves the bits of one side as they are. */
static void mix_outputs(const struct tsr_texel_outputs *first, const union tsr_register second[4],
                        const union tsr_register *weights, size_t width)
{
    for (int c = 0; c < 4; c++) {
        union tsr_register *to = first->channels[c];

        for (size_t lane = 0; to && lane < width; lane += TSR_LANES) {
            vf32 weight = vf32_load(weights->f + lane), other = vf32_load(second[c].f + lane);

            vf32_store(to->f + lane,
                       vf32_select(weight == 1.0f, other,
                                   tsr_mix_safely(vf32_load(to->f + lane), other, weight)));
        }
    }
}

static tsr_lanes lanes_with_weight(const union tsr_register *weights, size_t width)
{
    tsr_lanes lanes = 0;

    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        lanes |= tsr_lanes_from_mask(vf32_load(weights->f + lane) != 0.0f, lane);
    return lanes;
}

static tsr_lanes filter_slices(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                               const struct tsr_texel_outputs *outputs)
{
    union tsr_register slices[2], weights, second[4];
    struct tsr_texel_outputs second_outputs = tsr_same_channels_in(outputs, second, probes->width);

    find_slices(sampler, probes, slices, &weights);
    probes->layer = slices[0].i;

    tsr_lanes left = tsr_filter_plane(sampler, probes, outputs);

    if (probes->common_linear) {
        probes->layer = slices[1].i;

        tsr_lanes unserved = tsr_filter_plane(sampler, probes, &second_outputs);

        if (unserved)
            left |= unserved & lanes_with_weight(&weights, probes->width);
        mix_outputs(outputs, second, &weights, probes->width);
    }
    probes->layer = NULL;
    return left;
}

/* Levels */

/* Leaves only the lanes that need a level, and gives its weight against the finer ones. */
static void narrow_to_level(struct tsr_probes *probes, const union tsr_register *levels, int level,
                            union tsr_register *weights)
{
    probes->active = 0;
    probes->lowest_level = probes->highest_level = level;
    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vmask is_needed = tsr_needs_level(levels->i + lane, level);

        vi32_store(probes->level.i + lane,
                   vi32_select(is_needed, vi32_splat(level * TSR_WEIGHT_ONE),
                               vi32_splat(TSR_INACTIVE_LEVEL)));
        vf32_store(weights->f + lane,
                   vf32_from_i32(tsr_level_weight(levels->i + lane, level) & is_needed) *
                       (1.0f / TSR_WEIGHT_ONE));
        probes->active |= tsr_lanes_from_mask(is_needed, lane);
    }
}

static tsr_lanes filter_level(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                              const struct tsr_texel_outputs *outputs)
{
    return sampler->dimensions == 3 ? filter_slices(sampler, probes, outputs)
                                    : tsr_filter_plane(sampler, probes, outputs);
}

tsr_lanes tsr_filter_stack(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs)
{
    int lowest = probes->lowest_level, highest = probes->highest_level;

    if (lowest == highest)
        return filter_level(sampler, probes, outputs);

    union tsr_register levels = probes->level, weights, coarser[4];
    struct tsr_texel_outputs coarser_outputs =
        tsr_same_channels_in(outputs, coarser, probes->width);
    tsr_lanes active = probes->active, left = 0;

    for (int level = lowest; level <= highest; level++) {
        narrow_to_level(probes, &levels, level, &weights);
        if (!probes->active)
            continue;
        left |= filter_level(sampler, probes, level == lowest ? outputs : &coarser_outputs);
        if (level != lowest)
            mix_outputs(outputs, coarser, &weights, probes->width);
    }
    probes->level = levels;
    probes->active = active;
    probes->lowest_level = lowest;
    probes->highest_level = highest;
    return left;
}
