/* Registers and sets of lanes, as the vectors of one ISA see them. */
#pragma once

#include "drivers/soft/batch/batch.h"
#include "util/simd/vector.h"

enum { TSR_BATCH_VECTORS = TSR_BATCH_LANES / TSR_LANES, TSR_ALL_LANE_BITS = (1 << TSR_LANES) - 1 };

/* The part of a set that falls in the vector which starts at `lane`. */
TSR_ALWAYS_INLINE unsigned tsr_lanes_bits(tsr_lanes lanes, size_t lane)
{
    uint64_t half = lane < 64 ? (uint64_t)lanes : (uint64_t)(lanes >> 64);

    return half >> lane % 64 & TSR_ALL_LANE_BITS;
}

TSR_ALWAYS_INLINE vmask tsr_lanes_mask(tsr_lanes lanes, size_t lane)
{
    return vmask_from_bits(tsr_lanes_bits(lanes, lane));
}

TSR_ALWAYS_INLINE tsr_lanes tsr_lanes_from_mask(vmask mask, size_t lane)
{
    return (tsr_lanes)vmask_bits(mask) << lane;
}

/* The differences within each quad's rows, and within its columns. */
TSR_ALWAYS_INLINE vf32 tsr_quad_ddx(vf32 v)
{
    return TSR_QUAD_SHUFFLE(v, 1, 1, 3, 3) - TSR_QUAD_SHUFFLE(v, 0, 0, 2, 2);
}

TSR_ALWAYS_INLINE vf32 tsr_quad_ddy(vf32 v)
{
    return TSR_QUAD_SHUFFLE(v, 2, 3, 2, 3) - TSR_QUAD_SHUFFLE(v, 0, 1, 0, 1);
}

TSR_ALWAYS_INLINE void tsr_register_fill(union tsr_register *to, uint32_t bits, size_t width)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        vu32_store(to->u + lane, vu32_splat(bits));
}

TSR_ALWAYS_INLINE void tsr_register_copy(union tsr_register *to, const union tsr_register *from,
                                         size_t width)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        vu32_store(to->u + lane, vu32_load(from->u + lane));
}
