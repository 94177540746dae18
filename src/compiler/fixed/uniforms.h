/*
 * The contents of TSR_CONSTANTS_FIXED: the state behind GLSL's built-in uniforms, which the
 * fixed-function shaders read too. Everything is a float, and matrices go column by column.
 *
 * To be invariant with fixed function, ftransform() is the columns of
 * `model_view_projection.plain` times x, y, z and w, summed from left to right.
 */
#pragma once

#include "compiler/ir/stage.h"

enum { TSR_MAX_LIGHTS = 8 };

struct tsr_fixed_matrix {
    float plain[16], inverse[16], transpose[16], inverse_transpose[16];
};

struct tsr_fixed_fog {
    float color[4], density, start, end, scale;
};

struct tsr_fixed_point {
    float size, size_min, size_max, fade_threshold;
    float attenuation[3]; /* constant, linear, quadratic */
};

struct tsr_fixed_material {
    float emission[4], ambient[4], diffuse[4], specular[4], shininess;
};

struct tsr_fixed_light {
    float ambient[4], diffuse[4], specular[4], position[4], half_vector[4];
    float spot_direction[3], spot_exponent, spot_cutoff, spot_cos_cutoff;
    float attenuation[3]; /* constant, linear, quadratic */
    /* Unit vectors, which GLSL does not expose: toward a directional light, and along the spot. */
    float direction[3], spot_axis[3];
};

struct tsr_fixed_light_product {
    float ambient[4], diffuse[4], specular[4];
};

/* Where an array has two elements, they are the front and the back. */
struct tsr_fixed_uniforms {
    /* All that a fixed fragment shader reads comes first, so that a draw need keep no more. */
    struct tsr_fixed_fog fog;
    float texture_env_colors[TSR_MAX_TEXTURE_COORDS][4];

    struct tsr_fixed_matrix model_view, projection, model_view_projection;
    struct tsr_fixed_matrix texture[TSR_MAX_TEXTURE_COORDS];
    float normal_matrix[9], normal_scale;
    float clip_planes[TSR_MAX_CLIP_DISTANCES][4];
    struct tsr_fixed_point point;

    struct tsr_fixed_material materials[2];
    struct tsr_fixed_light lights[TSR_MAX_LIGHTS];
    float light_model_ambient[4];
    float scene_colors[2][4];
    struct tsr_fixed_light_product light_products[2][TSR_MAX_LIGHTS];

    /* By coordinate (S, T, R, Q), then by texture unit. */
    float eye_planes[4][TSR_MAX_TEXTURE_COORDS][4];
    float object_planes[4][TSR_MAX_TEXTURE_COORDS][4];
};
