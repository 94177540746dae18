/* Writes the steps in one pass. */
#include <string.h>

#include "compiler/ir/nans.h"
#include "drivers/soft/shader/spans.h"
#include "drivers/soft/shader/translate.h"
#include "drivers/soft/shader/translator.h"
#include "util/macros.h"
#include "util/memory.h"

/* For all but the arithmetic of 32 bits, which has several steps for each operation. */
static tsr_step_fn *step_for(const struct translator *t, enum tsr_ir_op op)
{
    enum tsr_isa isa = t->shader->isa;
    const struct tsr_step_table *const tables[] = {
        TSR_PICK_ISA(tsr_data_operations, isa),   TSR_PICK_ISA(tsr_flow_operations, isa),
        TSR_PICK_ISA(tsr_memory_operations, isa), TSR_PICK_ISA(tsr_texture_operations, isa),
        TSR_PICK_ISA(tsr_wide_operations, isa),
    };

    for (size_t i = 0; i < TSR_COUNT(tables); i++) {
        if (tables[i]->by_op[op])
            return tables[i]->by_op[op];
    }
    return NULL;
}

static void translate_sum(struct translator *t, tsr_ir_value at)
{
    tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS];

    tsr_plan_merged_arguments(t->plan, at, args);

    const struct tsr_planned_value *values = t->plan->values;
    tsr_ir_value added = args[2 * TSR_MAX_TERMS];
    enum tsr_addend addend = !added                     ? TSR_ADDEND_NONE
                             : values[added].is_uniform ? TSR_ADDEND_UNIFORM
                                                        : TSR_ADDEND_REGISTER;
    tsr_step_fn *sum = t->arithmetic->sum[values[at].terms - 1][values[args[1]].is_uniform][addend];

    tsr_give_result(t, tsr_add_step_on(t, sum, args, TSR_MAX_STEP_ARGUMENTS), at);
}

static void translate_pair(struct translator *t, tsr_ir_value at)
{
    const struct tsr_pair_steps *steps = TSR_PICK_ISA(tsr_pair_steps, t->shader->isa);
    const struct tsr_planned_value *pair = &t->plan->values[at];
    tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS];

    tsr_plan_merged_arguments(t->plan, at, args);

    struct tsr_step *step = tsr_add_step_on(t, NULL, args, 3);

    step->perform = steps->pair[pair->outer][pair->inner][step->uniform_args];
    tsr_give_result(t, step, at);
}

static void translate_alias(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    const struct tsr_planned_value *whole = &t->plan->values[in->args[0]];

    t->plan->values[at].home = in->op == TSR_IR_HIGH ? whole->upper_home : whole->home;
}

/* The upper word of a value of 32 bits is uniform 0, which is 0. */
static void set_wide_argument(struct translator *t, struct tsr_step *step, unsigned i,
                              tsr_ir_value value)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[value];
    bool is_pair = in->op == TSR_IR_PACK && tsr_plan_is_alias(t->plan, value);
    const struct tsr_planned_value *low = &t->plan->values[is_pair ? in->args[0] : value];
    const struct tsr_planned_value *high = &t->plan->values[is_pair ? in->args[1] : value];
    bool has_upper = tsr_ir_bit_size(t->plan->ir, value) == 64;

    step->args[i] = low->home;
    step->args[i + 1] = is_pair ? high->home : high->upper_home;
    step->uniform_args |= (low->is_uniform | (high->is_uniform || !has_upper) << 1) << i;
}

static void translate_wide(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    struct tsr_planned_value *value = &t->plan->values[at];
    struct tsr_step *step = tsr_add_step(t, step_for(t, in->op));

    for (unsigned i = 0; i < tsr_ir_operations[in->op].arguments; i++)
        set_wide_argument(t, step, 2 * i, in->args[i]);
    tsr_give_result(t, step, at);
    if (tsr_ir_bit_size(t->plan->ir, at) == 64)
        step->upper_result = value->upper_home = tsr_take_register(t, TSR_MAX(value->last_use, at));
}

/* For an operation that is one step, with the instruction's own arguments and immediates. */
static void translate_plain(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    struct tsr_step *step = tsr_add_step_on(t, step_for(t, in->op), in->args, 3);

    memcpy(step->immediates, in->immediates, sizeof step->immediates);
    if (t->plan->values[at].is_uniform)
        step->perform = t->scalars->by_op[in->op];
    else if (tsr_ir_is_arithmetic(in->op))
        step->perform = t->arithmetic->plain[in->op][step->uniform_args];
    if (in->op == TSR_IR_UNIFORM)
        t->shader->indexed_buffers |= 1u << in->immediates[0];
    if (tsr_ir_bit_size(t->plan->ir, at))
        tsr_give_result(t, step, at);
}

static void translate_span(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    struct tsr_span span = tsr_span_at(t->plan, at);
    tsr_ir_value args[TSR_MAX_STEP_ARGUMENTS];
    unsigned count = tsr_span_arguments(t->plan, at, args);
    struct tsr_step *step = tsr_add_step_on(t, step_for(t, in->op), args, count);

    if (t->plan->values[at].is_uniform)
        step->perform = t->scalars->by_op[in->op];
    step->span.memory = in->immediates[0];
    step->span.displacement = span.displacement;
    step->span.word_count = span.word_count;
    step->uniform_args |= !span.base;
    step->scalar_args |= !span.base;
    tsr_release_registers(t, at);
    for (unsigned i = 0; in->op == TSR_IR_MEMORY_LOAD && i < span.word_count; i++)
        step->args[1 + i] =
            span.accesses[i] ? tsr_allocate_value(t, span.accesses[i]) : TSR_NO_REGISTER;
}

static void translate_indexed_access(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    struct tsr_step *step = tsr_add_step_on(t, step_for(t, in->op), in->args, 2);

    step->array.first = t->plan->variables[in->immediates[0]].home;
    step->array.length = t->plan->ir->variable_lengths[in->immediates[0]];
    if (in->op == TSR_IR_LOAD)
        tsr_give_result(t, step, at);
}

static tsr_step_fn *copy_step_for(const struct translator *t,
                                  const struct tsr_planned_variable *variable)
{
    return variable->is_uniform ? t->scalars->by_op[TSR_IR_STORE] : t->moves->copy;
}

static void translate_fixed_access(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    const struct tsr_planned_variable *variable = &t->plan->variables[in->immediates[0]];
    uint32_t word = variable->home + t->plan->ir->code[in->args[0]].immediates[0];
    bool for_all = variable->is_uniform || (!variable->is_array && variable->start == at);
    tsr_step_fn *copy = copy_step_for(t, variable);

    if (in->op == TSR_IR_STORE) {
        tsr_add_step_on(t, for_all ? copy : t->moves->copy_active, &in->args[1], 1)->result = word;
    } else if (t->plan->values[at].shares_variable) {
        t->plan->values[at].home = word;
    } else {
        struct tsr_step *step = tsr_add_step(t, copy);

        step->args[0] = word;
        tsr_give_result(t, step, at);
    }
}

static void translate_output(struct translator *t, const struct tsr_ir_instruction *in)
{
    uint32_t *port = &t->shader->ports.outputs[in->immediates[0]];
    uint32_t forever = t->plan->ir->length;

    if (tsr_stages[t->shader->stage].emits)
        tsr_add_step_on(t, t->moves->copy, in->args, 1)->result = *port;
    else
        *port = tsr_in_register(t, in->args[0], forever);
}

/* Results never share a register with an argument, because the sampler works in several passes. */
static void translate_request(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_shader *ir = t->plan->ir;
    struct tsr_texture_step *texture = &t->shader->textures[t->shader->texture_count];

    texture->request = ir->textures[ir->code[at].immediates[0]];
    for (unsigned i = 0; i < 3; i++) {
        const struct tsr_ir_instruction *offset = &ir->code[texture->request.offset[i]];

        if (offset->op == TSR_IR_CONSTANT) {
            texture->offset[i] = (int32_t)offset->immediates[0];
            texture->request.offset[i] = TSR_IR_NONE;
        }
    }
    for (unsigned i = 0; i < TSR_IR_TEXTURE_ARGUMENTS; i++)
        texture->request.arguments[i] = tsr_in_register(t, texture->request.arguments[i], at);
    for (tsr_ir_value result = at + 1; result < ir->length && ir->code[result].op == TSR_IR_RESULT;
         result++)
        texture->results[ir->code[result].immediates[0]] = tsr_allocate_value(t, result);
    tsr_add_step(t, step_for(t, ir->code[at].op))->immediates[0] = t->shader->texture_count++;
}

static void translate_flow(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    const struct tsr_ir_nesting *nesting = t->plan->nesting;
    uint32_t construct = tsr_ir_has(in->op, TSR_OP_OPENS) ? at : nesting[at].parent;

    t->at[at].step = t->shader->step_count;

    struct tsr_step *step = tsr_add_step_on(t, step_for(t, in->op), in->args, 1);

    step->flow.depth = nesting[in->op == TSR_IR_LEAVE ? in->immediates[0] : construct].depth;
    if (in->op == TSR_IR_END && t->plan->ir->code[construct].op == TSR_IR_LOOP) {
        step->perform = t->flow->repeat;
        step->flow.restart = (int32_t)(t->at[construct].step + 1 - t->at[at].step);
    }
}

/* With no lane active, the next thing that can matter is the end of the branch. */
static void link_skips(struct translator *t)
{
    const struct tsr_ir_shader *ir = t->plan->ir;
    const struct tsr_ir_nesting *nesting = t->plan->nesting;

    for (tsr_ir_value at = 1; at < ir->length; at++) {
        if (!tsr_ir_has(ir->code[at].op, TSR_OP_BRANCHES))
            continue;

        uint32_t next = at + 1;
        const struct tsr_ir_nesting *around =
            &nesting[next < ir->length ? nesting[next].parent : 0];
        uint32_t target = at < around->middle ? around->middle : around->end;

        t->shader->steps[t->at[at].step].flow.skip = (int32_t)(t->at[target].step - t->at[at].step);
    }
}

static void start_variables(struct translator *t, tsr_ir_value at)
{
    for (uint32_t i = t->at[at].starting_variables; i; i = t->next_variable[i - 1]) {
        struct tsr_planned_variable *variable = &t->plan->variables[i - 1];

        variable->home =
            variable->is_uniform ? tsr_take_scalar(t) : tsr_take_register(t, variable->end);
        if (!variable->starts_written) {
            struct tsr_step *step = tsr_add_step(t, copy_step_for(t, variable));

            step->uniform_args = 1;
            step->result = variable->home;
        }
    }
}

static void translate_instruction(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &t->plan->ir->code[at];
    const struct tsr_planned_value *value = &t->plan->values[at];
    bool is_access = tsr_ir_accesses_variable(in->op);

    if (value->is_hoisted || value->merged || tsr_ir_has(in->op, TSR_OP_IS_GLOBAL) ||
        in->op == TSR_IR_RESULT)
        return;
    if (value->terms)
        translate_sum(t, at);
    else if (value->outer)
        translate_pair(t, at);
    else if (is_access && tsr_plan_has_fixed_index(t->plan, at))
        translate_fixed_access(t, at);
    else if (is_access)
        translate_indexed_access(t, at);
    else if (in->op == TSR_IR_OUTPUT)
        translate_output(t, in);
    else if (tsr_is_span_access(in->op))
        translate_span(t, at);
    else if (tsr_ir_has_request(in->op))
        translate_request(t, at);
    else if (tsr_ir_has(in->op, TSR_OP_BRANCHES))
        translate_flow(t, at);
    else if (tsr_plan_is_alias(t->plan, at))
        translate_alias(t, at);
    else if (tsr_ir_is_wide(in->op))
        translate_wide(t, at);
    else
        translate_plain(t, at);
}

/* A uniform needs none, since whatever computes it settles its NaN. */
static void add_nan_check(struct translator *t, tsr_ir_value at)
{
    const struct tsr_ir_shader *ir = t->plan->ir;
    const struct tsr_ir_instruction *in = &ir->code[at];
    const struct tsr_planned_value *value =
        &t->plan->values[in->op == TSR_IR_OUTPUT ? in->args[0] : at];

    if (t->plan->nan_checks[at] == TSR_NAN_UNSEEN || value->is_uniform)
        return;

    struct tsr_step *step = tsr_add_step(t, t->moves->settle_nans);

    step->nan.skip = t->plan->nan_checks[at] == TSR_NAN_SEEN_IN_OUTPUTS;
    step->nan.sampler =
        in->op == TSR_IR_RESULT ? ir->textures[ir->code[in->args[0]].immediates[0]].sampler : -1;
    step->nan.is_wide = tsr_ir_bit_size(ir, at) == 64;
    step->args[0] = step->nan.is_wide ? value->upper_home : value->home;
    step->args[1] = step->nan.is_wide ? value->home : TSR_NO_REGISTER;
}

/* Most draws need none of the checks for outputs, and then pay one step for a whole row of them. */
static void link_nan_checks(struct translator *t)
{
    struct tsr_step *steps = t->shader->steps;

    for (size_t i = t->shader->step_count - 1; i > 0; i--) {
        if (steps[i].perform == t->moves->settle_nans && steps[i - 1].perform == steps[i].perform &&
            steps[i - 1].nan.skip && steps[i].nan.skip < UINT16_MAX)
            steps[i - 1].nan.skip += steps[i].nan.skip;
    }
}

/* Arrays keep their registers throughout. The other variables wait for their start. */
static void allocate_variables(struct translator *t)
{
    for (uint32_t i = 0; i < t->plan->ir->variable_count; i++) {
        struct tsr_planned_variable *variable = &t->plan->variables[i];

        if (variable->is_array) {
            struct tsr_step *step = tsr_add_step(t, t->moves->clear_array);

            step->array.first = variable->home = t->shader->register_count;
            step->array.length = t->plan->ir->variable_lengths[i];
            t->shader->register_count += step->array.length;
        } else if (variable->start) {
            t->next_variable[i] = t->at[variable->start].starting_variables;
            t->at[variable->start].starting_variables = i + 1;
        }
    }
}

/* Its instruction may lie in a branch, so its check comes before all the code. */
static uint32_t allocate_input(struct translator *t, tsr_ir_value at)
{
    uint32_t home = tsr_allocate_value(t, at);

    add_nan_check(t, at);
    return home;
}

static void allocate_ports(struct translator *t)
{
    const struct tsr_ir_shader *ir = t->plan->ir;
    struct tsr_shader_ports *ports = &t->shader->ports;

    for (tsr_ir_value at = 1; at < ir->length; at++) {
        const uint32_t *immediates = ir->code[at].immediates;
        enum tsr_ir_op op = ir->code[at].op;

        if (op == TSR_IR_INPUT)
            ports->inputs[immediates[0]] = allocate_input(t, at);
        else if (op == TSR_IR_SYSTEM)
            ports->system_values[immediates[0]] = tsr_allocate_value(t, at);
        else if (op == TSR_IR_OUTPUT && tsr_stages[ir->stage].emits &&
                 !ports->outputs[immediates[0]])
            ports->outputs[immediates[0]] = tsr_take_register(t, ir->length);
    }
}

static void translate_all(struct translator *t)
{
    size_t length = t->plan->ir->length;

    t->shader->register_count = TSR_NO_REGISTER + 1;
    allocate_variables(t);
    allocate_ports(t);
    for (tsr_ir_value at = 1; at < length; at++) {
        enum tsr_ir_op op = t->plan->ir->code[at].op;

        start_variables(t, at);
        if (op == TSR_IR_OUTPUT)
            add_nan_check(t, at);
        translate_instruction(t, at);
        if (op != TSR_IR_OUTPUT && op != TSR_IR_INPUT)
            add_nan_check(t, at);
        tsr_release_registers(t, at);
    }
    t->at[length].step = t->shader->step_count;
    tsr_add_step(t, t->flow->stop);
    if (t->out_of_memory)
        return;
    link_skips(t);
    link_nan_checks(t);
}

bool tsr_translate_steps(struct tsr_shader *shader, struct tsr_plan *plan)
{
    struct translator t = {
        .shader = shader,
        .plan = plan,
        .arithmetic = TSR_PICK_ISA(tsr_arithmetic_steps, shader->isa),
        .moves = TSR_PICK_ISA(tsr_register_steps, shader->isa),
        .flow = TSR_PICK_ISA(tsr_flow_steps, shader->isa),
        .scalars = TSR_PICK_ISA(tsr_scalar_operations, shader->isa),
        .at = tsr_alloc_zeroed(plan->ir->length + 1, sizeof *t.at),
        .next_variable = tsr_alloc_zeroed(plan->ir->variable_count, sizeof *t.next_variable),
    };

    shader->sees_input_bits = plan->sees_input_bits;
    shader->textures = tsr_alloc_zeroed(plan->ir->texture_count, sizeof *shader->textures);
    t.out_of_memory = !t.at || !t.next_variable || !shader->textures;
    if (!t.out_of_memory)
        translate_all(&t);
    free(t.at);
    free(t.next_variable);
    free(t.next_register);
    return !t.out_of_memory;
}
