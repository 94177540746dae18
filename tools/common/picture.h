/* A picture in memory, top row first, and the files that it is saved as. */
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

/* Takes integer samples. */
bool picture_save_png(const struct picture *picture, const char *path, struct failure *failure);

/* Takes float RGB. The format has no sign, so negative values become 0. */
bool picture_save_radiance(const struct picture *picture, const char *path,
                           struct failure *failure);
