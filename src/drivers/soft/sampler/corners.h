/* The texels around a coordinate, exactly as GL picks them under any wrap mode. */
#pragma once

#include "drivers/soft/sampler/stages.h"

/* One vector's work on one level. */
struct tsr_vector_lookup {
    const struct tsr_soft_sampler *sampler;
    const struct tsr_probes *probes;
    unsigned channels; /* a bit for each stored channel that is wanted */
    const struct tsr_sampled_level *level;
    size_t lane;
    vmask wanted;
};

/* The two texels that a coordinate lies between. */
struct tsr_span {
    vi32 index[2];
    vmask is_outside[2]; /* the border colour, or another face, stands in */
    vf32 weight;         /* of the second */
};

#define tsr_span_along TSR_FOR_ISA(tsr_span_along)
#define tsr_read_corner TSR_FOR_ISA(tsr_read_corner)
#define tsr_fill_corners TSR_FOR_ISA(tsr_fill_corners)

/* `offset` counts texels. */
void tsr_span_along(const struct tsr_vector_lookup *lookup, int axis, const vf32 *offset,
                    struct tsr_span *span);
/* Bit i of `corner` picks the texel along axis i. Depth is compared, if the sampler says so. */
void tsr_read_corner(const struct tsr_vector_lookup *lookup, const struct tsr_span spans[3],
                     int corner, vf32 values[4]);
/* No texel lies beyond a seamless cube's corner: the mean of the three that meet there stands in.
 */
void tsr_fill_corners(const struct tsr_span spans[2], vf32 corners[4][4]);

/* Brings the coordinate near the texture, without changing the texels that it picks. */
TSR_ALWAYS_INLINE vf32 tsr_texel_position(const struct tsr_vector_lookup *lookup, int axis,
                                          vf32 offset)
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    float size = (float)lookup->level->size[axis], reach = 2.0f * size - TSR_MIN_TEXEL_OFFSET;
    vf32 coord = vf32_load(lookup->probes->coord[axis] + lookup->lane);
    enum tsr_wrap wrap = sampler->sampling.wrap[axis];

    if (wrap == TSR_WRAP_REPEAT || wrap == TSR_WRAP_MIRROR)
        coord -= sampler->is_rectangle ? 2.0f * size * vf32_trunc(coord / (2.0f * size))
                                       : 2.0f * vf32_trunc(coord * 0.5f);

    vf32 position = (sampler->is_rectangle ? coord : coord * size) + offset;

    if (wrap == TSR_WRAP_CLAMP || sampler->sampling.seamless)
        return vf32_clamp(position, 0.0f, size);
    return vf32_clamp(position, -reach, reach);
}
