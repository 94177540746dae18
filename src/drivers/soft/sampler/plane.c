/* Filters a plane by the quickest means that serves it, and mixes in the border colour. */
#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/texel.h"

/* The weight of the texels along one axis, which leaves the rest to the border. */
TSR_ALWAYS_INLINE vf32 share_inside(const struct tsr_soft_sampler *sampler,
                                    const struct tsr_probes *probes, int axis, size_t lane)
{
    enum tsr_wrap wrap = sampler->sampling.wrap[axis];
    float size = (float)sampler->levels[probes->lowest_level].size[axis];
    vf32 position = vf32_load(probes->coord[axis] + lane) * (sampler->is_rectangle ? 1.0f : size);
    vf32 whole = vf32_splat(1.0f);

    if (tsr_plane_wrap(sampler, probes->offset, axis) == wrap)
        return whole;

    vf32 linear = vf32_clamp(vf32_min(position, size - position) + 0.5f,
                             wrap == TSR_WRAP_CLAMP ? 0.5f : 0.0f, 1.0f);
    vmask is_within = ((position >= 0.0f) & (position < size)) | -(wrap == TSR_WRAP_CLAMP);

    return vf32_select(tsr_linear_lanes(probes, lane), linear, (vf32)((vi32)whole & is_within));
}

/*
 * For one level. A footprint that reaches the border has the texels of one held to the edge.
 * Returns the lanes that have the border colour alone, and so are right whatever those texels are.
 */
static tsr_lanes mix_border(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                            const struct tsr_texel_outputs *outputs)
{
    tsr_lanes outside = 0;

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vf32 share =
            share_inside(sampler, probes, 0, lane) * share_inside(sampler, probes, 1, lane);
        vmask is_inside = share == 1.0f;

        if (vmask_all(is_inside))
            continue;
        outside |= tsr_lanes_from_mask(share == 0.0f, lane);
        for (int c = 0; c < 4; c++) {
            vf32 border = (vf32)vu32_splat(sampler->channels[c].border);

            if (!outputs->channels[c])
                continue;
            if (sampler->sampling.compares)
                border = tsr_compare_depth(tsr_comparison_of(sampler),
                                           vf32_load(probes->reference + lane), border);

            float *to = outputs->channels[c]->f + lane;

            vf32_store(to, vf32_select(is_inside, vf32_load(to),
                                       tsr_mix_safely(border, vf32_load(to), share)));
        }
    }
    return outside;
}

static tsr_lanes filter_footprints(const struct tsr_soft_sampler *sampler,
                                   const struct tsr_probes *probes,
                                   const struct tsr_texel_outputs *outputs)
{
    static tsr_plane_fn *const plane_filters[] = {
        [TSR_PLANE_FIXED] = tsr_filter_fixed,
        [TSR_PLANE_VECTORS] = tsr_filter_vectors,
        [TSR_PLANE_CHANNELS] = tsr_filter_channels,
        [TSR_PLANE_NEAREST] = tsr_filter_nearest,
    };
    struct tsr_footprints footprints;

    tsr_wrap_coordinates(sampler, probes, &footprints);
    plane_filters[sampler->plane_filter](&footprints, outputs);
    return probes->active & footprints.unserved;
}

tsr_lanes tsr_filter_plane(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs)
{
    tsr_lanes left = 0;

    if (!sampler->filters_whole_batches || !tsr_filter_whole_batch(sampler, probes, outputs))
        left = filter_footprints(sampler, probes, outputs);
    if (sampler->mixes_border)
        left &= ~mix_border(sampler, probes, outputs);
    return left;
}
