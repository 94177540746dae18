/* What all families of devices have in common. */
#include "drivers/device.h"

#include <stdarg.h>
#include <stdio.h>

#include "util/macros.h"
#include "util/settings.h"

struct tsr_device *tsr_device_ref(struct tsr_device *device)
{
    if (device)
        atomic_fetch_add_explicit(&device->references, 1, memory_order_relaxed);
    return device;
}

void tsr_device_unref(struct tsr_device *device)
{
    if (device && atomic_fetch_sub_explicit(&device->references, 1, memory_order_acq_rel) == 1)
        device->ops->destroy(device);
}

void tsr_device_log(const struct tsr_device *device, const char *format, ...)
{
    char line[200];
    va_list arguments;

    if (!tsr_setting_has("TESSERA_DEBUG", "device"))
        return;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "Tessera: device %s: %s\n", device ? device->driver : "none", line);
}

void tsr_device_texture_init(struct tsr_device_texture *texture,
                             const struct tsr_device_texture_ops *ops, struct tsr_device *device,
                             const struct tsr_device_shape *shape)
{
    *texture = (struct tsr_device_texture){
        .ops = ops,
        .device = tsr_device_ref(device),
        .shape = *shape,
    };
}

void tsr_device_texture_destroy(struct tsr_device_texture *texture)
{
    if (!texture)
        return;

    struct tsr_device *device = texture->device;

    texture->ops->destroy(texture);
    tsr_device_unref(device);
}

struct tsr_box tsr_device_level_box(const struct tsr_device_shape *shape, int level)
{
    return (struct tsr_box){
        .width = TSR_MAX(shape->width >> level, 1),
        .height = TSR_MAX(shape->height >> level, 1),
        .depth = shape->kind == TSR_TEXTURE_3D ? TSR_MAX(shape->layers >> level, 1) : shape->layers,
    };
}

struct tsr_device_mapping tsr_device_mapping_at(struct tsr_device_mapping level,
                                                enum tsr_format format, const struct tsr_box *box)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    level.origin += box->z * level.layer_pitch + box->y / info->block.height * level.row_pitch +
                    (size_t)(box->x / info->block.width) * info->block.bytes;
    return level;
}
