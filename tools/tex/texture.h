/* A texture as a file describes it, whatever the container. It points into the file's bytes. */
#pragma once

#include "common/failure.h"
#include "tex/format.h"
#include "tex/span.h"

/* Within these limits no size or offset of a texture reaches 2^63, so uint64_t cannot wrap. */
enum { TEXTURE_MAX_SIDE = 32768, TEXTURE_MAX_SLICES = 4096, TEXTURE_MAX_LEVELS = 16 };

enum { CUBE_FACES = 6 };

/* A surface is one face of one layer at one level: `depth` images, one after another. */
struct level {
    struct span stored;      /* begins at the first surface */
    uint64_t surface_stride; /* from a face to the next; a layer holds its faces together */
};

struct texture {
    const char *container;
    const struct format *format;
    uint32_t width, height, depth, layers, faces, levels;
    bool srgb, premultiplied;
    bool right_to_left, bottom_up;
    bool zstd; /* each level is a Zstandard stream */
    enum byte_order byte_order;
    unsigned row_alignment;
    char swizzle[5];      /* the file's own, or empty */
    struct span metadata; /* KTX's keys and values */
    struct level level[TEXTURE_MAX_LEVELS];
};

/* What a reader or the encoder starts from: one image, with no format or size yet. */
#define BLANK_TEXTURE                                                                              \
    ((struct texture){ .depth = 1, .layers = 1, .faces = 1, .levels = 1, .row_alignment = 1 })

/* Picks an image. In a volume, `layer` counts slices. */
struct image_index {
    uint32_t level, layer, face;
};

struct image {
    uint32_t width, height;
    size_t pitch; /* from a row of blocks to the next */
    const uint8_t *bytes;
    void *allocation;
};

static inline uint32_t size_at_level(uint32_t size, uint32_t level)
{
    return size >> level ? size >> level : 1;
}

static inline uint32_t at_least_one(uint32_t count)
{
    return count ? count : 1;
}

/* The number of levels down to one texel. */
uint32_t texture_full_chain(const struct texture *texture);

/* Checks the counts that a header claims. The functions below rely on it. */
bool texture_check_shape(const struct texture *texture, struct failure *failure);

uint64_t texture_surface_bytes(const struct texture *texture, uint32_t level);
uint64_t texture_level_bytes(const struct texture *texture, uint32_t level);

/* Records where a level lies in `file`, or fails if the file ends before it does. */
bool texture_place_level(struct texture *texture, uint32_t level, struct span file, uint64_t offset,
                         uint64_t size, struct failure *failure);

/* Finds an image, and inflates it if need be. On success the caller calls image_free. */
bool texture_get_image(const struct texture *texture, struct image_index index, struct image *image,
                       struct failure *failure);
void image_free(struct image *image);
