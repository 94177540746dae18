/* Reduces the state to what shapes the fixed vertex shader. */
#include <string.h>

#include "main/legacy/fixed/material.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/shaders.h"

static bool is_black(const float color[4])
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

static unsigned light_traits(const struct tsr_light *light, bool material_shines)
{
    const float *factors = light->attenuation;
    unsigned traits = TSR_LIGHT_ENABLED;

    if (light->position[3] != 0) {
        traits |= TSR_LIGHT_POSITIONAL;
        if (factors[0] != 1 || factors[1] != 0 || factors[2] != 0)
            traits |= TSR_LIGHT_ATTENUATED;
    }
    if (light->spot_cutoff != 180)
        traits |= TSR_LIGHT_SPOT;
    if (material_shines && !is_black(light->specular))
        traits |= TSR_LIGHT_SHINES;
    return traits;
}

static void describe_materials(const struct tsr_context *ctx, int face, uint8_t *sources)
{
    unsigned shift = face * TSR_MATERIAL_PROPERTY_COUNT;
    unsigned tracking = tsr_tracking_materials(ctx) >> shift;
    unsigned varying = ctx->legacy.derived.varying_materials >> shift;

    for (int property = 0; property < TSR_MATERIAL_PROPERTY_COUNT; property++) {
        if (tracking >> property & 1)
            sources[property] = TSR_MATERIAL_FROM_COLOR;
        else if (varying >> property & 1)
            sources[property] = TSR_MATERIAL_FROM_ATTRIBUTE;
    }
}

static void describe_lighting(const struct tsr_context *ctx, struct tsr_lighting_key *key)
{
    const struct tsr_lighting_group *lighting = &ctx->legacy.lighting;
    bool material_shines = false;

    key->enabled = true;
    key->two_sided = lighting->two_sided;
    key->local_viewer = lighting->local_viewer;
    key->separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    for (int face = 0; face <= key->two_sided; face++) {
        describe_materials(ctx, face, key->materials[face]);
        material_shines |=
            key->materials[face][TSR_MATERIAL_SPECULAR] != TSR_MATERIAL_FROM_UNIFORM ||
            !is_black(tsr_material(ctx, face, TSR_MATERIAL_SPECULAR));
    }
    for (int i = 0; i < TSR_MAX_LIGHTS; i++) {
        if (lighting->lights[i].enabled)
            key->lights[i] = light_traits(&lighting->lights[i], material_shines);
    }
}

static enum tsr_coord_source coord_source(const struct tsr_coord_generator *generator)
{
    switch (generator->enabled ? generator->mode : GL_NONE) {
    case GL_OBJECT_LINEAR:
        return TSR_COORD_OBJECT_LINEAR;
    case GL_EYE_LINEAR:
        return TSR_COORD_EYE_LINEAR;
    case GL_SPHERE_MAP:
        return TSR_COORD_SPHERE_MAP;
    case GL_REFLECTION_MAP:
        return TSR_COORD_REFLECTION_MAP;
    case GL_NORMAL_MAP:
        return TSR_COORD_NORMAL_MAP;
    default:
        return TSR_COORD_ATTRIBUTE;
    }
}

static void describe_coords(const struct tsr_context *ctx, int unit, struct tsr_coord_key *key)
{
    key->transformed = !tsr_is_identity(tsr_top(&ctx->legacy.texture_matrices[unit]));
    for (int coord = 0; coord < 4; coord++)
        key->sources[coord] = coord_source(&ctx->legacy.texturing.generators[unit][coord]);
}

/* Starts a key that passes these varyings on, straight from the attributes. */
static void describe_outputs(const uint8_t read[TSR_MAX_SLOTS], struct tsr_vertex_key *key)
{
    memset(key, 0, sizeof *key);
    key->writes_colors[0] = read[TSR_VARYING_COLOR];
    key->writes_colors[1] = read[TSR_VARYING_SECONDARY_COLOR];
    key->fog_source = read[TSR_VARYING_FOG_COORD] ? TSR_FOG_FROM_ATTRIBUTE : TSR_FOG_FROM_NOTHING;
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        key->coords[unit].written = read[TSR_VARYING_TEX_COORD0 + unit];
}

static const uint8_t *fragment_inputs(const struct tsr_context *ctx)
{
    return tsr_shader_usage(ctx->draw_state.stages[TSR_STAGE_FRAGMENT].shader)->inputs;
}

void tsr_derive_window_space_key(const struct tsr_context *ctx, struct tsr_vertex_key *key)
{
    describe_outputs(fragment_inputs(ctx), key);
    key->window_space = true;
}

void tsr_derive_vertex_key(const struct tsr_context *ctx, bool has_fixed_fragments,
                           struct tsr_vertex_key *key)
{
    const struct tsr_legacy_state *legacy = &ctx->legacy;
    const float *attenuation = ctx->pipeline.point.attenuation;
    bool captures = legacy->capture.primitive != NULL;
    uint8_t everything[TSR_MAX_SLOTS]; /* all four components of each varying */

    memset(everything, 0xf, sizeof everything);
    describe_outputs(captures ? everything : fragment_inputs(ctx), key);
    key->writes_clip_vertex = ctx->draw_state.clipping.enabled != 0;
    key->has_point_sizes = ctx->arrays.has_point_sizes;
    key->writes_point_size =
        key->has_point_sizes || attenuation[0] != 1 || attenuation[1] != 0 || attenuation[2] != 0;
    key->normalizes = legacy->transform.normalizes;
    key->rescales = legacy->transform.rescales;
    if (key->fog_source != TSR_FOG_FROM_NOTHING && legacy->fog.source == GL_FRAGMENT_DEPTH)
        key->fog_source =
            has_fixed_fragments && !captures ? TSR_FOG_FROM_EYE_Z : TSR_FOG_FROM_DISTANCE;
    if (legacy->lighting.enabled)
        describe_lighting(ctx, &key->lighting);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        if (key->coords[unit].written)
            describe_coords(ctx, unit, &key->coords[unit]);
    }
}
