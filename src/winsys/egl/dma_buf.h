/* EGL images that come from a dma-buf, or go out as one. */
#pragma once

#include "winsys/egl/display.h"

/* DRM_FORMAT_MOD_LINEAR, the one layout that is offered. */
enum { TSR_LINEAR_MODIFIER = 0 };

/* Makes a reference in `shared` from the attributes of eglCreateImage, or else sets the error. */
bool tsr_egl_import_dma_buf(struct tsr_egl_display *display, struct tsr_egl_attributes list,
                            struct tsr_shared_image *shared);
