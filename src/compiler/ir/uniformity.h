/* Finds out which values are the same for many invocations, so that a back end computes them once.
 */
#pragma once

#include "compiler/ir/structure.h"

enum tsr_ir_uniformity {
    TSR_IR_DRAW_UNIFORM, /* depends only on constants and on what is bound */
    /*
     * Equal in all the invocations of a batch that get there together, such as the counter of a
     * loop, even one that they leave at different times.
     */
    TSR_IR_BATCH_UNIFORM,
    TSR_IR_DIVERGENT,
};

/* An enum tsr_ir_uniformity for each instruction, which the caller frees. NULL: out of memory. */
uint8_t *tsr_ir_find_uniformity(const struct tsr_ir_shader *shader,
                                const struct tsr_ir_nesting *nesting);
