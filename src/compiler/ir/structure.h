/* How the constructs of a shader nest. */
#pragma once

#include "compiler/ir/ir.h"

struct tsr_ir_nesting {
    /* The IF, BLOCK or LOOP around the instruction, or 0. An ELSE or END lies in its construct. */
    uint32_t parent;
    /* For IF, BLOCK and LOOP: */
    uint32_t middle;     /* the ELSE, or the END if there is none */
    uint32_t end;        /* the END */
    uint32_t outer_loop; /* the outermost loop that is or holds the construct, or 0 */
    uint32_t depth;      /* 1 at the top */
};

/*
 * One entry for each instruction, which the caller frees; NULL when out of memory.
 * Entry 0 describes the whole shader, as a construct that ends at its length.
 */
struct tsr_ir_nesting *tsr_ir_find_nesting(const struct tsr_ir_shader *shader);
