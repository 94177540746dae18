#include "compiler/ir/trip_count.h"

#include "compiler/ir/evaluate.h"
#include "compiler/ir/operation.h"

/* Beyond this many cells that the body writes, the rest count as unknown. */
enum { MAX_FOLLOWED_CELLS = 64 };

struct fact {
    bool known;
    uint32_t bits;
};

struct rehearsal {
    const struct tsr_cells *cells;
    const tsr_ir_value *outer_values;
    tsr_ir_label loop;
    struct fact values[TSR_MAX_UNROLLED_LOOP + 1];
    unsigned cell_count;
    uint32_t written_cells[MAX_FOLLOWED_CELLS];
    struct fact contents[MAX_FOLLOWED_CELLS];
};

static struct fact fact_of_new_value(const struct rehearsal *r, tsr_ir_value value)
{
    struct fact fact = { false, 0 };

    fact.known = value && tsr_ir_is_constant(r->cells->b, value, &fact.bits);
    return fact;
}

static struct fact fact_of(const struct rehearsal *r, tsr_ir_value old)
{
    const struct tsr_ir_instruction *in = &r->cells->old->code[old];

    if (in->op == TSR_IR_CONSTANT)
        return (struct fact){ true, in->immediates[0] };
    return old > r->loop ? r->values[old - r->loop] : fact_of_new_value(r, r->outer_values[old]);
}

/* NULL if there is no room to follow one more. */
static struct fact *contents_of(struct rehearsal *r, uint32_t cell)
{
    unsigned i = 0;

    while (i < r->cell_count && r->written_cells[i] != cell)
        i++;
    if (cell == TSR_NO_CELL || i == MAX_FOLLOWED_CELLS)
        return NULL;
    if (i == r->cell_count) {
        r->written_cells[r->cell_count++] = cell;
        r->contents[i] = fact_of_new_value(r, tsr_cell_peek(r->cells, cell));
    }
    return &r->contents[i];
}

static struct fact compute(const struct rehearsal *r, const struct tsr_ir_instruction *in)
{
    uint32_t arguments[3];

    for (unsigned i = 0; i < 3; i++) {
        struct fact argument = fact_of(r, in->args[i]);

        if (!argument.known)
            return argument;
        arguments[i] = argument.bits;
    }
    return (struct fact){ true, tsr_ir_fold(in->op, arguments) };
}

/* Runs the body once, and tells whether it is sure to be left. */
static bool rehearse(struct rehearsal *r, const struct tsr_ir_place *places)
{
    for (tsr_ir_value at = r->loop + 1; at < places[r->loop].end; at++) {
        const struct tsr_ir_instruction *in = &r->cells->old->code[at];
        bool always_runs = places[at].parent == r->loop;
        struct fact *result = &r->values[at - r->loop], *contents = NULL;

        *result = (struct fact){ false, 0 };
        if (in->op == TSR_IR_LOAD || in->op == TSR_IR_STORE)
            contents = contents_of(r, tsr_cell_of(r->cells, in));
        if (in->op == TSR_IR_STORE && contents)
            *contents = always_runs ? fact_of(r, in->args[1]) : *result;
        else if (in->op == TSR_IR_LOAD && contents && always_runs)
            *result = *contents;
        else if (tsr_ir_is_arithmetic(in->op))
            *result = compute(r, in);
        else if (in->op == TSR_IR_LEAVE && always_runs && fact_of(r, in->args[0]).bits)
            return true;
    }
    return false;
}

unsigned tsr_ir_trip_count(const struct tsr_cells *cells, const struct tsr_ir_place *places,
                           const tsr_ir_value *values, tsr_ir_label loop, unsigned limit)
{
    struct rehearsal r = { .cells = cells, .outer_values = values, .loop = loop };

    if (places[loop].end - loop > TSR_MAX_UNROLLED_LOOP)
        return 0;
    for (unsigned trips = 1; trips <= limit; trips++) {
        if (rehearse(&r, places))
            return trips;
    }
    return 0;
}
