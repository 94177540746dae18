/* What the passes and the back ends need to know about each operation: its row of opcodes.h. */
#pragma once

#include "compiler/ir/ir.h"

#define TSR_IR_TRUE UINT32_MAX

/* An operation of this cost takes many times as long as the step that runs it. */
enum { TSR_IR_COSTLY = 10 };

struct tsr_ir_operation {
    const char *name;
    uint8_t arguments, argument_bits, result_bits; /* no result has 0 bits */
    uint8_t cost;
    uint8_t immediate;   /* enum tsr_ir_immediate */
    uint8_t stages;      /* a bit for each */
    uint16_t traits;     /* enum tsr_ir_trait */
    uint8_t for_doubles; /* an operation, or 0 */
};

extern const struct tsr_ir_operation tsr_ir_operations[TSR_IR_COUNT];

/* Whether the operation has any of these traits. */
static inline bool tsr_ir_has(enum tsr_ir_op op, unsigned traits)
{
    return tsr_ir_operations[op].traits & traits;
}

static inline bool tsr_ir_is_arithmetic(enum tsr_ir_op op)
{
    return tsr_ir_has(op, TSR_OP_COMPUTES);
}

static inline bool tsr_ir_is_wide(enum tsr_ir_op op)
{
    return tsr_ir_operations[op].argument_bits == 64 || tsr_ir_operations[op].result_bits == 64;
}

static inline bool tsr_ir_accesses_variable(enum tsr_ir_op op)
{
    return tsr_ir_operations[op].immediate == TSR_IMMEDIATE_VARIABLE;
}

/* Whether its arguments are in a struct tsr_ir_texture, and RESULTs follow it. */
static inline bool tsr_ir_has_request(enum tsr_ir_op op)
{
    return tsr_ir_operations[op].immediate == TSR_IMMEDIATE_TEXTURE ||
           tsr_ir_operations[op].immediate == TSR_IMMEDIATE_IMAGE;
}

static inline unsigned tsr_ir_bit_size(const struct tsr_ir_shader *shader, tsr_ir_value value)
{
    return tsr_ir_operations[shader->code[value].op].result_bits;
}

enum { TSR_IR_MAX_OPERANDS = TSR_IR_TEXTURE_ARGUMENTS };

/* Lists the values that an instruction reads, a request's included, and counts them. */
unsigned tsr_ir_operands(const struct tsr_ir_shader *shader, tsr_ir_value at,
                         tsr_ir_value operands[TSR_IR_MAX_OPERANDS]);
