/* Presentation to X windows and pixmaps, for EGL and GLX alike. */
#pragma once

#include "winsys/presenter.h"
#include "winsys/x11/connection.h"

enum tsr_open_result tsr_x11_open_presenter(struct tsr_x11_connection *connection,
                                            enum tsr_drawable_kind kind, uintptr_t native,
                                            struct tsr_presenter **presenter);

/*
 * Lets the presenter work through this connection to its server too. From then on it takes the one
 * that the calling thread has in use, and does nothing on a thread with another. False when out of
 * memory.
 */
bool tsr_x11_add_route(struct tsr_presenter *presenter, struct tsr_x11_connection *connection);

/*
 * Whether the presenter's XID still names a window like the one that it was opened on. It reads
 * nothing that changes, so other threads may use the presenter meanwhile.
 */
bool tsr_x11_window_remains(const struct tsr_presenter *presenter,
                            const struct tsr_x11_connection *connection);
