#include "compiler/ir/evaluate.h"

#include "compiler/ir/arithmetic.h"
#include "compiler/ir/operation.h"
#include "compiler/ir/wide_arithmetic.h"
#include "util/float_mode.h"
#include "util/nan.h"

#define NARROW(name, ...)                                                                          \
    case TSR_IR_##name:                                                                            \
        return tsr_compute_##name(vu32_splat(x), vu32_splat(y), vu32_splat(z))[0];
#define WIDE(name, arguments, cost, traits, argument_bits, result_bits)                            \
    case TSR_IR_##name:                                                                            \
        return (uint##result_bits##_t)tsr_compute_##name(vu64_splat(x), vu64_splat(y),             \
                                                         vu64_splat(z))[0];

static uint64_t compute(enum tsr_ir_op op, uint64_t x, uint64_t y, uint64_t z)
{
    switch (op) {
        TSR_IR_ARITHMETIC(NARROW)
        TSR_IR_WIDE_ARITHMETIC(WIDE)
    default:
        return 0;
    }
}

/* Never inlined, so that no arithmetic moves out from between the changes of mode. */
__attribute__((noinline)) uint64_t tsr_ir_evaluate(enum tsr_ir_op op, uint64_t x, uint64_t y,
                                                   uint64_t z)
{
    uint64_t result = compute(op, x, y, z);

    if (!tsr_ir_has(op, TSR_OP_ANY_NAN_OUT))
        return result;
    if (tsr_ir_operations[op].result_bits == 64)
        return result << 1 > 0x7ffull << 53 ? (uint64_t)TSR_CANONICAL_NAN_HIGH << 32 : result;
    return isnan(tsr_float_from_bits(result)) ? TSR_CANONICAL_NAN : result;
}

uint64_t tsr_ir_fold(enum tsr_ir_op op, const uint64_t arguments[3])
{
    tsr_float_mode mode = tsr_float_mode_enter();
    /* Volatile, or the compiler might move the call, which has no effects that it can see. */
    volatile uint64_t x = arguments[0];
    volatile uint64_t result = tsr_ir_evaluate(op, x, arguments[1], arguments[2]);

    tsr_float_mode_leave(mode);
    return result;
}
