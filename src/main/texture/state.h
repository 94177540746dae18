/* A context's texture units and image units. */
#pragma once

#include "compiler/program/limits.h"
#include "drivers/state.h"

enum { TSR_MAX_TEXTURE_UNITS = TSR_STAGE_COUNT * TSR_MAX_STAGE_SAMPLERS };

struct tsr_texture_unit {
    struct tsr_texture *bound[TSR_TEXTURE_KIND_COUNT]; /* never NULL */
    struct tsr_sampler *sampler;
    float lod_bias;                     /* glTexEnv's; a change dirties TSR_DIRTY_TEXTURES */
    struct tsr_texture_binding binding; /* what shaders last got for this unit */
};

struct tsr_image_unit {
    struct tsr_texture *texture; /* or NULL */
    struct tsr_image_view {
        int level, layer;
        bool is_layered;
        uint32_t access, format; /* GL's enums */
    } view;
    struct tsr_texture_binding binding; /* what shaders last got for this unit */
};

struct tsr_texture_state {
    unsigned active;
    struct tsr_texture_unit units[TSR_MAX_TEXTURE_UNITS];
    /* GL_ENABLE_BIT saves these too. A change dirties TEXTURES and both FIXED stages. */
    bool enabled[TSR_MAX_TEXTURE_COORDS][TSR_TEXTURE_KIND_COUNT];
    struct tsr_texture_binding fixed_bindings[TSR_MAX_TEXTURE_COORDS];
    struct tsr_image_unit image_units[TSR_MAX_IMAGE_UNITS];
    bool seamless_cube_maps;
    struct tsr_texture *defaults[TSR_TEXTURE_KIND_COUNT], *proxies[TSR_TEXTURE_KIND_COUNT];
};
