#include "compiler/ir/rewrite.h"

#include "compiler/ir/operation.h"
#include "util/macros.h"

#define FLOAT_ONE 0x3f800000u
#define SIGN_BIT 0x80000000u

enum outcome { GIVES_X, GIVES_CONSTANT, GIVES_UNARY };

struct rule {
    enum tsr_ir_op op;
    uint32_t pattern; /* each table says what */
    enum outcome outcome;
    uint32_t detail; /* the constant, or the operation to apply to x */
};

/* clang-format off */
/* op(x, pattern) */
static const struct rule constant_rules[] = {
    { TSR_IR_FADD, SIGN_BIT,             GIVES_X, 0 },
    { TSR_IR_FSUB, 0,                    GIVES_X, 0 },
    { TSR_IR_FMUL, FLOAT_ONE,            GIVES_X, 0 },
    { TSR_IR_FMUL, FLOAT_ONE | SIGN_BIT, GIVES_UNARY, TSR_IR_FNEG },
    { TSR_IR_FPOW, FLOAT_ONE,            GIVES_X, 0 },
    { TSR_IR_FPOW, 0,                    GIVES_CONSTANT, FLOAT_ONE },
    { TSR_IR_IADD, 0,                    GIVES_X, 0 },
    { TSR_IR_ISUB, 0,                    GIVES_X, 0 },
    { TSR_IR_IMUL, 1,                    GIVES_X, 0 },
    { TSR_IR_IMUL, 0,                    GIVES_CONSTANT, 0 },
    { TSR_IR_IDIV, 1,                    GIVES_X, 0 },
    { TSR_IR_UDIV, 1,                    GIVES_X, 0 },
    { TSR_IR_AND,  TSR_IR_TRUE,          GIVES_X, 0 },
    { TSR_IR_AND,  0,                    GIVES_CONSTANT, 0 },
    { TSR_IR_OR,   0,                    GIVES_X, 0 },
    { TSR_IR_OR,   TSR_IR_TRUE,          GIVES_CONSTANT, TSR_IR_TRUE },
    { TSR_IR_XOR,  0,                    GIVES_X, 0 },
    { TSR_IR_XOR,  TSR_IR_TRUE,          GIVES_UNARY, TSR_IR_NOT },
    { TSR_IR_SHL,  0,                    GIVES_X, 0 },
    { TSR_IR_ISHR, 0,                    GIVES_X, 0 },
    { TSR_IR_USHR, 0,                    GIVES_X, 0 },
};

/* op(x, x) */
static const struct rule twin_rules[] = {
    { TSR_IR_FMIN, 0, GIVES_X, 0 },
    { TSR_IR_FMAX, 0, GIVES_X, 0 },
    { TSR_IR_AND,  0, GIVES_X, 0 },
    { TSR_IR_OR,   0, GIVES_X, 0 },
    { TSR_IR_XOR,  0, GIVES_CONSTANT, 0 },
    { TSR_IR_ISUB, 0, GIVES_CONSTANT, 0 },
    { TSR_IR_IEQ,  0, GIVES_CONSTANT, TSR_IR_TRUE },
    { TSR_IR_INE,  0, GIVES_CONSTANT, 0 },
};

/* op(pattern(x)) */
static const struct rule nested_rules[] = {
    { TSR_IR_FNEG,      TSR_IR_FNEG,      GIVES_X, 0 },
    { TSR_IR_NOT,       TSR_IR_NOT,       GIVES_X, 0 },
    { TSR_IR_FABS,      TSR_IR_FNEG,      GIVES_UNARY, TSR_IR_FABS },
    { TSR_IR_FABS,      TSR_IR_FABS,      GIVES_UNARY, TSR_IR_FABS },
    { TSR_IR_FSATURATE, TSR_IR_FSATURATE, GIVES_UNARY, TSR_IR_FSATURATE },
    { TSR_IR_FFLOOR,    TSR_IR_FFLOOR,    GIVES_UNARY, TSR_IR_FFLOOR },
    { TSR_IR_LOW,       TSR_IR_PACK,      GIVES_X, 0 },
};

/* not(op(x, y)) is the opposite of (y, x). A NaN keeps FLT and FLE out. */
static const enum tsr_ir_op opposites[][2] = {
    { TSR_IR_FEQ, TSR_IR_FNE },
    { TSR_IR_IEQ, TSR_IR_INE },
    { TSR_IR_ILT, TSR_IR_ILE },
    { TSR_IR_ULT, TSR_IR_ULE },
};
/* clang-format on */

static bool equals(const struct tsr_ir_builder *b, tsr_ir_value value, uint32_t wanted)
{
    uint32_t bits;

    return tsr_ir_is_constant(b, value, &bits) && bits == wanted;
}

void tsr_ir_order_arguments(const struct tsr_ir_builder *b, struct tsr_ir_instruction *in)
{
    tsr_ir_value x = in->args[0], y = in->args[1];
    uint32_t bits;

    if (!tsr_ir_has(in->op, TSR_OP_COMMUTES) || tsr_ir_is_constant(b, y, &bits))
        return;
    if (tsr_ir_is_constant(b, x, &bits) || x > y) {
        in->args[0] = y;
        in->args[1] = x;
    }
}

static tsr_ir_value apply_rules(struct tsr_ir_builder *b, const struct rule *rules, size_t count,
                                enum tsr_ir_op op, uint32_t pattern, tsr_ir_value x)
{
    for (const struct rule *rule = rules; rule < rules + count; rule++) {
        if (rule->op != op || rule->pattern != pattern)
            continue;
        if (rule->outcome == GIVES_X)
            return x;
        return rule->outcome == GIVES_CONSTANT ? tsr_ir_bits(b, rule->detail)
                                               : tsr_ir_op1(b, rule->detail, x);
    }
    return TSR_IR_NONE;
}

static tsr_ir_value rewrite_unary(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x)
{
    struct tsr_ir_instruction inner = tsr_ir_definition(b, x);

    for (size_t i = 0; op == TSR_IR_NOT && i < TSR_COUNT(opposites); i++) {
        for (int side = 0; side < 2; side++) {
            if (inner.op == opposites[i][side])
                return tsr_ir_op2(b, opposites[i][!side], inner.args[1], inner.args[0]);
        }
    }
    if (op == TSR_IR_HIGH && inner.op == TSR_IR_PACK)
        return inner.args[1];
    return apply_rules(b, nested_rules, TSR_COUNT(nested_rules), op, inner.op, inner.args[0]);
}

/* Whether it is a power of two whose reciprocal is a normal number too. */
static bool has_exact_reciprocal(uint32_t bits)
{
    uint32_t exponent = bits >> 23 & 0xff;

    return (bits & 0x7fffff) == 0 && exponent >= 1 && exponent <= 253;
}

static tsr_ir_value rewrite_with_constant(struct tsr_ir_builder *b, enum tsr_ir_op op,
                                          tsr_ir_value x, tsr_ir_value y, uint32_t bits)
{
    struct tsr_ir_instruction inner = tsr_ir_definition(b, x);
    uint32_t inner_bits;

    if (op == TSR_IR_FDIV && has_exact_reciprocal(bits))
        return tsr_ir_op2(b, TSR_IR_FMUL, x, tsr_ir_op2(b, op, tsr_ir_float(b, 1.0f), y));
    if (op == TSR_IR_FPOW && equals(b, y, FLOAT_ONE + (1 << 23)))
        return tsr_ir_op2(b, TSR_IR_FMUL, x, x);
    if (op == TSR_IR_FMIN && bits == FLOAT_ONE && inner.op == TSR_IR_FMAX &&
        equals(b, inner.args[1], 0))
        return tsr_ir_op1(b, TSR_IR_FSATURATE, inner.args[0]);
    if (op == TSR_IR_UDIV && bits > 1 && (bits & (bits - 1)) == 0)
        return tsr_ir_op2(b, TSR_IR_USHR, x, tsr_ir_bits(b, __builtin_ctz(bits)));
    if (op == TSR_IR_UREM && bits > 0 && (bits & (bits - 1)) == 0)
        return tsr_ir_op2(b, TSR_IR_AND, x, tsr_ir_bits(b, bits - 1));
    if (op == TSR_IR_IADD && inner.op == op && tsr_ir_is_constant(b, inner.args[1], &inner_bits))
        return tsr_ir_op2(b, op, inner.args[0], tsr_ir_bits(b, bits + inner_bits));
    return apply_rules(b, constant_rules, TSR_COUNT(constant_rules), op, bits, x);
}

static tsr_ir_value rewrite_binary(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                                   tsr_ir_value y)
{
    struct tsr_ir_instruction first = tsr_ir_definition(b, x), second = tsr_ir_definition(b, y);

    if (op == TSR_IR_PACK && first.op == TSR_IR_LOW && second.op == TSR_IR_HIGH &&
        first.args[0] == second.args[0])
        return first.args[0];
    if (second.op == TSR_IR_CONSTANT)
        return rewrite_with_constant(b, op, x, y, second.immediates[0]);
    if (second.op == TSR_IR_FNEG && (op == TSR_IR_FADD || op == TSR_IR_FSUB))
        return tsr_ir_op2(b, op == TSR_IR_FADD ? TSR_IR_FSUB : TSR_IR_FADD, x, second.args[0]);
    return x == y ? apply_rules(b, twin_rules, TSR_COUNT(twin_rules), op, 0, x) : TSR_IR_NONE;
}

/* Whether the two conditions are known never to agree. */
static bool are_opposite(const struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value y)
{
    struct tsr_ir_instruction first = tsr_ir_definition(b, x), second = tsr_ir_definition(b, y);
    bool mirrored = first.args[0] == second.args[1] && first.args[1] == second.args[0];
    bool alike = first.args[0] == second.args[0] && first.args[1] == second.args[1];

    for (size_t i = 0; i < TSR_COUNT(opposites); i++) {
        for (int side = 0; side < 2; side++) {
            if (first.op == opposites[i][side] && second.op == opposites[i][!side])
                return mirrored || (alike && tsr_ir_has(first.op, TSR_OP_COMMUTES));
        }
    }
    return false;
}

/* What an arm of a selection comes to, given that the condition has the value `holds`. */
static tsr_ir_value arm_value(const struct tsr_ir_builder *b, tsr_ir_value condition, bool holds,
                              tsr_ir_value arm)
{
    struct tsr_ir_instruction inner = tsr_ir_definition(b, arm);

    if (inner.op != TSR_IR_SELECT)
        return arm;
    if (inner.args[0] == condition)
        return inner.args[holds ? 1 : 2];
    return are_opposite(b, condition, inner.args[0]) ? inner.args[holds ? 2 : 1] : arm;
}

static tsr_ir_value rewrite_select(struct tsr_ir_builder *b, tsr_ir_value condition,
                                   tsr_ir_value yes, tsr_ir_value no)
{
    struct tsr_ir_instruction test = tsr_ir_definition(b, condition);
    tsr_ir_value plain_yes = arm_value(b, condition, true, yes);
    tsr_ir_value plain_no = arm_value(b, condition, false, no);

    if (yes == no || equals(b, condition, TSR_IR_TRUE))
        return yes;
    if (equals(b, condition, 0))
        return no;
    if (test.op == TSR_IR_NOT)
        return tsr_ir_select(b, test.args[0], no, yes);
    if (plain_yes != yes || plain_no != no)
        return tsr_ir_select(b, condition, plain_yes, plain_no);
    return equals(b, yes, TSR_IR_TRUE) && equals(b, no, 0) ? condition : TSR_IR_NONE;
}

tsr_ir_value tsr_ir_rewrite(struct tsr_ir_builder *b, const struct tsr_ir_instruction *in)
{
    unsigned arguments = tsr_ir_operations[in->op].arguments;

    if (in->op == TSR_IR_SELECT)
        return rewrite_select(b, in->args[0], in->args[1], in->args[2]);
    if (arguments == 1)
        return rewrite_unary(b, in->op, in->args[0]);
    return arguments == 2 ? rewrite_binary(b, in->op, in->args[0], in->args[1]) : TSR_IR_NONE;
}
