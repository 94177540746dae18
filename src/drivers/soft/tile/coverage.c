/* Queues the quads that a primitive covers. The usual depth test happens on the way. */
#include "drivers/soft/tile/early_depth.h"
#include "drivers/soft/tile/scan.h"

/* A smaller primitive gains nothing from spans or depth ranges, and seldom fills a block. */
enum { LEAST_LARGE_PIXELS = 3 * TSR_BLOCK_WIDTH * TSR_BLOCK_HEIGHT };

#define FIRST_OF_EACH_QUAD 0x11111111u

/* Gives each lane the four bits of a quad, starting at one of the word's. */
TSR_ALWAYS_INLINE vu32 quads_of(uint32_t word, int first)
{
    return vu32_shift_right(vu32_splat(word), (vu32)(vi32_iota() + first) * 4) & 0xf;
}

/* The covered quads nearly always follow each other, and are then queued as whole vectors. */
TSR_ALWAYS_INLINE void enqueue_row(struct tsr_quads *queue, unsigned place, uint32_t word)
{
    unsigned skipped = __builtin_ctz(word | 1u << 31) / 4;
    uint32_t rest = word >> 4 * skipped, pairs = rest | rest >> 1;
    uint32_t covered = (pairs | pairs >> 2) & FIRST_OF_EACH_QUAD;
    unsigned count = covered * FIRST_OF_EACH_QUAD >> 28;

    if (TSR_UNLIKELY((uint64_t)covered >> 4 * count)) {
        TSR_UNROLL
        for (int i = 0; i < TSR_BLOCK_ROW_QUADS; i++)
            tsr_enqueue(queue, place + i, word >> 4 * i & 0xf);
        return;
    }
    TSR_UNROLL
    for (int i = 0; i < TSR_BLOCK_ROW_QUADS; i += TSR_LANES) {
        /* The lanes beyond the count are read too, so they must name places in the tile. */
        vu32_store(queue->places + queue->count + i,
                   ((vu32)vi32_iota() + i + place + skipped) % TSR_TILE_QUADS);
        vu32_store(queue->coverage + queue->count + i, quads_of(rest, i));
    }
    queue->count += count;
}

/* Clears the bits of the pixels that fail, or returns false if the ranges show that all do. */
TSR_ALWAYS_INLINE bool test_block(struct tsr_tile *tile, const struct tsr_early_depth *early, int x,
                                  int y, uint32_t rows[TSR_BLOCK_ROWS], bool writes)
{
    unsigned orders = tsr_possible_orders(tile, early, x, y);

    if (!(orders & early->test.compare))
        return false;
    if (writes || orders & ~early->test.compare)
        tsr_test_block_depth(early, x, y, rows, writes);
    return true;
}

/* If `keeps_whole`, the blocks that are covered whole are returned instead of being queued. */
TSR_ALWAYS_INLINE uint32_t cover_blocks(struct tsr_tile *tile,
                                        const struct tsr_primitive *primitive,
                                        const struct tsr_scan *scan, struct tsr_bounds area,
                                        bool keeps_whole, enum tsr_depth_use depth)
{
    struct tsr_quads queue = tile->queue;
    struct tsr_early_depth early = tsr_early_depth_of(tile, primitive);
    uint32_t whole = 0;

    for (uint32_t rest = tsr_blocks_touched(area); rest; rest &= rest - 1) {
        unsigned block = __builtin_ctz(rest);
        int x = tsr_block_x(block), y = tsr_block_y(block);
        const uint32_t *words = &scan->words[block % TSR_TILE_ROW_BLOCKS][y];
        uint32_t rows[TSR_BLOCK_ROWS] = { words[0], words[2], words[4], words[6] };

        if (!(rows[0] | rows[1] | rows[2] | rows[3]) ||
            (depth && !test_block(tile, &early, x, y, rows, depth == TSR_WRITES_DEPTH)))
            continue;
        if (keeps_whole && (rows[0] & rows[1] & rows[2] & rows[3]) == UINT32_MAX) {
            whole |= 1u << block;
            continue;
        }
        TSR_UNROLL
        for (int i = 0; i < TSR_BLOCK_ROWS; i++)
            enqueue_row(&queue, tsr_place_of(x, y + 2 * i), rows[i]);
    }
    tile->queue.count = queue.count;
    return whole;
}

TSR_ALWAYS_INLINE void load_attachments(struct tsr_tile *tile)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;

    if (ops->used_attachments & ~tile->loaded)
        TSR_FOR_ISA(tsr_tile_load)(tile, ops->used_attachments);
    tile->dirty |= ops->written_attachments;
    tile->varied_aspects |= ops->written_aspects;
}

/* What a primitive is about to replace all over the tile need not be read. */
TSR_ALWAYS_INLINE void skip_replaced(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                     struct tsr_bounds covered)
{
    if (covered.x1 - covered.x0 == tile->width && covered.y1 - covered.y0 == tile->height &&
        !primitive->shape)
        tile->loaded |= tile->state->ops->replaced_attachments;
}

/* `is_final` says that no filter follows, so that whole blocks may pass the queue by. */
static uint32_t cover_pixels(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                             struct tsr_bounds area, enum tsr_depth_use depth, bool is_final)
{
    struct tsr_scan scan;
    enum tsr_overlap overlap = TSR_FOR_ISA(tsr_tile_scan)(
        &scan, tile, primitive->edges, tile->state->ops->sample_offsets[0], area);

    if (overlap == TSR_COVERS_NONE)
        return 0;
    if (overlap == TSR_COVERS_ALL)
        skip_replaced(tile, primitive, area);
    load_attachments(tile);
    if (depth == TSR_WRITES_DEPTH)
        return cover_blocks(tile, primitive, &scan, area, is_final, TSR_WRITES_DEPTH);
    if (depth == TSR_READS_DEPTH)
        return cover_blocks(tile, primitive, &scan, area, is_final, TSR_READS_DEPTH);
    return cover_blocks(tile, primitive, &scan, area, is_final, TSR_IGNORES_DEPTH);
}

static void enqueue_samples(struct tsr_tile *tile, const struct tsr_scan *scans, int x, int y)
{
    unsigned column = tsr_block_of(x, 0), place = tsr_place_of(x, y);
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_quads queue = tile->queue;
    uint32_t coverage[TSR_MAX_LANES], any = 0;

    for (int sample = 0; sample < ops->samples; sample++)
        any |= scans[sample].words[column][y];
    if (!any)
        return;
    for (int i = 0; i < TSR_BLOCK_ROW_QUADS; i += TSR_LANES) {
        vu32 bits = { 0 };

        for (int sample = 0; sample < ops->samples; sample++)
            bits |= quads_of(scans[sample].words[column][y], i) << 4 * sample;
        vu32_store(coverage + i, bits & ops->coverage_mask);
    }
    TSR_UNROLL
    for (int i = 0; i < TSR_BLOCK_ROW_QUADS; i++)
        tsr_enqueue(&queue, place + i, coverage[i]);
    tile->queue.count = queue.count;
}

static void cover_samples(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                          struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_scan scans[TSR_MAX_SAMPLES];
    unsigned overlaps = 0;

    for (int sample = 0; sample < ops->samples; sample++)
        overlaps |= 1u << TSR_FOR_ISA(tsr_tile_scan)(&scans[sample], tile, primitive->edges,
                                                     ops->sample_offsets[sample], area);
    if (overlaps == 1u << TSR_COVERS_NONE)
        return;
    if (overlaps == 1u << TSR_COVERS_ALL)
        skip_replaced(tile, primitive, area);
    load_attachments(tile);
    for (uint32_t rest = tsr_blocks_touched(area); rest; rest &= rest - 1) {
        unsigned block = __builtin_ctz(rest);

        for (int row = 0; row < TSR_BLOCK_ROWS; row++)
            enqueue_samples(tile, scans, tsr_block_x(block), tsr_block_y(block) + 2 * row);
    }
}

/* Applies what could not be done on the way, and drops the quads that lose all coverage. */
static void filter_run(struct tsr_tile *tile, struct tsr_quad_run run, bool tests)
{
    struct tsr_quads *queue = &tile->queue;

    if (run.primitive->shape)
        TSR_FOR_ISA(tsr_tile_trim)(tile, queue, run);
    if (tests)
        TSR_FOR_ISA(tsr_tile_test)(tile, queue, run, NULL);
    queue->count = run.first;
    for (unsigned i = run.first; i < run.end; i++)
        tsr_enqueue(queue, queue->places[i], queue->coverage[i]);
}

TSR_ALWAYS_INLINE enum tsr_depth_use depth_use_of(const struct tsr_fragment_ops *ops,
                                                  const struct tsr_primitive *primitive)
{
    if (ops->samples > 1 || ops->tests_stencil || primitive->shape)
        return TSR_IGNORES_DEPTH;
    if (ops->test_order == TSR_TESTS_EARLY)
        return ops->depth.writes ? TSR_WRITES_DEPTH : TSR_READS_DEPTH;
    return ops->test_order == TSR_TESTS_TWICE ? TSR_READS_DEPTH : TSR_IGNORES_DEPTH;
}

void TSR_FOR_ISA(tsr_tile_cover)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                 struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_quads *queue = &tile->queue;
    bool tests_early = ops->test_order == TSR_TESTS_EARLY;
    enum tsr_depth_use depth = depth_use_of(ops, primitive);
    bool needs_filter = primitive->shape || (tests_early && !depth);
    unsigned first = queue->count;
    uint32_t whole_blocks = 0;

    if (primitive->stamp) {
        load_attachments(tile);
        TSR_FOR_ISA(tsr_tile_cover_stamp)(tile, primitive, area, depth);
    } else if ((area.x1 - area.x0) * (area.y1 - area.y0) < LEAST_LARGE_PIXELS) {
        load_attachments(tile);
        TSR_FOR_ISA(tsr_tile_cover_small)(tile, primitive, area, depth);
    } else if (ops->samples == 1) {
        whole_blocks = cover_pixels(tile, primitive, area, depth, !needs_filter);
    } else {
        cover_samples(tile, primitive, area);
    }
    if (needs_filter)
        filter_run(tile, (struct tsr_quad_run){ primitive, first, queue->count }, tests_early);
    queue->runs[queue->run_count] = (struct tsr_quad_run){ primitive, first, queue->count };
    queue->run_count += queue->count != first;
    if (ops->depth.writes && tile->known_depth_ranges && (queue->count != first || whole_blocks))
        tile->known_depth_ranges &= ~tsr_blocks_touched(area);
    if (!whole_blocks)
        return;
    /* Earlier primitives come first. This one's own quads lie elsewhere, and can wait. */
    if (first > 0)
        TSR_FOR_ISA(tsr_tile_shade)(tile);
    TSR_FOR_ISA(tsr_tile_shade_blocks)(tile, primitive, whole_blocks);
}
