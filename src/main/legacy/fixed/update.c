/* Brings the compatibility profile's share of the draw state up to date. */
#include <string.h>

#include "main/legacy/fixed/shaders.h"
#include "main/legacy/fixed/uniforms.h"
#include "main/legacy/legacy.h"

enum {
    VERTEX = 1 << TSR_STAGE_VERTEX,
    FRAGMENT = 1 << TSR_STAGE_FRAGMENT,
    /* What the choice of each stage's shader depends on. */
    FRAGMENT_INPUTS =
        TSR_DIRTY_FIXED_FRAGMENT | TSR_DIRTY_TEXTURES | TSR_DIRTY_PROGRAM | TSR_DIRTY_FRAMEBUFFER,
    VERTEX_INPUTS = TSR_DIRTY_FIXED_VERTEX | TSR_DIRTY_PROGRAM | TSR_DIRTY_CLIPPING,
};

static unsigned parts_read_by(const struct tsr_vertex_key *key)
{
    unsigned parts = TSR_PART_TRANSFORM;

    if (key->lighting.enabled)
        parts |= TSR_PART_NORMAL_MATRIX | TSR_PART_LIGHTS | TSR_PART_MATERIALS;
    if (key->writes_point_size)
        parts |= TSR_PART_POINT;
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        const uint8_t *sources = key->coords[unit].sources;

        if (key->coords[unit].transformed)
            parts |= TSR_PART_TEXTURE_MATRICES;
        if (sources[0] | sources[1] | sources[2] | sources[3])
            parts |= TSR_PART_NORMAL_MATRIX | TSR_PART_GENERATORS;
    }
    return parts;
}

static bool choose_shaders(struct tsr_context *ctx, unsigned programmed)
{
    const struct tsr_shader *old_fragment = ctx->draw_state.stages[TSR_STAGE_FRAGMENT].shader;
    struct tsr_fragment_key fragment_key;
    struct tsr_vertex_key vertex_key;

    if (!(programmed & FRAGMENT) && ctx->dirty & FRAGMENT_INPUTS) {
        tsr_derive_fragment_key(ctx, !(programmed & VERTEX), &fragment_key);
        if (!tsr_use_fixed_shader(ctx, TSR_STAGE_FRAGMENT, &fragment_key))
            return false;
        if (ctx->draw_state.stages[TSR_STAGE_FRAGMENT].shader != old_fragment)
            ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
    }
    if (!(programmed & VERTEX) && ctx->dirty & VERTEX_INPUTS) {
        tsr_derive_vertex_key(ctx, !(programmed & FRAGMENT), &vertex_key);
        ctx->legacy.derived.wanted = parts_read_by(&vertex_key);
        return tsr_use_fixed_shader(ctx, TSR_STAGE_VERTEX, &vertex_key);
    }
    return true;
}

static void set_rasterization_flag(struct tsr_context *ctx, bool *flag, bool value)
{
    if (*flag != value) {
        *flag = value;
        ctx->changed |= TSR_CHANGED_RASTERIZATION;
    }
}

static void update_rasterization(struct tsr_context *ctx, unsigned programmed)
{
    struct tsr_rasterization *rasterization = &ctx->draw_state.rasterization;
    const struct tsr_legacy_state *legacy = &ctx->legacy;

    if (programmed & VERTEX) {
        set_rasterization_flag(ctx, &rasterization->two_sided_color, legacy->program_two_side);
        return;
    }
    set_rasterization_flag(ctx, &rasterization->two_sided_color,
                           legacy->lighting.enabled && legacy->lighting.two_sided);
    set_rasterization_flag(ctx, &rasterization->shader_point_size,
                           legacy->derived.wanted & TSR_PART_POINT);
}

static bool program_reads_uniforms(const struct tsr_context *ctx, unsigned programmed)
{
    for (; programmed; programmed &= programmed - 1) {
        const struct tsr_shader *shader = ctx->draw_state.stages[__builtin_ctz(programmed)].shader;

        if (tsr_shader_usage(shader)->constant_buffers >> TSR_CONSTANTS_FIXED & 1)
            return true;
    }
    return false;
}

/* glColor is kept too cheap to say that it has changed the materials which track it. */
static void follow_tracked_color(struct tsr_context *ctx)
{
    const union tsr_color *followed = &ctx->legacy.derived.tracked_color;

    if (ctx->legacy.lighting.tracks_color &&
        memcmp(followed->u, ctx->current[TSR_ATTRIBUTE_COLOR].u, sizeof *followed) != 0)
        tsr_outdate_uniforms(ctx, TSR_PART_MATERIALS);
}

static void update_uniforms(struct tsr_context *ctx, unsigned programmed)
{
    unsigned parts = TSR_PART_FOG | TSR_PART_ENVIRONMENTS;

    if (ctx->dirty & TSR_DIRTY_RASTERIZATION)
        tsr_outdate_uniforms(ctx, TSR_PART_POINT);
    if (!(programmed & VERTEX))
        parts |= ctx->legacy.derived.wanted;
    if (ctx->draw_state.clipping.enabled)
        parts |= TSR_PART_CLIPPING;
    if (program_reads_uniforms(ctx, programmed)) {
        follow_tracked_color(ctx);
        parts = TSR_PART_ALL;
    }
    if (ctx->legacy.derived.stale & parts)
        tsr_refresh_uniforms(ctx, parts);
}

static void bind_uniforms(struct tsr_context *ctx, unsigned programmed)
{
    struct tsr_stage_state *stages = ctx->draw_state.stages;
    const struct tsr_fixed_uniforms *uniforms = &ctx->legacy.derived.uniforms;

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        stages[stage].constants[TSR_CONSTANTS_FIXED] =
            (struct tsr_constants){ .bytes = uniforms, .size = sizeof *uniforms };
    if (!(programmed & FRAGMENT))
        stages[TSR_STAGE_FRAGMENT].constants[TSR_CONSTANTS_FIXED].size =
            offsetof(struct tsr_fixed_uniforms, model_view);
}

struct tsr_constants tsr_all_fixed_uniforms(struct tsr_context *ctx)
{
    const struct tsr_fixed_uniforms *uniforms = &ctx->legacy.derived.uniforms;

    tsr_outdate_uniforms(ctx, TSR_PART_POINT);
    follow_tracked_color(ctx);
    tsr_refresh_uniforms(ctx, TSR_PART_ALL);
    return (struct tsr_constants){ .bytes = uniforms, .size = sizeof *uniforms };
}

bool tsr_update_legacy(struct tsr_context *ctx, unsigned programmed)
{
    const struct tsr_fixed_derived *derived = &ctx->legacy.derived;

    /* Texture coordinates change too often to have a dirty bit. */
    if (!programmed &&
        tsr_projective_units(ctx, true, derived->projectable_units) != derived->projected_units)
        ctx->dirty |= TSR_DIRTY_FIXED_FRAGMENT;
    if (ctx->dirty) {
        ctx->legacy.derived.programmed = programmed;
        if (!choose_shaders(ctx, programmed))
            return false;
        update_rasterization(ctx, programmed);
        bind_uniforms(ctx, programmed);
    }
    update_uniforms(ctx, programmed);
    ctx->draw_state.capture = ctx->legacy.capture.primitive ? &ctx->legacy.capture : NULL;
    return true;
}
