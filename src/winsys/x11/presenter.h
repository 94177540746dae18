/* Presentation to X windows and pixmaps, for EGL and GLX alike. */
#pragma once

#include "winsys/presenter.h"
#include "winsys/x11/connection.h"

enum tsr_x11_open_result {
    TSR_X11_OPENED,
    TSR_X11_NO_SUCH_DRAWABLE, /* or not of the kind that was asked for */
    TSR_X11_NO_MEMORY,
};

enum tsr_x11_open_result tsr_x11_open_presenter(struct tsr_x11_connection *connection,
                                                enum tsr_drawable_kind kind, uintptr_t native,
                                                struct tsr_presenter **presenter);
