/* Algebraic simplifications. Each keeps the bits of every result that is not a NaN. */
#pragma once

#include "compiler/ir/builder.h"

/* A cheaper value that equals the arithmetic instruction, or TSR_IR_NONE. */
tsr_ir_value tsr_ir_rewrite(struct tsr_ir_builder *b, const struct tsr_ir_instruction *in);

/* Puts the arguments of a commutative operation in one order, with a constant last. */
void tsr_ir_order_arguments(const struct tsr_ir_builder *b, struct tsr_ir_instruction *in);
