/*
 * A resource that others see as a dma-buf. It has two copies: a GPU draws to the host's, and a
 * mapping of the dma-buf shows the guest's. A writer writes its box to both. A reader changes
 * neither, and gets the two merged.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>
#include <virtgpu_drm.h>

#include "drivers/drm/dma_buf.h"
#include "drivers/drm/node.h"
#include "drivers/virtio/merge.h"
#include "drivers/virtio/staging.h"
#include "util/memory.h"

struct shared {
    struct tsr_dma_buf_texture mapped;
    struct tsr_virtio_resource resource;
    bool owns_file;

    /* The rest is unused, and `merged` is NULL, if the mapping is the only copy. */
    struct tsr_virtio_staging staging;
    /* One block, with each part laid out as the staging memory. Both copies begin as zeroes. */
    uint8_t *merged, *guest_before, *host_before;
    struct tsr_box sent; /* our last write, while the host's version of it is still to be noted */
};

static size_t texel_bytes(const struct shared *self)
{
    return tsr_format_info(self->mapped.base.shape.format)->block.bytes;
}

static const uint8_t *guest_bytes(const struct shared *self)
{
    return self->mapped.bytes + self->mapped.buffer.offset;
}

static void copy_box(const struct shared *self, uint8_t *to, const uint8_t *from, size_t from_pitch,
                     const struct tsr_box *box)
{
    size_t left = box->x * texel_bytes(self);

    for (int y = box->y; y < box->y + box->height; y++)
        memcpy(to + y * self->staging.pitch + left, from + y * from_pitch + left,
               box->width * texel_bytes(self));
}

/* The host may keep other bits than it was sent, and those must not pass for someone's write. */
static int wait_for_host(struct shared *self)
{
    int error = tsr_virtio_wait(&self->resource);

    if (error)
        return error;
    copy_box(self, self->host_before, self->staging.bytes, self->staging.pitch, &self->sent);
    self->sent = (struct tsr_box){ 0 };
    return 0;
}

static void merge_copies(struct shared *self)
{
    size_t pitch = self->staging.pitch;

    for (int y = 0; y < self->mapped.buffer.height; y++) {
        size_t row = y * pitch;
        struct tsr_virtio_row guest = { guest_bytes(self) + y * self->mapped.buffer.pitch,
                                        self->guest_before + row };
        struct tsr_virtio_row host = { self->staging.bytes + row, self->host_before + row };

        tsr_virtio_merge_row(self->merged + row, guest, host, pitch, texel_bytes(self));
    }
}

static int begin_reading(struct shared *self, const struct tsr_device_access *access,
                         struct tsr_device_mapping *mapping)
{
    struct tsr_device_texture *texture = &self->mapped.base;
    struct tsr_device_access all = { 0, tsr_device_level_box(&texture->shape, 0), TSR_READ };
    struct tsr_device_mapping merged = { self->merged, self->staging.pitch, 0 };
    int error = tsr_virtio_stage(&self->staging, &all);

    if (!error)
        error = wait_for_host(self);
    if (!error)
        error = tsr_dma_buf_begin_access(texture, &all, mapping);
    if (error)
        return error;
    merge_copies(self);
    *mapping = tsr_device_mapping_at(merged, texture->shape.format, &access->box);
    return 0;
}

static int begin_access(struct tsr_device_texture *texture, const struct tsr_device_access *access,
                        struct tsr_device_mapping *mapping)
{
    struct shared *self = (struct shared *)texture;
    int error = self->merged ? wait_for_host(self) : 0;

    if (error)
        return error;
    return self->merged && access->access == TSR_READ
               ? begin_reading(self, access, mapping)
               : tsr_dma_buf_begin_access(texture, access, mapping);
}

static int end_access(struct tsr_device_texture *texture, const struct tsr_device_access *access)
{
    struct shared *self = (struct shared *)texture;

    if (!self->merged || access->access == TSR_READ)
        return tsr_dma_buf_end_access(texture, access);
    copy_box(self, self->guest_before, guest_bytes(self), self->mapped.buffer.pitch, &access->box);
    copy_box(self, self->merged, self->guest_before, self->staging.pitch, &access->box);

    int error = tsr_dma_buf_end_access(texture, access);

    if (!error)
        error = tsr_virtio_stage(&self->staging, access);
    if (!error)
        self->sent = access->box;
    return error;
}

static void destroy(struct tsr_device_texture *texture)
{
    struct shared *self = (struct shared *)texture;

    tsr_virtio_staging_destroy(&self->staging);
    tsr_drm_close_handle(self->resource.fd, self->resource.handle);
    if (self->owns_file)
        close(self->resource.fd);
    free(self->merged);
    tsr_dma_buf_destroy(texture);
}

static int map(struct tsr_device *device, const struct tsr_dma_buf *buffer,
               struct tsr_device_texture **texture)
{
    static const struct tsr_device_texture_ops ops = { begin_access, end_access, NULL, destroy };

    return tsr_dma_buf_texture_create(device, buffer, &ops, sizeof(struct shared), texture);
}

static int follow_both_copies(struct shared *self)
{
    int error = tsr_virtio_staging_init(&self->staging, &self->mapped.base, &self->resource);

    if (error)
        return error;
    self->merged = tsr_alloc_zeroed(3, self->staging.size);
    if (!self->merged)
        return ENOMEM;
    self->guest_before = self->merged + self->staging.size;
    self->host_before = self->guest_before + self->staging.size;
    return 0;
}

/* Destroys the texture if an earlier step has failed, or this one does. */
static int start_transfers(struct shared *self, int error)
{
    if (!error && self->resource.id && tsr_virtio_can_stage(&self->mapped.base))
        error = follow_both_copies(self);
    if (error)
        tsr_device_texture_destroy(&self->mapped.base);
    return error;
}

int tsr_virtio_export(struct tsr_device *device, const struct tsr_device_shape *shape,
                      struct tsr_device_texture **texture)
{
    struct tsr_virtio_resource resource;
    struct tsr_dma_buf buffer = {
        .fourcc = tsr_fourcc_of_format(shape->format),
        .width = shape->width,
        .height = shape->height,
        .pitch = tsr_virtio_level(shape, 0).row_pitch,
    };
    const struct tsr_virtio_device *owner = (struct tsr_virtio_device *)device;
    int error = tsr_virtio_resource_create(owner, owner->fd, shape, &resource);

    if (error)
        return error;
    error = tsr_drm_export_handle(resource.fd, resource.handle, &buffer.fd);
    if (!error) {
        error = map(device, &buffer, texture);
        close(buffer.fd);
    }
    if (error) {
        tsr_drm_close_handle(resource.fd, resource.handle);
        return error;
    }
    ((struct shared *)*texture)->resource = resource;
    return start_transfers((struct shared *)*texture, 0);
}

static int find_host_name(struct tsr_virtio_resource *resource)
{
    struct drm_virtgpu_resource_info info = { .bo_handle = resource->handle };
    int error = tsr_drm_ioctl(resource->fd, DRM_IOCTL_VIRTGPU_RESOURCE_INFO, &info);

    resource->id = info.res_handle;
    return error;
}

/*
 * A stranger's resource may not have the layout that it came with, and the host would then ignore
 * the whole open file. So each gets a file of its own, and with it a handle of its own.
 */
static int find_resource(struct shared *self, const char *path)
{
    struct tsr_virtio_resource *resource = &self->resource;
    int error = tsr_drm_open(path, &resource->fd);
    uint64_t offset;

    if (error)
        return error;
    error = tsr_drm_import_handle(resource->fd, self->mapped.buffer.fd, &resource->handle);
    if (error) {
        close(resource->fd);
        /* These say that the memory is another device's, or none's. It has no host copy. */
        return error == ENODEV || error == EINVAL ? 0 : error;
    }
    self->owns_file = true;
    error = find_host_name(resource);
    if (error || self->mapped.is_writable)
        return error;
    error = tsr_virtio_map_offset(resource, &offset);
    if (!error)
        tsr_dma_buf_remap(&self->mapped.base, resource->fd, offset);
    return error;
}

int tsr_virtio_import(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                      struct tsr_device_texture **texture)
{
    int error = map(device, buffer, texture);

    if (error)
        return error;

    struct shared *self = (struct shared *)*texture;

    return start_transfers(self, find_resource(self, ((struct tsr_virtio_device *)device)->path));
}
