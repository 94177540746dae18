/* The raster position: a point that goes through the real vertex stage, or is set directly. */
#include <string.h>

#include "main/legacy/pixels/own_draw.h"
#include "main/legacy/render_mode.h"

static void keep_point(void *user, const struct tsr_captured_vertex *vertices, unsigned count,
                       bool restarts_stipple)
{
    struct tsr_raster_group *raster = user;

    (void)count, (void)restarts_stipple;
    raster->vertex = *vertices;
    raster->valid = true;
}

static void note_new_position(struct tsr_context *ctx)
{
    const struct tsr_raster_group *raster = &ctx->legacy.raster;

    if (raster->valid && ctx->legacy.render_mode == GL_SELECT)
        tsr_note_hit(ctx, raster->vertex.window[2]);
}

void tsr_RasterPos4f(struct tsr_context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    struct tsr_capture capture = ctx->legacy.capture;
    const float position[4] = { x, y, z, w };

    tsr_set_capture(ctx, (struct tsr_capture){ keep_point, &ctx->legacy.raster });
    if (tsr_prepare_own_draw(ctx)) {
        for (unsigned slot = 0; slot < TSR_ATTRIBUTE_SLOT_COUNT; slot++)
            tsr_bind_floats(ctx, slot, slot ? ctx->current[slot].f : position, 4, 0);
        ctx->draw_state.rasterization.discards = false;
        ctx->legacy.raster.valid = false;
        tsr_submit_own_draw(ctx, TSR_POINTS, 1);
        note_new_position(ctx);
    }
    tsr_set_capture(ctx, capture);
}

static void copy_color(float to[4], const union tsr_color *from, bool clamps)
{
    for (int i = 0; i < 4; i++)
        to[i] = clamps ? TSR_CLAMP(from->f[i], 0, 1) : from->f[i];
}

void tsr_WindowPos3f(struct tsr_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    const float *range = ctx->pipeline.viewport.depth_ranges[0];
    const union tsr_color *current = ctx->current;
    bool clamps = tsr_clamps_color(ctx, ctx->pipeline.shading.clamp_vertex_color);
    struct tsr_captured_vertex *vertex = &ctx->legacy.raster.vertex;

    *vertex = (struct tsr_captured_vertex){
        .window = { x, y, range[0] + TSR_CLAMP(z, 0, 1) * (range[1] - range[0]), 1 },
    };
    if (ctx->legacy.fog.source == GL_FOG_COORD)
        vertex->fog_coord = current[TSR_ATTRIBUTE_FOG_COORD].f[0];
    copy_color(vertex->color, &current[TSR_ATTRIBUTE_COLOR], clamps);
    copy_color(vertex->secondary_color, &current[TSR_ATTRIBUTE_SECONDARY_COLOR], clamps);
    memcpy(vertex->tex_coords, &current[TSR_ATTRIBUTE_TEX_COORD0], sizeof vertex->tex_coords);
    ctx->legacy.raster.valid = true;
    note_new_position(ctx);
}
