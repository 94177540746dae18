/*
 * Conversions that round to nearest in any floating-point mode and raise no exception in it.
 * Vertex attribute commands run in the caller's mode, since even reading it would double their
 * cost. So the usual values are rounded with integers, and only the others set the mode.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "util/macros.h"

__attribute__((cold)) float tsr_divide_in_standard_mode(double dividend, double divisor);

extern const float tsr_normalized_bytes[256] __attribute__((visibility("hidden")));

static inline float tsr_from_double(double value)
{
    enum { SPARE_BITS = 29, LEAST_EXPONENT = 1023 - 126, EXPONENTS = 2 * 126 + 1 };
    const uint64_t spare = (1 << SPARE_BITS) - 1;
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    if (TSR_UNLIKELY((bits << 1 >> 53) - LEAST_EXPONENT >= EXPONENTS && bits << 1 != 0))
        return tsr_divide_in_standard_mode(value, 1);
    bits = (bits + spare / 2 + (bits >> SPARE_BITS & 1)) & ~spare;
    memcpy(&value, &bits, sizeof value);
    return (float)value;
}

static inline float tsr_from_integer(int64_t value)
{
    if (TSR_UNLIKELY(value < -(1 << 24) || value > 1 << 24))
        return tsr_divide_in_standard_mode((double)value, 1);
    return (float)(int32_t)value;
}

/* count / (2^bits - 1), which lies between -2 and 1. */
static inline float tsr_from_fraction(int64_t count, int bits)
{
    const int64_t largest = ((int64_t)1 << bits) - 1;

    if (bits > 16)
        return tsr_divide_in_standard_mode((double)count, (double)largest);

    /* The quotient is never a tie between two floats. An odd last bit keeps it from seeming one. */
    int64_t quotient = count * ((int64_t)1 << 46) / largest | (count != 0);

    return tsr_from_double((double)quotient * 0x1p-46);
}

/* GL's conversions of an integer with this many bits to a normalised float. */
static inline float tsr_from_unsigned(uint32_t value, int bits)
{
    return bits == 8 ? tsr_normalized_bytes[value] : tsr_from_fraction(value, bits);
}

/* Before GL 4.2 the codes are spread evenly from -1 to 1, which leaves out 0. */
static inline float tsr_from_signed(int32_t value, int bits, bool spreads)
{
    const int64_t largest = ((int64_t)1 << (bits - 1)) - 1;

    if (spreads)
        return tsr_from_fraction(2 * (int64_t)value + 1, bits);
    return tsr_from_fraction(TSR_MAX(value, -largest), bits - 1);
}
