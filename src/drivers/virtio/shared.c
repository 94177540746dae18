/*
 * A resource that others see as a dma-buf. It has two copies: a GPU draws to the host's, and a
 * mapping of the dma-buf shows the guest's. We write both. Nothing says which one another program
 * wrote, so we read the host's if it has changed since we last saw it, and else the guest's.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "drivers/drm/dma_buf.h"
#include "drivers/drm/node.h"
#include "drivers/virtio/resource.h"
#include "util/memory.h"

struct shared {
    struct tsr_dma_buf_texture mapped;
    struct tsr_virtio_resource resource;
    bool owns_file;
    uint8_t *host_copy; /* as we last saw it; NULL if the layout is one that we cannot transfer */
};

static int keep_newer_copy(struct shared *self)
{
    const struct tsr_device_shape *shape = &self->mapped.base.shape;
    struct tsr_device_access all = { 0, tsr_device_level_box(shape, 0), TSR_READ };
    uint8_t *bytes = self->mapped.bytes;
    size_t size = self->mapped.size;
    uint8_t *guest_copy = tsr_memdup(bytes, size);

    if (!guest_copy)
        return ENOMEM;
    /* Whatever the host does not write then counts as unchanged. */
    memcpy(bytes, self->host_copy, size);

    int error = tsr_virtio_transfer(&self->resource, shape, &all);

    if (!error)
        error = tsr_virtio_wait(&self->resource);
    if (!error && memcmp(bytes, self->host_copy, size) != 0)
        memcpy(self->host_copy, bytes, size);
    else
        memcpy(bytes, guest_copy, size);
    free(guest_copy);
    return error;
}

static int fetch(struct shared *self)
{
    struct tsr_device_texture *texture = &self->mapped.base;
    struct tsr_device_access all = { 0, tsr_device_level_box(&texture->shape, 0), TSR_WRITE };
    struct tsr_device_mapping mapping;
    int error = tsr_dma_buf_begin_access(texture, &all, &mapping);

    if (error)
        return error;
    error = keep_newer_copy(self);

    int end_error = tsr_dma_buf_end_access(texture, &all);

    return error ? error : end_error;
}

static int begin_access(struct tsr_device_texture *texture, const struct tsr_device_access *access,
                        struct tsr_device_mapping *mapping)
{
    struct shared *self = (struct shared *)texture;
    int error = self->host_copy ? tsr_virtio_wait(&self->resource) : 0;

    if (!error && self->host_copy && access->access == TSR_READ)
        error = fetch(self);
    return error ? error : tsr_dma_buf_begin_access(texture, access, mapping);
}

static void note_sent(struct shared *self, const struct tsr_box *box)
{
    size_t texel = tsr_format_info(self->mapped.base.shape.format)->block.bytes;

    for (int y = box->y; y < box->y + box->height; y++) {
        size_t offset = y * self->mapped.buffer.pitch + box->x * texel;

        memcpy(self->host_copy + offset, self->mapped.bytes + offset, box->width * texel);
    }
}

static int end_access(struct tsr_device_texture *texture, const struct tsr_device_access *access)
{
    struct shared *self = (struct shared *)texture;
    bool sends = self->host_copy && access->access == TSR_WRITE;

    if (sends)
        note_sent(self, &access->box);

    int error = tsr_dma_buf_end_access(texture, access);

    return error || !sends ? error : tsr_virtio_transfer(&self->resource, &texture->shape, access);
}

static void destroy(struct tsr_device_texture *texture)
{
    struct shared *self = (struct shared *)texture;

    tsr_drm_close_handle(self->resource.fd, self->resource.handle);
    if (self->owns_file)
        close(self->resource.fd);
    free(self->host_copy);
    tsr_dma_buf_destroy(texture);
}

static int map(struct tsr_device *device, const struct tsr_dma_buf *buffer,
               struct tsr_device_texture **texture)
{
    static const struct tsr_device_texture_ops ops = { begin_access, end_access, NULL, destroy };

    return tsr_dma_buf_texture_create(device, buffer, &ops, sizeof(struct shared), texture);
}

/* Destroys the texture if an earlier step has failed, or this one does. */
static int start_transfers(struct shared *self, int error)
{
    const struct tsr_dma_buf *buffer = &self->mapped.buffer;
    bool is_tight = buffer->offset == 0 &&
                    buffer->pitch == tsr_virtio_level(&self->mapped.base.shape, 0).row_pitch;

    if (!error && self->resource.handle && self->mapped.is_writable && is_tight) {
        self->host_copy = tsr_alloc_zeroed(1, self->mapped.size);
        error = self->host_copy ? 0 : ENOMEM;
    }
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
    int error = tsr_virtio_resource_create((struct tsr_virtio_device *)device, shape, &resource);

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
    if (self->mapped.is_writable)
        return 0;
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
