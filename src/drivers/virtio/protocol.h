/* The numbers of the virgl protocol, which no system header has. */
#pragma once

#include "drivers/device.h"

enum {
    TSR_VIRGL_CAPSET_V1 = 1,
    TSR_VIRGL_CAPSET_V2 = 2,
    TSR_VIRGL_BIND_RENDER_TARGET = 1 << 1,
    TSR_VIRGL_BIND_SAMPLER_VIEW = 1 << 3,
    TSR_VIRGL_HAS_CUBE_ARRAYS = 1 << 2,
    TSR_VIRGL_COMMAND_BLIT = 16,
    TSR_VIRGL_MASK_RGBA = 0xf,
};

/* The start of the capability set. The first version ends before the sizes. */
struct tsr_virgl_capabilities {
    uint32_t version;
    uint32_t sampled_formats[16], rendered_formats[16]; /* a bit for each */
    uint32_t unread_formats[32];
    uint32_t features, glsl_level, max_layers;
    uint32_t unread_limits[53];
    uint32_t max_2d_size, max_3d_size, max_cube_size;
};

struct tsr_virgl_blit {
    uint32_t header, mask, scissor[2];
    struct tsr_virgl_blit_side {
        uint32_t resource, level, format;
        struct tsr_box box;
    } target, source;
};

/* Both give 0 for what the protocol lacks. */
uint32_t tsr_virgl_format(enum tsr_format format);
uint32_t tsr_virgl_target(enum tsr_texture_kind kind);
