/* The tables that define ASTC. tables/astc_spec.py has the rules behind them. */
#pragma once

#include <stdint.h>

enum {
    TSR_ASTC_RANGES = 21,
    TSR_ASTC_WEIGHT_RANGES = 12,
    TSR_ASTC_MAX_WEIGHTS = 64,
    TSR_ASTC_MAX_PAIRS = 9, /* of colour values in a block */
};

/* By the low 11 bits of a block. All is 0 if the mode is illegal in every footprint. */
extern const struct tsr_astc_block_mode {
    uint8_t grid;   /* the width of the weight grid, and its height in the high nibble */
    uint8_t coding; /* the weights' range, and the number of planes in the high nibble */
    uint8_t weight_count, weight_bits;
} tsr_astc_block_modes[2048];

/* The values below base * 2^bits, where the base is 1, 3 or 5. */
extern const struct tsr_astc_range {
    uint8_t base, bits;
} tsr_astc_ranges[TSR_ASTC_RANGES];

/* The largest range that fits: by the pairs of values less one, then by the bits left for them. */
extern const struct tsr_astc_color_coding {
    uint8_t range;
    uint8_t bits; /* 0 if none fits */
    uint16_t padding;
} tsr_astc_color_codings[TSR_ASTC_MAX_PAIRS][128];

/*
 * The five trits in each byte, then the three quints in each seven bits. A byte holds a digit in
 * its low nibble, and the fifth is in the high nibble of the first byte.
 */
enum { TSR_ASTC_FIRST_QUINTS = 256 };
extern const uint32_t tsr_astc_digits[TSR_ASTC_FIRST_QUINTS + 128];

/* Unquantized to 0..255 and to 0..63: by range, then by value. */
extern const uint8_t tsr_astc_color_values[TSR_ASTC_RANGES][256];
extern const uint8_t tsr_astc_weight_values[TSR_ASTC_WEIGHT_RANGES][32];
