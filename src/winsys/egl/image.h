/* EGL images, which let textures and renderbuffers of different contexts share their storage. */
#pragma once

#include "winsys/egl/display.h"

/* Makes a new reference in `shared`, or else sets the error. */
bool tsr_egl_acquire_image(EGLDisplay display, EGLImage handle, struct tsr_shared_image *shared);

/* Finds the images of the current context's display. */
tsr_image_finder tsr_egl_find_image;
