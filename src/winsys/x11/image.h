/* Images that an X server can show: in memory shared with it if it allows, or else sent to it. */
#pragma once

#include "drivers/image.h"
#include "winsys/x11/connection.h"

struct tsr_x11_target {
    xcb_drawable_t drawable;
    xcb_gcontext_t gc;
    uint8_t depth;
};

/* Each `connection` is the one that the caller may use. It may be closed, or NULL. */

/* Zeroed; NULL when out of memory. */
struct tsr_image *tsr_x11_create_image(struct tsr_x11_connection *connection,
                                       enum tsr_format format, int width, int height);
/* Ends the sharing and drops a reference. The last one may go later, on any thread. */
void tsr_x11_drop_image(const struct tsr_x11_connection *connection, struct tsr_image *image);
/* Any other connection has to send the pixels. */
bool tsr_x11_image_is_made_for(const struct tsr_x11_connection *connection,
                               const struct tsr_image *image);

/* The server may read the image until it has answered a later request. */
void tsr_x11_put_image(const struct tsr_x11_connection *connection,
                       const struct tsr_x11_target *target, const struct tsr_image *image);
/* Leaves the pixels as they are where the drawable has none, as off the screen. */
void tsr_x11_get_image(const struct tsr_x11_connection *connection,
                       const struct tsr_x11_target *target, struct tsr_image *image);
