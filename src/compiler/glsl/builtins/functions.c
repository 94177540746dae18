#include "compiler/glsl/builtins/functions.h"

#include <string.h>

enum {
    FLOAT = HOLDS(BASE_FLOAT),
    DOUBLE = HOLDS(BASE_DOUBLE),
    INT = HOLDS(BASE_INT),
    UINT = HOLDS(BASE_UINT),
    BOOL = HOLDS(BASE_BOOL),
    REAL = FLOAT | DOUBLE,
    INTEGER = INT | UINT,
};

enum {
    SCALAR = SHAPE(1, 1),
    VEC2 = SHAPE(1, 2),
    VEC3 = SHAPE(1, 3),
    VEC4 = SHAPE(1, 4),
    VECTORS = VEC2 | VEC3 | VEC4,
    ANY_SIZE = SCALAR | VECTORS,
    SQUARES = SHAPE(2, 2) | SHAPE(3, 3) | SHAPE(4, 4),
    MATRICES =
        SQUARES | SHAPE(2, 3) | SHAPE(2, 4) | SHAPE(3, 2) | SHAPE(3, 4) | SHAPE(4, 2) | SHAPE(4, 3),
};

/* For a pattern that has no T. */
#define ONCE FLOAT, SCALAR

#define OP(name) .math = { TSR_OP(name) }
#define EACH(name) .math = { TSR_EACH(name) }
#define SPLIT(name) .math = { TSR_SPLIT(name) }
#define WHOLE(name) .math = { TSR_WHOLE(name) }
#define INTRINSIC(name) .intrinsic = INTRINSIC_##name
#define NEVER_CONSTANT .is_never_constant = true

#define COUNTER HOLDS(BASE_ATOMIC_COUNTER), UINT16_MAX
/* clang-format off */
#define COUNTER_OPERATION(name, pattern, ...)                                                      \
    { "atomicCounter" name, pattern, COUNTER, FEATURE_ATOMIC_COUNTER_OPS, __VA_ARGS__ },           \
    { "atomicCounter" name "ARB", pattern, COUNTER, FEATURE_ATOMIC_COUNTER_OPS_ARB, __VA_ARGS__ }
#define ATOMIC(name, pattern, bases, operation)                                                    \
    { "atomic" name, pattern, bases, SCALAR, FEATURE_MEMORY_ATOMICS, INTRINSIC(ATOMIC),            \
      .atomic = TSR_ATOMIC_##operation }
#define ON_COUNTER(operation) INTRINSIC(COUNTER), .atomic = TSR_ATOMIC_##operation
/* clang-format on */

static const struct built_in_function functions[] = {
    { "radians", "T:T", FLOAT, ANY_SIZE, EACH(radians) },
    { "degrees", "T:T", FLOAT, ANY_SIZE, EACH(degrees) },
    { "sin", "T:T", FLOAT, ANY_SIZE, OP(FSIN) },
    { "cos", "T:T", FLOAT, ANY_SIZE, OP(FCOS) },
    { "tan", "T:T", FLOAT, ANY_SIZE, EACH(tan) },
    { "asin", "T:T", FLOAT, ANY_SIZE, EACH(asin) },
    { "acos", "T:T", FLOAT, ANY_SIZE, EACH(acos) },
    { "atan", "T:T", FLOAT, ANY_SIZE, EACH(atan) },
    { "atan", "T:TT", FLOAT, ANY_SIZE, EACH(atan2) },
    { "sinh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(sinh) },
    { "cosh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(cosh) },
    { "tanh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(tanh) },
    { "asinh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(asinh) },
    { "acosh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(acosh) },
    { "atanh", "T:T", FLOAT, ANY_SIZE, FEATURE_130, EACH(atanh) },

    { "pow", "T:TT", FLOAT, ANY_SIZE, OP(FPOW) },
    { "exp", "T:T", FLOAT, ANY_SIZE, EACH(exp) },
    { "log", "T:T", FLOAT, ANY_SIZE, EACH(log) },
    { "exp2", "T:T", FLOAT, ANY_SIZE, OP(FEXP2) },
    { "log2", "T:T", FLOAT, ANY_SIZE, OP(FLOG2) },
    { "sqrt", "T:T", REAL, ANY_SIZE, OP(FSQRT) },
    { "inversesqrt", "T:T", REAL, ANY_SIZE, EACH(inversesqrt) },

    { "abs", "T:T", REAL, ANY_SIZE, OP(FABS) },
    { "abs", "T:T", INT, ANY_SIZE, FEATURE_INTEGER_FUNCTIONS, EACH(abs_int) },
    { "sign", "T:T", REAL, ANY_SIZE, EACH(sign) },
    { "sign", "T:T", INT, ANY_SIZE, FEATURE_INTEGER_FUNCTIONS, EACH(sign_int) },
    { "floor", "T:T", REAL, ANY_SIZE, OP(FFLOOR) },
    { "ceil", "T:T", REAL, ANY_SIZE, OP(FCEIL) },
    { "trunc", "T:T", REAL, ANY_SIZE, FEATURE_130, OP(FTRUNC) },
    { "round", "T:T", REAL, ANY_SIZE, FEATURE_130, OP(FROUND) },
    { "roundEven", "T:T", REAL, ANY_SIZE, FEATURE_130, OP(FROUND) },
    { "fract", "T:T", REAL, ANY_SIZE, EACH(fract) },
    { "mod", "T:TT", REAL, ANY_SIZE, EACH(mod) },
    { "mod", "T:Ts", REAL, VECTORS, EACH(mod) },
    { "modf", "T:T>T", REAL, ANY_SIZE, FEATURE_130, SPLIT(modf) },
    { "min", "T:TT", REAL, ANY_SIZE, OP(FMIN) },
    { "min", "T:Ts", REAL, VECTORS, OP(FMIN) },
    { "min", "T:TT", INT, ANY_SIZE, FEATURE_INTEGER_FUNCTIONS, OP(IMIN) },
    { "min", "T:Ts", INT, VECTORS, FEATURE_INTEGER_FUNCTIONS, OP(IMIN) },
    { "min", "T:TT", UINT, ANY_SIZE, FEATURE_130, OP(UMIN) },
    { "min", "T:Ts", UINT, VECTORS, FEATURE_130, OP(UMIN) },
    { "max", "T:TT", REAL, ANY_SIZE, OP(FMAX) },
    { "max", "T:Ts", REAL, VECTORS, OP(FMAX) },
    { "max", "T:TT", INT, ANY_SIZE, FEATURE_INTEGER_FUNCTIONS, OP(IMAX) },
    { "max", "T:Ts", INT, VECTORS, FEATURE_INTEGER_FUNCTIONS, OP(IMAX) },
    { "max", "T:TT", UINT, ANY_SIZE, FEATURE_130, OP(UMAX) },
    { "max", "T:Ts", UINT, VECTORS, FEATURE_130, OP(UMAX) },
    { "clamp", "T:TTT", REAL, ANY_SIZE, EACH(clamp) },
    { "clamp", "T:Tss", REAL, VECTORS, EACH(clamp) },
    { "clamp", "T:TTT", INT, ANY_SIZE, FEATURE_INTEGER_FUNCTIONS, EACH(clamp_int) },
    { "clamp", "T:Tss", INT, VECTORS, FEATURE_INTEGER_FUNCTIONS, EACH(clamp_int) },
    { "clamp", "T:TTT", UINT, ANY_SIZE, FEATURE_130, EACH(clamp_uint) },
    { "clamp", "T:Tss", UINT, VECTORS, FEATURE_130, EACH(clamp_uint) },
    { "mix", "T:TTT", REAL, ANY_SIZE, EACH(mix) },
    { "mix", "T:TTs", REAL, VECTORS, EACH(mix) },
    { "mix", "T:TTB", REAL, ANY_SIZE, FEATURE_130, EACH(mix_bool) },
    { "mix", "T:TTB", INTEGER | BOOL, ANY_SIZE, FEATURE_INTEGER_MIX, EACH(mix_bool) },
    { "step", "T:TT", REAL, ANY_SIZE, EACH(step) },
    { "step", "T:sT", REAL, VECTORS, EACH(step) },
    { "smoothstep", "T:TTT", REAL, ANY_SIZE, EACH(smoothstep) },
    { "smoothstep", "T:ssT", REAL, VECTORS, EACH(smoothstep) },
    { "isnan", "B:T", REAL, ANY_SIZE, FEATURE_130, EACH(isnan) },
    { "isinf", "B:T", REAL, ANY_SIZE, FEATURE_130, EACH(isinf) },
    { "fma", "T:TTT", FLOAT, ANY_SIZE, FEATURE_FMA, OP(FFMA) },
    { "fma", "T:TTT", DOUBLE, ANY_SIZE, FEATURE_DOUBLES, OP(FFMA) },
    { "frexp", "T:T>I", FLOAT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, SPLIT(frexp) },
    { "frexp", "T:T>I", DOUBLE, ANY_SIZE, FEATURE_DOUBLES, SPLIT(frexp) },
    { "ldexp", "T:TI", FLOAT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(ldexp) },
    { "ldexp", "T:TI", DOUBLE, ANY_SIZE, FEATURE_DOUBLES, EACH(ldexp) },
    { "floatBitsToInt", "I:T", FLOAT, ANY_SIZE, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "floatBitsToUint", "U:T", FLOAT, ANY_SIZE, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "intBitsToFloat", "F:T", INT, ANY_SIZE, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "uintBitsToFloat", "F:T", UINT, ANY_SIZE, FEATURE_BIT_ENCODING, EACH(same_bits) },

    { "packSnorm2x16", "u:T", FLOAT, VEC2, FEATURE_PACKING_2X16, WHOLE(pack_snorm) },
    { "packUnorm2x16", "u:T", FLOAT, VEC2, FEATURE_PACKING_UNORM_2X16, WHOLE(pack_unorm) },
    { "packHalf2x16", "u:T", FLOAT, VEC2, FEATURE_PACKING_2X16, WHOLE(pack_half) },
    { "packSnorm4x8", "u:T", FLOAT, VEC4, FEATURE_PACKING_4X8, WHOLE(pack_snorm) },
    { "packUnorm4x8", "u:T", FLOAT, VEC4, FEATURE_PACKING_4X8, WHOLE(pack_unorm) },
    { "unpackSnorm2x16", "T:u", FLOAT, VEC2, FEATURE_PACKING_2X16, WHOLE(unpack_snorm) },
    { "unpackUnorm2x16", "T:u", FLOAT, VEC2, FEATURE_PACKING_UNORM_2X16, WHOLE(unpack_unorm) },
    { "unpackHalf2x16", "T:u", FLOAT, VEC2, FEATURE_PACKING_2X16, WHOLE(unpack_half) },
    { "unpackSnorm4x8", "T:u", FLOAT, VEC4, FEATURE_PACKING_4X8, WHOLE(unpack_snorm) },
    { "unpackUnorm4x8", "T:u", FLOAT, VEC4, FEATURE_PACKING_4X8, WHOLE(unpack_unorm) },
    { "packDouble2x32", "d:T", UINT, VEC2, FEATURE_DOUBLES, WHOLE(pack_double) },
    { "unpackDouble2x32", "T:d", UINT, VEC2, FEATURE_DOUBLES, WHOLE(unpack_double) },

    { "bitfieldExtract", "T:Tii", INT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(extract_int) },
    { "bitfieldExtract", "T:Tii", UINT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(extract_uint) },
    { "bitfieldInsert", "T:TTii", INTEGER, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(insert_bits) },
    { "bitfieldReverse", "T:T", INTEGER, ANY_SIZE, FEATURE_BIT_FUNCTIONS, OP(BIT_REVERSE) },
    { "bitCount", "I:T", INTEGER, ANY_SIZE, FEATURE_BIT_FUNCTIONS, OP(BIT_COUNT) },
    { "findLSB", "I:T", INTEGER, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(find_lsb) },
    { "findMSB", "I:T", INT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, EACH(find_msb_int) },
    { "findMSB", "I:T", UINT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, OP(FIND_MSB) },
    { "uaddCarry", "T:TT>T", UINT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, SPLIT(add_carry) },
    { "usubBorrow", "T:TT>T", UINT, ANY_SIZE, FEATURE_BIT_FUNCTIONS, SPLIT(subtract_borrow) },
    { "imulExtended", "v:TT>T>T", INT, ANY_SIZE, FEATURE_BIT_FUNCTIONS,
      SPLIT(multiply_extended_int) },
    { "umulExtended", "v:TT>T>T", UINT, ANY_SIZE, FEATURE_BIT_FUNCTIONS,
      SPLIT(multiply_extended_uint) },

    { "length", "s:T", REAL, ANY_SIZE, WHOLE(length) },
    { "distance", "s:TT", REAL, ANY_SIZE, WHOLE(distance) },
    { "dot", "s:TT", REAL, ANY_SIZE, WHOLE(dot) },
    { "cross", "T:TT", REAL, VEC3, WHOLE(cross) },
    { "normalize", "T:T", REAL, ANY_SIZE, WHOLE(normalize) },
    { "faceforward", "T:TTT", REAL, ANY_SIZE, WHOLE(faceforward) },
    { "reflect", "T:TT", REAL, ANY_SIZE, WHOLE(reflect) },
    { "refract", "T:TTs", REAL, ANY_SIZE, WHOLE(refract) },
    { "ftransform", "4:", ONCE, FEATURE_FIXED_FUNCTION, TSR_VERTEX_BIT, INTRINSIC(FTRANSFORM) },

    { "matrixCompMult", "T:TT", REAL, MATRICES, OP(FMUL) },
    { "outerProduct", "T:CR", REAL, MATRICES, FEATURE_120, WHOLE(outer_product) },
    { "transpose", "X:T", REAL, MATRICES, FEATURE_120, WHOLE(transpose) },
    { "inverse", "T:T", REAL, SQUARES, FEATURE_140, WHOLE(inverse) },
    { "determinant", "s:T", REAL, SQUARES, FEATURE_DETERMINANT, WHOLE(determinant) },

    { "lessThan", "B:TT", REAL | INTEGER, VECTORS, WHOLE(less) },
    { "lessThanEqual", "B:TT", REAL | INTEGER, VECTORS, WHOLE(less_equal) },
    { "greaterThan", "B:TT", REAL | INTEGER, VECTORS, WHOLE(greater) },
    { "greaterThanEqual", "B:TT", REAL | INTEGER, VECTORS, WHOLE(greater_equal) },
    { "equal", "B:TT", REAL, VECTORS, OP(FEQ) },
    { "equal", "B:TT", INTEGER | BOOL, VECTORS, OP(IEQ) },
    { "notEqual", "B:TT", REAL, VECTORS, OP(FNE) },
    { "notEqual", "B:TT", INTEGER | BOOL, VECTORS, OP(INE) },
    { "any", "s:T", BOOL, VECTORS, WHOLE(any) },
    { "all", "s:T", BOOL, VECTORS, WHOLE(all) },
    { "not", "T:T", BOOL, VECTORS, OP(NOT) },

    { "dFdx", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVES, TSR_FRAGMENT_BIT, OP(DDX) },
    { "dFdy", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVES, TSR_FRAGMENT_BIT, OP(DDY) },
    { "fwidth", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVES, TSR_FRAGMENT_BIT, EACH(fwidth) },
    /* The IR's derivatives are fine ones, which the specification lets stand for coarse ones. */
    { "dFdxFine", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT, OP(DDX) },
    { "dFdyFine", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT, OP(DDY) },
    { "fwidthFine", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT,
      EACH(fwidth) },
    { "dFdxCoarse", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT, OP(DDX) },
    { "dFdyCoarse", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT, OP(DDY) },
    { "fwidthCoarse", "T:T", FLOAT, ANY_SIZE, FEATURE_DERIVATIVE_CONTROL, TSR_FRAGMENT_BIT,
      EACH(fwidth) },
    { "interpolateAtCentroid", "T:T", FLOAT, ANY_SIZE, FEATURE_SAMPLE_INTERPOLATION,
      TSR_FRAGMENT_BIT, INTRINSIC(INTERPOLATE_AT_CENTROID) },
    { "interpolateAtSample", "T:Ti", FLOAT, ANY_SIZE, FEATURE_SAMPLE_INTERPOLATION,
      TSR_FRAGMENT_BIT, INTRINSIC(INTERPOLATE_AT_SAMPLE) },
    { "interpolateAtOffset", "T:T2", FLOAT, ANY_SIZE, FEATURE_SAMPLE_INTERPOLATION,
      TSR_FRAGMENT_BIT, INTRINSIC(INTERPOLATE_AT_OFFSET) },

    { "anyInvocation", "b:b", ONCE, FEATURE_VOTES, NEVER_CONSTANT, OP(VOTE_ANY) },
    { "allInvocations", "b:b", ONCE, FEATURE_VOTES, NEVER_CONSTANT, EACH(vote_all) },
    { "allInvocationsEqual", "b:b", ONCE, FEATURE_VOTES, NEVER_CONSTANT, EACH(vote_equal) },
    { "anyInvocationARB", "b:b", ONCE, FEATURE_VOTES_ARB, NEVER_CONSTANT, OP(VOTE_ANY) },
    { "allInvocationsARB", "b:b", ONCE, FEATURE_VOTES_ARB, NEVER_CONSTANT, EACH(vote_all) },
    { "allInvocationsEqualARB", "b:b", ONCE, FEATURE_VOTES_ARB, NEVER_CONSTANT, EACH(vote_equal) },

    { "noise1", "1:T", FLOAT, ANY_SIZE, FEATURE_DESKTOP, NEVER_CONSTANT, WHOLE(noise) },
    { "noise2", "2:T", FLOAT, ANY_SIZE, FEATURE_DESKTOP, NEVER_CONSTANT, WHOLE(noise) },
    { "noise3", "3:T", FLOAT, ANY_SIZE, FEATURE_DESKTOP, NEVER_CONSTANT, WHOLE(noise) },
    { "noise4", "4:T", FLOAT, ANY_SIZE, FEATURE_DESKTOP, NEVER_CONSTANT, WHOLE(noise) },

    ATOMIC("Add", "T:&TT", INTEGER, ADD),
    ATOMIC("Min", "T:&TT", INT, IMIN),
    ATOMIC("Min", "T:&TT", UINT, UMIN),
    ATOMIC("Max", "T:&TT", INT, IMAX),
    ATOMIC("Max", "T:&TT", UINT, UMAX),
    ATOMIC("And", "T:&TT", INTEGER, AND),
    ATOMIC("Or", "T:&TT", INTEGER, OR),
    ATOMIC("Xor", "T:&TT", INTEGER, XOR),
    ATOMIC("Exchange", "T:&TT", INTEGER, EXCHANGE),
    ATOMIC("CompSwap", "T:&TTT", INTEGER, COMPARE_EXCHANGE),

    { "atomicCounter", "u:T", COUNTER, FEATURE_ATOMIC_COUNTERS, INTRINSIC(COUNTER_READ) },
    { "atomicCounterIncrement", "u:T", COUNTER, FEATURE_ATOMIC_COUNTERS, ON_COUNTER(ADD) },
    { "atomicCounterDecrement", "u:T", COUNTER, FEATURE_ATOMIC_COUNTERS,
      INTRINSIC(COUNTER_SUBTRACT) },
    COUNTER_OPERATION("Add", "u:Tu", ON_COUNTER(ADD)),
    COUNTER_OPERATION("Subtract", "u:Tu", INTRINSIC(COUNTER_SUBTRACT)),
    COUNTER_OPERATION("Min", "u:Tu", ON_COUNTER(UMIN)),
    COUNTER_OPERATION("Max", "u:Tu", ON_COUNTER(UMAX)),
    COUNTER_OPERATION("And", "u:Tu", ON_COUNTER(AND)),
    COUNTER_OPERATION("Or", "u:Tu", ON_COUNTER(OR)),
    COUNTER_OPERATION("Xor", "u:Tu", ON_COUNTER(XOR)),
    COUNTER_OPERATION("Exchange", "u:Tu", ON_COUNTER(EXCHANGE)),
    COUNTER_OPERATION("CompSwap", "u:Tuu", ON_COUNTER(COMPARE_EXCHANGE)),

    { "barrier", "v:", ONCE, .stages = TSR_TESS_CONTROL_BIT | TSR_COMPUTE_BIT, INTRINSIC(BARRIER) },
    { "memoryBarrier", "v:", ONCE, FEATURE_MEMORY_BARRIER, INTRINSIC(FENCE) },
    { "memoryBarrierAtomicCounter", "v:", ONCE, FEATURE_COMPUTE, INTRINSIC(FENCE) },
    { "memoryBarrierBuffer", "v:", ONCE, FEATURE_COMPUTE, INTRINSIC(FENCE) },
    { "memoryBarrierImage", "v:", ONCE, FEATURE_COMPUTE, INTRINSIC(FENCE) },
    { "memoryBarrierShared", "v:", ONCE, FEATURE_COMPUTE, TSR_COMPUTE_BIT, INTRINSIC(GROUP_FENCE) },
    { "groupMemoryBarrier", "v:", ONCE, FEATURE_COMPUTE, TSR_COMPUTE_BIT, INTRINSIC(GROUP_FENCE) },

    { "EmitVertex", "v:", ONCE, .stages = TSR_GEOMETRY_BIT, INTRINSIC(EMIT_VERTEX) },
    { "EndPrimitive", "v:", ONCE, .stages = TSR_GEOMETRY_BIT, INTRINSIC(END_PRIMITIVE) },
    { "EmitStreamVertex", "v:i", ONCE, FEATURE_VERTEX_STREAMS, TSR_GEOMETRY_BIT,
      INTRINSIC(EMIT_VERTEX) },
    { "EndStreamPrimitive", "v:i", ONCE, FEATURE_VERTEX_STREAMS, TSR_GEOMETRY_BIT,
      INTRINSIC(END_PRIMITIVE) },
};

const struct built_in_function *tsr_glsl_find_built_in_functions(const char *name, size_t *count)
{
    const struct built_in_function *first = functions, *end = functions + TSR_COUNT(functions);

    while (first < end && (first->name[0] != name[0] || strcmp(first->name, name) != 0))
        first++;
    *count = 0;
    while (first + *count < end && !strcmp(first[*count].name, name))
        ++*count;
    return first;
}
