#include "winsys/x11/connection.h"

#include "util/memory.h"
#include "util/mutex.h"

/* One for each open Xlib display that we have met. The list holds a reference to each. */
static struct tsr_x11_connection *xlib_connections;
static struct tsr_mutex list_lock;

struct tsr_x11_connection *tsr_x11_connection_of_xcb(xcb_connection_t *xcb)
{
    if (!tsr_x11_load_xcb() || tsr_x11.xcb_connection_has_error(xcb))
        return NULL;

    struct tsr_x11_connection *connection = TSR_NEW(struct tsr_x11_connection);

    if (connection) {
        connection->references = 1;
        connection->xcb = xcb;
    }
    return connection;
}

struct tsr_x11_connection *tsr_x11_connect_to_default(int *screen)
{
    if (!tsr_x11_load_xcb())
        return NULL;

    xcb_connection_t *xcb = tsr_x11.xcb_connect(NULL, screen);
    struct tsr_x11_connection *connection = tsr_x11_connection_of_xcb(xcb);

    if (connection)
        connection->is_ours = true;
    else
        tsr_x11.xcb_disconnect(xcb);
    return connection;
}

static struct tsr_x11_connection **link_to(const Display *display)
{
    struct tsr_x11_connection **link = &xlib_connections;

    while (*link && (*link)->xlib != display)
        link = &(*link)->next;
    return link;
}

static int forget_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    tsr_mutex_lock(&list_lock);

    struct tsr_x11_connection **link = link_to(display), *connection = *link;

    if (connection) {
        *link = connection->next;
        connection->xcb = NULL;
        tsr_x11_connection_unref(connection);
    }
    tsr_mutex_unlock(&list_lock);
    return 0;
}

struct tsr_x11_connection *tsr_x11_connection_of_xlib(Display *display)
{
    if (!tsr_x11_load_xlib())
        return NULL;
    tsr_mutex_lock(&list_lock);

    struct tsr_x11_connection **link = link_to(display);

    if (!*link && tsr_x11_call_on_close(display, forget_display)) {
        *link = tsr_x11_connection_of_xcb(tsr_x11.XGetXCBConnection(display));
        if (*link)
            (*link)->xlib = display;
    }

    struct tsr_x11_connection *connection = *link ? tsr_x11_connection_ref(*link) : NULL;

    tsr_mutex_unlock(&list_lock);
    return connection;
}

struct tsr_x11_connection *tsr_x11_connection_ref(struct tsr_x11_connection *connection)
{
    atomic_fetch_add(&connection->references, 1);
    return connection;
}

void tsr_x11_connection_unref(struct tsr_x11_connection *connection)
{
    if (atomic_fetch_sub(&connection->references, 1) != 1)
        return;
    if (connection->is_ours)
        tsr_x11.xcb_disconnect(connection->xcb);
    free(connection);
}

bool tsr_x11_call_on_close(Display *display, int (*hook)(Display *display, XExtCodes *codes))
{
    const XExtCodes *codes = tsr_x11.XAddExtension(display);

    if (codes)
        tsr_x11.XESetCloseDisplay(display, codes->extension, hook);
    return codes != NULL;
}

void tsr_x11_ignore(xcb_connection_t *xcb, xcb_void_cookie_t request)
{
    tsr_x11.xcb_discard_reply(xcb, request.sequence);
}

bool tsr_x11_succeeded(xcb_connection_t *xcb, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = tsr_x11.xcb_request_check(xcb, request);
    bool succeeded = !error;

    free(error);
    return succeeded;
}
