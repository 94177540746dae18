#include "main/draw/format.h"

#include "main/core/context.h"

static const struct vertex_type {
    GLenum name;
    enum tsr_vertex_type type;
    uint8_t bytes, contexts;
} vertex_types[] = {
    { GL_FLOAT, TSR_VERTEX_FLOAT, 4, TSR_IN_ALL },
    { GL_UNSIGNED_BYTE, TSR_VERTEX_U8, 1, TSR_IN_ALL },
    { GL_BYTE, TSR_VERTEX_I8, 1, TSR_IN_ALL },
    { GL_SHORT, TSR_VERTEX_I16, 2, TSR_IN_ALL },
    { GL_UNSIGNED_SHORT, TSR_VERTEX_U16, 2, TSR_IN_ALL },
    { GL_INT, TSR_VERTEX_I32, 4, TSR_IN_ALL },
    { GL_UNSIGNED_INT, TSR_VERTEX_U32, 4, TSR_IN_ALL },
    { GL_HALF_FLOAT, TSR_VERTEX_HALF, 2, TSR_IN_ALL },
    { GL_DOUBLE, TSR_VERTEX_DOUBLE, 8, TSR_IN_DESKTOP },
    { GL_FIXED, TSR_VERTEX_FIXED, 4, TSR_IN_ALL },
    { GL_INT_2_10_10_10_REV, TSR_VERTEX_I2_10_10_10, 4, TSR_IN_ALL },
    { GL_UNSIGNED_INT_2_10_10_10_REV, TSR_VERTEX_U2_10_10_10, 4, TSR_IN_ALL },
    { GL_UNSIGNED_INT_10F_11F_11F_REV, TSR_VERTEX_F10_11_11, 4, TSR_IN_DESKTOP },
};

static const struct vertex_type *find_type(GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(vertex_types); i++) {
        if (vertex_types[i].name == name)
            return &vertex_types[i];
    }
    return NULL;
}

static bool is_packed(const struct vertex_type *type)
{
    return TSR_PACKED_TYPES >> type->type & 1;
}

bool tsr_check_array_format(struct tsr_context *ctx, struct tsr_array_rule rule,
                            struct tsr_array_format format)
{
    const struct vertex_type *type = find_type(format.type);
    bool bgra = format.size == GL_BGRA && ctx->api != TSR_API_ES;
    bool is_normal = rule.sizes == TSR_SIZE_3;

    if (!type || !(rule.types >> type->type & 1) || !tsr_context_is(ctx, type->contexts))
        return tsr_reject_enum(ctx, "type for this array", format.type);
    if (bgra ? !(rule.sizes & TSR_SIZE_BGRA)
             : format.size < 1 || format.size > 4 || !(rule.sizes >> format.size & 1))
        return tsr_reject(ctx, GL_INVALID_VALUE, "this array cannot have the size %d", format.size);
    if (bgra && (!format.normalized || (format.type != GL_UNSIGNED_BYTE && !is_packed(type))))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "GL_BGRA needs normalised unsigned bytes or a packed type");
    if (is_packed(type) && !bgra && format.size != 4 && !is_normal)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a packed type has four components");
    if (type->type == TSR_VERTEX_F10_11_11 && format.size != 3)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "packed floats have three components");
    return true;
}

static enum tsr_vertex_conversion conversion_of(const struct tsr_context *ctx,
                                                struct tsr_array_format format)
{
    if (format.integer)
        return TSR_VERTEX_KEEP_INTEGER;
    if (!format.normalized)
        return TSR_VERTEX_TO_FLOAT;
    return ctx->arrays.spreads_signed ? TSR_VERTEX_NORMALIZE_SPREAD : TSR_VERTEX_NORMALIZE;
}

static struct tsr_vertex_stream stream_of_doubles(int count)
{
    int words = 2 * count, lower = TSR_MIN(words, 4);

    return (struct tsr_vertex_stream){ .type = TSR_VERTEX_FLOAT,
                                       .conversion = TSR_VERTEX_KEEP_XY,
                                       .components = lower,
                                       .upper_components = words - lower };
}

void tsr_set_array_format(const struct tsr_context *ctx, struct tsr_vertex_array *vertex_array,
                          unsigned array, struct tsr_array_format format)
{
    vertex_array->arrays[array].format = format;
    if (format.doubles) {
        vertex_array->arrays[array].stream = stream_of_doubles(format.size);
        return;
    }
    vertex_array->arrays[array].stream = (struct tsr_vertex_stream){
        .type = find_type(format.type)->type,
        .conversion = conversion_of(ctx, format),
        .components = format.size == GL_BGRA ? 4 : format.size,
        .bgra = format.size == GL_BGRA,
    };
}

static GLuint element_bytes(const struct tsr_array *array)
{
    const struct vertex_type *type = find_type(array->format.type);

    return is_packed(type) || type->type == TSR_VERTEX_F10_11_11
               ? type->bytes
               : type->bytes * (array->stream.bgra ? 4 : array->format.size);
}

static bool check_pointer(struct tsr_context *ctx, GLsizei stride, const void *pointer)
{
    bool allows_client_memory =
        ctx->api == TSR_API_COMPATIBILITY || ctx->arrays.bound == ctx->arrays.initial;

    if (!tsr_check_stride(ctx, stride))
        return false;
    if (pointer && !ctx->buffers.array && !allows_client_memory)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a vertex array object needs an array buffer");
    return true;
}

void tsr_set_array_pointer(struct tsr_context *ctx, unsigned array, struct tsr_array_rule rule,
                           struct tsr_array_format format, GLsizei stride, const void *pointer)
{
    struct tsr_vertex_array *vertex_array = tsr_bound_vertex_array(ctx);

    if (!vertex_array || !check_pointer(ctx, stride, pointer) ||
        !tsr_check_array_format(ctx, rule, format))
        return;

    struct tsr_array *target = &vertex_array->arrays[array];
    struct tsr_vertex_binding *binding = &vertex_array->bindings[array];

    tsr_set_array_format(ctx, vertex_array, array, format);
    target->binding = array;
    target->relative_offset = 0;
    target->given_stride = stride;
    target->pointer = pointer;
    tsr_assign(&binding->buffer, ctx->buffers.array);
    binding->offset = (uintptr_t)pointer;
    binding->stride = stride ? (GLuint)stride : element_bytes(target);
    binding->is_client = !binding->buffer;
}
