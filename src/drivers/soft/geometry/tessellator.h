/*
 * Divides the domain of a patch into points, lines or triangles (OpenGL 4.6, section 11.2.2).
 * Every coordinate is a multiple of 2^-24, so that 1 - x is exact and neighbours meet.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "compiler/ir/stage.h"

enum { TSR_MAX_PATTERN_VERTICES = (TSR_MAX_TESS_LEVEL + 1) * (TSR_MAX_TESS_LEVEL + 1) };

/* Levels that have been clamped and rounded as far as the mode allows, with the unused ones 0. */
struct tsr_division {
    struct tsr_tess_levels levels;
    uint16_t vertex_count, primitive_count; /* 0 if the patch is discarded */
};

struct tsr_division tsr_divide_patch(const struct tsr_tess_mode *mode,
                                     const struct tsr_tess_levels *levels);

/* What the tessellator makes of one division. */
struct tsr_pattern {
    struct tsr_tess_mode mode;
    struct tsr_division division;
    float *coordinates[3]; /* u, v and w of each vertex */
    uint16_t *corners;     /* the vertices of each primitive in turn */
    size_t capacity;       /* in bytes, of the block that starts with u */
};

enum { TSR_PATTERN_BITS = 5 };

/* One thread's recent patterns. It starts as zeros. */
struct tsr_tessellator {
    struct tsr_pattern patterns[1 << TSR_PATTERN_BITS];
};

/* The patch must not be discarded. Valid until the next call; NULL when out of memory. */
const struct tsr_pattern *tsr_tessellate(struct tsr_tessellator *tessellator,
                                         const struct tsr_tess_mode *mode,
                                         const struct tsr_division *division);
void tsr_tessellator_free(struct tsr_tessellator *tessellator);
