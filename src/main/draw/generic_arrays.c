/* The arrays of generic attributes: their formats, their bindings and the buffers in those. */
#include "main/core/context.h"
#include "main/draw/format.h"

static const struct tsr_array_rule float_rule = {
    TSR_SIZES_1_TO_4 | TSR_SIZE_BGRA,
    TSR_REAL_TYPES | TSR_INTEGER_TYPES | TSR_PACKED_TYPES | TSR_TYPE_BIT(FIXED) |
        TSR_TYPE_BIT(F10_11_11),
};
static const struct tsr_array_rule integer_rule = { TSR_SIZES_1_TO_4, TSR_INTEGER_TYPES };
static const struct tsr_array_rule double_rule = { TSR_SIZES_1_TO_4, TSR_TYPE_BIT(DOUBLE) };

static struct tsr_array_format float_format(GLint size, GLenum type, bool normalized)
{
    return (struct tsr_array_format){ .size = size, .type = type, .normalized = normalized };
}

static struct tsr_array_format integer_format(GLint size, GLenum type)
{
    return (struct tsr_array_format){ .size = size, .type = type, .integer = true };
}

static struct tsr_array_format double_format(GLint size, GLenum type)
{
    return (struct tsr_array_format){ .size = size, .type = type, .doubles = true };
}

void tsr_VertexAttribPointer(struct tsr_context *ctx, GLuint index, GLint size, GLenum type,
                             GLboolean normalized, GLsizei stride, const void *pointer)
{
    if (tsr_check_attribute_index(ctx, index))
        tsr_set_array_pointer(ctx, index, float_rule, float_format(size, type, normalized), stride,
                              pointer);
}

void tsr_VertexAttribIPointer(struct tsr_context *ctx, GLuint index, GLint size, GLenum type,
                              GLsizei stride, const void *pointer)
{
    if (tsr_check_attribute_index(ctx, index))
        tsr_set_array_pointer(ctx, index, integer_rule, integer_format(size, type), stride,
                              pointer);
}

void tsr_VertexAttribLPointer(struct tsr_context *ctx, GLuint index, GLint size, GLenum type,
                              GLsizei stride, const void *pointer)
{
    if (tsr_check_attribute_index(ctx, index))
        tsr_set_array_pointer(ctx, index, double_rule, double_format(size, type), stride, pointer);
}

static void enable(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array, GLuint index,
                   bool enabled)
{
    if (vertex_array && tsr_check_attribute_index(ctx, index))
        tsr_enable_array(vertex_array, index, enabled);
}

/* GL 3.3 asks for a vertex array object only to set a pointer or draw, and Khronos's suite relies
 * on that. */
void tsr_EnableVertexAttribArray(struct tsr_context *ctx, GLuint index)
{
    enable(ctx, ctx->arrays.bound, index, true);
}

void tsr_DisableVertexAttribArray(struct tsr_context *ctx, GLuint index)
{
    enable(ctx, ctx->arrays.bound, index, false);
}

void tsr_EnableVertexArrayAttrib(struct tsr_context *ctx, GLuint vaobj, GLuint index)
{
    enable(ctx, tsr_named_vertex_array(ctx, vaobj), index, true);
}

void tsr_DisableVertexArrayAttrib(struct tsr_context *ctx, GLuint vaobj, GLuint index)
{
    enable(ctx, tsr_named_vertex_array(ctx, vaobj), index, false);
}

static void set_format(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array, GLuint index,
                       struct tsr_array_format format, GLuint relative_offset)
{
    struct tsr_array_rule rule = format.doubles   ? double_rule
                                 : format.integer ? integer_rule
                                                  : float_rule;

    if (!vertex_array || !tsr_check_attribute_index(ctx, index) ||
        !tsr_check_array_format(ctx, rule, format))
        return;
    if (relative_offset > TSR_MAX_RELATIVE_OFFSET) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "the relative offset, %u, is over %d",
                         relative_offset, TSR_MAX_RELATIVE_OFFSET);
        return;
    }
    tsr_set_array_format(ctx, vertex_array, index, format);
    vertex_array->arrays[index].relative_offset = relative_offset;
}

void tsr_VertexAttribFormat(struct tsr_context *ctx, GLuint attribindex, GLint size, GLenum type,
                            GLboolean normalized, GLuint relativeoffset)
{
    set_format(ctx, tsr_own_vertex_array(ctx), attribindex, float_format(size, type, normalized),
               relativeoffset);
}

void tsr_VertexAttribIFormat(struct tsr_context *ctx, GLuint attribindex, GLint size, GLenum type,
                             GLuint relativeoffset)
{
    set_format(ctx, tsr_own_vertex_array(ctx), attribindex, integer_format(size, type),
               relativeoffset);
}

void tsr_VertexAttribLFormat(struct tsr_context *ctx, GLuint attribindex, GLint size, GLenum type,
                             GLuint relativeoffset)
{
    set_format(ctx, tsr_own_vertex_array(ctx), attribindex, double_format(size, type),
               relativeoffset);
}

void tsr_VertexArrayAttribFormat(struct tsr_context *ctx, GLuint vaobj, GLuint attribindex,
                                 GLint size, GLenum type, GLboolean normalized,
                                 GLuint relativeoffset)
{
    set_format(ctx, tsr_named_vertex_array(ctx, vaobj), attribindex,
               float_format(size, type, normalized), relativeoffset);
}

void tsr_VertexArrayAttribIFormat(struct tsr_context *ctx, GLuint vaobj, GLuint attribindex,
                                  GLint size, GLenum type, GLuint relativeoffset)
{
    set_format(ctx, tsr_named_vertex_array(ctx, vaobj), attribindex, integer_format(size, type),
               relativeoffset);
}

void tsr_VertexArrayAttribLFormat(struct tsr_context *ctx, GLuint vaobj, GLuint attribindex,
                                  GLint size, GLenum type, GLuint relativeoffset)
{
    set_format(ctx, tsr_named_vertex_array(ctx, vaobj), attribindex, double_format(size, type),
               relativeoffset);
}

static bool check_binding_index(struct tsr_context *ctx, GLuint index)
{
    return index < TSR_MAX_VERTEX_BINDINGS ||
           tsr_reject(ctx, GL_INVALID_VALUE, "there is no vertex binding %u", index);
}

static bool set_binding(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                        GLuint attribute, GLuint binding)
{
    if (!vertex_array || !tsr_check_attribute_index(ctx, attribute) ||
        !check_binding_index(ctx, binding))
        return false;
    vertex_array->arrays[attribute].binding = binding;
    return true;
}

static void set_divisor(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                        GLuint binding, GLuint divisor)
{
    if (vertex_array && check_binding_index(ctx, binding))
        vertex_array->bindings[binding].divisor = divisor;
}

void tsr_VertexAttribBinding(struct tsr_context *ctx, GLuint attribindex, GLuint bindingindex)
{
    set_binding(ctx, tsr_own_vertex_array(ctx), attribindex, bindingindex);
}

void tsr_VertexArrayAttribBinding(struct tsr_context *ctx, GLuint vaobj, GLuint attribindex,
                                  GLuint bindingindex)
{
    set_binding(ctx, tsr_named_vertex_array(ctx, vaobj), attribindex, bindingindex);
}

void tsr_VertexBindingDivisor(struct tsr_context *ctx, GLuint bindingindex, GLuint divisor)
{
    set_divisor(ctx, tsr_own_vertex_array(ctx), bindingindex, divisor);
}

void tsr_VertexArrayBindingDivisor(struct tsr_context *ctx, GLuint vaobj, GLuint bindingindex,
                                   GLuint divisor)
{
    set_divisor(ctx, tsr_named_vertex_array(ctx, vaobj), bindingindex, divisor);
}

void tsr_VertexAttribDivisor(struct tsr_context *ctx, GLuint index, GLuint divisor)
{
    if (tsr_check_attribute_index(ctx, index) &&
        set_binding(ctx, tsr_bound_vertex_array(ctx), index, index))
        set_divisor(ctx, ctx->arrays.bound, index, divisor);
}

static bool check_placement(struct tsr_context *ctx, GLintptr offset, GLsizei stride)
{
    return tsr_check_not_negative(ctx, "the offset", offset) && tsr_check_stride(ctx, stride);
}

static void place_buffer(struct tsr_vertex_binding *binding, struct tsr_buffer *buffer,
                         GLintptr offset, GLsizei stride)
{
    tsr_assign(&binding->buffer, buffer);
    binding->offset = offset;
    binding->stride = stride;
    binding->is_client = false;
}

static void bind_buffer(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                        GLuint index, GLuint name, GLintptr offset, GLsizei stride)
{
    struct tsr_buffer *buffer;

    if (!vertex_array || !check_binding_index(ctx, index) || !check_placement(ctx, offset, stride))
        return;
    if (name && ctx->api == TSR_API_ES && !tsr_name_is_used(ctx, TSR_NAMES_BUFFER, name))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenBuffers", name);
    else if (tsr_buffer_to_bind(ctx, name, &buffer))
        place_buffer(&vertex_array->bindings[index], buffer, offset, stride);
}

/* A faulty entry does not keep the others from being bound. */
static void bind_buffers(struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                         GLuint first, GLsizei count, const GLuint *names, const GLintptr *offsets,
                         const GLsizei *strides)
{
    if (!vertex_array)
        return;
    if (count < 0 || (uint64_t)first + count > TSR_MAX_VERTEX_BINDINGS) {
        tsr_report_error(ctx, count < 0 ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                         "%d bindings from %u are not within the %d that there are", count, first,
                         TSR_MAX_VERTEX_BINDINGS);
        return;
    }
    for (GLsizei i = 0; i < count; i++) {
        struct tsr_buffer *buffer;

        if (!names)
            place_buffer(&vertex_array->bindings[first + i], NULL, 0, TSR_INITIAL_BINDING_STRIDE);
        else if (check_placement(ctx, offsets[i], strides[i]) &&
                 tsr_existing_buffer(ctx, names[i], &buffer))
            place_buffer(&vertex_array->bindings[first + i], buffer, offsets[i], strides[i]);
    }
}

void tsr_BindVertexBuffer(struct tsr_context *ctx, GLuint bindingindex, GLuint buffer,
                          GLintptr offset, GLsizei stride)
{
    bind_buffer(ctx, tsr_own_vertex_array(ctx), bindingindex, buffer, offset, stride);
}

void tsr_VertexArrayVertexBuffer(struct tsr_context *ctx, GLuint vaobj, GLuint bindingindex,
                                 GLuint buffer, GLintptr offset, GLsizei stride)
{
    bind_buffer(ctx, tsr_named_vertex_array(ctx, vaobj), bindingindex, buffer, offset, stride);
}

void tsr_BindVertexBuffers(struct tsr_context *ctx, GLuint first, GLsizei count,
                           const GLuint *buffers, const GLintptr *offsets, const GLsizei *strides)
{
    bind_buffers(ctx, tsr_own_vertex_array(ctx), first, count, buffers, offsets, strides);
}

void tsr_VertexArrayVertexBuffers(struct tsr_context *ctx, GLuint vaobj, GLuint first,
                                  GLsizei count, const GLuint *buffers, const GLintptr *offsets,
                                  const GLsizei *strides)
{
    bind_buffers(ctx, tsr_named_vertex_array(ctx, vaobj), first, count, buffers, offsets, strides);
}

void tsr_VertexArrayElementBuffer(struct tsr_context *ctx, GLuint vaobj, GLuint buffer)
{
    struct tsr_vertex_array *vertex_array = tsr_named_vertex_array(ctx, vaobj);
    struct tsr_buffer *elements;

    if (vertex_array && tsr_existing_buffer(ctx, buffer, &elements))
        tsr_assign(&vertex_array->elements, elements);
}
