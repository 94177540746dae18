/* Derives struct tsr_fixed_uniforms from the state, one part at a time and only on need. */
#pragma once

#include "main/core/context.h"

enum tsr_uniform_part {
    TSR_PART_TRANSFORM = 1 << 0, /* model view, projection and their product */
    TSR_PART_INVERSES = 1 << 1,  /* the other three forms of those */
    TSR_PART_NORMAL_MATRIX = 1 << 2,
    TSR_PART_TEXTURE_MATRICES = 1 << 3,
    TSR_PART_TEXTURE_INVERSES = 1 << 4,
    TSR_PART_CLIPPING = 1 << 5, /* with the planes of the draw state */
    TSR_PART_POINT = 1 << 6,
    TSR_PART_LIGHTS = 1 << 7,
    TSR_PART_MATERIALS = 1 << 8, /* with their products */
    TSR_PART_GENERATORS = 1 << 9,
    TSR_PART_FOG = 1 << 10,
    TSR_PART_ENVIRONMENTS = 1 << 11,
    TSR_PART_ALL = (1 << 12) - 1,
};

static inline void tsr_outdate_uniforms(struct tsr_context *ctx, unsigned parts)
{
    ctx->legacy.derived.stale |= parts;
}

/* Brings these parts up to date, and adds to ctx->changed. */
void tsr_refresh_uniforms(struct tsr_context *ctx, unsigned parts);
