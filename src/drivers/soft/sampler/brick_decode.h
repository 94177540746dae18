/* Decodes a box of a compressed image, with the column and the row that follow it. */
#pragma once

#include <stdalign.h>

#include "drivers/image.h"

/* A box has no more than 2^this bytes of texels, and sides as near to equal as that allows. */
enum { TSR_BRICK_BYTES_SHIFT = 14 };

struct tsr_brick_source {
    const struct tsr_image *image;
    enum tsr_format format, output;
};

/* Enough for the largest box, however the blocks of any format lie across it. */
struct tsr_brick_scratch {
    alignas(64) uint8_t texels[56 * 1024];
    uint8_t blocks[12 * 1024];
};

/* After the image's last column or row comes its first. The box is one layer deep. */
void tsr_brick_decode(const struct tsr_brick_source *source, const struct tsr_box *box, uint8_t *to,
                      ptrdiff_t pitch, struct tsr_brick_scratch *scratch);
