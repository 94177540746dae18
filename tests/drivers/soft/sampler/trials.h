/* Random sampling state and requests in one batch, and checks of its results. */
#pragma once

#include "drivers/soft/sampler/reference.h"
#include "drivers/soft/sampler/textures.h"

extern struct batch batch;

void choose_sampling(struct rng *rng, struct tsr_texture_binding *binding);
/* Half of them are small, so that many lanes stay within a small texture. */
int random_offset(struct rng *rng);
void choose_request(struct rng *rng, enum tsr_texture_kind kind, enum tsr_ir_texture_op op);
void choose_coordinates(struct rng *rng, const struct tsr_texture_binding *binding);
/* A quad has one footprint, but in a cube each lane has its own. */
void find_lookup(const struct tsr_texture_binding *binding, unsigned lane, struct lookup *lookup);
void check_lane(const struct tsr_texture_binding *binding, unsigned lane, const double want[4],
                double tolerance);
/* Leaves the results in the batch, after checking that every level gives the same ones. */
void sample_for_every_isa(const struct tsr_texture_binding *binding);
bool can_have(enum tsr_texture_kind kind, enum tsr_format format);
