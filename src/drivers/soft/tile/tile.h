/*
 * Runs one bin. The tile's texels are copied into buffers where each word of each sample has a
 * plane, made of 2x2 quads in rows. Primitives queue the quads that they cover, and the queue is
 * shaded in batches, so that small primitives share one.
 */
#pragma once

#include "drivers/soft/scene/fragment_state.h"
#include "drivers/soft/scene/scene.h"
#include "util/simd/isa.h"

enum {
    TSR_TILE_ROW_QUADS = TSR_TILE_WIDTH / 2,
    TSR_TILE_QUADS = TSR_TILE_ROW_QUADS * TSR_TILE_HEIGHT / 2,
    /* A block fills a batch, and keeps its texels together. */
    TSR_BLOCK_WIDTH = 16,
    TSR_BLOCK_HEIGHT = 8,
    TSR_BLOCK_ROWS = TSR_BLOCK_HEIGHT / 2, /* of quads */
    TSR_BLOCK_ROW_QUADS = TSR_BLOCK_WIDTH / 2,
    TSR_BLOCK_ROW_LANES = 4 * TSR_BLOCK_ROW_QUADS,
    TSR_TILE_ROW_BLOCKS = TSR_TILE_WIDTH / TSR_BLOCK_WIDTH,
    TSR_TILE_BLOCKS = TSR_TILE_ROW_BLOCKS * TSR_TILE_HEIGHT / TSR_BLOCK_HEIGHT,
    /* With room for a vector that starts at the last quad. */
    TSR_PLANE_WORDS = 4 * TSR_TILE_QUADS + TSR_MAX_LANES,
    TSR_BATCH_QUADS = TSR_BATCH_LANES / 4,
    /* The queue is shaded once it is this long, and one more primitive may cover the tile. */
    TSR_QUEUE_LIMIT = 4 * TSR_BATCH_QUADS,
    TSR_QUEUE_QUADS = TSR_QUEUE_LIMIT + TSR_TILE_QUADS + 2 * TSR_MAX_LANES,
};

struct tsr_tile_buffer {
    uint32_t *words;
    unsigned texel_words;
    uint32_t uniform_texel[TSR_TEXEL_WORDS];
};

/* Both ends are included. */
struct tsr_depth_range {
    int32_t lowest, highest;
};

/* Consecutive quads of one primitive, so no two of them are in the same place. */
struct tsr_quad_run {
    const struct tsr_primitive *primitive;
    unsigned first, end;
};

/* Quads and the runs that they form. Both arrays are readable for a vector past the end. */
struct tsr_quads {
    uint32_t *places; /* the index of each in a plane */
    uint32_t *coverage;
    struct tsr_quad_run *runs;
    unsigned count, run_count;
    bool is_block; /* they are those of one whole block, row by row, and form one run */
    /* With sample shading they are covered at this sample alone. Otherwise it is 0. */
    bool is_one_sample;
    uint8_t first_sample;
};

struct tsr_queue_storage {
    uint32_t places[TSR_QUEUE_QUADS], coverage[TSR_QUEUE_QUADS];
    struct tsr_quad_run runs[TSR_QUEUE_LIMIT + 1];
};

/* One thread's means to run bins. */
struct tsr_tile {
    struct tsr_machine *machine;
    uint32_t *storage; /* for the planes */
    size_t storage_words;
    bool out_of_memory;

    const struct tsr_scene *scene;
    int x, y, layer, width, height;
    struct tsr_tile_buffer buffers[TSR_ATTACHMENT_COUNT];
    /* A bit for each attachment. Until it is loaded, a uniform one is all one texel. */
    unsigned loaded, uniform, dirty;

    /* Of the depth attachment. Its uniform texel holds the aspects that do not vary. */
    unsigned varied_aspects;
    struct tsr_depth_tile *depth_tile; /* or NULL */
    uint32_t known_depth_ranges;       /* a bit for each block */
    struct tsr_depth_range depth_ranges[TSR_TILE_BLOCKS];

    const struct tsr_fragment_state *state;
    struct tsr_quads queue;
    struct tsr_queue_storage queued;
    union tsr_register opacity, alpha, zeros, ones;
    struct tsr_queue_storage of_one_sample;
};

/* NULL when out of memory. */
struct tsr_tile *tsr_tile_create(void);
void tsr_tile_destroy(struct tsr_tile *tile);
/* Makes room for the planes of the scene's attachments. False when out of memory. */
bool tsr_tile_reserve(struct tsr_tile *tile, const struct tsr_scene *scene);

static inline struct tsr_quads tsr_empty_queue(struct tsr_queue_storage *storage)
{
    return (struct tsr_quads){ .places = storage->places,
                               .coverage = storage->coverage,
                               .runs = storage->runs };
}

/* The samples at which the quads may be covered go from their first one up to this. */
static inline int tsr_end_sample(const struct tsr_tile *tile, const struct tsr_quads *quads)
{
    return quads->is_one_sample ? quads->first_sample + 1 : tile->state->ops->samples;
}

/* Where the quad that holds a pixel lies in a plane. */
static inline unsigned tsr_place_of(unsigned x, unsigned y)
{
    return y / 2 * TSR_TILE_ROW_QUADS + x / 2;
}

/* Blocks count row by row. */
static inline unsigned tsr_block_of(unsigned x, unsigned y)
{
    return y / TSR_BLOCK_HEIGHT * TSR_TILE_ROW_BLOCKS + x / TSR_BLOCK_WIDTH;
}

static inline int tsr_block_x(unsigned block)
{
    return (int)(block % TSR_TILE_ROW_BLOCKS) * TSR_BLOCK_WIDTH;
}

static inline int tsr_block_y(unsigned block)
{
    return (int)(block / TSR_TILE_ROW_BLOCKS) * TSR_BLOCK_HEIGHT;
}

/* The blocks that an area touches, a bit for each. */
static inline uint32_t tsr_blocks_touched(struct tsr_bounds area)
{
    _Static_assert(TSR_TILE_ROW_BLOCKS == 4, "a row of blocks is a hexadecimal digit");
    uint32_t columns = (2u << tsr_block_of(area.x1 - 1, 0)) - (1u << tsr_block_of(area.x0, 0));
    uint32_t rows = (0x10u << tsr_block_of(0, area.y1 - 1)) - (1u << tsr_block_of(0, area.y0));

    return columns * 0x11111111u & rows;
}

/* Where a pixel's word lies in a plane. */
static inline size_t tsr_word_index(unsigned x, unsigned y)
{
    return tsr_place_of(x, y) * 4 + y % 2 * 2 + x % 2;
}

static inline uint32_t *tsr_tile_plane(const struct tsr_tile *tile, unsigned attachment,
                                       unsigned sample, unsigned word)
{
    const struct tsr_tile_buffer *buffer = &tile->buffers[attachment];

    return buffer->words + (size_t)(sample * buffer->texel_words + word) * TSR_PLANE_WORDS;
}

struct tsr_tile_kernels {
    void (*run_bin)(struct tsr_tile *tile, const struct tsr_scene *scene, size_t bin);
};

TSR_DECLARE_ISAS(struct tsr_tile_kernels, tsr_tile_kernels);
