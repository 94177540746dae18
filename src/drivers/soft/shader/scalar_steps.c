/* The steps that compute one value for a whole batch; see scalars.h. */
#include <math.h>

#include "compiler/ir/arithmetic.h"
#include "drivers/soft/shader/elementwise.h"
#include "util/half.h"
#include "util/nan.h"

TSR_ALWAYS_INLINE const struct tsr_step *apply(const struct tsr_step *step, struct tsr_run *run,
                                               tsr_compute_fn *compute, bool may_make_nan)
{
    uint32_t *scalars = run->scalars;
    uint32_t result =
        compute(vu32_splat(scalars[step->args[0]]), vu32_splat(scalars[step->args[1]]),
                vu32_splat(scalars[step->args[2]]))[0];

    scalars[step->result] =
        may_make_nan && isnan(tsr_float_from_bits(result)) ? TSR_CANONICAL_NAN : result;
    return step + 1;
}

#define DEFINE(name, arguments, cost, traits, ...)                                                 \
    static const struct tsr_step *scalar_##name(const struct tsr_step *step, struct tsr_run *run)  \
    {                                                                                              \
        return apply(step, run, tsr_compute_##name, (traits)&TSR_OP_ANY_NAN_OUT);                  \
    }
#define LIST(name, ...) [TSR_IR_##name] = scalar_##name,

TSR_IR_ARITHMETIC(DEFINE)

static const struct tsr_step *copy(const struct tsr_step *step, struct tsr_run *run)
{
    run->scalars[step->result] = run->scalars[step->args[0]];
    return step + 1;
}

static const struct tsr_step *load_uniform(const struct tsr_step *step, struct tsr_run *run)
{
    run->scalars[step->result] =
        tsr_buffer_word(run->bound.buffers[step->immediates[0]], run->scalars[step->args[0]]);
    return step + 1;
}

static const struct tsr_step *load_memory(const struct tsr_step *step, struct tsr_run *run)
{
    struct tsr_memory_view memory = run->bound.memories[step->span.memory];
    uint32_t offset = (run->scalars[step->args[0]] & ~3u) + step->span.displacement;

    for (unsigned i = 1; i <= step->span.word_count; i++, offset += 4) {
        if (step->args[i])
            run->scalars[step->args[i]] =
                tsr_buffer_word((struct tsr_buffer_view){ memory.bytes, memory.size }, offset);
    }
    return step + 1;
}

const struct tsr_step_table
    TSR_FOR_ISA(tsr_scalar_operations) = { { [TSR_IR_STORE] = copy, /* and a load */
                                             [TSR_IR_UNIFORM] = load_uniform,
                                             [TSR_IR_MEMORY_LOAD] = load_memory,
                                             TSR_IR_ARITHMETIC(LIST) } };
