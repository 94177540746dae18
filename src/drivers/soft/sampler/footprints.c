#include "drivers/soft/sampler/footprints.h"

#include "drivers/soft/sampler/tile_lookup.h"

#define BELOW_ONE 0x1.fffffep-1f

/* Wrapping */

TSR_ALWAYS_INLINE vf32 fold(enum tsr_wrap wrap, vf32 coord)
{
    switch (wrap) {
    case TSR_WRAP_REPEAT:
        return coord - vf32_floor(coord);
    case TSR_WRAP_MIRROR:
        return vf32_abs(coord - 2.0f * vf32_round(coord * 0.5f));
    case TSR_WRAP_MIRROR_ONCE:
        return vf32_abs(coord);
    default:
        return coord;
    }
}

TSR_ALWAYS_INLINE void fold_all(enum tsr_wrap wrap, const float *coord, float *wrapped,
                                size_t width, float limit)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        vf32_store(wrapped + lane, vf32_clamp(fold(wrap, vf32_load(coord + lane)), 0.0f, limit));
}

static tsr_lanes lanes_outside(const float *coord, const float *wrapped, size_t width)
{
    tsr_lanes outside = 0;

    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        outside |= tsr_lanes_from_mask(vf32_load(coord + lane) != vf32_load(wrapped + lane), lane);
    return outside;
}

void tsr_wrap_coordinates(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_footprints *footprints)
{
    footprints->unserved = 0;
    for (int axis = 0; axis < 2; axis++) {
        enum tsr_wrap wrap = sampler->sampling.wrap[axis];
        const float *coord = probes->coord[axis];
        float *wrapped = footprints->wrapped[axis].f;
        float limit = BELOW_ONE * (sampler->is_rectangle ? sampler->levels[0].size[axis] : 1);

        if (wrap == TSR_WRAP_REPEAT)
            fold_all(TSR_WRAP_REPEAT, coord, wrapped, probes->width, limit);
        else
            fold_all(wrap, coord, wrapped, probes->width, limit);
        /* An offset counts from the coordinate as it was, before any mirror or clamp. */
        if (wrap == TSR_WRAP_BORDER || (probes->offset[axis] && wrap != TSR_WRAP_REPEAT))
            footprints->unserved |= lanes_outside(coord, wrapped, probes->width);

        bool has_fringe = wrap == TSR_WRAP_BORDER || wrap == TSR_WRAP_CLAMP ||
                          sampler->sampling.seamless || probes->offset[axis];

        footprints->wrap[axis] = has_fringe                ? TSR_WRAP_BORDER
                                 : wrap == TSR_WRAP_REPEAT ? TSR_WRAP_REPEAT
                                                           : TSR_WRAP_EDGE;
    }
}

/* Texel positions */

/* Positions are in fixed point, from the centre of the first texel if the filter is linear. */
struct axis {
    enum tsr_wrap wrap;
    float scale;
    int32_t offset, last, period;
};

static struct axis axis_of(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                           const struct tsr_footprints *footprints, int level, int i)
{
    int32_t size = sampler->levels[level].size[i];

    return (struct axis){
        .wrap = footprints->wrap[i],
        .scale = (float)(sampler->is_rectangle ? 1 : size) * TSR_WEIGHT_ONE,
        .offset = probes->offset[i] * TSR_WEIGHT_ONE,
        .last = (size - 1) * TSR_WEIGHT_ONE,
        .period = size * TSR_WEIGHT_ONE,
    };
}

/* Returns the first texel. TSR_WRAP_BORDER stays on the edge, and adds those lanes to `fringe`. */
TSR_ALWAYS_INLINE vi32 locate(struct axis axis, const float *wrapped, vmask is_linear, vi32 *weight,
                              vmask *fringe)
{
    vi32 position = vi32_trunc(vf32_load(wrapped) * axis.scale) - (is_linear & TSR_WEIGHT_ONE / 2);

    if (axis.wrap == TSR_WRAP_REPEAT) {
        position = (vi32)vu32_min((vu32)position, (vu32)(position + axis.period));
    } else if (axis.wrap == TSR_WRAP_EDGE) {
        position = vi32_clamp(position, 0, axis.last);
    } else {
        vi32 moved = (position + axis.offset) & (is_linear | -TSR_WEIGHT_ONE);

        position = vi32_clamp(moved, 0, axis.last);
        *fringe |= position != moved;
    }
    *weight = position & (is_linear & (TSR_WEIGHT_ONE - 1));
    return position >> TSR_WEIGHT_BITS;
}

/* Leaves the texel's column and row in `rows`, until they can become offsets. */
TSR_ALWAYS_INLINE void locate_all(const struct tsr_probes *probes, struct axis across,
                                  struct axis down, int level, struct tsr_footprints *footprints)
{
    struct tsr_footprint *next = footprints->vectors;

    for (size_t lane = 0, width = probes->width; lane < width; lane += TSR_LANES) {
        vi32 weight = vi32_trunc(vf32_load(probes->level.f + lane) * TSR_WEIGHT_ONE) -
                      (level - 1) * TSR_WEIGHT_ONE;
        vmask wanted = (weight > 0) & (weight < 2 * TSR_WEIGHT_ONE), fringe = { 0 };
        vmask is_linear = vi32_load(probes->is_linear.i + lane);

        if (!vmask_any(wanted))
            continue;
        next->lane = lane;
        next->level_weight = vi32_min(weight, vi32_splat(TSR_WEIGHT_ONE)) & wanted;
        next->rows[0] =
            locate(across, footprints->wrapped[0].f + lane, is_linear, &next->weights[0], &fringe);
        next->rows[1] =
            locate(down, footprints->wrapped[1].f + lane, is_linear, &next->weights[1], &fringe);
        if (vmask_any(fringe))
            footprints->unserved |= tsr_lanes_from_mask(fringe & wanted, lane);
        next++;
    }
    footprints->count = next - footprints->vectors;
}

/* Addresses */

TSR_ALWAYS_INLINE vi32 layers_of(const struct tsr_soft_sampler *sampler,
                                 const struct tsr_probes *probes, size_t lane)
{
    return probes->layer ? vi32_load(probes->layer + lane) : vi32_splat(sampler->first_layer);
}

static void address_plain(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_sampled_level level, struct tsr_footprints *footprints)
{
    const uint8_t *base =
        level.texels + (probes->layer ? 0 : (ptrdiff_t)sampler->first_layer * level.layer_pitch);
    int32_t bytes = sampler->texel_bytes;
    int32_t seam_column = footprints->wrap[0] == TSR_WRAP_REPEAT ? level.size[0] - 1 : -1;
    int32_t back_to_start = -level.size[0] * bytes,
            back_to_first = -level.size[1] * level.row_pitch;

    for (struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        vi32 x = f->rows[0], y = f->rows[1];
        vi32 offsets = x * bytes + y * level.row_pitch;
        vmask on_seam = x == seam_column;

        if (probes->layer)
            offsets += vi32_load(probes->layer + f->lane) * level.layer_pitch;
        f->base = base;
        f->rows[0] = offsets;
        f->rows[1] = offsets + level.row_pitch + ((y == level.size[1] - 1) & back_to_first);
        f->has_seam = vmask_any(on_seam);
        if (f->has_seam)
            f->seam = on_seam & back_to_start;
    }
}

static void address_tiled(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_tile_table *table, struct tsr_footprints *footprints)
{
    struct tsr_tile_finder finder = tsr_tile_finder(probes->tile_reader, table);

    for (struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        struct tsr_texel_addresses at = tsr_tile_finder_look_up(
            &finder, f->rows[0], f->rows[1], layers_of(sampler, probes, f->lane),
            vmask_bits(f->level_weight > 0), f->lane);

        f->base = at.base;
        f->rows[0] = at.offsets;
        f->rows[1] = at.offsets + at.pitch;
        f->has_seam = false;
    }
}

void tsr_find_footprints(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                         int level, struct tsr_footprints *footprints)
{
    struct axis across = axis_of(sampler, probes, footprints, level, 0);
    struct axis down = axis_of(sampler, probes, footprints, level, 1);

    /* The first two branches are the same as the third, but let the compiler drop tests. */
    if (across.wrap == TSR_WRAP_REPEAT && down.wrap == TSR_WRAP_REPEAT) {
        across.wrap = down.wrap = TSR_WRAP_REPEAT;
        locate_all(probes, across, down, level, footprints);
    } else if (across.wrap == TSR_WRAP_EDGE && down.wrap == TSR_WRAP_EDGE) {
        across.wrap = down.wrap = TSR_WRAP_EDGE;
        locate_all(probes, across, down, level, footprints);
    } else {
        locate_all(probes, across, down, level, footprints);
    }
    if (sampler->levels[level].tiles)
        address_tiled(sampler, probes, sampler->levels[level].tiles, footprints);
    else
        address_plain(sampler, probes, sampler->levels[level], footprints);
}
