/*
 * Connections to an X server. All requests go through XCB, whose errors come back to the caller:
 * Xlib would hand them to the host's error handler, which by default exits.
 */
#pragma once

#include <stdatomic.h>

#include "winsys/x11/libraries.h"

struct tsr_x11_connection {
    atomic_uint references;
    xcb_connection_t *_Atomic xcb; /* NULL once the host has closed it, or may have */
    bool is_ours;
    Display *xlib; /* or NULL */
    struct tsr_x11_connection *next;
};

/* Each of these three returns a reference, or NULL. */
struct tsr_x11_connection *tsr_x11_connect_to_default(int *screen);
struct tsr_x11_connection *tsr_x11_connection_of_xlib(Display *display);
/* XCB does not say when it closes one, so the caller must clear `xcb` in time. */
struct tsr_x11_connection *tsr_x11_connection_of_xcb(xcb_connection_t *xcb);

struct tsr_x11_connection *tsr_x11_connection_ref(struct tsr_x11_connection *connection);
void tsr_x11_connection_unref(struct tsr_x11_connection *connection);

/* Has XCloseDisplay call `hook`. The last one added runs first. */
bool tsr_x11_call_on_close(Display *display, int (*hook)(Display *display, XExtCodes *codes));

/* Keeps a checked request's error, if it has one, from the host. */
void tsr_x11_ignore(xcb_connection_t *xcb, xcb_void_cookie_t request);
/* Waits for a checked request. */
bool tsr_x11_succeeded(xcb_connection_t *xcb, xcb_void_cookie_t request);

/* Takes the reply to a request, or NULL, and keeps any error from the host. free() releases it. */
#define TSR_X11_REPLY(request, xcb, cookie)                                                        \
    __extension__({                                                                                \
        xcb_generic_error_t *reply_error = NULL;                                                   \
        request##_reply_t *reply_data = tsr_x11.request##_reply(xcb, cookie, &reply_error);        \
        free(reply_error);                                                                         \
        reply_data;                                                                                \
    })
