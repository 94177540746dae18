#include "drivers/soft/shader/scalars.h"

/* After so many passes every variable stays in a register, which keeps the time linear. */
enum { MAX_PASSES = 8 };

/* A scalar step reads no register, so it never meets a NaN that nans.h has yet to settle. */
static bool has_scalar_step(const struct tsr_plan *plan, const struct tsr_ir_instruction *in)
{
    if (in->op == TSR_IR_LOAD)
        return plan->variables[in->immediates[0]].is_uniform;
    if (tsr_ir_is_wide(in->op))
        return false;
    if (!tsr_ir_is_arithmetic(in->op) && in->op != TSR_IR_UNIFORM && in->op != TSR_IR_MEMORY_LOAD)
        return false;
    for (unsigned i = 0; i < tsr_ir_operations[in->op].arguments; i++) {
        if (!plan->values[in->args[i]].is_uniform)
            return false;
    }
    return true;
}

static bool allows_scalar_variable(const struct tsr_plan *plan, tsr_ir_value access)
{
    const struct tsr_ir_instruction *in = &plan->ir->code[access];

    return tsr_plan_has_fixed_index(plan, access) &&
           (in->op == TSR_IR_LOAD ? plan->values[access].is_scalar
                                  : plan->values[in->args[1]].is_uniform);
}

/* Returns whether a variable has turned out to need a register, which concerns earlier code. */
static bool classify(struct tsr_plan *plan)
{
    bool changed = false;

    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        const struct tsr_ir_instruction *in = &plan->ir->code[at];
        struct tsr_planned_value *value = &plan->values[at];

        if (tsr_ir_accesses_variable(in->op) && !allows_scalar_variable(plan, at)) {
            changed |= plan->variables[in->immediates[0]].is_uniform;
            plan->variables[in->immediates[0]].is_uniform = false;
        }
        value->is_uniform = value->is_hoisted || (value->is_scalar && has_scalar_step(plan, in));
    }
    return changed;
}

void tsr_plan_scalars(struct tsr_plan *plan)
{
    for (size_t i = 0; i < plan->ir->variable_count; i++)
        plan->variables[i].is_uniform = plan->ir->variable_lengths[i] == 1;
    for (int pass = 1; classify(plan); pass++) {
        for (size_t i = 0; pass == MAX_PASSES && i < plan->ir->variable_count; i++)
            plan->variables[i].is_uniform = false;
    }
}
