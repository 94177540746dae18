/*
 * A resource of the host, and the guest memory through which its texels pass. The host ignores a
 * request that it cannot serve, and may then ignore all later ones from that open file, so callers
 * check formats and bounds first. Functions that return int give 0 or an errno value.
 */
#pragma once

#include "drivers/virtio/protocol.h"

struct tsr_virtio_device {
    struct tsr_device base;
    int fd;
    const char *path;
    struct tsr_virgl_capabilities capabilities;
};

struct tsr_virtio_resource {
    int fd;
    uint32_t handle; /* the kernel's name for it; 0 if there is none */
    uint32_t id;     /* the host's */
};

/* Where a level lies in the guest memory. The host expects it packed tightly. */
struct tsr_virtio_level {
    size_t offset, row_pitch, layer_pitch;
};

/* The offset of level `shape->levels` is the size of them all. */
struct tsr_virtio_level tsr_virtio_level(const struct tsr_device_shape *shape, int level);

bool tsr_virtio_lists(const uint32_t *formats, enum tsr_format format);

/* `fd` is an open file of the device. */
int tsr_virtio_resource_create(const struct tsr_virtio_device *device, int fd,
                               const struct tsr_device_shape *shape,
                               struct tsr_virtio_resource *resource);
/* What mmap needs to reach the guest memory. */
int tsr_virtio_map_offset(const struct tsr_virtio_resource *resource, uint64_t *offset);

/* Queues a copy of the box to the host for a writer, and from the host for a reader. */
int tsr_virtio_transfer(const struct tsr_virtio_resource *resource,
                        const struct tsr_device_shape *shape,
                        const struct tsr_device_access *access);
/* Queues commands that use two resources of one open file. */
int tsr_virtio_submit(const struct tsr_virtio_resource *first,
                      const struct tsr_virtio_resource *second, const void *commands, size_t size);
/* Waits for the fences of all that is queued for the resource. */
int tsr_virtio_wait(const struct tsr_virtio_resource *resource);

/* texture.c: a texture that nobody else sees. */
int tsr_virtio_texture_create(struct tsr_device *device, const struct tsr_device_shape *shape,
                              struct tsr_device_texture **texture);

/* shared.c: one that is a dma-buf. */
int tsr_virtio_export(struct tsr_device *device, const struct tsr_device_shape *shape,
                      struct tsr_device_texture **texture);
int tsr_virtio_import(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                      struct tsr_device_texture **texture);
