/* Arithmetic on 4 by 4 matrices. */
#pragma once

#include "main/legacy/state.h"

extern const struct tsr_matrix tsr_identity;

static inline const struct tsr_matrix *tsr_top(const struct tsr_matrix_stack *stack)
{
    return &stack->entries[stack->depth - 1];
}

bool tsr_is_identity(const struct tsr_matrix *matrix);
struct tsr_matrix tsr_matrix_product(const struct tsr_matrix *a, const struct tsr_matrix *b);
struct tsr_matrix tsr_matrix_transpose(const struct tsr_matrix *matrix);
/* A singular matrix gives the identity, so that no infinity spreads from it. */
struct tsr_matrix tsr_matrix_inverse(const struct tsr_matrix *matrix);
/* The upper left 3 by 3 part of the inverse transpose, column by column. */
void tsr_normal_matrix(float result[9], const struct tsr_matrix *matrix);

/* In both, the result may be the argument. The first takes the first `size` rows and columns. */
void tsr_transform_vector(float *result, const struct tsr_matrix *matrix, const float *vector,
                          int size);
/* Moves a plane into the space to which `matrix` takes points. */
void tsr_transform_plane(float result[4], const struct tsr_matrix *matrix, const float plane[4]);

/* Leaves a zero vector alone. */
void tsr_normalize(float vector[3]);
