/* The tables that define BC6H and BC7. tables/bptc_spec.py holds their values. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Of the second endpoint, out of 64: by the bits of an index, then by the index. */
extern const uint8_t tsr_bptc_weights[5][16];

struct tsr_bptc_partition {
    uint8_t subset[16];  /* of each texel */
    uint8_t anchor[3];   /* the texel of each subset whose index lacks its top bit */
    uint64_t nibbles[3]; /* the lowest bit of a nibble for each texel of each subset */
    uint16_t members[3]; /* a bit for each texel of each subset */
};

/* The one partition with one subset, then 64 with two, then 64 with three. */
enum { TSR_BPTC_PARTITIONS = 129 };
extern const struct tsr_bptc_partition tsr_bptc_partitions[TSR_BPTC_PARTITIONS];

static inline unsigned tsr_bptc_partition_row(unsigned subsets, unsigned number)
{
    return subsets == 1 ? 0 : 1 + (subsets - 2) * 64 + number;
}

struct tsr_bc7_mode {
    uint8_t subsets, partition_bits, rotation_bits, selection_bits;
    uint8_t color_bits, alpha_bits, endpoint_p_bits, shared_p_bits;
    uint8_t index_bits, second_index_bits;
};

extern const struct tsr_bc7_mode tsr_bc7_modes[8];

struct tsr_bc6h_mode {
    uint8_t subsets; /* 0 if the mode is reserved */
    bool has_deltas; /* whether the other endpoints are relative to the first */
    uint8_t endpoint_bits, delta_bits[3];
    uint8_t first_bit, bit_count; /* of the endpoints, in the block */
    struct {
        uint8_t endpoint, channel, bit;
    } bits[75];
};

/* By the low two bits of a block if they are 0 or 1, else by its low five. */
extern const struct tsr_bc6h_mode tsr_bc6h_modes[32];
