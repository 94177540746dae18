/* Lowers expressions, from left to right. */
#include "compiler/glsl/lower/lowering.h"

#include <string.h>

#include "compiler/session/limits.h"

void tsr_glsl_enter_node(struct lowering *l)
{
    if (++l->nesting > LIMIT_INLINED_NESTING)
        tsr_session_fail_limit(l->session, "nesting after inlining", LIMIT_INLINED_NESTING);
    if (++l->nodes > LIMIT_INLINED_NODES)
        tsr_session_fail_limit(l->session, "expressions and statements after inlining",
                               LIMIT_INLINED_NODES);
    tsr_session_check_builder(l->session, l->b);
}

/* A subscript that is out of range picks a block that exists. */
static void choose_buffer(struct lowering *l, const struct expression *member,
                          const uint8_t *buffers, struct place *place)
{
    const struct type *dimensions = member->variable->block->dimensions;
    uint32_t count = tsr_glsl_element_count(dimensions), constant;
    tsr_ir_value index = tsr_ir_bits(l->b, 0);
    struct buffer_choice *choice;

    for (uint32_t i = 0; i < member->operand_count; i++, dimensions = dimensions->element) {
        index = tsr_ir_op2(l->b, TSR_IR_IMUL, index, tsr_ir_bits(l->b, dimensions->length));
        index = tsr_ir_op2(l->b, TSR_IR_IADD, index, *tsr_glsl_lower_value(l, member->operands[i]));
    }
    index = tsr_ir_op2(l->b, TSR_IR_UMIN, index, tsr_ir_bits(l->b, count - 1));
    if (tsr_ir_is_constant(l->b, index, &constant)) {
        place->buffer = buffers[constant];
        return;
    }
    place->choice = choice = tsr_session_scratch(l->session, 1, sizeof *choice);
    *choice = (struct buffer_choice){ buffers, count, index };
}

static void find_variable(struct lowering *l, const struct expression *expression,
                          struct place *place)
{
    const struct variable *variable = expression->variable;
    const struct global *global;

    if (variable->storage == STORAGE_LOCAL) {
        *place = l->frame->locals[variable->id];
        return;
    }
    global = l->frame->unit->globals[variable->id];
    *place = *global->place;
    if (global->buffers)
        choose_buffer(l, expression, global->buffers, place);
}

void tsr_glsl_lower_place(struct lowering *l, const struct expression *expression,
                          struct place *place)
{
    tsr_glsl_enter_node(l);
    if (tsr_glsl_is_selection(expression))
        tsr_glsl_lower_place(l, expression->operands[0], place);
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        *place = (struct place){ .kind = PLACE_CONSTANT,
                                 .type = expression->type,
                                 .words = expression->words };
        break;
    case EXPRESSION_VARIABLE:
        find_variable(l, expression, place);
        break;
    case EXPRESSION_INDEX:
        tsr_glsl_select_part(l, place, expression,
                             *tsr_glsl_lower_value(l, expression->operands[1]));
        break;
    case EXPRESSION_FIELD:
    case EXPRESSION_SWIZZLE:
        tsr_glsl_select_part(l, place, expression, TSR_IR_NONE);
        break;
    default:
        *place = tsr_glsl_place_of_value(expression->type, tsr_glsl_lower_value(l, expression));
    }
    tsr_glsl_leave_node(l);
}

static const tsr_ir_value *lower_short_circuit(struct lowering *l, enum operator_kind op,
                                               const tsr_ir_value *left,
                                               const struct expression *right)
{
    struct place result = tsr_glsl_new_storage(l, BASIC(BOOL), false);

    tsr_glsl_store(l, &result, left);
    tsr_ir_if(l->b, op == OPERATOR_AND ? *left : tsr_ir_op1(l->b, TSR_IR_NOT, *left));
    tsr_glsl_store(l, &result, tsr_glsl_lower_value(l, right));
    tsr_ir_end(l->b);
    return tsr_glsl_load(l, &result);
}

/* A long sum is as deep as it is long, so its left side is walked without recursion. */
static const tsr_ir_value *lower_chain(struct lowering *l, const struct expression *last)
{
    LIST_OF(const struct expression *) links = { 0 };
    const struct expression *first = last;
    const tsr_ir_value *value;

    for (; first->kind == EXPRESSION_BINARY; first = first->operands[0])
        LIST_APPEND(l->session, links, first);
    value = tsr_glsl_lower_value(l, first);
    while (links.count) {
        const struct expression *link = links.items[--links.count], *right = link->operands[1];

        if ((link->op == OPERATOR_AND || link->op == OPERATOR_OR) && right->needs_guard)
            value = lower_short_circuit(l, link->op, value, right);
        else
            value = tsr_glsl_lower_binary(l, link->op, link->type, link->operands[0]->type, value,
                                          right->type, tsr_glsl_lower_value(l, right));
    }
    return value;
}

static const tsr_ir_value *lower_guarded_choice(struct lowering *l, const struct expression *choice,
                                                tsr_ir_value condition)
{
    struct place result = tsr_glsl_new_storage(l, choice->type, false);

    tsr_ir_if(l->b, condition);
    tsr_glsl_store(l, &result, tsr_glsl_lower_value(l, choice->operands[1]));
    tsr_ir_else(l->b);
    tsr_glsl_store(l, &result, tsr_glsl_lower_value(l, choice->operands[2]));
    tsr_ir_end(l->b);
    return tsr_glsl_load(l, &result);
}

static const tsr_ir_value *lower_choice(struct lowering *l, const struct expression *choice)
{
    tsr_ir_value condition = *tsr_glsl_lower_value(l, choice->operands[0]), *result;
    const tsr_ir_value *if_true, *if_false;
    uint32_t is_true;

    if (tsr_ir_is_constant(l->b, condition, &is_true))
        return tsr_glsl_lower_value(l, choice->operands[is_true ? 1 : 2]);
    if (choice->operands[1]->needs_guard || choice->operands[2]->needs_guard)
        return lower_guarded_choice(l, choice, condition);
    if_true = tsr_glsl_lower_value(l, choice->operands[1]);
    if_false = tsr_glsl_lower_value(l, choice->operands[2]);
    result = tsr_glsl_new_value(l, choice->type->words);
    for (uint32_t i = 0; i < choice->type->words; i++)
        result[i] = tsr_ir_select(l->b, condition, if_true[i], if_false[i]);
    return result;
}

static const tsr_ir_value *lower_assignment(struct lowering *l, const struct expression *assignment)
{
    const struct expression *source = assignment->operands[1];
    const struct type *type = assignment->type;
    const tsr_ir_value *value, *old = NULL;
    struct place target;

    tsr_glsl_lower_place(l, assignment->operands[0], &target);
    value = tsr_glsl_lower_value(l, source);
    if (assignment->op != OPERATOR_NONE) {
        old = tsr_glsl_load(l, &target);
        value = tsr_glsl_lower_binary(l, assignment->op, type, type, old, source->type, value);
    }
    tsr_glsl_store(l, &target, value);
    return assignment->kind == EXPRESSION_POSTFIX ? old : value;
}

/* A scalar goes on the diagonal. What a smaller matrix leaves out comes from the identity. */
static void fill_matrix(struct lowering *l, struct tsr_result_operand matrix,
                        const struct expression *source)
{
    const struct tsr_data_type *from = source->type->shape;
    const tsr_ir_value *words = tsr_glsl_lower_value(l, source);
    struct tsr_result_operand given = { matrix.type,
                                        tsr_glsl_new_value(l, source->type->components) };
    unsigned rows = matrix.type->rows;

    tsr_glsl_convert_components(l, source->type, words, given, source->type->components);
    for (unsigned i = 0; i < tsr_component_count(matrix.type); i++) {
        unsigned column = i / rows, row = i % rows;

        if (column < from->columns && row < from->rows)
            matrix.values[i] = given.values[column * from->rows + row];
        else if (column == row && tsr_glsl_is_scalar(source->type))
            matrix.values[i] = given.values[0];
        else
            matrix.values[i] = tsr_convert_scalar(l->b, tsr_ir_float(l->b, column == row),
                                                  TSR_SCALAR_FLOAT, matrix.type->scalar);
    }
}

static void fill_components(struct lowering *l, struct tsr_result_operand result,
                            const struct expression *constructor)
{
    uint32_t filled = 0, wanted = constructor->type->components;

    for (uint32_t i = 0; i < constructor->operand_count; i++) {
        const struct expression *operand = constructor->operands[i];
        uint32_t count = TSR_MIN(operand->type->components, wanted - filled);

        tsr_glsl_convert_components(
            l, operand->type, tsr_glsl_lower_value(l, operand),
            (struct tsr_result_operand){ result.type, result.values + filled }, count);
        filled += count;
    }
    while (filled < wanted) /* a lone scalar fills a vector */
        result.values[filled++] = result.values[0];
}

static const tsr_ir_value *lower_aggregate(struct lowering *l, const struct expression *constructor)
{
    tsr_ir_value *result = tsr_glsl_new_value(l, constructor->type->words), *next = result;

    for (uint32_t i = 0; i < constructor->operand_count; i++) {
        const struct expression *part = constructor->operands[i];

        memcpy(next, tsr_glsl_lower_value(l, part), part->type->words * sizeof *next);
        next += part->type->words;
    }
    return result;
}

static const tsr_ir_value *lower_constructor(struct lowering *l,
                                             const struct expression *constructor)
{
    const struct type *type = constructor->type, *first = constructor->operands[0]->type;
    struct tsr_result_operand result;

    if (!tsr_glsl_is_plain(type))
        return lower_aggregate(l, constructor);
    result = tsr_glsl_new_result(l, type);
    if (tsr_glsl_is_matrix(type) && constructor->operand_count == 1 &&
        (tsr_glsl_is_matrix(first) || tsr_glsl_is_scalar(first)))
        fill_matrix(l, result, constructor->operands[0]);
    else
        fill_components(l, result, constructor);
    return tsr_glsl_words_of(l, result);
}

/* A call in a branch that is never taken may lack its definition. */
static const tsr_ir_value *lower_call(struct lowering *l, const struct expression *call)
{
    const struct linked_function *callee = l->frame->unit->functions[call->function->id];

    if (call->function->is_subroutine_type)
        return tsr_glsl_lower_subroutine_call(l, call);
    if (!callee->definition)
        tsr_session_fail(l->session, "the function '%s' is called, but never defined",
                         call->function->name);
    return tsr_glsl_inline(l, callee, call->operands);
}

static const tsr_ir_value *lower_operation(struct lowering *l, const struct expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_UNARY:
        return tsr_glsl_lower_unary(l, expression->op, expression->type,
                                    tsr_glsl_lower_value(l, expression->operands[0]));
    case EXPRESSION_BINARY:
        return lower_chain(l, expression);
    case EXPRESSION_CONDITIONAL:
        return lower_choice(l, expression);
    case EXPRESSION_CONSTRUCT:
        return lower_constructor(l, expression);
    case EXPRESSION_CALL:
        return lower_call(l, expression);
    case EXPRESSION_BUILT_IN:
        return tsr_glsl_lower_built_in(l, expression);
    case EXPRESSION_TEXTURE:
        return tsr_glsl_lower_texture(l, expression);
    default:
        return lower_assignment(l, expression);
    }
}

const tsr_ir_value *tsr_glsl_lower_value(struct lowering *l, const struct expression *expression)
{
    struct place place;
    const tsr_ir_value *value;

    if (expression->kind == EXPRESSION_CONSTANT || expression->kind == EXPRESSION_VARIABLE ||
        tsr_glsl_is_selection(expression)) {
        tsr_glsl_lower_place(l, expression, &place);
        return tsr_glsl_load(l, &place);
    }
    tsr_glsl_enter_node(l);
    value = lower_operation(l, expression);
    tsr_glsl_leave_node(l);
    return value;
}

const uint32_t *tsr_glsl_evaluate(struct session *session, struct tsr_ir_builder *b,
                                  const struct expression *expression)
{
    struct lowering lowering = { .session = session, .b = b };
    const tsr_ir_value *values = tsr_glsl_lower_value(&lowering, expression);
    uint32_t *words = tsr_session_kept(session, expression->type->words, sizeof *words);

    tsr_session_check_builder(session, b);
    for (uint32_t i = 0; i < expression->type->words; i++)
        tsr_ir_is_constant(b, values[i], &words[i]);
    return words;
}
