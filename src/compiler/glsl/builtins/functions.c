#include "compiler/glsl/builtins/functions.h"

#include <string.h>

#include "compiler/glsl/builtins/linear.h"
#include "compiler/glsl/builtins/packing.h"
#include "compiler/glsl/builtins/scalar.h"

enum {
    ONCE = 1 << TYPE_FLOAT,
    VEC2 = 1 << TYPE_VEC2,
    VEC3 = 1 << TYPE_VEC3,
    VEC4 = 1 << TYPE_VEC4,
    FLOATS = 0xf << TYPE_FLOAT,
    INTS = 0xf << TYPE_INT,
    UINTS = 0xf << TYPE_UINT,
    VECS = 7 << TYPE_VEC2,
    IVECS = 7 << TYPE_IVEC2,
    UVECS = 7 << TYPE_UVEC2,
    BVECS = 7 << TYPE_BVEC2,
    MATRICES = 0x1ff << TYPE_MAT2,
    SQUARES = 1 << TYPE_MAT2 | 1 << TYPE_MAT3 | 1 << TYPE_MAT4,
};

#define OP(name) .op = TSR_IR_##name
#define EACH(name) .each = tsr_glsl_##name
#define WHOLE(name) .whole = tsr_glsl_##name

static const struct built_in_function functions[] = {
    { "radians", "T:T", FLOATS, EACH(radians) },
    { "degrees", "T:T", FLOATS, EACH(degrees) },
    { "sin", "T:T", FLOATS, OP(FSIN) },
    { "cos", "T:T", FLOATS, OP(FCOS) },
    { "tan", "T:T", FLOATS, EACH(tan) },
    { "asin", "T:T", FLOATS, EACH(asin) },
    { "acos", "T:T", FLOATS, EACH(acos) },
    { "atan", "T:T", FLOATS, EACH(atan) },
    { "atan", "T:TT", FLOATS, EACH(atan2) },
    { "sinh", "T:T", FLOATS, FEATURE_130, EACH(sinh) },
    { "cosh", "T:T", FLOATS, FEATURE_130, EACH(cosh) },
    { "tanh", "T:T", FLOATS, FEATURE_130, EACH(tanh) },
    { "asinh", "T:T", FLOATS, FEATURE_130, EACH(asinh) },
    { "acosh", "T:T", FLOATS, FEATURE_130, EACH(acosh) },
    { "atanh", "T:T", FLOATS, FEATURE_130, EACH(atanh) },

    { "pow", "T:TT", FLOATS, OP(FPOW) },
    { "exp", "T:T", FLOATS, EACH(exp) },
    { "log", "T:T", FLOATS, EACH(log) },
    { "exp2", "T:T", FLOATS, OP(FEXP2) },
    { "log2", "T:T", FLOATS, OP(FLOG2) },
    { "sqrt", "T:T", FLOATS, OP(FSQRT) },
    { "inversesqrt", "T:T", FLOATS, EACH(inversesqrt) },

    { "abs", "T:T", FLOATS, OP(FABS) },
    { "abs", "T:T", INTS, FEATURE_INTEGER_FUNCTIONS, EACH(abs_int) },
    { "sign", "T:T", FLOATS, EACH(sign) },
    { "sign", "T:T", INTS, FEATURE_INTEGER_FUNCTIONS, EACH(sign_int) },
    { "floor", "T:T", FLOATS, OP(FFLOOR) },
    { "ceil", "T:T", FLOATS, OP(FCEIL) },
    { "trunc", "T:T", FLOATS, FEATURE_130, OP(FTRUNC) },
    { "round", "T:T", FLOATS, FEATURE_130, OP(FROUND) },
    { "roundEven", "T:T", FLOATS, FEATURE_130, OP(FROUND) },
    { "fract", "T:T", FLOATS, EACH(fract) },
    { "mod", "T:TT", FLOATS, EACH(mod) },
    { "mod", "T:Ts", VECS, EACH(mod) },
    { "modf", "T:TT", FLOATS, FEATURE_130, NATURE_SPLITS, WHOLE(modf) },
    { "min", "T:TT", FLOATS, OP(FMIN) },
    { "min", "T:Ts", VECS, OP(FMIN) },
    { "min", "T:TT", INTS, FEATURE_INTEGER_FUNCTIONS, OP(IMIN) },
    { "min", "T:Ts", IVECS, FEATURE_INTEGER_FUNCTIONS, OP(IMIN) },
    { "min", "T:TT", UINTS, FEATURE_130, OP(UMIN) },
    { "min", "T:Ts", UVECS, FEATURE_130, OP(UMIN) },
    { "max", "T:TT", FLOATS, OP(FMAX) },
    { "max", "T:Ts", VECS, OP(FMAX) },
    { "max", "T:TT", INTS, FEATURE_INTEGER_FUNCTIONS, OP(IMAX) },
    { "max", "T:Ts", IVECS, FEATURE_INTEGER_FUNCTIONS, OP(IMAX) },
    { "max", "T:TT", UINTS, FEATURE_130, OP(UMAX) },
    { "max", "T:Ts", UVECS, FEATURE_130, OP(UMAX) },
    { "clamp", "T:TTT", FLOATS, EACH(clamp) },
    { "clamp", "T:Tss", VECS, EACH(clamp) },
    { "clamp", "T:TTT", INTS, FEATURE_INTEGER_FUNCTIONS, EACH(clamp_int) },
    { "clamp", "T:Tss", IVECS, FEATURE_INTEGER_FUNCTIONS, EACH(clamp_int) },
    { "clamp", "T:TTT", UINTS, FEATURE_130, EACH(clamp_uint) },
    { "clamp", "T:Tss", UVECS, FEATURE_130, EACH(clamp_uint) },
    { "mix", "T:TTT", FLOATS, EACH(mix) },
    { "mix", "T:TTs", VECS, EACH(mix) },
    { "mix", "T:TTB", FLOATS, FEATURE_130, EACH(mix_bool) },
    { "step", "T:TT", FLOATS, EACH(step) },
    { "step", "T:sT", VECS, EACH(step) },
    { "smoothstep", "T:TTT", FLOATS, EACH(smoothstep) },
    { "smoothstep", "T:ssT", VECS, EACH(smoothstep) },
    { "isnan", "B:T", FLOATS, FEATURE_130, EACH(isnan) },
    { "isinf", "B:T", FLOATS, FEATURE_130, EACH(isinf) },
    { "floatBitsToInt", "I:T", FLOATS, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "floatBitsToUint", "U:T", FLOATS, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "intBitsToFloat", "F:T", INTS, FEATURE_BIT_ENCODING, EACH(same_bits) },
    { "uintBitsToFloat", "F:T", UINTS, FEATURE_BIT_ENCODING, EACH(same_bits) },

    { "packSnorm2x16", "u:T", VEC2, FEATURE_PACKING_2X16, WHOLE(pack_snorm) },
    { "packUnorm2x16", "u:T", VEC2, FEATURE_PACKING_2X16, WHOLE(pack_unorm) },
    { "packHalf2x16", "u:T", VEC2, FEATURE_PACKING_2X16, WHOLE(pack_half) },
    { "packSnorm4x8", "u:T", VEC4, FEATURE_PACKING_4X8, WHOLE(pack_snorm) },
    { "packUnorm4x8", "u:T", VEC4, FEATURE_PACKING_4X8, WHOLE(pack_unorm) },
    { "unpackSnorm2x16", "T:u", VEC2, FEATURE_PACKING_2X16, WHOLE(unpack_snorm) },
    { "unpackUnorm2x16", "T:u", VEC2, FEATURE_PACKING_2X16, WHOLE(unpack_unorm) },
    { "unpackHalf2x16", "T:u", VEC2, FEATURE_PACKING_2X16, WHOLE(unpack_half) },
    { "unpackSnorm4x8", "T:u", VEC4, FEATURE_PACKING_4X8, WHOLE(unpack_snorm) },
    { "unpackUnorm4x8", "T:u", VEC4, FEATURE_PACKING_4X8, WHOLE(unpack_unorm) },

    { "length", "s:T", FLOATS, WHOLE(length) },
    { "distance", "s:TT", FLOATS, WHOLE(distance) },
    { "dot", "s:TT", FLOATS, WHOLE(dot) },
    { "cross", "T:TT", VEC3, WHOLE(cross) },
    { "normalize", "T:T", FLOATS, WHOLE(normalize) },
    { "faceforward", "T:TTT", FLOATS, WHOLE(faceforward) },
    { "reflect", "T:TT", FLOATS, WHOLE(reflect) },
    { "refract", "T:TTs", FLOATS, WHOLE(refract) },
    { "ftransform", "4:", ONCE, FEATURE_FIXED_FUNCTION, .nature = NATURE_TRANSFORM },

    { "matrixCompMult", "T:TT", MATRICES, OP(FMUL) },
    { "outerProduct", "T:CR", MATRICES, FEATURE_120, WHOLE(outer_product) },
    { "transpose", "X:T", MATRICES, FEATURE_120, WHOLE(transpose) },
    { "inverse", "T:T", SQUARES, FEATURE_140, WHOLE(inverse) },
    { "determinant", "s:T", SQUARES, FEATURE_DETERMINANT, WHOLE(determinant) },

    { "lessThan", "B:TT", VECS, OP(FLT) },
    { "lessThan", "B:TT", IVECS, OP(ILT) },
    { "lessThan", "B:TT", UVECS, OP(ULT) },
    { "lessThanEqual", "B:TT", VECS, OP(FLE) },
    { "lessThanEqual", "B:TT", IVECS, OP(ILE) },
    { "lessThanEqual", "B:TT", UVECS, OP(ULE) },
    { "greaterThan", "B:TT", VECS | IVECS | UVECS, WHOLE(greater_than) },
    { "greaterThanEqual", "B:TT", VECS | IVECS | UVECS, WHOLE(greater_than_equal) },
    { "equal", "B:TT", VECS, OP(FEQ) },
    { "equal", "B:TT", IVECS | UVECS | BVECS, OP(IEQ) },
    { "notEqual", "B:TT", VECS, OP(FNE) },
    { "notEqual", "B:TT", IVECS | UVECS | BVECS, OP(INE) },
    { "any", "s:T", BVECS, WHOLE(any) },
    { "all", "s:T", BVECS, WHOLE(all) },
    { "not", "T:T", BVECS, OP(NOT) },

    { "dFdx", "T:T", FLOATS, FEATURE_DERIVATIVES, NATURE_DERIVATIVE, OP(DDX) },
    { "dFdy", "T:T", FLOATS, FEATURE_DERIVATIVES, NATURE_DERIVATIVE, OP(DDY) },
    { "fwidth", "T:T", FLOATS, FEATURE_DERIVATIVES, NATURE_DERIVATIVE, EACH(fwidth) },

    { "noise1", "1:T", FLOATS, FEATURE_DESKTOP, NATURE_NOISE, WHOLE(noise) },
    { "noise2", "2:T", FLOATS, FEATURE_DESKTOP, NATURE_NOISE, WHOLE(noise) },
    { "noise3", "3:T", FLOATS, FEATURE_DESKTOP, NATURE_NOISE, WHOLE(noise) },
    { "noise4", "4:T", FLOATS, FEATURE_DESKTOP, NATURE_NOISE, WHOLE(noise) },

    { "EmitVertex", "v:", ONCE, .nature = NATURE_EMIT_VERTEX },
    { "EndPrimitive", "v:", ONCE, .nature = NATURE_END_PRIMITIVE },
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

static const struct type *type_of_letter(char letter, const struct type *instance)
{
    static const char vectors[] = {
        [BASE_FLOAT] = 'F', [BASE_INT] = 'I', [BASE_UINT] = 'U', [BASE_BOOL] = 'B'
    };
    unsigned rows = instance->shape->rows, columns = instance->shape->columns;

    switch (letter) {
    case 'T':
        return instance;
    case 's':
        return tsr_glsl_vector_type(instance->base, 1);
    case 'C':
        return tsr_glsl_vector_type(BASE_FLOAT, rows);
    case 'R':
        return tsr_glsl_vector_type(BASE_FLOAT, columns);
    case 'X':
        return tsr_glsl_matrix_type(BASE_FLOAT, rows, columns);
    case 'u':
        return BASIC(UINT);
    case 'v':
        return BASIC(VOID);
    default:
        break;
    }
    for (unsigned base = 0; base < TSR_COUNT(vectors); base++) {
        if (letter == vectors[base])
            return tsr_glsl_vector_type(base, rows);
    }
    return tsr_glsl_vector_type(BASE_FLOAT, letter - '0');
}

struct signature tsr_glsl_built_in_signature(const struct built_in_function *function,
                                             const struct type *instance)
{
    struct signature signature = { .result = type_of_letter(function->pattern[0], instance) };

    for (const char *letter = function->pattern + 2; *letter; letter++)
        signature.parameters[signature.count++] = type_of_letter(*letter, instance);
    return signature;
}
