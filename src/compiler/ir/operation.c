#include "compiler/ir/operation.h"

#include <string.h>

unsigned tsr_ir_argument_count(enum tsr_ir_op op)
{
#define COUNT(name, arguments) arguments,
    static const uint8_t counts[TSR_IR_COUNT] = { TSR_IR_ARITHMETIC(COUNT) TSR_IR_OTHERS(COUNT) };
#undef COUNT

    return counts[op];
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
