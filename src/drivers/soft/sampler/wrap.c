/* Brings a batch's coordinates into the texture. */
#include "drivers/soft/sampler/footprints.h"

/* Gives a number from 0 to `limit`, for a NaN too. */
TSR_ALWAYS_INLINE vf32 fold(enum tsr_wrap wrap, vf32 coord, float limit)
{
    if (wrap == TSR_WRAP_REPEAT)
        coord -= vf32_floor(coord);
    else if (wrap == TSR_WRAP_MIRROR)
        coord = vf32_abs(coord - 2.0f * vf32_round(coord * 0.5f));
    else if (wrap == TSR_WRAP_MIRROR_ONCE)
        coord = vf32_abs(coord);
    else
        coord = vf32_max(coord, vf32_splat(0.0f));
    return vf32_min(coord, vf32_splat(limit));
}

static unsigned first_lane_of(tsr_lanes lanes)
{
    return (uint64_t)lanes ? __builtin_ctzll(lanes) : 64 + __builtin_ctzll(lanes >> 64);
}

/* Inactive lanes copy an active one, so that they want no other bricks. */
TSR_ALWAYS_INLINE void fold_axis(struct tsr_footprints *footprints, int axis, enum tsr_wrap wrap,
                                 bool all_active, float limit)
{
    const float *coord = footprints->probes->coord[axis];
    tsr_lanes active = footprints->probes->active;
    vf32 stand_in = vf32_splat(all_active ? 0.0f : coord[first_lane_of(active)]);

    for (size_t group = 0, width = footprints->probes->width; group < width;
         group += TSR_MAX_LANES) {
        TSR_UNROLL
        for (size_t i = 0; i < TSR_MAX_LANES; i += TSR_LANES) {
            vf32 v = vf32_load(coord + group + i);

            if (!all_active)
                v = vf32_select(tsr_lanes_mask(active, group + i), v, stand_in);
            vf32_store(footprints->wrapped[axis].f + group + i, fold(wrap, v, limit));
        }
    }
}

static tsr_lanes lanes_moved(const struct tsr_footprints *footprints, int axis)
{
    tsr_lanes moved = 0;

    for (size_t lane = 0; lane < footprints->probes->width; lane += TSR_LANES)
        moved |= tsr_lanes_from_mask(vf32_load(footprints->probes->coord[axis] + lane) !=
                                         vf32_load(footprints->wrapped[axis].f + lane),
                                     lane);
    return moved;
}

TSR_ALWAYS_INLINE void wrap_axis(struct tsr_footprints *footprints, int axis, bool all_active)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    enum tsr_wrap wrap = tsr_plane_wrap(sampler, footprints->probes->offset, axis);
    bool has_offset = footprints->probes->offset[axis] != 0;
    /* A coordinate that repeats to 1 still finds the last texel, unless an offset moves it. */
    float limit = (wrap == TSR_WRAP_REPEAT && !has_offset ? 1.0f : TSR_BELOW_ONE) *
                  (float)(sampler->is_rectangle ? sampler->levels[0].size[axis] : 1);

    /* The common cases get loops of their own. */
    if (all_active && wrap == TSR_WRAP_REPEAT)
        fold_axis(footprints, axis, TSR_WRAP_REPEAT, true, limit);
    else if (all_active && wrap == TSR_WRAP_EDGE)
        fold_axis(footprints, axis, TSR_WRAP_EDGE, true, limit);
    else
        fold_axis(footprints, axis, wrap, all_active, limit);
    /* An offset counts from the coordinate as it was, before any mirror or clamp. */
    if (wrap == TSR_WRAP_BORDER || (has_offset && wrap != TSR_WRAP_REPEAT))
        footprints->unserved |= lanes_moved(footprints, axis);
    if (tsr_reaches_border(wrap) || sampler->sampling.seamless || has_offset)
        footprints->wrap[axis] = TSR_WRAP_BORDER;
    else
        footprints->wrap[axis] = wrap == TSR_WRAP_REPEAT ? TSR_WRAP_REPEAT : TSR_WRAP_EDGE;
}

static int32_t find_common_layer(const struct tsr_probes *probes)
{
    int32_t layer = probes->layer[first_lane_of(probes->active)];

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        if (vmask_bits(vi32_load(probes->layer + lane) != layer) &
            tsr_lanes_bits(probes->active, lane))
            return -1;
    }
    return layer;
}

void tsr_wrap_coordinates(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_footprints *footprints)
{
    bool all_active = probes->active == tsr_lanes_first(probes->width);

    footprints->sampler = sampler;
    footprints->probes = probes;
    footprints->unserved = 0;
    footprints->common_layer = probes->layer ? find_common_layer(probes) : sampler->first_layer;
    wrap_axis(footprints, 0, all_active);
    wrap_axis(footprints, 1, all_active);
}
