/* The instructions of GLSL.std.450. */
#include <spirv/unified1/GLSL.std.450.h>

#include "compiler/spirv/lower/operation.h"

/* An instruction's operands follow the set and its number. */
enum { FIRST_OPERAND = 2 };

static const struct operation operations[GLSLstd450Count] = {
    [GLSLstd450Round] = { "T:T", OF_REAL, OP(FROUND) },
    [GLSLstd450RoundEven] = { "T:T", OF_REAL, OP(FROUND) },
    [GLSLstd450Trunc] = { "T:T", OF_REAL, OP(FTRUNC) },
    [GLSLstd450FAbs] = { "T:T", OF_REAL, OP(FABS) },
    [GLSLstd450SAbs] = { "T:T", OF_INTEGER, EACH(abs_int) },
    [GLSLstd450FSign] = { "T:T", OF_REAL, EACH(sign) },
    [GLSLstd450SSign] = { "T:T", OF_INTEGER, EACH(sign_int) },
    [GLSLstd450Floor] = { "T:T", OF_REAL, OP(FFLOOR) },
    [GLSLstd450Ceil] = { "T:T", OF_REAL, OP(FCEIL) },
    [GLSLstd450Fract] = { "T:T", OF_REAL, EACH(fract) },

    [GLSLstd450Radians] = { "T:T", OF_FLOAT, EACH(radians) },
    [GLSLstd450Degrees] = { "T:T", OF_FLOAT, EACH(degrees) },
    [GLSLstd450Sin] = { "T:T", OF_FLOAT, OP(FSIN) },
    [GLSLstd450Cos] = { "T:T", OF_FLOAT, OP(FCOS) },
    [GLSLstd450Tan] = { "T:T", OF_FLOAT, EACH(tan) },
    [GLSLstd450Asin] = { "T:T", OF_FLOAT, EACH(asin) },
    [GLSLstd450Acos] = { "T:T", OF_FLOAT, EACH(acos) },
    [GLSLstd450Atan] = { "T:T", OF_FLOAT, EACH(atan) },
    [GLSLstd450Sinh] = { "T:T", OF_FLOAT, EACH(sinh) },
    [GLSLstd450Cosh] = { "T:T", OF_FLOAT, EACH(cosh) },
    [GLSLstd450Tanh] = { "T:T", OF_FLOAT, EACH(tanh) },
    [GLSLstd450Asinh] = { "T:T", OF_FLOAT, EACH(asinh) },
    [GLSLstd450Acosh] = { "T:T", OF_FLOAT, EACH(acosh) },
    [GLSLstd450Atanh] = { "T:T", OF_FLOAT, EACH(atanh) },
    [GLSLstd450Atan2] = { "T:TT", OF_FLOAT, EACH(atan2) },

    [GLSLstd450Pow] = { "T:TT", OF_FLOAT, OP(FPOW) },
    [GLSLstd450Exp] = { "T:T", OF_FLOAT, EACH(exp) },
    [GLSLstd450Log] = { "T:T", OF_FLOAT, EACH(log) },
    [GLSLstd450Exp2] = { "T:T", OF_FLOAT, OP(FEXP2) },
    [GLSLstd450Log2] = { "T:T", OF_FLOAT, OP(FLOG2) },
    [GLSLstd450Sqrt] = { "T:T", OF_REAL, OP(FSQRT) },
    [GLSLstd450InverseSqrt] = { "T:T", OF_REAL, EACH(inversesqrt) },

    [GLSLstd450Determinant] = { "s:Q", OF_REAL, WHOLE(determinant) },
    [GLSLstd450MatrixInverse] = { "Q:Q", OF_REAL, WHOLE(inverse) },

    [GLSLstd450Modf] = { "TT:T", OF_REAL, SPLIT(modf), STORES_SECOND },
    [GLSLstd450ModfStruct] = { "TT:T", OF_REAL, SPLIT(modf) },
    [GLSLstd450FMin] = { "T:TT", OF_REAL, OP(FMIN) },
    [GLSLstd450UMin] = { "T:TT", OF_INTEGER, OP(UMIN) },
    [GLSLstd450SMin] = { "T:TT", OF_INTEGER, OP(IMIN) },
    [GLSLstd450FMax] = { "T:TT", OF_REAL, OP(FMAX) },
    [GLSLstd450UMax] = { "T:TT", OF_INTEGER, OP(UMAX) },
    [GLSLstd450SMax] = { "T:TT", OF_INTEGER, OP(IMAX) },
    [GLSLstd450FClamp] = { "T:TTT", OF_REAL, EACH(clamp) },
    [GLSLstd450UClamp] = { "T:TTT", OF_INTEGER, EACH(clamp_uint) },
    [GLSLstd450SClamp] = { "T:TTT", OF_INTEGER, EACH(clamp_int) },
    [GLSLstd450FMix] = { "T:TTT", OF_REAL, EACH(mix) },
    [GLSLstd450Step] = { "T:TT", OF_REAL, EACH(step) },
    [GLSLstd450SmoothStep] = { "T:TTT", OF_REAL, EACH(smoothstep) },
    [GLSLstd450Fma] = { "T:TTT", OF_REAL, OP(FFMA) },
    [GLSLstd450Frexp] = { "TI:T", OF_REAL, SPLIT(frexp), STORES_SECOND },
    [GLSLstd450FrexpStruct] = { "TI:T", OF_REAL, SPLIT(frexp) },
    [GLSLstd450Ldexp] = { "T:TI", OF_REAL, EACH(ldexp) },

    [GLSLstd450PackSnorm4x8] = { "i:4", OF_FLOAT, WHOLE(pack_snorm) },
    [GLSLstd450PackUnorm4x8] = { "i:4", OF_FLOAT, WHOLE(pack_unorm) },
    [GLSLstd450PackSnorm2x16] = { "i:2", OF_FLOAT, WHOLE(pack_snorm) },
    [GLSLstd450PackUnorm2x16] = { "i:2", OF_FLOAT, WHOLE(pack_unorm) },
    [GLSLstd450PackHalf2x16] = { "i:2", OF_FLOAT, WHOLE(pack_half) },
    [GLSLstd450PackDouble2x32] = { "d:j", OF_INTEGER, WHOLE(pack_double) },
    [GLSLstd450UnpackSnorm2x16] = { "2:i", OF_INTEGER, WHOLE(unpack_snorm) },
    [GLSLstd450UnpackUnorm2x16] = { "2:i", OF_INTEGER, WHOLE(unpack_unorm) },
    [GLSLstd450UnpackHalf2x16] = { "2:i", OF_INTEGER, WHOLE(unpack_half) },
    [GLSLstd450UnpackSnorm4x8] = { "4:i", OF_INTEGER, WHOLE(unpack_snorm) },
    [GLSLstd450UnpackUnorm4x8] = { "4:i", OF_INTEGER, WHOLE(unpack_unorm) },
    [GLSLstd450UnpackDouble2x32] = { "j:d", OF_DOUBLE, WHOLE(unpack_double) },

    [GLSLstd450Length] = { "s:T", OF_REAL, WHOLE(length) },
    [GLSLstd450Distance] = { "s:TT", OF_REAL, WHOLE(distance) },
    [GLSLstd450Cross] = { "C:CC", OF_REAL, WHOLE(cross) },
    [GLSLstd450Normalize] = { "T:T", OF_REAL, WHOLE(normalize) },
    [GLSLstd450FaceForward] = { "T:TTT", OF_REAL, WHOLE(faceforward) },
    [GLSLstd450Reflect] = { "T:TT", OF_REAL, WHOLE(reflect) },
    [GLSLstd450Refract] = { "T:TTr", OF_REAL, WHOLE(refract) },

    [GLSLstd450FindILsb] = { "T:T", OF_INTEGER, EACH(find_lsb) },
    [GLSLstd450FindSMsb] = { "T:T", OF_INTEGER, EACH(find_msb_int) },
    [GLSLstd450FindUMsb] = { "T:T", OF_INTEGER, OP(FIND_MSB) },

    /* The IR's minimum and maximum already prefer a number to a NaN. */
    [GLSLstd450NMin] = { "T:TT", OF_REAL, OP(FMIN) },
    [GLSLstd450NMax] = { "T:TT", OF_REAL, OP(FMAX) },
    [GLSLstd450NClamp] = { "T:TTT", OF_REAL, EACH(clamp) },
};

static void find_offset(struct lowering *l, const struct instruction *in, tsr_ir_value offset[2])
{
    if (in->operands[1] == GLSLstd450InterpolateAtCentroid) {
        offset[0] = tsr_ir_system(l->b, TSR_SYSTEM_CENTROID_X);
        offset[1] = tsr_ir_system(l->b, TSR_SYSTEM_CENTROID_Y);
    } else if (in->operands[1] == GLSLstd450InterpolateAtSample) {
        tsr_ir_value sample = tsr_spirv_scalar(l, in, FIRST_OPERAND + 1, OF_INTEGER);

        offset[0] = tsr_ir_sample_offset(l->b, sample, 0);
        offset[1] = tsr_ir_sample_offset(l->b, sample, 1);
    } else {
        struct numbers given = tsr_spirv_numbers(l, in, FIRST_OPERAND + 1, OF_FLOAT);

        require(l->m, given.count == 2, "an offset has two components");
        offset[0] = given.at[0];
        offset[1] = given.at[1];
    }
}

static void interpolate(struct lowering *l, const struct instruction *in)
{
    struct pointer input = tsr_spirv_pointer(l, in, FIRST_OPERAND);
    tsr_ir_value offset[2];

    require(l->m, l->m->stage == TSR_STAGE_FRAGMENT && input.place.home->kind == HOME_INPUT,
            "only an input of the fragment stage can be interpolated");
    find_offset(l, in, offset);
    l->interpolation_offset = offset;
    tsr_spirv_bind(l, in->result, tsr_spirv_load(l, &input));
    l->interpolation_offset = NULL;
}

bool tsr_spirv_lower_extended(struct lowering *l, const struct instruction *in)
{
    if (in->op != SpvOpExtInst)
        return false;

    uint32_t number = operand(l->m, in, 1);

    tsr_spirv_find(l->m, in->operands[0], ID_GLSL_SET);
    if (number >= GLSLstd450InterpolateAtCentroid && number <= GLSLstd450InterpolateAtOffset)
        interpolate(l, in);
    else if (number < TSR_COUNT(operations) && operations[number].pattern)
        tsr_spirv_operate(l, in, FIRST_OPERAND, &operations[number]);
    else
        tsr_spirv_fail(l->m, "GLSL.std.450 has no instruction %u", number);
    return true;
}
