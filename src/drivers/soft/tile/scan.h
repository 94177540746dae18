/* Turns a primitive's edges into a bit for each pixel that it covers. */
#pragma once

#include "drivers/soft/tile/stages.h"

/*
 * A word has the eight quads of one row of a block, four bits each, with the leftmost lowest.
 * It is found by its column of blocks and by its lower row of pixels.
 */
struct tsr_scan {
    uint32_t words[TSR_TILE_ROW_BLOCKS][TSR_TILE_HEIGHT + TSR_MAX_LANES];
};

enum tsr_overlap { TSR_COVERS_NONE, TSR_COVERS_PART, TSR_COVERS_ALL };

/* Fills the words of the blocks that the area touches, and returns how much of it is covered. */
enum tsr_overlap TSR_FOR_ISA(tsr_tile_scan)(struct tsr_scan *scan, const struct tsr_tile *tile,
                                            const struct tsr_edge edges[3],
                                            struct tsr_sample_offset sample,
                                            struct tsr_bounds area);
