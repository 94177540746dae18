/* The encoders of each ISA. */
#pragma once

#include "formats/encode/encode.h"
#include "util/simd/isa.h"

struct tsr_encoder_ops {
    size_t batch_blocks;
    /* Reads the texels of a whole batch of blocks side by side, and writes the first `count`. */
    void (*encode_batch)(enum tsr_format format, enum tsr_effort effort, uint8_t *blocks,
                         size_t count, const uint8_t *texels, ptrdiff_t pitch);
};

TSR_DECLARE_ISAS(struct tsr_encoder_ops, tsr_encoder_ops);

/* tsr_encode_image, for any ISA that the CPU has. */
void tsr_encode_image_at(enum tsr_isa isa, enum tsr_format format, enum tsr_effort effort,
                         void *blocks, size_t block_row_pitch, const void *texels, ptrdiff_t pitch,
                         size_t width, size_t height);
