/* The rules for atomic counters, buffer variables and shared variables. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/functions.h"

/* Atomic counters */

static void check_counter_layout(struct checker *c, const struct qualifiers *qualifiers)
{
    if (!(qualifiers->flags & QUALIFIER_BINDING) && !tsr_glsl_has(c, FEATURE_COUNTER_DEFAULTS))
        tsr_session_fail(c->session, "an atomic counter needs a binding");
    tsr_glsl_check_binding(c, qualifiers, 1, TSR_MAX_COUNTER_BUFFERS);
    tsr_glsl_allow_qualifiers(c, qualifiers, ~QUALIFIER_LOCATION, "an atomic counter");
    if (qualifiers->offset % 4)
        tsr_session_fail(c->session, "the offset of an atomic counter must be a multiple of 4");
}

uint32_t tsr_glsl_set_counter_offset(struct checker *c, const struct qualifiers *qualifiers)
{
    uint32_t binding =
        qualifiers->flags & QUALIFIER_BINDING ? qualifiers->binding : c->default_counter_binding;

    check_counter_layout(c, qualifiers);
    if (qualifiers->flags & QUALIFIER_OFFSET)
        c->next_counter_offsets[binding] = qualifiers->offset;
    return binding;
}

void tsr_glsl_place_counter(struct checker *c, struct declarator *declarator)
{
    struct qualifiers *qualifiers = &declarator->qualifiers;
    uint32_t *next;

    tsr_glsl_set_qualifier(qualifiers, QUALIFIER_BINDING,
                           tsr_glsl_set_counter_offset(c, qualifiers));
    if (tsr_glsl_is_unsized(declarator->type))
        tsr_session_fail(c->session, "an array of atomic counters needs a size");
    next = &c->next_counter_offsets[qualifiers->binding];
    tsr_glsl_set_qualifier(qualifiers, QUALIFIER_OFFSET, *next);
    *next = tsr_glsl_claim_counters(c->session, &c->counters, declarator->name->text,
                                    declarator->type, qualifiers);
}

/* Buffer variables and shared variables */

void tsr_glsl_check_readable(struct checker *c, const struct expression *expression)
{
    const struct variable *variable = tsr_glsl_root_variable(expression);

    if (variable && variable->storage == STORAGE_BUFFER &&
        (variable->qualifiers.flags & QUALIFIER_WRITEONLY))
        tsr_session_fail(c->session, "'%s' is write-only", variable->name);
}

struct expression *tsr_glsl_late_length(struct checker *c, struct expression *array)
{
    static const struct built_in_function length = { .name = "length",
                                                     .intrinsic = INTRINSIC_ARRAY_LENGTH };
    /* Like a call's arguments, the operand need not be readable. */
    struct expression *call = tsr_glsl_new_expression(c, EXPRESSION_CALL, BASIC(INT), &array, 1);

    call->kind = EXPRESSION_BUILT_IN;
    call->built_in = &length;
    /* Or the linker would end the array at its highest subscript, and length() would show that. */
    if (array->variable->storage == STORAGE_UNIFORM)
        array->variable->is_indexed = true;
    return call;
}

struct expression *tsr_glsl_check_atomic(struct checker *c, struct expression *call)
{
    enum storage storage = tsr_glsl_root_variable(call->operands[0])->storage;

    if (storage != STORAGE_BUFFER && storage != STORAGE_SHARED)
        tsr_session_fail(c->session, "%s needs a buffer variable or a shared variable",
                         call->built_in->name);
    return call;
}
