/* Arithmetic on single values, for constants and for what is uniform. */
#pragma once

#include <stdint.h>

#include "compiler/ir/opcodes.h"

/*
 * Computes an arithmetic operation. A value of 32 bits has zeros above it, and a NaN that
 * it computes is the canonical one.
 * Needs the standard floating-point mode.
 */
uint64_t tsr_ir_evaluate(enum tsr_ir_op op, uint64_t x, uint64_t y, uint64_t z);
/* The same in any mode. */
uint64_t tsr_ir_fold(enum tsr_ir_op op, const uint64_t arguments[3]);
