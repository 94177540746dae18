/* The encoders of each vector level. */
#pragma once

#include "formats/encode/encode.h"
#include "util/simd/level.h"

struct tsr_encoder_ops {
    size_t batch_blocks;
    /* Reads the texels of a whole batch of blocks side by side, and writes the first `count`. */
    void (*encode_batch)(enum tsr_format format, enum tsr_effort effort, uint8_t *blocks,
                         size_t count, const uint8_t *texels, ptrdiff_t pitch);
};

TSR_DECLARE_LEVELS(struct tsr_encoder_ops, tsr_encoder_ops);

/* tsr_encode_image, at any level that the CPU has. */
void tsr_encode_image_at(enum tsr_level level, enum tsr_format format, enum tsr_effort effort,
                         void *blocks, size_t block_row_pitch, const void *texels, ptrdiff_t pitch,
                         size_t width, size_t height);
