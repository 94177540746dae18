/* The built-in functions that pack a vector into a uint, first component lowest, and unpack it. */
#pragma once

#include "compiler/glsl/builtins/linear.h"

vector_function tsr_glsl_pack_snorm, tsr_glsl_pack_unorm, tsr_glsl_pack_half;
vector_function tsr_glsl_unpack_snorm, tsr_glsl_unpack_unorm, tsr_glsl_unpack_half;
