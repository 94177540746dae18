/*
 * What is kept while the steps are written. The register that was freed last is taken first, so a
 * result tends to overwrite an argument and the working set stays small.
 */
#pragma once

#include "drivers/soft/shader/plan.h"

/* Lists are linked through arrays, and 0 ends them. */
struct at_instruction {
    uint32_t dying_registers;
    uint32_t starting_variables; /* each plus one */
    uint32_t step;               /* for control flow */
};

struct translator {
    struct tsr_shader *shader;
    struct tsr_plan *plan;
    const struct tsr_arithmetic_steps *arithmetic;
    const struct tsr_register_steps *moves;
    const struct tsr_flow_steps *flow;
    const struct tsr_step_table *scalars;
    struct at_instruction *at;
    uint32_t *next_variable, *next_register;
    uint32_t free_registers;
    size_t step_capacity, register_capacity;
    struct tsr_step spare_step; /* takes the writes once memory has run out */
    bool out_of_memory;
};

uint32_t tsr_take_register(struct translator *t, uint32_t last_use);
uint32_t tsr_take_scalar(struct translator *t);
void tsr_release_registers(struct translator *t, tsr_ir_value at);
uint32_t tsr_allocate_value(struct translator *t, tsr_ir_value value);
struct tsr_step *tsr_add_step(struct translator *t, tsr_step_fn *perform);
struct tsr_step *tsr_add_step_on(struct translator *t, tsr_step_fn *perform,
                                 const tsr_ir_value *args, unsigned count);
/* For a step that reads each lane of its arguments before it writes that lane. */
void tsr_give_result(struct translator *t, struct tsr_step *step, tsr_ir_value at);
/* The value's register, or else one that is filled with it and lasts until `last_use`. */
uint32_t tsr_in_register(struct translator *t, tsr_ir_value value, uint32_t last_use);
