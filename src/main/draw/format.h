/* The formats of vertex arrays, and what all the gl*Pointer commands share. */
#pragma once

#include "main/draw/arrays.h"

/* Bit n stands for n components. */
enum {
    TSR_SIZE_BGRA = 1,
    TSR_SIZE_1 = 1 << 1,
    TSR_SIZE_2 = 1 << 2,
    TSR_SIZE_3 = 1 << 3,
    TSR_SIZE_4 = 1 << 4,
    TSR_SIZES_2_TO_4 = TSR_SIZE_2 | TSR_SIZE_3 | TSR_SIZE_4,
    TSR_SIZES_1_TO_4 = TSR_SIZE_1 | TSR_SIZES_2_TO_4,
};

/* What one command accepts. */
struct tsr_array_rule {
    uint8_t sizes;
    uint16_t types; /* a bit for each enum tsr_vertex_type */
};

#define TSR_TYPE_BIT(type) (1 << TSR_VERTEX_##type)

enum {
    TSR_REAL_TYPES = TSR_TYPE_BIT(FLOAT) | TSR_TYPE_BIT(HALF) | TSR_TYPE_BIT(DOUBLE),
    TSR_INTEGER_TYPES = TSR_TYPE_BIT(I8) | TSR_TYPE_BIT(U8) | TSR_TYPE_BIT(I16) |
                        TSR_TYPE_BIT(U16) | TSR_TYPE_BIT(I32) | TSR_TYPE_BIT(U32),
    TSR_PACKED_TYPES = TSR_TYPE_BIT(I2_10_10_10) | TSR_TYPE_BIT(U2_10_10_10),
};

bool tsr_check_array_format(struct tsr_context *ctx, struct tsr_array_rule rule,
                            struct tsr_array_format format);

/* The format has been checked. */
void tsr_set_array_format(const struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                          unsigned array, struct tsr_array_format format);

/* Checks its arguments, then points one array of the bound vertex array at the array buffer. */
void tsr_set_array_pointer(struct tsr_context *ctx, unsigned array, struct tsr_array_rule rule,
                           struct tsr_array_format format, GLsizei stride, const void *pointer);
