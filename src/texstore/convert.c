#include "texstore/convert.h"

#include <string.h>

#include "formats/codec.h"
#include "texstore/bands.h"
#include "texstore/rows.h"
#include "util/macros.h"

/* Blocks pass through a strip of plain texels, whose width is a multiple of every block's. */
enum { STRIP_WIDTH = 240, STRIP_PITCH = STRIP_WIDTH * 8 };

/* How long a texel takes, as the bytes that a plain copy moves in that time. */
enum { CONVERSION_COST = 12, DECODING_COST = 12, ENCODING_COST = 256 };

struct job {
    const struct tsr_pixels *to, *from;
    const struct tsr_conversion *conversion;
    int width;
    struct tsr_texel_rect given; /* when encoding: where in the target's blocks the source lies */
};

static bool is_plain_copy(const struct tsr_pixels *to, const struct tsr_pixels *from,
                          const struct tsr_conversion *conversion)
{
    return tsr_same_layout(&to->coding.layout, &from->coding.layout) &&
           tsr_keeps_values(to, from, conversion);
}

static void convert_band(const void *argument, struct tsr_band band)
{
    const struct job *job = argument;
    struct tsr_pixels to = tsr_offset_pixels(*job->to, 0, band.y, band.z);
    struct tsr_pixels from = tsr_offset_pixels(*job->from, 0, band.y, band.z);

    tsr_convert_rows(&to, &from, job->width, band.height, job->conversion);
}

static bool is_unorm8(const struct tsr_format_info *layout)
{
    return layout->type == TSR_CHANNEL_UNORM && layout->bits[0] == 8;
}

/* What the job's blocks decode to, in a strip. */
static struct tsr_pixels decoded_pixels(const struct job *job, void *strip)
{
    const struct tsr_pixel_coding *blocks = &job->from->coding;
    bool needs_only_8_bits =
        is_unorm8(&job->to->coding.layout) && tsr_keeps_values(job->to, job->from, job->conversion);
    struct tsr_pixels decoded = tsr_plain_pixels(
        needs_only_8_bits ? tsr_format_narrow_output(blocks->format) : blocks->layout.decodes_to,
        strip, STRIP_PITCH);

    /* Luminance may have been made to read as red. */
    memcpy(decoded.coding.layout.swizzle, blocks->layout.swizzle, 3);
    return decoded;
}

static void decode(const struct tsr_pixels *to, enum tsr_format output,
                   const struct tsr_pixels *from, int width, int height)
{
    tsr_decode_rect(from->coding.format, output, to->origin, to->row_pitch, from->origin,
                    from->row_pitch, (struct tsr_texel_rect){ from->x, from->y, width, height });
}

static void decode_band(const void *argument, struct tsr_band band)
{
    const struct job *job = argument;
    uint8_t strip[TSR_MAX_BLOCK_SIDE * STRIP_PITCH];
    struct tsr_pixels decoded = decoded_pixels(job, strip);
    struct tsr_pixels to = tsr_offset_pixels(*job->to, 0, band.y, band.z);
    struct tsr_pixels from = tsr_offset_pixels(*job->from, 0, band.y, band.z);

    if (is_plain_copy(&to, &decoded, job->conversion)) {
        decode(&to, decoded.coding.format, &from, job->width, band.height);
        return;
    }
    for (int y = 0; y < band.height; y += from.coding.layout.block.height) {
        int height = TSR_MIN(from.coding.layout.block.height, band.height - y);

        for (int x = 0; x < job->width; x += STRIP_WIDTH) {
            struct tsr_pixels blocks = tsr_offset_pixels(from, x, y, 0);
            struct tsr_pixels texels = tsr_offset_pixels(to, x, y, 0);
            int width = TSR_MIN(STRIP_WIDTH, job->width - x);

            decode(&decoded, decoded.coding.format, &blocks, width, height);
            tsr_convert_rows(&texels, &decoded, width, height, job->conversion);
        }
    }
}

static void encode(const struct job *job, const struct tsr_pixels *to,
                   const struct tsr_pixels *from, int width, int height)
{
    tsr_encode_image(to->coding.format, job->conversion->effort, to->origin, to->row_pitch,
                     from->origin, from->row_pitch, width, height);
}

static bool is_given(const struct job *job, struct tsr_texel_rect area)
{
    struct tsr_texel_rect given = job->given;

    return area.x >= given.x && area.x + area.width <= given.x + given.width && area.y >= given.y &&
           area.y + area.height <= given.y + given.height;
}

/* Encodes an area within one row of blocks. The texels that the source lacks are the old ones. */
static void encode_strip(const struct job *job, const struct tsr_pixels *staged,
                         struct tsr_texel_rect area, int z)
{
    struct tsr_texel_rect given = job->given;
    int left = TSR_MAX(area.x, given.x), bottom = TSR_MAX(area.y, given.y);
    int right = TSR_MIN(area.x + area.width, given.x + given.width);
    int top = TSR_MIN(area.y + area.height, given.y + given.height);
    struct tsr_pixels blocks = tsr_offset_pixels(*job->to, area.x, area.y, z);
    struct tsr_pixels from = tsr_offset_pixels(*job->from, left - given.x, bottom - given.y, z);
    struct tsr_pixels to = tsr_offset_pixels(*staged, left - area.x, bottom - area.y, 0);

    if (!is_given(job, area))
        decode(staged, staged->coding.format, &blocks, area.width, area.height);
    tsr_convert_rows(&to, &from, right - left, top - bottom, job->conversion);
    encode(job, &blocks, staged, area.width, area.height);
}

static void encode_band(const void *argument, struct tsr_band band)
{
    const struct job *job = argument;
    const struct tsr_format_info *layout = &job->to->coding.layout;
    uint8_t strip[TSR_MAX_BLOCK_SIDE * STRIP_PITCH];
    struct tsr_pixels staged = tsr_plain_pixels(layout->decodes_to, strip, STRIP_PITCH);
    int end = band.y + band.height;

    if (is_given(job, (struct tsr_texel_rect){ 0, band.y, job->width, band.height }) &&
        is_plain_copy(&staged, job->from, job->conversion)) {
        struct tsr_pixels to = tsr_offset_pixels(*job->to, 0, band.y, band.z);
        struct tsr_pixels from = tsr_offset_pixels(*job->from, 0, band.y - job->given.y, band.z);

        encode(job, &to, &from, job->width, band.height);
        return;
    }
    for (int y = band.y; y < end; y += layout->block.height) {
        for (int x = 0; x < job->width; x += STRIP_WIDTH)
            encode_strip(job, &staged,
                         (struct tsr_texel_rect){ x, y, TSR_MIN(STRIP_WIDTH, job->width - x),
                                                  TSR_MIN(layout->block.height, end - y) },
                         band.z);
    }
}

/* From the start of the first block to the end of the last, or to the image's edge. */
static int length_in_whole_blocks(int start, int length, int left, int block_side)
{
    return TSR_MIN((int)tsr_round_up(start + length, block_side), start + TSR_MAX(length, left));
}

static void encode_pixels(const struct tsr_pixels *to, const struct tsr_pixels *from,
                          struct tsr_extent extent, const struct tsr_conversion *conversion)
{
    const struct tsr_format_info *layout = &to->coding.layout;
    struct tsr_pixels corner = tsr_offset_pixels(*to, -to->x, -to->y, 0);
    struct tsr_extent whole = {
        length_in_whole_blocks(to->x, extent.width, to->columns_left, layout->block.width),
        length_in_whole_blocks(to->y, extent.height, to->rows_left, layout->block.height),
        extent.depth,
    };
    struct job job = {
        &corner, from, conversion, whole.width, { to->x, to->y, extent.width, extent.height }
    };

    if (!tsr_extent_is_empty(extent))
        tsr_for_each_band(whole, layout->block.height, (size_t)whole.width * ENCODING_COST,
                          encode_band, &job);
}

void tsr_convert_pixels(const struct tsr_pixels *to, const struct tsr_pixels *from,
                        struct tsr_extent extent, const struct tsr_conversion *conversion)
{
    const struct tsr_format_info *target = &to->coding.layout, *source = &from->coding.layout;
    struct job job = { to, from, conversion, .width = extent.width };
    size_t width = extent.width;

    if (source->codec != TSR_CODEC_NONE)
        tsr_for_each_band(extent, source->block.height, width * DECODING_COST, decode_band, &job);
    else if (target->codec != TSR_CODEC_NONE)
        encode_pixels(to, from, extent, conversion);
    else if (is_plain_copy(to, from, conversion))
        tsr_copy_blocks(to, from, extent);
    else
        tsr_for_each_band(extent, 1, width * CONVERSION_COST, convert_band, &job);
}
