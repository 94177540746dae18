/*
 * What the stages of the pipeline hand to each other. Built-in values have fixed slots, so a
 * fixed-function stage and a GLSL stage fit together without linking.
 * A slot has four 32-bit components; component c of slot s is at location 4 * s + c.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A draw goes through those that it has in this order. */
enum tsr_stage {
    TSR_STAGE_VERTEX,
    TSR_STAGE_TESS_CONTROL,
    TSR_STAGE_TESS_EVALUATION,
    TSR_STAGE_GEOMETRY,
    TSR_STAGE_FRAGMENT,
    TSR_STAGE_COMPUTE,
    TSR_STAGE_COUNT,
};

/* Sets of stages, a bit for each. */
enum {
    TSR_VERTEX_BIT = 1 << TSR_STAGE_VERTEX,
    TSR_TESS_CONTROL_BIT = 1 << TSR_STAGE_TESS_CONTROL,
    TSR_TESS_EVALUATION_BIT = 1 << TSR_STAGE_TESS_EVALUATION,
    TSR_GEOMETRY_BIT = 1 << TSR_STAGE_GEOMETRY,
    TSR_FRAGMENT_BIT = 1 << TSR_STAGE_FRAGMENT,
    TSR_COMPUTE_BIT = 1 << TSR_STAGE_COMPUTE,
    TSR_PRE_RASTER_STAGES = TSR_FRAGMENT_BIT - 1,
    TSR_DRAW_STAGES = TSR_PRE_RASTER_STAGES | TSR_FRAGMENT_BIT,
    TSR_ALL_STAGES = TSR_DRAW_STAGES | TSR_COMPUTE_BIT,
};

/* Of a set that is not empty. */
static inline enum tsr_stage tsr_first_stage(unsigned stages)
{
    return __builtin_ctz(stages);
}

static inline enum tsr_stage tsr_last_stage(unsigned stages)
{
    return 31 - __builtin_clz(stages);
}

struct tsr_stage_info {
    const char *name;
    bool has_arrayed_inputs;  /* it reads all the vertices of a primitive or a patch */
    bool has_arrayed_outputs; /* it writes those of a patch, and can read them back */
    bool emits;               /* its outputs count at each emitted vertex, not at the end */
};

extern const struct tsr_stage_info tsr_stages[TSR_STAGE_COUNT];

enum {
    TSR_MAX_GENERIC_ATTRIBUTES = 32,
    TSR_MAX_GENERIC_VARYINGS = 32,
    TSR_MAX_TEXTURE_COORDS = 8, /* also the number of fixed-function texture units */
    TSR_MAX_CLIP_DISTANCES = 8,
    TSR_MAX_CULL_DISTANCES = 8,
    TSR_MAX_CLIP_AND_CULL_DISTANCES = 8,
    TSR_MAX_VIEWPORTS = 16,
    TSR_MAX_DRAW_BUFFERS = 8,
    TSR_MAX_SAMPLES = 8,
    TSR_MAX_STAGE_SAMPLERS = 32,
    TSR_MAX_STAGE_UNIFORM_BLOCKS = 14,
    TSR_MAX_STAGE_STORAGE_BLOCKS = 16,
    TSR_MAX_STAGE_COUNTER_BUFFERS = 8,
    TSR_MAX_STAGE_COUNTERS = 16384,
    /* It has room to spare, so an array of too many counters compiles, and then fails to link. */
    TSR_MAX_COUNTER_BUFFER_BYTES = 2 * 4 * TSR_MAX_STAGE_COUNTERS,
    TSR_MAX_STAGE_IMAGES = 16,
    TSR_MAX_UNIFORM_BLOCK_BYTES = 65536,
    TSR_MAX_UNIFORM_COMPONENTS = 16384, /* in one stage's default block */
    TSR_MAX_INPUT_VERTICES = 6,         /* of the geometry stage's primitive */
    TSR_MAX_GEOMETRY_VERTICES = 256,
    TSR_MAX_GEOMETRY_COMPONENTS = 1024, /* over all the vertices of one invocation */
    TSR_MAX_GEOMETRY_INVOCATIONS = 32,
    TSR_MAX_VERTEX_STREAMS = 4,
    TSR_MAX_PATCH_VERTICES = 32,
    TSR_MAX_PATCH_VARYINGS = 32,
    TSR_MAX_TESS_LEVEL = 64,
    TSR_MAX_GROUP_INVOCATIONS = 1024,
    TSR_MAX_GROUPS_X = 0x7fffffff, /* of one dispatch; the product of all three fits 63 bits */
    TSR_MAX_GROUPS_YZ = 65535,
    TSR_MAX_SHARED_BYTES = 65536,
    TSR_MIN_TEXEL_OFFSET = -32,
    TSR_MAX_TEXEL_OFFSET = 31,
    TSR_MAX_STREAM_BUFFERS = 4,
    TSR_MAX_STREAM_COMPONENTS = 128, /* in one buffer */
    TSR_MAX_STREAM_WORDS = TSR_MAX_STREAM_BUFFERS * TSR_MAX_STREAM_COMPONENTS,
};

/* Shaders address memory with 31 bits. */
#define TSR_MAX_STORAGE_BLOCK_BYTES (1u << 31)

static inline unsigned tsr_most_groups(unsigned axis)
{
    return axis ? TSR_MAX_GROUPS_YZ : TSR_MAX_GROUPS_X;
}

/* Inputs of the vertex stage. */
enum tsr_attribute {
    TSR_ATTRIBUTE_POSITION, /* the same slot as generic attribute 0 */
    TSR_ATTRIBUTE_NORMAL = TSR_MAX_GENERIC_ATTRIBUTES,
    TSR_ATTRIBUTE_COLOR,
    TSR_ATTRIBUTE_SECONDARY_COLOR,
    TSR_ATTRIBUTE_FOG_COORD,
    TSR_ATTRIBUTE_COLOR_INDEX,
    TSR_ATTRIBUTE_EDGE_FLAG, /* read by primitive assembly, not by shaders */
    TSR_ATTRIBUTE_TEX_COORD0,
    /* glMaterial may change between vertices: five properties for each of two faces. */
    TSR_ATTRIBUTE_MATERIAL0 = TSR_ATTRIBUTE_TEX_COORD0 + TSR_MAX_TEXTURE_COORDS,
    TSR_ATTRIBUTE_COUNT = TSR_ATTRIBUTE_MATERIAL0 + 10,
    /* No attributes, but further slots: the third and fourth double of each generic one. */
    TSR_ATTRIBUTE_UPPER_HALF0 = TSR_ATTRIBUTE_COUNT,
    TSR_ATTRIBUTE_SLOT_COUNT = TSR_ATTRIBUTE_UPPER_HALF0 + TSR_MAX_GENERIC_ATTRIBUTES,
};

/* Outputs of the stages before the rasterizer, and inputs of those that follow one. */
enum tsr_varying {
    TSR_VARYING_POSITION,
    TSR_VARYING_POINT_SIZE,
    TSR_VARYING_CLIP_VERTEX,
    TSR_VARYING_CLIP_DISTANCE0, /* four distances to a slot */
    TSR_VARYING_CLIP_DISTANCE1,
    /* The fragment stage reads these two, and gets the back colours on back faces. */
    TSR_VARYING_COLOR,
    TSR_VARYING_SECONDARY_COLOR,
    TSR_VARYING_BACK_COLOR,
    TSR_VARYING_BACK_SECONDARY_COLOR,
    TSR_VARYING_FOG_COORD,
    TSR_VARYING_PRIMITIVE_ID, /* written by the geometry stage, read as a system value */
    TSR_VARYING_LAYER,
    TSR_VARYING_VIEWPORT,
    TSR_VARYING_CULL_DISTANCE0,
    TSR_VARYING_CULL_DISTANCE1,
    TSR_VARYING_TEX_COORD0,
    TSR_VARYING_GENERIC0 = TSR_VARYING_TEX_COORD0 + TSR_MAX_TEXTURE_COORDS,
    TSR_VARYING_COUNT = TSR_VARYING_GENERIC0 + TSR_MAX_GENERIC_VARYINGS,
    /* These belong to a whole patch, and are kept with its vertex 0. */
    TSR_VARYING_TESS_LEVEL_OUTER = TSR_VARYING_COUNT,
    TSR_VARYING_TESS_LEVEL_INNER,
    TSR_VARYING_BOUNDING_BOX0, /* a hint, which only the control stage itself reads */
    TSR_VARYING_BOUNDING_BOX1,
    TSR_VARYING_PATCH0,
};

/* Outputs of the fragment stage. */
enum tsr_result {
    TSR_RESULT_COLOR0,
    TSR_RESULT_SECOND_SOURCE = TSR_MAX_DRAW_BUFFERS, /* for dual-source blending */
    TSR_RESULT_DEPTH,
    TSR_RESULT_SAMPLE_MASK,
    TSR_RESULT_COUNT,
};

/* Enough for the inputs or the outputs of any stage. */
enum {
    TSR_MAX_SLOTS = TSR_VARYING_PATCH0 + TSR_MAX_PATCH_VARYINGS,
    TSR_MAX_LOCATIONS = 4 * TSR_MAX_SLOTS,
};
_Static_assert((int)TSR_ATTRIBUTE_SLOT_COUNT <= TSR_MAX_SLOTS, "the attributes fit the slots too");

/* Values that the pipeline itself supplies. The components of a vector follow each other. */
enum tsr_system_value {
    TSR_SYSTEM_VERTEX_ID,
    TSR_SYSTEM_INSTANCE_ID,
    TSR_SYSTEM_BASE_VERTEX,
    TSR_SYSTEM_BASE_INSTANCE,
    TSR_SYSTEM_DRAW_ID,
    TSR_SYSTEM_PRIMITIVE_ID,
    TSR_SYSTEM_INVOCATION_ID,
    TSR_SYSTEM_PATCH_VERTICES,
    TSR_SYSTEM_TESS_U,
    TSR_SYSTEM_TESS_V,
    TSR_SYSTEM_TESS_W,
    TSR_SYSTEM_FRAG_X, /* origin at the lower left, pixel centres at halves */
    TSR_SYSTEM_FRAG_Y,
    TSR_SYSTEM_FRAG_Z,
    TSR_SYSTEM_FRAG_W,
    TSR_SYSTEM_FRONT_FACING,
    TSR_SYSTEM_POINT_S,
    TSR_SYSTEM_POINT_T,
    TSR_SYSTEM_LAYER,
    TSR_SYSTEM_VIEWPORT,
    TSR_SYSTEM_IS_HELPER,
    TSR_SYSTEM_SAMPLE_ID,
    TSR_SYSTEM_SAMPLE_MASK,
    TSR_SYSTEM_SAMPLE_X, /* within the pixel, from 0 to 1 */
    TSR_SYSTEM_SAMPLE_Y,
    TSR_SYSTEM_CENTROID_X, /* from the pixel's centre */
    TSR_SYSTEM_CENTROID_Y,
    TSR_SYSTEM_SAMPLE_PATTERN_X, /* four bits for each sample: its place in 16ths of the pixel */
    TSR_SYSTEM_SAMPLE_PATTERN_Y,
    TSR_SYSTEM_LOCAL_X, /* the invocation's place in its work group */
    TSR_SYSTEM_LOCAL_Y,
    TSR_SYSTEM_LOCAL_Z,
    TSR_SYSTEM_GROUP_X,
    TSR_SYSTEM_GROUP_Y,
    TSR_SYSTEM_GROUP_Z,
    TSR_SYSTEM_GROUP_COUNT_X,
    TSR_SYSTEM_GROUP_COUNT_Y,
    TSR_SYSTEM_GROUP_COUNT_Z,
    TSR_SYSTEM_COUNT,
};

/* The buffers that a stage reads its uniforms from. */
enum tsr_constant_buffer {
    TSR_CONSTANTS_PROGRAM,     /* the default uniform block */
    TSR_CONSTANTS_ENVIRONMENT, /* struct tsr_environment */
    TSR_CONSTANTS_FIXED,       /* the fixed-function state, as compiler/fixed lays it out */
    TSR_CONSTANTS_SUBROUTINES, /* the index that is selected at each subroutine uniform location */
    TSR_CONSTANTS_BLOCK0,
    TSR_CONSTANTS_COUNT = TSR_CONSTANTS_BLOCK0 + TSR_MAX_STAGE_UNIFORM_BLOCKS,
};

/* The memory that a stage can write as well as read. All but the last lie in buffer objects. */
enum tsr_memory {
    TSR_MEMORY_STORAGE0,
    TSR_MEMORY_COUNTERS0 = TSR_MAX_STAGE_STORAGE_BLOCKS,
    TSR_MEMORY_BUFFER_COUNT = TSR_MEMORY_COUNTERS0 + TSR_MAX_STAGE_COUNTER_BUFFERS,
    TSR_MEMORY_SHARED = TSR_MEMORY_BUFFER_COUNT, /* by a work group */
    TSR_MEMORY_COUNT,
};

/* State that shaders of every profile can see. */
struct tsr_environment {
    float depth_near, depth_far, depth_difference;
    float target_height; /* for fragment coordinates that count from the top */
    int32_t sample_count;
};

enum tsr_interpolation {
    TSR_INTERPOLATE_SMOOTH,
    TSR_INTERPOLATE_LINEAR,
    TSR_INTERPOLATE_FLAT,
    TSR_INTERPOLATE_SHADE_MODEL, /* smooth or flat, as the draw state says */
};

enum tsr_topology {
    TSR_POINTS,
    TSR_LINES,
    TSR_LINE_LOOP,
    TSR_LINE_STRIP,
    TSR_TRIANGLES,
    TSR_TRIANGLE_STRIP,
    TSR_TRIANGLE_FAN,
    TSR_QUADS,
    TSR_QUAD_STRIP,
    TSR_POLYGON,
    TSR_LINES_ADJACENCY,
    TSR_LINE_STRIP_ADJACENCY,
    TSR_TRIANGLES_ADJACENCY,
    TSR_TRIANGLE_STRIP_ADJACENCY,
    TSR_PATCHES,
    TSR_TOPOLOGY_COUNT,
};

enum tsr_tess_domain { TSR_DOMAIN_TRIANGLE, TSR_DOMAIN_QUAD, TSR_DOMAIN_ISOLINES };
enum tsr_tess_spacing { TSR_SPACING_EQUAL, TSR_SPACING_ODD, TSR_SPACING_EVEN };

/* How the tessellator divides a patch. */
struct tsr_tess_mode {
    enum tsr_tess_domain domain;
    enum tsr_tess_spacing spacing;
    bool is_clockwise, makes_points;
};

static inline enum tsr_topology tsr_tess_topology(const struct tsr_tess_mode *mode)
{
    if (mode->makes_points)
        return TSR_POINTS;
    return mode->domain == TSR_DOMAIN_ISOLINES ? TSR_LINES : TSR_TRIANGLES;
}

struct tsr_tess_levels {
    float outer[4], inner[2];
};

enum tsr_texture_kind {
    TSR_TEXTURE_1D,
    TSR_TEXTURE_2D,
    TSR_TEXTURE_3D,
    TSR_TEXTURE_CUBE,
    TSR_TEXTURE_RECTANGLE,
    TSR_TEXTURE_1D_ARRAY,
    TSR_TEXTURE_2D_ARRAY,
    TSR_TEXTURE_CUBE_ARRAY,
    TSR_TEXTURE_BUFFER,
    TSR_TEXTURE_2D_MULTISAMPLE,
    TSR_TEXTURE_2D_MULTISAMPLE_ARRAY,
    TSR_TEXTURE_KIND_COUNT,
};
