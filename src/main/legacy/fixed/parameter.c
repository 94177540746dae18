#include "main/legacy/fixed/parameter.h"

#include <string.h>

bool tsr_is_not_negative(float value)
{
    return value >= 0;
}

static const struct tsr_parameter_row *find_row(struct tsr_context *ctx,
                                                const struct tsr_parameter_row *table, GLenum pname)
{
    for (const struct tsr_parameter_row *row = table; row->name; row++) {
        if (row->name == pname)
            return row;
    }
    tsr_reject_enum(ctx, "pname", pname);
    return NULL;
}

static bool is_number(enum tsr_parameter_kind kind)
{
    return kind == TSR_PARAMETER_FLOAT || kind == TSR_PARAMETER_COLOR;
}

/* The fixed-point commands pass enums and booleans as the integer ones do. */
static GLenum type_for(enum tsr_parameter_kind kind, GLenum type)
{
    return type == GL_FIXED && !is_number(kind) ? GL_INT : type;
}

static double number_at(struct tsr_argument argument, unsigned index, enum tsr_parameter_kind kind)
{
    switch (type_for(kind, argument.type)) {
    case GL_FLOAT:
        return ((const GLfloat *)argument.values)[index];
    case GL_DOUBLE:
        return ((const GLdouble *)argument.values)[index];
    case GL_FIXED:
        return tsr_fixed_to_float(((const GLfixed *)argument.values)[index]);
    default:
        if (kind == TSR_PARAMETER_COLOR)
            return tsr_int_to_normalized(((const GLint *)argument.values)[index]);
        return ((const GLint *)argument.values)[index];
    }
}

static bool check_choice(struct tsr_context *ctx, const struct tsr_parameter_row *row, GLenum value)
{
    for (const GLenum *choice = row->choices; *choice; choice++) {
        if (*choice == value)
            return true;
    }
    return tsr_reject(ctx, GL_INVALID_ENUM, "%s is not a valid value for %s", TSR_ENUM(value),
                      TSR_ENUM(row->name));
}

static bool read_value(struct tsr_context *ctx, const struct tsr_parameter_row *row,
                       struct tsr_argument argument, union tsr_parameter *value)
{
    if (row->count > 1 && !argument.is_vector)
        return tsr_reject(ctx, GL_INVALID_ENUM, "%s has %u values, so it needs the vector form",
                          TSR_ENUM(row->name), row->count);
    if (row->kind == TSR_PARAMETER_ENUM) {
        value->choice = (GLenum)tsr_float_to_int(number_at(argument, 0, row->kind));
        return check_choice(ctx, row, value->choice);
    }
    if (row->kind == TSR_PARAMETER_BOOL) {
        value->flag = number_at(argument, 0, row->kind) != 0;
        return true;
    }
    for (unsigned i = 0; i < row->count; i++)
        value->floats[i] = (float)number_at(argument, i, row->kind);
    if (row->accepts && !row->accepts(value->floats[0]))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s must be %s, not %g", TSR_ENUM(row->name),
                          row->rule, value->floats[0]);
    return true;
}

const struct tsr_parameter_row *tsr_read_parameter(struct tsr_context *ctx,
                                                   const struct tsr_parameter_row *table,
                                                   GLenum pname, struct tsr_argument argument,
                                                   union tsr_parameter *value)
{
    const struct tsr_parameter_row *row = find_row(ctx, table, pname);

    *value = (union tsr_parameter){ { 0 } };
    return row && read_value(ctx, row, argument, value) ? row : NULL;
}

void tsr_store_parameter(const struct tsr_parameter_row *row, void *state,
                         const union tsr_parameter *value)
{
    size_t size = row->kind == TSR_PARAMETER_BOOL ? sizeof(bool) : row->count * sizeof(float);

    memcpy((char *)state + row->offset, value, size);
}

bool tsr_set_parameter(struct tsr_context *ctx, const struct tsr_parameter_row *table, void *state,
                       GLenum pname, struct tsr_argument argument)
{
    union tsr_parameter value;
    const struct tsr_parameter_row *row = tsr_read_parameter(ctx, table, pname, argument, &value);

    if (row)
        tsr_store_parameter(row, state, &value);
    return row != NULL;
}

void tsr_answer_floats(struct tsr_answer answer, const float *values, size_t count, bool is_color)
{
    for (size_t i = 0; i < count; i++) {
        if (answer.type == GL_FLOAT)
            ((GLfloat *)answer.values)[i] = values[i];
        else if (answer.type == GL_DOUBLE)
            ((GLdouble *)answer.values)[i] = values[i];
        else if (answer.type == GL_FIXED)
            ((GLfixed *)answer.values)[i] = tsr_float_to_fixed(values[i]);
        else if (is_color)
            ((GLint *)answer.values)[i] = tsr_normalized_to_int(values[i]);
        else
            ((GLint *)answer.values)[i] = tsr_float_to_int(values[i]);
    }
}

void tsr_get_parameter(struct tsr_context *ctx, const struct tsr_parameter_row *table,
                       const void *state, GLenum pname, struct tsr_answer answer)
{
    const struct tsr_parameter_row *row = find_row(ctx, table, pname);
    const void *stored;

    if (!row)
        return;
    stored = (const char *)state + row->offset;
    answer.type = type_for(row->kind, answer.type);
    if (row->kind == TSR_PARAMETER_ENUM)
        tsr_answer_floats(answer, &(float){ (float)*(const GLenum *)stored }, 1, false);
    else if (row->kind == TSR_PARAMETER_BOOL)
        tsr_answer_floats(answer, &(float){ *(const bool *)stored }, 1, false);
    else
        tsr_answer_floats(answer, stored, row->count, row->kind == TSR_PARAMETER_COLOR);
}
