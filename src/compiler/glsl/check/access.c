/* Expressions that name a variable or pick a part of a value. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

#include "compiler/session/limits.h"

struct expression *tsr_glsl_variable_expression(struct checker *c, struct variable *variable)
{
    struct expression *expression =
        tsr_glsl_new_expression(c, EXPRESSION_VARIABLE, variable->type, NULL, 0);

    variable->is_used = true;
    if (variable->storage == STORAGE_CONSTANT) {
        expression->kind = EXPRESSION_CONSTANT;
        expression->words = variable->initial;
        return expression;
    }
    expression->variable = variable;
    if (variable->storage != STORAGE_LOCAL && variable->last_user != c->function) {
        variable->last_user = c->function;
        LIST_APPEND_KEPT(c->session, c->function->globals, variable);
    }
    return expression;
}

static struct expression *block_expression(struct checker *c, struct block *block)
{
    struct expression *expression =
        tsr_glsl_new_expression(c, EXPRESSION_BLOCK, block->dimensions, NULL, 0);

    expression->block = block;
    return expression;
}

struct expression *tsr_glsl_name_expression(struct checker *c, struct name *name)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, name, false);

    if (!symbol)
        tsr_session_fail(c->session, "'%s' is not declared", name->text);
    if (symbol->kind == SYMBOL_INSTANCE)
        return block_expression(c, symbol->block);
    if (symbol->kind != SYMBOL_VARIABLE)
        tsr_session_fail(c->session, "'%s' is not a variable", name->text);
    return tsr_glsl_variable_expression(c, symbol->variable);
}

void tsr_glsl_use_as_value(struct checker *c, const struct expression *expression)
{
    if (expression->kind == EXPRESSION_BLOCK)
        tsr_session_fail(c->session, "the block '%s' can be used only through its members",
                         expression->block->name);
    if (tsr_glsl_is_unsized(expression->type))
        tsr_session_fail(c->session, "an array without a size can be used only with a subscript");
    tsr_glsl_check_value_size(c->session, expression->type);
    if (expression->kind == EXPRESSION_VARIABLE && expression->type->base == BASE_ARRAY)
        expression->variable->used_length[0] = expression->type->length;
}

static bool is_block_array(const struct expression *expression)
{
    return expression->kind == EXPRESSION_BLOCK && expression->type->base == BASE_ARRAY;
}

static bool is_run_time_array(const struct expression *expression)
{
    return expression->kind == EXPRESSION_VARIABLE &&
           tsr_glsl_is_run_time_array(expression->variable);
}

/* Subscripts */

/* `length` is 0 where the size is open. */
static void check_range(struct checker *c, const struct expression *index, uint32_t length)
{
    if ((int32_t)index->words[0] < 0 ||
        index->words[0] >= (length ? length : LIMIT_TYPE_COMPONENTS))
        tsr_session_fail(c->session, "the subscript %d is out of range", (int32_t)index->words[0]);
}

static void note_constant_subscript(struct checker *c, const struct expression *base,
                                    const struct expression *index)
{
    struct variable *variable;
    uint32_t *used;

    check_range(c, index, is_run_time_array(base) ? INT32_MAX : tsr_glsl_index_count(base->type));
    /* Only a variable, or a member in an array of blocks, can lack a size. */
    if (!tsr_glsl_is_unsized(base->type) &&
        (base->kind != EXPRESSION_VARIABLE || base->type->base != BASE_ARRAY))
        return;
    variable = tsr_glsl_root_variable(base);
    used = &variable->used_length[base->kind == EXPRESSION_INDEX];
    *used = TSR_MAX(*used, index->words[0] + 1);
    if (base->kind == EXPRESSION_INDEX || !variable->block || !variable->block->is_array)
        tsr_glsl_check_built_in_length(c, variable, *used);
}

static bool is_output_over_vertices(const struct checker *c, const struct variable *variable)
{
    return variable->storage == STORAGE_OUTPUT &&
           tsr_glsl_is_per_vertex(c->unit->stage, STORAGE_OUTPUT, &variable->qualifiers);
}

/* The size of a patch may be declared further down, or in another unit. */
static bool gets_size_later(const struct checker *c, const struct expression *array)
{
    return array->kind == EXPRESSION_VARIABLE && is_output_over_vertices(c, array->variable);
}

static void note_moving_subscript(struct checker *c, const struct expression *base)
{
    struct variable *variable = tsr_glsl_root_variable(base);
    bool is_array = base->type->base == BASE_ARRAY;

    if (tsr_glsl_is_unsized(base->type) && !gets_size_later(c, base) && !is_run_time_array(base))
        tsr_session_fail(c->session, "an array without a size needs a constant subscript");
    if (is_array && tsr_glsl_without_arrays(base->type)->base == BASE_SAMPLER &&
        tsr_glsl_has(c, FEATURE_130))
        tsr_glsl_require(c, FEATURE_DYNAMIC_INDEXING,
                         "a subscript of samplers that is not constant");
    if ((base->type->holds & HOLDS(BASE_IMAGE)) && c->language->is_es)
        tsr_session_fail(c->session, "an array of images needs a constant subscript");
    if (!variable)
        return;
    if (is_array && variable->storage == STORAGE_OUTPUT && c->unit->stage == TSR_STAGE_FRAGMENT &&
        tsr_glsl_has(c, FEATURE_ES_300))
        tsr_session_warn(c->session, "an array of fragment outputs needs a constant subscript");
    variable->is_indexed = true;
}

static struct expression *index_blocks(struct checker *c, const struct expression *base,
                                       struct expression *index)
{
    struct expression *operands[LIMIT_TYPE_NESTING], *element;
    enum storage storage = base->block->storage;

    if (index->kind == EXPRESSION_CONSTANT)
        check_range(c, index, base->type->length);
    else if (storage == STORAGE_UNIFORM)
        tsr_glsl_require(c, FEATURE_DYNAMIC_INDEXING,
                         "a subscript of uniform blocks that is not constant");
    else if (storage == STORAGE_BUFFER && c->language->is_es)
        tsr_session_fail(c->session, "an array of storage blocks needs a constant subscript");
    memcpy(operands, base->operands, base->operand_count * sizeof *operands);
    operands[base->operand_count] = index;
    element = tsr_glsl_new_expression(c, EXPRESSION_BLOCK, base->type->element, operands,
                                      base->operand_count + 1);
    element->block = base->block;
    return element;
}

struct expression *tsr_glsl_index(struct checker *c, struct expression *base,
                                  struct expression *index)
{
    struct expression *operands[] = { base, index };

    if (!tsr_glsl_is_scalar(index->type) || !tsr_glsl_is_integral(index->type))
        tsr_session_fail(c->session, "a subscript must be an integer, not %s",
                         tsr_glsl_type_name(c->session, index->type));
    if (is_block_array(base))
        return index_blocks(c, base, index);
    if (base->type->base != BASE_ARRAY && base->type->components <= 1)
        tsr_session_fail(c->session, "only arrays, matrices and vectors take a subscript");
    if (index->kind == EXPRESSION_CONSTANT)
        note_constant_subscript(c, base, index);
    else
        note_moving_subscript(c, base);
    return tsr_glsl_fold(c,
                         tsr_glsl_new_expression(c, EXPRESSION_INDEX,
                                                 tsr_glsl_indexed_type(base->type), operands, 2));
}

/* An array over vertices has no length until the stage's layout has been declared. */
static bool has_link_time_length(const struct checker *c, const struct expression *array)
{
    return array->kind == EXPRESSION_VARIABLE && tsr_glsl_is_unsized(array->type) &&
           tsr_glsl_has(c, FEATURE_LINK_TIME_LENGTH) &&
           !tsr_glsl_is_per_vertex(c->unit->stage, array->variable->storage,
                                   &array->variable->qualifiers);
}

struct expression *tsr_glsl_length_method(struct checker *c, struct expression *base)
{
    const struct type *type = base->type;
    uint32_t length;

    tsr_glsl_require(c, FEATURE_120, "length()");
    if (is_run_time_array(base) || has_link_time_length(c, base))
        return tsr_glsl_late_length(c, base);
    /* The stage's layout gives per-vertex blocks their size by sizing their members. */
    if (is_block_array(base) && tsr_glsl_is_unsized(type))
        type = base->block->members.items[0]->type;
    if (type->components > 1)
        tsr_glsl_require(c, FEATURE_VECTOR_LENGTH, "length() of a vector or a matrix");
    else if (type->base != BASE_ARRAY)
        tsr_session_fail(c->session, "only arrays have a length()");
    length = tsr_glsl_index_count(type);
    if (!length)
        tsr_session_fail(c->session, "an array without a size has no length()");
    return tsr_glsl_scalar_constant(c, BASE_INT, length);
}

/* Members and components */

/* Each element of such an array has a buffer of its own, which the subscripts choose. */
static struct expression *in_block_element(struct checker *c, const struct expression *member,
                                           const struct expression *element)
{
    struct expression *chosen = tsr_glsl_new_expression(c, EXPRESSION_VARIABLE, member->type,
                                                        element->operands, element->operand_count);

    chosen->variable = member->variable;
    return chosen;
}

static struct expression *select_member(struct checker *c, const struct expression *base,
                                        const char *name)
{
    const struct block *block = base->block;
    struct variable *variable = tsr_glsl_member(c, block, name)->meaning;
    struct expression *member;

    if (is_block_array(base))
        tsr_session_fail(c->session, "'%s' is an array, and needs a subscript",
                         block->instance_name);
    if (!variable)
        tsr_session_fail(c->session, "the block '%s' has no member '%s'", block->name, name);
    member = tsr_glsl_variable_expression(c, variable);
    if (block->is_array && tsr_glsl_is_in_buffer(block->storage))
        return in_block_element(c, member, base);
    for (uint32_t i = 0; i < base->operand_count; i++)
        member = tsr_glsl_index(c, member, base->operands[i]);
    return member;
}

static struct expression *select_field(struct checker *c, struct expression *base, const char *name)
{
    const struct field *field = tsr_glsl_member(c, base->type, name)->meaning;
    struct expression *selection;

    if (!field)
        tsr_session_fail(c->session, "%s has no member '%s'",
                         tsr_glsl_type_name(c->session, base->type), name);
    selection = tsr_glsl_new_expression(c, EXPRESSION_FIELD, field->type, &base, 1);
    selection->field = field;
    return tsr_glsl_fold(c, selection);
}

static bool read_swizzle(const char *name, unsigned size, uint8_t swizzle[4])
{
    static const char sets[][5] = { "xyzw", "rgba", "stpq" };

    for (size_t set = 0; set < TSR_COUNT(sets); set++) {
        size_t count = 0;

        for (const char *found;
             name[count] && count < 4 && (found = memchr(sets[set], name[count], size)); count++)
            swizzle[count] = found - sets[set];
        if (!name[count])
            return true;
    }
    return false;
}

static struct expression *select_components(struct checker *c, struct expression *base,
                                            const char *name)
{
    const struct type *type = base->type;
    uint8_t swizzle[4] = { 0 };
    struct expression *selection;

    if (!tsr_glsl_is_plain(type) || tsr_glsl_is_matrix(type) ||
        !read_swizzle(name, type->components, swizzle))
        tsr_session_fail(c->session, "'%s' cannot be selected from %s", name,
                         tsr_glsl_type_name(c->session, type));
    if (type->components == 1)
        tsr_glsl_require(c, FEATURE_420PACK, "swizzling a scalar");
    selection = tsr_glsl_new_expression(c, EXPRESSION_SWIZZLE,
                                        tsr_glsl_vector_type(type->base, strlen(name)), &base, 1);
    memcpy(selection->swizzle, swizzle, sizeof swizzle);
    return tsr_glsl_fold(c, selection);
}

struct expression *tsr_glsl_select(struct checker *c, struct expression *base, const char *name)
{
    if (base->kind == EXPRESSION_BLOCK)
        return select_member(c, base, name);
    return base->type->base == BASE_STRUCT ? select_field(c, base, name)
                                           : select_components(c, base, name);
}

/* Writing */

static bool repeats_component(const struct expression *selection)
{
    unsigned seen = 0;

    for (uint32_t i = 0; i < selection->type->components; i++)
        seen |= 1u << selection->swizzle[i];
    return (uint32_t)__builtin_popcount(seen) != selection->type->components;
}

static bool picks_own_vertex(const struct expression *target)
{
    const struct expression *subscript = NULL;

    for (; tsr_glsl_is_selection(target); target = target->operands[0])
        subscript = target->kind == EXPRESSION_INDEX ? target->operands[1] : NULL;
    return subscript && subscript->kind == EXPRESSION_VARIABLE && subscript->variable->built_in &&
           !strcmp(subscript->variable->name, "gl_InvocationID");
}

void tsr_glsl_mark_written(struct checker *c, const struct expression *target)
{
    struct variable *variable = tsr_glsl_root_variable(target);

    if (!variable)
        tsr_session_fail(c->session, "only a variable, or a part of one, can be written");
    if (variable->storage == STORAGE_UNIFORM || variable->storage == STORAGE_INPUT ||
        (variable->qualifiers.flags & (QUALIFIER_CONST | QUALIFIER_READONLY)))
        tsr_session_fail(c->session, "'%s' is read-only", variable->name);
    if (target->type->holds & HOLDS_OPAQUE)
        tsr_session_fail(c->session, "samplers, images and atomic counters cannot be written");
    if (is_output_over_vertices(c, variable) && !picks_own_vertex(target))
        tsr_session_fail(c->session, "'%s' can be written only with the subscript gl_InvocationID",
                         variable->name);
    for (; tsr_glsl_is_selection(target); target = target->operands[0]) {
        if (target->kind == EXPRESSION_SWIZZLE && repeats_component(target))
            tsr_session_fail(c->session, "a swizzle that repeats a component cannot be written");
    }
    variable->writes++;
}
