/*
 * The 2x2 texels that each lane of a batch reads from one level of a plane.
 *
 * The fast filters go through the levels from fine to coarse and mix each into the lanes that need
 * it, so all that depends on the level is the same in every lane.
 */
#pragma once

#include "drivers/soft/sampler/stages.h"

/* Its product with any size is less than that size. */
#define TSR_BELOW_ONE 0x1.fffffep-1f

enum { TSR_POSITION_BITS = 16, TSR_TEXEL = 1 << TSR_POSITION_BITS };

/* For one vector of lanes. A texel's right neighbour follows it, and the next row is `pitch` on. */
struct tsr_footprint {
    vi32 offsets;
    vi32 positions[2]; /* their fractions weigh the right texels, and the second row */
    const uint8_t *base;
    int32_t pitch;
    uint32_t lane;
};

struct tsr_footprints {
    const struct tsr_soft_sampler *sampler;
    const struct tsr_probes *probes;

    /* For every level. */
    union tsr_register wrapped[2]; /* the coordinates, within the texture */
    enum tsr_wrap wrap[2];         /* what is left to do: REPEAT, EDGE, or BORDER to give up */
    int32_t common_layer;          /* or -1 */
    tsr_lanes unserved;            /* lanes that reach a border, or another face */

    int level;
    tsr_lanes fringe; /* those that do so in this level */
    size_t count;
    struct tsr_footprint vectors[TSR_BATCH_VECTORS]; /* at least those that need the level */
};

#define tsr_wrap_coordinates TSR_FOR_ISA(tsr_wrap_coordinates)
#define tsr_find_footprints TSR_FOR_ISA(tsr_find_footprints)
#define tsr_join_faces TSR_FOR_ISA(tsr_join_faces)
#define tsr_filter_fixed TSR_FOR_ISA(tsr_filter_fixed)
#define tsr_filter_vectors TSR_FOR_ISA(tsr_filter_vectors)
#define tsr_filter_channels TSR_FOR_ISA(tsr_filter_channels)
#define tsr_filter_nearest TSR_FOR_ISA(tsr_filter_nearest)

/* Does the part that is the same for every level. */
void tsr_wrap_coordinates(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_footprints *footprints);
void tsr_find_footprints(struct tsr_footprints *footprints, int number);

/* Redoes a vector for a seamless cube. Returns the lanes at a corner, which it cannot serve. */
vmask tsr_join_faces(const struct tsr_footprints *footprints, struct tsr_footprint *f);

/* One for each enum tsr_plane_filter. They find the footprints themselves. */
typedef void tsr_plane_fn(struct tsr_footprints *footprints,
                          const struct tsr_texel_outputs *outputs);
tsr_plane_fn tsr_filter_fixed, tsr_filter_vectors, tsr_filter_channels, tsr_filter_nearest;

TSR_ALWAYS_INLINE vmask tsr_needs_level(const int32_t *levels, int level)
{
    return vi32_abs(vi32_load(levels) - level * TSR_WEIGHT_ONE) < TSR_WEIGHT_ONE;
}

/* How much a level counts against what the finer ones gave: in full for a lane's first. */
TSR_ALWAYS_INLINE vi32 tsr_level_weight(const int32_t *levels, int level)
{
    return vi32_clamp(vi32_load(levels) - (level - 1) * TSR_WEIGHT_ONE, 0, TSR_WEIGHT_ONE);
}

TSR_ALWAYS_INLINE uint64_t tsr_load_pair(const uint8_t *at)
{
    uint64_t pair;

    memcpy(&pair, at, sizeof pair);
    return pair;
}

/* The two words at each offset, by one load for each lane, which beats two gathers on most CPUs. */
TSR_ALWAYS_INLINE void tsr_load_pairs(const uint8_t *base, const vi32 *offsets, vu32 words[2])
{
#define PAIRS(quad, lane)                                                                          \
    tsr_load_pair(base + (*offsets)[4 * (quad) + (lane)]),                                         \
        tsr_load_pair(base + (*offsets)[4 * (quad) + (lane) + 1])

    vf32 low = (vf32)(vu64){ TSR_EACH_QUAD(PAIRS, 0) };
    vf32 high = (vf32)(vu64){ TSR_EACH_QUAD(PAIRS, 2) };

    words[0] = (vu32)TSR_QUAD_SHUFFLE2(low, high, 0, 2, 0, 2);
    words[1] = (vu32)TSR_QUAD_SHUFFLE2(low, high, 1, 3, 1, 3);
#undef PAIRS
}
