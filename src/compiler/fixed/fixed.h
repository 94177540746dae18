/*
 * Turns fixed-function state into IR. A key holds whatever shapes a shader, and nothing that the
 * shader can read from its uniforms. Keys are all bytes, so memcmp() compares them.
 */
#pragma once

#include "compiler/fixed/uniforms.h"
#include "compiler/ir/ir.h"

/* Vertex stage */

/* The property of a face is attribute TSR_ATTRIBUTE_MATERIAL0 + face * COUNT + property. */
enum tsr_material_property {
    TSR_MATERIAL_EMISSION,
    TSR_MATERIAL_AMBIENT,
    TSR_MATERIAL_DIFFUSE,
    TSR_MATERIAL_SPECULAR,
    TSR_MATERIAL_SHININESS,
    TSR_MATERIAL_PROPERTY_COUNT,
};

enum tsr_material_source {
    TSR_MATERIAL_FROM_UNIFORM,
    TSR_MATERIAL_FROM_COLOR,
    TSR_MATERIAL_FROM_ATTRIBUTE,
};

enum tsr_light_trait {
    TSR_LIGHT_ENABLED = 1,
    TSR_LIGHT_POSITIONAL = 2,
    TSR_LIGHT_ATTENUATED = 4,
    TSR_LIGHT_SPOT = 8,
    TSR_LIGHT_SHINES = 16, /* its specular term may be other than zero */
};

enum tsr_coord_source {
    TSR_COORD_ATTRIBUTE,
    TSR_COORD_OBJECT_LINEAR,
    TSR_COORD_EYE_LINEAR,
    TSR_COORD_SPHERE_MAP,
    TSR_COORD_REFLECTION_MAP,
    TSR_COORD_NORMAL_MAP,
};

enum tsr_fog_source {
    TSR_FOG_FROM_NOTHING,
    TSR_FOG_FROM_ATTRIBUTE,
    TSR_FOG_FROM_DISTANCE,
    /* With its sign, which keeps it linear where a primitive reaches behind the eye. */
    TSR_FOG_FROM_EYE_Z,
};

struct tsr_lighting_key {
    bool enabled, two_sided, local_viewer, separate_specular;
    uint8_t materials[2][TSR_MATERIAL_PROPERTY_COUNT]; /* enum tsr_material_source */
    uint8_t lights[TSR_MAX_LIGHTS];                    /* enum tsr_light_trait */
};

/* A pixel rectangle's attribute, and varying, that says where in its image a fragment lies. */
enum { TSR_ATTRIBUTE_IMAGE_COORD = 1, TSR_VARYING_IMAGE_COORD = TSR_VARYING_GENERIC0 };

struct tsr_vertex_key {
    bool window_space; /* the position passes through */
    bool writes_colors[2], writes_clip_vertex, writes_point_size, writes_image_coord;
    bool has_point_sizes; /* OpenGL ES 1 gives them in place of the colour index */
    bool normalizes, rescales;
    uint8_t fog_source; /* enum tsr_fog_source */
    struct tsr_lighting_key lighting;
    struct tsr_coord_key {
        uint8_t written; /* a mask of components */
        bool transformed;
        uint8_t sources[4]; /* enum tsr_coord_source */
    } coords[TSR_MAX_TEXTURE_COORDS];
};

/* Fragment stage */

enum tsr_combine_op {
    TSR_COMBINE_REPLACE,
    TSR_COMBINE_MODULATE,
    TSR_COMBINE_ADD,
    TSR_COMBINE_ADD_SIGNED,
    TSR_COMBINE_INTERPOLATE,
    TSR_COMBINE_SUBTRACT,
    TSR_COMBINE_DOT3_RGB,
    TSR_COMBINE_DOT3_RGBA,
};

enum tsr_combine_source {
    TSR_ARGUMENT_PREVIOUS,
    TSR_ARGUMENT_PRIMARY,
    TSR_ARGUMENT_CONSTANT,
    TSR_ARGUMENT_TEXTURE0,
};

/* In GL's order, from GL_SRC_COLOR. */
enum tsr_combine_operand { TSR_OPERAND_ONE_MINUS = 1, TSR_OPERAND_ALPHA = 2 };

/* When zeroed, it passes on the previous colour. */
struct tsr_combiner {
    uint8_t op;          /* enum tsr_combine_op */
    uint8_t sources[3];  /* enum tsr_combine_source */
    uint8_t operands[3]; /* enum tsr_combine_operand */
    uint8_t shift;       /* the result is scaled by two to this power */
};

enum tsr_fog_mode { TSR_FOG_OFF, TSR_FOG_LINEAR, TSR_FOG_EXP, TSR_FOG_EXP2 };

/* What a pixel rectangle takes from its image, a rectangle texture at TSR_IMAGE_SAMPLER. */
enum tsr_image_use {
    TSR_IMAGE_UNUSED,
    TSR_IMAGE_GIVES_COLOR,
    TSR_IMAGE_GIVES_DEPTH,
    TSR_IMAGE_GIVES_MASK, /* there is no fragment where its red is 0 */
};
enum { TSR_IMAGE_SAMPLER = TSR_MAX_TEXTURE_COORDS };

/* A colour is bounded if it is known to lie between 0 and 1, and so needs no clamping. */
struct tsr_fragment_key {
    bool clamps, color_is_bounded, sums_colors;
    uint8_t fog_mode; /* enum tsr_fog_mode */
    bool fog_is_signed;
    uint8_t image_use; /* enum tsr_image_use */
    struct tsr_unit_key {
        bool enabled, projects, compares, is_bounded;
        uint8_t kind; /* enum tsr_texture_kind */
        struct tsr_combiner rgb, alpha;
    } units[TSR_MAX_TEXTURE_COORDS];
};

/* Both return an optimised shader, or NULL when out of memory. Unit n uses sampler n. */
struct tsr_ir_shader *tsr_fixed_vertex_shader(const struct tsr_vertex_key *key);
struct tsr_ir_shader *tsr_fixed_fragment_shader(const struct tsr_fragment_key *key);

unsigned tsr_combine_argument_count(enum tsr_combine_op op);
