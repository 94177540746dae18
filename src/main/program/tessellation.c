/* The state and the limits of tessellation, and what a program tells of its tessellator. */
#include "main/program/tessellation.h"

#include <string.h>

#include "main/core/context.h"

static bool init_tessellation(struct tsr_context *ctx)
{
    ctx->draw_state.patches = (struct tsr_patch_state){ 3, { { 1, 1, 1, 1 }, { 1, 1 } } };
    return true;
}

void tsr_PatchParameteri(struct tsr_context *ctx, GLenum pname, GLint value)
{
    if (pname != GL_PATCH_VERTICES)
        tsr_reject_enum(ctx, "pname", pname);
    else if (value < 1 || value > TSR_MAX_PATCH_VERTICES)
        tsr_reject(ctx, GL_INVALID_VALUE, "a patch has from 1 to %d vertices, not %d",
                   TSR_MAX_PATCH_VERTICES, value);
    else
        ctx->draw_state.patches.vertices = value;
}

void tsr_PatchParameterfv(struct tsr_context *ctx, GLenum pname, const GLfloat *values)
{
    struct tsr_tess_levels *levels = &ctx->draw_state.patches.levels;

    if (pname != GL_PATCH_DEFAULT_OUTER_LEVEL && pname != GL_PATCH_DEFAULT_INNER_LEVEL)
        tsr_reject_enum(ctx, "pname", pname);
    else if (!values)
        tsr_reject(ctx, GL_INVALID_VALUE, "the levels are NULL");
    else if (pname == GL_PATCH_DEFAULT_OUTER_LEVEL)
        memcpy(levels->outer, values, sizeof levels->outer);
    else
        memcpy(levels->inner, values, sizeof levels->inner);
}

GLint tsr_tessellator_parameter(const struct tsr_ir_layout *layout, GLenum name)
{
    static const GLint domains[] = { [TSR_DOMAIN_TRIANGLE] = GL_TRIANGLES,
                                     [TSR_DOMAIN_QUAD] = GL_QUADS,
                                     [TSR_DOMAIN_ISOLINES] = GL_ISOLINES };
    static const GLint spacings[] = { [TSR_SPACING_EQUAL] = GL_EQUAL,
                                      [TSR_SPACING_ODD] = GL_FRACTIONAL_ODD,
                                      [TSR_SPACING_EVEN] = GL_FRACTIONAL_EVEN };
    const struct tsr_tess_mode *mode = &layout->tessellation;

    switch (name) {
    case GL_TESS_GEN_MODE:
        return domains[mode->domain];
    case GL_TESS_GEN_SPACING:
        return spacings[mode->spacing];
    case GL_TESS_GEN_VERTEX_ORDER:
        return mode->is_clockwise ? GL_CW : GL_CCW;
    default:
        return mode->makes_points;
    }
}

#define LIMIT(pname, number) TSR_CONSTANT(pname, INT, DESKTOP_ES31, number)

static const struct tsr_state_row rows[] = {
    { TSR_STORED(GL_PATCH_VERTICES, INT, 1, DESKTOP_ES31, draw_state.patches.vertices) },
    { TSR_STORED(GL_PATCH_DEFAULT_OUTER_LEVEL, FLOAT, 4, DESKTOP,
                 draw_state.patches.levels.outer) },
    { TSR_STORED(GL_PATCH_DEFAULT_INNER_LEVEL, FLOAT, 2, DESKTOP,
                 draw_state.patches.levels.inner) },
    { TSR_CONSTANT(GL_PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED, BOOL, DESKTOP_ES31, true) },

    { LIMIT(GL_MAX_PATCH_VERTICES, TSR_MAX_PATCH_VERTICES) },
    { LIMIT(GL_MAX_TESS_GEN_LEVEL, TSR_MAX_TESS_LEVEL) },
    { LIMIT(GL_MAX_TESS_PATCH_COMPONENTS, TSR_MAX_PATCH_COMPONENTS) },
    { LIMIT(GL_MAX_TESS_CONTROL_INPUT_COMPONENTS, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS, TSR_MAX_TESS_CONTROL_COMPONENTS) },
    { LIMIT(GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS, TSR_MAX_VARYING_COMPONENTS) },
};

const struct tsr_subject tsr_tessellation_subject = { init_tessellation, NULL, rows,
                                                      TSR_COUNT(rows) };
