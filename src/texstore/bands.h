/* Cuts a box into bands of rows, and shares them among the cores when that pays. */
#pragma once

#include "texstore/pixels.h"

/* Whole rows of one slice. */
struct tsr_band {
    int y, z, height;
};

/* `y` counts rows of blocks. */
static inline uint8_t *tsr_row_at(const struct tsr_pixels *pixels, int y, int z)
{
    return pixels->origin + z * pixels->slice_pitch + y * pixels->row_pitch;
}

typedef void tsr_band_fn(const void *argument, struct tsr_band band);

/*
 * Bands start at multiples of `row_multiple`. `row_cost` says how long a row takes, as the bytes
 * that a plain copy moves in that time.
 */
void tsr_for_each_band(struct tsr_extent extent, int row_multiple, size_t row_cost,
                       tsr_band_fn *function, const void *argument);
