/* Arguments of which ES 1 takes fewer than the desktop, although it has names for the others. */
#include "main/es1/es1.h"

bool tsr_es1_check_material_face(struct tsr_context *ctx, GLenum face)
{
    return face == GL_FRONT_AND_BACK ||
           tsr_reject(ctx, GL_INVALID_ENUM, "ES 1 sets a material for GL_FRONT_AND_BACK only");
}

/* There is no crossbar, so a unit reads no other unit's texture. */
bool tsr_es1_check_environment(struct tsr_context *ctx, GLenum pname, GLenum value)
{
    bool is_source = (pname >= GL_SRC0_RGB && pname <= GL_SRC2_RGB) ||
                     (pname >= GL_SRC0_ALPHA && pname <= GL_SRC2_ALPHA);

    if (is_source && value >= GL_TEXTURE0 && value <= GL_TEXTURE31)
        return tsr_reject_enum(ctx, "source in ES 1", value);
    return pname != GL_COMBINE_RGB || tsr_es1_check_enum(ctx, value);
}

void tsr_es1_BlendFunc(struct tsr_context *ctx, GLenum sfactor, GLenum dfactor)
{
    if (sfactor == GL_SRC_COLOR || sfactor == GL_ONE_MINUS_SRC_COLOR)
        tsr_reject_enum(ctx, "source factor in ES 1", sfactor);
    else if (dfactor == GL_DST_COLOR || dfactor == GL_ONE_MINUS_DST_COLOR ||
             dfactor == GL_SRC_ALPHA_SATURATE)
        tsr_reject_enum(ctx, "destination factor in ES 1", dfactor);
    else
        tsr_BlendFunc(ctx, sfactor, dfactor);
}
