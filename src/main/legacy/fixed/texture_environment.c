/* glTexEnv: a unit's combiner, its bias, and whether sprites replace its coordinates. */
#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/uniforms.h"

static const GLenum modes[] = {
    GL_MODULATE, GL_REPLACE, GL_COMBINE, GL_DECAL, GL_BLEND, GL_ADD, GL_NONE,
};

/* Each of the next two lists begins with the values that only the colour combiner takes. */
enum { COLOR_ONLY_FUNCTIONS = 4, COLOR_ONLY_OPERANDS = 2 };

static const GLenum functions[] = {
    GL_DOT3_RGB, GL_DOT3_RGBA,  GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT, GL_REPLACE, GL_MODULATE,
    GL_ADD,      GL_ADD_SIGNED, GL_INTERPOLATE,  GL_SUBTRACT,      GL_NONE,
};
static const GLenum operands[] = {
    GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_NONE,
};
static const GLenum sources[] = {
    GL_TEXTURE,  GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR, GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE2,
    GL_TEXTURE3, GL_TEXTURE4, GL_TEXTURE5, GL_TEXTURE6,      GL_TEXTURE7, GL_NONE,
};

static bool is_scale(float value)
{
    return value == 1 || value == 2 || value == 4;
}

#define ENVIRONMENT(pname, kind, count, member)                                                    \
    TSR_PARAMETER(pname, kind, count, struct tsr_texture_environment, member)
#define CHOICE(pname, member, list) ENVIRONMENT(pname, ENUM, 1, member), .choices = (list)
#define SCALE(pname, member)                                                                       \
    ENVIRONMENT(pname, FLOAT, 1, member), .accepts = is_scale, .rule = "1, 2 or 4"

static const struct tsr_parameter_row environment_rows[] = {
    { CHOICE(GL_TEXTURE_ENV_MODE, mode, modes) },
    { ENVIRONMENT(GL_TEXTURE_ENV_COLOR, COLOR, 4, color) },
    { CHOICE(GL_COMBINE_RGB, rgb.function, functions) },
    { CHOICE(GL_SRC0_RGB, rgb.sources[0], sources) },
    { CHOICE(GL_SRC1_RGB, rgb.sources[1], sources) },
    { CHOICE(GL_SRC2_RGB, rgb.sources[2], sources) },
    { CHOICE(GL_OPERAND0_RGB, rgb.operands[0], operands) },
    { CHOICE(GL_OPERAND1_RGB, rgb.operands[1], operands) },
    { CHOICE(GL_OPERAND2_RGB, rgb.operands[2], operands) },
    { SCALE(GL_RGB_SCALE, rgb.scale) },
    { CHOICE(GL_COMBINE_ALPHA, alpha.function, functions + COLOR_ONLY_FUNCTIONS) },
    { CHOICE(GL_SRC0_ALPHA, alpha.sources[0], sources) },
    { CHOICE(GL_SRC1_ALPHA, alpha.sources[1], sources) },
    { CHOICE(GL_SRC2_ALPHA, alpha.sources[2], sources) },
    { CHOICE(GL_OPERAND0_ALPHA, alpha.operands[0], operands + COLOR_ONLY_OPERANDS) },
    { CHOICE(GL_OPERAND1_ALPHA, alpha.operands[1], operands + COLOR_ONLY_OPERANDS) },
    { CHOICE(GL_OPERAND2_ALPHA, alpha.operands[2], operands + COLOR_ONLY_OPERANDS) },
    { SCALE(GL_ALPHA_SCALE, alpha.scale) },
    { 0 },
};

static const struct tsr_parameter_row filter_rows[] = {
    { .name = GL_TEXTURE_LOD_BIAS, .kind = TSR_PARAMETER_FLOAT, .count = 1 },
    { 0 },
};

static const struct tsr_parameter_row sprite_rows[] = {
    { .name = GL_COORD_REPLACE, .kind = TSR_PARAMETER_BOOL, .count = 1 },
    { 0 },
};

void tsr_init_texture_environments(struct tsr_context *ctx)
{
    static const struct tsr_texture_environment initial = {
        .mode = GL_MODULATE,
        .rgb = { GL_MODULATE,
                 { GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT },
                 { GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA },
                 1 },
        .alpha = { GL_MODULATE,
                   { GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT },
                   { GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA },
                   1 },
    };

    for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
        ctx->legacy.texturing.environments[unit] = initial;
}

/* The parameters of one target, for the active unit. */
struct target {
    const struct tsr_parameter_row *rows;
    void *state;
    uint32_t dirties;
};

static bool find_target(struct tsr_context *ctx, GLenum name, struct target *target)
{
    unsigned unit = ctx->textures.active;

    if (name == GL_TEXTURE_ENV) {
        *target = (struct target){ environment_rows, &ctx->legacy.texturing.environments[unit],
                                   TSR_DIRTY_FIXED_FRAGMENT };
    } else if (name == GL_TEXTURE_FILTER_CONTROL) {
        *target =
            (struct target){ filter_rows, &ctx->textures.units[unit].lod_bias, TSR_DIRTY_TEXTURES };
    } else if (name == GL_POINT_SPRITE) {
        if (!tsr_check_coordinate_unit(ctx))
            return false;
        *target = (struct target){ sprite_rows, &ctx->pipeline.point.replaces_coords[unit],
                                   TSR_DIRTY_RASTERIZATION };
    } else {
        return tsr_reject_enum(ctx, "target", name);
    }
    return true;
}

void tsr_set_texture_environment(struct tsr_context *ctx, GLenum target, GLenum pname,
                                 struct tsr_argument argument)
{
    struct target found;

    if (!find_target(ctx, target, &found) ||
        !tsr_set_parameter(ctx, found.rows, found.state, pname, argument))
        return;
    if (pname == GL_TEXTURE_ENV_COLOR)
        tsr_outdate_uniforms(ctx, TSR_PART_ENVIRONMENTS);
    else
        ctx->dirty |= found.dirties;
}

void tsr_query_fragment_color(struct tsr_context *ctx, float result[4], const float color[4])
{
    bool clamps = tsr_clamps_color(ctx, ctx->pipeline.color.clamp_fragment_color);

    for (int i = 0; i < 4; i++)
        result[i] = clamps ? TSR_CLAMP(color[i], 0, 1) : color[i];
}

void tsr_get_texture_environment(struct tsr_context *ctx, GLenum target, GLenum pname,
                                 struct tsr_answer answer)
{
    struct target found;
    float color[4];

    if (!find_target(ctx, target, &found))
        return;
    if (target == GL_TEXTURE_ENV && pname == GL_TEXTURE_ENV_COLOR) {
        tsr_query_fragment_color(ctx, color,
                                 ((struct tsr_texture_environment *)found.state)->color);
        tsr_answer_floats(answer, color, 4, true);
    } else {
        tsr_get_parameter(ctx, found.rows, found.state, pname, answer);
    }
}
