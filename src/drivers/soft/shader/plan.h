/*
 * What has to be known before steps are written: which values are uniform, which operations merge
 * into one step, and how long each value and variable needs its register.
 */
#pragma once

#include "compiler/ir/structure.h"
#include "drivers/soft/shader/program.h"

struct tsr_planned_value {
    bool is_hoisted;      /* equal throughout the draw, and so computed when the shader is bound */
    bool is_uniform;      /* steps read it among the uniforms: it is hoisted, or see scalars.h */
    bool is_scalar;       /* equal in the lanes that are active */
    bool merged;          /* computed as part of the step that uses it */
    bool shares_variable; /* a LOAD that needs no copy */
    uint8_t terms;        /* if it is a sum: the products in it, of which `part` is the last */
    uint8_t outer, inner; /* if it is a pair: which, with `part` as the inner value */
    tsr_ir_value part, rest; /* in a span, `rest` leads from its step to its other accesses */
    uint32_t uses, last_use;
    uint32_t home, upper_home; /* the uniform or register of each word, once that is chosen */
};

struct tsr_planned_variable {
    bool is_array, is_uniform;
    bool starts_written; /* by a store at `start`, for every lane that will read it */
    uint32_t start, end; /* instructions; 0 if it is not used */
    uint32_t home;
};

struct tsr_plan {
    const struct tsr_ir_shader *ir;
    struct tsr_ir_nesting *nesting;
    struct tsr_planned_value *values;
    struct tsr_planned_variable *variables;
    uint8_t *nan_checks; /* enum tsr_ir_nan_check */
    bool sees_input_bits;
};

/* False when out of memory; call tsr_plan_free() either way. */
bool tsr_plan_make(struct tsr_plan *plan, const struct tsr_ir_shader *ir);
void tsr_plan_free(struct tsr_plan *plan);

/* The arguments of a sum or a pair, as its step takes them. Those that it lacks are TSR_IR_NONE. */
void tsr_plan_merged_arguments(const struct tsr_plan *plan, tsr_ir_value at,
                               tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS]);

/* Whether the first argument is a constant that goes into the step, rather than a value. */
bool tsr_plan_has_fixed_index(const struct tsr_plan *plan, tsr_ir_value at);

/* Whether it only gives other names to the words of its arguments, and so needs no step. */
static inline bool tsr_plan_is_alias(const struct tsr_plan *plan, tsr_ir_value at)
{
    enum tsr_ir_op op = plan->ir->code[at].op;

    return !plan->values[at].is_uniform &&
           (op == TSR_IR_PACK || op == TSR_IR_LOW || op == TSR_IR_HIGH);
}
