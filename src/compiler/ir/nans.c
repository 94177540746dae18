/*
 * Works forwards to find where each value's NaNs may come from, and backwards from whatever looks
 * at bits. The check goes on the last value that can hold only computed NaNs, which keeps it out
 * of most loops.
 */
#include "compiler/ir/nans.h"

#include <math.h>

#include "compiler/ir/operation.h"
#include "util/half.h"
#include "util/macros.h"
#include "util/memory.h"

/* After so many passes the worst is assumed of every variable, which keeps the time linear. */
enum { MAX_PASSES = 8 };

enum origin { COMPUTED = 1, COPIED = 2, EITHER = COMPUTED | COPIED };

struct facts {
    uint8_t origins; /* enum origin */
    uint8_t seen;    /* enum tsr_ir_nan_check */
};

struct analysis {
    const struct tsr_ir_shader *shader;
    struct facts *values, *variables;
    uint8_t *checks;
    bool changed, sees_inputs;
};

/* A selection does not hand on its condition. */
static unsigned first_moved_argument(enum tsr_ir_op op)
{
    return op == TSR_IR_SELECT;
}

static bool may_filter(const struct tsr_ir_shader *shader, const struct tsr_ir_instruction *request)
{
    enum tsr_ir_texture_op op = shader->textures[request->immediates[0]].op;

    return op == TSR_TEXTURE_SAMPLE || op == TSR_TEXTURE_SAMPLE_BIAS ||
           op == TSR_TEXTURE_SAMPLE_LOD || op == TSR_TEXTURE_SAMPLE_GRAD;
}

static unsigned origins_of(const struct analysis *a, const struct tsr_ir_instruction *in)
{
    const struct tsr_ir_shader *shader = a->shader;
    unsigned origins = 0;

    if (tsr_ir_has(in->op, TSR_OP_ANY_NAN_OUT))
        return COMPUTED;
    if (in->op == TSR_IR_LOAD)
        return a->variables[in->immediates[0]].origins;
    if (in->op == TSR_IR_CONSTANT)
        return isnan(tsr_float_from_bits(in->immediates[0])) ? COPIED : 0;
    if (in->op == TSR_IR_INPUT && shader->stage == TSR_STAGE_FRAGMENT)
        return shader->layout.interpolation[in->immediates[0]] == TSR_INTERPOLATE_FLAT ? COPIED
                                                                                       : COMPUTED;
    if (in->op == TSR_IR_RESULT)
        return may_filter(shader, &shader->code[in->args[0]]) ? EITHER : COPIED;
    if (!tsr_ir_has(in->op, TSR_OP_MOVES))
        return COPIED;
    for (unsigned i = first_moved_argument(in->op); i < TSR_COUNT(in->args); i++)
        origins |= a->values[in->args[i]].origins;
    /* A check here would undo a negation, or take a word of a double for a float. */
    return in->op == TSR_IR_FNEG || tsr_ir_is_wide(in->op) ? origins | COPIED : origins;
}

static void trace_origins(struct analysis *a)
{
    for (tsr_ir_value at = 1; at < a->shader->length; at++) {
        const struct tsr_ir_instruction *in = &a->shader->code[at];

        a->values[at].origins = origins_of(a, in);
        if (in->op == TSR_IR_STORE) {
            uint8_t *origins = &a->variables[in->immediates[0]].origins;

            a->changed |= a->values[in->args[1]].origins & ~*origins;
            *origins |= a->values[in->args[1]].origins;
        }
    }
}

static void see(struct facts *facts, enum tsr_ir_nan_check seen)
{
    facts->seen = TSR_MAX(facts->seen, seen);
}

/* Checks the value here if that is safe, and else leaves it to those that it comes from. */
static void place_check(struct analysis *a, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &a->shader->code[at];
    struct facts facts = a->values[at];

    if (facts.origins == COMPUTED || (facts.origins == EITHER && in->op == TSR_IR_RESULT)) {
        a->checks[at] = facts.seen;
    } else if (in->op == TSR_IR_LOAD) {
        a->changed |= facts.seen > a->variables[in->immediates[0]].seen;
        see(&a->variables[in->immediates[0]], facts.seen);
    } else if (tsr_ir_has(in->op, TSR_OP_MOVES)) {
        for (unsigned i = first_moved_argument(in->op); i < TSR_COUNT(in->args); i++)
            see(&a->values[in->args[i]], facts.seen);
    } else if (in->op == TSR_IR_INPUT || in->op == TSR_IR_VERTEX_INPUT ||
               in->op == TSR_IR_LOAD_OUTPUT) {
        a->sees_inputs |= facts.seen == TSR_NAN_SEEN;
    }
}

static void see_arguments(struct analysis *a, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &a->shader->code[at];
    tsr_ir_value operands[TSR_IR_MAX_OPERANDS];

    if (in->op == TSR_IR_STORE) {
        see(&a->values[in->args[1]], a->variables[in->immediates[0]].seen);
    } else if (in->op == TSR_IR_OUTPUT && a->values[in->args[0]].origins == COMPUTED) {
        a->checks[at] = TSR_NAN_SEEN_IN_OUTPUTS;
    } else if (in->op == TSR_IR_OUTPUT || in->op == TSR_IR_STORE_OUTPUT) {
        see(&a->values[in->args[in->op == TSR_IR_OUTPUT ? 0 : 2]], TSR_NAN_SEEN_IN_OUTPUTS);
    } else if (!tsr_ir_has(in->op, TSR_OP_ANY_NAN_IN | TSR_OP_MOVES) &&
               !(in->op == TSR_IR_TEXTURE && may_filter(a->shader, in))) {
        for (unsigned i = tsr_ir_operands(a->shader, at, operands); i-- > 0;)
            see(&a->values[operands[i]], TSR_NAN_SEEN);
    }
}

static void trace_uses(struct analysis *a)
{
    for (tsr_ir_value at = a->shader->length - 1; at > 0; at--) {
        place_check(a, at);
        see_arguments(a, at);
    }
}

static void settle(struct analysis *a, void (*pass)(struct analysis *a), struct facts worst)
{
    a->changed = true;
    for (int count = 0; a->changed && count <= MAX_PASSES; count++) {
        for (size_t i = 0; count == MAX_PASSES && i < a->shader->variable_count; i++) {
            a->variables[i].origins |= worst.origins;
            see(&a->variables[i], worst.seen);
        }
        a->changed = false;
        pass(a);
    }
}

uint8_t *tsr_ir_find_nan_checks(const struct tsr_ir_shader *shader, bool *sees_inputs)
{
    struct analysis a = {
        .shader = shader,
        .values = tsr_alloc_zeroed(shader->length + shader->variable_count, sizeof *a.values),
    };

    a.checks = a.values ? tsr_alloc_zeroed(shader->length, sizeof *a.checks) : NULL;
    if (a.checks) {
        a.variables = a.values + shader->length;
        settle(&a, trace_origins, (struct facts){ .origins = EITHER });
        settle(&a, trace_uses, (struct facts){ .seen = TSR_NAN_SEEN });
    }
    free(a.values);
    *sees_inputs = a.sees_inputs;
    return a.checks;
}
