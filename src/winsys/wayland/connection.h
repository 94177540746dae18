/* A connection to a Wayland compositor: its shared-memory global, and waiting for its events. */
#pragma once

#include "formats/format.h"
#include "winsys/socket.h"
#include "winsys/wayland/library.h"

struct tsr_wayland_connection {
    struct wl_display *display;
    bool is_ours;
    struct tsr_socket socket; /* if it is the program's */
    struct wl_event_queue *queue;
    struct wl_proxy *shm;
    bool has_rgb565; /* every compositor has the two 32-bit formats */
};

/* To the default compositor if `display` is NULL. NULL if there is none, or it lacks wl_shm. */
struct tsr_wayland_connection *tsr_wayland_connect(struct wl_display *display);
void tsr_wayland_disconnect(struct tsr_wayland_connection *connection);

/*
 * Whether the program has called wl_display_disconnect() before eglTerminate. libwayland then takes
 * none of the connection's objects, and leaves their memory to free().
 */
bool tsr_wayland_is_closed(const struct tsr_wayland_connection *connection);

/* The wl_shm format that has this layout. */
uint32_t tsr_wayland_shm_format(enum tsr_format format);

/*
 * Handles the queue's events until `*done` is set or the time is up; with no time, only those that
 * have arrived. Other threads may read the connection meanwhile. Returns `*done`.
 */
bool tsr_wayland_wait(struct wl_display *display, struct wl_event_queue *queue, const bool *done,
                      int milliseconds);
