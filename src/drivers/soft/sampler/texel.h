/* From the stored bits of texels to their values. */
#pragma once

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

TSR_ALWAYS_INLINE vf32 tsr_decode_channel(struct tsr_channel channel, vu32 word)
{
    vf32 value = tsr_decode_unscaled(channel.decoding, channel, word);

    return tsr_is_normalised(channel.decoding) ? value / channel.maximum : value;
}

/* Fixed-point depth is compared with a reference that is clamped as it is. */
TSR_ALWAYS_INLINE vf32 tsr_depth_reference(const struct tsr_soft_sampler *sampler, vf32 reference)
{
    return sampler->may_be_infinite ? reference : vf32_clamp(reference, 0.0f, 1.0f);
}

/* 1 or 0. The bits of a comparison say whether less, equal and greater pass. */
TSR_ALWAYS_INLINE vf32 tsr_compare_depth(enum tsr_compare compare, vf32 reference, vf32 depth)
{
    int32_t if_less = -(int32_t)(compare & 1), if_equal = -(int32_t)(compare >> 1 & 1);
    int32_t if_greater = -(int32_t)(compare >> 2 & 1);
    vmask passes = ((reference < depth) & if_less) | ((reference == depth) & if_equal) |
                   (~(reference <= depth) & if_greater);

    return (vf32)(passes & (vi32)vf32_splat(1.0f));
}

/* Where the weight is 0, `b` has no say, even if it is not finite. */
TSR_ALWAYS_INLINE vf32 tsr_mix_safely(vf32 a, vf32 b, vf32 weight)
{
    return vf32_select(weight == 0.0f, a, a + (b - a) * weight);
}
