/* What the encoders of BC6H and BC7 share: partitions, and the writing of a block. */
#pragma once

#include "formats/bptc/tables.h"
#include "formats/encode/line.h"

enum { MOST_RANKED = 4 };

/* The numbers of the partitions whose subsets lie closest to lines in RGB, the closest first. */
#define tsr_rank_partitions TSR_FOR_ISA(tsr_rank_partitions)
void tsr_rank_partitions(vi32 *ranked, int count, const struct texels *texels, int subsets,
                         int partitions);

/* A block before it is written. It holds nothing but vectors. */
struct bptc_block {
    vi32 mode, partition, rotation, selection;
    vi32 codes[6][4], p[6]; /* by endpoint */
    vu32 indices[2][2];     /* as a line has them: of colour, and of alpha where that has its own */
    vf32 error;
};

/* Makes a block of the mode, with a line for each subset of the partition. */
#define tsr_fit_subsets TSR_FOR_ISA(tsr_fit_subsets)
void tsr_fit_subsets(struct bptc_block *block, struct line_problem *problem, int mode, int subsets,
                     vi32 partition);

/* One lane of a block, with endpoints swapped wherever an anchor's top bit needed it. */
struct bptc_lane {
    const struct tsr_bptc_partition *partition;
    int32_t codes[6][4], p[6];
    uint64_t indices[2]; /* as the block stores them */
};

/* Alpha follows the colour's indices if `index_bits[1]` is 0. */
#define tsr_extract_lane TSR_FOR_ISA(tsr_extract_lane)
void tsr_extract_lane(struct bptc_lane *out, const struct bptc_block *block, int lane, int subsets,
                      const int index_bits[2]);

struct bit_writer {
    unsigned __int128 bits;
    unsigned position;
};

/* The value fits in `count` bits. */
static inline void write_bits(struct bit_writer *writer, uint64_t value, unsigned count)
{
    writer->bits |= (unsigned __int128)value << writer->position % 128;
    writer->position += count;
}

static inline void store_lane(vu32 words[4], int lane, const struct bit_writer *writer)
{
    for (int i = 0; i < 4; i++)
        words[i][lane] = (uint32_t)(writer->bits >> 32 * i);
}
