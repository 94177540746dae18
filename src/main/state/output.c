/* How a fragment's colour reaches the buffers: clamping, blending, logic operations and masks. */
#include <string.h>

#include "main/framebuffer/framebuffer.h"
#include "main/state/derive.h"
#include "main/state/setting.h"

struct translation {
    GLenum name;
    uint8_t value;
};

static const struct translation equations[] = {
    { GL_FUNC_ADD, TSR_BLEND_ADD },
    { GL_FUNC_SUBTRACT, TSR_BLEND_SUBTRACT },
    { GL_FUNC_REVERSE_SUBTRACT, TSR_BLEND_REVERSE_SUBTRACT },
    { GL_MIN, TSR_BLEND_MIN },
    { GL_MAX, TSR_BLEND_MAX },
    { GL_MULTIPLY_KHR, TSR_BLEND_MULTIPLY },
    { GL_SCREEN_KHR, TSR_BLEND_SCREEN },
    { GL_OVERLAY_KHR, TSR_BLEND_OVERLAY },
    { GL_DARKEN_KHR, TSR_BLEND_DARKEN },
    { GL_LIGHTEN_KHR, TSR_BLEND_LIGHTEN },
    { GL_COLORDODGE_KHR, TSR_BLEND_COLOR_DODGE },
    { GL_COLORBURN_KHR, TSR_BLEND_COLOR_BURN },
    { GL_HARDLIGHT_KHR, TSR_BLEND_HARD_LIGHT },
    { GL_SOFTLIGHT_KHR, TSR_BLEND_SOFT_LIGHT },
    { GL_DIFFERENCE_KHR, TSR_BLEND_DIFFERENCE },
    { GL_EXCLUSION_KHR, TSR_BLEND_EXCLUSION },
    { GL_HSL_HUE_KHR, TSR_BLEND_HUE },
    { GL_HSL_SATURATION_KHR, TSR_BLEND_SATURATION },
    { GL_HSL_COLOR_KHR, TSR_BLEND_COLOR },
    { GL_HSL_LUMINOSITY_KHR, TSR_BLEND_LUMINOSITY },
};

#define WITH_COMPLEMENT(name, factor)                                                              \
    { GL_##name, factor },                                                                         \
    {                                                                                              \
        GL_ONE_MINUS_##name, TSR_BLEND_ONE_MINUS + (factor)                                        \
    }

/* The dual-source factors come last, since ES lacks them. */
static const struct translation factors[] = {
    { GL_ZERO, TSR_BLEND_ZERO },
    { GL_ONE, TSR_BLEND_ONE },
    WITH_COMPLEMENT(SRC_ALPHA, TSR_BLEND_SOURCE_ALPHA),
    WITH_COMPLEMENT(SRC_COLOR, TSR_BLEND_SOURCE_COLOR),
    WITH_COMPLEMENT(DST_COLOR, TSR_BLEND_TARGET_COLOR),
    WITH_COMPLEMENT(DST_ALPHA, TSR_BLEND_TARGET_ALPHA),
    WITH_COMPLEMENT(CONSTANT_COLOR, TSR_BLEND_CONSTANT_COLOR),
    WITH_COMPLEMENT(CONSTANT_ALPHA, TSR_BLEND_CONSTANT_ALPHA),
    { GL_SRC_ALPHA_SATURATE, TSR_BLEND_ALPHA_SATURATE },
    WITH_COMPLEMENT(SRC1_COLOR, TSR_BLEND_SECOND_COLOR),
    WITH_COMPLEMENT(SRC1_ALPHA, TSR_BLEND_SECOND_ALPHA),
};

enum { DUAL_SOURCE_FACTORS = 4, UNKNOWN = -1 };

static int translate(const struct translation *table, size_t count, GLenum name)
{
    for (size_t i = 0; i < count; i++) {
        if (table[i].name == name)
            return table[i].value;
    }
    return UNKNOWN;
}

static int op_of(GLenum equation)
{
    return translate(equations, TSR_COUNT(equations), equation);
}

static bool check_equation(struct tsr_context *ctx, GLenum name)
{
    return op_of(name) != UNKNOWN || tsr_reject_enum(ctx, "blend equation", name);
}

/* The advanced equations serve colour and alpha together. */
static bool check_separate_equation(struct tsr_context *ctx, GLenum name)
{
    return check_equation(ctx, name) &&
           (op_of(name) < TSR_BLEND_MULTIPLY ||
            tsr_reject_enum(ctx, "equation for colour or alpha alone", name));
}

static bool check_factor(struct tsr_context *ctx, GLenum name)
{
    size_t count = TSR_COUNT(factors) - (ctx->api == TSR_API_ES ? DUAL_SOURCE_FACTORS : 0);

    return translate(factors, count, name) != UNKNOWN || tsr_reject_enum(ctx, "blend factor", name);
}

static bool check_draw_buffer(struct tsr_context *ctx, GLuint index)
{
    return index < TSR_MAX_DRAW_BUFFERS ||
           tsr_reject(ctx, GL_INVALID_VALUE, "there is no draw buffer %u", index);
}

/* Gives `count` neighbours in an array one value. */
TSR_ALWAYS_INLINE void set_each(struct tsr_context *ctx, void *first, unsigned count,
                                const void *value, size_t size)
{
    for (char *item = first; count > 0; count--, item += size) {
        if (memcmp(item, value, size) != 0) {
            memcpy(item, value, size);
            ctx->dirty |= TSR_DIRTY_OUTPUT;
        }
    }
}

static void set_equations(struct tsr_context *ctx, GLuint first, unsigned count, GLenum rgb,
                          GLenum alpha)
{
    struct tsr_blend_equations value = { rgb, alpha };

    set_each(ctx, &ctx->pipeline.color.equations[first], count, &value, sizeof value);
}

void tsr_BlendEquationSeparate(struct tsr_context *ctx, GLenum modeRGB, GLenum modeAlpha)
{
    if (check_separate_equation(ctx, modeRGB) && check_separate_equation(ctx, modeAlpha))
        set_equations(ctx, 0, TSR_MAX_DRAW_BUFFERS, modeRGB, modeAlpha);
}

void tsr_BlendEquationSeparatei(struct tsr_context *ctx, GLuint buf, GLenum modeRGB,
                                GLenum modeAlpha)
{
    if (check_draw_buffer(ctx, buf) && check_separate_equation(ctx, modeRGB) &&
        check_separate_equation(ctx, modeAlpha))
        set_equations(ctx, buf, 1, modeRGB, modeAlpha);
}

void tsr_BlendEquation(struct tsr_context *ctx, GLenum mode)
{
    if (check_equation(ctx, mode))
        set_equations(ctx, 0, TSR_MAX_DRAW_BUFFERS, mode, mode);
}

void tsr_BlendEquationi(struct tsr_context *ctx, GLuint buf, GLenum mode)
{
    if (check_draw_buffer(ctx, buf) && check_equation(ctx, mode))
        set_equations(ctx, buf, 1, mode, mode);
}

/* Each sample is blended in the order of the primitives anyway, so there is nothing to wait for. */
void tsr_BlendBarrier(struct tsr_context *ctx)
{
    (void)ctx;
}

static bool check_advanced_equation(struct tsr_context *ctx, GLenum name,
                                    const struct tsr_buffer_selection *selection)
{
    const struct tsr_shader *shader = ctx->draw_state.stages[TSR_STAGE_FRAGMENT].shader;
    unsigned supported = shader ? tsr_shader_layout(shader)->blend_support : 0;
    bool has_others = ctx->draw_state.targets.broadcasts_color;

    for (unsigned i = 1; i < TSR_MAX_DRAW_BUFFERS; i++)
        has_others |= selection->draw[i] != GL_NONE;
    if (has_others)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s allows only one buffer, draw buffer 0",
                          TSR_ENUM(name));
    return supported >> (op_of(name) - TSR_BLEND_MULTIPLY) & 1 ||
           tsr_reject(ctx, GL_INVALID_OPERATION,
                      "the fragment shader has no blend_support layout for %s", TSR_ENUM(name));
}

bool tsr_check_advanced_blending(struct tsr_context *ctx)
{
    const struct tsr_color_group *color = &ctx->pipeline.color;

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        /* GL numbers the advanced equations above all the others. */
        if (color->equations[i].rgb < GL_MULTIPLY_KHR || !color->blends[i])
            continue;

        struct tsr_buffer_selection selection = tsr_selected_buffers(ctx);

        if (selection.draw[i] != GL_NONE)
            return check_advanced_equation(ctx, color->equations[i].rgb, &selection);
    }
    return true;
}

static void set_factors(struct tsr_context *ctx, GLuint first, unsigned count,
                        struct tsr_blend_factors value)
{
    if (check_factor(ctx, value.source_rgb) && check_factor(ctx, value.target_rgb) &&
        check_factor(ctx, value.source_alpha) && check_factor(ctx, value.target_alpha))
        set_each(ctx, &ctx->pipeline.color.factors[first], count, &value, sizeof value);
}

void tsr_BlendFuncSeparate(struct tsr_context *ctx, GLenum sfactorRGB, GLenum dfactorRGB,
                           GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    set_factors(ctx, 0, TSR_MAX_DRAW_BUFFERS,
                (struct tsr_blend_factors){ sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha });
}

void tsr_BlendFuncSeparatei(struct tsr_context *ctx, GLuint buf, GLenum srcRGB, GLenum dstRGB,
                            GLenum srcAlpha, GLenum dstAlpha)
{
    if (check_draw_buffer(ctx, buf))
        set_factors(ctx, buf, 1, (struct tsr_blend_factors){ srcRGB, dstRGB, srcAlpha, dstAlpha });
}

void tsr_BlendFunc(struct tsr_context *ctx, GLenum sfactor, GLenum dfactor)
{
    tsr_BlendFuncSeparate(ctx, sfactor, dfactor, sfactor, dfactor);
}

void tsr_BlendFunci(struct tsr_context *ctx, GLuint buf, GLenum src, GLenum dst)
{
    tsr_BlendFuncSeparatei(ctx, buf, src, dst, src, dst);
}

void tsr_BlendColor(struct tsr_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    const float values[] = { red, green, blue, alpha };

    for (int c = 0; c < 4; c++)
        tsr_set_float(ctx, &ctx->pipeline.color.blend_color[c], values[c], TSR_DIRTY_OUTPUT);
}

void tsr_LogicOp(struct tsr_context *ctx, GLenum opcode)
{
    if (opcode >= GL_CLEAR && opcode <= GL_SET)
        tsr_set_enum(ctx, &ctx->pipeline.color.logic_op, opcode, TSR_DIRTY_OUTPUT);
    else
        tsr_reject_enum(ctx, "logic operation", opcode);
}

void tsr_ColorMaski(struct tsr_context *ctx, GLuint index, GLboolean r, GLboolean g, GLboolean b,
                    GLboolean a)
{
    const bool values[] = { r, g, b, a };

    if (!check_draw_buffer(ctx, index))
        return;
    for (int c = 0; c < 4; c++)
        tsr_set_bool(ctx, &ctx->pipeline.color.masks[index][c], values[c], TSR_DIRTY_OUTPUT);
}

void tsr_ColorMask(struct tsr_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    for (GLuint index = 0; index < TSR_MAX_DRAW_BUFFERS; index++)
        tsr_ColorMaski(ctx, index, red, green, blue, alpha);
}

void tsr_IndexMask(struct tsr_context *ctx, GLuint mask)
{
    ctx->pipeline.color.index_mask = mask;
}

static GLenum *clamp_setting(struct tsr_context *ctx, GLenum target)
{
    if (target == GL_CLAMP_READ_COLOR)
        return &ctx->pipeline.color.clamp_read_color;
    if (ctx->api != TSR_API_COMPATIBILITY)
        return NULL;
    if (target == GL_CLAMP_VERTEX_COLOR)
        return &ctx->pipeline.shading.clamp_vertex_color;
    return target == GL_CLAMP_FRAGMENT_COLOR ? &ctx->pipeline.color.clamp_fragment_color : NULL;
}

void tsr_ClampColor(struct tsr_context *ctx, GLenum target, GLenum clamp)
{
    GLenum *setting = clamp_setting(ctx, target);

    if (!setting)
        tsr_reject_enum(ctx, "target", target);
    else if (clamp != GL_TRUE && clamp != GL_FALSE && clamp != GL_FIXED_ONLY)
        tsr_reject_enum(ctx, "way to clamp", clamp);
    else
        tsr_set_enum(ctx, setting, clamp, TSR_DIRTY_ALL);
}

bool tsr_clamps_color(struct tsr_context *ctx, GLenum setting)
{
    return setting == GL_FIXED_ONLY ? tsr_draws_fixed_point(ctx) : setting;
}

uint8_t tsr_color_write_mask(const struct tsr_context *ctx, unsigned draw_buffer)
{
    const bool *mask = ctx->pipeline.color.masks[draw_buffer];

    return mask[0] | mask[1] << 1 | mask[2] << 2 | mask[3] << 3;
}

static struct tsr_blend_equation derive_equation(GLenum equation, GLenum source, GLenum target)
{
    enum tsr_blend_op op = op_of(equation);

    if (op >= TSR_BLEND_MULTIPLY)
        return (struct tsr_blend_equation){ .op = op };
    return (struct tsr_blend_equation){
        .op = op,
        .source = translate(factors, TSR_COUNT(factors), source),
        .target = translate(factors, TSR_COUNT(factors), target),
    };
}

static void derive_blend(const struct tsr_color_group *color, unsigned draw_buffer,
                         struct tsr_target_blend *out)
{
    const struct tsr_blend_equations *equation = &color->equations[draw_buffer];
    const struct tsr_blend_factors *factor = &color->factors[draw_buffer];

    out->enabled = true;
    out->color = derive_equation(equation->rgb, factor->source_rgb, factor->target_rgb);
    out->alpha = derive_equation(equation->alpha, factor->source_alpha, factor->target_alpha);
}

void tsr_derive_output(struct tsr_context *ctx)
{
    const struct tsr_color_group *color = &ctx->pipeline.color;
    const struct tsr_targets *targets = &ctx->draw_state.targets;
    struct tsr_color_output *out = &ctx->draw_state.output;

    out->clamps_color = tsr_clamps_color(ctx, color->clamp_fragment_color);
    out->has_logic_op = color->has_logic_op;
    out->logic_op = color->logic_op - GL_CLEAR;
    memcpy(out->constant, color->blend_color, sizeof out->constant);
    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        unsigned draw_buffer = targets->broadcasts_color ? 0 : i;
        bool can_blend = !color->has_logic_op && !tsr_format_is_integer(targets->color[i].format);

        out->targets[i] =
            (struct tsr_target_blend){ .write_mask = tsr_color_write_mask(ctx, draw_buffer) };
        if (color->blends[draw_buffer] && can_blend && (i == 0 || targets->color[i].image))
            derive_blend(color, draw_buffer, &out->targets[i]);
    }
}
