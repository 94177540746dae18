/*
 * What is known of each tile of a depth image that only the rasterizer has seen. A tile whose
 * texels are all the same is then this record alone, and its memory is neither read nor written.
 */
#pragma once

#include "drivers/soft/scene/command.h"

/* Zeroed, it describes a tile of a new image. */
struct tsr_depth_tile {
    uint32_t texel[2];            /* holds the aspects that do not vary */
    _Atomic unsigned char varied; /* enum tsr_aspect. While none does, the memory is out of date */
};

/*
 * The records of an image, by layer, row and column, for a scene that has all of its area.
 * NULL if there are none, in which case the memory is up to date from now on.
 */
struct tsr_depth_tile *tsr_depth_tiles_of(struct tsr_image *image);

/*
 * Brings the memory up to date, for good: an image that is read once tends to be read in every
 * frame. No scene that uses the image may be running.
 */
void tsr_image_expose(struct tsr_image *image);
