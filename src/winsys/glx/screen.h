/* The FBConfigs of an X screen, and which visual stands for which. */
#pragma once

#include "winsys/config.h"
#include "winsys/x11/libraries.h"

/*
 * Programs carry an FBConfig from one connection to another, and libglvnd never forgets one. So
 * these tables are never freed, and all connections that see the same visuals share one.
 */
struct tsr_glx_screen {
    struct tsr_glx_screen *next;
    int config_count;
    struct tsr_config configs[];
};

/* NULL when out of memory. */
const struct tsr_glx_screen *tsr_glx_describe_screen(xcb_connection_t *xcb, int number);

/* NULL if GLX does not support the visual. */
const struct tsr_config *tsr_glx_config_of_visual(const struct tsr_glx_screen *screen,
                                                  VisualID visual);

/* Whether the handle is a config of any screen. */
bool tsr_glx_is_config(const void *handle);
