/* The 2x2 texels that each lane of a batch reads from one level of a plane. */
#pragma once

#include "drivers/soft/sampler/stages.h"

enum { TSR_WEIGHT_BITS = 15, TSR_WEIGHT_ONE = 1 << TSR_WEIGHT_BITS };

/* For one vector of lanes. A texel's right neighbour follows it in memory, but for a seam. */
struct tsr_footprint {
    vi32 rows[2];      /* the offsets of the two left texels */
    vi32 weights[2];   /* of the right texels, and of the second row */
    vi32 level_weight; /* to mix with what lower levels gave; 0 if the lane has no use for this */
    vi32 seam;         /* what takes the right neighbour to the start of its row */
    const uint8_t *base;
    uint32_t lane;
    bool has_seam;
};

struct tsr_footprints {
    struct tsr_footprint vectors[TSR_BATCH_VECTORS]; /* only those that need the level */
    size_t count;
    tsr_lanes unserved;              /* lanes that reach a border, or another face */
    union tsr_register wrapped[2]; /* the coordinates, within the texture */
    enum tsr_wrap wrap[2];           /* what is left to do for each level */
};

#define tsr_wrap_coordinates TSR_AT_LEVEL(tsr_wrap_coordinates)
#define tsr_find_footprints TSR_AT_LEVEL(tsr_find_footprints)

/* Does the part that is the same for every level. */
void tsr_wrap_coordinates(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                          struct tsr_footprints *footprints);

void tsr_find_footprints(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                         int level, struct tsr_footprints *footprints);
