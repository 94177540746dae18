/* Random textures, and a batch to sample them with. */
#pragma once

#include "drivers/soft/sampler/sampler.h"
#include "support/test.h"

struct batch {
    union tsr_register coord[4], reference, lod, ddx[3], ddy[3], varying_offset[2], results[4];
    enum tsr_ir_texture_op op;
    int offset[3], channel;
    unsigned width;
    tsr_lanes active;
    struct tsr_brick_reader *reader; /* or NULL for a new one */
};

struct tsr_image *random_image(struct rng *rng, enum tsr_format format, const int size[3],
                               int samples);

/* Leaves the sampling state and the swizzle to the caller. Sides are at most `largest` long. */
struct tsr_texture_binding random_texture(struct rng *rng, enum tsr_texture_kind kind,
                                          enum tsr_format format, int largest);
void release_texture(struct tsr_texture_binding *binding);

void sample_batch(const struct tsr_texture_binding *binding, enum tsr_isa isa, struct batch *batch);
