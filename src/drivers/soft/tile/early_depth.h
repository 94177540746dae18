/* The usual depth test, of one sample without stencil, on whole blocks and on their pixels. */
#pragma once

#include "drivers/soft/tile/quads.h"

/* All that the test reads, where stores cannot alias it. */
struct tsr_early_depth {
    struct tsr_depth_test test;
    struct tsr_plane plane;
    struct tsr_positions first_vector;
    uint32_t *words;
};

TSR_ALWAYS_INLINE struct tsr_early_depth tsr_early_depth_of(const struct tsr_tile *tile,
                                                            const struct tsr_primitive *primitive)
{
    vu32 places = (vu32)vi32_iota() >> 2;

    return (struct tsr_early_depth){
        .test = tile->state->ops->depth,
        .plane = primitive->depth,
        .first_vector =
            tsr_positions_of(tile, primitive, tsr_columns_at(places), tsr_rows_at(places)),
        .words = tile->buffers[TSR_DEPTH_ATTACHMENT].words,
    };
}

TSR_ALWAYS_INLINE vi32 tsr_early_depth_at(const struct tsr_early_depth *early, vf32 x, vf32 y)
{
    return tsr_encode_depth(&early->test,
                            tsr_plane_at(early->plane, (struct tsr_positions){ x, y }));
}

/* Clears the bits of the pixels that fail, in the rows of a block. Some bit must be set. */
TSR_ALWAYS_INLINE void tsr_test_block_depth(const struct tsr_early_depth *early, int x, int y,
                                            uint32_t rows[TSR_BLOCK_ROWS], bool writes)
{
    uint32_t any = rows[0] | rows[1] | rows[2] | rows[3], passed_bits[TSR_BLOCK_ROWS] = { 0 };
    unsigned first = __builtin_ctz(any), end = 32 - __builtin_clz(any);

    for (unsigned bit = first / TSR_LANES * TSR_LANES; bit < end; bit += TSR_LANES) {
        uint32_t *words = early->words + 4 * (size_t)tsr_place_of(x, y) + bit;
        vf32 columns = early->first_vector.x + (float)(x + (int)(bit >> 1));
        vf32 lowest_row = early->first_vector.y + (float)y;

        TSR_UNROLL
        for (int row = 0; row < TSR_BLOCK_ROWS; row++, words += 4 * (size_t)TSR_TILE_ROW_QUADS) {
            vi32 depth = tsr_early_depth_at(early, columns, lowest_row + (float)(2 * row));
            vu32 stored = vu32_load(words);
            vmask passed = tsr_depth_passes(&early->test, depth, stored);

            passed_bits[row] |= vmask_bits(passed) << bit;
            if (writes)
                vu32_store(words,
                           tsr_with_depth(&early->test, passed & vmask_from_bits(rows[row] >> bit),
                                          depth, stored));
        }
    }
    TSR_UNROLL
    for (int row = 0; row < TSR_BLOCK_ROWS; row++)
        rows[row] &= passed_bits[row];
}

/* A block's range is measured when it is asked for, and kept until a write. */
TSR_ALWAYS_INLINE struct tsr_depth_range tsr_stored_depth_range(struct tsr_tile *tile,
                                                                const struct tsr_early_depth *early,
                                                                unsigned x, unsigned y)
{
    unsigned block = tsr_block_of(x, y);

    if (tile->known_depth_ranges >> block & 1)
        return tile->depth_ranges[block];

    const uint32_t *words = early->words + 4 * (size_t)tsr_place_of(x, y);
    vi32 lowest = vi32_splat(INT32_MAX), highest = vi32_splat(INT32_MIN);

    for (int row = 0; row < TSR_BLOCK_ROWS; row++, words += 4 * (size_t)TSR_TILE_ROW_QUADS) {
        TSR_UNROLL
        for (int i = 0; i < TSR_BLOCK_ROW_LANES; i += TSR_LANES) {
            vi32 depth = (vi32)(vu32_load(words + i) >> early->test.shift);

            lowest = vi32_min(lowest, depth);
            highest = vi32_max(highest, depth);
        }
    }
    tile->known_depth_ranges |= 1u << block;
    tile->depth_ranges[block] =
        (struct tsr_depth_range){ vi32_reduce_min(lowest), vi32_reduce_max(highest) };
    return tile->depth_ranges[block];
}

/* Every step from a position to its depth is monotonic, so the extremes are at two corners. */
TSR_ALWAYS_INLINE struct tsr_depth_range tsr_plane_depth_range(const struct tsr_early_depth *early,
                                                               int x, int y)
{
    vi32 is_highest = TSR_REPEAT(vi32, 0, -1, 0, -1);
    vi32 columns = x + ((is_highest ^ -(early->plane.dx < 0)) & (TSR_BLOCK_WIDTH - 1));
    vi32 rows = y + ((is_highest ^ -(early->plane.dy < 0)) & (TSR_BLOCK_HEIGHT - 1));
    vi32 depths = tsr_early_depth_at(early, vf32_from_i32(columns) + early->first_vector.x[0],
                                     vf32_from_i32(rows) + early->first_vector.y[0]);

    return (struct tsr_depth_range){ depths[0], depths[1] };
}

/* Which of less, equal and greater may occur in a block, as the bits of a comparison. */
TSR_ALWAYS_INLINE unsigned tsr_possible_orders(struct tsr_tile *tile,
                                               const struct tsr_early_depth *early, int x, int y)
{
    struct tsr_depth_range stored = tsr_stored_depth_range(tile, early, x, y);
    struct tsr_depth_range own = tsr_plane_depth_range(early, x, y);

    return (own.lowest < stored.highest) * TSR_LESS |
           ((own.lowest <= stored.highest) & (own.highest >= stored.lowest)) * TSR_EQUAL |
           (own.highest > stored.lowest) * TSR_GREATER;
}
