/* Each range of ASTC as operands for the kernel. tables/astc_tables.py derives them. */
#pragma once

#include <stdalign.h>

#include "formats/astc/tables.h"

/* A quad decodes `per_quad` values: three groups of trits, four of quints, or 16 plain values. */
struct tsr_astc_sequence_plan {
    /*
     * For the even and the odd values of each quad: the two bytes that hold the value and its share
     * of the digits' bits, and the factor that moves those to the high byte.
     */
    alignas(64) uint8_t bytes[2][8][16];
    uint16_t lift[2][8][8];
    uint8_t digit_mask[16];
    /* A 32-bit lane sums the shares of a group to an index into tsr_astc_digits. */
    uint8_t members[16], member_factors[16], fifth_member[16];
    uint8_t digit_bytes[2][16]; /* where each value's digit then is, in a low or a high nibble */
    uint16_t first_digits;
    uint8_t per_quad, bits;
};

/* A value is a sum of three terms, which its digit, its low nibble and its high nibble select. */
struct tsr_astc_unquantization_plan {
    alignas(16) uint8_t wholes[3][16];
    uint8_t quarters[3][16];
    uint8_t flip[16]; /* by the low nibble: the bits to invert in the end */
};

extern const struct tsr_astc_sequence_plan tsr_astc_sequence_plans[TSR_ASTC_RANGES];
extern const struct tsr_astc_unquantization_plan tsr_astc_color_plans[TSR_ASTC_RANGES];
extern const struct tsr_astc_unquantization_plan tsr_astc_weight_plans[TSR_ASTC_WEIGHT_RANGES];
