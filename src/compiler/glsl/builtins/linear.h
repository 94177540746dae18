/* The built-in functions that work on whole vectors and matrices. */
#pragma once

#include "compiler/glsl/builtins/functions.h"

/* The sum of x[i * x_step] * y[i], from left to right, as fixed function adds it up. */
tsr_ir_value tsr_glsl_sum_of_products(struct tsr_ir_builder *b, const tsr_ir_value *x,
                                      size_t x_step, const tsr_ir_value *y, size_t count);
/* The comparisons "less" and "less or equal" for floats, ints or uints. */
enum tsr_ir_op tsr_glsl_ordering(enum base_type base, bool or_equal);

typedef void vector_function(const struct built_in_call *call);

vector_function tsr_glsl_length, tsr_glsl_distance, tsr_glsl_dot, tsr_glsl_cross,
    tsr_glsl_normalize, tsr_glsl_faceforward, tsr_glsl_reflect, tsr_glsl_refract;
vector_function tsr_glsl_outer_product, tsr_glsl_transpose, tsr_glsl_inverse, tsr_glsl_determinant;
vector_function tsr_glsl_greater_than, tsr_glsl_greater_than_equal, tsr_glsl_any, tsr_glsl_all;
vector_function tsr_glsl_modf, tsr_glsl_noise;
