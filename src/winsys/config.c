#include "winsys/config.h"

enum { ACCUMULATION_BITS = 16 };

/* A window of depth 32 is blended with the desktop, which few who ask for alpha mean. */
const struct tsr_color_layout tsr_color_layouts[] = {
    { TSR_FORMAT_BGRA8_UNORM, 24 },   { TSR_FORMAT_BGRX8_UNORM, 24 },
    { TSR_FORMAT_BGRA8_UNORM, 32 },   { TSR_FORMAT_RGB565_UNORM, 16 },
    { TSR_FORMAT_BGR10A2_UNORM, 30 }, { TSR_FORMAT_BGR10X2_UNORM, 30 },
    { TSR_FORMAT_RGB10A2_UNORM, 30 }, { TSR_FORMAT_RGB10X2_UNORM, 30 },
};

const enum tsr_format tsr_depth_stencil_formats[] = {
    TSR_FORMAT_Z24S8,
    TSR_FORMAT_Z24X8,
    TSR_FORMAT_Z16,
    TSR_FORMAT_NONE,
};

const int tsr_sample_counts[] = { 1, 4, 2, 8 };

static int color_bits(const struct tsr_config *config, unsigned component)
{
    return (int)tsr_format_component_bits(config->visual.color, component);
}

int tsr_config_size(const struct tsr_config *config, enum tsr_config_size size)
{
    const struct tsr_visual *visual = &config->visual;

    switch (size) {
    case TSR_SIZE_COLOR:
        return color_bits(config, 0) + color_bits(config, 1) + color_bits(config, 2) +
               color_bits(config, 3);
    case TSR_SIZE_DEPTH:
        return tsr_format_info(visual->depth_stencil)->depth_bits;
    case TSR_SIZE_STENCIL:
        return tsr_format_info(visual->depth_stencil)->stencil_bits;
    case TSR_SIZE_ACCUMULATION:
        return visual->accumulation ? ACCUMULATION_BITS : 0;
    case TSR_SIZE_SAMPLE_BUFFERS:
        return visual->samples > 1;
    case TSR_SIZE_SAMPLES:
        return visual->samples > 1 ? visual->samples : 0;
    default:
        return color_bits(config, size - TSR_SIZE_RED);
    }
}

bool tsr_configs_compatible(const struct tsr_config *a, const struct tsr_config *b)
{
    for (enum tsr_config_size size = TSR_SIZE_RED; size <= TSR_SIZE_STENCIL; size++) {
        int in_a = tsr_config_size(a, size), in_b = tsr_config_size(b, size);

        if (size != TSR_SIZE_COLOR && in_a && in_b && in_a != in_b)
            return false;
    }
    return true;
}

bool tsr_config_suits_depth(const struct tsr_config *config, int native_depth)
{
    for (int i = 0; i < TSR_COLOR_LAYOUTS; i++) {
        if (tsr_color_layouts[i].format == config->visual.color &&
            tsr_color_layouts[i].native_depth == native_depth)
            return true;
    }
    return !native_depth;
}

static uint32_t component_mask(const struct tsr_format_info *layout, int component)
{
    int channel = layout->swizzle[component];

    return ((UINT32_C(1) << layout->bits[channel]) - 1) << layout->shift[channel];
}

struct tsr_color_masks tsr_color_masks(enum tsr_format format)
{
    const struct tsr_format_info *layout = tsr_format_info(format);

    return (struct tsr_color_masks){ component_mask(layout, 0), component_mask(layout, 1),
                                     component_mask(layout, 2) };
}
