/* glGet* and glIsEnabled*: reads a state row, and converts it to the type that was asked for. */
#include <math.h>
#include <string.h>

#include "main/core/context.h"
#include "main/core/rows.h"

enum wanted { WANT_BOOLEAN, WANT_INT, WANT_INT64, WANT_FLOAT, WANT_DOUBLE, WANT_FIXED };

static const uint8_t item_sizes[] = {
    [TSR_VALUE_BOOL] = sizeof(bool),        [TSR_VALUE_CAPABILITY] = sizeof(bool),
    [TSR_VALUE_INT] = sizeof(GLint),        [TSR_VALUE_UINT] = sizeof(GLuint),
    [TSR_VALUE_INT64] = sizeof(GLint64),    [TSR_VALUE_FLOAT] = sizeof(float),
    [TSR_VALUE_NORMALIZED] = sizeof(float), [TSR_VALUE_OBJECT] = sizeof(void *),
    [TSR_VALUE_ENUM] = sizeof(GLenum),      [TSR_VALUE_HINT] = sizeof(GLenum),
    [TSR_VALUE_POINTER] = sizeof(void *),
};

static GLint64 to_int64(double value)
{
    if (isnan(value))
        return 0;
    return value >= 0x1p63 ? INT64_MAX : llround(fmax(value, -0x1p63));
}

static bool is_constant(const struct tsr_state_row *row)
{
    return !row->compute && !row->base && !row->offset;
}

static bool read_row(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index,
                     struct tsr_value *value)
{
    value->count = row->count;
    if (row->compute)
        return row->compute(ctx, row->name, index, value);
    if (is_constant(row))
        return true;

    const void *address = tsr_row_address(ctx, row, index);

    if (address)
        memcpy(value->ints, address, (size_t)row->count * item_sizes[row->type]);
    return address;
}

static double item_of(const struct tsr_state_row *row, const struct tsr_value *value, unsigned i)
{
    if (is_constant(row))
        return row->constant;
    switch (row->type) {
    case TSR_VALUE_BOOL:
    case TSR_VALUE_CAPABILITY:
        return value->booleans[i];
    case TSR_VALUE_INT:
        return value->ints[i];
    case TSR_VALUE_ENUM:
    case TSR_VALUE_HINT:
    case TSR_VALUE_UINT:
        return (GLuint)value->ints[i];
    case TSR_VALUE_INT64:
        return (double)value->int64;
    case TSR_VALUE_OBJECT:
        return value->pointer ? ((const struct tsr_object *)value->pointer)->name : 0;
    default:
        return value->floats[i];
    }
}

static GLint item_as_int(enum tsr_value_type type, double item)
{
    if (type == TSR_VALUE_UINT || type == TSR_VALUE_OBJECT)
        return (GLint)(GLuint)item;
    return type == TSR_VALUE_NORMALIZED ? tsr_normalized_to_int(item) : tsr_float_to_int(item);
}

static GLint64 item_as_int64(const struct tsr_state_row *row, const struct tsr_value *value,
                             double item)
{
    /* A double would lose the low bits of a timestamp. */
    if (row->type == TSR_VALUE_INT64 && !is_constant(row))
        return value->int64;
    return row->type == TSR_VALUE_NORMALIZED ? tsr_normalized_to_int(item) : to_int64(item);
}

static GLfixed item_as_fixed(enum tsr_value_type type, double item)
{
    bool is_enum = type == TSR_VALUE_ENUM || type == TSR_VALUE_HINT;

    return is_enum ? tsr_float_to_int(item) : tsr_float_to_fixed(item);
}

static void return_row(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index,
                       enum wanted wanted, void *out)
{
    struct tsr_value value;

    if (!out || !read_row(ctx, row, index, &value))
        return;
    for (unsigned i = 0; i < value.count; i++) {
        double item = item_of(row, &value, i);

        switch (wanted) {
        case WANT_BOOLEAN:
            ((GLboolean *)out)[i] = item != 0;
            break;
        case WANT_INT:
            ((GLint *)out)[i] = item_as_int(row->type, item);
            break;
        case WANT_INT64:
            ((GLint64 *)out)[i] = item_as_int64(row, &value, item);
            break;
        case WANT_FLOAT:
            ((GLfloat *)out)[i] = (GLfloat)item;
            break;
        case WANT_FIXED:
            ((GLfixed *)out)[i] = item_as_fixed(row->type, item);
            break;
        case WANT_DOUBLE:
            ((GLdouble *)out)[i] = item;
            break;
        }
    }
}

static bool is_plain(const struct tsr_state_row *row)
{
    return !row->only_indexed && row->type != TSR_VALUE_POINTER;
}

static bool is_indexed(const struct tsr_state_row *row)
{
    return row->indices > 0;
}

static bool is_pointer(const struct tsr_state_row *row)
{
    return row->type == TSR_VALUE_POINTER;
}

static void get(struct tsr_context *ctx, GLenum name, enum wanted wanted, void *out)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, name, is_plain);

    if (row)
        return_row(ctx, row, 0, wanted, out);
    else
        tsr_reject_enum(ctx, "pname", name);
}

static void get_indexed(struct tsr_context *ctx, GLenum name, GLuint index, enum wanted wanted,
                        void *out)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, name, is_indexed);

    if (!row)
        tsr_reject_enum(ctx, "indexed target", name);
    else if (tsr_check_row_index(ctx, row, index))
        return_row(ctx, row, index, wanted, out);
}

void tsr_GetBooleanv(struct tsr_context *ctx, GLenum pname, GLboolean *data)
{
    get(ctx, pname, WANT_BOOLEAN, data);
}

void tsr_GetIntegerv(struct tsr_context *ctx, GLenum pname, GLint *data)
{
    get(ctx, pname, WANT_INT, data);
}

void tsr_GetInteger64v(struct tsr_context *ctx, GLenum pname, GLint64 *data)
{
    get(ctx, pname, WANT_INT64, data);
}

void tsr_GetFloatv(struct tsr_context *ctx, GLenum pname, GLfloat *data)
{
    get(ctx, pname, WANT_FLOAT, data);
}

void tsr_GetDoublev(struct tsr_context *ctx, GLenum pname, GLdouble *data)
{
    get(ctx, pname, WANT_DOUBLE, data);
}

void tsr_GetFixedv(struct tsr_context *ctx, GLenum pname, GLfixed *params)
{
    get(ctx, pname, WANT_FIXED, params);
}

void tsr_GetBooleani_v(struct tsr_context *ctx, GLenum target, GLuint index, GLboolean *data)
{
    get_indexed(ctx, target, index, WANT_BOOLEAN, data);
}

void tsr_GetIntegeri_v(struct tsr_context *ctx, GLenum target, GLuint index, GLint *data)
{
    get_indexed(ctx, target, index, WANT_INT, data);
}

void tsr_GetInteger64i_v(struct tsr_context *ctx, GLenum target, GLuint index, GLint64 *data)
{
    get_indexed(ctx, target, index, WANT_INT64, data);
}

void tsr_GetFloati_v(struct tsr_context *ctx, GLenum target, GLuint index, GLfloat *data)
{
    get_indexed(ctx, target, index, WANT_FLOAT, data);
}

void tsr_GetDoublei_v(struct tsr_context *ctx, GLenum target, GLuint index, GLdouble *data)
{
    get_indexed(ctx, target, index, WANT_DOUBLE, data);
}

void tsr_GetPointerv(struct tsr_context *ctx, GLenum pname, void **params)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, pname, is_pointer);
    struct tsr_value value = { 0 };

    if (!row)
        tsr_reject_enum(ctx, "pname", pname);
    else if (params && read_row(ctx, row, 0, &value))
        *params = (void *)value.pointer;
}

static bool is_capability(const struct tsr_state_row *row)
{
    return row->type == TSR_VALUE_CAPABILITY;
}

GLboolean tsr_IsEnabled(struct tsr_context *ctx, GLenum cap)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, cap, is_capability);
    GLboolean enabled = GL_FALSE;

    if (!row)
        return tsr_reject_enum(ctx, "capability", cap);
    return_row(ctx, row, 0, WANT_BOOLEAN, &enabled);
    return enabled;
}

GLboolean tsr_IsEnabledi(struct tsr_context *ctx, GLenum target, GLuint index)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, target, is_indexed);
    GLboolean enabled = GL_FALSE;

    if (!row || !is_capability(row))
        return tsr_reject_enum(ctx, "indexed capability", target);
    if (tsr_check_row_index(ctx, row, index))
        return_row(ctx, row, index, WANT_BOOLEAN, &enabled);
    return enabled;
}
