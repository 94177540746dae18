/*
 * The mathematics of the shading languages' built-in functions, as code that builds IR. The builder
 * folds it where the arguments are constants. A front end keeps a table that names a function for
 * each of its own, such as { TSR_EACH(mix) }, and calls tsr_apply_function().
 */
#pragma once

#include "compiler/ir/builder.h"
#include "compiler/program/data_type.h"

/* A scalar, a vector, or a matrix by columns. Each component is one value: a double has 64 bits. */
struct tsr_argument {
    const struct tsr_data_type *type;
    const tsr_ir_value *values;
};

struct tsr_result_operand {
    const struct tsr_data_type *type;
    tsr_ir_value *values; /* for the function to fill in */
};

struct tsr_call {
    struct tsr_ir_builder *b;
    const struct tsr_argument *arguments;
    size_t argument_count;
    /* What GLSL returns, unless that is void, and then its `out` parameters. */
    const struct tsr_result_operand *results;
    size_t result_count;
};

/*
 * The first two kinds treat each component alone. `x` has one of each argument, where a scalar
 * serves for every component, and `results` gets one of each result.
 */
typedef tsr_ir_value tsr_each_function(struct tsr_ir_builder *b, const tsr_ir_value *x);
typedef void tsr_split_function(struct tsr_ir_builder *b, const tsr_ir_value *x,
                                tsr_ir_value results[2]);
typedef void tsr_whole_function(const struct tsr_call *call);

/* One member is set. Whatever takes floats takes doubles too, if GLSL has it for doubles. */
struct tsr_function {
    enum tsr_ir_op op; /* applied to each component */
    tsr_each_function *each;
    tsr_split_function *split;
    tsr_whole_function *whole;
};

#define TSR_OP(name) .op = TSR_IR_##name
#define TSR_EACH(name) .each = tsr_math_##name
#define TSR_SPLIT(name) .split = tsr_math_##name
#define TSR_WHOLE(name) .whole = tsr_math_##name

/* The caller has checked that the types suit the function. */
void tsr_apply_function(const struct tsr_function *function, const struct tsr_call *call);

/* As a constructor converts: between any two of float, int, uint, bool and double. */
tsr_ir_value tsr_convert_scalar(struct tsr_ir_builder *b, tsr_ir_value x, enum tsr_scalar from,
                                enum tsr_scalar to);

static inline unsigned tsr_component_count(const struct tsr_data_type *type)
{
    return type->rows * type->columns;
}

/* Arguments and results are in the order that GLSL has them. */

/* scalar.c */
tsr_each_function tsr_math_radians, tsr_math_degrees, tsr_math_tan, tsr_math_asin, tsr_math_acos,
    tsr_math_atan, tsr_math_atan2;
tsr_each_function tsr_math_sinh, tsr_math_cosh, tsr_math_tanh, tsr_math_asinh, tsr_math_acosh,
    tsr_math_atanh;
tsr_each_function tsr_math_exp, tsr_math_log, tsr_math_inversesqrt;
tsr_each_function tsr_math_abs_int, tsr_math_sign, tsr_math_sign_int, tsr_math_fract, tsr_math_mod;
tsr_each_function tsr_math_clamp, tsr_math_clamp_int, tsr_math_clamp_uint;
tsr_each_function tsr_math_mix, tsr_math_mix_bool, tsr_math_step, tsr_math_smoothstep;
tsr_each_function tsr_math_isnan, tsr_math_isinf, tsr_math_same_bits;
tsr_each_function tsr_math_fwidth, tsr_math_vote_all, tsr_math_vote_equal;
tsr_split_function tsr_math_modf;

/* bits.c */
tsr_each_function tsr_math_extract_int, tsr_math_extract_uint, tsr_math_insert_bits;
tsr_each_function tsr_math_find_lsb, tsr_math_find_msb_int, tsr_math_ldexp;
tsr_split_function tsr_math_frexp, tsr_math_add_carry, tsr_math_subtract_borrow;
tsr_split_function tsr_math_multiply_extended_int, tsr_math_multiply_extended_uint;

/* linear.c */
tsr_whole_function tsr_math_length, tsr_math_distance, tsr_math_dot, tsr_math_cross,
    tsr_math_normalize, tsr_math_faceforward, tsr_math_reflect, tsr_math_refract;
tsr_whole_function tsr_math_outer_product, tsr_math_transpose, tsr_math_inverse,
    tsr_math_determinant;
/* Of two matrices, or of a matrix and a vector, which is a row on the left. */
tsr_whole_function tsr_math_matrix_product;
/* These compare floats, doubles, ints or uints, by the type of the first argument. */
tsr_whole_function tsr_math_less, tsr_math_less_equal, tsr_math_greater, tsr_math_greater_equal;
tsr_whole_function tsr_math_any, tsr_math_all, tsr_math_noise;

/* packing.c: the first component is the lowest, and the vector's size gives the width of each. */
tsr_whole_function tsr_math_pack_snorm, tsr_math_pack_unorm, tsr_math_pack_half,
    tsr_math_pack_double;
tsr_whole_function tsr_math_unpack_snorm, tsr_math_unpack_unorm, tsr_math_unpack_half,
    tsr_math_unpack_double;
