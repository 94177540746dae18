/* Presentation to a wl_egl_window. */
#pragma once

#include "winsys/presenter.h"
#include "winsys/wayland/connection.h"

struct wl_egl_window;

enum tsr_open_result tsr_wayland_open_presenter(const struct tsr_wayland_connection *connection,
                                                struct wl_egl_window *window,
                                                struct tsr_presenter **presenter);

/* A surface that is still current outlasts its display, so it must let go of the connection. */
void tsr_wayland_detach_presenters(const struct tsr_wayland_connection *connection);
