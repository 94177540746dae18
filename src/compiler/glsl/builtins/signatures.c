/* Reads the patterns of built-in functions. */
#include "compiler/glsl/builtins/functions.h"

static unsigned shape_of(const struct type *type)
{
    const struct tsr_data_type *shape = type->shape;

    return tsr_glsl_is_opaque(type) ? 1 << shape->kind : SHAPE(shape->columns, shape->rows);
}

const struct type *tsr_glsl_next_instance(const struct built_in_function *function,
                                          const struct type *previous)
{
    const struct type *end =
        tsr_glsl_basic_types + (function->bases & HOLDS_OPAQUE ? BASIC_TYPE_COUNT : TYPE_VOID);

    for (const struct type *type = previous ? previous + 1 : tsr_glsl_basic_types; type < end;
         type++) {
        if ((function->bases & type->holds) && (function->shapes & shape_of(type)))
            return type;
    }
    return NULL;
}

static const struct type *type_of_letter(char letter, const struct type *instance)
{
    unsigned rows = instance->shape->rows, columns = instance->shape->columns;

    switch (letter) {
    case 'T':
        return instance;
    case 's':
        return tsr_glsl_vector_type(instance->base, 1);
    case 'F':
        return tsr_glsl_vector_type(BASE_FLOAT, rows);
    case 'I':
        return tsr_glsl_vector_type(BASE_INT, rows);
    case 'U':
        return tsr_glsl_vector_type(BASE_UINT, rows);
    case 'B':
        return tsr_glsl_vector_type(BASE_BOOL, rows);
    case 'i':
        return BASIC(INT);
    case 'u':
        return BASIC(UINT);
    case 'b':
        return BASIC(BOOL);
    case 'd':
        return BASIC(DOUBLE);
    case 'v':
        return BASIC(VOID);
    case 'C':
        return tsr_glsl_vector_type(instance->base, rows);
    case 'R':
        return tsr_glsl_vector_type(instance->base, columns);
    case 'X':
        return tsr_glsl_matrix_type(instance->base, rows, columns);
    default:
        return tsr_glsl_vector_type(BASE_FLOAT, letter - '0');
    }
}

struct signature tsr_glsl_built_in_signature(const struct built_in_function *function,
                                             const struct type *instance)
{
    struct signature signature = { .result = type_of_letter(function->pattern[0], instance) };

    for (const char *letter = function->pattern + 2; *letter; letter++) {
        if (*letter == '>' || *letter == '&') {
            signature.written |= 1 << signature.count;
            signature.unread |= (*letter == '>') << signature.count;
        } else {
            signature.parameters[signature.count++] = type_of_letter(*letter, instance);
        }
    }
    return signature;
}
