/* The arithmetic of SPIR-V's core. */
#include "compiler/spirv/lower/operation.h"

static tsr_ir_value negate(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op2(b, TSR_IR_ISUB, tsr_ir_bits(b, 0), x[0]);
}

/* The remainder that has the sign of the divisor. */
static tsr_ir_value modulo(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value zero = tsr_ir_bits(b, 0), rest = tsr_ir_op2(b, TSR_IR_IREM, x[0], x[1]);
    tsr_ir_value differs = tsr_ir_op2(b, TSR_IR_ILT, tsr_ir_op2(b, TSR_IR_XOR, rest, x[1]), zero);
    tsr_ir_value wraps = tsr_ir_op2(b, TSR_IR_AND, differs, tsr_ir_op2(b, TSR_IR_INE, rest, zero));

    return tsr_ir_op2(b, TSR_IR_IADD, rest, tsr_ir_op2(b, TSR_IR_AND, wraps, x[1]));
}

/* The one that has the sign of the dividend. */
static tsr_ir_value float_remainder(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value times = tsr_ir_op1(b, TSR_IR_FTRUNC, tsr_ir_op2(b, TSR_IR_FDIV, x[0], x[1]));

    return tsr_ir_op2(b, TSR_IR_FSUB, x[0], tsr_ir_op2(b, TSR_IR_FMUL, x[1], times));
}

static tsr_ir_value less_or_greater(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value less = tsr_ir_op2(b, TSR_IR_FLT, x[0], x[1]);

    return tsr_ir_op2(b, TSR_IR_OR, less, tsr_ir_op2(b, TSR_IR_FLT, x[1], x[0]));
}

/* What would be a subnormal half becomes a zero. */
static tsr_ir_value quantize(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value rounded = tsr_ir_op1(b, TSR_IR_HALF2F, tsr_ir_op1(b, TSR_IR_F2HALF, x[0]));
    tsr_ir_value size = tsr_ir_op1(b, TSR_IR_FABS, rounded);
    tsr_ir_value is_tiny = tsr_ir_op2(b, TSR_IR_FLT, size, tsr_ir_float(b, 0x1p-14f));

    return tsr_ir_select(b, is_tiny, tsr_ir_op2(b, TSR_IR_XOR, rounded, size), rounded);
}

static const struct operation operations[] = {
    [SpvOpTranspose] = { "X:M", OF_REAL, WHOLE(transpose) },
    [SpvOpQuantizeToF16] = { "T:T", OF_FLOAT, OWN(quantize) },
    [SpvOpSNegate] = { "T:T", OF_INTEGER, OWN(negate) },
    [SpvOpFNegate] = { "T:T", OF_REAL, OP(FNEG) },
    [SpvOpIAdd] = { "T:TT", OF_INTEGER, OP(IADD) },
    [SpvOpFAdd] = { "T:TT", OF_REAL, OP(FADD) },
    [SpvOpISub] = { "T:TT", OF_INTEGER, OP(ISUB) },
    [SpvOpFSub] = { "T:TT", OF_REAL, OP(FSUB) },
    [SpvOpIMul] = { "T:TT", OF_INTEGER, OP(IMUL) },
    [SpvOpFMul] = { "T:TT", OF_REAL, OP(FMUL) },
    [SpvOpUDiv] = { "T:TT", OF_INTEGER, OP(UDIV) },
    [SpvOpSDiv] = { "T:TT", OF_INTEGER, OP(IDIV) },
    [SpvOpFDiv] = { "T:TT", OF_REAL, OP(FDIV) },
    [SpvOpUMod] = { "T:TT", OF_INTEGER, OP(UREM) },
    [SpvOpSRem] = { "T:TT", OF_INTEGER, OP(IREM) },
    [SpvOpSMod] = { "T:TT", OF_INTEGER, OWN(modulo) },
    [SpvOpFRem] = { "T:TT", OF_REAL, OWN(float_remainder) },
    [SpvOpFMod] = { "T:TT", OF_REAL, EACH(mod) },
    [SpvOpVectorTimesScalar] = { "T:Ts", OF_REAL, OP(FMUL) },
    [SpvOpMatrixTimesScalar] = { "M:Ms", OF_REAL, OP(FMUL) },
    [SpvOpDot] = { "s:TT", OF_REAL, WHOLE(dot) },
    [SpvOpIAddCarry] = { "TT:TT", OF_INTEGER, SPLIT(add_carry) },
    [SpvOpISubBorrow] = { "TT:TT", OF_INTEGER, SPLIT(subtract_borrow) },
    [SpvOpUMulExtended] = { "TT:TT", OF_INTEGER, SPLIT(multiply_extended_uint), SWAPS_RESULTS },
    [SpvOpSMulExtended] = { "TT:TT", OF_INTEGER, SPLIT(multiply_extended_int), SWAPS_RESULTS },

    [SpvOpAny] = { "s:T", OF_BOOL, WHOLE(any) },
    [SpvOpAll] = { "s:T", OF_BOOL, WHOLE(all) },
    [SpvOpIsNan] = { "B:T", OF_REAL, EACH(isnan) },
    [SpvOpIsInf] = { "B:T", OF_REAL, EACH(isinf) },
    [SpvOpLogicalEqual] = { "T:TT", OF_BOOL, OP(IEQ) },
    [SpvOpLogicalNotEqual] = { "T:TT", OF_BOOL, OP(XOR) },
    [SpvOpLogicalOr] = { "T:TT", OF_BOOL, OP(OR) },
    [SpvOpLogicalAnd] = { "T:TT", OF_BOOL, OP(AND) },
    [SpvOpLogicalNot] = { "T:T", OF_BOOL, OP(NOT) },
    [SpvOpIEqual] = { "B:TT", OF_INTEGER, OP(IEQ) },
    [SpvOpINotEqual] = { "B:TT", OF_INTEGER, OP(INE) },
    [SpvOpUGreaterThan] = { "B:TT", OF_INTEGER, OP(ULT), SWAPS },
    [SpvOpSGreaterThan] = { "B:TT", OF_INTEGER, OP(ILT), SWAPS },
    [SpvOpUGreaterThanEqual] = { "B:TT", OF_INTEGER, OP(ULE), SWAPS },
    [SpvOpSGreaterThanEqual] = { "B:TT", OF_INTEGER, OP(ILE), SWAPS },
    [SpvOpULessThan] = { "B:TT", OF_INTEGER, OP(ULT) },
    [SpvOpSLessThan] = { "B:TT", OF_INTEGER, OP(ILT) },
    [SpvOpULessThanEqual] = { "B:TT", OF_INTEGER, OP(ULE) },
    [SpvOpSLessThanEqual] = { "B:TT", OF_INTEGER, OP(ILE) },
    [SpvOpFOrdEqual] = { "B:TT", OF_REAL, OP(FEQ) },
    [SpvOpFUnordEqual] = { "B:TT", OF_REAL, OWN(less_or_greater), NEGATES },
    [SpvOpFOrdNotEqual] = { "B:TT", OF_REAL, OWN(less_or_greater) },
    [SpvOpFUnordNotEqual] = { "B:TT", OF_REAL, OP(FNE) },
    [SpvOpFOrdLessThan] = { "B:TT", OF_REAL, OP(FLT) },
    [SpvOpFUnordLessThan] = { "B:TT", OF_REAL, OP(FLE), SWAPS | NEGATES },
    [SpvOpFOrdGreaterThan] = { "B:TT", OF_REAL, OP(FLT), SWAPS },
    [SpvOpFUnordGreaterThan] = { "B:TT", OF_REAL, OP(FLE), NEGATES },
    [SpvOpFOrdLessThanEqual] = { "B:TT", OF_REAL, OP(FLE) },
    [SpvOpFUnordLessThanEqual] = { "B:TT", OF_REAL, OP(FLT), SWAPS | NEGATES },
    [SpvOpFOrdGreaterThanEqual] = { "B:TT", OF_REAL, OP(FLE), SWAPS },
    [SpvOpFUnordGreaterThanEqual] = { "B:TT", OF_REAL, OP(FLT), NEGATES },

    [SpvOpShiftRightLogical] = { "T:TT", OF_INTEGER, OP(USHR) },
    [SpvOpShiftRightArithmetic] = { "T:TT", OF_INTEGER, OP(ISHR) },
    [SpvOpShiftLeftLogical] = { "T:TT", OF_INTEGER, OP(SHL) },
    [SpvOpBitwiseOr] = { "T:TT", OF_INTEGER, OP(OR) },
    [SpvOpBitwiseXor] = { "T:TT", OF_INTEGER, OP(XOR) },
    [SpvOpBitwiseAnd] = { "T:TT", OF_INTEGER, OP(AND) },
    [SpvOpNot] = { "T:T", OF_INTEGER, OP(NOT) },
    [SpvOpBitFieldInsert] = { "T:TTii", OF_INTEGER, EACH(insert_bits) },
    [SpvOpBitFieldSExtract] = { "T:Tii", OF_INTEGER, EACH(extract_int) },
    [SpvOpBitFieldUExtract] = { "T:Tii", OF_INTEGER, EACH(extract_uint) },
    [SpvOpBitReverse] = { "T:T", OF_INTEGER, OP(BIT_REVERSE) },
    [SpvOpBitCount] = { "T:T", OF_INTEGER, OP(BIT_COUNT) },

    /* The IR's derivatives are fine ones, which may stand for coarse ones. */
    [SpvOpDPdx] = { "T:T", OF_FLOAT, OP(DDX) },
    [SpvOpDPdy] = { "T:T", OF_FLOAT, OP(DDY) },
    [SpvOpFwidth] = { "T:T", OF_FLOAT, EACH(fwidth) },
    [SpvOpDPdxFine] = { "T:T", OF_FLOAT, OP(DDX) },
    [SpvOpDPdyFine] = { "T:T", OF_FLOAT, OP(DDY) },
    [SpvOpFwidthFine] = { "T:T", OF_FLOAT, EACH(fwidth) },
    [SpvOpDPdxCoarse] = { "T:T", OF_FLOAT, OP(DDX) },
    [SpvOpDPdyCoarse] = { "T:T", OF_FLOAT, OP(DDY) },
    [SpvOpFwidthCoarse] = { "T:T", OF_FLOAT, EACH(fwidth) },
};

/* From SpvOpSubgroupAllKHR on. */
static const struct operation votes[] = {
    { "s:s", OF_BOOL, EACH(vote_all) },
    { "s:s", OF_BOOL, OP(VOTE_ANY) },
    { "s:s", OF_BOOL, EACH(vote_equal) },
};

/* The opcode, not the type, says whether an integer is signed. */
static enum tsr_scalar signed_as(SpvOp op, enum tsr_scalar scalar)
{
    if (!(OF_INTEGER >> scalar & 1))
        return scalar;
    return op == SpvOpConvertFToS || op == SpvOpConvertSToF ? TSR_SCALAR_INT : TSR_SCALAR_UINT;
}

static void convert(struct lowering *l, const struct instruction *in)
{
    struct numbers x = tsr_spirv_numbers(l, in, 0, OF_REAL | OF_INTEGER);
    enum tsr_scalar to = tsr_spirv_type(l->m, in->type)->shape->scalar;

    require(l->m, (OF_REAL | OF_INTEGER) >> to & 1, "the result has the wrong type");
    for (unsigned i = 0; i < x.count; i++)
        x.at[i] = tsr_convert_scalar(l->b, x.at[i], signed_as(in->op, x.shape->scalar),
                                     signed_as(in->op, to));
    tsr_spirv_give_numbers(l, in, x.at, x.count);
}

/* NULL unless the two can be multiplied. A vector is a row on the left. */
static const struct tsr_data_type *product_shape(SpvOp op, const struct tsr_data_type *x,
                                                 const struct tsr_data_type *y)
{
    if (x->scalar != y->scalar || x->rows == 1 || y->rows == 1)
        return NULL;
    if (op == SpvOpOuterProduct)
        return x->columns * y->columns == 1 ? TSR_NUMERIC_TYPE(x->scalar, y->rows, x->rows) : NULL;
    if (x->columns == 1)
        return x->rows == y->rows && y->columns > 1 ? TSR_NUMERIC_TYPE(x->scalar, 1, y->columns)
                                                    : NULL;
    return x->columns == y->rows ? TSR_NUMERIC_TYPE(x->scalar, y->columns, x->rows) : NULL;
}

static void multiply(struct lowering *l, const struct instruction *in)
{
    struct numbers x = tsr_spirv_numbers(l, in, 0, OF_REAL);
    struct numbers y = tsr_spirv_numbers(l, in, 1, OF_REAL);
    tsr_ir_value values[TSR_COUNT(x.at)];
    const struct tsr_argument arguments[] = { { x.shape, x.at }, { y.shape, y.at } };
    const struct tsr_result_operand result = { product_shape(in->op, x.shape, y.shape), values };
    const struct tsr_call call = { l->b, arguments, 2, &result, 1 };

    require(l->m, result.type, "the operands cannot be multiplied");
    (in->op == SpvOpOuterProduct ? tsr_math_outer_product : tsr_math_matrix_product)(&call);
    tsr_spirv_give_numbers(l, in, values, tsr_component_count(result.type));
}

bool tsr_spirv_lower_arithmetic(struct lowering *l, const struct instruction *in)
{
    if (in->op < TSR_COUNT(operations) && operations[in->op].pattern)
        tsr_spirv_operate(l, in, 0, &operations[in->op]);
    else if (in->op >= SpvOpSubgroupAllKHR && in->op <= SpvOpSubgroupAllEqualKHR)
        tsr_spirv_operate(l, in, 0, &votes[in->op - SpvOpSubgroupAllKHR]);
    else if (in->op >= SpvOpConvertFToU && in->op <= SpvOpFConvert)
        convert(l, in);
    else if (in->op >= SpvOpVectorTimesMatrix && in->op <= SpvOpOuterProduct)
        multiply(l, in);
    else
        return false;
    return true;
}
