/* The captions, drawn with a small stroke font into the rows of one texture. */
#pragma once

#include "demo/vector.h"

enum caption {
    CAPTION_TITLE,
    CAPTION_ETC2,
    CAPTION_BC7,
    CAPTION_BC6H,
    CAPTION_RGTC,
    CAPTION_S3TC,
    CAPTION_ROWS = 8,
};

/* Red runs from 0.5 on the paper to 1 in the ink, which a DOT3 combiner turns into coverage. */
struct vec lettering_pattern(float u, float v);
