/* Atomic operations on memory, counters and texels, and barriers. */
#include "compiler/ir/operation.h"
#include "compiler/spirv/lower/lowering.h"

/* The operands of every atomic begin with a pointer, a scope and its semantics. */
enum { ATOMIC_VALUE = 3, EXCHANGE_VALUE = 4, EXCHANGE_EXPECTED = 5 };

struct atomic {
    bool exists;
    enum tsr_ir_atomic operation;
    uint8_t value_operand; /* or 0 for `constant` */
    int8_t constant;
};

static const struct atomic atomics[] = {
    [SpvOpAtomicLoad] = { true, TSR_ATOMIC_OR, .constant = 0 },
    [SpvOpAtomicStore] = { true, TSR_ATOMIC_EXCHANGE, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicExchange] = { true, TSR_ATOMIC_EXCHANGE, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicCompareExchange] = { true, TSR_ATOMIC_COMPARE_EXCHANGE,
                                     .value_operand = EXCHANGE_VALUE },
    [SpvOpAtomicCompareExchangeWeak] = { true, TSR_ATOMIC_COMPARE_EXCHANGE,
                                         .value_operand = EXCHANGE_VALUE },
    [SpvOpAtomicIIncrement] = { true, TSR_ATOMIC_ADD, .constant = 1 },
    [SpvOpAtomicIDecrement] = { true, TSR_ATOMIC_ADD, .constant = -1 },
    [SpvOpAtomicIAdd] = { true, TSR_ATOMIC_ADD, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicISub] = { true, TSR_ATOMIC_ADD, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicSMin] = { true, TSR_ATOMIC_IMIN, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicUMin] = { true, TSR_ATOMIC_UMIN, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicSMax] = { true, TSR_ATOMIC_IMAX, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicUMax] = { true, TSR_ATOMIC_UMAX, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicAnd] = { true, TSR_ATOMIC_AND, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicOr] = { true, TSR_ATOMIC_OR, .value_operand = ATOMIC_VALUE },
    [SpvOpAtomicXor] = { true, TSR_ATOMIC_XOR, .value_operand = ATOMIC_VALUE },
};

static tsr_ir_value on_texel(struct lowering *l, const struct value *texel,
                             enum tsr_ir_atomic operation, tsr_ir_value value,
                             tsr_ir_value expected)
{
    struct tsr_ir_texture request = { .op = TSR_TEXTURE_FETCH, .atomic = operation };
    tsr_ir_value results[4];

    for (unsigned i = TEXEL_X; i < TEXEL_SAMPLE; i++)
        request.coord[i - TEXEL_X] = texel->words[i];
    request.kind = texel->type->shape->kind;
    request.lod = texel->words[TEXEL_SAMPLE];
    request.data[0] = value;
    request.reference = expected;
    tsr_spirv_request(l, TSR_IR_IMAGE_ATOMIC, &request, texel, results);
    return results[0];
}

static tsr_ir_value on_memory(struct lowering *l, const struct instruction *in, struct value target,
                              tsr_ir_value value, tsr_ir_value expected)
{
    struct pointer pointer = tsr_spirv_as_pointer(l, target);

    require(l->m, pointer.place.type->kind == TYPE_SCALAR && pointer.place.type->words == 1,
            "an atomic operation needs a scalar of 32 bits");
    if (in->op == SpvOpAtomicLoad)
        return tsr_spirv_load_word(l, &pointer, 0);
    return tsr_spirv_memory_atomic(l, &pointer, atomics[in->op].operation, value, expected);
}

static void lower_atomic(struct lowering *l, const struct instruction *in)
{
    const struct atomic *row = &atomics[in->op];
    struct value target = tsr_spirv_value(l, operand(l->m, in, 0));
    tsr_ir_value value = tsr_ir_bits(l->b, (uint32_t)row->constant), expected = TSR_IR_NONE;

    if (row->value_operand)
        value = tsr_spirv_scalar(l, in, row->value_operand, OF_INTEGER | OF_FLOAT);
    if (in->op == SpvOpAtomicISub)
        value = tsr_ir_op2(l->b, TSR_IR_ISUB, tsr_ir_bits(l->b, 0), value);
    if (row->operation == TSR_ATOMIC_COMPARE_EXCHANGE)
        expected = tsr_spirv_scalar(l, in, EXCHANGE_EXPECTED, OF_INTEGER);

    tsr_ir_value old = target.kind == VALUE_TEXEL
                           ? on_texel(l, &target, row->operation, value, expected)
                           : on_memory(l, in, target, value, expected);

    if (in->result)
        tsr_spirv_give_numbers(l, in, &old, 1);
}

/* A work group runs on one thread, so only a wider scope needs a fence. */
static void order_memory(struct lowering *l, const struct instruction *in, uint32_t scope_operand)
{
    uint32_t scope = tsr_spirv_integer(l->m, operand(l->m, in, scope_operand));

    if (scope != SpvScopeWorkgroup && scope != SpvScopeSubgroup && scope != SpvScopeInvocation)
        tsr_ir_memory_fence(l->b);
}

static void lower_control_barrier(struct lowering *l, const struct instruction *in)
{
    order_memory(l, in, 1);
    /* The invocations of a subgroup are always in step. */
    if (tsr_spirv_integer(l->m, in->operands[0]) == SpvScopeSubgroup)
        return;
    require(l->m, tsr_ir_operations[TSR_IR_BARRIER].stages >> l->m->stage & 1,
            "this stage has no barriers");
    tsr_ir_barrier(l->b);
}

bool tsr_spirv_lower_atomic(struct lowering *l, const struct instruction *in)
{
    if (in->op == SpvOpControlBarrier)
        lower_control_barrier(l, in);
    else if (in->op == SpvOpMemoryBarrier)
        order_memory(l, in, 0);
    else if (in->op < TSR_COUNT(atomics) && atomics[in->op].exists)
        lower_atomic(l, in);
    else
        return false;
    return true;
}
