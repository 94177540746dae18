#include "drivers/soft/shader/plan.h"

#include <string.h>

#include "compiler/ir/nans.h"
#include "compiler/ir/uniformity.h"
#include "drivers/soft/shader/scalars.h"
#include "drivers/soft/shader/spans.h"
#include "util/macros.h"
#include "util/memory.h"

bool tsr_plan_has_fixed_index(const struct tsr_plan *plan, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &plan->ir->code[at];

    return (tsr_ir_accesses_variable(in->op) || in->op == TSR_IR_UNIFORM) &&
           plan->ir->code[in->args[0]].op == TSR_IR_CONSTANT;
}

static bool find_uniforms_and_uses(struct tsr_plan *plan)
{
    uint8_t *uniformity = tsr_ir_find_uniformity(plan->ir, plan->nesting);

    if (!uniformity)
        return false;
    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        tsr_ir_value operands[TSR_IR_MAX_OPERANDS];
        unsigned count = tsr_ir_operands(plan->ir, at, operands);

        for (unsigned i = tsr_plan_has_fixed_index(plan, at); i < count; i++)
            plan->values[operands[i]].uses++;
        plan->values[at].is_hoisted = uniformity[at] == TSR_IR_DRAW_UNIFORM;
        plan->values[at].is_scalar = uniformity[at] != TSR_IR_DIVERGENT;
    }
    free(uniformity);
    return true;
}

/* Sums of products */

static bool is_free_product(const struct tsr_plan *plan, tsr_ir_value value)
{
    return plan->ir->code[value].op == TSR_IR_FMUL && plan->values[value].uses == 1 &&
           !plan->values[value].is_uniform;
}

static bool has_uniform_factor(const struct tsr_plan *plan, tsr_ir_value product)
{
    const tsr_ir_value *factors = plan->ir->code[product].args;

    return plan->values[factors[0]].is_uniform || plan->values[factors[1]].is_uniform;
}

/* How many products `rest` would bring into a sum that ends with `product`. */
static unsigned joinable_terms(const struct tsr_plan *plan, tsr_ir_value rest, tsr_ir_value product)
{
    const struct tsr_planned_value *sum = &plan->values[rest];
    bool by_uniform = has_uniform_factor(plan, product);

    if (is_free_product(plan, rest))
        return has_uniform_factor(plan, rest) == by_uniform;
    if (sum->terms == 0 || sum->terms == TSR_MAX_TERMS || sum->uses != 1)
        return 0;
    return has_uniform_factor(plan, sum->part) == by_uniform ? sum->terms : 0;
}

static void merge_products(struct tsr_plan *plan)
{
    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        const struct tsr_ir_instruction *in = &plan->ir->code[at];
        struct tsr_planned_value *sum = &plan->values[at];
        unsigned side = is_free_product(plan, in->args[1]);

        if (in->op != TSR_IR_FADD || !is_free_product(plan, in->args[side]))
            continue;
        sum->part = in->args[side];
        sum->rest = in->args[!side];
        sum->terms = 1 + joinable_terms(plan, sum->rest, sum->part);
        plan->values[sum->part].merged = true;
        plan->values[sum->rest].merged = sum->terms > 1;
    }
}

static void list_sum(const struct tsr_plan *plan, tsr_ir_value at,
                     tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS])
{
    for (unsigned term = plan->values[at].terms; term-- > 0;) {
        const struct tsr_planned_value *sum = &plan->values[at];
        const tsr_ir_value *factors = plan->ir->code[sum->terms ? sum->part : at].args;
        bool swapped = plan->values[factors[0]].is_uniform;

        args[2 * term] = factors[swapped];
        args[2 * term + 1] = factors[!swapped];
        at = sum->terms ? sum->rest : TSR_IR_NONE;
    }
    args[2 * TSR_MAX_TERMS] = at;
}

/* Pairs */

#define INNER_OF_OP(name, arguments, prefix) [TSR_IR_##name] = prefix##name,
#define OUTER_OF_OP(name, arguments, side, prefix) [TSR_IR_##name][side] = prefix##name##side,
static const uint8_t inners[TSR_IR_COUNT] = { TSR_INNER_OPERATIONS(INNER_OF_OP, TSR_INNER_) };
static const uint8_t outers[TSR_IR_COUNT][2] = { TSR_OUTER_OPERATIONS(OUTER_OF_OP, TSR_OUTER_) };

static bool is_lone_step(const struct tsr_planned_value *value)
{
    return !value->is_uniform && !value->merged && !value->part;
}

static void merge_pair(struct tsr_plan *plan, tsr_ir_value at, unsigned side)
{
    const struct tsr_ir_instruction *in = &plan->ir->code[at];
    bool commutes = tsr_ir_has(in->op, TSR_OP_COMMUTES);
    enum tsr_outer outer = outers[in->op][commutes ? 0 : side];
    tsr_ir_value part = in->args[side];
    enum tsr_inner inner = inners[plan->ir->code[part].op];
    struct tsr_planned_value *pair = &plan->values[at];

    /* From another construct, the inner operation might move into a loop. */
    if (!outer || !inner || !is_lone_step(pair) || !is_lone_step(&plan->values[part]) ||
        plan->values[part].uses != 1 || plan->nesting[part].parent != plan->nesting[at].parent)
        return;
    /* A merged value has no register in which its NaN could be settled. */
    if (plan->nan_checks[part] != TSR_NAN_UNSEEN)
        return;
    pair->outer = outer;
    pair->inner = inner;
    pair->part = part;
    pair->rest = in->args[!side];
    plan->values[part].merged = true;
}

void tsr_plan_merged_arguments(const struct tsr_plan *plan, tsr_ir_value at,
                               tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS])
{
    const struct tsr_planned_value *value = &plan->values[at];

    memset(args, 0, TSR_MAX_STEP_ARGUMENTS * sizeof *args);
    if (value->terms) {
        list_sum(plan, at, args);
    } else {
        memcpy(args, plan->ir->code[value->part].args, 2 * sizeof *args);
        args[2] = value->rest;
    }
}

/* Lifetimes */

/* A value from before a loop has to last through all of it. */
static void note_use(struct tsr_plan *plan, tsr_ir_value value, uint32_t at)
{
    uint32_t defined = tsr_ir_has(plan->ir->code[value].op, TSR_OP_IS_GLOBAL) ? 0 : value,
             last = at;

    for (uint32_t around = plan->nesting[at].parent;
         around > defined && plan->nesting[around].outer_loop;
         around = plan->nesting[around].parent) {
        if (plan->ir->code[around].op == TSR_IR_LOOP)
            last = plan->nesting[around].end;
    }
    if (plan->ir->code[at].op == TSR_IR_OUTPUT && !tsr_stages[plan->ir->stage].emits)
        last = plan->ir->length;
    plan->values[value].last_use = TSR_MAX(plan->values[value].last_use, last);
    for (unsigned i = 0; i < 2 && tsr_plan_is_alias(plan, value); i++)
        note_use(plan, plan->ir->code[value].args[i], at);
}

static void find_last_uses(struct tsr_plan *plan)
{
    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        tsr_ir_value operands[TSR_IR_MAX_OPERANDS];
        unsigned count = TSR_MAX_STEP_ARGUMENTS;

        if (plan->values[at].merged)
            continue;
        if (plan->values[at].part)
            tsr_plan_merged_arguments(plan, at, operands);
        else if (tsr_is_span_access(plan->ir->code[at].op))
            count = tsr_span_arguments(plan, at, operands);
        else
            count = tsr_ir_operands(plan->ir, at, operands);
        for (unsigned i = 0; i < count; i++)
            note_use(plan, operands[i], at);
    }
}

/* Goes backwards, with each variable's `home` on loan to remember the next store. */
static void find_accesses(struct tsr_plan *plan)
{
    for (tsr_ir_value at = plan->ir->length - 1; at > 0; at--) {
        const struct tsr_ir_instruction *in = &plan->ir->code[at];

        if (!tsr_ir_accesses_variable(in->op))
            continue;

        struct tsr_planned_variable *variable = &plan->variables[in->immediates[0]];
        struct tsr_planned_value *value = &plan->values[at];

        variable->is_array |= plan->ir->variable_lengths[in->immediates[0]] > 1 ||
                              !tsr_plan_has_fixed_index(plan, at);
        variable->start = at;
        variable->end = TSR_MAX(variable->end, at);
        if (in->op == TSR_IR_STORE) {
            variable->home = at;
        } else if (tsr_plan_has_fixed_index(plan, at) &&
                   (variable->home == 0 || variable->home > value->last_use)) {
            value->shares_variable = true;
            variable->end = TSR_MAX(variable->end, value->last_use);
        }
    }
}

/* Moves the start to where every access is sure to come after it, and both ends out of loops. */
static void widen_lifetime(const struct tsr_plan *plan, struct tsr_planned_variable *variable)
{
    uint32_t last_loop = variable->end < plan->ir->length
                             ? plan->nesting[plan->nesting[variable->end].parent].outer_loop
                             : 0;

    if (last_loop)
        variable->end = plan->nesting[last_loop].end;
    for (uint32_t around = plan->nesting[variable->start].parent; around;
         around = plan->nesting[around].parent) {
        const struct tsr_ir_nesting *place = &plan->nesting[around];
        uint32_t branch_end = variable->start < place->middle ? place->middle : place->end;

        if (variable->end < branch_end && !place->outer_loop)
            break;
        variable->start = around;
    }
    variable->starts_written = plan->ir->code[variable->start].op == TSR_IR_STORE;
}

bool tsr_plan_make(struct tsr_plan *plan, const struct tsr_ir_shader *ir)
{
    *plan = (struct tsr_plan){
        .ir = ir,
        .nesting = tsr_ir_find_nesting(ir),
        .values = tsr_alloc_zeroed(ir->length, sizeof *plan->values),
        .variables = tsr_alloc_zeroed(ir->variable_count, sizeof *plan->variables),
    };
    plan->nan_checks = tsr_ir_find_nan_checks(ir, &plan->sees_input_bits);
    if (!plan->nan_checks || !plan->nesting || !plan->values || !plan->variables ||
        !find_uniforms_and_uses(plan))
        return false;
    tsr_plan_scalars(plan);
    merge_products(plan);
    for (tsr_ir_value at = 1; at < ir->length; at++) {
        merge_pair(plan, at, 0);
        merge_pair(plan, at, 1);
    }
    tsr_plan_spans(plan);
    find_last_uses(plan);
    find_accesses(plan);
    for (size_t i = 0; i < ir->variable_count; i++) {
        if (plan->variables[i].start)
            widen_lifetime(plan, &plan->variables[i]);
    }
    return true;
}

void tsr_plan_free(struct tsr_plan *plan)
{
    free(plan->nesting);
    free(plan->values);
    free(plan->variables);
    free(plan->nan_checks);
}
