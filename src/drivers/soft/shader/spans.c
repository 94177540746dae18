#include "drivers/soft/shader/spans.h"

#include "util/macros.h"

/* How many instructions on to look for a neighbour, which keeps the time linear. */
enum { REACH = 64 };

struct address {
    tsr_ir_value base;
    uint32_t displacement;
};

/* The two low bits of an offset are ignored, so only whole words can be added afterwards. */
static struct address address_of(const struct tsr_plan *plan, tsr_ir_value access)
{
    const struct tsr_ir_instruction *code = plan->ir->code;
    tsr_ir_value offset = code[access].args[0];
    bool is_sum = code[offset].op == TSR_IR_IADD;
    const struct tsr_ir_instruction *added = &code[is_sum ? code[offset].args[1] : offset];

    if (added->op != TSR_IR_CONSTANT || added->immediates[0] % 4)
        return (struct address){ offset, 0 };
    return (struct address){ is_sum ? code[offset].args[0] : TSR_IR_NONE, added->immediates[0] };
}

/* The step adds the displacement itself, so a sum that serves nothing else needs no step. */
static void fold_displacement(struct tsr_plan *plan, tsr_ir_value access)
{
    tsr_ir_value offset = plan->ir->code[access].args[0];
    struct tsr_planned_value *sum = &plan->values[offset];

    if (address_of(plan, access).base != offset && !sum->is_hoisted && --sum->uses == 0)
        sum->merged = true;
}

/* Which word of a span that starts with `first` the instruction reaches; a large number if none. */
static uint32_t word_within(const struct tsr_plan *plan, tsr_ir_value first, tsr_ir_value at)
{
    const struct tsr_ir_instruction *a = &plan->ir->code[first], *b = &plan->ir->code[at];

    if (a->op != b->op || a->immediates[0] != b->immediates[0] || plan->values[at].merged)
        return UINT32_MAX;

    struct address from = address_of(plan, first), to = address_of(plan, at);

    return from.base == to.base ? (to.displacement - from.displacement) / 4 : UINT32_MAX;
}

static tsr_ir_value end_of_reach(const struct tsr_plan *plan, tsr_ir_value first)
{
    return TSR_MIN(first + REACH, plan->ir->length);
}

/* Later loads move up to the first, past anything that neither branches nor has an effect. */
static void join_loads(struct tsr_plan *plan, tsr_ir_value first)
{
    unsigned taken = 1;

    for (tsr_ir_value at = first + 1; at < end_of_reach(plan, first); at++) {
        uint32_t word = word_within(plan, first, at);

        if (tsr_ir_has(plan->ir->code[at].op, TSR_OP_HAS_EFFECT | TSR_OP_BRANCHES))
            return;
        if (word >= TSR_MAX_SPAN_WORDS || taken >> word & 1)
            continue;
        taken |= 1u << word;
        plan->values[at].merged = true;
        plan->values[at].rest = plan->values[first].rest;
        plan->values[first].rest = at;
    }
}

/* Earlier stores move down to the last, past nothing that could see memory. */
static void join_stores(struct tsr_plan *plan, tsr_ir_value first)
{
    tsr_ir_value last = first;

    for (unsigned at = first + 1, count = 1;
         at < end_of_reach(plan, first) && count < TSR_MAX_SPAN_WORDS; at++) {
        enum tsr_ir_op op = plan->ir->code[at].op;

        if (word_within(plan, first, at) == count) {
            plan->values[last].merged = true;
            plan->values[at].rest = last;
            last = at;
            count++;
        } else if (!tsr_ir_has(op, TSR_OP_COMPUTES | TSR_OP_IS_GLOBAL | TSR_OP_HOISTS) &&
                   !tsr_ir_accesses_variable(op)) {
            return;
        }
    }
}

void tsr_plan_spans(struct tsr_plan *plan)
{
    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        enum tsr_ir_op op = plan->ir->code[at].op;

        if (!tsr_is_span_access(op))
            continue;
        fold_displacement(plan, at);
        if (plan->values[at].merged || plan->values[at].rest)
            continue;
        if (op == TSR_IR_MEMORY_LOAD)
            join_loads(plan, at);
        else
            join_stores(plan, at);
    }
}

struct tsr_span tsr_span_at(const struct tsr_plan *plan, tsr_ir_value at)
{
    tsr_ir_value first = at;

    while (plan->ir->code[at].op == TSR_IR_MEMORY_STORE && plan->values[first].rest)
        first = plan->values[first].rest;

    struct address start = address_of(plan, first);
    struct tsr_span span = { .base = start.base, .displacement = start.displacement };

    for (; at; at = plan->values[at].rest) {
        unsigned word = (address_of(plan, at).displacement - start.displacement) / 4;

        span.accesses[word] = at;
        span.word_count = TSR_MAX(span.word_count, word + 1);
    }
    return span;
}

unsigned tsr_span_arguments(const struct tsr_plan *plan, tsr_ir_value at, tsr_ir_value *args)
{
    struct tsr_span span = tsr_span_at(plan, at);
    unsigned count = 0;

    args[count++] = span.base;
    for (unsigned i = 0; plan->ir->code[at].op == TSR_IR_MEMORY_STORE && i < span.word_count; i++)
        args[count++] = plan->ir->code[span.accesses[i]].args[1];
    return count;
}
