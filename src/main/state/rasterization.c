/* How points, lines and polygons become fragments. */
#include <string.h>

#include "main/state/derive.h"
#include "main/state/setting.h"

void tsr_PointSize(struct tsr_context *ctx, GLfloat size)
{
    if (size > 0)
        tsr_set_float(ctx, &ctx->pipeline.point.size, size, TSR_DIRTY_RASTERIZATION);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "the size, %g, is not positive", size);
}

static float *point_size_setting(struct tsr_context *ctx, GLenum name)
{
    struct tsr_point_group *point = &ctx->pipeline.point;

    if (name == GL_POINT_FADE_THRESHOLD_SIZE)
        return &point->fade_threshold;
    if (ctx->api != TSR_API_COMPATIBILITY)
        return NULL;
    if (name == GL_POINT_SIZE_MIN)
        return &point->size_min;
    return name == GL_POINT_SIZE_MAX ? &point->size_max : NULL;
}

void tsr_PointParameterf(struct tsr_context *ctx, GLenum pname, GLfloat param)
{
    float *size = point_size_setting(ctx, pname);
    GLenum origin = tsr_float_to_int(param);

    if (size && param >= 0)
        tsr_set_float(ctx, size, param, TSR_DIRTY_RASTERIZATION);
    else if (size)
        tsr_report_error(ctx, GL_INVALID_VALUE, "%s cannot be %g", TSR_ENUM(pname), param);
    else if (pname != GL_POINT_SPRITE_COORD_ORIGIN)
        tsr_reject_enum(ctx, "pname", pname);
    else if (origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT)
        tsr_set_enum(ctx, &ctx->pipeline.point.sprite_origin, origin, TSR_DIRTY_RASTERIZATION);
    else
        tsr_reject_enum(ctx, "origin", origin);
}

void tsr_PointParameterfv(struct tsr_context *ctx, GLenum pname, const GLfloat *params)
{
    if (pname != GL_POINT_DISTANCE_ATTENUATION || ctx->api != TSR_API_COMPATIBILITY) {
        tsr_PointParameterf(ctx, pname, params[0]);
        return;
    }
    for (int i = 0; i < 3; i++)
        tsr_set_float(ctx, &ctx->pipeline.point.attenuation[i], params[i],
                      TSR_DIRTY_RASTERIZATION | TSR_DIRTY_FIXED_VERTEX);
}

void tsr_PointParameteri(struct tsr_context *ctx, GLenum pname, GLint param)
{
    tsr_PointParameterf(ctx, pname, param);
}

void tsr_PointParameteriv(struct tsr_context *ctx, GLenum pname, const GLint *params)
{
    GLfloat values[3] = { 0 };

    for (int i = 0; i < (pname == GL_POINT_DISTANCE_ATTENUATION ? 3 : 1); i++)
        values[i] = params[i];
    tsr_PointParameterfv(ctx, pname, values);
}

void tsr_LineWidth(struct tsr_context *ctx, GLfloat width)
{
    if (!(width > 0))
        tsr_report_error(ctx, GL_INVALID_VALUE, "the width, %g, is not positive", width);
    else if (width > 1 && (ctx->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT))
        tsr_report_error(ctx, GL_INVALID_VALUE, "a forward-compatible context has no wide lines");
    else
        tsr_set_float(ctx, &ctx->pipeline.line.width, width, TSR_DIRTY_RASTERIZATION);
}

void tsr_LineStipple(struct tsr_context *ctx, GLint factor, GLushort pattern)
{
    ctx->pipeline.line.repeat = TSR_CLAMP(factor, 1, 256);
    ctx->pipeline.line.pattern = pattern;
    ctx->dirty |= TSR_DIRTY_RASTERIZATION;
}

void tsr_CullFace(struct tsr_context *ctx, GLenum mode)
{
    if (tsr_check_face(ctx, mode))
        tsr_set_enum(ctx, &ctx->pipeline.polygon.cull_face, mode, TSR_DIRTY_RASTERIZATION);
}

static void set_either(struct tsr_context *ctx, GLenum *setting, GLenum mode, GLenum one,
                       GLenum other)
{
    if (mode == one || mode == other)
        tsr_set_enum(ctx, setting, mode, TSR_DIRTY_RASTERIZATION);
    else
        tsr_reject_enum(ctx, "mode", mode);
}

void tsr_FrontFace(struct tsr_context *ctx, GLenum mode)
{
    set_either(ctx, &ctx->pipeline.polygon.front_face, mode, GL_CW, GL_CCW);
}

void tsr_ShadeModel(struct tsr_context *ctx, GLenum mode)
{
    set_either(ctx, &ctx->pipeline.shading.shade_model, mode, GL_FLAT, GL_SMOOTH);
}

void tsr_ProvokingVertex(struct tsr_context *ctx, GLenum mode)
{
    set_either(ctx, &ctx->pipeline.shading.provoking_vertex, mode, GL_FIRST_VERTEX_CONVENTION,
               GL_LAST_VERTEX_CONVENTION);
}

static bool check_polygon_mode(struct tsr_context *ctx, GLenum face, GLenum mode)
{
    if (ctx->api == TSR_API_CORE && face != GL_FRONT_AND_BACK)
        return tsr_reject_enum(ctx, "face in the core profile", face);
    if (mode < GL_POINT || mode > GL_FILL)
        return tsr_reject_enum(ctx, "mode", mode);
    return tsr_check_face(ctx, face);
}

void tsr_PolygonMode(struct tsr_context *ctx, GLenum face, GLenum mode)
{
    if (!check_polygon_mode(ctx, face, mode))
        return;
    for (enum tsr_face side = TSR_FRONT; side <= TSR_BACK; side++) {
        if (tsr_face_includes(face, side))
            tsr_set_enum(ctx, &ctx->pipeline.polygon.modes[side], mode, TSR_DIRTY_RASTERIZATION);
    }
}

void tsr_PolygonOffsetClamp(struct tsr_context *ctx, GLfloat factor, GLfloat units, GLfloat clamp)
{
    tsr_set_float(ctx, &ctx->pipeline.polygon.offset_factor, factor, TSR_DIRTY_RASTERIZATION);
    tsr_set_float(ctx, &ctx->pipeline.polygon.offset_units, units, TSR_DIRTY_RASTERIZATION);
    tsr_set_float(ctx, &ctx->pipeline.polygon.offset_clamp, clamp, TSR_DIRTY_RASTERIZATION);
}

void tsr_PolygonOffset(struct tsr_context *ctx, GLfloat factor, GLfloat units)
{
    tsr_PolygonOffsetClamp(ctx, factor, units, 0);
}

void tsr_MinSampleShading(struct tsr_context *ctx, GLfloat value)
{
    tsr_set_float(ctx, &ctx->pipeline.multisample.min_sample_shading, TSR_CLAMP(value, 0, 1),
                  TSR_DIRTY_RASTERIZATION);
}

static void derive_polygons(const struct tsr_pipeline_state *state, struct tsr_rasterization *out)
{
    const struct tsr_polygon_group *polygon = &state->polygon;
    bool mirrored = state->transform.clip_origin == GL_UPPER_LEFT;

    out->front_is_clockwise = (polygon->front_face == GL_CW) != mirrored;
    for (enum tsr_face side = TSR_FRONT; side <= TSR_BACK; side++) {
        out->culls[side] = polygon->culls && tsr_face_includes(polygon->cull_face, side);
        out->polygon_modes[side] = (enum tsr_polygon_mode)(polygon->modes[side] - GL_POINT);
    }
    memcpy(out->offsets, polygon->offsets, sizeof out->offsets);
    out->offset_factor = polygon->offset_factor;
    out->offset_units = polygon->offset_units;
    out->offset_clamp = polygon->offset_clamp;
    out->polygon_smooth = polygon->smooth && !out->multisample;
    out->polygon_stippled = polygon->stippled;
    memcpy(out->polygon_stipple, state->polygon_stipple, sizeof out->polygon_stipple);
}

static void derive_lines(const struct tsr_line_group *line, struct tsr_rasterization *out)
{
    out->line_width = TSR_MIN(line->width, TSR_MAX_LINE_WIDTH);
    out->line_smooth = line->smooth && !out->multisample;
    out->line_stippled = line->stippled;
    out->line_pattern = line->pattern;
    out->line_repeat = line->repeat;
}

static void derive_points(const struct tsr_point_group *point, struct tsr_rasterization *out)
{
    out->point_size = point->size;
    out->point_size_min = TSR_MIN(point->size_min, TSR_MAX_POINT_SIZE);
    out->point_size_max = TSR_MIN(point->size_max, TSR_MAX_POINT_SIZE);
    out->point_fade_threshold = point->fade_threshold;
    out->point_sprite = point->sprite;
    out->point_smooth = point->smooth && !point->sprite && !out->multisample;
    out->sprite_origin_at_top = point->sprite_origin == GL_UPPER_LEFT;
    out->sprite_coords = 0;
    for (unsigned unit = 0; point->sprite && unit < TSR_MAX_TEXTURE_COORDS; unit++)
        out->sprite_coords |= point->replaces_coords[unit] << unit;
}

void tsr_derive_rasterization(struct tsr_context *ctx)
{
    const struct tsr_pipeline_state *state = &ctx->pipeline;
    struct tsr_rasterization *out = &ctx->draw_state.rasterization;

    out->discards = state->discards;
    out->viewport_scissors = ctx->api == TSR_API_ES;
    out->flat_shade = state->shading.shade_model == GL_FLAT;
    out->provoking_first = state->shading.provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    out->clamps_vertex_color = tsr_clamps_color(ctx, state->shading.clamp_vertex_color);
    out->multisample = state->multisample.enabled && ctx->draw_state.targets.samples > 1;
    /* The fraction is a minimum, so whoever asks for more than one run gets one for each sample. */
    out->shades_samples =
        out->multisample && state->multisample.shades_samples &&
        state->multisample.min_sample_shading * (float)ctx->draw_state.targets.samples > 1;
    derive_polygons(state, out);
    derive_lines(&state->line, out);
    derive_points(&state->point, out);
}
