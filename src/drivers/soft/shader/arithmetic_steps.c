/* The steps that compute. They work on every lane, active or not, since that does no harm. */
#include "compiler/ir/arithmetic.h"
#include "drivers/soft/shader/operand.h"

typedef vu32 compute_fn(vu32 x, vu32 y, vu32 z);

/* Two vectors to an iteration keep the loop's own cost out of sight. */
enum { STRIDE = TSR_MIN(2 * TSR_LANES, TSR_MAX_LANES) };

TSR_ALWAYS_INLINE const struct tsr_step *apply(const struct tsr_step *step, struct tsr_run *run,
                                               compute_fn *compute, unsigned uniform_args)
{
    struct tsr_operand x = tsr_operand_as(step, run, 0, uniform_args & 1);
    struct tsr_operand y = tsr_operand_as(step, run, 1, uniform_args & 2);
    struct tsr_operand z = tsr_operand_as(step, run, 2, uniform_args & 4);
    uint32_t *result = run->registers[step->result].u;

    for (size_t first = 0, width = run->width; first < width; first += STRIDE) {
        TSR_UNROLL
        for (size_t i = 0; i < STRIDE; i += TSR_LANES)
            vu32_store(result + first + i,
                       compute(tsr_operand_read(x, first + i), tsr_operand_read(y, first + i),
                               tsr_operand_read(z, first + i)));
    }
    return step + 1;
}

TSR_ALWAYS_INLINE vf32 add_products(const struct tsr_operand *args, size_t lane, unsigned terms,
                                    enum tsr_addend addend)
{
    vf32 total = (vf32)tsr_operand_read(args[0], lane) * (vf32)tsr_operand_read(args[1], lane);

    if (addend != TSR_ADDEND_NONE)
        total += (vf32)tsr_operand_read(args[2 * TSR_MAX_TERMS], lane);
    TSR_UNROLL
    for (unsigned i = 2; i < 2 * terms; i += 2)
        total += (vf32)tsr_operand_read(args[i], lane) * (vf32)tsr_operand_read(args[i + 1], lane);
    return total;
}

TSR_ALWAYS_INLINE const struct tsr_step *sum(const struct tsr_step *step, struct tsr_run *run,
                                             unsigned terms, bool by_uniforms,
                                             enum tsr_addend addend)
{
    struct tsr_operand args[TSR_MAX_STEP_ARGUMENTS];
    float *result = run->registers[step->result].f;

    TSR_UNROLL
    for (unsigned i = 0; i < 2 * terms; i++)
        args[i] = tsr_operand_as(step, run, i, by_uniforms && i % 2);
    args[2 * TSR_MAX_TERMS] =
        tsr_operand_as(step, run, 2 * TSR_MAX_TERMS, addend == TSR_ADDEND_UNIFORM);
    for (size_t first = 0, width = run->width; first < width; first += STRIDE) {
        TSR_UNROLL
        for (size_t i = 0; i < STRIDE; i += TSR_LANES)
            vf32_store(result + first + i, add_products(args, first + i, terms, addend));
    }
    return step + 1;
}

/* Every mix of registers and uniforms, but for all uniforms, which is computed at binding. */
#define VARIANTS_1(VARIANT, name) VARIANT(name, 0)
#define VARIANTS_2(VARIANT, name) VARIANT(name, 0) VARIANT(name, 1) VARIANT(name, 2)
#define VARIANTS_3(VARIANT, name)                                                                  \
    VARIANTS_2(VARIANT, name) VARIANT(name, 3) VARIANT(name, 4) VARIANT(name, 5) VARIANT(name, 6)

#define DEFINE_PLAIN(name, mix)                                                                    \
    static const struct tsr_step *plain_##name##mix(const struct tsr_step *step,                   \
                                                    struct tsr_run *run)                           \
    {                                                                                              \
        return apply(step, run, tsr_compute_##name, mix);                                          \
    }
#define LIST_PLAIN(name, mix) [TSR_IR_##name][mix] = plain_##name##mix,
#define DEFINE_OP(name, arguments) VARIANTS_##arguments(DEFINE_PLAIN, name)
#define LIST_OP(name, arguments) VARIANTS_##arguments(LIST_PLAIN, name)

#define ADDENDS(SUM, terms, by)                                                                    \
    SUM(terms, by, NONE) SUM(terms, by, REGISTER) SUM(terms, by, UNIFORM)
#define FACTORS(SUM, terms) ADDENDS(SUM, terms, 0) ADDENDS(SUM, terms, 1)
#define SUMS(SUM) FACTORS(SUM, 1) FACTORS(SUM, 2) FACTORS(SUM, 3) FACTORS(SUM, 4)

#define DEFINE_SUM(terms, by, addend)                                                              \
    static const struct tsr_step *sum_##terms##by##addend(const struct tsr_step *step,             \
                                                          struct tsr_run *run)                     \
    {                                                                                              \
        return sum(step, run, terms, by, TSR_ADDEND_##addend);                                     \
    }
#define LIST_SUM(terms, by, addend) [(terms)-1][by][TSR_ADDEND_##addend] = sum_##terms##by##addend,

TSR_IR_ARITHMETIC(DEFINE_OP)
SUMS(DEFINE_SUM)

const struct tsr_arithmetic_steps TSR_AT_LEVEL(tsr_arithmetic_steps) = {
    .plain = { TSR_IR_ARITHMETIC(LIST_OP) },
    .sum = { SUMS(LIST_SUM) },
};
