/* Queues the quads that a primitive covers. The usual depth test happens on the way. */
#include "drivers/soft/tile/early_depth.h"
#include "drivers/soft/tile/scan.h"

enum {
    ROW_QUADS = TSR_BLOCK_WIDTH / 2,
    /* A smaller primitive gains nothing from the ranges of depths, and seldom fills a block. */
    LEAST_GRID_PIXELS = 2 * TSR_BLOCK_WIDTH * TSR_BLOCK_HEIGHT,
};

#define FIRST_OF_EACH_QUAD 0x11111111u

enum depth_use { IGNORES_DEPTH, READS_DEPTH, WRITES_DEPTH };

/* Without branches, which coverage would make unpredictable. */
TSR_ALWAYS_INLINE void enqueue(struct tsr_quads *queue, uint32_t place, uint32_t coverage)
{
    queue->places[queue->count] = place;
    queue->coverage[queue->count] = coverage;
    queue->count += coverage != 0;
}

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
        for (int i = 0; i < ROW_QUADS; i++)
            enqueue(queue, place + i, word >> 4 * i & 0xf);
        return;
    }
    TSR_UNROLL
    for (int i = 0; i < ROW_QUADS; i += TSR_LANES) {
        /* The lanes beyond the count are read too, so they must name places in the tile. */
        vu32_store(queue->places + queue->count + i,
                   ((vu32)vi32_iota() + i + place + skipped) % TSR_TILE_QUADS);
        vu32_store(queue->coverage + queue->count + i, quads_of(rest, i));
    }
    queue->count += count;
}

/* Clears the bits of the pixels that fail, or returns false if the ranges show that all do. */
TSR_ALWAYS_INLINE bool test_block(struct tsr_tile *tile, const struct tsr_early_depth *early, int x,
                                  int y, uint32_t rows[TSR_BLOCK_ROWS], bool on_grid, bool writes)
{
    unsigned orders = on_grid ? tsr_possible_orders(tile, early, x, y) : TSR_ALWAYS;
    uint32_t any = rows[0] | rows[1] | rows[2] | rows[3];

    if (!(orders & early->test.compare))
        return false;
    if (writes || orders & ~early->test.compare)
        tsr_test_depth_rows(early, x, y, rows, TSR_BLOCK_ROWS, __builtin_ctz(any),
                            32 - __builtin_clz(any), writes);
    return true;
}

/* Returns the blocks of the tile's grid that are covered whole. Those are not queued. */
TSR_ALWAYS_INLINE uint32_t cover_blocks(struct tsr_tile *tile,
                                        const struct tsr_primitive *primitive,
                                        const struct tsr_scan *scan, struct tsr_blocks blocks,
                                        bool on_grid, enum depth_use depth)
{
    struct tsr_quads queue = tile->queue;
    struct tsr_early_depth early = tsr_early_depth_of(tile, primitive);
    uint32_t whole = 0;

    for (int row = 0; row < blocks.rows * TSR_BLOCK_HEIGHT; row += TSR_BLOCK_HEIGHT) {
        for (int column = 0; column < blocks.columns; column++) {
            const uint32_t *words = &scan->words[column][row];
            uint32_t rows[TSR_BLOCK_ROWS] = { words[0], words[2], words[4], words[6] };
            int x = blocks.x + column * TSR_BLOCK_WIDTH, y = blocks.y + row;

            if (!(rows[0] | rows[1] | rows[2] | rows[3]) ||
                (depth && !test_block(tile, &early, x, y, rows, on_grid, depth == WRITES_DEPTH)))
                continue;
            if (on_grid && (rows[0] & rows[1] & rows[2] & rows[3]) == UINT32_MAX) {
                whole |= 1u << tsr_block_of(x, y);
                continue;
            }
            TSR_UNROLL
            for (int i = 0; i < TSR_BLOCK_ROWS; i++)
                enqueue_row(&queue, tsr_place_of(x, y + 2 * i), rows[i]);
        }
    }
    tile->queue.count = queue.count;
    return whole;
}

/* Along one axis: a single block if that can hold the pixels, and else those of the tile's grid. */
TSR_ALWAYS_INLINE int first_block_at(int low, int high, int size, int tile_size, bool on_grid)
{
    int own = TSR_MIN(low & ~1, tile_size - size);

    return !on_grid && high <= own + size ? own : low & -size;
}

TSR_ALWAYS_INLINE struct tsr_blocks blocks_of(struct tsr_bounds area, bool on_grid)
{
    int x = first_block_at(area.x0, area.x1, TSR_BLOCK_WIDTH, TSR_TILE_WIDTH, on_grid);
    int y = first_block_at(area.y0, area.y1, TSR_BLOCK_HEIGHT, TSR_TILE_HEIGHT, on_grid);

    return (struct tsr_blocks){ x, y, tsr_div_round_up(area.x1 - x, TSR_BLOCK_WIDTH),
                                tsr_div_round_up(area.y1 - y, TSR_BLOCK_HEIGHT) };
}

TSR_ALWAYS_INLINE void load_attachments(struct tsr_tile *tile)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;

    if (ops->used_attachments & ~tile->loaded)
        TSR_AT_LEVEL(tsr_tile_load)(tile, ops->used_attachments);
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
                             struct tsr_bounds area, enum depth_use depth, bool is_final)
{
    bool on_grid = is_final && (area.x1 - area.x0) * (area.y1 - area.y0) >= LEAST_GRID_PIXELS;
    struct tsr_blocks blocks = blocks_of(area, on_grid);
    struct tsr_scan scan;
    enum tsr_overlap overlap = TSR_AT_LEVEL(tsr_tile_scan)(
        &scan, tile, primitive->edges, tile->state->ops->sample_offsets[0], area, blocks);

    if (overlap == TSR_COVERS_NONE)
        return 0;
    if (overlap == TSR_COVERS_ALL)
        skip_replaced(tile, primitive, area);
    load_attachments(tile);
    if (depth == WRITES_DEPTH)
        return cover_blocks(tile, primitive, &scan, blocks, on_grid, WRITES_DEPTH);
    if (depth == READS_DEPTH)
        return cover_blocks(tile, primitive, &scan, blocks, on_grid, READS_DEPTH);
    return cover_blocks(tile, primitive, &scan, blocks, on_grid, IGNORES_DEPTH);
}

TSR_ALWAYS_INLINE void cover_stamp(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                   struct tsr_bounds area, enum depth_use depth)
{
    int x = tsr_stamp_corner(area.x0), y = tsr_stamp_corner(area.y0);
    uint32_t rows[2] = { primitive->stamp & 0xff, primitive->stamp >> 8 };

    load_attachments(tile);
    if (depth) {
        struct tsr_early_depth early = tsr_early_depth_of(tile, primitive);

        tsr_test_depth_rows(&early, x, y, rows, 2, 0, 8, depth == WRITES_DEPTH);
    }

    struct tsr_quads queue = tile->queue;

    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        enqueue(&queue, tsr_place_of(x, y) + i / 2 * TSR_TILE_ROW_QUADS + i % 2,
                rows[i / 2] >> 4 * (i % 2) & 0xf);
    tile->queue.count = queue.count;
}

static void enqueue_samples(struct tsr_tile *tile, const struct tsr_scan *scans, int column,
                            int row, unsigned place)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_quads queue = tile->queue;
    uint32_t coverage[TSR_MAX_LANES], any = 0;

    for (int sample = 0; sample < ops->samples; sample++)
        any |= scans[sample].words[column][row];
    if (!any)
        return;
    for (int i = 0; i < ROW_QUADS; i += TSR_LANES) {
        vu32 bits = { 0 };

        for (int sample = 0; sample < ops->samples; sample++)
            bits |= quads_of(scans[sample].words[column][row], i) << 4 * sample;
        vu32_store(coverage + i, bits & ops->coverage_mask);
    }
    TSR_UNROLL
    for (int i = 0; i < ROW_QUADS; i++)
        enqueue(&queue, place + i, coverage[i]);
    tile->queue.count = queue.count;
}

static void cover_samples(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                          struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_blocks blocks = blocks_of(area, false);
    struct tsr_scan scans[TSR_MAX_SAMPLES];
    unsigned overlaps = 0;

    for (int sample = 0; sample < ops->samples; sample++)
        overlaps |= 1u << TSR_AT_LEVEL(tsr_tile_scan)(&scans[sample], tile, primitive->edges,
                                                      ops->sample_offsets[sample], area, blocks);
    if (overlaps == 1u << TSR_COVERS_NONE)
        return;
    if (overlaps == 1u << TSR_COVERS_ALL)
        skip_replaced(tile, primitive, area);
    load_attachments(tile);
    for (int block = 0; block < blocks.rows * blocks.columns; block++) {
        int column = block % blocks.columns, first = block / blocks.columns * TSR_BLOCK_HEIGHT;

        for (int row = first; row < first + TSR_BLOCK_HEIGHT; row += 2)
            enqueue_samples(tile, scans, column, row,
                            tsr_place_of(blocks.x + column * TSR_BLOCK_WIDTH, blocks.y + row));
    }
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

TSR_ALWAYS_INLINE enum depth_use depth_use_of(const struct tsr_fragment_ops *ops,
                                              const struct tsr_primitive *primitive)
{
    if (ops->samples > 1 || ops->tests_stencil || primitive->shape)
        return IGNORES_DEPTH;
    if (ops->test_order == TSR_TESTS_EARLY)
        return ops->depth.writes ? WRITES_DEPTH : READS_DEPTH;
    return ops->test_order == TSR_TESTS_TWICE ? READS_DEPTH : IGNORES_DEPTH;
}

void TSR_AT_LEVEL(tsr_tile_cover)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                  struct tsr_bounds area)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_quads *queue = &tile->queue;
    bool tests_early = ops->test_order == TSR_TESTS_EARLY;
    enum depth_use depth = depth_use_of(ops, primitive);
    bool needs_filter = primitive->shape || (tests_early && !depth);
    unsigned first = queue->count;
    uint32_t whole_blocks = 0;

    if (primitive->stamp)
        cover_stamp(tile, primitive, area, depth);
    else if (ops->samples == 1)
        whole_blocks = cover_pixels(tile, primitive, area, depth, !needs_filter);
    else
        cover_samples(tile, primitive, area);
    if (needs_filter)
        filter_run(tile, (struct tsr_run){ primitive, first, queue->count }, tests_early);
    queue->runs[queue->run_count] = (struct tsr_run){ primitive, first, queue->count };
    queue->run_count += queue->count != first;
    if (ops->depth.writes && tile->known_depth_ranges && (queue->count != first || whole_blocks))
        tile->known_depth_ranges &= ~tsr_blocks_touched(area);
    if (!whole_blocks)
        return;
    /* Earlier primitives come first. This one's own quads lie elsewhere, and can wait. */
    if (first > 0)
        TSR_AT_LEVEL(tsr_tile_shade)(tile);
    TSR_AT_LEVEL(tsr_tile_shade_blocks)(tile, primitive, whole_blocks);
}
