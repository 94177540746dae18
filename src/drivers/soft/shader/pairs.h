/*
 * Two cheap operations can be one step, outer(inner(x, y), z), which saves a store and a load.
 * Each keeps its own rounding. These lists say which ones.
 */
#pragma once

/* Name and number of arguments, followed by whatever the caller passes on. */
#define TSR_INNER_OPERATIONS(INNER, ...)                                                           \
    INNER(FADD, 2, __VA_ARGS__)                                                                    \
    INNER(FSUB, 2, __VA_ARGS__)                                                                    \
    INNER(FMUL, 2, __VA_ARGS__)                                                                    \
    INNER(FDIV, 2, __VA_ARGS__)                                                                    \
    INNER(FFLOOR, 1, __VA_ARGS__)                                                                  \
    INNER(FABS, 1, __VA_ARGS__)                                                                    \
    INNER(FSQRT, 1, __VA_ARGS__)

/* Name, number of arguments, and which of them is the inner result. */
#define TSR_OUTER_OPERATIONS(OUTER, ...)                                                           \
    OUTER(FADD, 2, 0, __VA_ARGS__)                                                                 \
    OUTER(FMUL, 2, 0, __VA_ARGS__)                                                                 \
    OUTER(FSUB, 2, 0, __VA_ARGS__)                                                                 \
    OUTER(FSUB, 2, 1, __VA_ARGS__)                                                                 \
    OUTER(FDIV, 2, 1, __VA_ARGS__)                                                                 \
    OUTER(FMAX, 2, 0, __VA_ARGS__)                                                                 \
    OUTER(FFLOOR, 1, 0, __VA_ARGS__)                                                               \
    OUTER(FSATURATE, 1, 0, __VA_ARGS__)

#define TSR_NAME_INNER(name, arguments, prefix) prefix##name,
#define TSR_NAME_OUTER(name, arguments, side, prefix) prefix##name##side,
enum tsr_inner { TSR_NO_INNER, TSR_INNER_OPERATIONS(TSR_NAME_INNER, TSR_INNER_) TSR_INNER_COUNT };
enum tsr_outer { TSR_NO_OUTER, TSR_OUTER_OPERATIONS(TSR_NAME_OUTER, TSR_OUTER_) TSR_OUTER_COUNT };
#undef TSR_NAME_INNER
#undef TSR_NAME_OUTER
