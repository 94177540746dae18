/*
 * State of features that have no implementation yet, which programs restore although they do not
 * use them. It has its initial value, and refuses any other. See missing.txt.
 */
#include "main/core/context.h"

static void require_initial(struct tsr_context *ctx, bool is_initial)
{
    if (!is_initial)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "only the initial value is implemented yet");
}

/* Sample shading */

void tsr_MinSampleShading(struct tsr_context *ctx, GLfloat value)
{
    require_initial(ctx, value == 0);
}

/* Capabilities and limits */

static void keep_capability(struct tsr_context *ctx, GLenum name, bool on)
{
    require_initial(ctx, on == (name == GL_BLEND_ADVANCED_COHERENT_KHR));
}

#define FIXED(name, where, on) TSR_CONSTANT(name, CAPABILITY, where, on), .set = keep_capability
#define NONE(name) TSR_CONSTANT(name, INT, DESKTOP_ES31, 0)

static const struct tsr_state_row rows[] = {
    /* Sample shading */
    { FIXED(GL_SAMPLE_SHADING, ALL, false) },
    /* Advanced blending */
    { FIXED(GL_BLEND_ADVANCED_COHERENT_KHR, ALL, true) },
    /* Images */
    { NONE(GL_MAX_IMAGE_UNITS) },
};

const struct tsr_subject tsr_missing_subject = { NULL, NULL, rows, TSR_COUNT(rows) };
