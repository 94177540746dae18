/* Light sources and the lighting model. */
#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/uniforms.h"

static bool is_spot_exponent(float value)
{
    return value >= 0 && value <= TSR_MAX_SPOT_EXPONENT;
}

static bool is_spot_cutoff(float value)
{
    return (value >= 0 && value <= 90) || value == 180;
}

#define LIGHT(pname, kind, count, member)                                                          \
    TSR_PARAMETER(pname, kind, count, struct tsr_light, member)

static const struct tsr_parameter_row light_rows[] = {
    { LIGHT(GL_POSITION, FLOAT, 4, position) },
    { LIGHT(GL_AMBIENT, COLOR, 4, ambient) },
    { LIGHT(GL_DIFFUSE, COLOR, 4, diffuse) },
    { LIGHT(GL_SPECULAR, COLOR, 4, specular) },
    { LIGHT(GL_SPOT_DIRECTION, FLOAT, 3, spot_direction) },
    { LIGHT(GL_SPOT_EXPONENT, FLOAT, 1, spot_exponent), .accepts = is_spot_exponent,
      .rule = "from 0 to 128" },
    { LIGHT(GL_SPOT_CUTOFF, FLOAT, 1, spot_cutoff), .accepts = is_spot_cutoff,
      .rule = "from 0 to 90, or 180" },
    { LIGHT(GL_CONSTANT_ATTENUATION, FLOAT, 1, attenuation[0]), TSR_NOT_NEGATIVE },
    { LIGHT(GL_LINEAR_ATTENUATION, FLOAT, 1, attenuation[1]), TSR_NOT_NEGATIVE },
    { LIGHT(GL_QUADRATIC_ATTENUATION, FLOAT, 1, attenuation[2]), TSR_NOT_NEGATIVE },
    { 0 },
};

#define MODEL(pname, kind, count, member)                                                          \
    TSR_PARAMETER(pname, kind, count, struct tsr_lighting_group, member)

static const GLenum color_controls[] = { GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR, GL_NONE };

static const struct tsr_parameter_row model_rows[] = {
    { MODEL(GL_LIGHT_MODEL_AMBIENT, COLOR, 4, ambient) },
    { MODEL(GL_LIGHT_MODEL_LOCAL_VIEWER, BOOL, 1, local_viewer) },
    { MODEL(GL_LIGHT_MODEL_TWO_SIDE, BOOL, 1, two_sided) },
    { MODEL(GL_LIGHT_MODEL_COLOR_CONTROL, ENUM, 1, color_control), .choices = color_controls },
    { 0 },
};

void tsr_init_lights(struct tsr_context *ctx)
{
    ctx->legacy.lighting = (struct tsr_lighting_group){
        .color_control = GL_SINGLE_COLOR,
        .tracking_face = GL_FRONT_AND_BACK,
        .tracking_mode = GL_AMBIENT_AND_DIFFUSE,
        .ambient = { 0.2f, 0.2f, 0.2f, 1 },
        .color_indexes = { { 0, 1, 1 }, { 0, 1, 1 } },
    };
    for (int i = 0; i < TSR_MAX_LIGHTS; i++) {
        float level = i == 0;

        ctx->legacy.lighting.lights[i] = (struct tsr_light){
            .ambient = { 0, 0, 0, 1 },
            .diffuse = { level, level, level, 1 },
            .specular = { level, level, level, 1 },
            .position = { 0, 0, 1, 0 },
            .spot_direction = { 0, 0, -1 },
            .spot_cutoff = 180,
            .attenuation = { 1, 0, 0 },
        };
    }
}

static struct tsr_light *find_light(struct tsr_context *ctx, GLenum light)
{
    if (light - GL_LIGHT0 < TSR_MAX_LIGHTS)
        return &ctx->legacy.lighting.lights[light - GL_LIGHT0];
    tsr_reject_enum(ctx, "light", light);
    return NULL;
}

void tsr_set_light(struct tsr_context *ctx, GLenum light, GLenum pname,
                   struct tsr_argument argument)
{
    const struct tsr_matrix *model_view = tsr_top(&ctx->legacy.model_view);
    struct tsr_light *state = find_light(ctx, light);

    if (!state || !tsr_set_parameter(ctx, light_rows, state, pname, argument))
        return;
    if (pname == GL_POSITION)
        tsr_transform_vector(state->position, model_view, state->position, 4);
    if (pname == GL_SPOT_DIRECTION)
        tsr_transform_vector(state->spot_direction, model_view, state->spot_direction, 3);
    tsr_outdate_uniforms(ctx, TSR_PART_LIGHTS | TSR_PART_MATERIALS);
    ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
}

void tsr_get_light(struct tsr_context *ctx, GLenum light, GLenum pname, struct tsr_answer answer)
{
    const struct tsr_light *state = find_light(ctx, light);

    if (state)
        tsr_get_parameter(ctx, light_rows, state, pname, answer);
}

void tsr_set_light_model(struct tsr_context *ctx, GLenum pname, struct tsr_argument argument)
{
    if (tsr_set_parameter(ctx, model_rows, &ctx->legacy.lighting, pname, argument)) {
        tsr_outdate_uniforms(ctx, TSR_PART_LIGHTS | TSR_PART_MATERIALS);
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX | TSR_DIRTY_FIXED_FRAGMENT;
    }
}
