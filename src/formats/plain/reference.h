/* The plain converters, which take every layout. The kernels answer to them. */
#pragma once

#include "formats/pixels.h"
#include "util/simd/isa.h"

typedef void tsr_unpack_float_fn(const struct tsr_format_info *layout, float *rgba,
                                 const void *texels, size_t count, bool srgb);
typedef void tsr_pack_float_fn(const struct tsr_format_info *layout, void *texels,
                               const float *rgba, size_t count, bool srgb);

tsr_unpack_float_fn tsr_reference_unpack_float;
tsr_pack_float_fn tsr_reference_pack_float;

/* The first of red, green, blue and alpha that reads a stored channel; 4 if it is padding. */
static inline unsigned tsr_component_of_channel(const struct tsr_format_info *layout,
                                                unsigned channel)
{
    unsigned component = 0;

    while (component < 4 && layout->swizzle[component] != channel)
        component++;
    return component;
}

/* `bits` is 1 to 32. */
static inline uint32_t tsr_low_mask(unsigned bits)
{
    return UINT32_MAX >> (32 - bits);
}

/* The bits of a channel that mean 1. */
uint32_t tsr_channel_one(enum tsr_channel_type type, unsigned bits);
