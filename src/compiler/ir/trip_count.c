#include "compiler/ir/trip_count.h"

#include "compiler/ir/evaluate.h"
#include "compiler/ir/operation.h"

/* Beyond this many cells that the body writes, the rest count as unknown. */
enum { MAX_FOLLOWED_CELLS = 64 };

struct fact {
    bool known;
    uint64_t bits;
};

struct simulation {
    const struct tsr_cells *cells;
    const tsr_ir_value *outer_values;
    tsr_ir_label loop;
    struct fact values[TSR_MAX_UNROLLED_LOOP + 1];
    unsigned cell_count;
    uint32_t written_cells[MAX_FOLLOWED_CELLS];
    struct fact contents[MAX_FOLLOWED_CELLS];
};

static struct fact fact_of_new_value(const struct simulation *s, tsr_ir_value value)
{
    struct fact fact = { false, 0 };

    fact.known = value && tsr_ir_is_any_constant(s->cells->b, value, &fact.bits);
    return fact;
}

static struct fact fact_of(const struct simulation *s, tsr_ir_value old)
{
    const struct tsr_ir_instruction *in = &s->cells->old->code[old];

    if (in->op == TSR_IR_CONSTANT)
        return (struct fact){ true, in->immediates[0] };
    return old > s->loop ? s->values[old - s->loop] : fact_of_new_value(s, s->outer_values[old]);
}

/* NULL if there is no room to follow one more. */
static struct fact *contents_of(struct simulation *s, uint32_t cell)
{
    unsigned i = 0;

    while (i < s->cell_count && s->written_cells[i] != cell)
        i++;
    if (cell == TSR_NO_CELL || i == MAX_FOLLOWED_CELLS)
        return NULL;
    if (i == s->cell_count) {
        s->written_cells[s->cell_count++] = cell;
        s->contents[i] = fact_of_new_value(s, tsr_cell_peek(s->cells, cell));
    }
    return &s->contents[i];
}

static struct fact compute(const struct simulation *s, const struct tsr_ir_instruction *in)
{
    uint64_t arguments[3];

    for (unsigned i = 0; i < 3; i++) {
        struct fact argument = fact_of(s, in->args[i]);

        if (!argument.known)
            return argument;
        arguments[i] = argument.bits;
    }
    return (struct fact){ true, tsr_ir_fold(in->op, arguments) };
}

/* Runs the body once, and tells whether it is sure to be left. */
static bool simulate(struct simulation *s, const struct tsr_ir_nesting *nesting)
{
    for (tsr_ir_value at = s->loop + 1; at < nesting[s->loop].end; at++) {
        const struct tsr_ir_instruction *in = &s->cells->old->code[at];
        bool always_runs = nesting[at].parent == s->loop;
        struct fact *result = &s->values[at - s->loop], *contents = NULL;

        *result = (struct fact){ false, 0 };
        if (tsr_ir_accesses_variable(in->op))
            contents = contents_of(s, tsr_cell_of(s->cells, in));
        if (in->op == TSR_IR_STORE && contents)
            *contents = always_runs ? fact_of(s, in->args[1]) : *result;
        else if (in->op == TSR_IR_LOAD && contents && always_runs)
            *result = *contents;
        else if (tsr_ir_is_arithmetic(in->op))
            *result = compute(s, in);
        else if (in->op == TSR_IR_LEAVE && always_runs && fact_of(s, in->args[0]).bits)
            return true;
    }
    return false;
}

unsigned tsr_ir_trip_count(const struct tsr_cells *cells, const struct tsr_ir_nesting *nesting,
                           const tsr_ir_value *values, tsr_ir_label loop, unsigned limit)
{
    struct simulation s = { .cells = cells, .outer_values = values, .loop = loop };

    if (nesting[loop].end - loop > TSR_MAX_UNROLLED_LOOP)
        return 0;
    for (unsigned trips = 1; trips <= limit; trips++) {
        if (simulate(&s, nesting))
            return trips;
    }
    return 0;
}
