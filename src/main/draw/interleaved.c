/* glInterleavedArrays. */
#include "main/core/context.h"
#include "main/draw/arrays.h"

/* Components, in the order in which they lie. All are floats, but for a colour of four bytes. */
static const struct layout {
    GLenum name;
    uint8_t tex_coord, color, normal, vertex;
    bool byte_color;
} layouts[] = {
    { GL_V2F, 0, 0, 0, 2, false },
    { GL_V3F, 0, 0, 0, 3, false },
    { GL_C4UB_V2F, 0, 4, 0, 2, true },
    { GL_C4UB_V3F, 0, 4, 0, 3, true },
    { GL_C3F_V3F, 0, 3, 0, 3, false },
    { GL_N3F_V3F, 0, 0, 3, 3, false },
    { GL_C4F_N3F_V3F, 0, 4, 3, 3, false },
    { GL_T2F_V3F, 2, 0, 0, 3, false },
    { GL_T4F_V4F, 4, 0, 0, 4, false },
    { GL_T2F_C4UB_V3F, 2, 4, 0, 3, true },
    { GL_T2F_C3F_V3F, 2, 3, 0, 3, false },
    { GL_T2F_N3F_V3F, 2, 0, 3, 3, false },
    { GL_T2F_C4F_N3F_V3F, 2, 4, 3, 3, false },
    { GL_T4F_C4F_N3F_V4F, 4, 4, 3, 4, false },
};

/* `start` is a number: it may be an offset in a buffer, and C cannot add to a null pointer. */
static void set_arrays(struct tsr_context *ctx, const struct layout *layout, GLsizei stride,
                       uintptr_t start)
{
    struct tsr_vertex_array *vertex_array = ctx->arrays.bound;
    size_t color = layout->tex_coord * sizeof(GLfloat);
    size_t normal = color + layout->color * (layout->byte_color ? 1 : sizeof(GLfloat));
    size_t vertex = normal + layout->normal * sizeof(GLfloat);

    if (stride == 0)
        stride = vertex + layout->vertex * sizeof(GLfloat);
    for (unsigned array = TSR_ATTRIBUTE_SECONDARY_COLOR; array <= TSR_ATTRIBUTE_EDGE_FLAG; array++)
        tsr_enable_array(vertex_array, array, false);
    tsr_enable_array(vertex_array, TSR_ATTRIBUTE_TEX_COORD0 + ctx->arrays.client_texture_unit,
                     layout->tex_coord);
    tsr_enable_array(vertex_array, TSR_ATTRIBUTE_COLOR, layout->color);
    tsr_enable_array(vertex_array, TSR_ATTRIBUTE_NORMAL, layout->normal);
    tsr_enable_array(vertex_array, TSR_ARRAY_VERTEX, true);
    if (layout->tex_coord)
        tsr_TexCoordPointer(ctx, layout->tex_coord, GL_FLOAT, stride, (const void *)start);
    if (layout->color)
        tsr_ColorPointer(ctx, layout->color, layout->byte_color ? GL_UNSIGNED_BYTE : GL_FLOAT,
                         stride, (const void *)(start + color));
    if (layout->normal)
        tsr_NormalPointer(ctx, GL_FLOAT, stride, (const void *)(start + normal));
    tsr_VertexPointer(ctx, layout->vertex, GL_FLOAT, stride, (const void *)(start + vertex));
}

void tsr_InterleavedArrays(struct tsr_context *ctx, GLenum format, GLsizei stride,
                           const void *pointer)
{
    if (!tsr_check_not_negative(ctx, "stride", stride))
        return;
    for (size_t i = 0; i < TSR_COUNT(layouts); i++) {
        if (layouts[i].name == format) {
            set_arrays(ctx, &layouts[i], stride, (uintptr_t)pointer);
            return;
        }
    }
    tsr_reject_enum(ctx, "format", format);
}
