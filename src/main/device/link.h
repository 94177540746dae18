/*
 * A link ties layers of an image to their copy in a device texture, and knows what that copy
 * lacks. An image has a list of links, since views and EGL images show it in several places.
 * EGL images cross share groups, so the lists and the textures behind them have a lock of their
 * own, which every function here takes. Those that return int give 0 or an errno value.
 */
#pragma once

#include "drivers/device.h"

enum tsr_link_role {
    TSR_LINK_MIRROR, /* belongs to a GL texture */
    TSR_LINK_EXPORT, /* these two belong to the image, and own their device texture */
    TSR_LINK_IMPORT,
};

struct tsr_link {
    struct tsr_link *next;
    enum tsr_link_role role;
    unsigned texture_name; /* of a mirror, for messages */
    int texture_level;

    struct tsr_image *image;
    enum tsr_format format; /* which the image is read as */
    int first_layer, layers;

    struct tsr_device_texture *texture;
    int level, device_layer;

    struct tsr_box stale; /* in the image */
    uint64_t bytes_sent;
};

/* In the whole process. While there are none, a draw looks no further. */
extern atomic_size_t tsr_link_count;

/* All that the link covers, in the image. */
struct tsr_box tsr_link_box(const struct tsr_link *link);

/* For mirrors. */
void tsr_link_attach(struct tsr_link *link);
void tsr_link_detach(struct tsr_link *link);

/*
 * Gives the image a dma-buf, described by a link that is copied. The image owns the link's texture
 * from then on, and a failure destroys it. Does nothing else if that layer has a dma-buf already.
 */
int tsr_link_share(const struct tsr_link *model);
/* The dma-buf of a layer, which lasts as long as the image; NULL if it has none. */
const struct tsr_dma_buf *tsr_image_dma_buf(struct tsr_image *image, int layer);
/* Whether any layer has one. */
bool tsr_image_is_shared(const struct tsr_image *image);
bool tsr_image_is_imported(struct tsr_image *image);
/* Whether two images lie in one dma-buf. */
bool tsr_images_share_memory(struct tsr_image *a, struct tsr_image *b);

/* Notes that the copies lack this box. */
void tsr_links_mark(struct tsr_image *image, const struct tsr_box *box);
/* Sends what they lack. What could not be sent stays marked. */
int tsr_links_send(struct tsr_image *image);
/*
 * Takes in what others wrote to its dma-bufs, unless those lack something. Marks the other copies.
 */
int tsr_links_receive(struct tsr_image *image);

/* Reads a mirror back, packed tightly: its bytes, or else four floats a texel. */
int tsr_link_read(const struct tsr_link *link, bool as_floats, void *data);
uint64_t tsr_link_bytes_sent(const struct tsr_link *link);
