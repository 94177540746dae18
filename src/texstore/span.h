/* Which bytes of an application's memory an image occupies under the pack or unpack modes. */
#pragma once

#include "texstore/pixels.h"

/* None is negative, and the alignment is a power of two. */
struct tsr_store_modes {
    bool swap_bytes, lsb_first;
    int row_length, image_height, skip_pixels, skip_rows, skip_images, alignment;
    int block_width, block_height, block_depth, block_bytes;
};

/* Rows that follow one another without a gap. */
extern const struct tsr_store_modes tsr_tight_modes;

/* In bytes from the application's pointer. Whatever does not fit is TSR_SIZE_OVERFLOW. */
struct tsr_span {
    size_t start, row_pitch, slice_pitch;
    size_t end; /* after the last byte that is touched; 0 if the image is empty */
    int first_bit;
};

/* `dimensions` is that of the command: only three-dimensional ones skip images. */
struct tsr_span tsr_pixel_span(const struct tsr_store_modes *modes,
                               const struct tsr_pixel_coding *coding, int dimensions,
                               struct tsr_extent extent);

/* The modes that count for compressed blocks, with the others zeroed. */
struct tsr_store_modes tsr_active_block_modes(const struct tsr_store_modes *modes, int dimensions);

/* The modes are active ones, whose block agrees with the format's. */
struct tsr_span tsr_block_span(const struct tsr_store_modes *modes, enum tsr_format format,
                               struct tsr_extent extent);

/* The size of an image without any gaps, or TSR_SIZE_OVERFLOW. */
size_t tsr_packed_size(enum tsr_format format, struct tsr_extent extent);
