/* EGL surfaces. surface.c makes them and keeps their attributes; surface_use.c shows them. */
#pragma once

#include "winsys/drawable.h"
#include "winsys/egl/config.h"

struct tsr_egl_surface {
    struct tsr_drawable drawable;
    /* Of a pbuffer. */
    int width, height; /* of level 0 */
    bool largest, mipmap_texture;
    EGLint texture_format, texture_target;
    atomic_int mipmap_level;         /* as the program set it */
    struct tsr_egl_texture *texture; /* pbuffer.c's; NULL without a texture format */
};
