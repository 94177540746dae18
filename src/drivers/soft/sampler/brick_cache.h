/*
 * The cache of decoded bricks, through which every compressed texture is sampled. There is one for
 * the process, within the budget of TESSERA_CACHE_MB.
 *
 * A brick holds one more column and row than its share of the image, wrapping around at the image's
 * edges, so the 2x2 texels of a filter always lie in one brick. Hits take no lock.
 */
#pragma once

#include "drivers/soft/batch/batch.h"
#include "drivers/soft/sampler/brick_decode.h"
#include "drivers/soft/sampler/brick_store.h"
#include "drivers/soft/sampler/ldr_images.h"
#include "util/simd/isa.h"

/* How an image is cut into bricks. */
struct tsr_brick_grid {
    int width_shift, height_shift, texel_shift;
    int32_t columns, per_layer;
    int32_t pitch; /* of the rows within a brick */
};

/* The bricks of one image, decoded in one way. */
struct tsr_brick_table {
    struct tsr_brick_table *next;
    struct tsr_brick_source source;
    struct tsr_brick_grid grid;
    const uint8_t *memory; /* what the entries' offsets count from */
    int shelf;
    unsigned serial; /* spreads the tables over a reader's windows */
    struct tsr_ldr_check ldr_check;
    struct tsr_brick_entry entries[];
};

enum { TSR_LOOSE_PITCH = 2 * TSR_MAX_TEXEL_BYTES, TSR_BRICK_WINDOWS = 64 };

/* The bricks of one layer that a reader has found lately, one to a lane: see brick_window.h. */
struct tsr_brick_window {
    alignas(64) uint32_t tags[TSR_MAX_LANES];
    uint32_t
        origins[TSR_MAX_LANES]; /* where the image would start, if it were all like the brick */
    const struct tsr_brick_table *table;
    uint64_t frees; /* as the visitor counted them when the window was last emptied */
    int layer;
};

/* What one thread needs to use the cache. */
struct tsr_brick_reader {
    struct tsr_brick_visitor visitor;
    struct tsr_brick_window windows[TSR_BRICK_WINDOWS];
    /* For each lane, 2x2 texels that were decoded without their brick, or lie apart in an image. */
    uint8_t loose[TSR_BATCH_LANES][2][TSR_LOOSE_PITCH];
    struct tsr_brick_scratch scratch;
};

/* The table for decoding `format` to `output`, made on first use. NULL when out of memory. */
struct tsr_brick_table *tsr_brick_table_of(struct tsr_image *image, enum tsr_format format,
                                           enum tsr_format output);

/* NULL when out of memory. */
struct tsr_brick_reader *tsr_brick_reader_create(void);
void tsr_brick_reader_destroy(struct tsr_brick_reader *reader);

/* Bricks that a reader has found stay where they are until it leaves. */
static inline void tsr_brick_reader_enter(struct tsr_brick_reader *reader)
{
    tsr_brick_store_enter(&reader->visitor);
}

static inline void tsr_brick_reader_leave(struct tsr_brick_reader *reader)
{
    tsr_brick_store_leave(&reader->visitor);
}

/*
 * Decodes a missing brick that `lanes` lanes of a vector want, and returns its offset. Returns 0 if
 * there is no room, or if the brick has not yet shown that it is worth decoding whole.
 */
uint32_t tsr_brick_load(struct tsr_brick_reader *reader, struct tsr_brick_table *table,
                        uint32_t brick, unsigned lanes);

/* The offset of a brick, or 0 if it is missing. */
static inline uint32_t tsr_brick_find(const struct tsr_brick_reader *reader,
                                      struct tsr_brick_table *table, uint32_t brick)
{
    return tsr_brick_store_find(&reader->visitor, &table->entries[brick]);
}
