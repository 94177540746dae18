/* A texture in a mapped dma-buf. It needs no device, and back ends build on it. */
#pragma once

#include "drivers/device.h"

struct tsr_dma_buf_texture {
    struct tsr_device_texture base;
    struct tsr_dma_buf buffer;
    uint8_t *bytes;
    size_t size; /* of the mapping, which ends with the last texel */
    bool is_writable;
};

/*
 * Allocates `size` zeroed bytes that start with the structure above, and maps a buffer of a valid
 * layout: for reading only, if its descriptor allows no more. `ops` may be NULL.
 */
int tsr_dma_buf_texture_create(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                               const struct tsr_device_texture_ops *ops, size_t size,
                               struct tsr_device_texture **texture);

/* Replaces the mapping with a writable one of the same memory, if the device's file gives one. */
void tsr_dma_buf_remap(struct tsr_device_texture *texture, int device_fd, uint64_t offset);

/* The operations of a plain one. */
int tsr_dma_buf_begin_access(struct tsr_device_texture *texture,
                             const struct tsr_device_access *access,
                             struct tsr_device_mapping *mapping);
int tsr_dma_buf_end_access(struct tsr_device_texture *texture,
                           const struct tsr_device_access *access);
void tsr_dma_buf_destroy(struct tsr_device_texture *texture);
