/* A picture in memory, top row first, and the files that it is loaded from and saved as. */
#pragma once

#include "common/failure.h"

#include <stdint.h>

/* Each value is the size of the sample in bytes. */
enum sample_type { SAMPLE_U8 = 1, SAMPLE_U16 = 2, SAMPLE_FLOAT = 4 };

struct picture {
    uint32_t width, height;
    unsigned channels; /* 1: grey; 2: grey and alpha; 3: RGB; 4: RGBA */
    enum sample_type type;
    void *samples;
};

/* Allocates `samples` for the shape that the other fields give. */
bool picture_allocate(struct picture *picture, struct failure *failure);
void picture_free(struct picture *picture);

/* Stores `channels` values. The integer types clamp them to 0..1. */
void picture_set(struct picture *picture, uint32_t x, uint32_t y, const float *values);

/* A pixel as RGBA: grey is repeated, a missing alpha is 1, and integers become 0..1. */
void picture_get(const struct picture *picture, uint32_t x, uint32_t y, float rgba[4]);

static inline bool picture_has_alpha(const struct picture *picture)
{
    return picture->channels % 2 == 0;
}

enum { PICTURE_MAX_SIDE = 16384 };

/* Whether the bytes begin as a PNG or a Radiance file does. */
bool picture_is_png(const uint8_t *bytes, size_t size);
bool picture_is_radiance(const uint8_t *bytes, size_t size);

/* On success the caller frees `picture`. Samples stay as stored, whatever gamma the file names. */
bool picture_load_png(const uint8_t *bytes, size_t size, struct picture *picture,
                      struct failure *failure);
bool picture_load_radiance(const uint8_t *bytes, size_t size, struct picture *picture,
                           struct failure *failure);

/* The same two steps, for a file of either kind. */
bool picture_is_known(const uint8_t *bytes, size_t size);
bool picture_load(const uint8_t *bytes, size_t size, struct picture *picture,
                  struct failure *failure);

/* Takes integer samples. */
bool picture_save_png(const struct picture *picture, const char *path, struct failure *failure);

/* Takes float RGB. The format has no sign, so negative values become 0. */
bool picture_save_radiance(const struct picture *picture, const char *path,
                           struct failure *failure);
