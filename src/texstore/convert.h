/* Moves a box of pixels from one coding to another. Large boxes are shared among all cores. */
#pragma once

#include "formats/encode/encode.h"
#include "texstore/pixels.h"
#include "texstore/transfer.h"

/* All zeroes is a plain conversion. */
struct tsr_conversion {
    const struct tsr_transfer *transfer; /* needed for colour indices, else it may be NULL */
    bool clamps_color;                   /* to 0..1 */
    bool clamps_depth;                   /* likewise; normalised depth is clamped anyway */
    bool sums_luminance;                 /* luminance is red + green + blue, not red alone */
    enum tsr_effort effort;              /* for a compressed target */
};

/*
 * The source has everything that the target's kind names, or else it is the depth or the stencil
 * of a target that has both, whose other half then stays. Indices become colours. sRGB values
 * are moved as they are. One side may be compressed. A block of the target that is covered in
 * part is decoded, edited and encoded again. The two sides do not overlap.
 */
void tsr_convert_pixels(const struct tsr_pixels *to, const struct tsr_pixels *from,
                        struct tsr_extent extent, const struct tsr_conversion *conversion);

/* Copies blocks or texels of the same size as they are. The extent is in the source's texels. */
void tsr_copy_blocks(const struct tsr_pixels *to, const struct tsr_pixels *from,
                     struct tsr_extent extent);

/* Sets every texel of a plain format to the same bytes. */
void tsr_fill_pixels(const struct tsr_pixels *to, const void *texel, struct tsr_extent extent);
