/* A step for each arithmetic operation, and for each shape of a sum of products. */
#include "compiler/ir/arithmetic.h"
#include "drivers/soft/shader/elementwise.h"

TSR_ALWAYS_INLINE size_t stride_of(unsigned cost)
{
    return cost >= TSR_IR_COSTLY ? TSR_COSTLY_STRIDE : TSR_CHEAP_STRIDE;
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
    for (size_t first = 0, width = run->width; first < width; first += TSR_CHEAP_STRIDE) {
        TSR_UNROLL
        for (size_t i = 0; i < TSR_CHEAP_STRIDE; i += TSR_LANES)
            vf32_store(result + first + i, add_products(args, first + i, terms, addend));
    }
    return step + 1;
}

/* Every mix of registers and uniforms, but for all uniforms, which is computed at binding. */
#define VARIANTS_1(VARIANT, ...) VARIANT(0, __VA_ARGS__)
#define VARIANTS_2(VARIANT, ...)                                                                   \
    VARIANT(0, __VA_ARGS__) VARIANT(1, __VA_ARGS__) VARIANT(2, __VA_ARGS__)
#define VARIANTS_3(VARIANT, ...)                                                                   \
    VARIANTS_2(VARIANT, __VA_ARGS__)                                                               \
    VARIANT(3, __VA_ARGS__) VARIANT(4, __VA_ARGS__) VARIANT(5, __VA_ARGS__) VARIANT(6, __VA_ARGS__)

#define DEFINE_PLAIN(mix, name, cost)                                                              \
    static const struct tsr_step *plain_##name##mix(const struct tsr_step *step,                   \
                                                    struct tsr_run *run)                           \
    {                                                                                              \
        return tsr_apply(step, run, tsr_compute_##name, mix, stride_of(cost));                     \
    }
#define LIST_PLAIN(mix, name) [TSR_IR_##name][mix] = plain_##name##mix,
#define DEFINE_OP(name, arguments, cost, ...) VARIANTS_##arguments(DEFINE_PLAIN, name, cost)
#define LIST_OP(name, arguments, ...) VARIANTS_##arguments(LIST_PLAIN, name)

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

const struct tsr_arithmetic_steps TSR_FOR_ISA(tsr_arithmetic_steps) = {
    .plain = { TSR_IR_ARITHMETIC(LIST_OP) },
    .sum = { SUMS(LIST_SUM) },
};
