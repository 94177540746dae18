/* The parameters of fog. */
#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/uniforms.h"

#define FOG(pname, kind, count, member)                                                            \
    TSR_PARAMETER(pname, kind, count, struct tsr_fog_group, member)

static const GLenum modes[] = { GL_LINEAR, GL_EXP, GL_EXP2, GL_NONE };
static const GLenum sources[] = { GL_FOG_COORD, GL_FRAGMENT_DEPTH, GL_NONE };

static const struct tsr_parameter_row fog_rows[] = {
    { FOG(GL_FOG_MODE, ENUM, 1, mode), .choices = modes },
    { FOG(GL_FOG_COORD_SRC, ENUM, 1, source), .choices = sources },
    { FOG(GL_FOG_COLOR, COLOR, 4, color) },
    { FOG(GL_FOG_DENSITY, FLOAT, 1, density), TSR_NOT_NEGATIVE },
    { FOG(GL_FOG_START, FLOAT, 1, start) },
    { FOG(GL_FOG_END, FLOAT, 1, end) },
    { FOG(GL_FOG_INDEX, FLOAT, 1, index) },
    { 0 },
};

void tsr_init_fog(struct tsr_context *ctx)
{
    ctx->legacy.fog = (struct tsr_fog_group){
        .mode = GL_EXP,
        .source = GL_FRAGMENT_DEPTH,
        .density = 1,
        .end = 1,
    };
}

void tsr_set_fog(struct tsr_context *ctx, GLenum pname, struct tsr_argument argument)
{
    if (!tsr_set_parameter(ctx, fog_rows, &ctx->legacy.fog, pname, argument))
        return;
    if (pname == GL_FOG_MODE || pname == GL_FOG_COORD_SRC)
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX | TSR_DIRTY_FIXED_FRAGMENT;
    else
        tsr_outdate_uniforms(ctx, TSR_PART_FOG);
}
