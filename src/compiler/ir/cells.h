/*
 * Follows the contents of variables while a shader is written anew, so that loads become the
 * values that were stored. A cell is one word of a variable that only constants index, or one
 * output. Other variables stay arrays, and nothing is known about them.
 */
#pragma once

#include "compiler/ir/builder.h"

enum { TSR_NO_CELL = 0 };

struct tsr_cells {
    const struct tsr_ir_shader *old;
    struct tsr_ir_builder *b;
    struct tsr_cell_home *homes; /* by old variable */
    struct tsr_cell *cells;
    size_t count;
    struct tsr_cell_change *log; /* to take back at the end of a construct */
    size_t log_length, log_capacity;
    bool out_of_memory;
};

/* False when out of memory; call tsr_cells_free() either way. */
bool tsr_cells_init(struct tsr_cells *cells, const struct tsr_ir_shader *old,
                    struct tsr_ir_builder *b);
void tsr_cells_free(struct tsr_cells *cells);

uint32_t tsr_cell_of_output(unsigned location);
/* The cell that an old LOAD, STORE or OUTPUT touches, or TSR_NO_CELL. */
uint32_t tsr_cell_of(const struct tsr_cells *cells, const struct tsr_ir_instruction *in);
/* The new variable for an old one that has no cells. */
tsr_ir_variable tsr_cells_array(const struct tsr_cells *cells, tsr_ir_variable old);

/* What the cell holds, or TSR_IR_NONE if that is unknown. */
tsr_ir_value tsr_cell_peek(const struct tsr_cells *cells, uint32_t cell);
/* Both concern only the invocations for which `guard` is true. */
tsr_ir_value tsr_cell_read(struct tsr_cells *cells, uint32_t cell, tsr_ir_value guard);
void tsr_cell_write(struct tsr_cells *cells, uint32_t cell, tsr_ir_value guard, tsr_ir_value value);

/* Goes back to what was known when the log had the length `mark`. */
void tsr_cells_rewind(struct tsr_cells *cells, size_t mark);
/* Forgets the cells that the old instructions from `first` to `last` write. */
void tsr_cells_forget(struct tsr_cells *cells, tsr_ir_value first, tsr_ir_value last);
