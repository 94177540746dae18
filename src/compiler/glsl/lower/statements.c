/* Lowers statements to the IR's structured control flow. */
#include "compiler/glsl/lower/lowering.h"

enum {
    MOST_WORDS_IN_VALUES = 64, /* of a variable that is indexed, before it is worth an IR array */
    MOST_NESTED_ELSES = 8,
};

static bool can_stand_in(const struct place *source, const struct variable *variable)
{
    return !variable->writes && (source->kind == PLACE_CONSTANT || source->kind == PLACE_BUFFER);
}

/* An array whose size is left open is as long as its subscripts need. */
static const struct type *settled_type(struct lowering *l, const struct variable *variable)
{
    if (!tsr_glsl_is_unsized(variable->type))
        return variable->type;
    return tsr_glsl_array_type(l->session, variable->type->element,
                               TSR_MAX(variable->used_length[0], 1));
}

/*
 * No function calls itself, so all calls can share the storage of a large local array. A parameter
 * cannot, since a later argument may call the same function.
 */
static struct place local_storage(struct lowering *l, const struct variable *variable,
                                  const struct type *type)
{
    enum { MOST_WORDS_PER_CALL = 64 };
    struct name *known;

    if (!variable->is_indexed || type->words <= MOST_WORDS_PER_CALL ||
        (variable->qualifiers.flags & QUALIFIERS_DIRECTION))
        return tsr_glsl_new_storage(l, type, variable->is_indexed);
    known = tsr_glsl_intern_pair(l->session, &l->large_locals, variable, 0);
    if (!known->meaning) {
        struct place *place = known->meaning = tsr_session_scratch(l->session, 1, sizeof *place);

        *place = tsr_glsl_new_storage(l, type, true);
    }
    return *(const struct place *)known->meaning;
}

/* A variable that is never assigned to needs no storage: it is a name for its first value. */
void tsr_glsl_bind_local(struct lowering *l, const struct variable *variable,
                         const struct place *source, struct place *local)
{
    const struct type *type = settled_type(l, variable);
    const tsr_ir_value *values = NULL;

    if (source && can_stand_in(source, variable)) {
        *local = *source;
        return;
    }
    if (source)
        values = tsr_glsl_load(l, source);
    if (source && !variable->writes &&
        (!variable->is_indexed || type->words <= MOST_WORDS_IN_VALUES)) {
        *local = tsr_glsl_place_of_value(type, values);
        return;
    }
    *local = local_storage(l, variable, type);
    /* The value is undefined. Setting it shows the passes that no earlier iteration matters. */
    if (!source && !variable->is_indexed)
        values = tsr_glsl_clear_value(l, tsr_glsl_new_value(l, type->words), type->words);
    if (values)
        tsr_glsl_store(l, local, values);
}

static void lower_declaration(struct lowering *l, const struct statement *declaration)
{
    struct place source;

    if (declaration->expression)
        tsr_glsl_lower_place(l, declaration->expression, &source);
    tsr_glsl_bind_local(l, declaration->variable, declaration->expression ? &source : NULL,
                        &l->frame->locals[declaration->variable->id]);
}

static tsr_ir_value always(struct lowering *l)
{
    return tsr_ir_bits(l->b, ~0u);
}

/* Does nothing and returns false unless the statement is a bare jump. */
static bool lower_jump_if(struct lowering *l, const struct statement *jump, tsr_ir_value condition)
{
    while (jump && jump->kind == STATEMENT_GROUP && jump->body && !jump->body->next)
        jump = jump->body;
    if (!jump)
        return false;
    if (jump->kind == STATEMENT_BREAK)
        tsr_ir_leave_if(l->b, l->frame->break_label, condition);
    else if (jump->kind == STATEMENT_CONTINUE)
        tsr_ir_leave_if(l->b, l->frame->continue_label, condition);
    else if (jump->kind == STATEMENT_DISCARD)
        tsr_ir_discard_if(l->b, condition);
    else
        return false;
    return true;
}

static bool is_if(const struct statement *statement)
{
    return statement && statement->kind == STATEMENT_IF;
}

/* A long chain of "else if" would nest too deeply, so each branch leaves a block instead. */
static void lower_long_chain(struct lowering *l, const struct statement *clause)
{
    tsr_ir_label done = tsr_ir_block(l->b);

    for (; is_if(clause); clause = clause->otherwise) {
        tsr_ir_value condition = *tsr_glsl_lower_value(l, clause->expression);
        uint32_t is_true;

        if (tsr_ir_is_constant(l->b, condition, &is_true) && !is_true)
            continue;
        tsr_ir_if(l->b, condition);
        tsr_glsl_lower_statements(l, clause->body);
        tsr_ir_leave_if(l->b, done, always(l));
        tsr_ir_end(l->b);
    }
    tsr_glsl_lower_statements(l, clause);
    tsr_ir_end(l->b);
}

static void lower_if(struct lowering *l, const struct statement *statement)
{
    unsigned elses = 0;
    uint32_t is_true;
    tsr_ir_value condition;

    for (const struct statement *clause = statement->otherwise; is_if(clause);
         clause = clause->otherwise) {
        if (++elses > MOST_NESTED_ELSES) {
            lower_long_chain(l, statement);
            return;
        }
    }
    condition = *tsr_glsl_lower_value(l, statement->expression);
    if (tsr_ir_is_constant(l->b, condition, &is_true)) {
        tsr_glsl_lower_statements(l, is_true ? statement->body : statement->otherwise);
    } else if (statement->otherwise || !lower_jump_if(l, statement->body, condition)) {
        tsr_ir_if(l->b, condition);
        tsr_glsl_lower_statements(l, statement->body);
        if (statement->otherwise)
            tsr_ir_else(l->b);
        tsr_glsl_lower_statements(l, statement->otherwise);
        tsr_ir_end(l->b);
    }
}

static void lower_loop_test(struct lowering *l, const struct statement *loop)
{
    if (loop->expression)
        tsr_ir_leave_if(l->b, l->frame->break_label,
                        tsr_ir_op1(l->b, TSR_IR_NOT, *tsr_glsl_lower_value(l, loop->expression)));
}

static void lower_loop(struct lowering *l, const struct statement *loop)
{
    struct frame *frame = l->frame;
    tsr_ir_label outer_break = frame->break_label, outer_continue = frame->continue_label;

    tsr_glsl_lower_statements(l, loop->start);
    frame->break_label = tsr_ir_loop(l->b);
    if (!loop->tests_last)
        lower_loop_test(l, loop);
    if (loop->has_continue)
        frame->continue_label = tsr_ir_block(l->b);
    tsr_glsl_lower_statements(l, loop->body);
    if (loop->has_continue)
        tsr_ir_end(l->b);
    if (loop->step)
        tsr_glsl_lower_value(l, loop->step);
    if (loop->tests_last)
        lower_loop_test(l, loop);
    tsr_ir_end(l->b);
    frame->break_label = outer_break;
    frame->continue_label = outer_continue;
}

static tsr_ir_value matches(struct lowering *l, tsr_ir_value selector,
                            const struct statement *label)
{
    return tsr_ir_op2(l->b, TSR_IR_IEQ, selector, *tsr_glsl_lower_value(l, label->expression));
}

static tsr_ir_value matches_none(struct lowering *l, tsr_ir_value selector,
                                 const struct statement *body)
{
    tsr_ir_value any = tsr_ir_bits(l->b, 0);

    for (; body; body = body->next) {
        if (body->expression)
            any = tsr_ir_op2(l->b, TSR_IR_OR, any, matches(l, selector, body));
    }
    return tsr_ir_op1(l->b, TSR_IR_NOT, any);
}

/* Each run of statements is entered if a label above it matches, and no break has left. */
static void lower_switch(struct lowering *l, const struct statement *statement)
{
    tsr_ir_label outer_break = l->frame->break_label;
    tsr_ir_value selector = *tsr_glsl_lower_value(l, statement->expression),
                 entered = tsr_ir_bits(l->b, 0);

    l->frame->break_label = tsr_ir_block(l->b);
    for (const struct statement *label = statement->body; label; label = label->next) {
        tsr_ir_value match = label->expression ? matches(l, selector, label)
                                               : matches_none(l, selector, statement->body);

        entered = tsr_ir_op2(l->b, TSR_IR_OR, entered, match);
        if (label->body) {
            tsr_ir_if(l->b, entered);
            tsr_glsl_lower_statements(l, label->body);
            tsr_ir_end(l->b);
        }
    }
    tsr_ir_end(l->b);
    l->frame->break_label = outer_break;
}

static void lower_return(struct lowering *l, const struct statement *statement)
{
    struct frame *frame = l->frame;
    const tsr_ir_value *value =
        statement->expression ? tsr_glsl_lower_value(l, statement->expression) : NULL;

    if (!frame->has_exit) {
        if (value)
            frame->result = tsr_glsl_place_of_value(frame->result.type, value);
        return;
    }
    if (value)
        tsr_glsl_store(l, &frame->result, value);
    tsr_ir_leave_if(l->b, frame->exit, always(l));
}

static void lower_statement(struct lowering *l, const struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_EXPRESSION:
        tsr_glsl_lower_value(l, statement->expression);
        break;
    case STATEMENT_DECLARE:
        lower_declaration(l, statement);
        break;
    case STATEMENT_GROUP:
        tsr_glsl_lower_statements(l, statement->body);
        break;
    case STATEMENT_IF:
        lower_if(l, statement);
        break;
    case STATEMENT_LOOP:
        lower_loop(l, statement);
        break;
    case STATEMENT_SWITCH:
        lower_switch(l, statement);
        break;
    case STATEMENT_RETURN:
        lower_return(l, statement);
        break;
    default:
        lower_jump_if(l, statement, always(l));
    }
}

void tsr_glsl_lower_statements(struct lowering *l, const struct statement *first)
{
    for (const struct statement *statement = first; statement; statement = statement->next) {
        tsr_glsl_enter_node(l);
        lower_statement(l, statement);
        tsr_glsl_leave_node(l);
    }
}
