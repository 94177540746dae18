/* What the passes and the back ends need to know about each operation. */
#pragma once

#include "compiler/ir/ir.h"

/*
 * Where an instruction keeps what is not an argument:
 *
 *     CONSTANT        the bits                 TEXTURE         an index into `textures`
 *     INPUT           the location, the vertex TEXTURE_RESULT  the component
 *     SYSTEM          the system value         LOAD, STORE     the variable
 *     UNIFORM         the buffer               OUTPUT          the location
 *     LEAVE           the index of the BLOCK or LOOP that it leaves
 *
 * STORE takes the index, then the value.
 */

#define TSR_IR_TRUE UINT32_MAX

enum { TSR_IR_TEXTURE_ARGUMENTS = 12, TSR_IR_MAX_OPERANDS = TSR_IR_TEXTURE_ARGUMENTS };

unsigned tsr_ir_argument_count(enum tsr_ir_op op);

static inline bool tsr_ir_is_arithmetic(enum tsr_ir_op op)
{
    return op < TSR_IR_CONSTANT;
}

/* Whether it takes many times as long as an addition. */
static inline bool tsr_ir_is_costly(enum tsr_ir_op op)
{
    return (op >= TSR_IR_FEXP2 && op <= TSR_IR_FCOS) || (op >= TSR_IR_IDIV && op <= TSR_IR_UREM);
}

/* Whether the value is the same throughout a run, and so usable outside its construct. */
static inline bool tsr_ir_is_global(enum tsr_ir_op op)
{
    return op == TSR_IR_CONSTANT || op == TSR_IR_INPUT || op == TSR_IR_SYSTEM;
}

static inline bool tsr_ir_opens_construct(enum tsr_ir_op op)
{
    return op == TSR_IR_IF || op == TSR_IR_BLOCK || op == TSR_IR_LOOP;
}

/* Argument i of a request, in the order of the members. */
tsr_ir_value *tsr_ir_texture_argument(struct tsr_ir_texture *request, unsigned i);

/* Lists the values that an instruction reads, a texture request's included, and counts them. */
unsigned tsr_ir_operands(const struct tsr_ir_shader *shader, tsr_ir_value at,
                         tsr_ir_value operands[TSR_IR_MAX_OPERANDS]);
