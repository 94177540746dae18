/* Applies a row of a table of arithmetic, after checking the operands against its pattern. */
#pragma once

#include "compiler/functions/function.h"
#include "compiler/spirv/lower/lowering.h"

enum operation_flag {
    SWAPS = 1,   /* its two operands */
    NEGATES = 2, /* its boolean result */
    SWAPS_RESULTS = 4,
    STORES_SECOND = 8, /* the second result goes through a last operand, a pointer */
};

/*
 * A pattern has a letter for each result, and after a colon one for each operand. Signed and
 * unsigned integers pass for each other. The letters refer to the first operand:
 *   T      its type, a scalar or a vector   s      one of its components
 *   M, Q   its type, a matrix; a square one X      its transpose
 *   B, I   as many bools, or integers       C      three of its components
 *   2, 4   so many floats                   i, j   one integer, and two
 *   d      one double                       r      a float, or one of its components
 */
struct operation {
    const char *pattern;
    uint8_t scalars; /* that the first operand may have */
    struct tsr_function function;
    uint8_t flags;
};

#define OP(name) .function = { TSR_OP(name) }
#define EACH(name) .function = { TSR_EACH(name) }
#define SPLIT(name) .function = { TSR_SPLIT(name) }
#define WHOLE(name) .function = { TSR_WHOLE(name) }
#define OWN(name) .function = { .each = (name) }

/* `first` is the index of the first operand. */
void tsr_spirv_operate(struct lowering *l, const struct instruction *in, uint32_t first,
                       const struct operation *row);
