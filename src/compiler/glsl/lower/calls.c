/* Lowers calls: the shader's own functions are inlined, and the built-in ones write their IR. */
#include "compiler/glsl/lower/lowering.h"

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
    tsr_glsl_store(l, target, tsr_glsl_convert(l, values, type, target->type->base));
}

const tsr_ir_value *tsr_glsl_inline(struct lowering *l, const struct linked_function *callee,
                                    struct expression *const *arguments)
{
    const struct function *function = callee->definition;
    struct place *sources =
        tsr_glsl_scratch(l->session, function->parameter_count, sizeof *sources);
    struct frame *frame = tsr_glsl_scratch(l->session, 1, sizeof *frame), *caller = l->frame;

    tsr_glsl_spend(l->session, function->local_count);
    frame->unit = callee->unit;
    frame->locals = tsr_glsl_scratch(l->session, function->local_count, sizeof *frame->locals);
    frame->result = tsr_glsl_new_storage(l, function->result, false);
    frame->has_exit = needs_exit(function);
    for (size_t i = 0; i < function->parameter_count; i++) {
        const struct variable *parameter = function->parameters[i];
        bool is_read = parameter->qualifiers.flags & QUALIFIER_IN;

        tsr_glsl_lower_place(l, arguments[i], &sources[i]);
        tsr_glsl_bind_local(l, parameter, is_read ? &sources[i] : NULL,
                            &frame->locals[parameter->id]);
    }

    l->frame = frame;
    if (frame->has_exit)
        frame->exit = tsr_ir_block(l->b);
    tsr_glsl_lower_statements(l, function->body);
    if (frame->has_exit)
        tsr_ir_end(l->b);
    l->frame = caller;

    for (size_t i = 0; i < function->parameter_count; i++) {
        const struct variable *parameter = function->parameters[i];

        if (parameter->qualifiers.flags & QUALIFIER_OUT)
            copy_out(l, &sources[i], parameter->type,
                     tsr_glsl_load(l, &frame->locals[parameter->id]));
    }
    return tsr_glsl_load(l, &frame->result);
}

static void apply_to_components(const struct expression *expression,
                                const struct built_in_call *call)
{
    const struct built_in_function *function = expression->built_in;

    for (uint32_t i = 0; i < expression->type->words; i++) {
        tsr_ir_value x[TSR_COUNT(call->arguments)] = { 0 };

        for (uint32_t k = 0; k < expression->operand_count; k++)
            x[k] = call->arguments[k][expression->operands[k]->type->words > 1 ? i : 0];
        if (function->each)
            call->result[i] = function->each(call->b, x);
        else if (expression->operand_count == 1)
            call->result[i] = tsr_ir_op1(call->b, function->op, x[0]);
        else
            call->result[i] = tsr_ir_op2(call->b, function->op, x[0], x[1]);
    }
}

static void apply(struct lowering *l, const struct expression *expression, tsr_ir_value *result)
{
    const struct built_in_function *function = expression->built_in;
    struct built_in_call call = { .b = l->b,
                                  .type = expression->operands[0]->type,
                                  .result_type = expression->type,
                                  .result = result };
    struct place place;

    for (uint32_t i = 0; i < expression->operand_count; i++) {
        tsr_glsl_lower_place(l, expression->operands[i], &place);
        call.arguments[i] = tsr_glsl_load(l, &place);
    }
    if (function->nature == NATURE_SPLITS)
        call.second_result = tsr_glsl_new_value(l, expression->type->words);
    if (function->nature == NATURE_DERIVATIVE &&
        expression->operands[0]->kind == EXPRESSION_CONSTANT)
        tsr_glsl_clear_value(l, result, expression->type->words);
    else if (function->whole)
        function->whole(&call);
    else
        apply_to_components(expression, &call);
    if (call.second_result)
        tsr_glsl_store(l, &place, call.second_result);
}

const tsr_ir_value *tsr_glsl_lower_built_in(struct lowering *l, const struct expression *call)
{
    tsr_ir_value *result = tsr_glsl_new_value(l, call->type->words);

    if (call->built_in->nature == NATURE_EMIT_VERTEX) {
        tsr_glsl_write_outputs(l);
        tsr_ir_emit_vertex(l->b, 0);
    } else if (call->built_in->nature == NATURE_END_PRIMITIVE) {
        tsr_ir_end_primitive(l->b, 0);
    } else {
        apply(l, call, result);
    }
    return result;
}
