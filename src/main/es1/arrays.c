/* ES 1's vertex arrays: other types than the desktop's, and one more array. */
#include "main/draw/fixed_arrays.h"
#include "main/draw/format.h"
#include "main/es1/es1.h"

enum {
    REAL_TYPES = TSR_TYPE_BIT(FLOAT) | TSR_TYPE_BIT(FIXED),
    SIGNED_TYPES = REAL_TYPES | TSR_TYPE_BIT(I8) | TSR_TYPE_BIT(I16),
};

static const struct tsr_array_rule coordinates = { TSR_SIZES_2_TO_4, SIGNED_TYPES };
static const struct tsr_array_rule normals = { TSR_SIZE_3, SIGNED_TYPES };
static const struct tsr_array_rule colors = { TSR_SIZE_4, REAL_TYPES | TSR_TYPE_BIT(U8) };
static const struct tsr_array_rule point_sizes = { TSR_SIZE_1, REAL_TYPES };

static struct tsr_array_format format_of(GLint size, GLenum type, bool normalized)
{
    return (struct tsr_array_format){ .size = size,
                                      .type = type,
                                      .normalized = normalized && type != GL_FIXED };
}

void tsr_es1_VertexPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                           const void *pointer)
{
    tsr_set_array_pointer(ctx, TSR_ARRAY_VERTEX, coordinates, format_of(size, type, false), stride,
                          pointer);
}

void tsr_es1_TexCoordPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                             const void *pointer)
{
    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_TEX_COORD0 + ctx->arrays.client_texture_unit,
                          coordinates, format_of(size, type, false), stride, pointer);
}

void tsr_es1_NormalPointer(struct tsr_context *ctx, GLenum type, GLsizei stride,
                           const void *pointer)
{
    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_NORMAL, normals, format_of(3, type, true), stride,
                          pointer);
}

void tsr_es1_ColorPointer(struct tsr_context *ctx, GLint size, GLenum type, GLsizei stride,
                          const void *pointer)
{
    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_COLOR, colors, format_of(size, type, true), stride,
                          pointer);
}

void tsr_PointSizePointerOES(struct tsr_context *ctx, GLenum type, GLsizei stride,
                             const void *pointer)
{
    tsr_set_array_pointer(ctx, TSR_ATTRIBUTE_COLOR_INDEX, point_sizes, format_of(1, type, false),
                          stride, pointer);
}

static void set_client_state(struct tsr_context *ctx, GLenum array, bool enabled)
{
    if (array == GL_POINT_SIZE_ARRAY_OES) {
        ctx->arrays.has_point_sizes = enabled;
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
        array = GL_INDEX_ARRAY;
    }
    tsr_set_client_state(ctx, array, enabled);
}

void tsr_es1_EnableClientState(struct tsr_context *ctx, GLenum array)
{
    set_client_state(ctx, array, true);
}

void tsr_es1_DisableClientState(struct tsr_context *ctx, GLenum array)
{
    set_client_state(ctx, array, false);
}
