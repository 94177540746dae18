/* Moves bytes without looking at them. */
#include <string.h>

#include "texstore/bands.h"
#include "texstore/convert.h"
#include "util/macros.h"

struct copy {
    const struct tsr_pixels *to, *from;
    size_t row_bytes;
};

/* A program may copy between overlapping parts of one image, which must do no harm. */
static void copy_band(const void *argument, struct tsr_band band)
{
    const struct copy *copy = argument;
    ptrdiff_t to_pitch = copy->to->row_pitch, from_pitch = copy->from->row_pitch;
    uint8_t *to = tsr_row_at(copy->to, band.y, band.z);
    const uint8_t *from = tsr_row_at(copy->from, band.y, band.z);

    if (to_pitch == from_pitch && to_pitch == (ptrdiff_t)copy->row_bytes) {
        memmove(to, from, copy->row_bytes * band.height);
        return;
    }
    for (int y = 0; y < band.height; y++)
        memmove(to + y * to_pitch, from + y * from_pitch, copy->row_bytes);
}

void tsr_copy_blocks(const struct tsr_pixels *to, const struct tsr_pixels *from,
                     struct tsr_extent extent)
{
    const struct tsr_format_info *layout = &from->coding.layout;
    struct copy copy = {
        .to = to,
        .from = from,
        .row_bytes = tsr_div_round_up(extent.width, layout->block.width) * layout->block.bytes,
    };

    extent.height = tsr_div_round_up(extent.height, layout->block.height);
    tsr_for_each_band(extent, 1, copy.row_bytes, copy_band, &copy);
}

struct fill {
    const struct tsr_pixels *to;
    const void *texel;
    size_t row_bytes;
};

static void fill_band(const void *argument, struct tsr_band band)
{
    const struct fill *fill = argument;
    uint8_t *row = tsr_row_at(fill->to, band.y, band.z);
    size_t texel_bytes = fill->to->coding.layout.block.bytes;

    memcpy(row, fill->texel, texel_bytes);
    for (size_t done = texel_bytes; done < fill->row_bytes; done *= 2)
        memcpy(row + done, row, TSR_MIN(done, fill->row_bytes - done));
    for (int y = 1; y < band.height; y++)
        memcpy(row + y * fill->to->row_pitch, row, fill->row_bytes);
}

void tsr_fill_pixels(const struct tsr_pixels *to, const void *texel, struct tsr_extent extent)
{
    struct fill fill = { to, texel, (size_t)extent.width * to->coding.layout.block.bytes };

    tsr_for_each_band(extent, 1, fill.row_bytes, fill_band, &fill);
}
