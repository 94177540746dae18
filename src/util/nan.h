/*
 * Which NaN arithmetic gives depends on the CPU, and on the order that the compiler chose for the
 * operands. So a NaN that was computed becomes this one wherever its bits can be seen.
 */
#pragma once

#include <math.h>
#include <stddef.h>

#include "util/half.h"

enum {
    TSR_CANONICAL_NAN = 0x7fc00000,
    TSR_CANONICAL_NAN_HIGH = 0x7ff80000, /* of a double, whose low word is 0 */
};

static inline void tsr_canonicalize_nans(float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = isnan(values[i]) ? tsr_float_from_bits(TSR_CANONICAL_NAN) : values[i];
}
