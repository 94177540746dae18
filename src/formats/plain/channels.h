/* Between plain texels and their values, a vector at a time. reference.c defines the results. */
#pragma once

#include "formats/plain/reference.h"
#include "formats/srgb.h"
#include "util/nan.h"
#include "util/simd/vector.h"

/* How far the two functions below may reach past their texels, unless the size is a power of 2. */
enum { TSR_TEXELS_OVERREACH = 16 };

#define TSR_EVERY_OTHER(quad, first)                                                               \
    TSR_QUAD_LANES(2 * (quad), first, (first) + 2, (first) + 4, (first) + 6)

/* TSR_LANES texels in a row, one to a lane, with a vector for each of their 32-bit words. */
TSR_ALWAYS_INLINE void tsr_load_texel_words(vu32 words[4], const uint8_t *texels, ptrdiff_t bytes)
{
    if (bytes == 1) {
        words[0] = vu32_load_u8(texels);
    } else if (bytes == 2) {
        words[0] = vu32_load_u16(texels);
    } else if (bytes == 4) {
        words[0] = vu32_load(texels);
    } else if (bytes == 8) {
        vu32 low = vu32_load(texels), high = vu32_load(texels + TSR_VECTOR_BYTES);

        words[0] = __builtin_shufflevector(low, high, TSR_EACH_QUAD(TSR_EVERY_OTHER, 0));
        words[1] = __builtin_shufflevector(low, high, TSR_EACH_QUAD(TSR_EVERY_OTHER, 1));
    } else {
        TSR_UNROLL
        for (int i = 0; i < 4; i++)
            words[i] = (vu32)vu8_load_quads(texels + i * bytes, 4 * bytes);
        vu32_transpose(words);
    }
}

TSR_ALWAYS_INLINE void tsr_store_texel_words(uint8_t *texels, const vu32 words[4], ptrdiff_t bytes)
{
    if (bytes == 1) {
        vu32_store_u8(texels, words[0]);
    } else if (bytes == 2) {
        vu32_store_u16(texels, words[0]);
    } else if (bytes == 4) {
        vu32_store(texels, words[0]);
    } else if (bytes == 8) {
        vu32_store_quad_pairs(texels, vu32_zip_low(words[0], words[1]),
                              vu32_zip_high(words[0], words[1]));
    } else if (bytes == TSR_MAX_TEXEL_BYTES) {
        vu32_store_records(texels, words);
    } else {
        uint8_t records[TSR_LANES][TSR_MAX_TEXEL_BYTES];

        vu32_store_records(records, words);
        for (int i = 0; i < TSR_LANES; i++)
            memcpy(texels + i * bytes, records[i], sizeof records[i]);
    }
}

/* For channels that are not integers. `shifted` has the channel in its lowest bits. */
TSR_ALWAYS_INLINE vf32 tsr_unpack_channel(enum tsr_channel_type type, unsigned bits, vu32 shifted,
                                          bool srgb)
{
    uint32_t highest = tsr_low_mask(bits);

    if (type == TSR_CHANNEL_FLOAT && bits < 16)
        return vf32_from_half((shifted & highest) << (15 - bits));
    if (type == TSR_CHANNEL_FLOAT)
        return bits == 32 ? (vf32)shifted : vf32_from_half(shifted);
    if (type == TSR_CHANNEL_SNORM) {
        vi32 value = (vi32)(shifted << (32 - bits)) >> (32 - bits);

        return vf32_max(vf32_from_i32(value) / (float)(highest >> 1), vf32_splat(-1));
    }
    if (srgb)
        return vf32_gather(tsr_srgb_to_linear, (vi32)(shifted & 0xff) * 4);
    return vf32_from_i32((vi32)(shifted & highest)) / (float)highest;
}

/* The floats of 11 and 10 bits have no sign, and hold finite values to their largest. */
TSR_ALWAYS_INLINE vu32 tsr_pack_small_float(unsigned bits, vf32 value)
{
    unsigned mantissa_bits = bits - 5, shift = 23 - mantissa_bits;
    uint32_t infinity = 31u << mantissa_bits;
    vf32 positive = vf32_max(value, vf32_splat(0));
    vu32 rebased = (vu32)positive - (112u << 23);
    vu32 normal = (rebased + ((1u << (shift - 1)) - 1) + (rebased >> shift & 1)) >> shift;
    vu32 subnormal = (vu32)vi32_round(positive * (float)(1u << (14 + mantissa_bits)));
    vu32 finite =
        vu32_min(vu32_select(positive < 0x1p-14f, subnormal, normal), vu32_splat(infinity - 1));

    return vu32_select(vf32_abs(value) >= 0.0f, finite - (vu32)(value == INFINITY),
                       vu32_splat(tsr_low_mask(bits)));
}

/* Clamps to the channel's range. For an integer channel, `value` holds the bits of an integer. */
TSR_ALWAYS_INLINE vu32 tsr_pack_channel(enum tsr_channel_type type, unsigned bits, vf32 value,
                                        bool srgb)
{
    uint32_t highest = tsr_low_mask(bits);
    int32_t highest_signed = (int32_t)(highest >> 1);

    if (type == TSR_CHANNEL_UNORM && srgb) {
        vu32 clamped = (vu32)vf32_clamp(value, TSR_SRGB_LOWEST, 1);
        vi32 bucket = (vi32)(clamped >> 16) - TSR_SRGB_FIRST_BUCKET;

        return (vu32_gather(tsr_srgb_buckets, bucket * 4) + (clamped & 0xffff)) >> 16;
    }
    switch (type) {
    case TSR_CHANNEL_UNORM:
        return (vu32)vi32_round(vf32_clamp(value, 0, 1) * (float)highest);
    case TSR_CHANNEL_SNORM:
        return (vu32)(vi32_round(vf32_clamp(value, -1, 1) * (float)highest_signed) &
                      (vf32_abs(value) >= 0.0f)) &
               highest;
    case TSR_CHANNEL_UINT:
        return vu32_min((vu32)value, vu32_splat(highest));
    case TSR_CHANNEL_SINT:
        return (vu32)vi32_clamp((vi32)value, -highest_signed - 1, highest_signed) & highest;
    default:
        if (bits < 16)
            return tsr_pack_small_float(bits, value);
        return bits == 32 ? (vu32)value : vf32_to_half(value);
    }
}

/* The same for a value that a shader has computed, whose NaNs are all stored alike. */
TSR_ALWAYS_INLINE vu32 tsr_pack_result(enum tsr_channel_type type, unsigned bits, vf32 value,
                                       bool srgb)
{
    if (type == TSR_CHANNEL_FLOAT)
        value = vf32_select(vf32_abs(value) >= 0.0f, value, (vf32)vu32_splat(TSR_CANONICAL_NAN));
    return tsr_pack_channel(type, bits, value, srgb);
}
