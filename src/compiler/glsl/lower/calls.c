/* Lowers calls: the shader's own functions are inlined, and the built-in ones write their IR. */
#include "compiler/glsl/lower/lowering.h"

#include <string.h>

#include "compiler/glsl/builtins/functions.h"

/* Whether some return is not simply the end of the function. */
static bool needs_exit(const struct function *function)
{
    const struct statement *last = function->body;

    if (function->return_count != 1)
        return function->return_count > 1;
    while (last->next)
        last = last->next;
    return last->kind != STATEMENT_RETURN;
}

static void copy_out(struct lowering *l, const struct place *target, const struct type *type,
                     const tsr_ir_value *values)
{
    if (target->type->base != type->base) {
        struct tsr_result_operand converted = tsr_glsl_new_result(l, target->type);

        tsr_glsl_convert_components(l, type, values, converted, type->components);
        values = tsr_glsl_words_of(l, converted);
    }
    tsr_glsl_store(l, target, values);
}

static struct frame *new_frame(struct lowering *l, const struct function *function)
{
    struct frame *frame = tsr_session_scratch(l->session, 1, sizeof *frame);

    tsr_session_spend(l->session, function->local_count);
    frame->locals = tsr_session_scratch(l->session, function->local_count, sizeof *frame->locals);
    frame->result = tsr_glsl_new_storage(l, function->result, false);
    return frame;
}

static void pass_in(struct lowering *l, const struct variable *parameter,
                    const struct place *source, struct frame *frame)
{
    tsr_glsl_bind_local(l, parameter, parameter->qualifiers.flags & QUALIFIER_IN ? source : NULL,
                        &frame->locals[parameter->id]);
}

/* Returns the places of the arguments. */
static const struct place *pass_arguments(struct lowering *l, const struct function *function,
                                          struct expression *const *arguments, struct frame *frame)
{
    struct place *sources =
        tsr_session_scratch(l->session, function->parameter_count, sizeof *sources);

    for (size_t i = 0; i < function->parameter_count; i++) {
        tsr_glsl_lower_place(l, arguments[i], &sources[i]);
        pass_in(l, function->parameters[i], &sources[i], frame);
    }
    return sources;
}

static void run_body(struct lowering *l, const struct linked_function *callee, struct frame *frame)
{
    struct frame *caller = l->frame;

    frame->unit = callee->unit;
    frame->has_exit = needs_exit(callee->definition);
    l->frame = frame;
    if (frame->has_exit)
        frame->exit = tsr_ir_block(l->b);
    tsr_glsl_lower_statements(l, callee->definition->body);
    if (frame->has_exit)
        tsr_ir_end(l->b);
    l->frame = caller;
}

/* Writes the arguments that the function gives back, and returns its result. */
static const tsr_ir_value *pass_out(struct lowering *l, const struct function *function,
                                    const struct place *sources, const struct frame *frame)
{
    for (size_t i = 0; i < function->parameter_count; i++) {
        const struct variable *parameter = function->parameters[i];

        if (parameter->qualifiers.flags & QUALIFIER_OUT)
            copy_out(l, &sources[i], parameter->type,
                     tsr_glsl_load(l, &frame->locals[parameter->id]));
    }
    return tsr_glsl_load(l, &frame->result);
}

const tsr_ir_value *tsr_glsl_inline(struct lowering *l, const struct linked_function *callee,
                                    struct expression *const *arguments)
{
    struct frame *frame = new_frame(l, callee->definition);
    const struct place *sources = pass_arguments(l, callee->definition, arguments, frame);

    run_body(l, callee, frame);
    return pass_out(l, callee->definition, sources, frame);
}

/* `shared` is the frame of the subroutine type, whose locals are just its parameters. */
static void inline_subroutine(struct lowering *l, const struct linked_function *callee,
                              const struct frame *shared)
{
    const struct function *function = callee->definition;
    struct frame *frame = new_frame(l, function);

    tsr_glsl_enter_node(l);
    for (size_t i = 0; i < function->parameter_count; i++)
        pass_in(l, function->parameters[i], &shared->locals[i], frame);
    run_body(l, callee, frame);
    tsr_glsl_store(l, &shared->result, pass_out(l, function, shared->locals, frame));
    tsr_glsl_leave_node(l);
}

/* A binary search, so a selection of 0 picks the subroutine with the lowest index. */
static void choose_subroutine(struct lowering *l, tsr_ir_value selection,
                              const struct linked_function *const *subroutines, size_t count,
                              const struct frame *shared)
{
    size_t half = count / 2;

    if (count == 1) {
        inline_subroutine(l, subroutines[0], shared);
        return;
    }
    tsr_ir_if(l->b, tsr_ir_op2(l->b, TSR_IR_ULT, selection,
                               tsr_ir_bits(l->b, subroutines[half]->subroutine_index)));
    choose_subroutine(l, selection, subroutines, half, shared);
    tsr_ir_else(l->b);
    choose_subroutine(l, selection, subroutines + half, count - half, shared);
    tsr_ir_end(l->b);
}

const tsr_ir_value *tsr_glsl_lower_subroutine_call(struct lowering *l,
                                                   const struct expression *call)
{
    const struct function *type = call->function;
    const struct linked_function *linked = l->frame->unit->functions[type->id];
    tsr_ir_value selection = *tsr_glsl_lower_value(l, call->operands[type->parameter_count]);
    struct frame *shared = new_frame(l, type);
    const struct place *sources = pass_arguments(l, type, call->operands, shared);

    choose_subroutine(l, selection, linked->subroutines.items, linked->subroutines.count, shared);
    return pass_out(l, type, sources, shared);
}

/* Mathematics that writes arguments. They are its results after the first, or from the first if it
 * is void. */
static const tsr_ir_value *apply_with_outputs(struct lowering *l,
                                              const struct expression *expression,
                                              struct tsr_argument *arguments)
{
    struct signature *signature = tsr_session_scratch(l->session, 1, sizeof *signature);
    struct place *targets =
        tsr_session_scratch(l->session, expression->operand_count, sizeof *targets);
    struct tsr_result_operand *results =
        tsr_session_scratch(l->session, expression->operand_count + 1, sizeof *results);
    bool is_void = expression->type == BASIC(VOID);
    struct tsr_call call = {
        .b = l->b, .arguments = arguments, .results = results + is_void, .result_count = !is_void
    };

    *signature = tsr_glsl_built_in_signature(expression->built_in,
                                             &tsr_glsl_basic_types[expression->instance]);
    results[0] = tsr_glsl_new_result(l, expression->type);
    for (size_t i = 0; i < signature->count; i++) {
        const struct type *type = signature->parameters[i];

        tsr_glsl_lower_place(l, expression->operands[i], &targets[i]);
        if (!(signature->unread >> i & 1))
            arguments[call.argument_count++] =
                tsr_glsl_argument(l, type, tsr_glsl_load(l, &targets[i]));
        if (signature->written >> i & 1)
            results[is_void + call.result_count++] = tsr_glsl_new_result(l, type);
    }
    tsr_apply_function(&expression->built_in->math, &call);
    for (size_t i = 0, next = 1; i < signature->count; i++) {
        if (signature->written >> i & 1)
            copy_out(l, &targets[i], signature->parameters[i],
                     tsr_glsl_words_of(l, results[next++]));
    }
    return tsr_glsl_words_of(l, results[0]);
}

const tsr_ir_value *tsr_glsl_lower_built_in(struct lowering *l, const struct expression *call)
{
    const struct built_in_function *function = call->built_in;
    struct tsr_argument *arguments;
    struct tsr_result_operand result;

    if (function->intrinsic)
        return tsr_glsl_lower_intrinsic(l, call);
    arguments = tsr_session_scratch(l->session, call->operand_count, sizeof *arguments);
    if (strpbrk(function->pattern, ">&"))
        return apply_with_outputs(l, call, arguments);
    for (uint32_t i = 0; i < call->operand_count; i++)
        arguments[i] = tsr_glsl_argument(l, call->operands[i]->type,
                                         tsr_glsl_lower_value(l, call->operands[i]));
    result = tsr_glsl_new_result(l, call->type);
    tsr_apply_function(&function->math,
                       &(struct tsr_call){ l->b, arguments, call->operand_count, &result, 1 });
    return tsr_glsl_words_of(l, result);
}
