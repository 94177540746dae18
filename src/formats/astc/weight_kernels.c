/*
 * The third stage of ASTC: the weights and the partition of each texel. Each quad works on a patch
 * of its own block.
 */
#include "formats/astc/batch.h"

/* What holds for the whole of each quad's block. */
struct blocks {
    vi16 grid_right, grid_bottom, planes; /* the last column and row of the grid */
    vi8 slopes[4];
    vi16 phases[4];
    /* By column or row of patches, in bytes of weights: where a patch's grid points start. */
    vi16 column_starts, row_starts[2], grid_pitch;
    const uint8_t *weights[TSR_VECTOR_QUADS];
};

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

/* The partition with the highest sawtooth wins, and the low two bits of its height name it. */
TSR_ALWAYS_INLINE vu8 partition_bytes(const struct blocks *blocks, vu8 coordinates)
{
    vu8 highest = { 0 };

    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        highest =
            vu8_max(highest, (vu8)(vu8_madd(coordinates, blocks->slopes[i]) + blocks->phases[i]));
    return (vu8)((~(vu16)highest & 3) * 0x0404 + 0x0100);
}

void tsr_astc_weigh_patches(struct astc_patch *patch, const struct astc_batch *batch, int group,
                            const struct astc_footprint *footprint)
{
    struct blocks blocks;

    describe_blocks(&blocks, batch, group, footprint);
    for (int number = 0; number < footprint->columns; number++) {
        struct column column = describe_column(&blocks, footprint, number);

        for (int row = 0; row < footprint->rows; row++, patch++) {
            vi16 coordinates = (column.x | footprint->row_y[row] << 8) * footprint->partition_scale;

            patch->palette_bytes = partition_bytes(&blocks, (vu8)coordinates);
            fill_in_weights(patch->weights, &blocks, &column, footprint, row);
        }
    }
}
