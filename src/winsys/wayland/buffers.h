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
};

/* An image that the compositor is not reading, new or used before; NULL when out of memory. */
struct tsr_image *tsr_wayland_take_image(struct tsr_wayland_buffers *buffers,
                                         enum tsr_format format, int width, int height);
/* Gives that reference back. The compositor may still be reading the image. */
void tsr_wayland_return_image(struct tsr_image *image);

/* The image's wl_buffer, which counts as being read until the compositor releases it. */
struct wl_proxy *tsr_wayland_lend_buffer(struct tsr_image *image);

/* Ends all sharing with the compositor. The images that are taken stay usable. */
void tsr_wayland_drop_buffers(struct tsr_wayland_buffers *buffers);
