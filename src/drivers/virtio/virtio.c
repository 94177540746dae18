/* Opens the device, and judges textures by its capability set. */
#include "drivers/virtio/virtio.h"

#include <errno.h>
#include <unistd.h>
#include <virtgpu_drm.h>

#include "drivers/drm/node.h"
#include "drivers/virtio/resource.h"
#include "util/memory.h"

/* What GL 3.3, which every host has, promises. For a capability set that does not say. */
enum { LEAST_SIZE = 1024, LEAST_VOLUME_SIZE = 256 };

static bool fits(const struct tsr_virgl_capabilities *limits, const struct tsr_device_shape *shape)
{
    bool is_volume = shape->kind == TSR_TEXTURE_3D;
    bool is_cube = shape->kind == TSR_TEXTURE_CUBE || shape->kind == TSR_TEXTURE_CUBE_ARRAY;
    int64_t side = is_volume ? limits->max_3d_size
                   : is_cube ? limits->max_cube_size
                             : limits->max_2d_size;

    if (side == 0)
        side = is_volume ? LEAST_VOLUME_SIZE : LEAST_SIZE;
    return shape->width <= side && shape->height <= side &&
           shape->layers <= (is_volume ? side : limits->max_layers) &&
           tsr_virtio_level(shape, shape->levels).offset <= INT32_MAX;
}

/* The host's GL has volumes in BPTC, and in no other compressed format. */
static bool has_kind(const struct tsr_virgl_capabilities *limits,
                     const struct tsr_device_shape *shape)
{
    enum tsr_codec codec = tsr_format_info(shape->format)->codec;

    if (shape->kind == TSR_TEXTURE_3D)
        return codec == TSR_CODEC_NONE || codec == TSR_CODEC_BC6H_UFLOAT ||
               codec == TSR_CODEC_BC6H_SFLOAT || codec == TSR_CODEC_BC7;
    if (shape->kind == TSR_TEXTURE_CUBE_ARRAY)
        return limits->features & TSR_VIRGL_HAS_CUBE_ARRAYS;
    return tsr_virgl_target(shape->kind) != 0;
}

static bool holds(const struct tsr_device *device, const struct tsr_device_shape *shape)
{
    const struct tsr_virgl_capabilities *limits =
        &((const struct tsr_virtio_device *)device)->capabilities;

    return tsr_virtio_lists(limits->sampled_formats, shape->format) && has_kind(limits, shape) &&
           fits(limits, shape);
}

static int create(struct tsr_device *device, const struct tsr_device_shape *shape,
                  struct tsr_device_texture **texture)
{
    return shape->exports ? tsr_virtio_export(device, shape, texture)
                          : tsr_virtio_texture_create(device, shape, texture);
}

static void destroy(struct tsr_device *device)
{
    close(((struct tsr_virtio_device *)device)->fd);
    free(device);
}

static int read_capabilities(struct tsr_virtio_device *device)
{
    int has_3d = 0;
    struct drm_virtgpu_getparam parameter = { VIRTGPU_PARAM_3D_FEATURES, (uintptr_t)&has_3d };
    struct drm_virtgpu_get_caps request = {
        .cap_set_id = TSR_VIRGL_CAPSET_V2,
        .addr = (uintptr_t)&device->capabilities,
        .size = sizeof device->capabilities,
    };
    int error = tsr_drm_ioctl(device->fd, DRM_IOCTL_VIRTGPU_GETPARAM, &parameter);

    if (error || !has_3d)
        return error ? error : ENOTSUP;
    error = tsr_drm_ioctl(device->fd, DRM_IOCTL_VIRTGPU_GET_CAPS, &request);
    if (error == EINVAL) {
        request.cap_set_id = TSR_VIRGL_CAPSET_V1;
        error = tsr_drm_ioctl(device->fd, DRM_IOCTL_VIRTGPU_GET_CAPS, &request);
    }
    /* With neither set, its 3D speaks another protocol. */
    return error == EINVAL ? ENOTSUP : error;
}

int tsr_virtio_open(const struct tsr_device *identity, struct tsr_device **device)
{
    static const struct tsr_device_ops ops = { holds, create, tsr_virtio_import, destroy };
    struct tsr_virtio_device *self = TSR_NEW(struct tsr_virtio_device);

    if (!self)
        return ENOMEM;
    self->base = *identity;
    self->base.ops = &ops;
    self->path = access(identity->nodes.render, R_OK | W_OK) == 0 ? self->base.nodes.render
                                                                  : self->base.nodes.primary;

    int error = tsr_drm_open(self->path, &self->fd);

    if (error) {
        free(self);
        return error;
    }
    error = read_capabilities(self);
    if (error)
        destroy(&self->base);
    else
        *device = &self->base;
    return error;
}
