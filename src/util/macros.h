/* Small helpers that C lacks. */
#pragma once

#include <stddef.h>

#define TSR_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* These three evaluate their arguments more than once. */
#define TSR_MIN(a, b) ((a) < (b) ? (a) : (b))
#define TSR_MAX(a, b) ((a) > (b) ? (a) : (b))
/* A NaN becomes `low`. */
#define TSR_CLAMP(x, low, high) ((x) > (low) ? ((x) < (high) ? (x) : (high)) : (low))

#define TSR_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define TSR_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#define TSR_ALWAYS_INLINE static inline __attribute__((always_inline))
#define TSR_EXPORT __attribute__((visibility("default")))
#define TSR_PRINTF(string, first) __attribute__((format(printf, string, first)))

#define TSR_CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

static inline size_t tsr_div_round_up(size_t value, size_t divisor)
{
    return value / divisor + (value % divisor != 0);
}

static inline size_t tsr_round_up(size_t value, size_t multiple)
{
    return tsr_div_round_up(value, multiple) * multiple;
}
