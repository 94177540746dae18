/*
 * Connections to an X server. All requests go through XCB, whose errors come back to the caller:
 * Xlib would hand them to the host's error handler, which by default exits.
 *
 * A request waits while another thread holds XLockDisplay, so none is made under a global lock.
 */
#pragma once

#include <stdatomic.h>

#include "winsys/socket.h"
#include "winsys/x11/libraries.h"

struct tsr_x11_connection {
    atomic_uint references;
    xcb_connection_t *_Atomic xcb; /* NULL once the host has closed it, or may have */
    struct tsr_socket socket;
    bool is_ours;
    Display *xlib; /* or NULL */
    struct tsr_x11_garbage *_Atomic garbage;
    struct tsr_x11_connection *next;
};

/* Each of these three returns a reference, or NULL. */
struct tsr_x11_connection *tsr_x11_connect_to_default(int *screen);
struct tsr_x11_connection *tsr_x11_connection_of_xlib(Display *display);
struct tsr_x11_connection *tsr_x11_connection_of_xcb(xcb_connection_t *xcb);

struct tsr_x11_connection *tsr_x11_connection_ref(struct tsr_x11_connection *connection);
void tsr_x11_connection_unref(struct tsr_x11_connection *connection);

/* NULL if the connection is closed, or is NULL itself. */
xcb_connection_t *tsr_x11_xcb(const struct tsr_x11_connection *connection);

/*
 * Around every request. XCB may have to take the socket from Xlib, and waits there for a holder of
 * XLockDisplay, whose own next request would then wait for ours. So we take that lock first.
 * No lock of a share group or a drawable may be taken in between.
 */
Display *tsr_x11_begin_requests(const struct tsr_x11_connection *connection);
void tsr_x11_end_requests(Display *locked);

/*
 * Says which connection this thread's GLX calls go through, and returns the one before. That is
 * only for comparing: it may have been freed.
 */
const void *tsr_x11_use(const void *connection);
const void *tsr_x11_in_use(void);

typedef xcb_void_cookie_t tsr_x11_free_request(xcb_connection_t *xcb, uint32_t resource);

/*
 * Frees a resource that `owner` made. Even sending a request may read events, and so keep them from
 * a thread that polls the socket. So unless `owner` is `in_use`, the request waits for the next
 * call of tsr_x11_collect_garbage(), or for the connection's end.
 */
void tsr_x11_free_resource(struct tsr_x11_connection *owner, const void *in_use,
                           tsr_x11_free_request *request, uint32_t resource);
void tsr_x11_collect_garbage(struct tsr_x11_connection *connection);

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
