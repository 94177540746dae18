#include "winsys/x11/connection.h"

#include "util/memory.h"
#include "util/mutex.h"

struct tsr_x11_garbage {
    struct tsr_x11_garbage *next;
    tsr_x11_free_request *request;
    uint32_t resource;
};

static _Thread_local const void *connection_in_use;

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
        connection->socket = tsr_identify_socket(tsr_x11.xcb_get_file_descriptor(xcb));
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

static struct tsr_x11_connection *find(Display *display, bool may_add)
{
    tsr_mutex_lock(&list_lock);

    struct tsr_x11_connection **link = link_to(display);

    if (!*link && may_add) {
        *link = tsr_x11_connection_of_xcb(tsr_x11.XGetXCBConnection(display));
        if (*link)
            (*link)->xlib = display;
    }

    struct tsr_x11_connection *connection = *link ? tsr_x11_connection_ref(*link) : NULL;

    tsr_mutex_unlock(&list_lock);
    return connection;
}

struct tsr_x11_connection *tsr_x11_connection_of_xlib(Display *display)
{
    if (!tsr_x11_load_xlib())
        return NULL;

    struct tsr_x11_connection *known = find(display, false);

    if (known || !tsr_x11_call_on_close(display, forget_display))
        return known;
    return find(display, true);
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
    connection->xcb = NULL;
    tsr_x11_collect_garbage(connection);
    free(connection);
}

xcb_connection_t *tsr_x11_xcb(const struct tsr_x11_connection *connection)
{
    if (!connection)
        return NULL;

    bool closes_unheard = !connection->is_ours && !connection->xlib;

    return closes_unheard && tsr_socket_is_closed(connection->socket) ? NULL : connection->xcb;
}

Display *tsr_x11_begin_requests(const struct tsr_x11_connection *connection)
{
    Display *display = connection && connection->xcb ? connection->xlib : NULL;

    if (display)
        tsr_x11.XLockDisplay(display);
    return display;
}

void tsr_x11_end_requests(Display *locked)
{
    if (locked)
        tsr_x11.XUnlockDisplay(locked);
}

const void *tsr_x11_use(const void *connection)
{
    const void *before = connection_in_use;

    connection_in_use = connection;
    return before;
}

const void *tsr_x11_in_use(void)
{
    return connection_in_use;
}

static void free_now(const struct tsr_x11_connection *owner, tsr_x11_free_request *request,
                     uint32_t resource)
{
    xcb_connection_t *xcb = tsr_x11_xcb(owner);

    if (xcb) {
        Display *locked = tsr_x11_begin_requests(owner);

        tsr_x11_ignore(xcb, request(xcb, resource));
        tsr_x11.xcb_flush(xcb);
        tsr_x11_end_requests(locked);
    }
}

void tsr_x11_free_resource(struct tsr_x11_connection *owner, const void *in_use,
                           tsr_x11_free_request *request, uint32_t resource)
{
    if (owner == in_use) {
        free_now(owner, request, resource);
        return;
    }

    struct tsr_x11_garbage *garbage = owner->xcb ? TSR_NEW(struct tsr_x11_garbage) : NULL;

    if (!garbage)
        return;
    *garbage = (struct tsr_x11_garbage){ owner->garbage, request, resource };
    while (!atomic_compare_exchange_weak(&owner->garbage, &garbage->next, garbage))
        continue;
}

void tsr_x11_collect_garbage(struct tsr_x11_connection *connection)
{
    struct tsr_x11_garbage *garbage = atomic_exchange(&connection->garbage, NULL);

    while (garbage) {
        struct tsr_x11_garbage *next = garbage->next;

        free_now(connection, garbage->request, garbage->resource);
        free(garbage);
        garbage = next;
    }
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
