/* Constructors, and the lists in braces that can stand for them. */
#include "compiler/glsl/check/checker.h"

static struct expression *constructor(struct checker *c, const struct type *type,
                                      const struct expression_list *arguments)
{
    return tsr_glsl_fold(c, tsr_glsl_new_expression(c, EXPRESSION_CONSTRUCT, type, arguments->items,
                                                    arguments->count));
}

const struct type *tsr_glsl_part_type(struct checker *c, const struct type *type, size_t index)
{
    bool has_parts = type->base >= BASE_STRUCT || type->components > 1;
    size_t count = type->base == BASE_STRUCT ? type->length : tsr_glsl_index_count(type);

    if (!has_parts || (type->holds & HOLDS_OPAQUE))
        tsr_session_fail(c->session, "%s cannot be made of parts",
                         tsr_glsl_type_name(c->session, type));
    if (index >= count && !tsr_glsl_is_unsized(type))
        tsr_session_fail(c->session, "%s has only %zu parts", tsr_glsl_type_name(c->session, type),
                         count);
    return type->base == BASE_STRUCT ? type->fields[index].type : tsr_glsl_indexed_type(type);
}

/* The number of parts gives the outermost size, and the first part gives the others. */
static const struct type *close_sizes(struct checker *c, const struct type *array,
                                      const struct expression_list *parts)
{
    const struct type *first = parts->items[0]->type;

    return tsr_glsl_array_type(
        c->session, tsr_glsl_completes_type(first, array->element) ? first : array->element,
        array->length ? array->length : parts->count);
}

struct expression *tsr_glsl_construct_from_parts(struct checker *c, const struct type *type,
                                                 struct expression_list *parts)
{
    size_t words = 0;

    if (tsr_glsl_has_open_size(type) && parts->count)
        type = close_sizes(c, type, parts);
    for (size_t i = 0; i < parts->count; i++) {
        parts->items[i] =
            tsr_glsl_as_type(c, parts->items[i], tsr_glsl_part_type(c, type, i), "a part");
        words += parts->items[i]->type->words;
    }
    if (!words || words < type->words)
        tsr_session_fail(c->session, "%s needs more parts", tsr_glsl_type_name(c->session, type));
    return constructor(c, type, parts);
}

static void check_components(struct checker *c, const struct type *type,
                             const struct expression_list *arguments)
{
    bool is_alone = arguments->count == 1;
    size_t given = 0;

    for (size_t i = 0; i < arguments->count; i++) {
        const struct type *argument = arguments->items[i]->type;

        if (!tsr_glsl_is_plain(argument))
            tsr_session_fail(c->session, "%s cannot be made from %s", type->name,
                             tsr_glsl_type_name(c->session, argument));
        if (given >= type->components)
            tsr_session_fail(c->session, "there are too many arguments for %s", type->name);
        if (tsr_glsl_is_matrix(type) && tsr_glsl_is_matrix(argument)) {
            if (!c->language->is_es)
                tsr_glsl_require(c, FEATURE_120, "making a matrix from a matrix");
            if (!is_alone)
                tsr_session_fail(c->session,
                                 "a matrix that makes a matrix must be the only argument");
            return;
        }
        given += argument->components;
    }
    if (given < type->components && given != 1)
        tsr_session_fail(c->session, "%s needs %u components, not %zu", type->name,
                         type->components, given);
}

struct expression *tsr_glsl_construct(struct checker *c, const struct type *type,
                                      struct expression_list *arguments)
{
    if (type->base == BASE_ARRAY)
        tsr_glsl_require(c, FEATURE_120, "an array constructor");
    if (!tsr_glsl_is_plain(type))
        return tsr_glsl_construct_from_parts(c, type, arguments);
    check_components(c, type, arguments);
    return constructor(c, type, arguments);
}
