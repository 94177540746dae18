/* Pixels in memory, the driver's or an application's: how they are coded and where they lie. */
#pragma once

#include "drivers/image.h"

enum tsr_pixel_kind {
    TSR_PIXELS_COLOR,
    TSR_PIXELS_INTEGER,
    TSR_PIXELS_INDEX, /* of a colour */
    TSR_PIXELS_DEPTH,
    TSR_PIXELS_STENCIL,
    TSR_PIXELS_DEPTH_STENCIL,
};

/* A lone index, depth or stencil in an application's memory is laid out as a red channel. */
struct tsr_pixel_coding {
    enum tsr_pixel_kind kind;
    struct tsr_format_info layout;
    enum tsr_format format; /* the row of the table behind `layout`, for the driver's own memory */
    uint8_t element_bytes;  /* the unit of alignment and of byte swapping */
    bool is_bitmap;         /* one bit to a pixel */
};

struct tsr_extent {
    int width, height, depth;
};

struct tsr_pixels {
    struct tsr_pixel_coding coding;
    uint8_t *origin;             /* the block or byte that holds the first pixel */
    int x, y;                    /* where in it that pixel lies */
    int columns_left, rows_left; /* from that pixel to the edges of a driver's image */
    ptrdiff_t row_pitch, slice_pitch;
    bool swaps_bytes, lsb_first;
};

struct tsr_pixel_coding tsr_format_coding(enum tsr_format format);

/* The texels of an image from (x, y, layer) on, read as a format of the same block size. */
struct tsr_pixels tsr_image_pixels(const struct tsr_image *image, enum tsr_format format, int x,
                                   int y, int layer);

/* One slice of rows in any memory. */
struct tsr_pixels tsr_plain_pixels(enum tsr_format format, void *first_row, ptrdiff_t row_pitch);

/* The same pixels, from a later one on. */
struct tsr_pixels tsr_offset_pixels(struct tsr_pixels pixels, int x, int y, int z);

/* Makes luminance and intensity read as red alone, which is how they are returned to programs. */
void tsr_read_luminance_as_red(struct tsr_pixel_coding *coding);

/* Whether each pixel's bytes mean the same in both. */
bool tsr_same_layout(const struct tsr_format_info *a, const struct tsr_format_info *b);

static inline bool tsr_extent_is_empty(struct tsr_extent extent)
{
    return extent.width == 0 || extent.height == 0 || extent.depth == 0;
}

static inline int tsr_extent_side(struct tsr_extent extent, int axis)
{
    return axis == 0 ? extent.width : axis == 1 ? extent.height : extent.depth;
}

static inline struct tsr_extent tsr_box_extent(const struct tsr_box *box)
{
    return (struct tsr_extent){ box->width, box->height, box->depth };
}
