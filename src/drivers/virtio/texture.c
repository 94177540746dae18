/* A texture with all its levels and layers in one resource. */
#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "drivers/box.h"
#include "drivers/drm/node.h"
#include "drivers/virtio/resource.h"
#include "util/memory.h"

struct texture {
    struct tsr_device_texture base;
    struct tsr_virtio_resource resource;
    uint8_t *bytes;
    size_t size;
    /* Around the guest memory that queued transfers may still use. */
    struct tsr_box in_flight[TSR_MAX_LEVELS];
};

static int wait_for_host(struct texture *self)
{
    int error = tsr_virtio_wait(&self->resource);

    if (!error)
        memset(self->in_flight, 0, sizeof self->in_flight);
    return error;
}

static int transfer(struct texture *self, const struct tsr_device_access *access)
{
    struct tsr_box *in_flight = &self->in_flight[access->level];

    *in_flight = tsr_box_union(in_flight, &access->box);
    return tsr_virtio_transfer(&self->resource, &self->base.shape, access);
}

/* If the host failed without a word, what we once sent must not pass for its answer. */
static int fetch(struct texture *self, const struct tsr_device_access *access,
                 struct tsr_device_mapping level)
{
    struct tsr_device_access layers = *access;

    /* The host cannot read a part of a compressed layer. */
    layers.box = tsr_device_level_box(&self->base.shape, access->level);
    layers.box.z = access->box.z;
    layers.box.depth = access->box.depth;

    int error = wait_for_host(self);

    if (error)
        return error;
    memset(level.origin + layers.box.z * level.layer_pitch, 0,
           layers.box.depth * level.layer_pitch);
    error = transfer(self, &layers);
    return error ? error : wait_for_host(self);
}

static int begin_access(struct tsr_device_texture *texture, const struct tsr_device_access *access,
                        struct tsr_device_mapping *mapping)
{
    struct texture *self = (struct texture *)texture;
    struct tsr_virtio_level place = tsr_virtio_level(&texture->shape, access->level);
    struct tsr_device_mapping level = { self->bytes + place.offset, place.row_pitch,
                                        place.layer_pitch };

    *mapping = tsr_device_mapping_at(level, texture->shape.format, &access->box);
    if (access->access == TSR_READ)
        return fetch(self, access, level);

    struct tsr_box overlap = tsr_box_intersection(&self->in_flight[access->level], &access->box);

    return tsr_box_is_empty(&overlap) ? 0 : wait_for_host(self);
}

static int end_access(struct tsr_device_texture *texture, const struct tsr_device_access *access)
{
    return access->access == TSR_WRITE ? transfer((struct texture *)texture, access) : 0;
}

static struct tsr_virgl_blit_side blit_side(const struct texture *self, int level, int layer)
{
    struct tsr_box box = tsr_device_level_box(&self->base.shape, level);

    box.z = layer;
    box.depth = 1;
    return (struct tsr_virgl_blit_side){ self->resource.id, level,
                                         tsr_virgl_format(self->base.shape.format), box };
}

static int decode(struct tsr_device_texture *texture, int level, int layer,
                  struct tsr_device_texture *target)
{
    const struct tsr_virtio_device *device = (struct tsr_virtio_device *)texture->device;
    const struct texture *from = (struct texture *)texture, *to = (struct texture *)target;
    struct tsr_virgl_blit blit = {
        .header = TSR_VIRGL_HEADER(BLIT, blit),
        .mask = TSR_VIRGL_MASK_RGBA,
        .target = blit_side(to, 0, 0),
        .source = blit_side(from, level, layer),
    };

    if (!tsr_virtio_lists(device->capabilities.rendered_formats, target->shape.format))
        return ENOTSUP;
    return tsr_virtio_submit(&from->resource, &to->resource, &blit, sizeof blit);
}

/* The kernel keeps the memory until the queued transfers have ended. */
static void destroy(struct tsr_device_texture *texture)
{
    struct texture *self = (struct texture *)texture;

    if (self->bytes)
        munmap(self->bytes, self->size);
    tsr_drm_close_handle(self->resource.fd, self->resource.handle);
    free(self);
}

int tsr_virtio_texture_create(struct tsr_device *device, const struct tsr_device_shape *shape,
                              struct tsr_device_texture **texture)
{
    static const struct tsr_device_texture_ops ops = { begin_access, end_access, decode, destroy };
    struct texture *self = TSR_NEW(struct texture);
    uint64_t offset;

    if (!self)
        return ENOMEM;
    self->size = tsr_virtio_level(shape, shape->levels).offset;

    const struct tsr_virtio_device *owner = (struct tsr_virtio_device *)device;
    int error = tsr_virtio_resource_create(owner, owner->fd, shape, &self->resource);

    if (!error)
        error = tsr_virtio_map_offset(&self->resource, &offset);
    if (!error)
        error = tsr_drm_map(self->resource.fd, offset, self->size, &self->bytes);
    if (error) {
        destroy(&self->base);
        return error;
    }
    tsr_device_texture_init(&self->base, &ops, device, shape);
    *texture = &self->base;
    return 0;
}
