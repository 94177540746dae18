/* Framebuffer configurations, as EGL and GLX both see them. */
#pragma once

#include "main/api.h"

/* A colour format, and the depth of the native windows that show it. */
struct tsr_color_layout {
    enum tsr_format format;
    int native_depth;
};

enum {
    TSR_MAX_PBUFFER_PIXELS = TSR_MAX_IMAGE_SIZE * TSR_MAX_IMAGE_SIZE,
    TSR_MAX_SWAP_INTERVAL = 60,
};

enum { TSR_COLOR_LAYOUTS = 8, TSR_DEPTH_STENCIL_FORMATS = 4, TSR_SAMPLE_COUNTS = 4 };

/* What configs are combined from. Each list begins with what suits most programs. */
extern const struct tsr_color_layout tsr_color_layouts[TSR_COLOR_LAYOUTS];
extern const enum tsr_format tsr_depth_stencil_formats[TSR_DEPTH_STENCIL_FORMATS];
extern const int tsr_sample_counts[TSR_SAMPLE_COUNTS];

struct tsr_config {
    int id;
    struct tsr_visual visual;
    int screen;
    int native_depth;
    uint32_t native_visual; /* 0 if the config serves only pbuffers */
    bool serves_pixmaps;    /* and so native drawing, as on X11 */
    bool owns_visual;       /* the native visual stands for this config, and for no other */
};

enum tsr_config_size {
    TSR_SIZE_RED,
    TSR_SIZE_GREEN,
    TSR_SIZE_BLUE,
    TSR_SIZE_ALPHA,
    TSR_SIZE_COLOR, /* the sum of those four */
    TSR_SIZE_DEPTH,
    TSR_SIZE_STENCIL,
    TSR_SIZE_ACCUMULATION, /* of each channel */
    TSR_SIZE_SAMPLE_BUFFERS,
    TSR_SIZE_SAMPLES, /* 0 if not multisampled */
};

int tsr_config_size(const struct tsr_config *config, enum tsr_config_size size);

/* Whether the buffers that both have are of the same sizes. */
bool tsr_configs_compatible(const struct tsr_config *a, const struct tsr_config *b);

/* Whether a native window or pixmap of this depth can show the config's pixels as they are. */
bool tsr_config_suits_depth(const struct tsr_config *config, int native_depth);

/* Where the channels of a layout's format lie in a pixel. */
struct tsr_color_masks {
    uint32_t red, green, blue;
};

struct tsr_color_masks tsr_color_masks(enum tsr_format format);
