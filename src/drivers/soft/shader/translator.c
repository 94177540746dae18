#include "drivers/soft/shader/translator.h"

#include "util/macros.h"
#include "util/memory.h"

/* Registers */

uint32_t tsr_take_register(struct translator *t, uint32_t last_use)
{
    uint32_t taken = t->free_registers;

    if (taken) {
        t->free_registers = t->next_register[taken];
    } else if (tsr_reserve(&t->next_register, &t->register_capacity, t->shader->register_count + 1,
                           sizeof taken)) {
        taken = t->shader->register_count++;
    } else {
        t->out_of_memory = true;
        return TSR_NO_REGISTER;
    }
    t->next_register[taken] = t->at[last_use].dying_registers;
    t->at[last_use].dying_registers = taken;
    return taken;
}

uint32_t tsr_take_scalar(struct translator *t)
{
    return t->shader->uniform_count + t->shader->scalar_count++;
}

void tsr_release_registers(struct translator *t, tsr_ir_value at)
{
    uint32_t *dying = &t->at[at].dying_registers;

    while (*dying) {
        uint32_t released = *dying;

        *dying = t->next_register[released];
        t->next_register[released] = t->free_registers;
        t->free_registers = released;
    }
}

uint32_t tsr_allocate_value(struct translator *t, tsr_ir_value value)
{
    struct tsr_planned_value *planned = &t->plan->values[value];

    planned->home = planned->is_uniform ? tsr_take_scalar(t)
                                        : tsr_take_register(t, TSR_MAX(planned->last_use, value));
    return planned->home;
}

/* Steps */

struct tsr_step *tsr_add_step(struct translator *t, tsr_step_fn *perform)
{
    struct tsr_shader *shader = t->shader;
    struct tsr_step *step = &t->spare_step;

    if (tsr_reserve(&shader->steps, &t->step_capacity, shader->step_count + 1, sizeof *step))
        step = &shader->steps[shader->step_count++];
    else
        t->out_of_memory = true;
    *step = (struct tsr_step){ .perform = perform };
    return step;
}

struct tsr_step *tsr_add_step_on(struct translator *t, tsr_step_fn *perform,
                                 const tsr_ir_value *args, unsigned count)
{
    struct tsr_step *step = tsr_add_step(t, perform);

    for (unsigned i = 0; i < count; i++) {
        step->args[i] = t->plan->values[args[i]].home;
        step->uniform_args |= (uint32_t)t->plan->values[args[i]].is_uniform << i;
        step->scalar_args |= (uint32_t)t->plan->values[args[i]].is_scalar << i;
    }
    return step;
}

void tsr_give_result(struct translator *t, struct tsr_step *step, tsr_ir_value at)
{
    tsr_release_registers(t, at);
    step->result = tsr_allocate_value(t, at);
}

uint32_t tsr_in_register(struct translator *t, tsr_ir_value value, uint32_t last_use)
{
    if (!t->plan->values[value].is_uniform)
        return t->plan->values[value].home;

    uint32_t filled = tsr_take_register(t, last_use);

    tsr_add_step_on(t, t->moves->copy, &value, 1)->result = filled;
    return filled;
}
