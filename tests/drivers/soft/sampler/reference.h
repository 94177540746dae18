/* Sampling as GL 4.6 words it in sections 8.13 to 8.23, one invocation at a time, in doubles. */
#pragma once

#include "drivers/state.h"

struct lookup {
    double coord[4], reference, bias;
    bool has_lod;
    double lod, ddx[3], ddy[3];
    int offset[3];
};

struct answer {
    double rgba[4];
    double magnitude; /* of the largest texel that took part, and no less than 1 */
    bool is_unsure;   /* a rounding error could have led to other texels */
};

struct answer reference_sample(const struct tsr_texture_binding *binding,
                               const struct lookup *lookup);

/* One channel of the four texels, in the order of textureGather(). */
struct answer reference_gather(const struct tsr_texture_binding *binding,
                               const struct lookup *lookup, int channel);
/* The two numbers of textureQueryLod(). */
struct answer reference_query_lod(const struct tsr_texture_binding *binding,
                                  const struct lookup *lookup);

/* One texel, swizzled. The position counts from inside a border, and from the first layer. */
void reference_fetch(const struct tsr_texture_binding *binding, int level, const int position[3],
                     int sample, double rgba[4]);

int dimensions_of(enum tsr_texture_kind kind);
bool is_cube(enum tsr_texture_kind kind);
bool is_array(enum tsr_texture_kind kind);
bool reads_integers(const struct tsr_texture_binding *binding);
int level_size(const struct tsr_texture_binding *binding, int level, int axis);
