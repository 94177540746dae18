/* Reads textures for a batch of invocations. */
#pragma once

#include "compiler/ir/ir.h"
#include "drivers/soft/batch/batch.h"
#include "drivers/soft/sampler/brick_cache.h"
#include "drivers/state.h"
#include "util/arena.h"
#include "util/simd/isa.h"

struct tsr_soft_sampler;

/* The arguments are those of struct tsr_ir_texture; the ones that it leaves out hold zeros. */
struct tsr_sample_request {
    enum tsr_ir_texture_op op;
    int offset[3], channel;
    const union tsr_register *varying_offset[2]; /* a gather adds these to `offset` */
    const union tsr_register *coord[4], *reference, *lod, *ddx[3], *ddy[3];
    union tsr_register *results[4]; /* NULL if not wanted; none of them is an argument too */
    size_t width;                   /* the lanes that may be written: a multiple of TSR_MAX_LANES */
    tsr_lanes active;               /* the lanes whose results count */
    struct tsr_brick_reader *brick_reader;
};

/* The result is immutable, lives in the arena and borrows the images. NULL when out of memory. */
const struct tsr_soft_sampler *tsr_soft_sampler_prepare(struct tsr_arena *arena,
                                                        const struct tsr_texture_binding *binding,
                                                        enum tsr_isa isa);

/* The same for an image unit's binding. Without levels, every stored channel reads as 0. */
const struct tsr_soft_sampler *tsr_soft_image_prepare(struct tsr_arena *arena,
                                                      const struct tsr_texture_binding *binding,
                                                      enum tsr_isa isa);

/* Whether a lookup may compute its result from several texels, rather than pick one. */
bool tsr_soft_sampler_mixes(const struct tsr_soft_sampler *sampler);

/* A lane's result depends on its own quad alone, and is the same for every ISA. */
void tsr_soft_sample(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request);
