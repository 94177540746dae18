/* Finds the quads that a primitive covers. The usual depth test happens on the way. */
#include "drivers/soft/tile/quads.h"

enum {
    /* Blocks are accepted or rejected whole. One fills a batch, and keeps its texels together. */
    BLOCK_WIDTH = 16,
    BLOCK_HEIGHT = 8,
    VECTOR_WIDTH = 2 * TSR_VECTOR_QUADS,
    /* An edge that is this far away has the same sign all over the tile. */
    FAR_AWAY = 1 << 30,
};

enum overlap { OUTSIDE, PARTLY, INSIDE };

/* The edges in whole pixels from the tile's corner, with the same signs as in subpixels. */
struct walk {
    struct tsr_tile *tile;
    const struct tsr_primitive *primitive;
    int32_t a[3], b[3], c[TSR_MAX_SAMPLES][3];
    int32_t lowest_c[3], highest_c[3];
    bool tests_depth, writes_depth;
};

/* Where the lanes of a vector lie, relative to its first. */
TSR_ALWAYS_INLINE vi32 lane_columns(void)
{
    return tsr_columns_at((vu32)vi32_iota() >> 2);
}

TSR_ALWAYS_INLINE vi32 lane_rows(void)
{
    return TSR_REPEAT(vi32, 0, 0, 1, 1);
}

TSR_ALWAYS_INLINE unsigned place_of(unsigned x, unsigned y)
{
    return y / 2 * TSR_TILE_ROW_QUADS + x / 2;
}

TSR_ALWAYS_INLINE int32_t edge_at_corner(const struct tsr_edge *edge, const struct tsr_tile *tile,
                                         struct tsr_sample_offset offset)
{
    int64_t x = tile->x * TSR_SUBPIXELS + offset.x, y = tile->y * TSR_SUBPIXELS + offset.y;
    int64_t value = (edge->a * x + edge->b * y + edge->c) >> TSR_SUBPIXEL_BITS;

    return TSR_CLAMP(value, -FAR_AWAY, FAR_AWAY);
}

TSR_ALWAYS_INLINE void place_edges(struct walk *walk, const struct tsr_fragment_ops *ops)
{
    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        const struct tsr_edge *edge = &walk->primitive->edges[i];

        walk->a[i] = edge->a;
        walk->b[i] = edge->b;
        walk->c[0][i] = edge_at_corner(edge, walk->tile, ops->sample_offsets[0]);
        walk->lowest_c[i] = walk->highest_c[i] = walk->c[0][i];
    }
    for (int sample = 1; sample < ops->samples; sample++) {
        for (int i = 0; i < 3; i++) {
            int32_t c =
                edge_at_corner(&walk->primitive->edges[i], walk->tile, ops->sample_offsets[sample]);

            walk->c[sample][i] = c;
            walk->lowest_c[i] = TSR_MIN(walk->lowest_c[i], c);
            walk->highest_c[i] = TSR_MAX(walk->highest_c[i], c);
        }
    }
}

TSR_ALWAYS_INLINE enum overlap overlap_of(const struct walk *walk, struct tsr_bounds area)
{
    int32_t lowest = 0, highest = 0;

    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        int32_t left = walk->a[i] * area.x0, right = walk->a[i] * (area.x1 - 1);
        int32_t bottom = walk->b[i] * area.y0, top = walk->b[i] * (area.y1 - 1);

        lowest |= walk->lowest_c[i] + TSR_MIN(left, right) + TSR_MIN(bottom, top);
        highest |= walk->highest_c[i] + TSR_MAX(left, right) + TSR_MAX(bottom, top);
    }
    if (highest < 0)
        return OUTSIDE;
    return lowest < 0 ? PARTLY : INSIDE;
}

/* Negative in the lanes that lie outside low..end - 1. */
TSR_ALWAYS_INLINE vi32 margin(vi32 lanes, int low, int end)
{
    return (lanes - low) | (end - 1 - lanes);
}

/* Without branches, which coverage would make unpredictable. */
TSR_ALWAYS_INLINE void enqueue(struct tsr_quads *queue, uint32_t place, uint32_t coverage)
{
    queue->places[queue->count] = place;
    queue->coverage[queue->count] = coverage;
    queue->count += coverage != 0;
}

/* The depth test of one sample without stencil, with its state where stores cannot alias it. */
struct early_depth {
    struct tsr_depth_test test;
    struct tsr_plane plane;
    struct tsr_positions first_vector;
    uint32_t *words;
    int32_t writes;
};

TSR_ALWAYS_INLINE struct early_depth early_depth_of(const struct walk *walk)
{
    return (struct early_depth){
        .test = walk->tile->state->ops->depth,
        .plane = walk->primitive->depth,
        .first_vector = tsr_positions_of(walk->tile, walk->primitive, lane_columns(), lane_rows()),
        .words = walk->tile->buffers[TSR_DEPTH_ATTACHMENT].words,
        .writes = -(int32_t)walk->writes_depth,
    };
}

TSR_ALWAYS_INLINE vmask test_depth(const struct early_depth *early, int x, int y, vmask covered)
{
    struct tsr_positions at = { early->first_vector.x + (float)x,
                                early->first_vector.y + (float)y };
    uint32_t *words = early->words + 4 * (size_t)place_of(x, y);
    vi32 depth = tsr_encode_depth(&early->test, tsr_plane_at(early->plane, at));
    vu32 stored = vu32_load(words);
    vmask passed = covered & tsr_depth_passes(&early->test, depth, stored);

    if (early->writes)
        vu32_store(words, tsr_with_depth(&early->test, passed, depth, stored));
    return passed;
}

TSR_ALWAYS_INLINE void enqueue_vector(struct tsr_quads *queue, int x, int y, unsigned lanes)
{
    TSR_UNROLL
    for (int i = 0; i < TSR_VECTOR_QUADS; i++)
        enqueue(queue, place_of(x, y) + i, lanes >> 4 * i & 0xf);
}

TSR_ALWAYS_INLINE void cover_pixels(const struct walk *walk, struct tsr_bounds area,
                                    bool tests_depth)
{
    struct tsr_quads queue = walk->tile->queue;
    struct early_depth early = early_depth_of(walk);
    int left = area.x0 & ~1, bottom = area.y0 & ~1;
    vi32 row_start[3], right_step[3], up_step[3];

    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        row_start[i] = (lane_columns() + left) * walk->a[i] + (-lane_rows() & walk->b[i]) +
                       (bottom * walk->b[i] + walk->c[0][i]);
        right_step[i] = vi32_splat(walk->a[i] * VECTOR_WIDTH);
        up_step[i] = vi32_splat(walk->b[i] * 2);
    }
    for (int y = bottom; y < area.y1; y += 2) {
        vi32 edges[3] = { row_start[0], row_start[1], row_start[2] };
        vi32 rows = margin(lane_rows() + y, area.y0, area.y1);

        for (int x = left; x < area.x1; x += VECTOR_WIDTH) {
            vi32 columns = margin(lane_columns() + x, area.x0, area.x1);
            vmask covered = (rows | columns | edges[0] | edges[1] | edges[2]) >= 0;

            if (tests_depth)
                covered = test_depth(&early, x, y, covered);
            enqueue_vector(&queue, x, y, vmask_bits(covered));
            TSR_UNROLL
            for (int i = 0; i < 3; i++)
                edges[i] += right_step[i];
        }
        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            row_start[i] += up_step[i];
    }
    walk->tile->queue.count = queue.count;
}

static void cover_samples(const struct walk *walk, struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = walk->tile->state->ops;
    struct tsr_quads queue = walk->tile->queue;

    for (int y = area.y0 & ~1; y < area.y1; y += 2) {
        for (int x = area.x0 & ~1; x < area.x1; x += VECTOR_WIDTH) {
            vi32 columns = lane_columns() + x, rows = lane_rows() + y, edges[3];
            vi32 inside = margin(columns, area.x0, area.x1) | margin(rows, area.y0, area.y1);
            vu32 bits = { 0 };

            TSR_UNROLL
            for (int i = 0; i < 3; i++)
                edges[i] = columns * walk->a[i] + rows * walk->b[i];
            for (int sample = 0; sample < ops->samples; sample++) {
                const int32_t *c = walk->c[sample];
                vi32 all = inside | (edges[0] + c[0]) | (edges[1] + c[1]) | (edges[2] + c[2]);

                bits |= (vu32)(all >= 0) & tsr_pixel_bits() << 4 * sample;
            }
            bits = tsr_merge_quads(bits) & ops->coverage_mask;
            TSR_UNROLL
            for (int i = 0; i < TSR_VECTOR_QUADS; i++)
                enqueue(&queue, place_of(x, y) + i, bits[4 * i]);
        }
    }
    walk->tile->queue.count = queue.count;
}

static void cover_part(const struct walk *walk, struct tsr_bounds area)
{
    if (walk->tests_depth)
        cover_pixels(walk, area, true);
    else if (walk->tile->state->ops->samples == 1)
        cover_pixels(walk, area, false);
    else
        cover_samples(walk, area);
}

TSR_ALWAYS_INLINE void enqueue_block_row(struct tsr_quads *queue, int x, int y, uint32_t coverage)
{
    TSR_UNROLL
    for (int i = 0; i < BLOCK_WIDTH / 2; i += TSR_LANES) {
        vi32_store(queue->places + queue->count + i, vi32_iota() + (int)place_of(x, y) + i);
        vu32_store(queue->coverage + queue->count + i, vu32_splat(coverage));
    }
    queue->count += BLOCK_WIDTH / 2;
}

TSR_ALWAYS_INLINE void cover_block(const struct walk *walk, int x, int bottom, bool tests_depth)
{
    struct tsr_quads queue = walk->tile->queue;
    struct early_depth early = early_depth_of(walk);
    uint32_t full = walk->tile->state->ops->coverage_mask;

    for (int y = bottom; y < bottom + BLOCK_HEIGHT; y += 2) {
        uint32_t lanes = tests_depth ? 0 : UINT32_MAX;

        TSR_UNROLL
        for (int i = 0; tests_depth && i < BLOCK_WIDTH; i += VECTOR_WIDTH)
            lanes |= vmask_bits(test_depth(&early, x + i, y, vi32_splat(-1))) << 2 * i;
        if (lanes == UINT32_MAX) {
            enqueue_block_row(&queue, x, y, full);
            continue;
        }
        for (unsigned place = place_of(x, y); lanes; lanes >>= 4)
            enqueue(&queue, place++, lanes & 0xf);
    }
    walk->tile->queue.count = queue.count;
}

static void cover_blocks(const struct walk *walk, struct tsr_bounds area, enum overlap of_area)
{
    for (int y = area.y0 & -BLOCK_HEIGHT; y < area.y1; y += BLOCK_HEIGHT) {
        for (int x = area.x0 & -BLOCK_WIDTH; x < area.x1; x += BLOCK_WIDTH) {
            struct tsr_bounds block = { x, y, x + BLOCK_WIDTH, y + BLOCK_HEIGHT };
            struct tsr_bounds part = tsr_bounds_intersect(block, area);
            enum overlap overlap = of_area == INSIDE ? INSIDE : overlap_of(walk, part);
            bool is_whole = part.x1 - part.x0 + part.y1 - part.y0 == BLOCK_WIDTH + BLOCK_HEIGHT;

            if (overlap == INSIDE && is_whole && walk->tests_depth)
                cover_block(walk, x, y, true);
            else if (overlap == INSIDE && is_whole)
                cover_block(walk, x, y, false);
            else if (overlap != OUTSIDE)
                cover_part(walk, part);
        }
    }
}

static void cover_large(const struct walk *walk, struct tsr_bounds area)
{
    struct tsr_tile *tile = walk->tile;
    const struct tsr_fragment_ops *ops = tile->state->ops;
    enum overlap overlap = overlap_of(walk, area);

    if (overlap == OUTSIDE)
        return;
    if (overlap == INSIDE && area.x1 - area.x0 == tile->width &&
        area.y1 - area.y0 == tile->height && !walk->primitive->shape)
        tile->loaded |= ops->replaced_attachments;
    TSR_AT_LEVEL(tsr_tile_load)(tile, ops->used_attachments);
    tile->dirty |= ops->written_attachments;
    cover_blocks(walk, area, overlap);
}

/* Applies what could not be done on the way, and drops the quads that lose all coverage. */
static void filter_run(struct tsr_tile *tile, struct tsr_run run, bool tests)
{
    struct tsr_quads *queue = &tile->queue;

    if (run.primitive->shape)
        TSR_AT_LEVEL(tsr_tile_trim)(tile, queue, run);
    if (tests)
        TSR_AT_LEVEL(tsr_tile_test)(tile, queue, run, NULL);
    queue->count = run.first;
    for (unsigned i = run.first; i < run.end; i++)
        enqueue(queue, queue->places[i], queue->coverage[i]);
}

void TSR_AT_LEVEL(tsr_tile_cover)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                  struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_quads *queue = &tile->queue;
    bool tests_early = ops->test_order == TSR_TESTS_EARLY;
    unsigned first = queue->count;
    struct walk walk;

    walk.tile = tile;
    walk.primitive = primitive;
    walk.tests_depth = (tests_early || ops->test_order == TSR_TESTS_TWICE) && ops->samples == 1 &&
                       !ops->tests_stencil && !primitive->shape;
    walk.writes_depth = tests_early && ops->depth.writes;
    place_edges(&walk, ops);
    if ((area.x1 - area.x0) * (area.y1 - area.y0) > 2 * BLOCK_WIDTH * BLOCK_HEIGHT) {
        cover_large(&walk, area);
    } else {
        if (ops->used_attachments & ~tile->loaded)
            TSR_AT_LEVEL(tsr_tile_load)(tile, ops->used_attachments);
        tile->dirty |= ops->written_attachments;
        cover_part(&walk, area);
    }
    if (primitive->shape || (tests_early && !walk.tests_depth))
        filter_run(tile, (struct tsr_run){ primitive, first, queue->count }, tests_early);
    queue->runs[queue->run_count] = (struct tsr_run){ primitive, first, queue->count };
    queue->run_count += queue->count != first;
}
