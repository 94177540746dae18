/*
 * The state of the compatibility profile. A `group` is plain data, and is one of glPushAttrib's
 * groups or this subject's share of one.
 */
#pragma once

#include "compiler/fixed/fixed.h"
#include "main/core/gl.h"
#include "main/legacy/vertex/batch.h"
#include "main/texture/state.h"
#include "util/timeout.h"

enum {
    TSR_MAX_MATRIX_DEPTH = 32,
    TSR_MAX_ATTRIB_DEPTH = 16,
    TSR_MAX_NAME_DEPTH = 64,
    TSR_MAX_LIST_NESTING = 64,
    TSR_MAX_EVAL_ORDER = 30,
    TSR_MAX_SHININESS = 128,
    TSR_MAX_SPOT_EXPONENT = 128,
    TSR_EVAL_TARGET_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
};

/* Column by column. */
struct tsr_matrix {
    float m[16];
};

struct tsr_matrix_stack {
    GLint depth;
    struct tsr_matrix entries[TSR_MAX_MATRIX_DEPTH];
};

struct tsr_fixed_transform_group {
    GLenum matrix_mode;
    bool normalizes, rescales;
    float clip_planes[TSR_MAX_CLIP_DISTANCES][4]; /* in eye coordinates */
};

struct tsr_light {
    bool enabled;
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3]; /* in eye coordinates */
    float spot_exponent, spot_cutoff, attenuation[3];
};

/* The other material properties are among the current attributes. */
struct tsr_lighting_group {
    bool enabled, local_viewer, two_sided, tracks_color;
    GLenum color_control, tracking_face, tracking_mode;
    float ambient[4], color_indexes[2][3];
    struct tsr_light lights[TSR_MAX_LIGHTS];
};

struct tsr_fog_group {
    bool enabled, sums_colors;
    GLenum mode, source;
    float color[4], density, start, end, index;
};

struct tsr_coord_generator {
    bool enabled;
    GLenum mode;
    float object_plane[4], eye_plane[4];
};

struct tsr_texture_environment {
    GLenum mode;
    float color[4];
    struct tsr_combine_state {
        GLenum function, sources[3], operands[3];
        float scale;
    } rgb, alpha;
};

struct tsr_texturing_group {
    struct tsr_coord_generator generators[TSR_MAX_TEXTURE_COORDS][4];
    struct tsr_texture_environment environments[TSR_MAX_TEXTURE_UNITS];
};

struct tsr_raster_group {
    bool valid;
    struct tsr_captured_vertex vertex; /* its fog coordinate is the raster distance */
};

struct tsr_eval_grid {
    GLint segments[2];
    float domain[2][2];
};

/* The outer arrays hold the one-dimensional state, and then the two-dimensional. */
struct tsr_eval_group {
    bool enabled[2][TSR_EVAL_TARGET_COUNT], auto_normal;
    struct tsr_eval_grid grids[2];
};

/* A one-dimensional map has a second order of 1. */
struct tsr_eval_map {
    GLint order[2];
    float domain[2][2];
    float *points; /* with the second parameter running fastest; NULL for the initial point */
};

/* The application's buffer for selection or feedback, counted in words. */
struct tsr_report_buffer {
    bool is_set;
    void *words;
    GLsizei size;
    size_t used; /* may pass `size` */
};

struct tsr_select_mode {
    struct tsr_report_buffer buffer;
    GLuint names[TSR_MAX_NAME_DEPTH];
    GLint depth, records;
    bool hit;
    float min_z, max_z;
};

struct tsr_feedback_mode {
    struct tsr_report_buffer buffer;
    GLenum type;
};

struct tsr_list_state {
    struct tsr_list *open; /* the one that is being compiled */
    GLenum mode;
    GLuint base;
    int nesting;
    /* The outermost glCallList or glCallLists, while it runs. */
    struct tsr_list_run {
        double projected_calls; /* the product of the calls in each list that it is within */
        unsigned suspect_calls; /* those made while that was beyond reason */
        struct tsr_timeout timeout;
        bool was_too_deep, is_abandoned;
    } run;
};

/* Shaders of one stage, the most recently used first. */
struct tsr_shader_cache {
    struct tsr_cached_shader **entries;
    size_t count, capacity;
};

/* What follows from the fixed-function state. */
struct tsr_fixed_derived {
    struct tsr_fixed_uniforms uniforms;
    unsigned programmed;        /* the stages that a program supplies */
    unsigned stale, wanted;     /* enum tsr_uniform_part */
    unsigned varying_materials; /* those that differ among the vertices being drawn */
    unsigned projective_arrays; /* the units whose coordinates there have a q other than 1 */
    /* The units whose lookup may need a division by q, and those where the shader has one. */
    unsigned projectable_units, projected_units;
    bool materials_wait_for_end;   /* before they outdate the uniforms */
    union tsr_color tracked_color; /* what the materials in `uniforms` have followed */
    struct tsr_shader_cache caches[TSR_STAGE_COUNT];
};

struct tsr_legacy_state {
    struct tsr_batch batch; /* of immediate mode */
    GLenum render_mode;
    struct tsr_capture capture; /* its function is NULL while drawing makes pixels */
    struct tsr_list_state lists;
    struct tsr_fixed_derived derived;

    struct tsr_fixed_transform_group transform;
    struct tsr_lighting_group lighting;
    struct tsr_fog_group fog;
    struct tsr_texturing_group texturing;
    struct tsr_raster_group raster;
    struct tsr_eval_group eval;
    float accumulation_clear[4];
    bool program_two_side;

    struct tsr_matrix_stack model_view, projection, texture_matrices[TSR_MAX_TEXTURE_COORDS];
    struct tsr_eval_map maps[2][TSR_EVAL_TARGET_COUNT];
    struct tsr_select_mode selection;
    struct tsr_feedback_mode feedback;
    struct tsr_saved_attributes *attrib_stack[TSR_MAX_ATTRIB_DEPTH];
    struct tsr_saved_client_attributes *client_stack[TSR_MAX_ATTRIB_DEPTH];
    GLint attrib_depth, client_depth;
};
