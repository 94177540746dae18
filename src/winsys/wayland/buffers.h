/* A window's wl_shm buffers. The rasterizer draws straight into them, each as an image. */
#pragma once

#include "drivers/image.h"
#include "winsys/wayland/library.h"

struct tsr_wayland_buffers {
    struct wl_display *display;
    struct wl_event_queue *queue;
    struct wl_proxy *shm; /* on that queue; NULL once the window is gone */
    struct tsr_wayland_buffer *first;
    bool saw_release;
    bool is_stalled; /* a wait has run out, so none is made until the compositor is back */
};

/*
 * Whether all requests so far have left. libwayland breaks a connection whose own small buffer
 * overflows, so nothing is added to it otherwise.
 */
bool tsr_wayland_has_room(const struct tsr_wayland_buffers *buffers);

/* Whether an image of this size can be taken and committed. Waits a second at most. */
bool tsr_wayland_await_image(struct tsr_wayland_buffers *buffers, int width, int height);
/* After that, one that the compositor does not hold, new or used; NULL when out of memory. */
struct tsr_image *tsr_wayland_take_image(struct tsr_wayland_buffers *buffers,
                                         enum tsr_format format, int width, int height);
/* Drops a reference to such an image, which the compositor may still hold, or to an ordinary one.
 */
void tsr_wayland_return_image(struct tsr_image *image);

bool tsr_wayland_is_shared(const struct tsr_image *image);
/* A shared image's wl_buffer, which counts as being read until the compositor releases it. */
struct wl_proxy *tsr_wayland_lend_buffer(struct tsr_image *image);

/* Ends all sharing with the compositor. The images that are taken stay usable. */
void tsr_wayland_drop_buffers(struct tsr_wayland_buffers *buffers, bool display_is_closed);
