/*
 * What the encoders of ETC2's modes share. A candidate's words are the block's high half and its
 * low one, with bits numbered as in the specification.
 */
#pragma once

#include "formats/encode/line.h"

enum { ETC_DIFFERENTIAL_BIT = 2, ETC_HOLE_INDEX = 2 };

struct etc_problem {
    vu32 holes;      /* the transparent texels */
    vmask has_holes; /* such a block loses the paint of ETC_HOLE_INDEX */
    const struct texels *texels;
    enum tsr_effort effort;
};

/* The four colours that an index chooses among. */
struct paints {
    vf32 colors[4][3];
};

TSR_ALWAYS_INLINE vf32 widen_code(vf32 code, unsigned bits)
{
    return vf32_floor(code * byte_grid(bits, false).scale);
}

TSR_ALWAYS_INLINE vf32 nearest_code(vf32 value, unsigned bits)
{
    return vf32_round(vf32_clamp(value, 0, 255) * byte_grid(bits, false).inverse);
}

TSR_ALWAYS_INLINE void set_paint(struct paints *paints, int index, const vf32 base[3], vf32 offset)
{
    TSR_UNROLL
    for (int c = 0; c < 3; c++)
        paints->colors[index][c] = vf32_clamp(base[c] + offset, 0, 255);
}

/* Returns the error of a set of texels. Adds their indices to `indices`, unless that is NULL. */
#define tsr_etc_apply_paints TSR_FOR_ISA(tsr_etc_apply_paints)
vf32 tsr_etc_apply_paints(vu32 *indices, const struct etc_problem *problem,
                          const struct paints *paints, unsigned set);

/* The modes that ETC2 adds to ETC1, for blocks without holes. */
#define tsr_etc_fit_planar TSR_FOR_ISA(tsr_etc_fit_planar)
#define tsr_etc_fit_t_or_h TSR_FOR_ISA(tsr_etc_fit_t_or_h)
struct short_block tsr_etc_fit_planar(const struct texels *texels);
struct short_block tsr_etc_fit_t_or_h(const struct etc_problem *problem);
