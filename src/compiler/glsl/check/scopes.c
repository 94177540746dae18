/* Scopes: what names mean, and which precisions are the default. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

static void set_initial_precisions(struct checker *c)
{
    uint8_t *precisions = c->scope->precisions;
    bool is_fragment = c->unit->stage == TSR_STAGE_FRAGMENT;

    precisions[TYPE_FLOAT] = is_fragment ? PRECISION_NONE : PRECISION_HIGH;
    precisions[TYPE_INT] = is_fragment ? PRECISION_MEDIUM : PRECISION_HIGH;
    precisions[TYPE_ATOMIC_UINT] = PRECISION_HIGH;
    for (unsigned i = TYPE_FIRST_SAMPLER; i < BASIC_TYPE_COUNT; i++) {
        if (tsr_glsl_basic_types[i].feature == FEATURE_ALWAYS)
            precisions[i] = PRECISION_LOW;
    }
}

void tsr_glsl_open_scope(struct checker *c)
{
    struct scope *outer = c->scope;

    c->scope = tsr_session_scratch(c->session, 1, sizeof *c->scope);
    c->scope->outer = outer;
    c->scope->depth = outer ? outer->depth + 1 : GLOBAL_DEPTH;
    if (outer)
        memcpy(c->scope->precisions, outer->precisions, sizeof outer->precisions);
    else
        set_initial_precisions(c);
}

void tsr_glsl_close_scope(struct checker *c)
{
    for (const struct symbol *symbol = c->scope->symbols; symbol; symbol = symbol->next_in_scope)
        symbol->name->meaning = symbol->hidden;
    c->scope = c->scope->outer;
}

struct symbol *tsr_glsl_look_up(struct checker *c, struct name *name, bool is_called)
{
    enum symbol_kind ignored = is_called ? SYMBOL_VARIABLE : SYMBOL_FUNCTION;
    struct symbol *symbol = name->meaning;

    if (!symbol && tsr_glsl_is_built_in_name(name->text))
        return tsr_glsl_declare_built_in(c, name);
    while (symbol && symbol->kind == ignored && c->language->version == 110)
        symbol = symbol->hidden;
    return symbol;
}

struct symbol *tsr_glsl_add_built_in_symbol(struct checker *c, struct name *name,
                                            enum symbol_kind kind)
{
    struct symbol *symbol = tsr_session_scratch(c->session, 1, sizeof *symbol);

    *symbol = (struct symbol){ .kind = kind, .name = name, .hidden = name->meaning };
    name->meaning = symbol;
    return symbol;
}

void tsr_glsl_check_new_name(struct checker *c, const struct name *name)
{
    if (tsr_glsl_is_built_in_name(name->text))
        tsr_session_fail(c->session, "'%s' begins with the reserved prefix 'gl_'", name->text);
}

static struct symbol *add_to_scope(struct checker *c, struct name *name, enum symbol_kind kind,
                                   const struct symbol *old)
{
    struct symbol *symbol;

    if (old && old->depth == c->scope->depth)
        tsr_session_fail(c->session, "'%s' is already declared in this scope", name->text);
    symbol = tsr_glsl_add_built_in_symbol(c, name, kind);
    symbol->depth = c->scope->depth;
    symbol->next_in_scope = c->scope->symbols;
    c->scope->symbols = symbol;
    return symbol;
}

struct symbol *tsr_glsl_add_symbol(struct checker *c, struct name *name, enum symbol_kind kind)
{
    tsr_glsl_check_new_name(c, name);
    return add_to_scope(c, name, kind,
                        kind == SYMBOL_TYPE ? name->meaning
                                            : tsr_glsl_look_up(c, name, kind == SYMBOL_FUNCTION));
}

/* A main() that is turned into a function often gets parameters such as gl_FragCoord. */
struct symbol *tsr_glsl_add_parameter_symbol(struct checker *c, struct name *name)
{
    if (tsr_glsl_is_built_in_name(name->text))
        tsr_session_warn(c->session, "'%s' begins with the reserved prefix 'gl_'", name->text);
    return add_to_scope(c, name, SYMBOL_VARIABLE, name->meaning);
}

struct name *tsr_glsl_member(struct checker *c, const void *owner, const char *name)
{
    return tsr_glsl_intern_pair(c->session, &c->pairs, owner,
                                (uintptr_t)tsr_glsl_intern(c->session, &c->names, name));
}

void tsr_glsl_name_fields(struct checker *c, const struct type *structure)
{
    for (uint32_t i = 0; i < structure->length; i++)
        tsr_glsl_member(c, structure, structure->fields[i].name)->meaning =
            (void *)&structure->fields[i];
}

struct name *tsr_glsl_after_parameter(struct checker *c, const void *before,
                                      const struct type *type)
{
    /* Equal array types have different addresses. */
    for (; type && type->base == BASE_ARRAY; type = type->element)
        before = tsr_glsl_intern_pair(c->session, &c->pairs, before, type->length);
    return tsr_glsl_intern_pair(c->session, &c->pairs, before, (uintptr_t)type);
}

/* The type whose default precision applies, or NULL if precision has no meaning. */
static const struct type *precision_type(const struct type *type)
{
    type = tsr_glsl_without_arrays(type);
    if (tsr_glsl_is_opaque(type))
        return type;
    if (type->base == BASE_FLOAT)
        return BASIC(FLOAT);
    return tsr_glsl_is_integral(type) ? BASIC(INT) : NULL;
}

static void check_counter_precision(struct checker *c, const struct type *type,
                                    enum precision precision)
{
    if (tsr_glsl_is_counter(type) && precision && precision != PRECISION_HIGH && c->language->is_es)
        tsr_session_fail(c->session, "the precision of an atomic counter can only be highp");
}

void tsr_glsl_set_default_precision(struct checker *c, const struct type *type,
                                    enum precision precision)
{
    if (precision_type(type) != type)
        tsr_session_fail(c->session,
                         "only float, int and opaque types have a default precision, not %s",
                         tsr_glsl_type_name(c->session, type));
    check_counter_precision(c, type, precision);
    c->scope->precisions[type - tsr_glsl_basic_types] = precision;
}

void tsr_glsl_check_precision(struct checker *c, const struct declarator *declarator)
{
    check_counter_precision(c, declarator->type, declarator->qualifiers.precision);
    if (declarator->qualifiers.precision && declarator->type == BASIC(VOID))
        tsr_session_warn(c->session, "void cannot have a precision");
    else if (declarator->qualifiers.precision && !precision_type(declarator->type))
        tsr_session_fail(c->session, "%s cannot have a precision",
                         tsr_glsl_type_name(c->session, declarator->type));
}

void tsr_glsl_settle_precision(struct checker *c, struct declarator *declarator)
{
    const struct type *type = precision_type(declarator->type);
    enum precision *precision = &declarator->qualifiers.precision;

    tsr_glsl_check_precision(c, declarator);
    if (!c->language->is_es) {
        *precision = PRECISION_NONE; /* it is allowed only for portability, and means nothing */
    } else if (type && !*precision) {
        *precision = c->scope->precisions[type - tsr_glsl_basic_types];
        if (!*precision)
            tsr_session_fail(c->session, "%s needs a precision here, as it has no default",
                             type->name);
    }
}
