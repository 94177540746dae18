/* The built-in functions that treat each component alone. */
#pragma once

#include "compiler/ir/builder.h"

/* `x` holds a component of each argument. */
typedef tsr_ir_value scalar_function(struct tsr_ir_builder *b, const tsr_ir_value *x);

scalar_function tsr_glsl_radians, tsr_glsl_degrees, tsr_glsl_tan, tsr_glsl_asin, tsr_glsl_acos,
    tsr_glsl_atan, tsr_glsl_atan2;
scalar_function tsr_glsl_sinh, tsr_glsl_cosh, tsr_glsl_tanh, tsr_glsl_asinh, tsr_glsl_acosh,
    tsr_glsl_atanh;
scalar_function tsr_glsl_exp, tsr_glsl_log, tsr_glsl_inversesqrt;
scalar_function tsr_glsl_abs_int, tsr_glsl_sign, tsr_glsl_sign_int, tsr_glsl_fract, tsr_glsl_mod;
scalar_function tsr_glsl_clamp, tsr_glsl_clamp_int, tsr_glsl_clamp_uint;
scalar_function tsr_glsl_mix, tsr_glsl_mix_bool, tsr_glsl_step, tsr_glsl_smoothstep;
scalar_function tsr_glsl_isnan, tsr_glsl_isinf, tsr_glsl_same_bits, tsr_glsl_fwidth;
