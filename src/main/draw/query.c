/* The queries of vertex arrays and of generic attributes, and the arrays' part of a context. */
#include <string.h>

#include "main/core/context.h"
#include "main/draw/fixed_arrays.h"

static GLuint name_of(const struct tsr_buffer *buffer)
{
    return buffer ? buffer->object.name : 0;
}

static bool get_array_parameter(struct tsr_context *ctx,
                                const struct tsr_vertex_array *vertex_array, GLuint index,
                                GLenum name, GLint *value)
{
    if (!vertex_array || !tsr_check_attribute_index(ctx, index))
        return false;

    const struct tsr_array *array = &vertex_array->arrays[index];
    const struct tsr_vertex_binding *binding = &vertex_array->bindings[array->binding];
    const struct {
        GLenum name;
        uint8_t contexts;
        GLint value;
    } parameters[] = {
        { GL_VERTEX_ATTRIB_ARRAY_ENABLED, TSR_IN_ALL, vertex_array->enabled >> index & 1 },
        { GL_VERTEX_ATTRIB_ARRAY_SIZE, TSR_IN_ALL, array->format.size },
        { GL_VERTEX_ATTRIB_ARRAY_TYPE, TSR_IN_ALL, array->format.type },
        { GL_VERTEX_ATTRIB_ARRAY_STRIDE, TSR_IN_ALL, array->given_stride },
        { GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, TSR_IN_ALL, array->format.normalized },
        { GL_VERTEX_ATTRIB_ARRAY_INTEGER, TSR_IN_ALL, array->format.integer },
        { GL_VERTEX_ATTRIB_ARRAY_LONG, TSR_IN_DESKTOP, array->format.doubles },
        { GL_VERTEX_ATTRIB_ARRAY_DIVISOR, TSR_IN_ALL, binding->divisor },
        { GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, TSR_IN_ALL, name_of(binding->buffer) },
        { GL_VERTEX_ATTRIB_BINDING, TSR_IN_DESKTOP_ES31, array->binding },
        { GL_VERTEX_ATTRIB_RELATIVE_OFFSET, TSR_IN_DESKTOP_ES31, array->relative_offset },
    };

    for (size_t i = 0; i < TSR_COUNT(parameters); i++) {
        if (parameters[i].name == name && tsr_context_is(ctx, parameters[i].contexts)) {
            *value = parameters[i].value;
            return true;
        }
    }
    return tsr_reject_enum(ctx, "pname", name);
}

static const union tsr_color *current_value(struct tsr_context *ctx, GLuint index)
{
    if (!tsr_check_attribute_index(ctx, index))
        return NULL;
    if (index == 0 && ctx->api == TSR_API_COMPATIBILITY) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "attribute 0 has no current value");
        return NULL;
    }
    return &ctx->current[index];
}

/* The number of values; 0 after an error. A double holds each of them exactly. */
static int get_attribute(struct tsr_context *ctx, GLuint index, GLenum name, double values[4])
{
    GLint parameter;

    if (name == GL_CURRENT_VERTEX_ATTRIB) {
        const union tsr_color *current = current_value(ctx, index);

        for (int c = 0; current && c < 4; c++)
            values[c] = current->f[c];
        return current ? 4 : 0;
    }
    if (!get_array_parameter(ctx, ctx->arrays.bound, index, name, &parameter))
        return 0;
    values[0] = parameter;
    return 1;
}

void tsr_GetVertexAttribdv(struct tsr_context *ctx, GLuint index, GLenum pname, GLdouble *params)
{
    get_attribute(ctx, index, pname, params);
}

void tsr_GetVertexAttribfv(struct tsr_context *ctx, GLuint index, GLenum pname, GLfloat *params)
{
    double values[4];

    for (int i = get_attribute(ctx, index, pname, values); i-- > 0;)
        params[i] = (GLfloat)values[i];
}

void tsr_GetVertexAttribiv(struct tsr_context *ctx, GLuint index, GLenum pname, GLint *params)
{
    double values[4];

    for (int i = get_attribute(ctx, index, pname, values); i-- > 0;)
        params[i] = tsr_float_to_int(values[i]);
}

void tsr_GetVertexAttribIiv(struct tsr_context *ctx, GLuint index, GLenum pname, GLint *params)
{
    if (pname != GL_CURRENT_VERTEX_ATTRIB)
        get_array_parameter(ctx, ctx->arrays.bound, index, pname, params);
    else if (current_value(ctx, index))
        memcpy(params, ctx->current[index].i, sizeof ctx->current[index].i);
}

void tsr_GetVertexAttribIuiv(struct tsr_context *ctx, GLuint index, GLenum pname, GLuint *params)
{
    tsr_GetVertexAttribIiv(ctx, index, pname, (GLint *)params);
}

void tsr_GetVertexAttribLdv(struct tsr_context *ctx, GLuint index, GLenum pname, GLdouble *params)
{
    if (pname != GL_CURRENT_VERTEX_ATTRIB) {
        get_attribute(ctx, index, pname, params);
    } else if (current_value(ctx, index)) {
        memcpy(params, &ctx->current[index], sizeof(double[2]));
        memcpy(params + 2, &ctx->current[TSR_ATTRIBUTE_UPPER_HALF0 + index], sizeof(double[2]));
    }
}

void tsr_GetVertexAttribPointerv(struct tsr_context *ctx, GLuint index, GLenum pname,
                                 void **pointer)
{
    if (pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        tsr_reject_enum(ctx, "pname", pname);
    else if (tsr_check_attribute_index(ctx, index))
        *pointer = (void *)ctx->arrays.bound->arrays[index].pointer;
}

/* -1 for a name that is no binding's. */
static GLint64 binding_parameter(const struct tsr_vertex_binding *binding, GLenum name)
{
    switch (name) {
    case GL_VERTEX_BINDING_OFFSET:
        return binding->offset;
    case GL_VERTEX_BINDING_STRIDE:
        return binding->stride;
    case GL_VERTEX_BINDING_DIVISOR:
        return binding->divisor;
    case GL_VERTEX_BINDING_BUFFER:
        return name_of(binding->buffer);
    default:
        return -1;
    }
}

void tsr_GetVertexArrayiv(struct tsr_context *ctx, GLuint vaobj, GLenum pname, GLint *param)
{
    const struct tsr_vertex_array *vertex_array = tsr_named_vertex_array(ctx, vaobj);

    if (vertex_array && pname == GL_ELEMENT_ARRAY_BUFFER_BINDING)
        *param = name_of(vertex_array->elements);
    else if (vertex_array)
        tsr_reject_enum(ctx, "pname", pname);
}

void tsr_GetVertexArrayIndexediv(struct tsr_context *ctx, GLuint vaobj, GLuint index, GLenum pname,
                                 GLint *param)
{
    const struct tsr_vertex_array *vertex_array = tsr_named_vertex_array(ctx, vaobj);

    if (!vertex_array || !tsr_check_attribute_index(ctx, index))
        return;

    GLint64 value = binding_parameter(&vertex_array->bindings[index], pname);

    if (value >= 0)
        *param = TSR_MIN(value, INT32_MAX);
    else
        get_array_parameter(ctx, vertex_array, index, pname, param);
}

void tsr_GetVertexArrayIndexed64iv(struct tsr_context *ctx, GLuint vaobj, GLuint index,
                                   GLenum pname, GLint64 *param)
{
    const struct tsr_vertex_array *vertex_array = tsr_named_vertex_array(ctx, vaobj);

    if (vertex_array && pname != GL_VERTEX_BINDING_OFFSET)
        tsr_reject_enum(ctx, "pname", pname);
    else if (vertex_array && tsr_check_attribute_index(ctx, index))
        *param = vertex_array->bindings[index].offset;
}

static bool compute_binding(struct tsr_context *ctx, GLenum name, GLuint index,
                            struct tsr_value *value)
{
    value->int64 = binding_parameter(&ctx->arrays.bound->bindings[index], name);
    return true;
}

static bool compute_fixed(struct tsr_context *ctx, GLenum name, GLuint index,
                          struct tsr_value *value)
{
    const struct tsr_vertex_array *vertex_array = ctx->arrays.bound;
    enum tsr_array_property property;

    if (!tsr_find_fixed_array(ctx, name, &index, &property))
        return false;

    const struct tsr_array *array = &vertex_array->arrays[index];

    if (property == TSR_ARRAY_ENABLED)
        value->booleans[0] = vertex_array->enabled >> index & 1;
    else if (property == TSR_ARRAY_POINTER)
        value->pointer = array->pointer;
    else if (property == TSR_ARRAY_BUFFER)
        value->pointer = vertex_array->bindings[index].buffer;
    else if (property == TSR_ARRAY_STRIDE)
        value->ints[0] = array->given_stride;
    else
        value->ints[0] =
            property == TSR_ARRAY_TYPE ? (GLint)array->format.type : array->format.size;
    return true;
}

static bool compute_client_unit(struct tsr_context *ctx, GLenum name, GLuint index,
                                struct tsr_value *value)
{
    (void)name, (void)index;
    value->ints[0] = GL_TEXTURE0 + ctx->arrays.client_texture_unit;
    return true;
}

static void *element_binding(struct tsr_context *ctx)
{
    return &ctx->arrays.bound->elements;
}

#define FIXED(name, type)                                                                          \
    {                                                                                              \
        TSR_COMPUTED(name, type, 1, COMPATIBILITY, compute_fixed)                                  \
    }
#define FIXED_SWITCH(name)                                                                         \
    {                                                                                              \
        TSR_COMPUTED(name, CAPABILITY, 1, COMPATIBILITY, compute_fixed),                           \
            .set = tsr_set_client_state                                                            \
    }
#define FIXED_ARRAY(array)                                                                         \
    FIXED_SWITCH(GL_##array##_ARRAY), FIXED(GL_##array##_ARRAY_STRIDE, INT),                       \
        FIXED(GL_##array##_ARRAY_POINTER, POINTER),                                                \
        FIXED(GL_##array##_ARRAY_BUFFER_BINDING, OBJECT)
#define TYPED_ARRAY(array) FIXED_ARRAY(array), FIXED(GL_##array##_ARRAY_TYPE, ENUM)
#define SIZED_ARRAY(array) TYPED_ARRAY(array), FIXED(GL_##array##_ARRAY_SIZE, INT)
#define BINDING(name)                                                                              \
    TSR_COMPUTED(name, INT64, 1, DESKTOP_ES31, compute_binding),                                   \
        .indices = TSR_MAX_VERTEX_BINDINGS, .only_indexed = true

static const struct tsr_state_row rows[] = {
    { TSR_STORED(GL_VERTEX_ARRAY_BINDING, OBJECT, 1, ALL, arrays.bound) },
    { .name = GL_ELEMENT_ARRAY_BUFFER_BINDING,
      .type = TSR_VALUE_OBJECT,
      .count = 1,
      .contexts = TSR_IN_ALL,
      .base = element_binding },
    { BINDING(GL_VERTEX_BINDING_BUFFER) },
    { BINDING(GL_VERTEX_BINDING_OFFSET) },
    { BINDING(GL_VERTEX_BINDING_STRIDE) },
    { BINDING(GL_VERTEX_BINDING_DIVISOR) },

    SIZED_ARRAY(VERTEX),
    SIZED_ARRAY(COLOR),
    SIZED_ARRAY(SECONDARY_COLOR),
    SIZED_ARRAY(TEXTURE_COORD),
    TYPED_ARRAY(NORMAL),
    TYPED_ARRAY(FOG_COORD),
    TYPED_ARRAY(INDEX),
    FIXED_ARRAY(EDGE_FLAG),
    { TSR_COMPUTED(GL_CLIENT_ACTIVE_TEXTURE, ENUM, 1, COMPATIBILITY, compute_client_unit) },
    { TSR_STORED(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, INT, 1, COMPATIBILITY, arrays.locked_first) },
    { TSR_STORED(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, INT, 1, COMPATIBILITY, arrays.locked_count) },

    { TSR_CAPABILITY(GL_PRIMITIVE_RESTART, DESKTOP, arrays.restarts, 0), .never_saved = true },
    { TSR_CAPABILITY(GL_PRIMITIVE_RESTART_NV, COMPATIBILITY, arrays.restarts, 0),
      .never_saved = true },
    { TSR_CAPABILITY(GL_PRIMITIVE_RESTART_FIXED_INDEX, ALL, arrays.restarts_at_maximum, 0),
      .never_saved = true },
    { TSR_STORED(GL_PRIMITIVE_RESTART_INDEX, UINT, 1, DESKTOP, arrays.restart_index) },
    { TSR_STORED(GL_PRIMITIVE_RESTART_INDEX_NV, UINT, 1, COMPATIBILITY, arrays.restart_index) },

    { TSR_CONSTANT(GL_MAX_VERTEX_ATTRIBS, INT, ALL, TSR_MAX_GENERIC_ATTRIBUTES) },
    { TSR_CONSTANT(GL_MAX_VERTEX_ATTRIB_BINDINGS, INT, DESKTOP_ES31, TSR_MAX_VERTEX_BINDINGS) },
    { TSR_CONSTANT(GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET, INT, DESKTOP_ES31,
                   TSR_MAX_RELATIVE_OFFSET) },
    { TSR_CONSTANT(GL_MAX_VERTEX_ATTRIB_STRIDE, INT, DESKTOP_ES31, TSR_MAX_VERTEX_STRIDE) },
    { TSR_CONSTANT(GL_MAX_ELEMENT_INDEX, INT64, ALL, UINT32_MAX) },
    /* Only advice: no size of draw is slower than another. */
    { TSR_CONSTANT(GL_MAX_ELEMENTS_VERTICES, INT, ALL, 1 << 20) },
    { TSR_CONSTANT(GL_MAX_ELEMENTS_INDICES, INT, ALL, 1 << 20) },
};

static bool init_arrays(struct tsr_context *ctx)
{
    ctx->arrays.spreads_signed =
        tsr_api_version(ctx->offered_api) < (ctx->api == TSR_API_ES ? 30 : 42);
    ctx->arrays.bound = ctx->arrays.initial = tsr_vertex_array_create(ctx, 0);
    return ctx->arrays.initial;
}

static void release_arrays(struct tsr_context *ctx)
{
    tsr_unref(ctx->arrays.initial);
}

const struct tsr_subject tsr_draw_subject = { init_arrays, release_arrays, rows, TSR_COUNT(rows) };
