#include "compiler/ir/operation.h"

#include <string.h>

enum {
    STAGES_ALL = TSR_ALL_STAGES,
    STAGES_TESS_CONTROL = TSR_TESS_CONTROL_BIT,
    STAGES_GEOMETRY = TSR_GEOMETRY_BIT,
    STAGES_FRAGMENT = TSR_FRAGMENT_BIT,
    STAGES_PLAIN_INPUT = TSR_VERTEX_BIT | TSR_FRAGMENT_BIT,
    STAGES_ARRAY_INPUT = TSR_DRAW_STAGES & ~STAGES_PLAIN_INPUT,
    STAGES_PLAIN_OUTPUT = TSR_DRAW_STAGES & ~TSR_TESS_CONTROL_BIT,
    STAGES_GROUPED = TSR_TESS_CONTROL_BIT | TSR_COMPUTE_BIT,

    FUNCTION = TSR_OP_UNIFORM | TSR_OP_COMPUTES,
};

/* clang-format off */
#define ARITHMETIC(name, arguments, cost, traits, for_doubles) \
    { #name, arguments, 32, 32, cost, TSR_IMMEDIATE_NONE, STAGES_ALL, FUNCTION | (traits), \
      for_doubles },
#define WIDE(name, arguments, cost, traits, argument_bits, result_bits) \
    { #name, arguments, argument_bits, result_bits, cost, TSR_IMMEDIATE_NONE, STAGES_ALL, \
      FUNCTION | (traits), 0 },
#define OTHER(name, arguments, cost, result_bits, immediate, stages, traits) \
    { #name, arguments, 32, result_bits, cost, TSR_IMMEDIATE_##immediate, STAGES_##stages, \
      traits, 0 },

const struct tsr_ir_operation tsr_ir_operations[TSR_IR_COUNT] = {
    TSR_IR_OTHERS(OTHER)
    TSR_IR_ARITHMETIC(ARITHMETIC)
    TSR_IR_WIDE_ARITHMETIC(WIDE)
};
/* clang-format on */

unsigned tsr_ir_operands(const struct tsr_ir_shader *shader, tsr_ir_value at,
                         tsr_ir_value operands[TSR_IR_MAX_OPERANDS])
{
    const struct tsr_ir_instruction *instruction = &shader->code[at];
    unsigned count = tsr_ir_operations[instruction->op].arguments;

    memcpy(operands, instruction->args, sizeof instruction->args);
    if (!tsr_ir_has_request(instruction->op))
        return count;
    for (unsigned i = 0; i < TSR_IR_TEXTURE_ARGUMENTS; i++) {
        operands[count] = shader->textures[instruction->immediates[0]].arguments[i];
        count += operands[count] != TSR_IR_NONE;
    }
    return count;
}
