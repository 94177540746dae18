/* Vector arithmetic over the scalar IR. The passes drop the components that nothing uses. */
#pragma once

#include "compiler/fixed/uniforms.h"
#include "compiler/ir/builder.h"

struct tsr_vec {
    tsr_ir_value c[4];
};

/* Masks of components. */
enum { TSR_VEC_XY = 3, TSR_VEC_XYZW = 15 };

/* The byte offset of a uniform. */
#define TSR_FIXED(member) offsetof(struct tsr_fixed_uniforms, member)

tsr_ir_value tsr_fixed_scalar(struct tsr_ir_builder *b, size_t offset);
struct tsr_vec tsr_fixed_vector(struct tsr_ir_builder *b, size_t offset);
struct tsr_vec tsr_vec_input(struct tsr_ir_builder *b, unsigned slot);
void tsr_vec_output(struct tsr_ir_builder *b, unsigned slot, struct tsr_vec value, unsigned mask);

struct tsr_vec tsr_vec_splat(tsr_ir_value value);
struct tsr_vec tsr_vec_constant(struct tsr_ir_builder *b, float value);
struct tsr_vec tsr_vec_op(struct tsr_ir_builder *b, enum tsr_ir_op op, struct tsr_vec x,
                          struct tsr_vec y);
struct tsr_vec tsr_vec_scale(struct tsr_ir_builder *b, struct tsr_vec x, tsr_ir_value factor);
struct tsr_vec tsr_vec_saturate(struct tsr_ir_builder *b, struct tsr_vec x);
/* `from` where the weight is 0, and `to` where it is 1. */
struct tsr_vec tsr_vec_mix(struct tsr_ir_builder *b, struct tsr_vec from, struct tsr_vec to,
                           struct tsr_vec weight);
tsr_ir_value tsr_vec_dot(struct tsr_ir_builder *b, struct tsr_vec x, struct tsr_vec y, int count);

/* These two work on three components. A zero vector normalises to itself. */
tsr_ir_value tsr_vec_length(struct tsr_ir_builder *b, struct tsr_vec x);
struct tsr_vec tsr_vec_normalize(struct tsr_ir_builder *b, struct tsr_vec x);

/* Multiplies by the square matrix of this size at a uniform's offset. */
struct tsr_vec tsr_vec_transform(struct tsr_ir_builder *b, size_t matrix, int size,
                                 struct tsr_vec x);

/* What divides a light or a point at a distance, from the three factors at a uniform's offset. */
tsr_ir_value tsr_fixed_attenuation(struct tsr_ir_builder *b, size_t factors, tsr_ir_value distance);

/* Ends the shader and optimises it; NULL when out of memory. */
struct tsr_ir_shader *tsr_fixed_finish(struct tsr_ir_builder *b);
