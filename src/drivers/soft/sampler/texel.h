/* From the stored bits of texels to their values. */
#pragma once

#include <math.h>

#include "drivers/soft/sampler/prepared.h"
#include "formats/srgb.h"
#include "util/simd/vector.h"

TSR_ALWAYS_INLINE vu32 tsr_channel_bits(struct tsr_channel channel, vu32 word)
{
    return word >> channel.shift & UINT32_MAX >> (32 - channel.bits);
}

TSR_ALWAYS_INLINE vi32 tsr_channel_signed(struct tsr_channel channel, vu32 word)
{
    return (vi32)(word << (32 - channel.shift - channel.bits)) >> (32 - channel.bits);
}

TSR_ALWAYS_INLINE bool tsr_is_normalised(enum tsr_decoding decoding)
{
    return decoding == TSR_DECODE_UNORM || decoding == TSR_DECODE_SNORM;
}

/* Leaves normalised values undivided, so that a filter can divide once for all its texels. */
TSR_ALWAYS_INLINE vf32 tsr_decode_unscaled(enum tsr_decoding decoding, struct tsr_channel channel,
                                           vu32 word)
{
    vu32 bits = tsr_channel_bits(channel, word);

    switch (decoding) {
    case TSR_DECODE_UNORM:
        return vf32_from_i32((vi32)bits);
    case TSR_DECODE_SNORM:
        return vf32_max(vf32_from_i32(tsr_channel_signed(channel, word)),
                        vf32_splat(-channel.maximum));
    case TSR_DECODE_SRGB:
        return vf32_gather(tsr_srgb_to_linear, (vi32)bits * 4);
    case TSR_DECODE_FRACTION:
        return vf32_from_i32((vi32)bits - (bits == 0xffff)) * 0x1p-16f;
    case TSR_DECODE_SMALL_FLOAT:
        /* The floats without a sign are halves with fewer bits of mantissa. */
        return vf32_from_half(channel.bits == 16 ? word >> channel.shift
                                                 : bits << (15 - channel.bits));
    case TSR_DECODE_SHARED_EXPONENT:
        return vf32_from_i32((vi32)bits) * (vf32)(((word >> 27) + 127 - 24) << 23);
    case TSR_DECODE_SINT:
        return (vf32)tsr_channel_signed(channel, word);
    default:
        return (vf32)bits;
    }
}

/*
 * For one side of a choice between a value and arithmetic on it. Clang would otherwise always do
 * the arithmetic, with -0 or 1, which changes integers whose bits are a signalling NaN's.
 */
TSR_ALWAYS_INLINE vf32 tsr_kept_apart(vf32 result)
{
#ifdef __clang__
    __asm__("" : "+m"(result));
#endif
    return result;
}

TSR_ALWAYS_INLINE vf32 tsr_decode_channel(struct tsr_channel channel, vu32 word)
{
    vf32 value = tsr_decode_unscaled(channel.decoding, channel, word);

    return tsr_is_normalised(channel.decoding) ? tsr_kept_apart(value / channel.maximum) : value;
}

/* The same bits as a division by 255, which a product with 1 / 255 would not always give. */
TSR_ALWAYS_INLINE vf32 tsr_byte_as_float(vu32 word, int byte)
{
    vi32 tripled = (vi32)vu8_madd((vu8)word, (vi8)vu32_splat(3u << 8 * byte));

    return vf32_from_i32(tripled) * (1.0f / (3 * 255) / (byte < 2 ? 1 : 0x10000));
}

struct tsr_comparison {
    int32_t if_less, if_equal, if_greater; /* the result's bits */
    float lowest, highest;                 /* fixed-point depth clamps the reference */
};

/* The bits of an enum tsr_compare say whether less, equal and greater pass. */
TSR_ALWAYS_INLINE struct tsr_comparison tsr_comparison_of(const struct tsr_soft_sampler *sampler)
{
    int32_t compare = sampler->sampling.compare, one = (int32_t)sampler->one;

    return (struct tsr_comparison){
        (compare & 1) * one,
        (compare >> 1 & 1) * one,
        (compare >> 2 & 1) * one,
        sampler->may_be_infinite ? -INFINITY : 0.0f,
        sampler->may_be_infinite ? INFINITY : 1.0f,
    };
}

TSR_ALWAYS_INLINE vf32 tsr_compare_depth(struct tsr_comparison comparison, vf32 reference,
                                         vf32 depth)
{
    reference = vf32_clamp(reference, comparison.lowest, comparison.highest);
    return (vf32)vi32_select(reference < depth, vi32_splat(comparison.if_less),
                             vi32_select(reference == depth, vi32_splat(comparison.if_equal),
                                         vi32_splat(comparison.if_greater)));
}

/* Weighs each side by itself, which an infinity survives, and a difference that would overflow. */
TSR_ALWAYS_INLINE vf32 tsr_mix_extremes(vf32 a, vf32 b, vf32 weight)
{
    return vf32_select(weight == 1.0f, b, a * (1.0f - weight) + b * weight);
}

/* A side without weight has no say, even if it is not finite. */
TSR_ALWAYS_INLINE vf32 tsr_mix_safely(vf32 a, vf32 b, vf32 weight)
{
    vf32 mixed = a + (b - a) * weight;
    vmask is_finite = vf32_abs(mixed) < INFINITY;

    if (TSR_UNLIKELY(!vmask_all(is_finite)))
        mixed = vf32_select(is_finite, mixed, tsr_mix_extremes(a, b, weight));
    return vf32_select((weight == 0.0f) | (a == b), a, tsr_kept_apart(mixed));
}
