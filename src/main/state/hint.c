/* glHint. Only the compression hint changes anything: the rest get the nicest result anyway. */
#include "main/core/context.h"
#include "main/core/rows.h"

static bool is_hint(const struct tsr_state_row *row)
{
    return row->type == TSR_VALUE_HINT;
}

void tsr_Hint(struct tsr_context *ctx, GLenum target, GLenum mode)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, target, is_hint);

    if (!row)
        tsr_reject_enum(ctx, "target", target);
    else if (mode != GL_DONT_CARE && mode != GL_FASTEST && mode != GL_NICEST)
        tsr_reject_enum(ctx, "mode", mode);
    else
        *(GLenum *)tsr_row_address(ctx, row, 0) = mode;
}

void tsr_PrimitiveBoundingBox(struct tsr_context *ctx, GLfloat minX, GLfloat minY, GLfloat minZ,
                              GLfloat minW, GLfloat maxX, GLfloat maxY, GLfloat maxZ, GLfloat maxW)
{
    const float box[] = { minX, minY, minZ, minW, maxX, maxY, maxZ, maxW };

    for (size_t i = 0; i < TSR_COUNT(box); i++)
        ctx->pipeline.bounding_box[i] = box[i];
}
