/* What decides whether a fragment is kept: coverage, and the alpha, stencil and depth tests. */
#include "main/state/derive.h"
#include "main/state/setting.h"

static const GLenum stencil_ops[] = {
    [TSR_STENCIL_KEEP] = GL_KEEP,
    [TSR_STENCIL_ZERO] = GL_ZERO,
    [TSR_STENCIL_REPLACE] = GL_REPLACE,
    [TSR_STENCIL_INCREMENT] = GL_INCR,
    [TSR_STENCIL_DECREMENT] = GL_DECR,
    [TSR_STENCIL_INVERT] = GL_INVERT,
    [TSR_STENCIL_INCREMENT_WRAP] = GL_INCR_WRAP,
    [TSR_STENCIL_DECREMENT_WRAP] = GL_DECR_WRAP,
};

/* Past the table's end if there is none. */
static enum tsr_stencil_op stencil_op_of(GLenum name)
{
    size_t op = 0;

    while (op < TSR_COUNT(stencil_ops) && stencil_ops[op] != name)
        op++;
    return (enum tsr_stencil_op)op;
}

static bool check_stencil_op(struct tsr_context *ctx, GLenum name)
{
    return stencil_op_of(name) < TSR_COUNT(stencil_ops) ||
           tsr_reject_enum(ctx, "stencil operation", name);
}

void tsr_SampleCoverage(struct tsr_context *ctx, GLfloat value, GLboolean invert)
{
    ctx->pipeline.multisample.coverage = TSR_CLAMP(value, 0, 1);
    ctx->pipeline.multisample.inverts_coverage = invert;
    ctx->dirty |= TSR_DIRTY_TESTS;
}

void tsr_SampleMaski(struct tsr_context *ctx, GLuint maskNumber, GLbitfield mask)
{
    if (maskNumber == 0)
        tsr_set_enum(ctx, &ctx->pipeline.multisample.mask, mask, TSR_DIRTY_TESTS);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no sample mask word %u", maskNumber);
}

void tsr_AlphaFunc(struct tsr_context *ctx, GLenum func, GLfloat ref)
{
    if (!tsr_check_compare_function(ctx, func))
        return;
    tsr_set_enum(ctx, &ctx->pipeline.color.alpha_function, func, TSR_DIRTY_TESTS);
    tsr_set_float(ctx, &ctx->pipeline.color.alpha_reference, ref, TSR_DIRTY_TESTS);
}

void tsr_StencilFuncSeparate(struct tsr_context *ctx, GLenum face, GLenum func, GLint ref,
                             GLuint mask)
{
    if (!tsr_check_face(ctx, face) || !tsr_check_compare_function(ctx, func))
        return;
    for (enum tsr_face i = TSR_FRONT; i <= TSR_BACK; i++) {
        struct tsr_stencil_side *side = &ctx->pipeline.stencil.sides[i];

        if (tsr_face_includes(face, i)) {
            side->function = func;
            side->reference = ref;
            side->read_mask = mask;
        }
    }
    ctx->dirty |= TSR_DIRTY_TESTS;
}

void tsr_StencilOpSeparate(struct tsr_context *ctx, GLenum face, GLenum sfail, GLenum dpfail,
                           GLenum dppass)
{
    if (!tsr_check_face(ctx, face) || !check_stencil_op(ctx, sfail) ||
        !check_stencil_op(ctx, dpfail) || !check_stencil_op(ctx, dppass))
        return;
    for (enum tsr_face i = TSR_FRONT; i <= TSR_BACK; i++) {
        struct tsr_stencil_side *side = &ctx->pipeline.stencil.sides[i];

        if (tsr_face_includes(face, i)) {
            side->fail = sfail;
            side->depth_fail = dpfail;
            side->pass = dppass;
        }
    }
    ctx->dirty |= TSR_DIRTY_TESTS;
}

void tsr_StencilMaskSeparate(struct tsr_context *ctx, GLenum face, GLuint mask)
{
    if (!tsr_check_face(ctx, face))
        return;
    for (enum tsr_face i = TSR_FRONT; i <= TSR_BACK; i++) {
        if (tsr_face_includes(face, i))
            tsr_set_enum(ctx, &ctx->pipeline.stencil.sides[i].write_mask, mask, TSR_DIRTY_TESTS);
    }
}

void tsr_StencilFunc(struct tsr_context *ctx, GLenum func, GLint ref, GLuint mask)
{
    tsr_StencilFuncSeparate(ctx, GL_FRONT_AND_BACK, func, ref, mask);
}

void tsr_StencilOp(struct tsr_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    tsr_StencilOpSeparate(ctx, GL_FRONT_AND_BACK, fail, zfail, zpass);
}

void tsr_StencilMask(struct tsr_context *ctx, GLuint mask)
{
    tsr_StencilMaskSeparate(ctx, GL_FRONT_AND_BACK, mask);
}

void tsr_DepthFunc(struct tsr_context *ctx, GLenum func)
{
    if (tsr_check_compare_function(ctx, func))
        tsr_set_enum(ctx, &ctx->pipeline.depth.function, func, TSR_DIRTY_TESTS);
}

void tsr_DepthMask(struct tsr_context *ctx, GLboolean flag)
{
    tsr_set_bool(ctx, &ctx->pipeline.depth.writes, flag, TSR_DIRTY_TESTS);
}

static struct tsr_stencil_face derive_stencil(const struct tsr_stencil_side *side)
{
    return (struct tsr_stencil_face){
        .compare = tsr_compare_of(side->function),
        .fail = stencil_op_of(side->fail),
        .depth_fail = stencil_op_of(side->depth_fail),
        .pass = stencil_op_of(side->pass),
        .reference = TSR_CLAMP(side->reference, 0, UINT8_MAX),
        .read_mask = side->read_mask,
        .write_mask = side->write_mask,
    };
}

void tsr_derive_tests(struct tsr_context *ctx)
{
    const struct tsr_pipeline_state *state = &ctx->pipeline;
    const struct tsr_multisample_group *samples = &state->multisample;
    const struct tsr_targets *targets = &ctx->draw_state.targets;
    bool multisampled = samples->enabled && targets->samples > 1;
    bool has_coverage = multisampled && samples->has_coverage;
    bool has_alpha = !targets->color[0].image || !tsr_format_is_integer(targets->color[0].format);
    bool tests_depth = state->depth.enabled && targets->depth.image;
    float reference = state->color.alpha_reference;

    if (tsr_clamps_color(ctx, state->color.clamp_fragment_color))
        reference = TSR_CLAMP(reference, 0, 1);
    ctx->draw_state.tests = (struct tsr_fragment_tests){
        .alpha_to_coverage = multisampled && has_alpha && samples->alpha_to_coverage,
        .alpha_to_one = multisampled && has_alpha && samples->alpha_to_one,
        .coverage = has_coverage ? samples->coverage : 1,
        .inverts_coverage = has_coverage && samples->inverts_coverage,
        .sample_mask = multisampled && samples->has_mask ? samples->mask : UINT32_MAX,
        .alpha_compare = state->color.tests_alpha && has_alpha
                             ? tsr_compare_of(state->color.alpha_function)
                             : TSR_ALWAYS,
        .alpha_reference = reference,
        .tests_stencil = state->stencil.enabled && targets->stencil.image,
        .stencil = { derive_stencil(&state->stencil.sides[TSR_FRONT]),
                     derive_stencil(&state->stencil.sides[TSR_BACK]) },
        .tests_depth = tests_depth,
        .writes_depth = tests_depth && state->depth.writes,
        .depth_compare = tsr_compare_of(state->depth.function),
    };
}
