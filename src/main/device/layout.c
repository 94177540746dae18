#include "main/device/layout.h"

#include "util/macros.h"

enum tsr_format tsr_widened_format(enum tsr_format format)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    unsigned bits = TSR_MAX(info->bits[0], info->bits[1]);

    if (info->srgb)
        return TSR_FORMAT_RGBA8_SRGB;
    switch (info->type) {
    case TSR_CHANNEL_UNORM:
        return bits <= 8 ? TSR_FORMAT_RGBA8_UNORM : TSR_FORMAT_RGBA16_UNORM;
    case TSR_CHANNEL_SNORM:
        return bits <= 8 ? TSR_FORMAT_RGBA16_FLOAT : TSR_FORMAT_RGBA16_SNORM;
    case TSR_CHANNEL_UINT:
        return TSR_FORMAT_RGBA32_UINT;
    case TSR_CHANNEL_SINT:
        return TSR_FORMAT_RGBA32_SINT;
    default:
        return bits <= 16 ? TSR_FORMAT_RGBA16_FLOAT : TSR_FORMAT_RGBA32_FLOAT;
    }
}

bool tsr_choose_device_format(const struct tsr_device *device, struct tsr_device_shape *shape)
{
    enum tsr_format own = shape->format;
    const enum tsr_format choices[] = {
        own,
        tsr_format_info(own)->decodes_to,
        tsr_widened_format(own),
        tsr_format_is_integer(own) ? TSR_FORMAT_NONE : TSR_FORMAT_RGBA16_FLOAT,
    };

    for (size_t i = 0; tsr_format_is_color(own) && i < TSR_COUNT(choices); i++) {
        shape->format = choices[i];
        if (shape->format != TSR_FORMAT_NONE &&
            (!shape->exports || tsr_fourcc_of_format(shape->format)) &&
            device->ops->holds(device, shape))
            return true;
    }
    return false;
}
