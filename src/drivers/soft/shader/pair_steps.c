/* A step for each pair of operations in pairs.h, and each mix of registers and uniforms. */
#include "compiler/ir/arithmetic.h"
#include "drivers/soft/shader/elementwise.h"

/* By the number of arguments of the inner and of the outer. The inner has a register among its. */
#define MIXES_11(MIX, ...) MIX(0, __VA_ARGS__)
#define MIXES_12(MIX, ...) MIX(0, __VA_ARGS__) MIX(4, __VA_ARGS__)
#define MIXES_21(MIX, ...) MIX(0, __VA_ARGS__) MIX(1, __VA_ARGS__) MIX(2, __VA_ARGS__)
#define MIXES_22(MIX, ...)                                                                         \
    MIXES_21(MIX, __VA_ARGS__) MIX(4, __VA_ARGS__) MIX(5, __VA_ARGS__) MIX(6, __VA_ARGS__)

#define EACH_INNER(outer, count, side, PAIR) TSR_INNER_OPERATIONS(PAIR, outer, count, side)

#define DEFINE_MIX(mix, outer, side, inner)                                                        \
    static const struct tsr_step *outer##side##_##inner##mix(const struct tsr_step *step,          \
                                                             struct tsr_run *run)                  \
    {                                                                                              \
        return tsr_apply(step, run, compute_##outer##side##_##inner, mix, TSR_CHEAP_STRIDE);       \
    }
#define DEFINE_PAIR(inner, inner_count, outer, outer_count, side)                                  \
    TSR_ALWAYS_INLINE vu32 compute_##outer##side##_##inner(vu32 x, vu32 y, vu32 z)                 \
    {                                                                                              \
        vu32 first = tsr_compute_##inner(x, y, y);                                                 \
                                                                                                   \
        return tsr_compute_##outer((side) ? z : first, (side) ? first : z, z);                     \
    }                                                                                              \
    MIXES_##inner_count##outer_count(DEFINE_MIX, outer, side, inner)

#define LIST_MIX(mix, outer, side, inner)                                                          \
    [TSR_OUTER_##outer##side][TSR_INNER_##inner][mix] = outer##side##_##inner##mix,
#define LIST_PAIR(inner, inner_count, outer, outer_count, side)                                    \
    MIXES_##inner_count##outer_count(LIST_MIX, outer, side, inner)

TSR_OUTER_OPERATIONS(EACH_INNER, DEFINE_PAIR)

const struct tsr_pair_steps TSR_FOR_ISA(tsr_pair_steps) = {
    .pair = { TSR_OUTER_OPERATIONS(EACH_INNER, LIST_PAIR) },
};
