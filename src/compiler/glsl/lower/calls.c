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

/* Mathematics that writes arguments. They are its results after the first, or from the first if it
 * is void. */
static const tsr_ir_value *apply_with_outputs(struct lowering *l,
                                              const struct expression *expression,
                                              struct tsr_argument *arguments)
{
    struct signature *signature = tsr_glsl_scratch(l->session, 1, sizeof *signature);
    struct place *targets =
        tsr_glsl_scratch(l->session, expression->operand_count, sizeof *targets);
    struct tsr_result_operand *results =
        tsr_glsl_scratch(l->session, expression->operand_count + 1, sizeof *results);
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
    arguments = tsr_glsl_scratch(l->session, call->operand_count, sizeof *arguments);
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
