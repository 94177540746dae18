/* Arithmetic on single values, for constants and for what is uniform. */
#pragma once

#include <stdint.h>

#include "compiler/ir/opcodes.h"

/* Computes an arithmetic operation. Needs the standard floating-point mode. */
uint32_t tsr_ir_evaluate(enum tsr_ir_op op, uint32_t x, uint32_t y, uint32_t z);
/* The same in any mode. */
uint32_t tsr_ir_fold(enum tsr_ir_op op, const uint32_t arguments[3]);
