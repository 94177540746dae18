/*
 * A step for each operation that takes or gives 64 bits. Such a value is in two registers, its low
 * words and its high ones. Arguments 2i and 2i + 1 are those of the operation's argument i.
 */
#include "compiler/ir/wide_arithmetic.h"
#include "drivers/soft/shader/operand.h"

typedef vu64 compute_fn(vu64 x, vu64 y, vu64 z);

TSR_ALWAYS_INLINE const struct tsr_step *apply(const struct tsr_step *step, struct tsr_run *run,
                                               compute_fn *compute, unsigned arguments,
                                               unsigned result_bits)
{
    uint32_t *lower = run->registers[step->result].u, *upper = run->registers[step->upper_result].u;
    struct tsr_operand words[6];

    TSR_UNROLL
    for (unsigned i = 0; i < 2 * arguments; i++)
        words[i] = tsr_operand(step, run, i);
    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vu64 first[3] = { { 0 } }, second[3] = { { 0 } }; /* lanes 0 and 1 of each quad; 2 and 3 */

        TSR_UNROLL
        for (size_t i = 0; i < arguments; i++) {
            vu32 low = tsr_operand_read(words[2 * i], lane);
            vu32 high = tsr_operand_read(words[2 * i + 1], lane);

            first[i] = (vu64)vu32_zip_low(low, high);
            second[i] = (vu64)vu32_zip_high(low, high);
        }

        vu32 a = (vu32)compute(first[0], first[1], first[2]);
        vu32 b = (vu32)compute(second[0], second[1], second[2]);

        vu32_store(lower + lane, TSR_QUAD_SHUFFLE2(a, b, 0, 2, 0, 2));
        if (result_bits == 64)
            vu32_store(upper + lane, TSR_QUAD_SHUFFLE2(a, b, 1, 3, 1, 3));
    }
    return step + 1;
}

#define DEFINE(name, arguments, cost, traits, argument_bits, result_bits)                          \
    static const struct tsr_step *wide_##name(const struct tsr_step *step, struct tsr_run *run)    \
    {                                                                                              \
        return apply(step, run, tsr_compute_##name, arguments, result_bits);                       \
    }
#define LIST(name, ...) [TSR_IR_##name] = wide_##name,

TSR_IR_WIDE_ARITHMETIC(DEFINE)

const struct tsr_step_table TSR_FOR_ISA(tsr_wide_operations) = { { TSR_IR_WIDE_ARITHMETIC(LIST) } };
