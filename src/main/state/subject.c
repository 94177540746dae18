/* The pipeline state as a whole: its initial values, its queries, and when it is derived. */
#include <string.h>

#include "main/core/context.h"
#include "main/state/derive.h"

void tsr_update_pipeline(struct tsr_context *ctx)
{
    if (ctx->dirty & TSR_DIRTY_VIEWPORT) {
        tsr_derive_viewport(ctx, 0);
        ctx->changed |= TSR_CHANGED_VIEWPORT;
    }
    if (ctx->dirty & TSR_DIRTY_CLIPPING) {
        ctx->draw_state.clipping.enabled = 0;
        for (unsigned i = 0; i < TSR_MAX_CLIP_DISTANCES; i++)
            ctx->draw_state.clipping.enabled |= ctx->pipeline.transform.clips[i] << i;
        ctx->changed |= TSR_CHANGED_CLIPPING;
    }
    if (ctx->dirty & TSR_DIRTY_RASTERIZATION) {
        tsr_derive_rasterization(ctx);
        ctx->changed |= TSR_CHANGED_RASTERIZATION;
    }
    if (ctx->dirty & TSR_DIRTY_TESTS) {
        tsr_derive_tests(ctx);
        ctx->changed |= TSR_CHANGED_TESTS;
    }
    if (ctx->dirty & TSR_DIRTY_OUTPUT) {
        tsr_derive_output(ctx);
        ctx->changed |= TSR_CHANGED_OUTPUT;
    }
}

#define INITIAL_STENCIL                                                                            \
    {                                                                                              \
        GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, UINT32_MAX, UINT32_MAX                            \
    }

static const struct tsr_pipeline_state initial = {
    .transform = { .clip_origin = GL_LOWER_LEFT, .clip_depth_mode = GL_NEGATIVE_ONE_TO_ONE },
    .point = { .size = 1,
               .size_max = TSR_MAX_POINT_SIZE,
               .fade_threshold = 1,
               .attenuation = { 1, 0, 0 },
               .sprite_origin = GL_UPPER_LEFT },
    .line = { .width = 1, .pattern = UINT16_MAX, .repeat = 1 },
    .polygon = { .cull_face = GL_BACK, .front_face = GL_CCW, .modes = { GL_FILL, GL_FILL } },
    .shading = { GL_SMOOTH, GL_LAST_VERTEX_CONVENTION, GL_TRUE },
    .multisample = { .enabled = true, .coverage = 1, .mask = UINT32_MAX },
    .stencil.sides = { INITIAL_STENCIL, INITIAL_STENCIL },
    .depth = { .writes = true, .function = GL_LESS, .clear = 1 },
    .color = { .dithers = true,
               .blends_coherently = true,
               .alpha_function = GL_ALWAYS,
               .logic_op = GL_COPY,
               .clamp_fragment_color = GL_FIXED_ONLY,
               .clamp_read_color = GL_FIXED_ONLY,
               .index_mask = UINT32_MAX },
    .bounding_box = { -1, -1, -1, 1, 1, 1, 1, 1 },
    .hints = { GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
               GL_DONT_CARE, GL_DONT_CARE },
};

static bool init_pipeline(struct tsr_context *ctx)
{
    struct tsr_pipeline_state *state = &ctx->pipeline;

    *state = initial;
    memset(state->polygon_stipple, 0xff, sizeof state->polygon_stipple);
    memset(state->color.masks, true, sizeof state->color.masks);
    for (int i = 0; i < TSR_MAX_VIEWPORTS; i++)
        state->viewport.depth_ranges[i][1] = 1;
    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        state->color.equations[i] = (struct tsr_blend_equations){ GL_FUNC_ADD, GL_FUNC_ADD };
        state->color.factors[i] = (struct tsr_blend_factors){ GL_ONE, GL_ZERO, GL_ONE, GL_ZERO };
    }
    /* The other contexts have no switch for these. */
    if (ctx->api != TSR_API_COMPATIBILITY) {
        state->point.sprite = true;
        state->shading.clamp_vertex_color = state->color.clamp_fragment_color = GL_FALSE;
    }
    state->color.encodes_srgb = state->program_point_size = ctx->api == TSR_API_ES;
    state->color.encodes_srgb |= ctx->offered_api == TSR_API_ES1;
    return true;
}

/* These read as clamped while fragment colours are. */
static bool compute_color(struct tsr_context *ctx, GLenum name, GLuint index,
                          struct tsr_value *value)
{
    const struct tsr_color_group *color = &ctx->pipeline.color;
    const float *stored = name == GL_BLEND_COLOR         ? color->blend_color
                          : name == GL_COLOR_CLEAR_VALUE ? color->clear.f
                                                         : &color->alpha_reference;
    bool clamps = tsr_clamps_color(ctx, color->clamp_fragment_color);

    (void)index;
    for (unsigned i = 0; i < value->count; i++)
        value->floats[i] = clamps ? TSR_CLAMP(stored[i], 0, 1) : stored[i];
    return true;
}

static bool compute_stencil_reference(struct tsr_context *ctx, GLenum name, GLuint index,
                                      struct tsr_value *value)
{
    GLint reference = ctx->pipeline.stencil.sides[name == GL_STENCIL_BACK_REF].reference;

    (void)index;
    value->ints[0] = TSR_CLAMP(reference, 0, UINT8_MAX);
    return true;
}

static bool compute_range(struct tsr_context *ctx, GLenum name, GLuint index,
                          struct tsr_value *value)
{
    bool of_points = name == GL_POINT_SIZE_RANGE || name == GL_ALIASED_POINT_SIZE_RANGE;

    (void)ctx, (void)index;
    value->floats[0] = 1;
    value->floats[1] = of_points ? TSR_MAX_POINT_SIZE : TSR_MAX_LINE_WIDTH;
    return true;
}

static bool compute_viewport_bounds(struct tsr_context *ctx, GLenum name, GLuint index,
                                    struct tsr_value *value)
{
    (void)ctx, (void)name, (void)index;
    value->floats[0] = -TSR_VIEWPORT_REACH;
    value->floats[1] = TSR_VIEWPORT_REACH;
    return true;
}

#define STATE(name, type, count, where, member)                                                    \
    TSR_STORED(name, type, count, where, pipeline.member)
#define SWITCH(name, where, member, dirty)                                                         \
    TSR_CAPABILITY(name, where, pipeline.member, TSR_DIRTY_##dirty)
#define CLIP_SWITCH(i)                                                                             \
    SWITCH(GL_CLIP_DISTANCE##i, DESKTOP, transform.clips[i], CLIPPING | TSR_DIRTY_FIXED_VERTEX)
#define HINT(name, where, member) STATE(name, HINT, 1, where, hints.member)
#define PER_DRAW_BUFFER(size) .indices = TSR_MAX_DRAW_BUFFERS, .stride = (size)
#define PER_VIEWPORT(type) .indices = TSR_MAX_VIEWPORTS, .stride = sizeof(type)
#define BLEND(name, where, array, member)                                                          \
    STATE(name, ENUM, 1, where, color.array[0].member),                                            \
        PER_DRAW_BUFFER(sizeof(struct tsr_blend_##array))

static const struct tsr_state_row rows[] = {
    { STATE(GL_VIEWPORT, FLOAT, 4, DESKTOP, viewport.boxes), PER_VIEWPORT(float[4]) },
    { STATE(GL_VIEWPORT, FLOAT, 4, ES, viewport.boxes) },
    { STATE(GL_DEPTH_RANGE, NORMALIZED, 2, DESKTOP, viewport.depth_ranges),
      PER_VIEWPORT(float[2]) },
    { STATE(GL_DEPTH_RANGE, NORMALIZED, 2, ES, viewport.depth_ranges) },
    { TSR_CONSTANT(GL_MAX_VIEWPORTS, INT, DESKTOP, TSR_MAX_VIEWPORTS) },
    { TSR_CONSTANT(GL_VIEWPORT_SUBPIXEL_BITS, INT, DESKTOP, TSR_SUBPIXEL_BITS) },
    { TSR_COMPUTED(GL_VIEWPORT_BOUNDS_RANGE, FLOAT, 2, DESKTOP, compute_viewport_bounds) },
    { TSR_CONSTANT(GL_VIEWPORT_INDEX_PROVOKING_VERTEX, ENUM, DESKTOP, GL_PROVOKING_VERTEX) },
    { TSR_CONSTANT(GL_LAYER_PROVOKING_VERTEX, ENUM, DESKTOP, GL_PROVOKING_VERTEX) },
    { TSR_CONSTANT(GL_LAYER_PROVOKING_VERTEX, ENUM, ES31, GL_LAST_VERTEX_CONVENTION) },
    { .name = GL_MAX_VIEWPORT_DIMS,
      .type = TSR_VALUE_INT,
      .count = 2,
      .contexts = TSR_IN_ALL,
      .constant = TSR_MAX_IMAGE_SIZE },
    { TSR_CONSTANT(GL_SUBPIXEL_BITS, INT, ALL, TSR_SUBPIXEL_BITS) },
    { SWITCH(GL_SCISSOR_TEST, DESKTOP, scissor.enabled, VIEWPORT), PER_VIEWPORT(bool) },
    { SWITCH(GL_SCISSOR_TEST, ES, scissor.enabled, VIEWPORT) },
    { STATE(GL_SCISSOR_BOX, INT, 4, DESKTOP, scissor.boxes), PER_VIEWPORT(GLint[4]) },
    { STATE(GL_SCISSOR_BOX, INT, 4, ES, scissor.boxes) },

    { CLIP_SWITCH(0) },
    { CLIP_SWITCH(1) },
    { CLIP_SWITCH(2) },
    { CLIP_SWITCH(3) },
    { CLIP_SWITCH(4) },
    { CLIP_SWITCH(5) },
    { CLIP_SWITCH(6) },
    { CLIP_SWITCH(7) },
    /* ES lacks this one, but programs that are shared with the desktop ask for it all the same. */
    { TSR_CONSTANT(GL_MAX_CLIP_DISTANCES, INT, ALL, TSR_MAX_CLIP_DISTANCES) },
    { TSR_CONSTANT(GL_MAX_CULL_DISTANCES, INT, DESKTOP, TSR_MAX_CULL_DISTANCES) },
    { TSR_CONSTANT(GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES, INT, DESKTOP,
                   TSR_MAX_CLIP_AND_CULL_DISTANCES) },
    { SWITCH(GL_DEPTH_CLAMP, DESKTOP, transform.clamps_depth, VIEWPORT) },
    { STATE(GL_CLIP_ORIGIN, ENUM, 1, DESKTOP, transform.clip_origin) },
    { STATE(GL_CLIP_DEPTH_MODE, ENUM, 1, DESKTOP, transform.clip_depth_mode) },

    { TSR_CAPABILITY(GL_RASTERIZER_DISCARD, ALL, pipeline.discards, TSR_DIRTY_RASTERIZATION),
      .never_saved = true },
    { TSR_CAPABILITY(GL_PROGRAM_POINT_SIZE, DESKTOP, pipeline.program_point_size,
                     TSR_DIRTY_PROGRAM) },
    { STATE(GL_POINT_SIZE, FLOAT, 1, DESKTOP, point.size) },
    { STATE(GL_POINT_SIZE_MIN, FLOAT, 1, COMPATIBILITY, point.size_min) },
    { STATE(GL_POINT_SIZE_MAX, FLOAT, 1, COMPATIBILITY, point.size_max) },
    { STATE(GL_POINT_FADE_THRESHOLD_SIZE, FLOAT, 1, DESKTOP, point.fade_threshold) },
    { STATE(GL_POINT_DISTANCE_ATTENUATION, FLOAT, 3, COMPATIBILITY, point.attenuation) },
    { STATE(GL_POINT_SPRITE_COORD_ORIGIN, ENUM, 1, DESKTOP, point.sprite_origin) },
    { SWITCH(GL_POINT_SMOOTH, COMPATIBILITY, point.smooth, RASTERIZATION) },
    { SWITCH(GL_POINT_SPRITE, COMPATIBILITY, point.sprite,
             RASTERIZATION | TSR_DIRTY_FIXED_FRAGMENT) },
    { TSR_COMPUTED(GL_POINT_SIZE_RANGE, FLOAT, 2, DESKTOP, compute_range) },
    { TSR_COMPUTED(GL_ALIASED_POINT_SIZE_RANGE, FLOAT, 2, ALL, compute_range) },
    { TSR_CONSTANT(GL_POINT_SIZE_GRANULARITY, FLOAT, DESKTOP, 0.125) },

    { STATE(GL_LINE_WIDTH, FLOAT, 1, ALL, line.width) },
    { SWITCH(GL_LINE_SMOOTH, DESKTOP, line.smooth, RASTERIZATION) },
    { SWITCH(GL_LINE_STIPPLE, COMPATIBILITY, line.stippled, RASTERIZATION) },
    { STATE(GL_LINE_STIPPLE_PATTERN, INT, 1, COMPATIBILITY, line.pattern) },
    { STATE(GL_LINE_STIPPLE_REPEAT, INT, 1, COMPATIBILITY, line.repeat) },
    { TSR_COMPUTED(GL_LINE_WIDTH_RANGE, FLOAT, 2, DESKTOP, compute_range) },
    { TSR_COMPUTED(GL_ALIASED_LINE_WIDTH_RANGE, FLOAT, 2, ALL, compute_range) },
    { TSR_CONSTANT(GL_LINE_WIDTH_GRANULARITY, FLOAT, DESKTOP, 0.125) },
    { TSR_COMPUTED(GL_MULTISAMPLE_LINE_WIDTH_RANGE_ARB, FLOAT, 2, DESKTOP_ES32, compute_range) },
    { TSR_CONSTANT(GL_MULTISAMPLE_LINE_WIDTH_GRANULARITY_ARB, FLOAT, DESKTOP_ES32, 0.125) },

    { SWITCH(GL_CULL_FACE, ALL, polygon.culls, RASTERIZATION) },
    { STATE(GL_CULL_FACE_MODE, ENUM, 1, ALL, polygon.cull_face) },
    { STATE(GL_FRONT_FACE, ENUM, 1, ALL, polygon.front_face) },
    { STATE(GL_POLYGON_MODE, ENUM, 2, DESKTOP, polygon.modes) },
    { SWITCH(GL_POLYGON_SMOOTH, DESKTOP, polygon.smooth, RASTERIZATION) },
    { SWITCH(GL_POLYGON_STIPPLE, COMPATIBILITY, polygon.stippled, RASTERIZATION) },
    { SWITCH(GL_POLYGON_OFFSET_POINT, DESKTOP, polygon.offsets[TSR_POLYGON_POINT], RASTERIZATION) },
    { SWITCH(GL_POLYGON_OFFSET_LINE, DESKTOP, polygon.offsets[TSR_POLYGON_LINE], RASTERIZATION) },
    { SWITCH(GL_POLYGON_OFFSET_FILL, ALL, polygon.offsets[TSR_POLYGON_FILL], RASTERIZATION) },
    { STATE(GL_POLYGON_OFFSET_FACTOR, FLOAT, 1, ALL, polygon.offset_factor) },
    { STATE(GL_POLYGON_OFFSET_UNITS, FLOAT, 1, ALL, polygon.offset_units) },
    { STATE(GL_POLYGON_OFFSET_CLAMP, FLOAT, 1, ALL, polygon.offset_clamp) },

    { STATE(GL_SHADE_MODEL, ENUM, 1, COMPATIBILITY, shading.shade_model) },
    { STATE(GL_PROVOKING_VERTEX, ENUM, 1, DESKTOP, shading.provoking_vertex) },
    { TSR_CONSTANT(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, BOOL, COMPATIBILITY, true) },
    { STATE(GL_CLAMP_VERTEX_COLOR, ENUM, 1, COMPATIBILITY, shading.clamp_vertex_color) },

    { SWITCH(GL_MULTISAMPLE, DESKTOP, multisample.enabled, TESTS | TSR_DIRTY_RASTERIZATION) },
    { SWITCH(GL_SAMPLE_ALPHA_TO_COVERAGE, ALL, multisample.alpha_to_coverage, TESTS) },
    { SWITCH(GL_SAMPLE_ALPHA_TO_ONE, DESKTOP, multisample.alpha_to_one, TESTS) },
    { SWITCH(GL_SAMPLE_COVERAGE, ALL, multisample.has_coverage, TESTS) },
    { STATE(GL_SAMPLE_COVERAGE_VALUE, FLOAT, 1, ALL, multisample.coverage) },
    { STATE(GL_SAMPLE_COVERAGE_INVERT, BOOL, 1, ALL, multisample.inverts_coverage) },
    { SWITCH(GL_SAMPLE_MASK, DESKTOP_ES31, multisample.has_mask, TESTS) },
    { STATE(GL_SAMPLE_MASK_VALUE, INT, 1, DESKTOP_ES31, multisample.mask), .indices = 1,
      .only_indexed = true },
    { TSR_CONSTANT(GL_MAX_SAMPLE_MASK_WORDS, INT, DESKTOP_ES31, 1) },
    { SWITCH(GL_SAMPLE_SHADING, ALL, multisample.shades_samples, RASTERIZATION) },
    { STATE(GL_MIN_SAMPLE_SHADING_VALUE, FLOAT, 1, ALL, multisample.min_sample_shading) },
    { TSR_CONSTANT(GL_MIN_FRAGMENT_INTERPOLATION_OFFSET, FLOAT, ALL, -0.5) },
    { TSR_CONSTANT(GL_MAX_FRAGMENT_INTERPOLATION_OFFSET, FLOAT, ALL, 0.5) },
    { TSR_CONSTANT(GL_FRAGMENT_INTERPOLATION_OFFSET_BITS, INT, ALL, TSR_SUBPIXEL_BITS) },

    { SWITCH(GL_STENCIL_TEST, ALL, stencil.enabled, TESTS) },
    { STATE(GL_STENCIL_FUNC, ENUM, 1, ALL, stencil.sides[TSR_FRONT].function) },
    { STATE(GL_STENCIL_FAIL, ENUM, 1, ALL, stencil.sides[TSR_FRONT].fail) },
    { STATE(GL_STENCIL_PASS_DEPTH_FAIL, ENUM, 1, ALL, stencil.sides[TSR_FRONT].depth_fail) },
    { STATE(GL_STENCIL_PASS_DEPTH_PASS, ENUM, 1, ALL, stencil.sides[TSR_FRONT].pass) },
    { STATE(GL_STENCIL_VALUE_MASK, UINT, 1, ALL, stencil.sides[TSR_FRONT].read_mask) },
    { STATE(GL_STENCIL_WRITEMASK, UINT, 1, ALL, stencil.sides[TSR_FRONT].write_mask) },
    { TSR_COMPUTED(GL_STENCIL_REF, INT, 1, ALL, compute_stencil_reference) },
    { STATE(GL_STENCIL_BACK_FUNC, ENUM, 1, ALL, stencil.sides[TSR_BACK].function) },
    { STATE(GL_STENCIL_BACK_FAIL, ENUM, 1, ALL, stencil.sides[TSR_BACK].fail) },
    { STATE(GL_STENCIL_BACK_PASS_DEPTH_FAIL, ENUM, 1, ALL, stencil.sides[TSR_BACK].depth_fail) },
    { STATE(GL_STENCIL_BACK_PASS_DEPTH_PASS, ENUM, 1, ALL, stencil.sides[TSR_BACK].pass) },
    { STATE(GL_STENCIL_BACK_VALUE_MASK, UINT, 1, ALL, stencil.sides[TSR_BACK].read_mask) },
    { STATE(GL_STENCIL_BACK_WRITEMASK, UINT, 1, ALL, stencil.sides[TSR_BACK].write_mask) },
    { TSR_COMPUTED(GL_STENCIL_BACK_REF, INT, 1, ALL, compute_stencil_reference) },
    { STATE(GL_STENCIL_CLEAR_VALUE, INT, 1, ALL, stencil.clear) },

    { SWITCH(GL_DEPTH_TEST, ALL, depth.enabled, TESTS) },
    { STATE(GL_DEPTH_FUNC, ENUM, 1, ALL, depth.function) },
    { STATE(GL_DEPTH_WRITEMASK, BOOL, 1, ALL, depth.writes) },
    { STATE(GL_DEPTH_CLEAR_VALUE, NORMALIZED, 1, ALL, depth.clear) },

    { SWITCH(GL_ALPHA_TEST, COMPATIBILITY, color.tests_alpha, TESTS) },
    { STATE(GL_ALPHA_TEST_FUNC, ENUM, 1, COMPATIBILITY, color.alpha_function) },
    { TSR_COMPUTED(GL_ALPHA_TEST_REF, NORMALIZED, 1, COMPATIBILITY, compute_color) },
    { SWITCH(GL_BLEND, ALL, color.blends, OUTPUT), PER_DRAW_BUFFER(sizeof(bool)) },
    { BLEND(GL_BLEND_SRC, DESKTOP, factors, source_rgb) },
    { BLEND(GL_BLEND_DST, DESKTOP, factors, target_rgb) },
    { BLEND(GL_BLEND_SRC_RGB, ALL, factors, source_rgb) },
    { BLEND(GL_BLEND_DST_RGB, ALL, factors, target_rgb) },
    { BLEND(GL_BLEND_EQUATION_RGB, ALL, equations, rgb) },
    { BLEND(GL_BLEND_SRC_ALPHA, ALL, factors, source_alpha) },
    { BLEND(GL_BLEND_DST_ALPHA, ALL, factors, target_alpha) },
    { BLEND(GL_BLEND_EQUATION_ALPHA, ALL, equations, alpha) },
    { TSR_COMPUTED(GL_BLEND_COLOR, NORMALIZED, 4, ALL, compute_color) },
    { TSR_CAPABILITY(GL_BLEND_ADVANCED_COHERENT_KHR, ALL, pipeline.color.blends_coherently, 0) },
    { TSR_CONSTANT(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS, INT, DESKTOP, 1) },
    /* GL leaves the way of dithering open, and rounding to the nearest value is one. */
    { TSR_CAPABILITY(GL_DITHER, ALL, pipeline.color.dithers, 0) },
    { SWITCH(GL_FRAMEBUFFER_SRGB, DESKTOP, color.encodes_srgb, FRAMEBUFFER) },
    { SWITCH(GL_COLOR_LOGIC_OP, DESKTOP, color.has_logic_op, OUTPUT) },
    { SWITCH(GL_INDEX_LOGIC_OP, COMPATIBILITY, color.has_index_logic_op, OUTPUT) },
    { STATE(GL_LOGIC_OP_MODE, ENUM, 1, DESKTOP, color.logic_op) },
    { STATE(GL_COLOR_WRITEMASK, BOOL, 4, ALL, color.masks), PER_DRAW_BUFFER(sizeof(bool[4])) },
    { STATE(GL_INDEX_WRITEMASK, UINT, 1, COMPATIBILITY, color.index_mask) },
    { TSR_COMPUTED(GL_COLOR_CLEAR_VALUE, NORMALIZED, 4, ALL, compute_color) },
    { STATE(GL_INDEX_CLEAR_VALUE, FLOAT, 1, COMPATIBILITY, color.clear_index) },
    { STATE(GL_CLAMP_FRAGMENT_COLOR, ENUM, 1, COMPATIBILITY, color.clamp_fragment_color) },
    { STATE(GL_CLAMP_READ_COLOR, ENUM, 1, DESKTOP, color.clamp_read_color) },

    { STATE(GL_PRIMITIVE_BOUNDING_BOX_ARB, FLOAT, 8, DESKTOP_ES31, bounding_box) },
    { HINT(GL_PERSPECTIVE_CORRECTION_HINT, COMPATIBILITY, perspective) },
    { HINT(GL_POINT_SMOOTH_HINT, COMPATIBILITY, point_smooth) },
    { HINT(GL_LINE_SMOOTH_HINT, DESKTOP, line_smooth) },
    { HINT(GL_POLYGON_SMOOTH_HINT, DESKTOP, polygon_smooth) },
    { HINT(GL_FOG_HINT, COMPATIBILITY, fog) },
    { HINT(GL_GENERATE_MIPMAP_HINT, COMPATIBILITY | TSR_IN_ES, generate_mipmap) },
    { HINT(GL_TEXTURE_COMPRESSION_HINT, DESKTOP, texture_compression) },
    { HINT(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, ALL, derivative) },
};

const struct tsr_subject tsr_pipeline_subject = { init_pipeline, NULL, rows, TSR_COUNT(rows) };
