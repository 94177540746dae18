/* Where the samples of a pixel lie. */
#pragma once

#include <stdint.h>

/* From the pixel's lower left corner, in subpixels. */
struct tsr_sample_offset {
    uint8_t x, y;
};

/* One offset for each of 1, 2, 4 or 8 samples. */
const struct tsr_sample_offset *tsr_sample_pattern(int samples);
