/* The passes that tsr_ir_optimize() runs. */
#pragma once

#include "compiler/ir/ir.h"

/*
 * Writes the shader anew through the builder, which folds, rewrites and shares values. On the way
 * it forwards stores to loads, splits arrays that only constants index, drops constant branches,
 * turns small branches into selections and unrolls short loops.
 *
 * Afterwards each output is written once at the end of the shader or, in the geometry stage, right
 * before each EMIT_VERTEX. Returns NULL if memory or a limit runs out. `reshaped` tells whether a
 * construct or a variable went away, so that another round may find more.
 */
struct tsr_ir_shader *tsr_ir_simplify(const struct tsr_ir_shader *shader, bool unrolls,
                                      bool *reshaped);

/* Removes whatever no operation with an effect depends on. False when out of memory. */
bool tsr_ir_remove_dead_code(struct tsr_ir_shader *shader);
