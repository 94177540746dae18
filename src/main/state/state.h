/*
 * The state of rasterization and of the per-fragment operations, as the application gave it.
 * Each member of tsr_pipeline_state is one of glPushAttrib's groups, or its share of one.
 */
#pragma once

#include "drivers/state.h"
#include "main/core/gl.h"

struct tsr_context;

struct tsr_viewport_group {
    float boxes[TSR_MAX_VIEWPORTS][4];
    float depth_ranges[TSR_MAX_VIEWPORTS][2];
};

struct tsr_scissor_group {
    bool enabled[TSR_MAX_VIEWPORTS];
    GLint boxes[TSR_MAX_VIEWPORTS][4];
};

struct tsr_transform_group {
    bool clips[TSR_MAX_CLIP_DISTANCES], clamps_depth;
    GLenum clip_origin, clip_depth_mode;
};

struct tsr_point_group {
    float size, size_min, size_max, fade_threshold, attenuation[3];
    bool smooth, sprite;
    GLenum sprite_origin;
    bool replaces_coords[TSR_MAX_TEXTURE_COORDS]; /* set by glTexEnv */
};

struct tsr_line_group {
    float width;
    bool smooth, stippled;
    GLint pattern, repeat;
};

struct tsr_polygon_group {
    bool culls, smooth, stippled, offsets[3];
    GLenum cull_face, front_face, modes[2];
    float offset_factor, offset_units, offset_clamp;
};

/* The share of GL_LIGHTING_BIT. */
struct tsr_shading_group {
    GLenum shade_model, provoking_vertex, clamp_vertex_color;
};

struct tsr_multisample_group {
    bool enabled, alpha_to_coverage, alpha_to_one, has_coverage, inverts_coverage, has_mask;
    bool shades_samples;
    float coverage, min_sample_shading;
    GLbitfield mask;
};

struct tsr_stencil_group {
    bool enabled;
    struct tsr_stencil_side {
        GLenum function, fail, depth_fail, pass;
        GLint reference;
        GLuint read_mask, write_mask;
    } sides[2];
    GLint clear;
};

struct tsr_depth_group {
    bool enabled, writes;
    GLenum function;
    float clear;
};

/* The draw buffers belong to this group too, but live in the framebuffer. */
struct tsr_color_group {
    bool tests_alpha, dithers, has_logic_op, has_index_logic_op, encodes_srgb;
    bool blends_coherently; /* as it always does, since a tile keeps its primitives in order */
    GLenum alpha_function, logic_op, clamp_fragment_color, clamp_read_color;
    float alpha_reference, blend_color[4];
    bool blends[TSR_MAX_DRAW_BUFFERS], masks[TSR_MAX_DRAW_BUFFERS][4];
    struct tsr_blend_equations {
        GLenum rgb, alpha;
    } equations[TSR_MAX_DRAW_BUFFERS];
    struct tsr_blend_factors {
        GLenum source_rgb, target_rgb, source_alpha, target_alpha;
    } factors[TSR_MAX_DRAW_BUFFERS];
    union tsr_color clear;
    float clear_index;
    GLuint index_mask;
};

struct tsr_hint_group {
    GLenum perspective, point_smooth, line_smooth, polygon_smooth, fog, generate_mipmap,
        texture_compression, derivative;
};

struct tsr_pipeline_state {
    struct tsr_viewport_group viewport;
    struct tsr_scissor_group scissor;
    struct tsr_transform_group transform;
    struct tsr_point_group point;
    struct tsr_line_group line;
    struct tsr_polygon_group polygon;
    uint32_t polygon_stipple[32]; /* bit x of row y */
    struct tsr_shading_group shading;
    struct tsr_multisample_group multisample;
    struct tsr_stencil_group stencil;
    struct tsr_depth_group depth;
    struct tsr_color_group color;
    struct tsr_hint_group hints;
    float bounding_box[8]; /* only a hint: primitives are binned by their own bounds */
    bool discards, program_point_size;
};

/*
 * Derives the dirty ones of draw_state's first viewport, clipping.enabled, rasterization, tests and
 * output. The targets must be up to date. These members of the rasterization are left to the
 * shaders' set-up: two_sided_color and shader_point_size.
 */
void tsr_update_pipeline(struct tsr_context *ctx);

/* Derives the others too, if the draw state's shaders can pick them. */
void tsr_update_viewport_array(struct tsr_context *ctx);
/* Gives every viewport and scissor this size, as the first surface does. */
void tsr_size_viewports(struct tsr_context *ctx, int width, int height);

/* What the first scissor, if it is on, leaves of a framebuffer of this size. */
struct tsr_rect tsr_scissor_rect(const struct tsr_context *ctx, int width, int height);

/* Bit 0 is red. */
uint8_t tsr_color_write_mask(const struct tsr_context *ctx, unsigned draw_buffer);

/* Reports a draw whose buffers or fragment shader do not suit an advanced blend equation. */
bool tsr_check_advanced_blending(struct tsr_context *ctx);

/* Resolves GL_FIXED_ONLY against the draw framebuffer. */
bool tsr_clamps_color(struct tsr_context *ctx, GLenum setting);

/* For the enums from GL_NEVER to GL_ALWAYS. */
static inline bool tsr_is_compare_function(GLenum function)
{
    return function >= GL_NEVER && function <= GL_ALWAYS;
}

static inline enum tsr_compare tsr_compare_of(GLenum function)
{
    return (enum tsr_compare)(function - GL_NEVER);
}
