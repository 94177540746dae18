#include "compiler/ir/cells.h"

#include "compiler/ir/operation.h"
#include "util/memory.h"

enum { FIRST_OUTPUT_CELL = 1, FIRST_VARIABLE_CELL = FIRST_OUTPUT_CELL + TSR_MAX_LOCATIONS };

struct tsr_cell_home {
    bool is_array;
    uint32_t first_cell;
    tsr_ir_variable array;
};

struct contents {
    tsr_ir_value value;
    tsr_ir_value guard, guarded_value; /* a simpler value, where the guard is true */
};

struct tsr_cell {
    struct contents contents;
    bool declared;
    tsr_ir_variable variable;
};

struct tsr_cell_change {
    uint32_t cell;
    struct contents before;
};

static void place_variables(struct tsr_cells *cells)
{
    const struct tsr_ir_shader *old = cells->old;

    for (size_t at = 1; at < old->length; at++) {
        const struct tsr_ir_instruction *in = &old->code[at];

        if (tsr_ir_accesses_variable(in->op) && old->code[in->args[0]].op != TSR_IR_CONSTANT)
            cells->homes[in->immediates[0]].is_array = true;
    }
    cells->count = FIRST_VARIABLE_CELL;
    for (size_t i = 0; i < old->variable_count; i++) {
        struct tsr_cell_home *home = &cells->homes[i];

        if (home->is_array) {
            home->array = tsr_ir_declare(cells->b, old->variable_lengths[i]);
        } else {
            home->first_cell = cells->count;
            cells->count += old->variable_lengths[i];
        }
    }
}

bool tsr_cells_init(struct tsr_cells *cells, const struct tsr_ir_shader *old,
                    struct tsr_ir_builder *b)
{
    tsr_ir_value zero = tsr_ir_bits(b, 0);

    *cells = (struct tsr_cells){ .old = old, .b = b };
    cells->homes = tsr_alloc_zeroed(old->variable_count + 1, sizeof *cells->homes);
    if (!cells->homes)
        return false;
    place_variables(cells);
    cells->cells = tsr_alloc_zeroed(cells->count, sizeof *cells->cells);
    if (!cells->cells)
        return false;
    for (size_t i = FIRST_OUTPUT_CELL; i < cells->count; i++)
        cells->cells[i].contents.value = zero;
    return true;
}

void tsr_cells_free(struct tsr_cells *cells)
{
    free(cells->homes);
    free(cells->cells);
    free(cells->log);
}

uint32_t tsr_cell_of_output(unsigned location)
{
    return FIRST_OUTPUT_CELL + location;
}

uint32_t tsr_cell_of(const struct tsr_cells *cells, const struct tsr_ir_instruction *in)
{
    if (in->op == TSR_IR_OUTPUT)
        return tsr_cell_of_output(in->immediates[0]);

    const struct tsr_cell_home *home = &cells->homes[in->immediates[0]];

    /* The builder has already dropped constant indices that lie outside. */
    return home->is_array ? TSR_NO_CELL
                          : home->first_cell + cells->old->code[in->args[0]].immediates[0];
}

tsr_ir_variable tsr_cells_array(const struct tsr_cells *cells, tsr_ir_variable old)
{
    return cells->homes[old].array;
}

static void change(struct tsr_cells *cells, uint32_t cell, struct contents contents)
{
    if (!tsr_reserve(&cells->log, &cells->log_capacity, cells->log_length + 1,
                     sizeof *cells->log)) {
        cells->out_of_memory = true;
        return;
    }
    cells->log[cells->log_length++] = (struct tsr_cell_change){ cell, cells->cells[cell].contents };
    cells->cells[cell].contents = contents;
}

static tsr_ir_variable variable_of(struct tsr_cells *cells, uint32_t index)
{
    struct tsr_cell *cell = &cells->cells[index];

    if (!cell->declared)
        cell->variable = tsr_ir_declare(cells->b, 1);
    cell->declared = true;
    return cell->variable;
}

tsr_ir_value tsr_cell_peek(const struct tsr_cells *cells, uint32_t cell)
{
    return cells->cells[cell].contents.value;
}

static tsr_ir_value read_unguarded(struct tsr_cells *cells, uint32_t cell)
{
    tsr_ir_value value = tsr_cell_peek(cells, cell);

    if (!value) {
        value = tsr_ir_load(cells->b, variable_of(cells, cell), tsr_ir_bits(cells->b, 0));
        change(cells, cell, (struct contents){ .value = value });
    }
    return value;
}

tsr_ir_value tsr_cell_read(struct tsr_cells *cells, uint32_t cell, tsr_ir_value guard)
{
    const struct contents *contents = &cells->cells[cell].contents;

    return contents->guard == guard ? contents->guarded_value : read_unguarded(cells, cell);
}

void tsr_cell_write(struct tsr_cells *cells, uint32_t cell, tsr_ir_value guard, tsr_ir_value value)
{
    struct contents contents = { value, guard, value };
    uint32_t bits;

    if (!tsr_ir_is_constant(cells->b, guard, &bits))
        contents.value = tsr_ir_select(cells->b, guard, value, read_unguarded(cells, cell));
    if (contents.value != tsr_cell_peek(cells, cell))
        tsr_ir_store(cells->b, variable_of(cells, cell), tsr_ir_bits(cells->b, 0), contents.value);
    change(cells, cell, contents);
}

void tsr_cells_rewind(struct tsr_cells *cells, size_t mark)
{
    while (cells->log_length > mark) {
        const struct tsr_cell_change *last = &cells->log[--cells->log_length];

        cells->cells[last->cell].contents = last->before;
    }
}

void tsr_cells_forget(struct tsr_cells *cells, tsr_ir_value first, tsr_ir_value last)
{
    for (tsr_ir_value at = first; at <= last; at++) {
        const struct tsr_ir_instruction *in = &cells->old->code[at];

        if (in->op != TSR_IR_STORE && in->op != TSR_IR_OUTPUT)
            continue;

        uint32_t cell = tsr_cell_of(cells, in);

        if (tsr_cell_peek(cells, cell))
            change(cells, cell, (struct contents){ .value = TSR_IR_NONE });
    }
}
