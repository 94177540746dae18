/* EGL's configs and their attributes. */
#pragma once

#include "winsys/egl/display.h"

void tsr_egl_make_configs(struct tsr_egl_display *display);

/* A config of an initialised display; NULL with the error set if it is none. */
const struct tsr_config *tsr_egl_config(EGLDisplay display, EGLConfig handle);
