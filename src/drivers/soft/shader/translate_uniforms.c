/* Hoists what is the same for every invocation out of the steps. */
#include "drivers/soft/shader/translate.h"
#include "util/memory.h"

enum kind { CONSTANT, LOADED, COMPUTED, KIND_COUNT, NOT_UNIFORM = KIND_COUNT };

static enum kind kind_of(const struct tsr_plan *plan, tsr_ir_value at)
{
    if (!plan->values[at].is_hoisted || plan->values[at].uses == 0)
        return NOT_UNIFORM;
    if (plan->ir->code[at].op == TSR_IR_CONSTANT)
        return CONSTANT;
    return tsr_plan_has_fixed_index(plan, at) ? LOADED : COMPUTED;
}

static void add_uniform(struct tsr_shader *shader, const struct tsr_plan *plan, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &plan->ir->code[at];
    enum kind kind = kind_of(plan, at);

    if (kind == CONSTANT) {
        shader->constants[shader->constant_count++] = in->immediates[0];
    } else if (kind == LOADED) {
        shader->loads[shader->load_count++] = (struct tsr_uniform_load){
            in->immediates[0],
            plan->ir->code[in->args[0]].immediates[0],
        };
    } else {
        struct tsr_uniform_step *step = &shader->uniform_steps[shader->uniform_step_count++];

        step->op = in->op;
        for (unsigned i = 0; i < 3; i++)
            step->args[i] = plan->values[in->args[i]].home;
        step->immediate = in->immediates[0];
    }
}

bool tsr_translate_uniforms(struct tsr_shader *shader, struct tsr_plan *plan)
{
    size_t counts[KIND_COUNT + 1] = { 0 };

    for (tsr_ir_value at = 1; at < plan->ir->length; at++)
        counts[kind_of(plan, at)]++;

    /* Uniform 0 is the constant 0, which missing arguments read. */
    shader->constants = tsr_alloc_zeroed(++counts[CONSTANT], sizeof *shader->constants);
    shader->constant_count = 1;
    shader->loads = tsr_alloc_zeroed(counts[LOADED], sizeof *shader->loads);
    shader->uniform_steps = tsr_alloc_zeroed(counts[COMPUTED], sizeof *shader->uniform_steps);
    if (!shader->constants || !shader->loads || !shader->uniform_steps)
        return false;

    size_t next[KIND_COUNT] = { 1, counts[CONSTANT], counts[CONSTANT] + counts[LOADED] };

    for (tsr_ir_value at = 1; at < plan->ir->length; at++) {
        enum kind kind = kind_of(plan, at);

        if (kind != NOT_UNIFORM) {
            plan->values[at].home = next[kind]++;
            if (tsr_ir_bit_size(plan->ir, at) == 64)
                plan->values[at].upper_home = next[kind]++;
            add_uniform(shader, plan, at);
        }
    }
    shader->uniform_count = next[COMPUTED];
    return true;
}
