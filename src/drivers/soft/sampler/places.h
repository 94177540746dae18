/* Where single texels lie in memory, whether their level is plain or has decoded bricks. */
#pragma once

#include "drivers/soft/sampler/brick_lookup.h"
#include "drivers/soft/sampler/stages.h"

/* The lanes that are not wanted get the first texel. */
TSR_ALWAYS_INLINE vi32 tsr_plain_offsets(const struct tsr_soft_sampler *sampler,
                                         const struct tsr_sampled_level *level,
                                         const struct tsr_texel_places *places)
{
    vu32 offsets = (vu32)places->x * (uint32_t)sampler->texel_bytes +
                   (vu32)places->y * (uint32_t)level->row_pitch +
                   (vu32)places->layer * (uint32_t)level->layer_pitch +
                   (vu32)places->sample * (uint32_t)level->sample_pitch;

    return (vi32)offsets & places->wanted;
}

/* Some lane must be wanted. The others get addresses that are safe to read. */
TSR_ALWAYS_INLINE struct tsr_texel_addresses
tsr_address_texels(const struct tsr_soft_sampler *sampler, const struct tsr_sampled_level *level,
                   struct tsr_brick_reader *reader, const struct tsr_texel_places *places)
{
    if (!level->bricks)
        return (struct tsr_texel_addresses){ tsr_plain_offsets(sampler, level, places),
                                             level->texels, level->row_pitch };

    struct tsr_brick_finder finder = tsr_brick_finder(reader, level->bricks);

    return tsr_brick_finder_look_up(&finder, places->x & places->wanted, places->y & places->wanted,
                                    places->layer & places->wanted, vmask_bits(places->wanted), 0);
}
