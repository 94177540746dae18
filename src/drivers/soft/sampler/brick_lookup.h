/* Finds the decoded texels for a vector of lanes. */
#pragma once

#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/sampler/brick_cache.h"

/* Each texel has its right neighbour after it, and the row below `pitch` further on. */
struct tsr_texel_addresses {
    vi32 offsets;
    const uint8_t *base;
    int32_t pitch;
};

/* Remembers the last brick, which the next vector most likely wants too. */
struct tsr_brick_finder {
    struct tsr_brick_reader *reader;
    struct tsr_brick_table *table;
    struct tsr_brick_grid grid;
    int32_t last_brick, last_offset;
};

TSR_ALWAYS_INLINE struct tsr_brick_finder tsr_brick_finder(struct tsr_brick_reader *reader,
                                                           struct tsr_brick_table *table)
{
    return (struct tsr_brick_finder){ reader, table, table->grid, -1, 0 };
}

/* Copies or decodes each wanted lane's texels into the reader, from lane `first_lane` on. */
static __attribute__((noinline)) struct tsr_texel_addresses
tsr_loosen_texels(struct tsr_brick_reader *reader, struct tsr_brick_table *table,
                  const vi32 place[3], vi32 offsets, unsigned found, unsigned missing,
                  size_t first_lane)
{
    for (int i = 0; i < TSR_LANES; i++) {
        uint8_t *to = (uint8_t *)reader->loose[first_lane + i];
        struct tsr_box box = { place[0][i], place[1][i], place[2][i], 1, 1, 1 };

        if (missing >> i & 1)
            tsr_brick_decode(&table->source, &box, to, TSR_LOOSE_PITCH, &reader->scratch);
        for (int row = 0; found >> i & 1 && row < 2; row++)
            memcpy(to + row * TSR_LOOSE_PITCH, table->memory + offsets[i] + row * table->grid.pitch,
                   (size_t)2 << table->grid.texel_shift);
    }
    return (struct tsr_texel_addresses){ vi32_iota() * (int32_t)sizeof *reader->loose,
                                         (uint8_t *)reader->loose[first_lane], TSR_LOOSE_PITCH };
}

/*
 * `wanted` has a bit for each lane. The other lanes get addresses that are safe to read.
 * The result is good until the reader leaves or looks up the same `first_lane` again.
 */
TSR_ALWAYS_INLINE struct tsr_texel_addresses
tsr_brick_finder_look_up(struct tsr_brick_finder *finder, vi32 x, vi32 y, vi32 layer,
                         unsigned wanted, size_t first_lane)
{
    const struct tsr_brick_grid *grid = &finder->grid;
    vi32 bricks = (x >> grid->width_shift) + (y >> grid->height_shift) * grid->columns +
                  layer * grid->per_layer;
    vi32 within = ((x & ((1 << grid->width_shift) - 1)) << grid->texel_shift) +
                  (y & ((1 << grid->height_shift) - 1)) * grid->pitch;
    vi32 starts = vi32_splat(finder->last_offset);
    unsigned pending = wanted & ~vmask_bits(bricks == finder->last_brick), missing = 0;

    while (pending) {
        int32_t brick = bricks[__builtin_ctz(pending)];
        vmask alike = bricks == brick;
        unsigned lanes = pending & vmask_bits(alike);
        uint32_t offset = tsr_brick_find(finder->reader, finder->table, brick);

        if (TSR_UNLIKELY(!offset))
            offset =
                tsr_brick_load(finder->reader, finder->table, brick, __builtin_popcount(lanes));
        pending &= ~lanes;
        if (TSR_UNLIKELY(!offset)) {
            missing |= lanes;
            continue;
        }
        starts = vi32_select(alike | (starts == 0), vi32_splat((int32_t)offset), starts);
        finder->last_brick = brick;
        finder->last_offset = (int32_t)offset;
    }
    if (TSR_UNLIKELY(missing))
        return tsr_loosen_texels(finder->reader, finder->table, (vi32[]){ x, y, layer },
                                 starts + within, wanted & ~missing, missing, first_lane);
    return (struct tsr_texel_addresses){ starts + within, finder->table->memory, grid->pitch };
}
