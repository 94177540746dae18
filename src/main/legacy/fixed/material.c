#include "main/legacy/fixed/material.h"

#include <string.h>

#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/uniforms.h"
#include "main/legacy/legacy.h"
#include "main/legacy/vertex/attribute.h"
#include "main/state/setting.h"

static bool is_shininess(float value)
{
    return value >= 0 && value <= TSR_MAX_SHININESS;
}

static const struct tsr_parameter_row material_rows[] = {
    { .name = GL_AMBIENT_AND_DIFFUSE, .kind = TSR_PARAMETER_COLOR, .count = 4 },
    /* Only the rows from here on can be queried. */
    { .name = GL_AMBIENT, .kind = TSR_PARAMETER_COLOR, .count = 4 },
    { .name = GL_DIFFUSE, .kind = TSR_PARAMETER_COLOR, .count = 4 },
    { .name = GL_SPECULAR, .kind = TSR_PARAMETER_COLOR, .count = 4 },
    { .name = GL_EMISSION, .kind = TSR_PARAMETER_COLOR, .count = 4 },
    { .name = GL_SHININESS, .count = 1, .accepts = is_shininess, .rule = "from 0 to 128" },
    { .name = GL_COLOR_INDEXES, .count = 3 },
    { 0 },
};

static unsigned properties_named(GLenum pname)
{
    static const GLenum names[TSR_MATERIAL_PROPERTY_COUNT] = {
        GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_SHININESS,
    };

    if (pname == GL_AMBIENT_AND_DIFFUSE)
        return 1u << TSR_MATERIAL_AMBIENT | 1u << TSR_MATERIAL_DIFFUSE;
    for (unsigned property = 0; property < TSR_COUNT(names); property++) {
        if (names[property] == pname)
            return 1u << property;
    }
    return 0;
}

static unsigned materials_named(GLenum face, GLenum pname)
{
    unsigned properties = properties_named(pname);

    return (face != GL_BACK ? properties : 0) |
           (face != GL_FRONT ? properties << TSR_MATERIAL_PROPERTY_COUNT : 0);
}

static void store_materials(struct tsr_context *ctx, unsigned materials, union tsr_color value)
{
    for (; materials; materials &= materials - 1) {
        unsigned slot = TSR_ATTRIBUTE_MATERIAL0 + (unsigned)__builtin_ctz(materials);

        tsr_set_attribute(ctx, tsr_to_slot(slot, value));
    }
    /* A vertex shader goes on seeing the materials that it had at glBegin. */
    if (ctx->mode & TSR_MODE_BEGIN_END && ctx->legacy.derived.programmed & 1 << TSR_STAGE_VERTEX)
        ctx->legacy.derived.materials_wait_for_end = true;
    else
        tsr_outdate_uniforms(ctx, TSR_PART_MATERIALS);
}

void tsr_init_materials(struct tsr_context *ctx)
{
    store_materials(ctx, materials_named(GL_FRONT_AND_BACK, GL_AMBIENT),
                    (union tsr_color){ .f = { 0.2f, 0.2f, 0.2f, 1 } });
    store_materials(ctx, materials_named(GL_FRONT_AND_BACK, GL_DIFFUSE),
                    (union tsr_color){ .f = { 0.8f, 0.8f, 0.8f, 1 } });
}

unsigned tsr_tracking_materials(const struct tsr_context *ctx)
{
    const struct tsr_lighting_group *lighting = &ctx->legacy.lighting;

    if (!lighting->tracks_color)
        return 0;
    return materials_named(lighting->tracking_face, lighting->tracking_mode);
}

const float *tsr_material(const struct tsr_context *ctx, int face,
                          enum tsr_material_property property)
{
    unsigned material = face * TSR_MATERIAL_PROPERTY_COUNT + property;

    if (tsr_tracking_materials(ctx) >> material & 1)
        return ctx->current[TSR_ATTRIBUTE_COLOR].f;
    return ctx->current[TSR_ATTRIBUTE_MATERIAL0 + material].f;
}

void tsr_latch_tracking_materials(struct tsr_context *ctx)
{
    const struct tsr_lighting_group *lighting = &ctx->legacy.lighting;

    store_materials(ctx, materials_named(lighting->tracking_face, lighting->tracking_mode),
                    ctx->current[TSR_ATTRIBUTE_COLOR]);
}

static void store_color_indexes(struct tsr_context *ctx, GLenum face, const float indexes[3])
{
    float(*stored)[3] = ctx->legacy.lighting.color_indexes;

    if (face != GL_BACK)
        memcpy(stored[TSR_FRONT], indexes, sizeof *stored);
    if (face != GL_FRONT)
        memcpy(stored[TSR_BACK], indexes, sizeof *stored);
}

void tsr_set_material(struct tsr_context *ctx, GLenum face, GLenum pname,
                      struct tsr_argument argument)
{
    union tsr_parameter given;
    union tsr_color value;

    if (!tsr_check_face(ctx, face) ||
        !tsr_read_parameter(ctx, material_rows, pname, argument, &given))
        return;
    if (pname == GL_COLOR_INDEXES) {
        store_color_indexes(ctx, face, given.floats);
        return;
    }
    /* Another draw costs less than a shader that takes its materials from arrays. */
    if ((ctx->mode & (TSR_MODE_BATCHED_VERTICES | TSR_MODE_BEGIN_END)) == TSR_MODE_BATCHED_VERTICES)
        tsr_draw_batched_vertices(ctx);
    memcpy(value.f, given.floats, sizeof value.f);
    store_materials(ctx, materials_named(face, pname), value);
    if (pname == GL_SPECULAR)
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
}

void tsr_get_material(struct tsr_context *ctx, GLenum face, GLenum pname, struct tsr_answer answer)
{
    int side = face == GL_BACK;
    const float *stored = ctx->legacy.lighting.color_indexes[side];

    if (face != GL_FRONT && face != GL_BACK) {
        tsr_reject_enum(ctx, "face", face);
        return;
    }
    if (properties_named(pname))
        stored = tsr_material(ctx, side, __builtin_ctz(properties_named(pname)));
    tsr_get_parameter(ctx, material_rows + 1, stored, pname, answer);
}

void tsr_ColorMaterial(struct tsr_context *ctx, GLenum face, GLenum mode)
{
    struct tsr_lighting_group *lighting = &ctx->legacy.lighting;

    if (!tsr_check_face(ctx, face))
        return;
    if (!properties_named(mode) || mode == GL_SHININESS) {
        tsr_reject_enum(ctx, "mode", mode);
        return;
    }
    if (lighting->tracks_color)
        tsr_latch_tracking_materials(ctx);
    lighting->tracking_face = face;
    lighting->tracking_mode = mode;
    ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
}
