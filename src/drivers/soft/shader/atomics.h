/* Atomic operations on words of memory, for buffers and images alike. */
#pragma once

#include "compiler/ir/ir.h"
#include "drivers/soft/batch/batch.h"

struct tsr_atomic_request {
    enum tsr_ir_atomic op;
    bool is_private; /* no other thread reaches the memory */
    uint8_t *base;
    const union tsr_register *offsets; /* in bytes, to aligned words */
    const union tsr_register *values, *expected;
    union tsr_register *results; /* none of the arguments */
};

/* The lanes take their turns from the lowest on. The results of the other lanes stay as they are.
 */
void tsr_apply_atomics(const struct tsr_atomic_request *request, tsr_lanes lanes);
