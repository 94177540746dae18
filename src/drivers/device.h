/*
 * Storage on a device, as the GL core and the window systems see it. Drawing never happens there:
 * a device holds copies of images, and shares them as dma-bufs. A family of devices is a folder
 * that fills in the tables below, and a row in probe/probe.c.
 *
 * Functions that return int give 0 or an errno value. Any thread may call them, but a device
 * texture serves one thread at a time.
 */
#pragma once

#include "compiler/ir/stage.h"
#include "drivers/driver.h"

/* Devices */

enum { TSR_MAX_DEVICES = 16, TSR_DEVICE_PATH_SIZE = 64 };

/* The files of one device. A node that it lacks is "". */
struct tsr_device_nodes {
    char primary[TSR_DEVICE_PATH_SIZE], render[TSR_DEVICE_PATH_SIZE];
};

/* The devices that libdrm lists and the program may open; none without libdrm. Opens nothing. */
size_t tsr_device_list(struct tsr_device_nodes nodes[TSR_MAX_DEVICES]);

/* The start of a back end's own structure. */
struct tsr_device {
    const struct tsr_device_ops *ops;
    atomic_uint references;
    struct tsr_device_nodes nodes;
    char driver[32]; /* the kernel's, such as "virtio_gpu" */
};

/* Either node will do. It gives one reference, and never leaves the program DRM master. */
int tsr_device_open(const char *path, struct tsr_device **device);
/* The device behind a program's descriptor, which stays the program's, as do its handles. */
int tsr_device_open_fd(int fd, struct tsr_device **device);
/*
 * A new reference to the device with which to import a dma-buf. That is `usual`, which may be NULL,
 * unless the buffer is from another device and a mapping does not show all of it.
 */
int tsr_device_for_import(struct tsr_device *usual, int dma_buf_fd, struct tsr_device **device);
/* Both take NULL too. */
struct tsr_device *tsr_device_ref(struct tsr_device *device);
void tsr_device_unref(struct tsr_device *device);

/* A line on standard error, if TESSERA_DEBUG holds "device". The device may be NULL. */
__attribute__((format(printf, 2, 3))) void tsr_device_log(const struct tsr_device *device,
                                                          const char *format, ...);

/* dma-bufs */

/* One linear plane. Its first row is row 0 of an image. */
struct tsr_dma_buf {
    int fd;
    uint32_t fourcc;
    int width, height;
    size_t offset, pitch;
};

/* The fourccs that can be imported, by index; 0 after the last. */
uint32_t tsr_fourcc_at(size_t index);
/* TSR_FORMAT_NONE if it is not one of them. */
enum tsr_format tsr_format_of_fourcc(uint32_t fourcc);
/* 0 if there is none. A fourcc says nothing of sRGB. */
uint32_t tsr_fourcc_of_format(enum tsr_format format);

/* Textures */

struct tsr_device_shape {
    enum tsr_texture_kind kind;
    enum tsr_format format;
    int width, height, layers; /* of level 0, as in struct tsr_image */
    int levels;
    bool exports; /* one 2D level, which will be shared as a dma-buf */
};

/* The start of a back end's own structure. */
struct tsr_device_texture {
    const struct tsr_device_texture_ops *ops;
    struct tsr_device *device; /* a reference; NULL for a dma-buf that came without a device */
    struct tsr_device_shape shape;
    /* For an imported texture, or a shape that `exports`. Its descriptor is the texture's. */
    const struct tsr_dma_buf *dma_buf;
};

/* For back ends. Takes a reference to the device, which tsr_device_texture_destroy() drops. */
void tsr_device_texture_init(struct tsr_device_texture *texture,
                             const struct tsr_device_texture_ops *ops, struct tsr_device *device,
                             const struct tsr_device_shape *shape);

/* All of one level. */
struct tsr_box tsr_device_level_box(const struct tsr_device_shape *shape, int level);

/* What the CPU does to a box of one level. In a compressed format the box starts at a block. */
struct tsr_device_access {
    int level;
    struct tsr_box box;
    enum tsr_access access; /* one of the two; a writer fills the whole box */
};

/* Where the first block of the box lies. */
struct tsr_device_mapping {
    uint8_t *origin;
    size_t row_pitch, layer_pitch;
};

/* Moves a mapping of a whole level on to a box in it. */
struct tsr_device_mapping tsr_device_mapping_at(struct tsr_device_mapping level,
                                                enum tsr_format format, const struct tsr_box *box);

struct tsr_device_texture_ops {
    /* Waits until the device is done with the box, and for a reader fetches the device's copy. */
    int (*begin_access)(struct tsr_device_texture *texture, const struct tsr_device_access *access,
                        struct tsr_device_mapping *mapping);
    /* Follows each begin_access that succeeded, and sends what was written. */
    int (*end_access)(struct tsr_device_texture *texture, const struct tsr_device_access *access);
    /*
     * Has the device sample one layer into `target`, a plain 2D texture of the level's size.
     * NULL if the device samples no compressed format.
     */
    int (*decode)(struct tsr_device_texture *texture, int level, int layer,
                  struct tsr_device_texture *target);
    void (*destroy)(struct tsr_device_texture *texture);
};

struct tsr_device_ops {
    /* Whether the device can hold such a texture, in that very format. */
    bool (*holds)(const struct tsr_device *device, const struct tsr_device_shape *shape);
    /* The contents are undefined. */
    int (*create)(struct tsr_device *device, const struct tsr_device_shape *shape,
                  struct tsr_device_texture **texture);
    int (*import)(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                  struct tsr_device_texture **texture);
    void (*destroy)(struct tsr_device *device);
};

/*
 * A 2D texture in someone else's memory. The device may be NULL; it helps with its own buffers.
 * The descriptor stays the caller's. ENOTSUP: no such fourcc. EINVAL: no such size. ERANGE: the
 * pitch is less than a row, or the buffer is too small. EBADF: the descriptor is not a buffer's.
 */
int tsr_device_import(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                      struct tsr_device_texture **texture);
/* Takes NULL too. */
void tsr_device_texture_destroy(struct tsr_device_texture *texture);
