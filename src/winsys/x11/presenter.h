/* Presentation to X windows and pixmaps, for EGL and GLX alike. */
#pragma once

#include "winsys/presenter.h"
#include "winsys/x11/connection.h"

enum tsr_open_result tsr_x11_open_presenter(struct tsr_x11_connection *connection,
                                            enum tsr_drawable_kind kind, uintptr_t native,
                                            struct tsr_presenter **presenter);
