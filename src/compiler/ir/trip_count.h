/* Finds out how often a loop runs, by running the part of it that is constant. */
#pragma once

#include "compiler/ir/cells.h"
#include "compiler/ir/structure.h"

enum { TSR_MAX_UNROLLED_LOOP = 512 }; /* instructions in one copy of the body */

/*
 * How many times the old loop's body begins before a constant condition leaves it, or 0 if that
 * is unknown or more than `limit`. `values` maps the old values before the loop to new ones.
 */
unsigned tsr_ir_trip_count(const struct tsr_cells *cells, const struct tsr_ir_nesting *nesting,
                           const tsr_ir_value *values, tsr_ir_label loop, unsigned limit);
