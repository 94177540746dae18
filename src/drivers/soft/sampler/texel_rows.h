/*
 * Copies the texels of a vector's lanes between an image and a row in which they follow each
 * other. Lanes whose texels are neighbours in the image share one load and one store.
 */
#pragma once

#include "drivers/soft/batch/lanes.h"
#include "formats/plain/channels.h"

/* A texel for each lane of a batch. */
struct tsr_texel_row {
    alignas(64) uint8_t bytes[TSR_BATCH_LANES * TSR_MAX_TEXEL_BYTES + TSR_TEXELS_OVERREACH];
};

enum tsr_copy_direction { TSR_FROM_IMAGE, TSR_TO_IMAGE };

struct tsr_texel_copy {
    enum tsr_copy_direction direction;
    uint8_t *image, *row;
    const int32_t *offsets; /* in the image, for each lane */
    size_t texel_bytes;
};

TSR_ALWAYS_INLINE void tsr_copy_run(struct tsr_texel_copy copy, size_t lane, size_t length)
{
    uint8_t *in_image = copy.image + copy.offsets[lane];
    uint8_t *in_row = copy.row + lane * copy.texel_bytes;

    if (copy.direction == TSR_TO_IMAGE)
        memcpy(in_image, in_row, length * copy.texel_bytes);
    else
        memcpy(in_row, in_image, length * copy.texel_bytes);
}

TSR_ALWAYS_INLINE void tsr_copy_runs(struct tsr_texel_copy copy, size_t length)
{
    TSR_UNROLL
    for (size_t lane = 0; lane < TSR_LANES; lane += length)
        tsr_copy_run(copy, lane, length);
}

/* Runs of four serve the rows of small work groups, and runs of two the quads of fragments. */
TSR_ALWAYS_INLINE void tsr_copy_vector(struct tsr_texel_copy copy, unsigned lanes)
{
    enum { PAIR = 2, QUAD = 4 };
    vu32 starts = vu32_load(copy.offsets) - (vu32)vi32_iota() * (uint32_t)copy.texel_bytes;

    if (lanes != TSR_ALL_LANE_BITS) {
        for (; lanes; lanes &= lanes - 1)
            tsr_copy_run(copy, __builtin_ctz(lanes), 1);
    } else if (vmask_all(starts == starts[0])) {
        tsr_copy_runs(copy, TSR_LANES);
    } else if (vmask_all(starts == TSR_QUAD_SHUFFLE(starts, 0, 0, 0, 0))) {
        tsr_copy_runs(copy, QUAD);
    } else if (vmask_all(starts == TSR_QUAD_SHUFFLE(starts, 0, 0, 2, 2))) {
        tsr_copy_runs(copy, PAIR);
    } else {
        tsr_copy_runs(copy, 1);
    }
}

TSR_ALWAYS_INLINE void tsr_copy_sized(struct tsr_texel_copy copy, size_t texel_bytes,
                                      tsr_lanes lanes)
{
    copy.texel_bytes = texel_bytes;
    for (; lanes; lanes >>= TSR_LANES) {
        tsr_copy_vector(copy, (unsigned)lanes & TSR_ALL_LANE_BITS);
        copy.offsets += TSR_LANES;
        copy.row += TSR_LANES * texel_bytes;
    }
}

/* The lanes take their turns from the lowest on. Constant sizes turn the copies into moves. */
TSR_ALWAYS_INLINE void tsr_copy_texels(struct tsr_texel_copy copy, tsr_lanes lanes)
{
    if (copy.texel_bytes == 4)
        tsr_copy_sized(copy, 4, lanes);
    else if (copy.texel_bytes == 8)
        tsr_copy_sized(copy, 8, lanes);
    else if (copy.texel_bytes == 16)
        tsr_copy_sized(copy, 16, lanes);
    else if (copy.texel_bytes == 1)
        tsr_copy_sized(copy, 1, lanes);
    else if (copy.texel_bytes == 2)
        tsr_copy_sized(copy, 2, lanes);
    else
        tsr_copy_sized(copy, 12, lanes);
}
