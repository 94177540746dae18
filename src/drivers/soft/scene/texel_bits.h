/* Which bits of a texel's words hold what. */
#pragma once

#include "drivers/soft/scene/command.h"

enum { TSR_PADDING = 4 };

/* The first of red, green, blue and alpha that reads a stored channel, or TSR_PADDING. */
static inline unsigned tsr_component_of(const struct tsr_format_info *format, unsigned channel)
{
    unsigned component = 0;

    while (component < TSR_PADDING && format->swizzle[component] != channel)
        component++;
    return component;
}

static inline uint32_t tsr_low_bits(unsigned count)
{
    return count < 32 ? (1u << count) - 1 : UINT32_MAX;
}

static inline void tsr_mark_bits(uint32_t words[TSR_TEXEL_WORDS], unsigned shift, uint32_t bits)
{
    words[shift / 32] |= bits << shift % 32;
}

/* Marks the channels of the components in the mask. Bit TSR_PADDING stands for the padding. */
static inline void tsr_mark_components(uint32_t words[TSR_TEXEL_WORDS],
                                       const struct tsr_format_info *format, unsigned mask)
{
    for (unsigned channel = 0; channel < format->channels; channel++) {
        if (mask >> tsr_component_of(format, channel) & 1)
            tsr_mark_bits(words, format->shift[channel], tsr_low_bits(format->bits[channel]));
    }
}

/* Whether every bit of colour, depth and stencil is marked. */
static inline bool tsr_marks_whole_texel(const uint32_t words[TSR_TEXEL_WORDS],
                                         const struct tsr_format_info *format)
{
    uint32_t all[TSR_TEXEL_WORDS] = { 0 }, missing = 0;

    tsr_mark_components(all, format, 0xf);
    tsr_mark_bits(all, format->depth_shift, tsr_low_bits(format->depth_bits));
    tsr_mark_bits(all, format->stencil_shift, tsr_low_bits(format->stencil_bits));
    for (int i = 0; i < TSR_TEXEL_WORDS; i++)
        missing |= all[i] & ~words[i];
    return missing == 0;
}

/* What a depth from 0 to 1 is multiplied by, or 0 if it is stored as a float. */
static inline float tsr_depth_scale(const struct tsr_format_info *format)
{
    return format->type == TSR_CHANNEL_FLOAT ? 0 : (float)tsr_low_bits(format->depth_bits);
}
