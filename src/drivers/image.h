/*
 * The memory that the driver draws from and to. Both kinds are counted references, so a draw in
 * flight keeps what it uses. Before the CPU touches either, call tsr_pipe_access().
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "formats/format.h"
#include "util/grace.h"

enum {
    TSR_MAX_IMAGE_SIZE = 16384,
    TSR_MAX_LEVELS = 15,
    TSR_MAX_LAYERS = 2048, /* also the largest side of a 3D texture */
    /* Readable bytes after the end of every resource, so that a vector load may overshoot. */
    TSR_RESOURCE_SLACK = 64,
};

/* The sampler addresses an image with 32-bit offsets. */
#define TSR_MAX_IMAGE_BYTES ((size_t)INT32_MAX - TSR_RESOURCE_SLACK)

enum tsr_fill {
    TSR_FILL_ZERO,
    TSR_FILL_LATER, /* the caller writes every byte before anything reads one */
};

/* Plain bytes, aligned to a cache line: a buffer object's store, or the inside of an image. */
struct tsr_resource {
    atomic_uint references;
    uint8_t *bytes;
    size_t size;
    /* Set if it comes with something of someone else's; called when the last reference goes. */
    void (*release)(void *owner);
    void *owner;
    bool is_image;
    atomic_bool is_shader_written;  /* a shader has had it to write, at any time */
    struct tsr_deferrable lifetime; /* a window system's memory is never kept back */
};

/* One mipmap level with all its layers, cube faces or slices. Row 0 is GL's bottom row. */
struct tsr_image {
    struct tsr_resource resource;
    enum tsr_format format;
    int width, height, layers; /* in texels; a 1D array has a height of 1 */
    int samples;               /* 1, 2, 4 or 8, each in a plane of its own */
    uint8_t *origin;           /* the first block of row 0 */
    ptrdiff_t row_pitch;       /* between rows of blocks; negative if the top row comes first */
    size_t layer_pitch, sample_pitch;
    /* The sampler's decoded bricks, if the format is compressed. */
    struct tsr_brick_table *_Atomic bricks;
    /* Until something else than the rasterizer sees a depth image, clears need not reach it. */
    atomic_bool is_private;
    struct tsr_depth_tile *_Atomic depth_tiles;
    /* To its copies on devices. The GL core keeps them. */
    struct tsr_link *_Atomic links;
};

struct tsr_box {
    int x, y, z, width, height, depth;
};

/* The constructors return one reference, or NULL when out of memory. */
struct tsr_resource *tsr_resource_create(size_t size, enum tsr_fill fill);
/* All four take NULL too. */
struct tsr_resource *tsr_resource_ref(struct tsr_resource *resource);
void tsr_resource_unref(struct tsr_resource *resource);
struct tsr_image *tsr_image_ref(struct tsr_image *image);
void tsr_image_unref(struct tsr_image *image);

/* Rows of blocks are packed tightly. Fails beyond TSR_MAX_IMAGE_BYTES. */
struct tsr_image *tsr_image_create(enum tsr_format format, int width, int height, int layers,
                                   int samples, enum tsr_fill fill);

/* An image in a window system's memory, top row first, with TSR_RESOURCE_SLACK after it. */
struct tsr_image *tsr_image_wrap(enum tsr_format format, int width, int height, void *top_row,
                                 size_t pitch, void (*release)(void *owner), void *owner);

/* Tells the driver that the CPU wrote these texels, so that it drops what it derived from them. */
void tsr_image_changed(struct tsr_image *image, const struct tsr_box *region);

/* The block that holds a texel. */
uint8_t *tsr_image_address(const struct tsr_image *image, int x, int y, int layer);
