/* Covers the primitives that are too small to repay spans and blocks, a vector at a time. */
#include "drivers/soft/tile/early_depth.h"

enum { VECTOR_WIDTH = 2 * TSR_VECTOR_QUADS };

/* The edges in whole pixels from the tile's corner. */
struct walk {
    int32_t a[3], b[3], c[TSR_MAX_SAMPLES][3];
    struct tsr_early_depth early;
    struct tsr_quads queue;
};

/* Negative in the lanes that lie outside low..end - 1. */
TSR_ALWAYS_INLINE vi32 margin(vi32 lanes, int low, int end)
{
    return (lanes - low) | (end - 1 - lanes);
}

TSR_ALWAYS_INLINE void enqueue_pixels(struct walk *walk, int x, int y, vmask covered,
                                      enum tsr_depth_use depth)
{
    unsigned place = tsr_place_of(x, y);

    if (depth) {
        const struct tsr_early_depth *early = &walk->early;
        uint32_t *words = early->words + 4 * (size_t)place;
        vi32 own = tsr_early_depth_at(early, early->first_vector.x + (float)x,
                                      early->first_vector.y + (float)y);
        vu32 stored = vu32_load(words);

        covered &= tsr_depth_passes(&early->test, own, stored);
        if (depth == TSR_WRITES_DEPTH)
            vu32_store(words, tsr_with_depth(&early->test, covered, own, stored));
    }

    unsigned bits = vmask_bits(covered);

    TSR_UNROLL
    for (int i = 0; i < TSR_VECTOR_QUADS; i++)
        tsr_enqueue(&walk->queue, place + i, bits >> 4 * i & 0xf);
}

/* The edges are those of the first sample. */
TSR_ALWAYS_INLINE void enqueue_samples(struct walk *walk, const struct tsr_fragment_ops *ops,
                                       unsigned place, vi32 margins, const vi32 edges[3])
{
    vu32 bits = { 0 };

    for (int sample = 0; sample < ops->samples; sample++) {
        vi32 all = margins;

        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            all |= edges[i] + (walk->c[sample][i] - walk->c[0][i]);
        bits |= (vu32)(all >= 0) & tsr_pixel_bits() << 4 * sample;
    }
    bits = tsr_merge_quads(bits) & ops->coverage_mask;
    TSR_UNROLL
    for (int i = 0; i < TSR_VECTOR_QUADS; i++)
        tsr_enqueue(&walk->queue, place + i, bits[4 * i]);
}

TSR_ALWAYS_INLINE void place_edges(struct walk *walk, const struct tsr_tile *tile,
                                   const struct tsr_edge edges[3], int samples)
{
    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        walk->a[i] = edges[i].a;
        walk->b[i] = edges[i].b;
        for (int sample = 0; sample < samples; sample++)
            walk->c[sample][i] =
                tsr_edge_at_corner(&edges[i], tile, tile->state->ops->sample_offsets[sample]);
    }
}

TSR_ALWAYS_INLINE void walk_area(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                 struct tsr_bounds area, bool multisamples,
                                 enum tsr_depth_use depth)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    vi32 lane_columns = tsr_columns_at((vu32)vi32_iota() >> 2);
    int bottom = area.y0 & ~1;
    struct walk walk;

    walk.early = tsr_early_depth_of(tile, primitive);
    walk.queue = tile->queue;
    place_edges(&walk, tile, primitive->edges, multisamples ? TSR_MAX(ops->samples, 1) : 1);
    for (int x = area.x0 & ~1; x < area.x1; x += VECTOR_WIDTH) {
        vi32 columns = lane_columns + x, rows = TSR_REPEAT(vi32, 0, 0, 1, 1) + bottom, edges[3];
        vi32 column_margins = margin(columns, area.x0, area.x1);

        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            edges[i] = columns * walk.a[i] + (rows * walk.b[i] + walk.c[0][i]);
        for (int y = bottom; y < area.y1; y += 2, rows += 2) {
            vi32 margins = column_margins | margin(rows, area.y0, area.y1);

            if (multisamples)
                enqueue_samples(&walk, ops, tsr_place_of(x, y), margins, edges);
            else
                enqueue_pixels(&walk, x, y, (margins | edges[0] | edges[1] | edges[2]) >= 0, depth);
            TSR_UNROLL
            for (int i = 0; i < 3; i++)
                edges[i] += 2 * walk.b[i];
        }
    }
    tile->queue.count = walk.queue.count;
}

void TSR_FOR_ISA(tsr_tile_cover_small)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                       struct tsr_bounds area, enum tsr_depth_use depth)
{
    if (depth == TSR_WRITES_DEPTH)
        walk_area(tile, primitive, area, false, TSR_WRITES_DEPTH);
    else if (depth == TSR_READS_DEPTH)
        walk_area(tile, primitive, area, false, TSR_READS_DEPTH);
    else if (tile->state->ops->samples == 1)
        walk_area(tile, primitive, area, false, TSR_IGNORES_DEPTH);
    else
        walk_area(tile, primitive, area, true, TSR_IGNORES_DEPTH);
}

void TSR_FOR_ISA(tsr_tile_cover_stamp)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                       struct tsr_bounds area, enum tsr_depth_use depth)
{
    int x = tsr_stamp_corner(area.x0), y = tsr_stamp_corner(area.y0);
    struct walk walk;

    walk.early = tsr_early_depth_of(tile, primitive);
    walk.queue = tile->queue;
    TSR_UNROLL
    for (int row = 0; row < TSR_STAMP_SIZE; row += 2) {
        unsigned bits = primitive->stamp >> 4 * row & 0xff;

        TSR_UNROLL
        for (int column = 0; column < TSR_STAMP_SIZE; column += VECTOR_WIDTH)
            enqueue_pixels(&walk, x + column, y + row, vmask_from_bits(bits >> 2 * column), depth);
    }
    tile->queue.count = walk.queue.count;
}
