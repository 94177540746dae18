#include "drivers/virtio/resource.h"

#include <virtgpu_drm.h>

#include "drivers/drm/node.h"
#include "util/macros.h"

struct tsr_virtio_level tsr_virtio_level(const struct tsr_device_shape *shape, int level)
{
    const struct tsr_format_info *info = tsr_format_info(shape->format);
    struct tsr_virtio_level place = { 0 };

    for (int i = 0;; i++) {
        struct tsr_box box = tsr_device_level_box(shape, i);

        place.row_pitch = tsr_div_round_up(box.width, info->block.width) * info->block.bytes;
        place.layer_pitch = tsr_div_round_up(box.height, info->block.height) * place.row_pitch;
        if (i == level)
            return place;
        place.offset += place.layer_pitch * box.depth;
    }
}

bool tsr_virtio_lists(const uint32_t *formats, enum tsr_format format)
{
    uint32_t number = tsr_virgl_format(format);

    return number != 0 && formats[number / 32] >> number % 32 & 1;
}

int tsr_virtio_resource_create(const struct tsr_virtio_device *device, int fd,
                               const struct tsr_device_shape *shape,
                               struct tsr_virtio_resource *resource)
{
    bool is_volume = shape->kind == TSR_TEXTURE_3D;
    bool renders = tsr_virtio_lists(device->capabilities.rendered_formats, shape->format);
    struct drm_virtgpu_resource_create request = {
        .target = tsr_virgl_target(shape->kind),
        .format = tsr_virgl_format(shape->format),
        .bind = TSR_VIRGL_BIND_SAMPLER_VIEW | (renders ? TSR_VIRGL_BIND_RENDER_TARGET : 0),
        .width = shape->width,
        .height = shape->height,
        .depth = is_volume ? shape->layers : 1,
        .array_size = is_volume ? 1 : shape->layers,
        .last_level = shape->levels - 1,
        .size = tsr_virtio_level(shape, shape->levels).offset,
        .stride = tsr_virtio_level(shape, 0).row_pitch,
    };
    int error = tsr_drm_ioctl(fd, DRM_IOCTL_VIRTGPU_RESOURCE_CREATE, &request);

    if (!error)
        *resource = (struct tsr_virtio_resource){ fd, request.bo_handle, request.res_handle };
    return error;
}

int tsr_virtio_map_offset(const struct tsr_virtio_resource *resource, uint64_t *offset)
{
    struct drm_virtgpu_map request = { .handle = resource->handle };
    int error = tsr_drm_ioctl(resource->fd, DRM_IOCTL_VIRTGPU_MAP, &request);

    *offset = request.offset;
    return error;
}

static int transfer_box(const struct tsr_virtio_resource *resource,
                        const struct tsr_device_shape *shape,
                        const struct tsr_device_access *access, const struct tsr_box *box)
{
    const struct tsr_format_info *info = tsr_format_info(shape->format);
    struct tsr_virtio_level level = tsr_virtio_level(shape, access->level);
    /* The request for the other direction has the same members. */
    struct drm_virtgpu_3d_transfer_to_host request = {
        .bo_handle = resource->handle,
        .box = { box->x, box->y, box->z, box->width, box->height, box->depth },
        .level = access->level,
        .offset = level.offset + box->z * level.layer_pitch +
                  box->y / info->block.height * level.row_pitch +
                  (size_t)(box->x / info->block.width) * info->block.bytes,
    };

    return tsr_drm_ioctl(resource->fd,
                         access->access == TSR_WRITE ? DRM_IOCTL_VIRTGPU_TRANSFER_TO_HOST
                                                     : DRM_IOCTL_VIRTGPU_TRANSFER_FROM_HOST,
                         &request);
}

int tsr_virtio_transfer(const struct tsr_virtio_resource *resource,
                        const struct tsr_device_shape *shape,
                        const struct tsr_device_access *access)
{
    struct tsr_box box = access->box;
    int error = 0;

    /* The host takes several layers at once only as plain texels, and returns one at a time. */
    if (access->access == TSR_READ || shape->kind == TSR_TEXTURE_CUBE ||
        tsr_format_is_compressed(shape->format))
        box.depth = 1;
    for (; !error && box.z < access->box.z + access->box.depth; box.z += box.depth)
        error = transfer_box(resource, shape, access, &box);
    return error;
}

int tsr_virtio_submit(const struct tsr_virtio_resource *first,
                      const struct tsr_virtio_resource *second, const void *commands, size_t size)
{
    uint32_t handles[] = { first->handle, second->handle };
    struct drm_virtgpu_execbuffer request = {
        .size = size,
        .command = (uintptr_t)commands,
        .bo_handles = (uintptr_t)handles,
        .num_bo_handles = TSR_COUNT(handles),
        .fence_fd = -1,
    };

    return tsr_drm_ioctl(first->fd, DRM_IOCTL_VIRTGPU_EXECBUFFER, &request);
}

int tsr_virtio_wait(const struct tsr_virtio_resource *resource)
{
    return tsr_drm_ioctl(resource->fd, DRM_IOCTL_VIRTGPU_WAIT,
                         &(struct drm_virtgpu_3d_wait){ .handle = resource->handle });
}
