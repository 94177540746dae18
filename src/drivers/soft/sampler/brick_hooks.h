/*
 * What an image owes the cache of decoded bricks. No draw that reads the image may be running.
 * Both are cheap for an image that has no bricks.
 */
#pragma once

#include "drivers/image.h"

/* Drops the bricks that show any texel of the region. */
void tsr_bricks_invalidate(struct tsr_image *image, const struct tsr_box *region);

/* Drops them all, before the image is freed. */
void tsr_bricks_release(struct tsr_image *image);
