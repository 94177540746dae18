/* 16-bit floats. The results, NaNs included, have the bits that x86's F16C instructions give. */
#pragma once

#include <stdint.h>
#include <string.h>

enum { TSR_HALF_ONE = 0x3c00, TSR_HALF_INFINITY = 0x7c00 };

static inline uint32_t tsr_float_to_bits(float value)
{
    uint32_t bits;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float tsr_float_from_bits(uint32_t bits)
{
    float value;

    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline float tsr_half_to_float(uint16_t half)
{
    uint32_t sign = (uint32_t)(half & 0x8000) << 16, magnitude = half & 0x7fff;

    if (magnitude < 0x400)
        return tsr_float_from_bits(sign | tsr_float_to_bits((float)magnitude * 0x1p-24f));
    if (magnitude < TSR_HALF_INFINITY)
        return tsr_float_from_bits(sign | ((magnitude << 13) + (112u << 23)));

    uint32_t quiet = magnitude > TSR_HALF_INFINITY ? 0x400000 : 0;

    return tsr_float_from_bits(sign | 0x7f800000 | quiet | magnitude << 13);
}

/* Divides by 2^shift, with 1 <= shift <= 31, and rounds to nearest even. */
static inline uint32_t tsr_shift_round_even(uint32_t value, unsigned shift)
{
    return (value + (1u << (shift - 1)) - 1 + (value >> shift & 1)) >> shift;
}

/*
 * Rounds the bits of a finite float without a sign to nearest even, in a float with a 5-bit
 * exponent and `mantissa_bits`. A value that is too large gives an exponent of 31 or more.
 */
static inline uint32_t tsr_round_to_small_float(uint32_t magnitude, unsigned mantissa_bits)
{
    unsigned exponent = magnitude >> 23, shift = 23 - mantissa_bits;

    if (exponent > 112)
        return tsr_shift_round_even(magnitude - (112u << 23), shift);
    shift += 113 - exponent;
    return shift > 24 ? 0 : tsr_shift_round_even((magnitude & 0x7fffff) | 0x800000, shift);
}

static inline uint16_t tsr_half_from_float(float value)
{
    uint32_t bits = tsr_float_to_bits(value);
    uint32_t sign = bits >> 16 & 0x8000, magnitude = bits & 0x7fffffff;

    if (magnitude > 0x7f800000)
        return sign | 0x7e00 | (magnitude >> 13 & 0x3ff);

    uint32_t rounded = tsr_round_to_small_float(magnitude, 10);

    return sign | (rounded < TSR_HALF_INFINITY ? rounded : TSR_HALF_INFINITY);
}
