#include "texstore/pixels.h"

#include <string.h>

#include "util/macros.h"

static enum tsr_pixel_kind kind_of(enum tsr_format format)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    if (info->depth_bits)
        return info->stencil_bits ? TSR_PIXELS_DEPTH_STENCIL : TSR_PIXELS_DEPTH;
    if (info->stencil_bits)
        return TSR_PIXELS_STENCIL;
    return tsr_format_is_integer(format) ? TSR_PIXELS_INTEGER : TSR_PIXELS_COLOR;
}

struct tsr_pixel_coding tsr_format_coding(enum tsr_format format)
{
    return (struct tsr_pixel_coding){
        .kind = kind_of(format),
        .layout = *tsr_format_info(format),
        .format = format,
        .element_bytes = 1,
    };
}

struct tsr_pixels tsr_image_pixels(const struct tsr_image *image, enum tsr_format format, int x,
                                   int y, int layer)
{
    struct tsr_pixels pixels = tsr_plain_pixels(format, image->origin, image->row_pitch);

    pixels.slice_pitch = image->layer_pitch;
    pixels.columns_left = image->width;
    pixels.rows_left = image->height;
    return tsr_offset_pixels(pixels, x, y, layer);
}

struct tsr_pixels tsr_plain_pixels(enum tsr_format format, void *first_row, ptrdiff_t row_pitch)
{
    return (struct tsr_pixels){
        .coding = tsr_format_coding(format),
        .origin = first_row,
        .row_pitch = row_pitch,
    };
}

struct tsr_pixels tsr_offset_pixels(struct tsr_pixels pixels, int x, int y, int z)
{
    const struct tsr_format_info *layout = &pixels.coding.layout;
    ptrdiff_t column = (ptrdiff_t)pixels.x + x, row = (ptrdiff_t)pixels.y + y;

    pixels.origin += column / layout->block.width * layout->block.bytes +
                     row / layout->block.height * pixels.row_pitch + z * pixels.slice_pitch;
    pixels.x = column % layout->block.width;
    pixels.y = row % layout->block.height;
    pixels.columns_left = TSR_MAX(pixels.columns_left - x, 0);
    pixels.rows_left = TSR_MAX(pixels.rows_left - y, 0);
    return pixels;
}

void tsr_read_luminance_as_red(struct tsr_pixel_coding *coding)
{
    uint8_t *swizzle = coding->layout.swizzle;

    if (swizzle[0] != TSR_SOURCE_X || swizzle[1] != TSR_SOURCE_X)
        return;
    swizzle[1] = swizzle[2] = TSR_SOURCE_ZERO;
    if (swizzle[3] == TSR_SOURCE_X)
        swizzle[3] = TSR_SOURCE_ONE;
}

bool tsr_same_layout(const struct tsr_format_info *a, const struct tsr_format_info *b)
{
    return a->block.bytes == b->block.bytes && a->block.width == b->block.width &&
           a->codec == b->codec && a->type == b->type && a->channels == b->channels &&
           memcmp(a->bits, b->bits, a->channels) == 0 &&
           memcmp(a->shift, b->shift, a->channels) == 0 &&
           memcmp(a->swizzle, b->swizzle, sizeof a->swizzle) == 0 &&
           a->depth_bits == b->depth_bits && a->stencil_bits == b->stencil_bits;
}
