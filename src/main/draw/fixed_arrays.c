#include "main/draw/fixed_arrays.h"

#include "main/core/context.h"
#include "main/draw/format.h"

#define NAMES(array)                                                                               \
    GL_##array##_ARRAY, GL_##array##_ARRAY_TYPE, GL_##array##_ARRAY_STRIDE,                        \
        GL_##array##_ARRAY_POINTER, GL_##array##_ARRAY_BUFFER_BINDING

static const struct {
    unsigned array;
    GLenum names[TSR_ARRAY_PROPERTY_COUNT];
} fixed_arrays[] = {
    { TSR_ARRAY_VERTEX, { NAMES(VERTEX), GL_VERTEX_ARRAY_SIZE } },
    { TSR_ATTRIBUTE_TEX_COORD0, { NAMES(TEXTURE_COORD), GL_TEXTURE_COORD_ARRAY_SIZE } },
    { TSR_ATTRIBUTE_COLOR, { NAMES(COLOR), GL_COLOR_ARRAY_SIZE } },
    { TSR_ATTRIBUTE_NORMAL, { NAMES(NORMAL) } },
    { TSR_ATTRIBUTE_SECONDARY_COLOR, { NAMES(SECONDARY_COLOR), GL_SECONDARY_COLOR_ARRAY_SIZE } },
    { TSR_ATTRIBUTE_FOG_COORD, { NAMES(FOG_COORD) } },
    { TSR_ATTRIBUTE_COLOR_INDEX, { NAMES(INDEX) } },
    { TSR_ATTRIBUTE_EDGE_FLAG,
      { GL_EDGE_FLAG_ARRAY, GL_NONE, GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_POINTER,
        GL_EDGE_FLAG_ARRAY_BUFFER_BINDING } },
};

enum {
    COLOR_SIZES = TSR_SIZE_3 | TSR_SIZE_4 | TSR_SIZE_BGRA,
    COORDINATE_TYPES = TSR_REAL_TYPES | TSR_PACKED_TYPES | TSR_TYPE_BIT(I16) | TSR_TYPE_BIT(I32),
    COLOR_TYPES = TSR_REAL_TYPES | TSR_PACKED_TYPES | TSR_INTEGER_TYPES,
    INDEX_TYPES = TSR_TYPE_BIT(U8) | TSR_TYPE_BIT(I16) | TSR_TYPE_BIT(I32) | TSR_TYPE_BIT(FLOAT) |
                  TSR_TYPE_BIT(DOUBLE),
};

static unsigned tex_coord_array(const struct tsr_context *ctx)
{
    return TSR_ATTRIBUTE_TEX_COORD0 + ctx->arrays.client_texture_unit;
}

bool tsr_find_fixed_array(const struct tsr_context *ctx, GLenum name, unsigned *array,
                          enum tsr_array_property *property)
{
    for (*property = 0; name != GL_NONE && *property < TSR_ARRAY_PROPERTY_COUNT; ++*property) {
        for (size_t i = 0; i < TSR_COUNT(fixed_arrays); i++) {
            if (fixed_arrays[i].names[*property] == name) {
                *array = fixed_arrays[i].array == TSR_ATTRIBUTE_TEX_COORD0 ? tex_coord_array(ctx)
                                                                           : fixed_arrays[i].array;
                return true;
            }
        }
    }
    return false;
}

void tsr_set_client_state(struct tsr_context *ctx, GLenum name, bool enabled)
{
    enum tsr_array_property property;
    unsigned array;

    if (name == GL_PRIMITIVE_RESTART_NV)
        ctx->arrays.restarts = enabled;
    else if (tsr_find_fixed_array(ctx, name, &array, &property) && property == TSR_ARRAY_ENABLED)
        tsr_enable_array(ctx->arrays.bound, array, enabled);
    else
        tsr_reject_enum(ctx, "array", name);
}

void tsr_EnableClientState(struct tsr_context *ctx, GLenum array)
{
    tsr_set_client_state(ctx, array, true);
}

void tsr_DisableClientState(struct tsr_context *ctx, GLenum array)
{
    tsr_set_client_state(ctx, array, false);
}

void tsr_ClientActiveTexture(struct tsr_context *ctx, GLenum texture)
{
    if (texture - GL_TEXTURE0 < TSR_MAX_TEXTURE_COORDS)
        ctx->arrays.client_texture_unit = texture - GL_TEXTURE0;
    else
        tsr_reject_enum(ctx, "texture coordinate set", texture);
}

static struct tsr_array_format plain(GLint size, GLenum type)
{
    return (struct tsr_array_format){ .size = size, .type = type };
}

static struct tsr_array_format normalized(GLint size, GLenum type)
{
    return (struct tsr_array_format){ .size = size, .type = type, .normalized = true };
}

void tsr_VertexPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                       const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZES_2_TO_4, COORDINATE_TYPES };

    tsr_set_array_pointer(ctx, TSR_ARRAY_VERTEX, rule, plain(size, type), stride, pointer);
}

void tsr_NormalPointer(struct tsr_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZE_3, COORDINATE_TYPES | TSR_TYPE_BIT(I8) };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_NORMAL, rule, normalized(3, type), stride, pointer);
}

void tsr_ColorPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    struct tsr_array_rule rule = { COLOR_SIZES, COLOR_TYPES };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_COLOR, rule, normalized(size, type), stride, pointer);
}

void tsr_SecondaryColorPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                               const void *pointer)
{
    struct tsr_array_rule rule = { COLOR_SIZES, COLOR_TYPES };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_SECONDARY_COLOR, rule, normalized(size, type), stride,
                          pointer);
}

void tsr_TexCoordPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                         const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZES_1_TO_4, COORDINATE_TYPES };

    tsr_set_array_pointer(ctx, tex_coord_array(ctx), rule, plain(size, type), stride, pointer);
}

void tsr_FogCoordPointer(struct tsr_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZE_1, TSR_REAL_TYPES };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_FOG_COORD, rule, plain(1, type), stride, pointer);
}

void tsr_IndexPointer(struct tsr_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZE_1, INDEX_TYPES };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_COLOR_INDEX, rule, plain(1, type), stride, pointer);
}

void tsr_EdgeFlagPointer(struct tsr_context *ctx, GLsizei stride, const void *pointer)
{
    struct tsr_array_rule rule = { TSR_SIZE_1, TSR_TYPE_BIT(U8) };

    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_EDGE_FLAG, rule, plain(1, GL_UNSIGNED_BYTE), stride,
                          pointer);
}

/* EXT_vertex_array's count promises that so many elements stay unchanged, which we do not need. */
void tsr_VertexPointerEXT(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                          GLsizei count, const void *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_VertexPointer(ctx, size, type, stride, pointer);
}

void tsr_NormalPointerEXT(struct tsr_context *ctx, GLenum type, GLsizei stride, GLsizei count,
                          const void *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_NormalPointer(ctx, type, stride, pointer);
}

void tsr_ColorPointerEXT(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                         GLsizei count, const void *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_ColorPointer(ctx, size, type, stride, pointer);
}

void tsr_TexCoordPointerEXT(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                            GLsizei count, const void *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_TexCoordPointer(ctx, size, type, stride, pointer);
}

void tsr_IndexPointerEXT(struct tsr_context *ctx, GLenum type, GLsizei stride, GLsizei count,
                         const void *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_IndexPointer(ctx, type, stride, pointer);
}

void tsr_EdgeFlagPointerEXT(struct tsr_context *ctx, GLsizei stride, GLsizei count,
                            const GLboolean *pointer)
{
    if (tsr_check_not_negative(ctx, "the count", count))
        tsr_EdgeFlagPointer(ctx, stride, pointer);
}

/* Locking is the same kind of promise. */
void tsr_LockArraysEXT(struct tsr_context *ctx, GLint first, GLsizei count)
{
    if (first < 0 || count <= 0) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "%d elements from %d cannot be locked", count,
                         first);
    } else if (ctx->arrays.locked_count) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
    } else {
        ctx->arrays.locked_first = first;
        ctx->arrays.locked_count = count;
    }
}

void tsr_UnlockArraysEXT(struct tsr_context *ctx)
{
    if (!ctx->arrays.locked_count)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->arrays.locked_first = ctx->arrays.locked_count = 0;
}
