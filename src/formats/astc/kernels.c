/* Takes a row of ASTC blocks through the stages of astc/batch.h. */
#include "formats/astc/batch.h"

#include "formats/astc/color.h"

static void describe_footprint(struct astc_footprint *footprint,
                               const struct tsr_format_info *format, enum tsr_format output)
{
    const vi16 numbers = TSR_REPEAT(vi16, 0, 1, 2, 3, 4, 5, 6, 7);
    int width = format->block.width, height = format->block.height;

    footprint->format = format;
    footprint->output = output;
    footprint->texel_bytes = tsr_format_info(output)->block.bytes;
    footprint->columns = (width + 3) / 4;
    footprint->rows = (height + 1) / 2;
    footprint->first_x = vi16_min(numbers * 4, vi16_splat(width - 4));
    footprint->first_y = vi16_min(numbers * 2, vi16_splat(height - 2));
    footprint->x_scale = (1024 + width / 2) / (width - 1);
    footprint->y_scale = (1024 + height / 2) / (height - 1);
    footprint->partition_scale = width * height < 31 ? 2 : 1;
    for (int i = 0; i < footprint->columns; i++)
        footprint->column_x[i] = footprint->first_x[i] + (numbers & 3);
    for (int i = 0; i < footprint->rows; i++)
        footprint->row_y[i] = footprint->first_y[i] + (numbers >> 2);
}

/* A group with fewer than a block for each quad goes through the stack. */
static void write_part_of_group(uint8_t *dst, ptrdiff_t pitch, const struct astc_batch *batch,
                                int group, const struct astc_footprint *footprint, size_t bytes)
{
    uint8_t rows[TSR_MAX_BLOCK_SIDE][TSR_VECTOR_QUADS * TSR_MAX_BLOCK_SIDE * 8];

    tsr_astc_write_group((uint8_t *)rows, sizeof rows[0], batch, group, footprint);
    for (ptrdiff_t y = 0; y < footprint->format->block.height; y++)
        memcpy(dst + y * pitch, rows[y], bytes);
}

/* Reads a whole batch, and writes the first `count` blocks. Returns whether any is HDR. */
static bool decode_batch(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count,
                         struct astc_batch *batch, const struct astc_footprint *footprint)
{
    size_t stride = footprint->format->block.width * footprint->texel_bytes;

    tsr_astc_read_headers(batch, blocks, footprint->format);

    unsigned void_extents = vmask_bits(batch->is_void_extent);

    if (!vmask_all(batch->is_void_extent)) {
        tsr_astc_read_sequences(batch, tsr_round_up(count, TSR_VECTOR_QUADS));
        for (size_t first = 0; first < count; first += TSR_VECTOR_QUADS) {
            int group = first / TSR_VECTOR_QUADS;

            if (count - first >= TSR_VECTOR_QUADS)
                tsr_astc_write_group(dst + first * stride, pitch, batch, group, footprint);
            else
                write_part_of_group(dst + first * stride, pitch, batch, group, footprint,
                                    (count - first) * stride);
        }
    }
    for (; void_extents; void_extents &= void_extents - 1) {
        size_t lane = __builtin_ctz(void_extents), block = lane % 4 * TSR_VECTOR_QUADS + lane / 4;

        tsr_astc_fill(dst + block * stride, pitch, blocks + 16 * block, footprint->format,
                      footprint->output);
    }
    return vmask_any(batch->is_hdr);
}

bool TSR_FOR_ISA(tsr_decode_astc)(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                  size_t count, const struct tsr_format_info *format,
                                  enum tsr_format output)
{
    struct astc_footprint footprint;
    struct astc_batch batch;
    bool any_hdr = false;

    /* The stages read whole quads, which reach past the numbers that a block has. */
    memset(batch.weights, 0, sizeof batch.weights);
    memset(batch.values, 0, sizeof batch.values);
    describe_footprint(&footprint, format, output);
    for (; count >= TSR_LANES; count -= TSR_LANES) {
        any_hdr |= decode_batch(dst, pitch, blocks, TSR_LANES, &batch, &footprint);
        dst += TSR_LANES * format->block.width * footprint.texel_bytes;
        blocks += TSR_LANES * 16;
    }
    if (count) {
        /* Blocks of zeros are illegal, so they are neither HDR nor void extents. */
        uint8_t padded[TSR_LANES * 16] = { 0 };

        memcpy(padded, blocks, count * 16);
        any_hdr |= decode_batch(dst, pitch, padded, count, &batch, &footprint);
    }
    return !any_hdr;
}
