/* The sRGB transfer function between 8-bit codes and linear light, rounded to nearest. */
#pragma once

#include <stdint.h>
#include <string.h>

#include "util/macros.h"

extern const float tsr_srgb_to_linear[256];

/*
 * The floats from 2^-13 up to 1 fall into buckets by their high 16 bits, and the code rises at most
 * once in a bucket. An entry holds the first code times 2^16, plus what makes the float's low
 * 16 bits carry into it at the step.
 */
#define TSR_SRGB_LOWEST 0x1p-13f
enum { TSR_SRGB_FIRST_BUCKET = 0x3900, TSR_SRGB_BUCKETS = 0x3f80 - TSR_SRGB_FIRST_BUCKET + 1 };
extern const uint32_t tsr_srgb_buckets[TSR_SRGB_BUCKETS];

/* Clamps, and makes a NaN 0. */
static inline uint8_t tsr_srgb_from_linear(float linear)
{
    float clamped = TSR_CLAMP(linear, TSR_SRGB_LOWEST, 1.0f);
    uint32_t bits;

    memcpy(&bits, &clamped, sizeof bits);
    return (tsr_srgb_buckets[(bits >> 16) - TSR_SRGB_FIRST_BUCKET] + (bits & 0xffff)) >> 16;
}
