/* Finds the bricks of a vector of lanes without a branch, among those that were read lately. */
#pragma once

#include "drivers/soft/sampler/brick_lookup.h"

/* A window in registers. Places, and the tags of bricks, have the column below the row. */
struct tsr_open_window {
    vu32 tags, origins;
    vu16 brick_factors;
    vi16 steps;
};

TSR_ALWAYS_INLINE vu32 tsr_halves_splat(uint32_t low, uint32_t high)
{
    return vu32_splat((low & 0xffff) | high << 16);
}

/* The reader's window on a layer. It is emptied if any brick has left the cache. */
TSR_ALWAYS_INLINE struct tsr_brick_window *
tsr_brick_window_of(struct tsr_brick_reader *reader, const struct tsr_brick_table *table, int layer)
{
    struct tsr_brick_window *window = &reader->windows[table->serial % TSR_BRICK_WINDOWS];

    if (window->table != table || window->layer != layer ||
        window->frees != reader->visitor.frees) {
        window->table = table;
        window->layer = layer;
        window->frees = reader->visitor.frees;
        for (int i = 0; i < TSR_MAX_LANES; i += TSR_LANES)
            vu32_store(window->tags + i, vu32_splat(UINT32_MAX));
    }
    return window;
}

TSR_ALWAYS_INLINE struct tsr_open_window tsr_open_window(const struct tsr_brick_window *window)
{
    const struct tsr_brick_grid *grid = &window->table->grid;

    return (struct tsr_open_window){
        .tags = vu32_load(window->tags),
        .origins = vu32_load(window->origins),
        .brick_factors =
            (vu16)tsr_halves_splat(0x10000 >> grid->width_shift, 0x10000 >> grid->height_shift),
        .steps = (vi16)tsr_halves_splat(1 << grid->texel_shift, grid->pitch),
    };
}

TSR_ALWAYS_INLINE vu32 tsr_window_tags(const struct tsr_open_window *open, vu16 places)
{
    return (vu32)vu16_mulhi(places, open->brick_factors);
}

/* Any 2x2 bricks get four different slots. */
TSR_ALWAYS_INLINE vu32 tsr_window_slots(vu32 tags)
{
    return (vu32)vi16_madd((vi16)tags, (vi16)tsr_halves_splat(1, 2));
}

/* Returns the lanes whose brick is in the window. The offsets of the others mean nothing. */
TSR_ALWAYS_INLINE vmask tsr_window_look_up(const struct tsr_open_window *open, vu16 places,
                                           vi32 *offsets)
{
    vu32 tags = tsr_window_tags(open, places), slots = tsr_window_slots(tags);

    *offsets =
        (vi32)(vu32_permute(open->origins, slots) + (vu32)vi16_madd((vi16)places, open->steps));
    return vu32_permute(open->tags, slots) == tags;
}

/* Takes in the bricks of the `wanted` lanes, as far as the cache has them. */
TSR_ALWAYS_INLINE void tsr_window_fill(struct tsr_open_window *open,
                                       struct tsr_brick_finder *finder, int layer, vu16 places,
                                       unsigned wanted)
{
    const struct tsr_brick_grid *grid = &finder->grid;
    vu32 tags = tsr_window_tags(open, places), slots = tsr_window_slots(tags);

    while (wanted) {
        int lane = __builtin_ctz(wanted);
        uint32_t column = tags[lane] & 0xffff, row = tags[lane] >> 16;
        uint32_t offset = tsr_brick_find(finder->reader, finder->table,
                                         layer * grid->per_layer + row * grid->columns + column);
        uint32_t corner = (column << grid->width_shift << grid->texel_shift) +
                          (row << grid->height_shift) * grid->pitch;
        vmask is_slot = vi32_iota() == (int32_t)(slots[lane] % TSR_LANES);

        if (!offset)
            return;
        open->tags = vu32_select(is_slot, vu32_splat(tags[lane]), open->tags);
        open->origins = vu32_select(is_slot, vu32_splat(offset - corner), open->origins);
        wanted &= vmask_bits(tags != tags[lane]);
    }
}

TSR_ALWAYS_INLINE void tsr_close_window(struct tsr_brick_window *window,
                                        const struct tsr_open_window *open)
{
    vu32_store(window->tags, open->tags);
    vu32_store(window->origins, open->origins);
}
