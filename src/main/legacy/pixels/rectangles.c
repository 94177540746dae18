#include "main/legacy/pixels/rectangles.h"

#include <string.h>

#include "main/draw/draw.h"
#include "main/legacy/fixed/shaders.h"
#include "main/legacy/pixels/own_draw.h"
#include "main/legacy/render_mode.h"
#include "main/query/query.h"

bool tsr_prepare_pixels(struct tsr_context *ctx)
{
    return tsr_prepare_draw_state(ctx);
}

bool tsr_makes_fragments(struct tsr_context *ctx, GLenum token)
{
    return tsr_admit_pixels(ctx, token) && !ctx->pipeline.discards && tsr_should_render(ctx);
}

bool tsr_passes_colors_through(const struct tsr_context *ctx)
{
    const struct tsr_draw_state *state = &ctx->draw_state;
    const struct tsr_ir_usage *usage = tsr_shader_usage(state->stages[TSR_STAGE_FRAGMENT].shader);

    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if ((state->targets.color[i].image != NULL) != (i == 0))
            return false;
    }
    return tsr_can_use_image(ctx) && !usage->samplers && !usage->inputs[TSR_VARYING_FOG_COORD] &&
           !usage->inputs[TSR_VARYING_SECONDARY_COLOR] && state->targets.samples == 1 &&
           state->tests.alpha_compare == TSR_ALWAYS && !state->tests.tests_depth &&
           !state->tests.tests_stencil && !state->sample_counter && !state->output.has_logic_op &&
           state->output.targets[0].write_mask == 0xf &&
           !tsr_format_info(state->targets.color[0].format)->srgb;
}

static bool choose_shaders(struct tsr_context *ctx, enum tsr_image_use image_use)
{
    struct tsr_fragment_key fragment_key;
    struct tsr_vertex_key vertex_key;

    if (image_use != TSR_IMAGE_UNUSED) {
        bool has_fixed_vertices = !(ctx->legacy.derived.programmed & 1 << TSR_STAGE_VERTEX);

        tsr_derive_fragment_key(ctx, has_fixed_vertices, &fragment_key);
        fragment_key.image_use = image_use;
        if (!tsr_use_fixed_shader(ctx, TSR_STAGE_FRAGMENT, &fragment_key))
            return false;
    }
    tsr_derive_window_space_key(ctx, &vertex_key);
    vertex_key.writes_image_coord = image_use != TSR_IMAGE_UNUSED;
    return tsr_use_fixed_shader(ctx, TSR_STAGE_VERTEX, &vertex_key);
}

static void bind_attributes(struct tsr_context *ctx, const struct tsr_corner *first)
{
    const struct tsr_captured_vertex *raster = &ctx->legacy.raster.vertex;

    tsr_bind_floats(ctx, TSR_ATTRIBUTE_POSITION, first->position, 3, sizeof *first);
    tsr_bind_floats(ctx, TSR_ATTRIBUTE_COLOR, first->color, 4, sizeof *first);
    tsr_bind_floats(ctx, TSR_ATTRIBUTE_IMAGE_COORD, first->image_coord, 2, sizeof *first);
    tsr_bind_floats(ctx, TSR_ATTRIBUTE_SECONDARY_COLOR, raster->secondary_color, 4, 0);
    tsr_bind_floats(ctx, TSR_ATTRIBUTE_FOG_COORD, &raster->fog_coord, 1, 0);
    for (unsigned unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        tsr_bind_floats(ctx, TSR_ATTRIBUTE_TEX_COORD0 + unit, raster->tex_coords[unit], 4, 0);
}

bool tsr_begin_rectangles(struct tsr_context *ctx, struct tsr_rectangles *rectangles,
                          enum tsr_image_use image_use)
{
    struct tsr_rasterization *rasterization = &ctx->draw_state.rasterization;

    tsr_take_over_draw_state(ctx);
    if (!choose_shaders(ctx, image_use))
        return false;
    *rasterization = (struct tsr_rasterization){
        .flat_shade = true,
        .multisample = rasterization->multisample,
        .polygon_modes = { TSR_POLYGON_FILL, TSR_POLYGON_FILL },
    };
    bind_attributes(ctx, rectangles->corners[0]);
    rectangles->ctx = ctx;
    rectangles->count = 0;
    return true;
}

struct tsr_corner *tsr_add_rectangle(struct tsr_rectangles *rectangles, struct tsr_rect area)
{
    const struct tsr_captured_vertex *raster = &rectangles->ctx->legacy.raster.vertex;
    struct tsr_corner *corners;

    if (rectangles->count == TSR_RECTANGLES_AT_ONCE)
        tsr_flush_rectangles(rectangles);
    corners = rectangles->corners[rectangles->count++];
    for (int i = 0; i < 4; i++) {
        corners[i].position[0] = (float)(area.x + (i == 1 || i == 2 ? area.width : 0));
        corners[i].position[1] = (float)(area.y + (i >= 2 ? area.height : 0));
        corners[i].position[2] = raster->window[2];
        memcpy(corners[i].color, raster->color, sizeof raster->color);
    }
    return corners;
}

void tsr_flush_rectangles(struct tsr_rectangles *rectangles)
{
    bool *window_space = &rectangles->ctx->draw_state.rasterization.window_space;

    /* Nothing else sets this, so nothing else would clear it. */
    *window_space = true;
    if (rectangles->count)
        tsr_submit_own_draw(rectangles->ctx, TSR_QUADS, 4 * rectangles->count);
    *window_space = false;
    rectangles->count = 0;
}
