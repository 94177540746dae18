#include "texstore/span.h"

#include "util/checked.h"
#include "util/macros.h"

const struct tsr_store_modes tsr_tight_modes = { .alignment = 1 };

/* In blocks, where a plain texel is a block and so is a byte of a bitmap. */
struct grid {
    size_t skip_columns, skip_rows, skip_slices;
    size_t columns, rows, slices;
    size_t row_length, image_height;
};

static struct tsr_span span_of(const struct grid *grid, size_t block_bytes, size_t alignment)
{
    struct tsr_span span = { 0 };
    size_t padded_row = tsr_size_add(tsr_size_mul(grid->row_length, block_bytes), alignment - 1);

    if (grid->columns == 0 || grid->rows == 0 || grid->slices == 0)
        return span;
    span.row_pitch = padded_row == TSR_SIZE_OVERFLOW ? padded_row : padded_row & ~(alignment - 1);
    span.slice_pitch = tsr_size_mul(span.row_pitch, grid->image_height);
    span.start = tsr_size_add(tsr_size_mul(grid->skip_slices, span.slice_pitch),
                              tsr_size_add(tsr_size_mul(grid->skip_rows, span.row_pitch),
                                           tsr_size_mul(grid->skip_columns, block_bytes)));

    size_t last_row = tsr_size_add(tsr_size_mul(grid->slices - 1, span.slice_pitch),
                                   tsr_size_mul(grid->rows - 1, span.row_pitch));

    span.end =
        tsr_size_add(tsr_size_add(span.start, last_row), tsr_size_mul(grid->columns, block_bytes));
    return span;
}

static struct grid grid_of(const struct tsr_store_modes *modes,
                           const struct tsr_format_info *layout, struct tsr_extent extent)
{
    size_t width = layout->block.width, height = layout->block.height;

    return (struct grid){
        .skip_columns = modes->skip_pixels / width,
        .skip_rows = modes->skip_rows / height,
        .skip_slices = modes->skip_images,
        .columns =
            extent.width ? tsr_div_round_up(modes->skip_pixels % width + extent.width, width) : 0,
        .rows = tsr_div_round_up(extent.height, height),
        .slices = extent.depth,
        .row_length = tsr_div_round_up(modes->row_length ? modes->row_length : extent.width, width),
        .image_height =
            tsr_div_round_up(modes->image_height ? modes->image_height : extent.height, height),
    };
}

struct tsr_span tsr_pixel_span(const struct tsr_store_modes *modes,
                               const struct tsr_pixel_coding *coding, int dimensions,
                               struct tsr_extent extent)
{
    struct grid grid = grid_of(modes, &coding->layout, extent);

    if (dimensions < 3)
        grid.skip_slices = 0;

    struct tsr_span span = span_of(&grid, coding->layout.block.bytes, modes->alignment);

    span.first_bit = modes->skip_pixels % coding->layout.block.width;
    return span;
}

struct tsr_store_modes tsr_active_block_modes(const struct tsr_store_modes *modes, int dimensions)
{
    struct tsr_store_modes active = tsr_tight_modes;

    if (modes->block_bytes == 0 || modes->block_width == 0)
        return active;
    active.block_bytes = modes->block_bytes;
    active.block_width = modes->block_width;
    active.row_length = modes->row_length;
    active.skip_pixels = modes->skip_pixels;
    if (dimensions < 2 || modes->block_height == 0)
        return active;
    active.block_height = modes->block_height;
    active.image_height = modes->image_height;
    active.skip_rows = modes->skip_rows;
    if (dimensions < 3 || modes->block_depth == 0)
        return active;
    active.block_depth = modes->block_depth;
    active.skip_images = modes->skip_images;
    return active;
}

struct tsr_span tsr_block_span(const struct tsr_store_modes *modes, enum tsr_format format,
                               struct tsr_extent extent)
{
    const struct tsr_format_info *layout = tsr_format_info(format);
    struct grid grid = grid_of(modes, layout, extent);

    return span_of(&grid, layout->block.bytes, 1);
}

size_t tsr_packed_size(enum tsr_format format, struct tsr_extent extent)
{
    return tsr_block_span(&tsr_tight_modes, format, extent).end;
}
