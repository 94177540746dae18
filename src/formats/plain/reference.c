#include "formats/plain/reference.h"

#include <math.h>

#include "formats/bits.h"
#include "formats/srgb.h"
#include "util/float_mode.h"
#include "util/half.h"

/* A texel of any size, as the little-endian number that it is. */
struct texel {
    uint32_t words[TSR_MAX_TEXEL_BYTES / 4];
};

/* Constant sizes turn the common copies into moves. */
TSR_ALWAYS_INLINE void copy_texel(void *dst, const void *src, size_t bytes)
{
    if (bytes == 4)
        memcpy(dst, src, 4);
    else if (bytes == 2)
        memcpy(dst, src, 2);
    else
        memcpy(dst, src, bytes);
}

TSR_ALWAYS_INLINE struct texel load_texel(const struct tsr_format_info *layout, const void *texels,
                                          size_t i)
{
    struct texel texel = { 0 };

    copy_texel(&texel, (const uint8_t *)texels + i * layout->block.bytes, layout->block.bytes);
    return texel;
}

TSR_ALWAYS_INLINE void store_texel(const struct tsr_format_info *layout, void *texels, size_t i,
                                   const struct texel *texel)
{
    copy_texel((uint8_t *)texels + i * layout->block.bytes, texel, layout->block.bytes);
}

static uint32_t get_field(const struct texel *texel, unsigned shift, unsigned bits)
{
    return texel->words[shift / 32] >> shift % 32 & tsr_low_mask(bits);
}

static void set_field(struct texel *texel, unsigned shift, unsigned bits, uint32_t value)
{
    uint32_t mask = tsr_low_mask(bits) << shift % 32;

    texel->words[shift / 32] = (texel->words[shift / 32] & ~mask) | (value << shift % 32 & mask);
}

/* The floats of 11 and 10 bits have no sign, and hold finite values to their largest. */
static uint32_t small_float_from(float value, unsigned bits)
{
    uint32_t infinity = 31u << (bits - 5);

    if (isnan(value))
        return tsr_low_mask(bits);
    if (value <= 0)
        return 0;
    if (isinf(value))
        return infinity;

    uint32_t rounded = tsr_round_to_small_float(tsr_float_to_bits(value), bits - 5);

    return TSR_MIN(rounded, infinity - 1);
}

/* The kernels multiply in single precision, which is enough up to 16 bits. */
static uint32_t quantize(float value, double low, double high, uint32_t scale)
{
    double clamped = isnan(value) ? 0 : TSR_CLAMP(value, low, high);

    if (scale > 1 && scale <= UINT16_MAX)
        return (uint32_t)lrintf((float)clamped * (float)scale);
    return (uint32_t)llrint(clamped * scale);
}

static uint32_t channel_from_float(enum tsr_channel_type type, unsigned bits, float value)
{
    uint32_t highest = tsr_low_mask(bits), highest_signed = highest / 2;

    switch (type) {
    case TSR_CHANNEL_UNORM:
        return quantize(value, 0, 1, highest);
    case TSR_CHANNEL_SNORM:
        return quantize(value, -1, 1, highest_signed);
    case TSR_CHANNEL_UINT:
        return quantize(value, 0, highest, 1);
    case TSR_CHANNEL_SINT:
        return quantize(value, -1.0 - highest_signed, highest_signed, 1);
    default:
        if (bits == 32)
            return tsr_float_to_bits(value);
        return bits == 16 ? tsr_half_from_float(value) : small_float_from(value, bits);
    }
}

static float channel_to_float(enum tsr_channel_type type, unsigned bits, uint32_t value)
{
    switch (type) {
    case TSR_CHANNEL_UNORM:
        return (float)((double)value / tsr_low_mask(bits));
    case TSR_CHANNEL_SNORM:
        return fmaxf((float)((double)tsr_sign_extend(value, bits) / (tsr_low_mask(bits) >> 1)), -1);
    case TSR_CHANNEL_SINT:
        return (float)tsr_sign_extend(value, bits);
    case TSR_CHANNEL_FLOAT:
        if (bits == 32)
            return tsr_float_from_bits(value);
        return tsr_half_to_float(bits == 16 ? value : value << (15 - bits));
    default:
        return (float)value;
    }
}

uint32_t tsr_channel_one(enum tsr_channel_type type, unsigned bits)
{
    return channel_from_float(type, bits, 1);
}

enum { SHARED_MANTISSA_BITS = 9, SHARED_BIAS = 15 };

/* The value of a mantissa's lowest bit. */
static float shared_unit(int exponent)
{
    return tsr_float_from_bits((uint32_t)(127 + exponent - SHARED_BIAS - SHARED_MANTISSA_BITS)
                               << 23);
}

static uint32_t shared_mantissa(float value, int exponent)
{
    return (uint32_t)((double)value / shared_unit(exponent) + 0.5);
}

static struct texel pack_shared_exponent(const struct tsr_format_info *layout, const float rgba[4])
{
    const float limit = 511 * shared_unit(31);
    float clamped[3], largest = 0;
    struct texel texel = { 0 };

    for (int c = 0; c < 3; c++) {
        clamped[c] = TSR_CLAMP(rgba[c], 0, limit);
        largest = TSR_MAX(largest, clamped[c]);
    }

    int exponent = TSR_MAX((int)(tsr_float_to_bits(largest) >> 23) - 127 + SHARED_BIAS + 1, 0);

    exponent += shared_mantissa(largest, exponent) == 1u << SHARED_MANTISSA_BITS;
    for (int c = 0; c < 3; c++)
        set_field(&texel, layout->shift[c], layout->bits[c], shared_mantissa(clamped[c], exponent));
    set_field(&texel, layout->shift[3], layout->bits[3], exponent);
    return texel;
}

void tsr_reference_unpack_float(const struct tsr_format_info *layout, float *rgba,
                                const void *texels, size_t count, bool srgb)
{
    for (size_t i = 0; i < count; i++, rgba += 4) {
        struct texel texel = load_texel(layout, texels, i);
        float sources[] = { [TSR_SOURCE_ONE] = 1 };

        for (unsigned c = 0; c < layout->channels; c++) {
            uint32_t value = get_field(&texel, layout->shift[c], layout->bits[c]);

            if (srgb && layout->srgb && tsr_component_of_channel(layout, c) < 3)
                sources[c] = tsr_srgb_to_linear[value];
            else
                sources[c] = channel_to_float(layout->type, layout->bits[c], value);
        }
        if (layout->type == TSR_CHANNEL_SHARED_EXPONENT)
            for (unsigned c = 0; c < 3; c++)
                sources[c] *= shared_unit((int)sources[3]);
        for (unsigned c = 0; c < 4; c++)
            rgba[c] = sources[layout->swizzle[c]];
    }
}

static struct texel pack_channels(const struct tsr_format_info *layout, const float rgba[4],
                                  bool srgb)
{
    struct texel texel = { 0 };

    for (unsigned c = 0; c < layout->channels; c++) {
        unsigned component = tsr_component_of_channel(layout, c);
        float value = component < 4 ? rgba[component] : 1;

        set_field(&texel, layout->shift[c], layout->bits[c],
                  srgb && component < 3 ? tsr_srgb_from_linear(value)
                                        : channel_from_float(layout->type, layout->bits[c], value));
    }
    return texel;
}

void tsr_reference_pack_float(const struct tsr_format_info *layout, void *texels, const float *rgba,
                              size_t count, bool srgb)
{
    for (size_t i = 0; i < count; i++, rgba += 4) {
        struct texel texel = layout->type == TSR_CHANNEL_SHARED_EXPONENT
                                 ? pack_shared_exponent(layout, rgba)
                                 : pack_channels(layout, rgba, srgb && layout->srgb);

        store_texel(layout, texels, i, &texel);
    }
}

void tsr_unpack_integer(const struct tsr_format_info *layout, uint32_t *rgba, const void *texels,
                        size_t count)
{
    for (size_t i = 0; i < count; i++, rgba += 4) {
        struct texel texel = load_texel(layout, texels, i);
        uint32_t sources[] = { [TSR_SOURCE_ONE] = 1 };

        for (unsigned c = 0; c < layout->channels; c++) {
            sources[c] = get_field(&texel, layout->shift[c], layout->bits[c]);
            if (layout->type == TSR_CHANNEL_SINT)
                sources[c] = (uint32_t)tsr_sign_extend(sources[c], layout->bits[c]);
        }
        for (unsigned c = 0; c < 4; c++)
            rgba[c] = sources[layout->swizzle[c]];
    }
}

void tsr_pack_integer(const struct tsr_format_info *layout, void *texels, const uint32_t *rgba,
                      size_t count, bool rgba_is_signed)
{
    bool is_signed = layout->type == TSR_CHANNEL_SINT;

    for (size_t i = 0; i < count; i++, rgba += 4) {
        struct texel texel = { 0 };

        for (unsigned c = 0; c < layout->channels; c++) {
            unsigned component = tsr_component_of_channel(layout, c);
            uint32_t bits = component < 4 ? rgba[component] : 1;
            int64_t value = rgba_is_signed ? (int64_t)(int32_t)bits : (int64_t)bits;
            int64_t high = tsr_low_mask(layout->bits[c]) >> is_signed,
                    low = is_signed ? -1 - high : 0;

            set_field(&texel, layout->shift[c], layout->bits[c],
                      (uint32_t)TSR_CLAMP(value, low, high));
        }
        store_texel(layout, texels, i, &texel);
    }
}

void tsr_unpack_depth(const struct tsr_format_info *layout, float *depths, const void *texels,
                      size_t count)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    for (size_t i = 0; i < count; i++) {
        struct texel texel = load_texel(layout, texels, i);

        depths[i] = channel_to_float(layout->type, layout->depth_bits,
                                     get_field(&texel, layout->depth_shift, layout->depth_bits));
    }
    tsr_float_mode_leave(mode);
}

void tsr_pack_depth(const struct tsr_format_info *layout, void *texels, const float *depths,
                    size_t count)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    for (size_t i = 0; i < count; i++) {
        struct texel texel =
            layout->stencil_bits ? load_texel(layout, texels, i) : (struct texel){ 0 };

        set_field(&texel, layout->depth_shift, layout->depth_bits,
                  channel_from_float(layout->type, layout->depth_bits, depths[i]));
        store_texel(layout, texels, i, &texel);
    }
    tsr_float_mode_leave(mode);
}

void tsr_unpack_stencil(const struct tsr_format_info *layout, uint8_t *stencils, const void *texels,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct texel texel = load_texel(layout, texels, i);

        stencils[i] = (uint8_t)get_field(&texel, layout->stencil_shift, layout->stencil_bits);
    }
}

void tsr_pack_stencil(const struct tsr_format_info *layout, void *texels, const uint8_t *stencils,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct texel texel =
            layout->depth_bits ? load_texel(layout, texels, i) : (struct texel){ 0 };

        set_field(&texel, layout->stencil_shift, layout->stencil_bits, stencils[i]);
        store_texel(layout, texels, i, &texel);
    }
}
