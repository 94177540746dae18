/*
 * The vector decoder of ASTC takes a batch of TSR_LANES blocks through four stages, which hardly
 * branch on a block's modes: headers, with a block to a lane; integer sequences, with a block to a
 * vector; then weights and texels, with a block to a quad. formats/kernels.h explains the groups.
 */
#pragma once

#include "formats/astc/tables.h"
#include "formats/kernels.h"

/* A void extent does not count as legal. Like an illegal block, it has no values or weights. */
struct astc_batch {
    vmask is_legal, is_void_extent, is_hdr;
    vu32 grid;      /* bytes: width - 1, height - 1, planes, and the second plane's channel or 4 */
    vu32 modes;     /* a byte for each partition: its endpoint mode */
    vu32 offsets;   /* a byte for each partition: its first value */
    vu32 sequences; /* bytes: the weights' range and count, and the values' range and count */
    vu32 slopes[2]; /* the partitions' sawtooths: x and y of partitions 0 and 2, and of 1 and 3 */
    vu32 phases;    /* a byte for each partition, with 3 - partition in its low two bits */
    vu32 weight_streams[4], value_streams[4]; /* by group: a block's sequence in each quad */

    /* By block. The stages write whole vectors, and read whole quads. */
    uint8_t weights[TSR_LANES][TSR_ASTC_MAX_WEIGHTS + 32 + TSR_VECTOR_BYTES];
    uint8_t values[TSR_LANES][32 + TSR_VECTOR_BYTES];
};

static inline size_t astc_lane_of(size_t block)
{
    return block % TSR_VECTOR_QUADS * 4 + block / TSR_VECTOR_QUADS;
}

/* One byte of the group's lanes, in every 16-bit lane of their quads. */
TSR_ALWAYS_INLINE vi16 spread_widened(vu32 lanes, int group, int byte)
{
    return (vi16)vu8_shuffle((vu8)lanes, (vu8)vu16_splat(0x8000 + 4 * group + byte));
}

/* By partition: a 32-bit lane of both endpoints' red and then blue, or their green and alpha. */
struct astc_palette {
    vu8 high[2];
    vu8 low[2], logarithmic[2]; /* only if `is_hdr`: otherwise the high bytes imply the low ones */
    bool is_hdr;
};

/* 4x2 texels of each quad's block, a texel to a 16-bit lane. */
struct astc_patch {
    vi16 weights[2];   /* by plane: of the first endpoint and of the second */
    vu8 palette_bytes; /* where the partition's red or green is; blue or alpha follows */
};

enum { ASTC_MAX_COLUMNS = TSR_MAX_BLOCK_SIDE / 4, ASTC_MAX_ROWS = TSR_MAX_BLOCK_SIDE / 2 };

/* How a footprint is covered by patches. The last ones overlap their neighbours. */
struct astc_footprint {
    vi16 column_x[ASTC_MAX_COLUMNS], row_y[ASTC_MAX_ROWS]; /* the coordinates of a patch's texels */
    vi16 first_x, first_y; /* those of the first texel, with a lane for each column or row */
    const struct tsr_format_info *format;
    enum tsr_format output;
    int texel_bytes, columns, rows;
    int16_t x_scale, y_scale; /* from texels to 1024ths of the block */
    int16_t partition_scale;
};

#define tsr_astc_read_headers TSR_FOR_ISA(tsr_astc_read_headers)
#define tsr_astc_read_sequences TSR_FOR_ISA(tsr_astc_read_sequences)
#define tsr_astc_mix_palette TSR_FOR_ISA(tsr_astc_mix_palette)
#define tsr_astc_weigh_patches TSR_FOR_ISA(tsr_astc_weigh_patches)
#define tsr_astc_write_group TSR_FOR_ISA(tsr_astc_write_group)

void tsr_astc_read_headers(struct astc_batch *batch, const uint8_t *blocks,
                           const struct tsr_format_info *format);
void tsr_astc_read_sequences(struct astc_batch *batch, size_t count);
void tsr_astc_mix_palette(struct astc_palette *palette, const struct astc_batch *batch, int group,
                          bool srgb);
/* Column by column. */
void tsr_astc_weigh_patches(struct astc_patch *patch, const struct astc_batch *batch, int group,
                            const struct astc_footprint *footprint);
void tsr_astc_write_group(uint8_t *dst, ptrdiff_t pitch, const struct astc_batch *batch, int number,
                          const struct astc_footprint *footprint);
