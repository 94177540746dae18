#include "texstore/rows.h"

#include <math.h>
#include <string.h>

#include "formats/pixels.h"
#include "util/macros.h"

/* A multiple of 8, so that every run of a bitmap starts at the same bit. */
enum { RUN = 128 };

/* Up to RUN pixels, in the machine's byte order. */
struct run {
    const struct tsr_pixels *to, *from;
    const struct tsr_conversion *conversion;
    uint8_t *dst;
    const uint8_t *src;
    size_t count;
};

static bool has_depth(enum tsr_pixel_kind kind)
{
    return kind == TSR_PIXELS_DEPTH || kind == TSR_PIXELS_DEPTH_STENCIL;
}

static bool has_stencil(enum tsr_pixel_kind kind)
{
    return kind == TSR_PIXELS_STENCIL || kind == TSR_PIXELS_DEPTH_STENCIL;
}

static void clamp_to_unit_range(float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = TSR_CLAMP(values[i], 0.0f, 1.0f);
}

/* Indices */

static unsigned bit_position(const struct tsr_pixels *bitmap, size_t pixel)
{
    return bitmap->lsb_first ? pixel % 8 : 7 - pixel % 8;
}

static void read_indices(const struct run *run, uint32_t *indices)
{
    const struct tsr_format_info *layout = &run->from->coding.layout;

    if (run->from->coding.is_bitmap) {
        for (size_t i = 0, x = run->from->x; i < run->count; i++, x++)
            indices[i] = run->src[x / 8] >> bit_position(run->from, x) & 1;
    } else if (layout->stencil_bits) {
        for (size_t i = 0; i < run->count; i++)
            indices[i] = run->src[i * layout->block.bytes + layout->stencil_shift / 8];
    } else if (layout->type == TSR_CHANNEL_FLOAT) {
        float rgba[RUN][4];

        tsr_unpack_float(layout, rgba[0], run->src, run->count, false);
        for (size_t i = 0; i < run->count; i++)
            indices[i] = tsr_index_from_float(rgba[i][0]);
    } else {
        uint32_t rgba[RUN][4];

        tsr_unpack_integer(layout, rgba[0], run->src, run->count);
        for (size_t i = 0; i < run->count; i++)
            indices[i] = rgba[i][0];
    }
}

static void write_indices(const struct run *run, const uint32_t *indices)
{
    const struct tsr_format_info *layout = &run->to->coding.layout;

    if (run->to->coding.is_bitmap) {
        for (size_t i = 0, x = run->to->x; i < run->count; i++, x++) {
            unsigned bit = bit_position(run->to, x);

            run->dst[x / 8] = (run->dst[x / 8] & ~(1u << bit)) | (indices[i] & 1) << bit;
        }
    } else if (layout->stencil_bits) {
        for (size_t i = 0; i < run->count; i++)
            run->dst[i * layout->block.bytes + layout->stencil_shift / 8] = indices[i];
    } else if (layout->type == TSR_CHANNEL_FLOAT) {
        float rgba[RUN][4] = { 0 };

        for (size_t i = 0; i < run->count; i++)
            rgba[i][0] = (float)(int32_t)indices[i];
        tsr_pack_float(layout, run->dst, rgba[0], run->count, false);
    } else {
        uint32_t mask = UINT32_MAX >> (32 - layout->bits[0] + (layout->type == TSR_CHANNEL_SINT));
        uint32_t rgba[RUN][4] = { 0 };

        for (size_t i = 0; i < run->count; i++)
            rgba[i][0] = indices[i] & mask;
        tsr_pack_integer(layout, run->dst, rgba[0], run->count, false);
    }
}

static void convert_stencils(const struct run *run)
{
    uint32_t stencils[RUN];

    read_indices(run, stencils);
    tsr_transfer_stencils(run->conversion->transfer, stencils, run->count);
    write_indices(run, stencils);
}

/* Depth */

struct depth_field {
    uint32_t max;
    unsigned shift, bytes;
};

static struct depth_field depth_field_of(const struct tsr_format_info *layout)
{
    unsigned bits = layout->depth_bits ? layout->depth_bits : layout->bits[0];

    return (struct depth_field){ UINT32_MAX >> (32 - bits), layout->depth_shift,
                                 layout->block.bytes };
}

static uint32_t load_word(const uint8_t *bytes, unsigned size)
{
    uint32_t word;
    uint16_t half;

    if (size == 1)
        return *bytes;
    if (size == 2) {
        memcpy(&half, bytes, sizeof half);
        return half;
    }
    memcpy(&word, bytes, sizeof word);
    return word;
}

static void store_word(uint8_t *bytes, unsigned size, uint32_t word)
{
    if (size == 1)
        *bytes = word;
    else if (size == 2)
        memcpy(bytes, &(uint16_t){ word }, sizeof(uint16_t));
    else
        memcpy(bytes, &word, sizeof word);
}

/* A float would lose the low bits of a depth that has 24 or 32. */
static void rescale_depths(const struct run *run)
{
    struct depth_field to = depth_field_of(&run->to->coding.layout);
    struct depth_field from = depth_field_of(&run->from->coding.layout);
    double scale = (double)to.max / from.max;

    for (size_t i = 0; i < run->count; i++) {
        uint8_t *texel = run->dst + i * to.bytes;
        uint32_t depth = load_word(run->src + i * from.bytes, from.bytes) >> from.shift;
        uint32_t kept = run->to->coding.layout.stencil_bits ? *texel : 0;

        store_word(texel, to.bytes, (uint32_t)llrint(depth * scale) << to.shift | kept);
    }
}

static void convert_depths(const struct run *run)
{
    const struct tsr_format_info *to = &run->to->coding.layout, *from = &run->from->coding.layout;
    float depths[RUN], rgba[RUN][4];

    if (to->type == TSR_CHANNEL_UNORM && from->type == TSR_CHANNEL_UNORM &&
        !tsr_transfer_changes_depths(run->conversion->transfer)) {
        rescale_depths(run);
        return;
    }
    if (from->depth_bits) {
        tsr_unpack_depth(from, depths, run->src, run->count);
    } else {
        tsr_unpack_float(from, rgba[0], run->src, run->count, false);
        for (size_t i = 0; i < run->count; i++)
            depths[i] = rgba[i][0];
    }
    tsr_transfer_depths(run->conversion->transfer, depths, run->count);
    if (run->conversion->clamps_depth)
        clamp_to_unit_range(depths, run->count);
    if (to->depth_bits) {
        tsr_pack_depth(to, run->dst, depths, run->count);
        return;
    }
    for (size_t i = 0; i < run->count; i++)
        rgba[i][0] = rgba[i][1] = rgba[i][2] = rgba[i][3] = depths[i];
    tsr_pack_float(to, run->dst, rgba[0], run->count, false);
}

/* Colours */

static void convert_colors(const struct run *run)
{
    const struct tsr_conversion *conversion = run->conversion;
    float rgba[RUN * 4];

    if (run->from->coding.kind == TSR_PIXELS_INDEX) {
        uint32_t indices[RUN];

        read_indices(run, indices);
        tsr_look_up_colors(conversion->transfer, rgba, indices, run->count);
    } else {
        tsr_unpack_float(&run->from->coding.layout, rgba, run->src, run->count, false);
        tsr_transfer_colors(conversion->transfer, rgba, run->count);
    }
    for (size_t i = 0; conversion->sums_luminance && i < 4 * run->count; i += 4)
        rgba[i] += rgba[i + 1] + rgba[i + 2];
    if (conversion->clamps_color)
        clamp_to_unit_range(rgba, 4 * run->count);
    tsr_pack_float(&run->to->coding.layout, run->dst, rgba, run->count, false);
}

static uint32_t sum_integers(const uint32_t *rgb, bool is_signed)
{
    int64_t sum = 0;

    for (int c = 0; c < 3; c++)
        sum += is_signed ? (int64_t)(int32_t)rgb[c] : (int64_t)rgb[c];
    return is_signed ? TSR_CLAMP(sum, INT32_MIN, INT32_MAX) : TSR_MIN(sum, UINT32_MAX);
}

static void convert_integers(const struct run *run)
{
    bool is_signed = run->from->coding.layout.type == TSR_CHANNEL_SINT;
    uint32_t rgba[RUN][4];

    tsr_unpack_integer(&run->from->coding.layout, rgba[0], run->src, run->count);
    for (size_t i = 0; run->conversion->sums_luminance && i < run->count; i++)
        rgba[i][0] = sum_integers(rgba[i], is_signed);
    tsr_pack_integer(&run->to->coding.layout, run->dst, rgba[0], run->count, is_signed);
}

/* Rows */

static void convert_native_run(const struct run *run)
{
    enum tsr_pixel_kind to = run->to->coding.kind, from = run->from->coding.kind;

    if (to == TSR_PIXELS_COLOR)
        convert_colors(run);
    if (to == TSR_PIXELS_INTEGER)
        convert_integers(run);
    if (has_depth(to) && has_depth(from))
        convert_depths(run);
    if (has_stencil(to) && has_stencil(from))
        convert_stencils(run);
}

static void swap_elements(uint8_t *dst, const uint8_t *src, const struct tsr_pixel_coding *coding,
                          size_t count)
{
    size_t last_byte = coding->element_bytes - 1;

    for (size_t i = 0; i < count * coding->layout.block.bytes; i++)
        dst[i] = src[i ^ last_byte];
}

static void convert_run(struct run run)
{
    uint8_t native_src[RUN * TSR_MAX_TEXEL_BYTES], native_dst[RUN * TSR_MAX_TEXEL_BYTES];
    uint8_t *dst = run.dst;

    if (run.from->swaps_bytes) {
        swap_elements(native_src, run.src, &run.from->coding, run.count);
        run.src = native_src;
    }
    if (run.to->swaps_bytes) {
        /* Depth and stencil may come in two passes, each of which keeps the other's bits. */
        swap_elements(native_dst, dst, &run.to->coding, run.count);
        run.dst = native_dst;
    }
    convert_native_run(&run);
    if (run.to->swaps_bytes)
        swap_elements(dst, native_dst, &run.to->coding, run.count);
}

bool tsr_keeps_values(const struct tsr_pixels *to, const struct tsr_pixels *from,
                      const struct tsr_conversion *conversion)
{
    enum tsr_pixel_kind kind = to->coding.kind;
    bool is_in_unit_range = to->coding.layout.type == TSR_CHANNEL_UNORM ||
                            from->coding.layout.type == TSR_CHANNEL_UNORM;

    if (kind != from->coding.kind || to->swaps_bytes || from->swaps_bytes || to->coding.is_bitmap ||
        from->coding.is_bitmap || conversion->sums_luminance)
        return false;
    if (kind == TSR_PIXELS_COLOR)
        return !tsr_transfer_changes_colors(conversion->transfer) &&
               (is_in_unit_range || !conversion->clamps_color);
    if (has_depth(kind) && (tsr_transfer_changes_depths(conversion->transfer) ||
                            (conversion->clamps_depth && !is_in_unit_range)))
        return false;
    return !has_stencil(kind) || !tsr_transfer_changes_stencils(conversion->transfer);
}

static size_t run_bytes(const struct tsr_pixels *pixels)
{
    return RUN / pixels->coding.layout.block.width * pixels->coding.layout.block.bytes;
}

void tsr_convert_rows(const struct tsr_pixels *to, const struct tsr_pixels *from, int width,
                      int height, const struct tsr_conversion *conversion)
{
    bool only_recodes =
        to->coding.kind <= TSR_PIXELS_INTEGER && tsr_keeps_values(to, from, conversion);

    for (int y = 0; y < height; y++) {
        struct run run = {
            .to = to,
            .from = from,
            .conversion = conversion,
            .dst = to->origin + y * to->row_pitch,
            .src = from->origin + y * from->row_pitch,
        };

        if (only_recodes) {
            tsr_convert_colors(&to->coding.layout, run.dst, &from->coding.layout, run.src, width);
            continue;
        }
        for (size_t left = width; left > 0; left -= run.count) {
            run.count = TSR_MIN(left, RUN);
            convert_run(run);
            run.dst += run_bytes(to);
            run.src += run_bytes(from);
        }
    }
}
