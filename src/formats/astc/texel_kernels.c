/*
 * The last stage of ASTC: fills in the weights, and interpolates. Each quad works on a patch of
 * 4x2 texels of its own block, with a texel in each 16-bit lane.
 */
#include "formats/astc/batch.h"

#include "util/half.h"

/* What holds for the whole of each quad's block. */
struct blocks {
    struct astc_palette palette;
    vi16 grid_right, grid_bottom, planes; /* the last column and row of the grid */
    vi16 takes_second_plane[4];
    vi8 slopes[4];
    vi16 phases[4];
    /* By column or row of patches, in bytes of weights: where a patch's grid points start. */
    vi16 column_starts, row_starts[2], grid_pitch;
    const uint8_t *weights[TSR_VECTOR_QUADS];
};

TSR_ALWAYS_INLINE vi16 spread_widened(vu32 lanes, int group, int byte)
{
    return (vi16)vu8_shuffle((vu8)lanes, (vu8)vu16_splat(0x8000 + 4 * group + byte));
}

/* In sixteenths of the grid's step. */
TSR_ALWAYS_INLINE vi16 grid_position(vi16 texel, int16_t scale, vi16 last_point)
{
    return vi16_mulhrs(texel * scale * last_point, vi16_splat(512));
}

TSR_ALWAYS_INLINE void describe_blocks(struct blocks *blocks, const struct astc_batch *batch,
                                       int group, const struct astc_footprint *footprint)
{
    blocks->grid_right = spread_widened(batch->grid, group, 0);
    blocks->grid_bottom = spread_widened(batch->grid, group, 1);
    blocks->planes = spread_widened(batch->grid, group, 2);
    blocks->grid_pitch = (blocks->grid_right + 1) * blocks->planes;
    blocks->column_starts =
        (grid_position(footprint->first_x, footprint->x_scale, blocks->grid_right) >> 4) *
        blocks->planes;
    TSR_UNROLL
    for (int16_t y = 0; y < 2; y++)
        blocks->row_starts[y] =
            (grid_position(footprint->first_y + y, footprint->y_scale, blocks->grid_bottom) >> 4) *
            blocks->grid_pitch;
    TSR_UNROLL
    for (int16_t i = 0; i < 4; i++) {
        vu8 pair = (vu8)vu16_splat(0x0100 + 0x0101 * (4 * group + i / 2 * 2));

        blocks->takes_second_plane[i] = spread_widened(batch->grid, group, 3) == i;
        blocks->slopes[i] = (vi8)vu8_shuffle((vu8)batch->slopes[i % 2], pair);
        blocks->phases[i] = spread_widened(batch->phases, group, i);
    }
    TSR_UNROLL
    for (int q = 0; q < TSR_VECTOR_QUADS; q++)
        blocks->weights[q] = batch->weights[group * TSR_VECTOR_QUADS + q];
}

/* What holds for a column of patches. */
struct column {
    vi16 x, fraction;
    vu8 shares; /* of the grid points to the left and to the right, out of 16 */
    vu8 points; /* where those are in a grid row, for the first plane and then the second */
    const uint8_t *weights[TSR_VECTOR_QUADS];
};

TSR_ALWAYS_INLINE struct column describe_column(const struct blocks *blocks,
                                                const struct astc_footprint *footprint, int number)
{
    struct column column = { .x = footprint->column_x[number] };
    vi16 position = grid_position(column.x, footprint->x_scale, blocks->grid_right);
    vi16 point = (position >> 4) * blocks->planes;
    vi16 left = point - (vi16)vu8_shuffle((vu8)point, (vu8)vu16_splat(0x0100)) +
                TSR_REPEAT(vi16, 0, 0, 0, 0, 1, 1, 1, 1);

    column.fraction = position & 15;
    column.shares = (vu8)(16 - column.fraction + (column.fraction << 8));
    column.points = (vu8)(left | (left + blocks->planes) << 8);
    TSR_UNROLL
    for (int q = 0; q < TSR_VECTOR_QUADS; q++)
        column.weights[q] = blocks->weights[q] + blocks->column_starts[8 * q + number];
    return column;
}

/* For each plane, the two grid points above each texel, or those below it. */
TSR_ALWAYS_INLINE void load_grid_points(vu8 points[2], const struct blocks *blocks,
                                        const struct column *column, int row, int below)
{
    const void *rows[2][TSR_VECTOR_QUADS];

    TSR_UNROLL
    for (int i = 0; i < 2 * TSR_VECTOR_QUADS; i++) {
        int y = i % 2, q = i / 2;

        rows[y][q] = column->weights[q] + blocks->row_starts[y][8 * q + row] +
                     below * blocks->grid_pitch[8 * q];
    }

    vu64 first = (vu64)vu8_shuffle(vu8_join_quads(rows[0], 0), column->points);
    vu64 second = (vu64)vu8_shuffle(vu8_join_quads(rows[1], 0), column->points);

    points[0] = (vu8)vu64_zip_low(first, second);
    points[1] = (vu8)vu64_zip_high(first, second);
}

/* For each plane, the weights of both endpoints. */
TSR_ALWAYS_INLINE void fill_in_weights(vi16 weights[2], const struct blocks *blocks,
                                       const struct column *column,
                                       const struct astc_footprint *footprint, int row)
{
    vi16 fraction =
        grid_position(footprint->row_y[row], footprint->y_scale, blocks->grid_bottom) & 15;
    vi16 corner = vi16_mulhrs(column->fraction, fraction << 11);
    vi8 lower_shares = (vi8)(fraction - corner + (corner << 8));
    vi8 upper_shares = (vi8)column->shares - lower_shares;
    vu8 upper[2], lower[2];

    load_grid_points(upper, blocks, column, row, 0);
    load_grid_points(lower, blocks, column, row, 1);
    TSR_UNROLL
    for (int plane = 0; plane < 2; plane++) {
        vu16 sum =
            (vu16)vu8_madd(upper[plane], upper_shares) + (vu16)vu8_madd(lower[plane], lower_shares);
        vu16 second = (vu16)vi16_mulhrs((vi16)sum, vi16_splat(2048));

        weights[plane] = (vi16)(64 - second + (second << 8));
    }
}

/* The bytes of a palette that hold each texel's red or green. Blue and alpha follow them. */
TSR_ALWAYS_INLINE vu8 partition_bytes(const struct blocks *blocks, vu8 coordinates)
{
    vu8 highest = { 0 };

    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        highest =
            vu8_max(highest, (vu8)(vu8_madd(coordinates, blocks->slopes[i]) + blocks->phases[i]));
    return (vu8)((~(vu16)highest & 3) * 0x0404 + 0x0100);
}

/* Divides by 2^16 and rounds towards zero, except that the highest value means 1. */
TSR_ALWAYS_INLINE vu16 half_from_unorm(vu16 value)
{
    vi32 low = (vi32)vf32_from_i32((vi32)vu16_zip_low(value, vu16_splat(0)));
    vi32 high = (vi32)vf32_from_i32((vi32)vu16_zip_high(value, vu16_splat(0)));
    vi16 normal = vi16_pack((low >> 13) - (128 << 10), (high >> 13) - (128 << 10));
    vu16 subnormal = (value - vu16_sub_saturate(value, vu16_splat(4))) << 8;

    return (vu16)(vi16_max(normal, (vi16)subnormal) - (value == 0xffff));
}

TSR_ALWAYS_INLINE vu16 half_from_logarithm(vu16 value)
{
    vu16 m = value & 0x7ff;
    vu16 bent =
        3 * m + vu16_sub_saturate(m, vu16_splat(512)) + vu16_sub_saturate(m, vu16_splat(1536));

    return (vu16)vi16_min((vi16)((value >> 11 << 10) + (bent >> 3)),
                          vi16_splat(TSR_HALF_INFINITY - 1));
}

/* The byte nearest to that half float: keeps 11 significant bits, and scales by 255 / 2^16. */
TSR_ALWAYS_INLINE vu16 byte_from_unorm(vu16 value)
{
    const vu8 lost = TSR_REPEAT(vu8, 0, 3, 7, 7, 15, 15, 15, 15, 31, 31, 31, 31, 31, 31, 31, 31);
    vu16 dropped = (vu16)vu8_shuffle(lost, (vu8)(value >> 12)) | value >> 11;

    return vu16_average(vu16_mulhi(value & ~dropped, vu16_splat(510)), vu16_splat(0));
}

/* The halves are finite and not negative, so no floating-point mode changes this. */
TSR_ALWAYS_INLINE vu16 byte_from_half(vu16 half)
{
    vu16 clamped = (vu16)vi16_clamp((vi16)half, 0x400, TSR_HALF_ONE), zero = { 0 };
    vf32 low = vf32_from_half((vu32)vu16_zip_low(clamped, zero)) * 510;
    vf32 high = vf32_from_half((vu32)vu16_zip_high(clamped, zero)) * 510;

    return vu16_average((vu16)vi16_pack(vi32_trunc(vf32_floor(low)), vi32_trunc(vf32_floor(high))),
                        zero);
}

/* Channel `c` in the output's form. A high byte weighs 256 / 64, so only the low ones round. */
TSR_ALWAYS_INLINE vu16 interpolate(const struct astc_palette *palette, int c, vu8 bytes,
                                   vi8 weights, enum tsr_format output, bool is_hdr)
{
    vi16 high = vu8_madd(vu8_shuffle(palette->high[c % 2], bytes), weights);
    vi16 low = is_hdr ? vu8_madd(vu8_shuffle(palette->low[c % 2], bytes), weights) : high;
    vu16 value = ((vu16)high << 2) + (vu16)vi16_mulhrs(low, vi16_splat(512));

    if (output == TSR_FORMAT_RGBA8_SRGB)
        return (vu16)vi16_mulhrs(high, vi16_splat(512));
    if (!is_hdr)
        return output == TSR_FORMAT_RGBA16_FLOAT ? half_from_unorm(value) : byte_from_unorm(value);

    vu16 half = vu16_select((vi16)vu8_shuffle(palette->logarithmic[c % 2], bytes),
                            half_from_logarithm(value), half_from_unorm(value));

    return output == TSR_FORMAT_RGBA16_FLOAT ? half : byte_from_half(half);
}

/* The quads' blocks are `stride` bytes apart. */
TSR_ALWAYS_INLINE void store_patch(uint8_t *dst, ptrdiff_t pitch, ptrdiff_t stride,
                                   const vu16 rgba[4], enum tsr_format output)
{
    if (output != TSR_FORMAT_RGBA16_FLOAT) {
        vu16 rg = rgba[0] | rgba[1] << 8, ba = rgba[2] | rgba[3] << 8;

        vu8_store_quads(dst, stride, (vu8)vu16_zip_low(rg, ba));
        vu8_store_quads(dst + pitch, stride, (vu8)vu16_zip_high(rg, ba));
        return;
    }
    TSR_UNROLL
    for (int y = 0; y < 2; y++) {
        vu32 rg = (vu32)(y ? vu16_zip_high(rgba[0], rgba[1]) : vu16_zip_low(rgba[0], rgba[1]));
        vu32 ba = (vu32)(y ? vu16_zip_high(rgba[2], rgba[3]) : vu16_zip_low(rgba[2], rgba[3]));

        vu8_store_quads(dst + y * pitch, stride, (vu8)vu32_zip_low(rg, ba));
        vu8_store_quads(dst + y * pitch + 16, stride, (vu8)vu32_zip_high(rg, ba));
    }
}

TSR_ALWAYS_INLINE void write_patches(uint8_t *dst, ptrdiff_t pitch, const struct blocks *blocks,
                                     const struct astc_footprint *footprint, enum tsr_format output,
                                     bool is_hdr)
{
    ptrdiff_t stride = footprint->format->block.width * footprint->texel_bytes;

    for (int number = 0; number < footprint->columns; number++) {
        struct column column = describe_column(blocks, footprint, number);
        uint8_t *top = dst + footprint->first_x[number] * footprint->texel_bytes;

        for (int row = 0; row < footprint->rows; row++) {
            vi16 coordinates = (column.x | footprint->row_y[row] << 8) * footprint->partition_scale;
            vu8 bytes = partition_bytes(blocks, (vu8)coordinates);
            vi16 weights[2];
            vu16 rgba[4];

            fill_in_weights(weights, blocks, &column, footprint, row);
            TSR_UNROLL
            for (int c = 0; c < 4; c++)
                rgba[c] = interpolate(
                    &blocks->palette, c, bytes + (uint8_t)(c / 2 * 2),
                    (vi8)vi16_select(blocks->takes_second_plane[c], weights[1], weights[0]), output,
                    is_hdr);
            store_patch(top + footprint->first_y[row] * pitch, pitch, stride, rgba, output);
        }
    }
}

void tsr_astc_write_group(uint8_t *dst, ptrdiff_t pitch, const struct astc_batch *batch, int group,
                          const struct astc_footprint *footprint)
{
    struct blocks blocks;

    tsr_astc_mix_palette(&blocks.palette, batch, group, footprint->format->srgb);
    describe_blocks(&blocks, batch, group, footprint);
    if (blocks.palette.is_hdr)
        write_patches(dst, pitch, &blocks, footprint, footprint->output, true);
    else if (footprint->output == TSR_FORMAT_RGBA16_FLOAT)
        write_patches(dst, pitch, &blocks, footprint, TSR_FORMAT_RGBA16_FLOAT, false);
    else if (footprint->output == TSR_FORMAT_RGBA8_SRGB)
        write_patches(dst, pitch, &blocks, footprint, TSR_FORMAT_RGBA8_SRGB, false);
    else
        write_patches(dst, pitch, &blocks, footprint, TSR_FORMAT_RGBA8_UNORM, false);
}
