/* Makes the next mipmap level with a box filter, in linear light. */
#pragma once

#include "texstore/pixels.h"

/* The first `axes` sides halve, down to 1, inside a border that stays. */
struct tsr_extent tsr_next_level_size(struct tsr_extent size, int axes, int border);

/* Both have the same plain format, of colours that are not integers or of depth alone. */
void tsr_reduce_level(const struct tsr_pixels *to, const struct tsr_pixels *from,
                      struct tsr_extent from_size, int axes, int border);
