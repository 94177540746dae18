/* From places in one layer of a level, with the column below the row, to offsets in memory. */
#pragma once

#include "drivers/soft/sampler/brick_window.h"
#include "drivers/soft/sampler/prepared.h"

struct tsr_addressing {
    const uint8_t *base;
    int32_t pitch;
    struct tsr_open_window window; /* for bricks */
    vi16 texel_bytes;              /* the rest is for plain images */
    vu16 ends;                     /* the column and the row that lack a neighbour */
};

TSR_ALWAYS_INLINE vu16 tsr_last_place(const struct tsr_sampled_level *level)
{
    return (vu16)tsr_halves_splat(level->size[0] - 1, level->size[1] - 1);
}

TSR_ALWAYS_INLINE struct tsr_addressing
tsr_bricked_addressing(const struct tsr_brick_window *window)
{
    return (struct tsr_addressing){ .base = window->table->memory,
                                    .pitch = window->table->grid.pitch,
                                    .window = tsr_open_window(window) };
}

TSR_ALWAYS_INLINE struct tsr_addressing tsr_plain_addressing(const struct tsr_soft_sampler *sampler,
                                                             const struct tsr_sampled_level *level,
                                                             int layer, bool repeats_across)
{
    int32_t pitch = level->size[1] > 1 ? level->row_pitch : 0;

    /* A neighbour without weight may be any texel, as long as it lies in the image. */
    return (struct tsr_addressing){
        .base = level->texels + (ptrdiff_t)layer * level->layer_pitch,
        .pitch = pitch,
        .texel_bytes = (vi16)vi32_splat(sampler->texel_bytes),
        .ends = (vu16)tsr_halves_splat(repeats_across ? level->size[0] - 1 : -1,
                                       pitch ? level->size[1] - 1 : -1),
    };
}

/* Returns the lanes whose offsets lead to all of their 2x2 texels. */
TSR_ALWAYS_INLINE vmask tsr_address(const struct tsr_addressing *addressing, bool is_bricked,
                                    vu16 places, vi32 *offsets)
{
    if (is_bricked)
        return tsr_window_look_up(&addressing->window, places, offsets);
    *offsets =
        vi16_madd((vi16)places, addressing->texel_bytes) + ((vi32)places >> 16) * addressing->pitch;
    return (vi32)(places == addressing->ends) == 0;
}
