/* The numbers of the virgl protocol, which no system header has. */
#pragma once

#include "drivers/device.h"

enum {
    TSR_VIRGL_CAPSET_V1 = 1,
    TSR_VIRGL_CAPSET_V2 = 2,
    TSR_VIRGL_BIND_RENDER_TARGET = 1 << 1,
    TSR_VIRGL_BIND_SAMPLER_VIEW = 1 << 3,
    TSR_VIRGL_HAS_CUBE_ARRAYS = 1 << 2,
    TSR_VIRGL_HAS_COPY_FROM_HOST = 1 << 7, /* of the later features */
    TSR_VIRGL_COMMAND_BLIT = 16,
    TSR_VIRGL_COMMAND_TRANSFER = 43,
    TSR_VIRGL_COMMAND_COPY_TRANSFER = 45,
    TSR_VIRGL_MASK_RGBA = 0xf,
    TSR_VIRGL_BLIT_SCISSORS = 1 << 10,
    TSR_VIRGL_TO_HOST = 1,
    TSR_VIRGL_FROM_HOST = 2,
    TSR_VIRGL_COPY_SYNCHRONIZED = 1 << 0,
    TSR_VIRGL_COPY_FROM_HOST = 1 << 1,
};

/* A command's first word has its number, and the count of the words that follow. */
#define TSR_VIRGL_HEADER(name, command) (TSR_VIRGL_COMMAND_##name | (sizeof(command) / 4 - 1) << 16)

/* The start of the capability set. The first version ends before the sizes. */
struct tsr_virgl_capabilities {
    uint32_t version;
    uint32_t sampled_formats[16], rendered_formats[16]; /* a bit for each */
    uint32_t unread_formats[32];
    uint32_t features, glsl_level, max_layers;
    uint32_t unread_limits[53];
    uint32_t max_2d_size, max_3d_size, max_cube_size;
    uint32_t unread_later_limits[48];
    uint32_t later_features;
};

struct tsr_virgl_blit {
    uint32_t header, mask, scissor[2];
    struct tsr_virgl_blit_side {
        uint32_t resource, level, format;
        struct tsr_box box;
    } target, source;
};

/* A box of a resource, and its layout in guest memory. A pitch of 0 is the resource's own. */
struct tsr_virgl_texels {
    uint32_t resource, level, usage, row_pitch, layer_pitch;
    struct tsr_box box;
};

/* Between a resource and its own guest memory. */
struct tsr_virgl_transfer {
    uint32_t header;
    struct tsr_virgl_texels texels;
    uint32_t offset, direction;
};

/* Between a resource and the guest memory of another. */
struct tsr_virgl_copy_transfer {
    uint32_t header;
    struct tsr_virgl_texels texels;
    uint32_t memory_resource, offset, flags;
};

/* Both give 0 for what the protocol lacks. */
uint32_t tsr_virgl_format(enum tsr_format format);
uint32_t tsr_virgl_target(enum tsr_texture_kind kind);
