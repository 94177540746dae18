/*
 * Each BPTC mode as operands for the kernels, which run the same instructions on every block.
 * A field is read by shuffling the two bytes that hold it into a 16-bit lane, and multiplying by
 * its "lift" to bring it to the top. tables/bptc_tables.py derives all this.
 */
#pragma once

#include <stdalign.h>

#include "formats/bptc/tables.h"

struct tsr_bptc_partition_plan {
    alignas(16) uint8_t first_endpoint[16]; /* of each texel's subset */
    uint16_t anchor_ends[8];                /* each anchor + 1, rising; twice */
};

/* The indices of colour go to the low half of a quad, and those of alpha to the high half. */
struct tsr_bptc_index_plan {
    alignas(16) uint8_t bytes[16];
    uint64_t shift[2];
    uint16_t bits[8];
    struct tsr_bptc_index_set {
        uint8_t pair_bytes[16];
        uint16_t lift_even[8], lift_odd[8];
        uint8_t weights[16]; /* by the four bits that start with an index */
    } sets[2];
};

/* A 16-bit lane for each endpoint. */
struct tsr_bc7_plan {
    struct tsr_bc7_channel {
        uint8_t bytes[16];
        uint16_t lift[8];
    } channels[4];
    struct tsr_bc7_precision {
        uint16_t mask[8];
        uint16_t repeat[8]; /* the factor that copies the high bits below the low ones */
    } color, alpha;
    uint16_t opaque[8];
    uint8_t p_bytes[16];
    uint16_t p_mask[8], p_value[8];
    struct tsr_bptc_index_plan indices;
};

/* What the first byte of a block says. The partition or the rotation follows the mode. */
struct tsr_bc7_route {
    alignas(8) uint8_t plan;
    uint8_t field_shift, first_partition, partition_mask, rotation_mask;
};

/* A byte for each mode. The strays are bits 4 and 5 of g2, g3 and b2, and all six of b3. */
struct tsr_bc6h_plan {
    uint8_t endpoint_bits[16], delta_bits[3][16], has_deltas[16];
    uint8_t stray_bits[12][16];
    struct tsr_bptc_index_plan indices[2]; /* for one subset, and for two */
};

extern const struct tsr_bptc_partition_plan tsr_bptc_partition_plans[TSR_BPTC_PARTITIONS];
extern const struct tsr_bc7_plan tsr_bc7_plans[10];
extern const struct tsr_bc7_route tsr_bc7_routes[256];
extern const struct tsr_bc6h_plan tsr_bc6h_plan;
