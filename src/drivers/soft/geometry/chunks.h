/* Cuts a draw into chunks, each of which one thread can turn into primitives by itself. */
#pragma once

#include <string.h>

#include "drivers/driver.h"
#include "drivers/soft/geometry/topology.h"
#include "drivers/soft/scene/scene.h"

enum { TSR_CHUNK_ELEMENTS = 768, TSR_CHUNK_PIECES = 64 };

/* Some of the primitives of one sequence: what lies between two restarts, in one instance. */
struct tsr_piece {
    uint32_t start, length; /* of the whole sequence, among the draw's elements */
    uint32_t first_primitive, primitive_count;
    uint32_t first_id; /* of the sequence's first primitive */
    uint32_t instance;
};

/* Whole patches that follow each other, or some of the primitives of one. See patches.h. */
struct tsr_span {
    const struct tsr_patch_set *set;
    unsigned first_patch, patch_count;
    unsigned first_primitive, primitive_count;
};

struct tsr_chunk {
    alignas(TSR_CACHE_LINE) unsigned piece_count;
    struct tsr_piece pieces[TSR_CHUNK_PIECES];
    struct tsr_span span; /* in place of the pieces, after tessellation */

    /* The results */
    struct tsr_placed_primitive *primitives;
    size_t primitive_count, capacity;
    bool out_of_memory;
};

struct tsr_chunker {
    const struct tsr_draw *draw;
    struct tsr_topology_info topology;
    uint32_t quota;        /* the most primitives in one chunk */
    struct tsr_piece rest; /* of the current sequence */
    uint64_t next_start;
    uint32_t next_id;
};

/* Fills in the pieces, and returns whether there were any left. */
bool tsr_next_chunk(struct tsr_chunker *chunker, struct tsr_chunk *chunk);

static inline uint32_t tsr_index_at(const void *indices, unsigned size, size_t position)
{
    uint32_t index = 0;

    if (size == 4)
        memcpy(&index, (const char *)indices + 4 * position, 4);
    else if (size == 2)
        memcpy(&index, (const char *)indices + 2 * position, 2);
    else
        index = ((const uint8_t *)indices)[position];
    return index;
}
