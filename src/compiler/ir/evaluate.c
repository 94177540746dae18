#include "compiler/ir/evaluate.h"

#include "compiler/ir/arithmetic.h"
#include "util/float_mode.h"

/* Never inlined, so that no arithmetic moves out from between the changes of mode. */
__attribute__((noinline)) uint32_t tsr_ir_evaluate(enum tsr_ir_op op, uint32_t x, uint32_t y,
                                                   uint32_t z)
{
#define EVALUATE(name, arguments)                                                                  \
    case TSR_IR_##name:                                                                            \
        result = tsr_compute_##name(vu32_splat(x), vu32_splat(y), vu32_splat(z));                  \
        break;

    vu32 result = { 0 };

    switch (op) {
        TSR_IR_ARITHMETIC(EVALUATE)
    default:
        break;
    }
    return result[0];
#undef EVALUATE
}

uint32_t tsr_ir_fold(enum tsr_ir_op op, const uint32_t arguments[3])
{
    tsr_float_mode mode = tsr_float_mode_enter();
    /* Volatile, or the compiler might move the call, which has no effects that it can see. */
    volatile uint32_t x = arguments[0];
    volatile uint32_t result = tsr_ir_evaluate(op, x, arguments[1], arguments[2]);

    tsr_float_mode_leave(mode);
    return result;
}
