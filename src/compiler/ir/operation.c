#include "compiler/ir/operation.h"

#include "compiler/ir/arithmetic.h"
#include "util/float_mode.h"

unsigned tsr_ir_argument_count(enum tsr_ir_op op)
{
#define COUNT(name, arguments) arguments,
    static const uint8_t counts[TSR_IR_COUNT] = { TSR_IR_ARITHMETIC(COUNT) TSR_IR_OTHERS(COUNT) };
#undef COUNT

    return counts[op];
}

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

tsr_ir_value *tsr_ir_texture_argument(struct tsr_ir_texture *request, unsigned i)
{
    if (i < 4)
        return &request->coord[i];
    if (i < 6)
        return i == 4 ? &request->reference : &request->lod;
    return i < 9 ? &request->ddx[i - 6] : &request->ddy[i - 9];
}

unsigned tsr_ir_operands(const struct tsr_ir_shader *shader, tsr_ir_value at,
                         tsr_ir_value operands[TSR_IR_MAX_OPERANDS])
{
    const struct tsr_ir_instruction *instruction = &shader->code[at];
    unsigned count = tsr_ir_argument_count(instruction->op);

    memcpy(operands, instruction->args, sizeof instruction->args);
    if (instruction->op != TSR_IR_TEXTURE)
        return count;
    for (unsigned i = 0; i < TSR_IR_TEXTURE_ARGUMENTS; i++) {
        operands[count] =
            *tsr_ir_texture_argument(&shader->textures[instruction->immediates[0]], i);
        count += operands[count] != TSR_IR_NONE;
    }
    return count;
}
