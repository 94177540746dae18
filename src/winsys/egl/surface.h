/* EGL surfaces. surface.c makes them and keeps their attributes; surface_use.c has the rest. */
#pragma once

#include "winsys/drawable.h"
#include "winsys/egl/config.h"

struct tsr_egl_surface {
    struct tsr_drawable drawable;
    /* Of a pbuffer. */
    bool largest, mipmap_texture;
    EGLint texture_format, texture_target, mipmap_level;
    atomic_bool bound_to_texture;
};
