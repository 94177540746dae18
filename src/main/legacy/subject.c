/* The compatibility profile's state as a whole: its life, and its rows for glGet and glEnable. */
#include "main/legacy/attribute_stack.h"
#include "main/legacy/eval/map.h"
#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/material.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/shaders.h"
#include "main/legacy/fixed/uniforms.h"
#include "main/legacy/vertex/attribute.h"

static void init_raster(struct tsr_raster_group *raster)
{
    *raster = (struct tsr_raster_group){
        .valid = true,
        .vertex = { .window[3] = 1, .color = { 1, 1, 1, 1 }, .secondary_color[3] = 1 },
    };
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        raster->vertex.tex_coords[unit][3] = 1;
}

static bool init_legacy(struct tsr_context *ctx)
{
    ctx->legacy.render_mode = GL_RENDER;
    ctx->legacy.feedback.type = GL_2D;
    tsr_init_current_attributes(ctx);
    if (ctx->api != TSR_API_COMPATIBILITY)
        return true;
    tsr_init_matrices(ctx);
    tsr_init_lights(ctx);
    tsr_init_materials(ctx);
    tsr_init_fog(ctx);
    tsr_init_coord_generators(ctx);
    tsr_init_texture_environments(ctx);
    tsr_init_evaluators(ctx);
    init_raster(&ctx->legacy.raster);
    tsr_outdate_uniforms(ctx, TSR_PART_ALL);
    return true;
}

static void release_legacy(struct tsr_context *ctx)
{
    tsr_batch_free(&ctx->legacy.batch);
    tsr_unref(ctx->legacy.lists.open);
    tsr_free_attribute_stacks(ctx);
    tsr_free_maps(ctx);
    tsr_free_fixed_shaders(ctx);
}

/* The bases of the rows that the active texture unit selects. */

static void *of_unit(struct tsr_context *ctx, void *array, size_t stride)
{
    return tsr_check_coordinate_unit(ctx) ? (char *)array + ctx->textures.active * stride : NULL;
}

#define OF_UNIT(ctx, array) of_unit(ctx, array, sizeof *(array))

static void *unit_coords(struct tsr_context *ctx)
{
    return OF_UNIT(ctx, &ctx->current[TSR_ATTRIBUTE_TEX_COORD0]);
}

static void *unit_raster_coords(struct tsr_context *ctx)
{
    return OF_UNIT(ctx, ctx->legacy.raster.vertex.tex_coords);
}

static void *unit_generators(struct tsr_context *ctx)
{
    return OF_UNIT(ctx, ctx->legacy.texturing.generators);
}

static void *unit_matrices(struct tsr_context *ctx)
{
    return OF_UNIT(ctx, ctx->legacy.texture_matrices);
}

static bool compute_matrix(struct tsr_context *ctx, GLenum name, GLuint index,
                           struct tsr_value *value)
{
    bool transposes = name >= GL_TRANSPOSE_MODELVIEW_MATRIX;
    unsigned which = name - (transposes ? GL_TRANSPOSE_MODELVIEW_MATRIX : GL_MODELVIEW_MATRIX);
    const struct tsr_matrix_stack *stack = which == 0   ? &ctx->legacy.model_view
                                           : which == 1 ? &ctx->legacy.projection
                                                        : unit_matrices(ctx);
    struct tsr_matrix matrix;

    (void)index;
    if (!stack)
        return false;
    matrix = transposes ? tsr_matrix_transpose(tsr_top(stack)) : *tsr_top(stack);
    tsr_answer_floats((struct tsr_answer){ GL_FLOAT, value->floats }, matrix.m, 16, false);
    return true;
}

static bool compute_fog_color(struct tsr_context *ctx, GLenum name, GLuint index,
                              struct tsr_value *value)
{
    (void)name, (void)index;
    tsr_query_fragment_color(ctx, value->floats, ctx->legacy.fog.color);
    return true;
}

#define STATE(name, type, count, member) TSR_STORED(name, type, count, COMPATIBILITY, legacy.member)
#define CURRENT(name, type, count, slot)                                                           \
    TSR_STORED(name, type, count, COMPATIBILITY, current[TSR_ATTRIBUTE_##slot])
#define BASED(pname, value_type, n, function)                                                      \
    .name = (pname), .type = TSR_VALUE_##value_type, .count = (n),                                 \
    .contexts = TSR_IN_COMPATIBILITY, .base = (function)
#define MATRIX(name) TSR_COMPUTED(name, FLOAT, 16, COMPATIBILITY, compute_matrix)
#define LIMIT(name, number) TSR_CONSTANT(name, INT, COMPATIBILITY, number)
#define SWITCH(name, member, dirty) STATE(name, CAPABILITY, 1, member), .dirties = (dirty)
#define LIGHT(i) SWITCH(GL_LIGHT##i, lighting.lights[i].enabled, VERTICES)
#define GENERATOR(name)                                                                            \
    BASED(name, CAPABILITY, 1, unit_generators),                                                   \
        .dirties = VERTICES,                                                                       \
        .offset = ((name)-GL_TEXTURE_GEN_S) * sizeof(struct tsr_coord_generator) +                 \
                  offsetof(struct tsr_coord_generator, enabled)
#define MAP(n, target)                                                                             \
    SWITCH(GL_MAP##n##_##target, eval.enabled[(n)-1][GL_MAP1_##target - GL_MAP1_COLOR_4], 0)

enum { VERTICES = TSR_DIRTY_FIXED_VERTEX, FRAGMENTS = TSR_DIRTY_FIXED_FRAGMENT };

static const struct tsr_state_row rows[] = {
    { CURRENT(GL_CURRENT_COLOR, NORMALIZED, 4, COLOR) },
    { CURRENT(GL_CURRENT_SECONDARY_COLOR, NORMALIZED, 4, SECONDARY_COLOR) },
    { CURRENT(GL_CURRENT_INDEX, FLOAT, 1, COLOR_INDEX) },
    { CURRENT(GL_CURRENT_NORMAL, NORMALIZED, 3, NORMAL) },
    { CURRENT(GL_CURRENT_FOG_COORD, FLOAT, 1, FOG_COORD) },
    { CURRENT(GL_EDGE_FLAG, FLOAT, 1, EDGE_FLAG) },
    { BASED(GL_CURRENT_TEXTURE_COORDS, FLOAT, 4, unit_coords) },
    { LIMIT(GL_MAX_TEXTURE_COORDS, TSR_MAX_TEXTURE_COORDS) },

    { STATE(GL_CURRENT_RASTER_POSITION, FLOAT, 4, raster.vertex.window) },
    { STATE(GL_CURRENT_RASTER_POSITION_VALID, BOOL, 1, raster.valid) },
    { STATE(GL_CURRENT_RASTER_DISTANCE, FLOAT, 1, raster.vertex.fog_coord) },
    { STATE(GL_CURRENT_RASTER_COLOR, NORMALIZED, 4, raster.vertex.color) },
    { STATE(GL_CURRENT_RASTER_SECONDARY_COLOR, NORMALIZED, 4, raster.vertex.secondary_color) },
    { BASED(GL_CURRENT_RASTER_TEXTURE_COORDS, FLOAT, 4, unit_raster_coords) },
    /* An RGBA context never changes it. */
    { TSR_CONSTANT(GL_CURRENT_RASTER_INDEX, FLOAT, COMPATIBILITY, 1) },

    { STATE(GL_MATRIX_MODE, ENUM, 1, transform.matrix_mode) },
    { MATRIX(GL_MODELVIEW_MATRIX) },
    { MATRIX(GL_PROJECTION_MATRIX) },
    { MATRIX(GL_TEXTURE_MATRIX) },
    { MATRIX(GL_TRANSPOSE_MODELVIEW_MATRIX) },
    { MATRIX(GL_TRANSPOSE_PROJECTION_MATRIX) },
    { MATRIX(GL_TRANSPOSE_TEXTURE_MATRIX) },
    { STATE(GL_MODELVIEW_STACK_DEPTH, INT, 1, model_view.depth) },
    { STATE(GL_PROJECTION_STACK_DEPTH, INT, 1, projection.depth) },
    { BASED(GL_TEXTURE_STACK_DEPTH, INT, 1, unit_matrices),
      .offset = offsetof(struct tsr_matrix_stack, depth) },
    { LIMIT(GL_MAX_MODELVIEW_STACK_DEPTH, TSR_MAX_MATRIX_DEPTH) },
    { LIMIT(GL_MAX_PROJECTION_STACK_DEPTH, TSR_MAX_MATRIX_DEPTH) },
    { LIMIT(GL_MAX_TEXTURE_STACK_DEPTH, TSR_MAX_MATRIX_DEPTH) },
    { SWITCH(GL_NORMALIZE, transform.normalizes, VERTICES) },
    { SWITCH(GL_RESCALE_NORMAL, transform.rescales, VERTICES) },
    { GENERATOR(GL_TEXTURE_GEN_S) },
    { GENERATOR(GL_TEXTURE_GEN_T) },
    { GENERATOR(GL_TEXTURE_GEN_R) },
    { GENERATOR(GL_TEXTURE_GEN_Q) },

    { SWITCH(GL_LIGHTING, lighting.enabled, VERTICES | FRAGMENTS) },
    { LIGHT(0) },
    { LIGHT(1) },
    { LIGHT(2) },
    { LIGHT(3) },
    { LIGHT(4) },
    { LIGHT(5) },
    { LIGHT(6) },
    { LIGHT(7) },
    { LIMIT(GL_MAX_LIGHTS, TSR_MAX_LIGHTS) },
    { STATE(GL_LIGHT_MODEL_AMBIENT, NORMALIZED, 4, lighting.ambient) },
    { STATE(GL_LIGHT_MODEL_LOCAL_VIEWER, BOOL, 1, lighting.local_viewer) },
    { STATE(GL_LIGHT_MODEL_TWO_SIDE, BOOL, 1, lighting.two_sided) },
    { STATE(GL_LIGHT_MODEL_COLOR_CONTROL, ENUM, 1, lighting.color_control) },
    { SWITCH(GL_COLOR_MATERIAL, lighting.tracks_color, VERTICES),
      .toggled = tsr_latch_tracking_materials },
    { STATE(GL_COLOR_MATERIAL_FACE, ENUM, 1, lighting.tracking_face) },
    { STATE(GL_COLOR_MATERIAL_PARAMETER, ENUM, 1, lighting.tracking_mode) },
    { SWITCH(GL_VERTEX_PROGRAM_TWO_SIDE, program_two_side, VERTICES) },

    { SWITCH(GL_FOG, fog.enabled, FRAGMENTS) },
    { SWITCH(GL_COLOR_SUM, fog.sums_colors, FRAGMENTS) },
    { TSR_COMPUTED(GL_FOG_COLOR, NORMALIZED, 4, COMPATIBILITY, compute_fog_color) },
    { STATE(GL_FOG_MODE, ENUM, 1, fog.mode) },
    { STATE(GL_FOG_COORD_SRC, ENUM, 1, fog.source) },
    { STATE(GL_FOG_DENSITY, FLOAT, 1, fog.density) },
    { STATE(GL_FOG_START, FLOAT, 1, fog.start) },
    { STATE(GL_FOG_END, FLOAT, 1, fog.end) },
    { STATE(GL_FOG_INDEX, FLOAT, 1, fog.index) },

    { MAP(1, COLOR_4) },
    { MAP(1, INDEX) },
    { MAP(1, NORMAL) },
    { MAP(1, TEXTURE_COORD_1) },
    { MAP(1, TEXTURE_COORD_2) },
    { MAP(1, TEXTURE_COORD_3) },
    { MAP(1, TEXTURE_COORD_4) },
    { MAP(1, VERTEX_3) },
    { MAP(1, VERTEX_4) },
    { MAP(2, COLOR_4) },
    { MAP(2, INDEX) },
    { MAP(2, NORMAL) },
    { MAP(2, TEXTURE_COORD_1) },
    { MAP(2, TEXTURE_COORD_2) },
    { MAP(2, TEXTURE_COORD_3) },
    { MAP(2, TEXTURE_COORD_4) },
    { MAP(2, VERTEX_3) },
    { MAP(2, VERTEX_4) },
    { SWITCH(GL_AUTO_NORMAL, eval.auto_normal, 0) },
    { STATE(GL_MAP1_GRID_DOMAIN, FLOAT, 2, eval.grids[0].domain) },
    { STATE(GL_MAP2_GRID_DOMAIN, FLOAT, 4, eval.grids[1].domain) },
    { STATE(GL_MAP1_GRID_SEGMENTS, INT, 1, eval.grids[0].segments) },
    { STATE(GL_MAP2_GRID_SEGMENTS, INT, 2, eval.grids[1].segments) },
    { LIMIT(GL_MAX_EVAL_ORDER, TSR_MAX_EVAL_ORDER) },

    { STATE(GL_LIST_BASE, UINT, 1, lists.base) },
    { STATE(GL_LIST_INDEX, OBJECT, 1, lists.open) },
    { STATE(GL_LIST_MODE, ENUM, 1, lists.mode) },
    { LIMIT(GL_MAX_LIST_NESTING, TSR_MAX_LIST_NESTING) },

    { STATE(GL_ATTRIB_STACK_DEPTH, INT, 1, attrib_depth) },
    { STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, INT, 1, client_depth) },
    { LIMIT(GL_MAX_ATTRIB_STACK_DEPTH, TSR_MAX_ATTRIB_DEPTH) },
    { LIMIT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, TSR_MAX_ATTRIB_DEPTH) },

    { STATE(GL_RENDER_MODE, ENUM, 1, render_mode) },
    { STATE(GL_NAME_STACK_DEPTH, INT, 1, selection.depth) },
    { LIMIT(GL_MAX_NAME_STACK_DEPTH, TSR_MAX_NAME_DEPTH) },
    { STATE(GL_SELECTION_BUFFER_POINTER, POINTER, 1, selection.buffer.words) },
    { STATE(GL_SELECTION_BUFFER_SIZE, INT, 1, selection.buffer.size) },
    { STATE(GL_FEEDBACK_BUFFER_POINTER, POINTER, 1, feedback.buffer.words) },
    { STATE(GL_FEEDBACK_BUFFER_SIZE, INT, 1, feedback.buffer.size) },
    { STATE(GL_FEEDBACK_BUFFER_TYPE, ENUM, 1, feedback.type) },

    { STATE(GL_ACCUM_CLEAR_VALUE, NORMALIZED, 4, accumulation_clear) },
};

const struct tsr_subject tsr_legacy_subject = { init_legacy, release_legacy, rows,
                                                TSR_COUNT(rows) };
