#include "drivers/drm/dumb.h"

#include <drm.h>
#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "drivers/drm/dma_buf.h"
#include "drivers/drm/node.h"
#include "util/checked.h"
#include "util/macros.h"
#include "util/memory.h"
#include "util/mutex.h"

struct dumb_device {
    struct tsr_device base;
    int fd;
    struct tsr_mutex import_lock; /* two imports of one buffer would close each other's handle */
};

/* One level, with its layers below one another. */
struct buffer {
    uint32_t handle;
    size_t pitch, size;
};

/*
 * A level gets its buffer on first use, since many textures have one level only. It is mapped
 * only during an access, since a game has more levels than a process may have mappings.
 */
struct dumb_texture {
    struct tsr_device_texture base;
    struct buffer levels[TSR_MAX_LEVELS];
    uint8_t *mapped;
};

static int fd_of(const struct tsr_device *device)
{
    return ((const struct dumb_device *)device)->fd;
}

static int create_buffer(int fd, const struct tsr_device_shape *shape, int level,
                         struct buffer *buffer)
{
    struct tsr_box box = tsr_device_level_box(shape, level);
    size_t row_bytes = (size_t)box.width * tsr_format_info(shape->format)->block.bytes;
    /* Every driver has buffers of 32 bits a pixel, and some have no others. */
    struct drm_mode_create_dumb request = {
        .width = tsr_div_round_up(row_bytes, 4),
        .height = box.height * box.depth,
        .bpp = 32,
    };
    int error = tsr_drm_ioctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &request);

    if (error)
        return error;
    if (request.pitch < row_bytes || request.size < tsr_size_mul(request.pitch, request.height)) {
        tsr_drm_close_handle(fd, request.handle);
        return ERANGE;
    }
    *buffer = (struct buffer){ request.handle, request.pitch, request.size };
    return 0;
}

static int find_offset(int fd, uint32_t handle, uint64_t *offset)
{
    struct drm_mode_map_dumb request = { .handle = handle };
    int error = tsr_drm_ioctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &request);

    *offset = request.offset;
    return error;
}

static int begin_access(struct tsr_device_texture *texture, const struct tsr_device_access *access,
                        struct tsr_device_mapping *mapping)
{
    struct dumb_texture *self = (struct dumb_texture *)texture;
    struct buffer *buffer = &self->levels[access->level];
    int fd = fd_of(texture->device);
    int error = buffer->handle ? 0 : create_buffer(fd, &texture->shape, access->level, buffer);
    uint64_t offset;

    if (!error)
        error = find_offset(fd, buffer->handle, &offset);
    if (!error)
        error = tsr_drm_map(fd, offset, buffer->size, &self->mapped);
    if (error)
        return error;

    size_t rows = tsr_device_level_box(&texture->shape, access->level).height;
    struct tsr_device_mapping level = { self->mapped, buffer->pitch, buffer->pitch * rows };

    *mapping = tsr_device_mapping_at(level, texture->shape.format, &access->box);
    return 0;
}

static int end_access(struct tsr_device_texture *texture, const struct tsr_device_access *access)
{
    const struct dumb_texture *self = (struct dumb_texture *)texture;

    munmap(self->mapped, self->levels[access->level].size);
    return 0;
}

static void destroy_texture(struct tsr_device_texture *texture)
{
    struct dumb_texture *self = (struct dumb_texture *)texture;

    for (size_t level = 0; level < TSR_COUNT(self->levels); level++)
        tsr_drm_close_handle(fd_of(texture->device), self->levels[level].handle);
    free(self);
}

static int map_dma_buf(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                       struct tsr_device_texture **texture)
{
    return tsr_dma_buf_texture_create(device, buffer, NULL, sizeof(struct tsr_dma_buf_texture),
                                      texture);
}

/* The dma-buf keeps the memory, so the handle can go at once. */
static int create_exported(struct tsr_device *device, const struct tsr_device_shape *shape,
                           struct tsr_device_texture **texture)
{
    struct buffer buffer = { 0 };
    int error = create_buffer(fd_of(device), shape, 0, &buffer);
    struct tsr_dma_buf exported = {
        .fourcc = tsr_fourcc_of_format(shape->format),
        .width = shape->width,
        .height = shape->height,
        .pitch = buffer.pitch,
    };

    if (!error)
        error = tsr_drm_export_handle(fd_of(device), buffer.handle, &exported.fd);
    tsr_drm_close_handle(fd_of(device), buffer.handle);
    if (error)
        return error;
    error = map_dma_buf(device, &exported, texture);
    close(exported.fd);
    return error;
}

static int create(struct tsr_device *device, const struct tsr_device_shape *shape,
                  struct tsr_device_texture **texture)
{
    static const struct tsr_device_texture_ops ops = {
        .begin_access = begin_access,
        .end_access = end_access,
        .destroy = destroy_texture,
    };

    if (shape->exports)
        return create_exported(device, shape, texture);

    struct dumb_texture *created = TSR_NEW(struct dumb_texture);

    if (!created)
        return ENOMEM;
    tsr_device_texture_init(&created->base, &ops, device, shape);
    *texture = &created->base;
    return 0;
}

/* libgbm exports its buffers for reading only. The device that owns them lets us draw. */
static int import(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                  struct tsr_device_texture **texture)
{
    struct dumb_device *self = (struct dumb_device *)device;
    int error = map_dma_buf(device, buffer, texture);
    uint32_t handle;
    uint64_t offset;

    if (error || ((struct tsr_dma_buf_texture *)*texture)->is_writable)
        return error;
    tsr_mutex_lock(&self->import_lock);
    if (tsr_drm_import_handle(self->fd, buffer->fd, &handle) == 0 &&
        find_offset(self->fd, handle, &offset) == 0)
        tsr_dma_buf_remap(*texture, self->fd, offset);
    tsr_drm_close_handle(self->fd, handle);
    tsr_mutex_unlock(&self->import_lock);
    return 0;
}

static bool holds(const struct tsr_device *device, const struct tsr_device_shape *shape)
{
    (void)device;
    return tsr_fourcc_of_format(shape->format) != 0;
}

static void destroy_device(struct tsr_device *device)
{
    close(fd_of(device));
    tsr_mutex_destroy(&((struct dumb_device *)device)->import_lock);
    free(device);
}

int tsr_dumb_open(const struct tsr_device *identity, struct tsr_device **device)
{
    static const struct tsr_device_ops ops = { holds, create, import, destroy_device };
    struct drm_get_cap capability = { .capability = DRM_CAP_DUMB_BUFFER };
    struct dumb_device *created = TSR_NEW(struct dumb_device);
    /* Render nodes refuse dumb buffers. */
    int error = created ? tsr_drm_open(identity->nodes.primary, &created->fd) : ENOMEM;

    if (error) {
        free(created);
        return error;
    }
    /* A device without a display, such as vgem, does not answer, and may have them anyway. */
    if (tsr_drm_ioctl(created->fd, DRM_IOCTL_GET_CAP, &capability) == 0 && !capability.value) {
        destroy_device(&created->base);
        return ENOTSUP;
    }
    created->base = *identity;
    created->base.ops = &ops;
    *device = &created->base;
    return 0;
}
