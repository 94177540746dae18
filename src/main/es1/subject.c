/* ES 1's enums, and the state that only it has. */
#include <stdlib.h>

#include "main/core/registry.h"
#include "main/es1/es1.h"

static int compare_enums(const void *a, const void *b)
{
    return (*(const GLenum *)a > *(const GLenum *)b) - (*(const GLenum *)a < *(const GLenum *)b);
}

bool tsr_es1_check_enum(struct tsr_context *ctx, GLenum value)
{
    return bsearch(&value, tsr_es1_enums, tsr_es1_enum_count, sizeof value, compare_enums) ||
           tsr_reject(ctx, GL_INVALID_ENUM, "ES 1 has no %s", TSR_ENUM(value));
}

static bool compute_formats(struct tsr_context *ctx, GLenum name, GLuint index,
                            struct tsr_value *value)
{
    (void)ctx, (void)name, (void)index;
    for (int i = 0; i < TSR_PALETTE_FORMAT_COUNT; i++)
        value->ints[i] = GL_PALETTE4_RGB8_OES + i;
    value->ints[TSR_PALETTE_FORMAT_COUNT] = GL_ETC1_RGB8_OES;
    return true;
}

static bool compute_point_sizes(struct tsr_context *ctx, GLenum name, GLuint index,
                                struct tsr_value *value)
{
    (void)index;
    if (name == GL_POINT_SIZE_ARRAY_OES)
        value->booleans[0] = ctx->arrays.has_point_sizes;
    else if (name == GL_POINT_SIZE_ARRAY_POINTER_OES)
        tsr_GetPointerv(ctx, GL_INDEX_ARRAY_POINTER, (void **)&value->pointer);
    else if (name == GL_POINT_SIZE_ARRAY_TYPE_OES)
        tsr_GetIntegerv(ctx, GL_INDEX_ARRAY_TYPE, value->ints);
    else if (name == GL_POINT_SIZE_ARRAY_STRIDE_OES)
        tsr_GetIntegerv(ctx, GL_INDEX_ARRAY_STRIDE, value->ints);
    else
        tsr_GetIntegerv(ctx, GL_INDEX_ARRAY_BUFFER_BINDING, value->ints);
    return true;
}

static const struct tsr_state_row rows[] = {
    { TSR_CONSTANT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, INT, ES1, TSR_PALETTE_FORMAT_COUNT + 1) },
    { TSR_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, ENUM, TSR_PALETTE_FORMAT_COUNT + 1, ES1,
                   compute_formats) },
    { TSR_CONSTANT(GL_MAX_CLIP_PLANES, INT, ES1, 6) },
    { TSR_CONSTANT(GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES, ENUM, ES1, GL_RGB) },
    { TSR_CONSTANT(GL_IMPLEMENTATION_COLOR_READ_TYPE_OES, ENUM, ES1, GL_UNSIGNED_SHORT_5_6_5) },
    { TSR_COMPUTED(GL_POINT_SIZE_ARRAY_OES, CAPABILITY, 1, ES1, compute_point_sizes) },
    { TSR_COMPUTED(GL_POINT_SIZE_ARRAY_TYPE_OES, ENUM, 1, ES1, compute_point_sizes) },
    { TSR_COMPUTED(GL_POINT_SIZE_ARRAY_STRIDE_OES, INT, 1, ES1, compute_point_sizes) },
    { TSR_COMPUTED(GL_POINT_SIZE_ARRAY_BUFFER_BINDING_OES, INT, 1, ES1, compute_point_sizes) },
    { TSR_COMPUTED(GL_POINT_SIZE_ARRAY_POINTER_OES, POINTER, 1, ES1, compute_point_sizes) },
};

const struct tsr_subject tsr_es1_subject = { NULL, NULL, rows, TSR_COUNT(rows) };
