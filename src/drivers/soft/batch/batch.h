/*
 * Shaders run on a batch of invocations at once, one to a lane. Fragments come as 2x2 quads in four
 * consecutive lanes: (x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1).
 */
#pragma once

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>

enum { TSR_BATCH_LANES = 128 };

/* One 32-bit value for each lane. */
union tsr_register {
    alignas(64) float f[TSR_BATCH_LANES];
    int32_t i[TSR_BATCH_LANES];
    uint32_t u[TSR_BATCH_LANES];
};

/* A set of lanes: lane i is bit i. */
__extension__ typedef unsigned __int128 tsr_lanes;

static inline tsr_lanes tsr_lanes_first(unsigned count)
{
    return count < TSR_BATCH_LANES ? ((tsr_lanes)1 << count) - 1 : ~(tsr_lanes)0;
}

/* These two need a set that is not empty. */
static inline unsigned tsr_lanes_lowest(tsr_lanes lanes)
{
    uint64_t low = (uint64_t)lanes;

    return low ? __builtin_ctzll(low) : 64 + __builtin_ctzll(lanes >> 64);
}

static inline unsigned tsr_lanes_highest(tsr_lanes lanes)
{
    uint64_t high = lanes >> 64;

    return high ? 127 - __builtin_clzll(high) : 63 - __builtin_clzll((uint64_t)lanes);
}

/* Every lane of the quads that have a lane in the set. */
static inline tsr_lanes tsr_lanes_whole_quads(tsr_lanes lanes)
{
    const tsr_lanes first_of_quad = ~(tsr_lanes)0 / 15;

    lanes |= lanes >> 1;
    lanes = (lanes | lanes >> 2) & first_of_quad;
    lanes |= lanes << 1;
    return lanes | lanes << 2;
}
