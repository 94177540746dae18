/* Declarations of variables, structures and arrays. */
#include "compiler/glsl/check/checker.h"

struct variable *tsr_glsl_new_variable(struct checker *c, enum storage storage,
                                       const struct declarator *declarator)
{
    struct variable *variable = tsr_session_kept(c->session, 1, sizeof *variable);

    if (storage != STORAGE_BUFFER)
        tsr_glsl_check_value_size(c->session, declarator->type);
    variable->name =
        declarator->name ? tsr_session_keep_text(c->session, declarator->name->text) : "";
    variable->type = declarator->type;
    variable->storage = storage;
    variable->qualifiers = declarator->qualifiers;
    if (storage == STORAGE_LOCAL) {
        variable->id = c->function->local_count++;
    } else if (storage != STORAGE_CONSTANT || tsr_glsl_at_global_scope(c)) {
        variable->id = c->unit->globals.count;
        LIST_APPEND_KEPT(c->session, c->unit->globals, variable);
    }
    return variable;
}

const struct type *tsr_glsl_array_of(struct checker *c, const struct type *element,
                                     const struct expression *size)
{
    if (element->base == BASE_ARRAY)
        tsr_glsl_require(c, FEATURE_ARRAYS_OF_ARRAYS, "an array of arrays");
    if (!size)
        return tsr_glsl_large_array_type(c->session, element, 0);
    if (!tsr_glsl_is_constant_integer(size))
        tsr_session_fail(c->session, "an array's size must be a constant integer");
    if ((int32_t)size->words[0] <= 0)
        tsr_session_fail(c->session, "an array's size must be above 0");
    return tsr_glsl_large_array_type(c->session, element, size->words[0]);
}

void tsr_glsl_check_inner_sizes(struct checker *c, const struct declarator *declarator)
{
    if (declarator->type->base == BASE_ARRAY && tsr_glsl_has_open_size(declarator->type->element))
        tsr_session_fail(c->session, "only the first size of '%s' can be left out",
                         declarator->name->text);
}

void tsr_glsl_resize_variable(struct checker *c, struct variable *variable, const struct type *type)
{
    if (type->base != BASE_ARRAY || !tsr_glsl_same_type(type->element, variable->type->element))
        tsr_session_fail(c->session, "'%s' is redeclared with another type", variable->name);
    if (type->length && type->length < variable->used_length[0])
        tsr_session_fail(c->session, "'%s' is already used with the subscript %u", variable->name,
                         variable->used_length[0] - 1);
    tsr_glsl_check_value_size(c->session, type);
    tsr_glsl_check_built_in_length(c, variable, type->length);
    variable->type = type;
    tsr_glsl_size_per_vertex_array(c, variable);
}

static void check_uniform(struct checker *c, const struct declarator *declarator)
{
    const struct qualifiers *qualifiers = &declarator->qualifiers;

    tsr_glsl_check_image(c, STORAGE_UNIFORM, declarator);
    if (tsr_glsl_without_arrays(declarator->type)->base == BASE_SAMPLER)
        tsr_glsl_check_binding(c, qualifiers, tsr_glsl_element_count(declarator->type),
                               TSR_MAX_COMBINED_SAMPLERS);
    if (!(qualifiers->flags & QUALIFIER_LOCATION))
        return;

    tsr_glsl_require(c, FEATURE_ATTRIBUTE_LOCATION, "a uniform's location");
    if ((uint64_t)qualifiers->location + tsr_glsl_element_count(declarator->type) >
        TSR_MAX_UNIFORM_LOCATIONS)
        tsr_session_fail_limit(c->session, "uniform locations", TSR_MAX_UNIFORM_LOCATIONS);
}

static void check_declarator(struct checker *c, enum storage storage, struct declarator *declarator)
{
    const char *name = declarator->name->text;
    const struct type *type = declarator->type;

    tsr_glsl_check_placement(c, SITE_VARIABLE, storage, declarator);
    if (storage == STORAGE_BUFFER)
        tsr_session_fail(c->session, "the buffer variable '%s' must be in a block", name);
    if ((type->holds & HOLDS_OPAQUE) && storage != STORAGE_UNIFORM)
        tsr_session_fail(c->session,
                         "'%s' holds a sampler, an image or a counter, so it must be a uniform",
                         name);
    if (tsr_glsl_without_arrays(type) == BASIC(VOID))
        tsr_session_fail(c->session, "the variable '%s' cannot be void", name);
    tsr_glsl_check_inner_sizes(c, declarator);
    if (tsr_glsl_is_unsized(type) && c->language->is_es &&
        !tsr_glsl_is_per_vertex(c->unit->stage, storage, &declarator->qualifiers))
        tsr_session_fail(c->session, "the array '%s' needs a size", name);
    tsr_glsl_settle_precision(c, declarator);
    if (storage == STORAGE_INPUT || storage == STORAGE_OUTPUT)
        tsr_glsl_check_interface(c, SITE_VARIABLE, storage, declarator);
    else if (tsr_glsl_is_counter(type))
        tsr_glsl_place_counter(c, declarator);
    else if (storage == STORAGE_UNIFORM)
        check_uniform(c, declarator);
    if (storage == STORAGE_OUTPUT)
        tsr_glsl_complete_qualifiers(c, &declarator->qualifiers, &c->defaults[storage]);
}

void tsr_glsl_declare_type_alone(struct checker *c, const struct declarator *declarator)
{
    tsr_glsl_allow_qualifiers(c, &declarator->qualifiers, ~QUALIFIER_SUBROUTINE, "a type");
    tsr_glsl_check_precision(c, declarator);
    if (declarator->qualifiers.flags & QUALIFIER_BUFFER)
        tsr_session_fail(c->session, "only a block can be declared with 'buffer'");
    if (tsr_glsl_is_opaque(declarator->type))
        tsr_glsl_check_placement(c, SITE_VARIABLE, tsr_glsl_storage_of(c, &declarator->qualifiers),
                                 declarator);
    if (declarator->type == BASIC(ATOMIC_UINT) &&
        (declarator->qualifiers.flags & QUALIFIER_UNIFORM))
        tsr_glsl_set_counter_offset(c, &declarator->qualifiers);
}

/* Gives an array the size of its initializer, and the initializer the variable's type. */
static struct expression *check_initializer(struct checker *c, enum storage storage,
                                            struct declarator *declarator,
                                            struct expression *initializer)
{
    const struct type *type = declarator->type;

    if (storage == STORAGE_INPUT || storage == STORAGE_OUTPUT || storage == STORAGE_SHARED ||
        (type->holds & HOLDS_OPAQUE))
        tsr_session_fail(c->session, "'%s' cannot have an initializer", declarator->name->text);
    if (storage == STORAGE_UNIFORM)
        tsr_glsl_require(c, FEATURE_DESKTOP_120, "initialising a uniform");
    if (type->base == BASE_ARRAY)
        tsr_glsl_require(c, FEATURE_120, "initialising an array");
    if (tsr_glsl_completes_type(initializer->type, type))
        declarator->type = initializer->type;
    initializer = tsr_glsl_as_type(c, initializer, declarator->type, "the initializer");
    if (initializer->kind != EXPRESSION_CONSTANT && storage != STORAGE_LOCAL &&
        (storage != STORAGE_GLOBAL || c->language->is_es))
        tsr_session_fail(c->session, "the initializer of '%s' must be a constant expression",
                         declarator->name->text);
    return initializer;
}

static enum storage storage_of_variable(struct checker *c, const struct declarator *declarator,
                                        const struct expression *initializer)
{
    enum storage storage = tsr_glsl_storage_of(c, &declarator->qualifiers);

    if (storage != STORAGE_CONSTANT)
        return storage;
    if (!initializer)
        tsr_session_fail(c->session, "the constant '%s' needs an initializer",
                         declarator->name->text);
    /* Such a variable is merely read-only. */
    if (initializer->kind != EXPRESSION_CONSTANT && !tsr_glsl_at_global_scope(c) &&
        tsr_glsl_has(c, FEATURE_420PACK))
        return STORAGE_LOCAL;
    return storage;
}

/* The variable that this declaration only adds to, if it does not make a new one. */
static struct variable *redeclare(struct checker *c, const struct declarator *declarator)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, declarator->name, false);
    struct variable *variable = symbol && symbol->kind == SYMBOL_VARIABLE ? symbol->variable : NULL;

    if (variable && variable->built_in)
        return tsr_glsl_redeclare_built_in(c, variable, declarator);
    if (!variable || symbol->depth != c->scope->depth || !tsr_glsl_is_unsized(variable->type) ||
        variable->block)
        return NULL;
    if (tsr_glsl_storage_of(c, &declarator->qualifiers) != variable->storage)
        tsr_session_fail(c->session, "'%s' is redeclared with other storage", variable->name);
    tsr_glsl_resize_variable(c, variable, declarator->type);
    return variable;
}

static struct statement *initialise(struct checker *c, struct variable *variable,
                                    struct expression *initializer)
{
    struct statement *statement;

    variable->has_initializer = initializer != NULL;
    if (variable->storage == STORAGE_LOCAL) {
        statement = tsr_glsl_new_statement(c, STATEMENT_DECLARE, initializer);
        statement->variable = variable;
        return statement;
    }
    if (!initializer)
        return NULL;
    if (initializer->kind == EXPRESSION_CONSTANT) {
        variable->initial = initializer->words;
        return NULL;
    }
    return tsr_glsl_new_statement(
        c, STATEMENT_EXPRESSION,
        tsr_glsl_assign(c, OPERATOR_NONE, tsr_glsl_variable_expression(c, variable), initializer));
}

struct statement *tsr_glsl_declare_variable(struct checker *c, struct declarator *declarator,
                                            struct expression *initializer)
{
    struct variable *variable;
    enum storage storage;

    c->session->at = declarator->at;
    storage = storage_of_variable(c, declarator, initializer);
    if (initializer)
        initializer = check_initializer(c, storage, declarator, initializer);
    variable = redeclare(c, declarator);
    if (!variable) {
        check_declarator(c, storage, declarator);
        variable = tsr_glsl_new_variable(c, storage, declarator);
        tsr_glsl_add_symbol(c, declarator->name, SYMBOL_VARIABLE)->variable = variable;
        tsr_glsl_size_per_vertex_array(c, variable);
    } else if (!initializer) {
        return NULL;
    }
    return initialise(c, variable, initializer);
}

/* Structures */

void tsr_glsl_check_member_names(struct checker *c, const struct declarator_list *members)
{
    for (size_t i = 0; i < members->count; i++) {
        const struct declarator *member = &members->items[i];
        struct name *seen = tsr_glsl_member(c, members->items, member->name->text);

        c->session->at = member->at;
        if (seen->meaning)
            tsr_session_fail(c->session, "there are two members named '%s'", member->name->text);
        seen->meaning = member->name;
        if (tsr_glsl_without_arrays(member->type) == BASIC(VOID))
            tsr_session_fail(c->session, "the member '%s' cannot be void", member->name->text);
    }
}

/* Engines that paste a header in twice depend on drivers that allow this. */
static bool repeats_struct(struct checker *c, const struct name *name, const struct type *type)
{
    const struct symbol *old = name->meaning;

    return old && old->kind == SYMBOL_TYPE && old->depth == c->scope->depth &&
           tsr_glsl_has(c, FEATURE_DESKTOP_130) &&
           tsr_glsl_matching_type(c->session, old->type, type);
}

const struct type *tsr_glsl_declare_struct(struct checker *c, struct name *name,
                                           struct declarator_list *members)
{
    struct field *fields = tsr_session_scratch(c->session, members->count, sizeof *fields);
    const struct type *type;

    tsr_glsl_check_member_names(c, members);
    for (size_t i = 0; i < members->count; i++) {
        struct declarator *member = &members->items[i];

        c->session->at = member->at;
        tsr_glsl_check_new_name(c, member->name);
        tsr_glsl_check_placement(c, SITE_FIELD, STORAGE_LOCAL, member);
        tsr_glsl_settle_precision(c, member);
        if (tsr_glsl_is_counter(member->type))
            tsr_session_fail(c->session, "a structure cannot hold atomic counters");
        if (tsr_glsl_has_open_size(member->type))
            tsr_session_fail(c->session, "the member '%s' needs a size", member->name->text);
        fields[i] = (struct field){ .name = tsr_session_keep_text(c->session, member->name->text),
                                    .type = member->type,
                                    .precision = member->qualifiers.precision };
    }
    type = tsr_glsl_struct_type(c->session,
                                name ? tsr_session_keep_text(c->session, name->text) : NULL, fields,
                                members->count);
    if (name && repeats_struct(c, name, type)) {
        tsr_session_warn(c->session, "the structure '%s' is defined twice", name->text);
        return tsr_glsl_look_up(c, name, false)->type;
    }
    tsr_glsl_name_fields(c, type);
    if (name)
        tsr_glsl_add_symbol(c, name, SYMBOL_TYPE)->type = type;
    return type;
}
