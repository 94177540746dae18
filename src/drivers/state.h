/*
 * Everything that a draw depends on, as plain data. The pointers are borrowed: the driver takes
 * its own references and copies for whatever it needs after the call returns.
 * Where an enum has a GL counterpart with consecutive values, the order is GL's.
 */
#pragma once

#include "compiler/ir/stage.h"
#include "compiler/ir/stream_layout.h"
#include "drivers/image.h"

enum {
    TSR_SUBPIXEL_BITS = 8,
    TSR_MAX_POINT_SIZE = 255,
    TSR_MAX_LINE_WIDTH = 255,
    TSR_MAX_ANISOTROPY = 16,
    TSR_MAX_LOD_BIAS = 16,
};

enum tsr_compare {
    TSR_NEVER,
    TSR_LESS,
    TSR_EQUAL,
    TSR_LESS_EQUAL,
    TSR_GREATER,
    TSR_NOT_EQUAL,
    TSR_GREATER_EQUAL,
    TSR_ALWAYS,
};

/* The format that goes with it says which member counts. */
union tsr_color {
    float f[4];
    int32_t i[4];
    uint32_t u[4];
};

struct tsr_rect {
    int x, y, width, height;
};

/* Textures */

enum tsr_filter { TSR_FILTER_NEAREST, TSR_FILTER_LINEAR };
enum tsr_mip_filter { TSR_MIP_NONE, TSR_MIP_NEAREST, TSR_MIP_LINEAR };

enum tsr_wrap {
    TSR_WRAP_REPEAT,
    TSR_WRAP_MIRROR,
    TSR_WRAP_EDGE,
    TSR_WRAP_BORDER,
    TSR_WRAP_CLAMP, /* GL_CLAMP: the coordinate stays in 0..1, and the filter reaches the border */
    TSR_WRAP_MIRROR_ONCE,
};

struct tsr_sampling {
    enum tsr_filter minify, magnify;
    enum tsr_mip_filter mip;
    enum tsr_wrap wrap[3];
    float min_lod, max_lod, lod_bias, max_anisotropy;
    bool compares, seamless;
    enum tsr_compare compare;
    /* Stands in for a texel after the format's swizzle and before the binding's; already reduced
     * to the channels of the texture's base format, and clamped to its range. */
    union tsr_color border;
};

/* With no levels and no buffer it samples as (0, 0, 0, 1) in the type of `format`, with size 0. */
struct tsr_texture_binding {
    enum tsr_texture_kind kind;
    /* How to read the images, which may have another format of the same block size. */
    enum tsr_format format;
    bool reads_stencil; /* of a format that has depth too; depth or stencil is read as red */
    uint8_t swizzle[4]; /* 0 to 3 pick a channel, 4 is zero and 5 is one; applied last */
    int border;         /* 1 if the images include a border of one texel on every side */
    int level_count;
    struct tsr_image *levels[TSR_MAX_LEVELS]; /* from the base level; a cube has six layers */
    int first_layer, layer_count;             /* not for 3D */
    struct tsr_resource *buffer;              /* for TSR_TEXTURE_BUFFER */
    size_t buffer_offset, buffer_texels;
    struct tsr_sampling sampling;
};

/* Shader stages */

struct tsr_constants {
    const void *bytes;
    size_t size;
    struct tsr_resource *resource; /* that holds the bytes; NULL if they last for the call only */
};

/* A range of a buffer that a shader may write. Without a resource it is empty. */
struct tsr_memory_binding {
    struct tsr_resource *resource;
    size_t offset, size; /* within the resource; the offset is a multiple of four */
};

struct tsr_stage_state {
    struct tsr_shader *shader; /* NULL: no geometry stage, or fragments without colour */
    /* Only those that the shader uses need to be valid. */
    struct tsr_constants constants[TSR_CONSTANTS_COUNT];
    const struct tsr_texture_binding *textures[TSR_MAX_STAGE_SAMPLERS];
    /*
     * These count as textures. Each has at most one level, without a border, in a plain format.
     * With none, loads give 0 for every channel that the format stores.
     */
    const struct tsr_texture_binding *images[TSR_MAX_STAGE_IMAGES];
    struct tsr_memory_binding memories[TSR_MEMORY_BUFFER_COUNT]; /* they count as constants */
};

/* Vertex input */

enum tsr_vertex_type {
    TSR_VERTEX_FLOAT,
    TSR_VERTEX_HALF,
    TSR_VERTEX_DOUBLE,
    TSR_VERTEX_FIXED,
    TSR_VERTEX_I8,
    TSR_VERTEX_U8,
    TSR_VERTEX_I16,
    TSR_VERTEX_U16,
    TSR_VERTEX_I32,
    TSR_VERTEX_U32,
    TSR_VERTEX_I2_10_10_10,
    TSR_VERTEX_U2_10_10_10,
    TSR_VERTEX_F10_11_11,
};

enum tsr_vertex_conversion {
    TSR_VERTEX_TO_FLOAT,
    TSR_VERTEX_NORMALIZE,        /* signed: c / (2^(b-1) - 1), and no less than -1 */
    TSR_VERTEX_NORMALIZE_SPREAD, /* signed: (2c + 1) / (2^b - 1), the rule before GL 4.2 */
    TSR_VERTEX_KEEP_INTEGER,
    /* The words of two doubles, which have the type TSR_VERTEX_FLOAT so that they pass unchanged.
     */
    TSR_VERTEX_KEEP_XY,
    TSR_VERTEX_KEEP_ZW,
};

/* Missing components, and elements that do not lie within `size`, read as (0, 0, 0, 1). */
struct tsr_vertex_stream {
    const uint8_t *bytes; /* at any alignment */
    size_t size;          /* SIZE_MAX for client memory, where no byte past an element is read */
    uint32_t stride;      /* 0 gives every vertex the same value */
    uint32_t divisor;
    enum tsr_vertex_type type;
    enum tsr_vertex_conversion conversion;
    uint8_t components;
    uint8_t upper_components; /* with TSR_VERTEX_KEEP_XY: the words of z and w, which follow */
    bool bgra;
};

/* The bits of a component that the stream lacks. */
static inline uint32_t tsr_default_component(const struct tsr_vertex_stream *stream,
                                             unsigned component)
{
    enum { FLOAT_ONE = 0x3f800000, HIGH_WORD_OF_ONE = 0x3ff00000 };

    if (component < 3 || stream->conversion == TSR_VERTEX_KEEP_XY)
        return 0;
    if (stream->conversion == TSR_VERTEX_KEEP_ZW)
        return HIGH_WORD_OF_ONE;
    return stream->conversion == TSR_VERTEX_KEEP_INTEGER ? 1 : FLOAT_ONE;
}

/* A draw has the topology TSR_PATCHES exactly if it has a tessellation evaluation stage. */
struct tsr_patch_state {
    uint32_t vertices;
    struct tsr_tess_levels levels; /* without a control stage */
};

/* Transform feedback */

/* A draw appends whole primitives while they fit in every buffer of their vertex stream. */
struct tsr_stream_output {
    const struct tsr_stream_layout *layout;
    uint8_t *bytes[TSR_MAX_STREAM_BUFFERS];
    size_t sizes[TSR_MAX_STREAM_BUFFERS];
    size_t vertices[TSR_MAX_VERTEX_STREAMS]; /* written so far */
};

/* Clipping and rasterization */

struct tsr_viewport {
    float scale[3], offset[3];
    float depth_min, depth_max;
    /* These two are the same in all viewports. */
    bool clamps_depth;
    bool depth_from_zero; /* the clip volume has 0 <= z, not -w <= z */
    bool has_scissor;
    struct tsr_rect scissor;
};

/* A shader's clip distances count if it writes any; else the planes apply to its clip vertex, or,
 * without one, to its position. */
struct tsr_clipping {
    uint8_t enabled;
    float planes[TSR_MAX_CLIP_DISTANCES][4];
};

enum tsr_face { TSR_FRONT, TSR_BACK };
enum tsr_polygon_mode { TSR_POLYGON_POINT, TSR_POLYGON_LINE, TSR_POLYGON_FILL };

struct tsr_rasterization {
    bool discards;
    /* Positions are window x, y, z and 1 / w, and only the scissor and the targets clip them. */
    bool window_space;
    /* The viewport cuts points and lines as a scissor does, in place of clipping their vertices. */
    bool viewport_scissors;
    bool flat_shade, provoking_first, two_sided_color, clamps_vertex_color;
    bool multisample;
    bool shades_samples; /* any shader runs for each sample, with all its inputs taken there */

    bool front_is_clockwise, culls[2];
    enum tsr_polygon_mode polygon_modes[2];
    bool offsets[3]; /* by polygon mode */
    float offset_factor, offset_units;
    float offset_clamp; /* the offset goes no further from 0 in this direction; 0 for no limit */
    bool polygon_smooth, polygon_stippled;
    uint32_t polygon_stipple[32]; /* bit x % 32 of row y % 32 */

    float line_width;
    bool line_smooth, line_stippled;
    uint16_t line_pattern, line_repeat;

    float point_size, point_size_min, point_size_max, point_fade_threshold;
    bool shader_point_size, point_smooth, point_sprite, sprite_origin_at_top;
    uint8_t sprite_coords; /* the TEX_COORD slots that a sprite replaces */
};

/* Per-fragment operations */

enum tsr_stencil_op {
    TSR_STENCIL_KEEP,
    TSR_STENCIL_ZERO,
    TSR_STENCIL_REPLACE,
    TSR_STENCIL_INCREMENT,
    TSR_STENCIL_DECREMENT,
    TSR_STENCIL_INVERT,
    TSR_STENCIL_INCREMENT_WRAP,
    TSR_STENCIL_DECREMENT_WRAP,
};

struct tsr_stencil_face {
    enum tsr_compare compare;
    enum tsr_stencil_op fail, depth_fail, pass;
    uint8_t reference, read_mask, write_mask;
};

/* A test whose buffer is missing passes. */
struct tsr_fragment_tests {
    bool alpha_to_coverage, alpha_to_one, inverts_coverage;
    float coverage; /* 1 keeps every sample */
    uint32_t sample_mask;
    enum tsr_compare alpha_compare;
    float alpha_reference;
    bool tests_stencil, tests_depth, writes_depth;
    struct tsr_stencil_face stencil[2];
    enum tsr_compare depth_compare;
};

enum tsr_blend_factor {
    TSR_BLEND_ZERO,
    TSR_BLEND_SOURCE_COLOR,
    TSR_BLEND_SOURCE_ALPHA,
    TSR_BLEND_TARGET_COLOR,
    TSR_BLEND_TARGET_ALPHA,
    TSR_BLEND_CONSTANT_COLOR,
    TSR_BLEND_CONSTANT_ALPHA,
    TSR_BLEND_SECOND_COLOR,
    TSR_BLEND_SECOND_ALPHA,
    TSR_BLEND_ALPHA_SATURATE,
    TSR_BLEND_ONE_MINUS = 16, /* added to any of the above */
    TSR_BLEND_ONE = TSR_BLEND_ONE_MINUS + TSR_BLEND_ZERO,
};

enum tsr_blend_op {
    TSR_BLEND_ADD,
    TSR_BLEND_SUBTRACT,
    TSR_BLEND_REVERSE_SUBTRACT,
    TSR_BLEND_MIN,
    TSR_BLEND_MAX,
    /* The advanced equations take no factors, and serve colour and alpha together. */
    TSR_BLEND_MULTIPLY,
    TSR_BLEND_SCREEN,
    TSR_BLEND_OVERLAY,
    TSR_BLEND_DARKEN,
    TSR_BLEND_LIGHTEN,
    TSR_BLEND_COLOR_DODGE,
    TSR_BLEND_COLOR_BURN,
    TSR_BLEND_HARD_LIGHT,
    TSR_BLEND_SOFT_LIGHT,
    TSR_BLEND_DIFFERENCE,
    TSR_BLEND_EXCLUSION,
    TSR_BLEND_HUE,
    TSR_BLEND_SATURATION,
    TSR_BLEND_COLOR,
    TSR_BLEND_LUMINOSITY,
};

struct tsr_blend_equation {
    enum tsr_blend_op op;
    enum tsr_blend_factor source, target;
};

struct tsr_color_output {
    bool clamps_color; /* to 0..1, before the alpha test; fixed-point targets clamp anyway */
    bool has_logic_op;
    uint8_t logic_op; /* the low four bits of GL's value */
    float constant[4];
    struct tsr_target_blend {
        bool enabled;
        uint8_t write_mask; /* bit 0 is red */
        struct tsr_blend_equation color, alpha;
    } targets[TSR_MAX_DRAW_BUFFERS];
};

/* Render targets */

struct tsr_target {
    struct tsr_image *image; /* NULL: none */
    enum tsr_format format;  /* of the same texel size as the image's; sRGB is converted */
    int first_layer;
};

/* Every image is at least this large, and there may be none. Depth and stencil may share one. */
struct tsr_targets {
    int width, height, layers, samples;
    struct tsr_target color[TSR_MAX_DRAW_BUFFERS], depth, stencil;
    bool broadcasts_color; /* colour 0 goes to every target, whatever the shader says */
};

/* Selection, feedback and the raster position: primitives after clipping and culling. */

struct tsr_captured_vertex {
    float window[4]; /* x, y, z, and the clip w */
    float color[4], secondary_color[4], fog_coord;
    float tex_coords[TSR_MAX_TEXTURE_COORDS][4];
};

struct tsr_capture {
    /* Gets a point, a line or a convex polygon, in order and on the drawing thread. */
    void (*primitive)(void *user, const struct tsr_captured_vertex *vertices, unsigned count,
                      bool restarts_stipple);
    void *user;
};

/* The parts of the state that differ from the previous draw on the same pipe. */
enum tsr_changed {
    TSR_CHANGED_TARGETS = 1 << 0,
    TSR_CHANGED_SHADERS = 1 << 1,
    TSR_CHANGED_CONSTANTS = 1 << 2, /* those in a resource count as changed at every draw */
    TSR_CHANGED_TEXTURES = 1 << 3,
    TSR_CHANGED_VIEWPORT = 1 << 4,
    TSR_CHANGED_CLIPPING = 1 << 5,
    TSR_CHANGED_RASTERIZATION = 1 << 6,
    TSR_CHANGED_TESTS = 1 << 7,
    TSR_CHANGED_OUTPUT = 1 << 8,
    TSR_CHANGED_ALL = (1 << 9) - 1,
};

struct tsr_draw_state {
    struct tsr_targets targets;
    struct tsr_stage_state stages[TSR_STAGE_COUNT];
    struct tsr_viewport viewports[TSR_MAX_VIEWPORTS]; /* tsr_viewport_count() of them are valid */
    struct tsr_clipping clipping;
    struct tsr_rasterization rasterization;
    struct tsr_fragment_tests tests;
    struct tsr_color_output output;

    /* These are read afresh at every draw. */
    struct tsr_vertex_stream streams[TSR_ATTRIBUTE_SLOT_COUNT]; /* those that the shader reads */
    struct tsr_patch_state patches;
    bool has_edge_flags;                           /* whether that stream is valid */
    struct tsr_stream_output *stream_output;       /* or NULL */
    const struct tsr_capture *capture;             /* if set, nothing is rasterized */
    struct tsr_sample_counter *sample_counter;     /* or NULL */
    struct tsr_sample_counter *invocation_counter; /* of the fragment shader, or NULL */
    bool keeps_totals;                             /* the draw adds to those of enum tsr_total */
};
