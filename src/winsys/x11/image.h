/* Images that an X server can show: in memory shared with it if it allows, or else sent to it. */
#pragma once

#include "drivers/image.h"
#include "winsys/x11/libraries.h"

struct tsr_x11_target {
    xcb_drawable_t drawable;
    xcb_gcontext_t gc;
    uint8_t depth;
};

/* Zeroed; NULL when out of memory. Here and in the next, `xcb` is NULL once it is closed. */
struct tsr_image *tsr_x11_create_image(xcb_connection_t *xcb, enum tsr_format format, int width,
                                       int height);
/* Ends the sharing and drops a reference. The last one may go later, on any thread. */
void tsr_x11_drop_image(xcb_connection_t *xcb, struct tsr_image *image);

/* The server may read the image until it has answered a later request. */
void tsr_x11_put_image(xcb_connection_t *xcb, const struct tsr_x11_target *target,
                       const struct tsr_image *image);
/* Leaves the image as it is if the drawable cannot be read, as when a window is not mapped. */
void tsr_x11_get_image(xcb_connection_t *xcb, const struct tsr_x11_target *target,
                       struct tsr_image *image);
