/* Random ASTC blocks. Most random bytes are illegal in a small footprint, so this steers them. */
#pragma once

#include <string.h>

#include "formats/astc/tables.h"
#include "formats/format.h"
#include "support/test.h"

static inline void make_void_extent(struct rng *rng, uint8_t block[16])
{
    if (rng_below(rng, 2))
        memset(block + 2, 0xff, 6);
    block[0] = 0xfc;
    block[1] |= rng_below(rng, 8) ? 0xfd : 0x01;
    /* Infinities and NaNs are undefined. */
    for (int c = 0; c < 4; c++)
        block[9 + 2 * c] &= block[1] & 2 ? 0xfb : 0xff;
}

static inline void make_astc_block(struct rng *rng, uint8_t block[16],
                                   const struct tsr_format_info *format)
{
    uint32_t kind = rng_below(rng, 16);
    struct tsr_astc_block_mode mode;

    do {
        rng_fill(rng, block, 2);
        mode = tsr_astc_block_modes[(block[0] | block[1] << 8) & 0x7ff];
    } while (kind > 2 && (mode.weight_count == 0 || (mode.grid & 15) > format->block.width ||
                          mode.grid >> 4 > format->block.height));
    rng_fill(rng, block + 2, 14);
    if (kind == 0 || (block[0] == 0xfc && block[1] & 1))
        make_void_extent(rng, block);
}
