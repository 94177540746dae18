/* Pbuffers as textures: their mipmap levels, and lending those to a texture. */
#pragma once

#include "winsys/egl/surface.h"

/* Gives a new pbuffer its images, once its attributes are read. Fails with the error set. */
bool tsr_egl_allocate_pbuffer(struct tsr_egl_surface *surface, int width, int height);

/*
 * Makes the level of EGL_MIPMAP_LEVEL the one that is drawn to. It takes any surface, or NULL. One
 * that is current on another thread is left for the next eglMakeCurrent.
 */
void tsr_egl_select_mipmap_level(struct tsr_egl_surface *surface);
