/* The loop of every step that computes each lane from the same lane of up to three arguments. */
#pragma once

#include "drivers/soft/shader/operand.h"

typedef vu32 tsr_compute_fn(vu32 x, vu32 y, vu32 z);

/*
 * Lanes to an iteration, enough to hide the loop's own cost. A step may thus pass the run's width,
 * as well as work on lanes that are not active. Neither does any harm.
 */
enum { TSR_CHEAP_STRIDE = TSR_MIN(4 * TSR_LANES, 32), TSR_COSTLY_STRIDE = TSR_LANES };

TSR_ALWAYS_INLINE const struct tsr_step *tsr_apply(const struct tsr_step *step, struct tsr_run *run,
                                                   tsr_compute_fn *compute, unsigned uniform_args,
                                                   size_t stride)
{
    struct tsr_operand x = tsr_operand_as(step, run, 0, uniform_args & 1);
    struct tsr_operand y = tsr_operand_as(step, run, 1, uniform_args & 2);
    struct tsr_operand z = tsr_operand_as(step, run, 2, uniform_args & 4);
    uint32_t *result = run->registers[step->result].u;
    size_t first = 0, width = run->width;

    do {
        TSR_UNROLL
        for (size_t i = 0; i < stride; i += TSR_LANES)
            vu32_store(result + first + i,
                       compute(tsr_operand_read(x, first + i), tsr_operand_read(y, first + i),
                               tsr_operand_read(z, first + i)));
        first += stride;
    } while (first < width);
    return step + 1;
}
