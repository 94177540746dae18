/* Reduces the state to what shapes the fixed fragment shader. Every mode becomes a combiner. */
#include <string.h>

#include "main/draw/arrays.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/shaders.h"
#include "main/texture/texture.h"

static enum tsr_combine_op combine_op(GLenum function)
{
    switch (function) {
    case GL_REPLACE:
        return TSR_COMBINE_REPLACE;
    case GL_MODULATE:
        return TSR_COMBINE_MODULATE;
    case GL_ADD:
        return TSR_COMBINE_ADD;
    case GL_ADD_SIGNED:
        return TSR_COMBINE_ADD_SIGNED;
    case GL_INTERPOLATE:
        return TSR_COMBINE_INTERPOLATE;
    case GL_SUBTRACT:
        return TSR_COMBINE_SUBTRACT;
    case GL_DOT3_RGB:
    case GL_DOT3_RGB_EXT:
        return TSR_COMBINE_DOT3_RGB;
    default:
        return TSR_COMBINE_DOT3_RGBA;
    }
}

static unsigned combine_source(GLenum source, int unit)
{
    switch (source) {
    case GL_PREVIOUS:
        return TSR_ARGUMENT_PREVIOUS;
    case GL_PRIMARY_COLOR:
        return TSR_ARGUMENT_PRIMARY;
    case GL_CONSTANT:
        return TSR_ARGUMENT_CONSTANT;
    case GL_TEXTURE:
        return TSR_ARGUMENT_TEXTURE0 + unit;
    default:
        return TSR_ARGUMENT_TEXTURE0 + source - GL_TEXTURE0;
    }
}

static struct tsr_combiner explicit_combiner(const struct tsr_combine_state *state, int unit)
{
    struct tsr_combiner combiner = { .op = combine_op(state->function) };

    for (unsigned i = 0; i < tsr_combine_argument_count(combiner.op); i++) {
        combiner.sources[i] = combine_source(state->sources[i], unit);
        combiner.operands[i] = state->operands[i] - GL_SRC_COLOR;
    }
    /* The EXT forms of the dot product ignore the scale. */
    if (state->function != GL_DOT3_RGB_EXT && state->function != GL_DOT3_RGBA_EXT)
        combiner.shift = (uint8_t)(state->scale / 2);
    return combiner;
}

/* One of the modes of GL 1.3's table, for channels that the texture has. */
static struct tsr_combiner classic_combiner(GLenum mode, int unit)
{
    const uint8_t texture = TSR_ARGUMENT_TEXTURE0 + unit, previous = TSR_ARGUMENT_PREVIOUS;

    switch (mode) {
    case GL_REPLACE:
        return (struct tsr_combiner){ .op = TSR_COMBINE_REPLACE, .sources = { texture } };
    case GL_DECAL:
        return (struct tsr_combiner){ .op = TSR_COMBINE_INTERPOLATE,
                                      .sources = { texture, previous, texture },
                                      .operands = { [2] = TSR_OPERAND_ALPHA } };
    case GL_BLEND:
        return (struct tsr_combiner){ .op = TSR_COMBINE_INTERPOLATE,
                                      .sources = { TSR_ARGUMENT_CONSTANT, previous, texture } };
    default:
        return (struct tsr_combiner){ .op = combine_op(mode), .sources = { previous, texture } };
    }
}

static void describe_classic_mode(GLenum mode, GLenum base, int unit, struct tsr_unit_key *key)
{
    bool has_alpha =
        base == GL_RGBA || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;

    if (base != GL_ALPHA)
        key->rgb = classic_combiner(mode == GL_DECAL && !has_alpha ? GL_REPLACE : mode, unit);
    if (has_alpha && mode != GL_DECAL)
        key->alpha =
            classic_combiner(mode == GL_REPLACE || base == GL_INTENSITY ? mode : GL_MODULATE, unit);
}

static void describe_unit(const struct tsr_context *ctx, int unit, struct tsr_fixed_texture texture,
                          struct tsr_unit_key *key)
{
    const struct tsr_texture_environment *environment = &ctx->legacy.texturing.environments[unit];
    const struct tsr_texture_binding *binding = texture.binding;
    const struct tsr_format_info *format = tsr_format_info(binding->format);

    key->enabled = true;
    key->kind = binding->kind;
    key->compares = binding->sampling.compares;
    /* Any ASTC block may turn out to be HDR. */
    key->is_bounded = format->type == TSR_CHANNEL_UNORM && format->codec != TSR_CODEC_ASTC;
    if (environment->mode != GL_COMBINE) {
        describe_classic_mode(environment->mode, texture.base_format, unit, key);
        return;
    }
    key->rgb = explicit_combiner(&environment->rgb, unit);
    if (key->rgb.op != TSR_COMBINE_DOT3_RGBA)
        key->alpha = explicit_combiner(&environment->alpha, unit);
}

static bool reads_idle_unit(const struct tsr_fragment_key *key, const struct tsr_combiner *combiner)
{
    for (int i = 0; i < 3; i++) {
        int unit = combiner->sources[i] - TSR_ARGUMENT_TEXTURE0;

        if (unit >= 0 && !key->units[unit].enabled)
            return true;
    }
    return false;
}

static void describe_units(struct tsr_context *ctx, struct tsr_fragment_key *key)
{
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        struct tsr_fixed_texture texture = tsr_fixed_texture(ctx, unit);

        ctx->draw_state.stages[TSR_STAGE_FRAGMENT].textures[unit] = texture.binding;
        if (texture.binding) {
            describe_unit(ctx, unit, texture, &key->units[unit]);
            ctx->changed |= TSR_CHANGED_TEXTURES;
        }
    }
    /* ARB_texture_env_crossbar: a unit that refers to an idle one does not combine at all. */
    for (struct tsr_unit_key *unit = key->units; unit < key->units + TSR_COUNT(key->units);
         unit++) {
        if (unit->enabled &&
            (reads_idle_unit(key, &unit->rgb) || reads_idle_unit(key, &unit->alpha)))
            unit->rgb = unit->alpha = (struct tsr_combiner){ 0 };
    }
}

static bool may_be_projective(const struct tsr_context *ctx, int unit)
{
    const struct tsr_legacy_state *legacy = &ctx->legacy;
    const struct tsr_vertex_array *arrays = ctx->arrays.bound;
    const float *m = tsr_top(&legacy->texture_matrices[unit])->m;
    unsigned slot = TSR_ATTRIBUTE_TEX_COORD0 + unit;

    if (arrays->enabled >> slot & 1 && arrays->arrays[slot].format.size == 4)
        return true;
    return ctx->current[slot].f[3] != 1 || legacy->derived.projective_arrays >> unit & 1 ||
           legacy->raster.vertex.tex_coords[unit][3] != 1 ||
           legacy->texturing.generators[unit][3].enabled || m[3] != 0 || m[7] != 0 || m[11] != 0 ||
           m[15] != 1;
}

unsigned tsr_projective_units(const struct tsr_context *ctx, bool has_fixed_vertices,
                              unsigned units)
{
    for (unsigned left = has_fixed_vertices ? units : 0; left; left &= left - 1) {
        if (!may_be_projective(ctx, __builtin_ctz(left)))
            units &= ~(left & -left);
    }
    return units;
}

static void describe_projection(struct tsr_context *ctx, bool has_fixed_vertices,
                                struct tsr_fragment_key *key)
{
    struct tsr_fixed_derived *derived = &ctx->legacy.derived;

    derived->projectable_units = 0;
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        if (key->units[unit].enabled && key->units[unit].kind != TSR_TEXTURE_CUBE)
            derived->projectable_units |= 1u << unit;
    }
    derived->projected_units =
        tsr_projective_units(ctx, has_fixed_vertices, derived->projectable_units);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        key->units[unit].projects = derived->projected_units >> unit & 1;
}

static enum tsr_fog_mode fog_mode(const struct tsr_fog_group *fog)
{
    if (!fog->enabled)
        return TSR_FOG_OFF;
    return fog->mode == GL_LINEAR ? TSR_FOG_LINEAR
           : fog->mode == GL_EXP  ? TSR_FOG_EXP
                                  : TSR_FOG_EXP2;
}

void tsr_derive_fragment_key(struct tsr_context *ctx, bool has_fixed_vertices,
                             struct tsr_fragment_key *key)
{
    const struct tsr_legacy_state *legacy = &ctx->legacy;

    memset(key, 0, sizeof *key);
    key->clamps = tsr_clamps_color(ctx, ctx->pipeline.color.clamp_fragment_color);
    key->color_is_bounded = ctx->draw_state.rasterization.clamps_vertex_color;
    key->sums_colors = has_fixed_vertices && legacy->lighting.enabled
                           ? legacy->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                           : legacy->fog.sums_colors;
    key->fog_mode = fog_mode(&legacy->fog);
    key->fog_is_signed =
        legacy->fog.enabled && has_fixed_vertices && legacy->fog.source == GL_FRAGMENT_DEPTH;
    describe_units(ctx, key);
    describe_projection(ctx, has_fixed_vertices, key);
}
