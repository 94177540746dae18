#include "winsys/glx/display.h"

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/glx/uses.h"
#include "winsys/x11/marker.h"

struct server {
    int displays;
};

struct glx_display {
    struct glx_display *next;
    Display *xlib;
    struct tsr_x11_connection *connection;
    struct tsr_x11_marker marker; /* by which later displays recognise its server */
    struct server *server;
    uint64_t number;                        /* rises along the list */
    const struct tsr_glx_screen *screens[]; /* each made on first need */
};

static struct glx_display *displays;
static uint64_t last_number;
static struct tsr_mutex lock;

static struct glx_display **link_to(const Display *xlib)
{
    struct glx_display **link = &displays;

    while (*link && (*link)->xlib != xlib)
        link = &(*link)->next;
    return link;
}

static struct glx_display *find(const Display *xlib)
{
    tsr_mutex_lock(&lock);

    struct glx_display *display = *link_to(xlib);

    tsr_mutex_unlock(&lock);
    return display;
}

static int close_display(Display *xlib, XExtCodes *codes)
{
    struct glx_display *display = find(xlib);

    (void)codes;
    if (!display)
        return 0;
    tsr_glx_end_uses(xlib, display->server);

    tsr_mutex_lock(&lock);
    *link_to(xlib) = display->next;
    if (--display->server->displays == 0)
        free(display->server);
    tsr_mutex_unlock(&lock);

    tsr_x11_connection_unref(display->connection);
    free(display);
    return 0;
}

/* With the lock held. */
static const struct glx_display *first_from(uint64_t number)
{
    const struct glx_display *display = displays;

    while (display && display->number < number)
        display = display->next;
    return display;
}

/*
 * That of an open display, or NULL. It is called with the lock held, and lets go of it to ask, so
 * displays come and go meanwhile.
 */
static struct server *find_server(xcb_connection_t *xcb)
{
    const struct glx_display *other;

    for (uint64_t number = 0; (other = first_from(number)); number++) {
        struct tsr_x11_marker marker = other->marker;

        number = other->number;
        tsr_mutex_unlock(&lock);

        bool is_same_server = tsr_x11_sees_marker(xcb, &marker);

        tsr_mutex_lock(&lock);
        other = first_from(number);
        if (is_same_server && other && other->number == number)
            return other->server;
    }
    return NULL;
}

/* False when out of memory, or if another thread was first. */
static bool add(struct glx_display *display)
{
    tsr_mutex_lock(&lock);

    struct server *server = find_server(display->connection->xcb);
    struct glx_display **link = link_to(display->xlib);

    if (!*link)
        display->server = server ? server : TSR_NEW(struct server);
    if (display->server) {
        display->server->displays++;
        display->number = ++last_number;
        *link = display;
    }
    tsr_mutex_unlock(&lock);
    return display->server != NULL;
}

/* Takes over the reference to the connection. */
static void create(Display *xlib, struct tsr_x11_connection *connection)
{
    struct glx_display *display =
        tsr_alloc_zeroed(1, sizeof *display + ScreenCount(xlib) * sizeof display->screens[0]);

    if (display && tsr_x11_call_on_close(xlib, close_display) &&
        tsr_x11_create_marker(connection->xcb, DefaultScreen(xlib), &display->marker)) {
        display->xlib = xlib;
        display->connection = connection;
        if (add(display))
            return;
        tsr_x11_free_resource(connection, connection, tsr_x11.xcb_destroy_window_checked,
                              display->marker.window);
    }
    tsr_x11_connection_unref(connection);
    free(display);
}

static struct glx_display *find_or_create(Display *xlib)
{
    struct glx_display *display = find(xlib);

    if (display || !xlib)
        return display;

    struct tsr_x11_connection *connection = tsr_x11_connection_of_xlib(xlib);
    Display *locked = tsr_x11_begin_requests(connection);

    if (connection)
        create(xlib, connection);
    tsr_x11_end_requests(locked);
    return find(xlib);
}

bool tsr_glx_is_open(const Display *display)
{
    return find(display) != NULL;
}

bool tsr_glx_has_screen(Display *display, int number)
{
    return display && number >= 0 && number < ScreenCount(display);
}

struct tsr_x11_connection *tsr_glx_connection(Display *display)
{
    const struct glx_display *known = find_or_create(display);

    return known ? known->connection : NULL;
}

const struct tsr_glx_screen *tsr_glx_screen(Display *display, int number)
{
    struct glx_display *known = find_or_create(display);

    if (!known || !tsr_glx_has_screen(display, number))
        return NULL;
    tsr_mutex_lock(&lock);
    if (!known->screens[number])
        known->screens[number] = tsr_glx_describe_screen(known->connection->xcb, number);

    const struct tsr_glx_screen *screen = known->screens[number];

    tsr_mutex_unlock(&lock);
    return screen;
}

void *tsr_glx_server(Display *display)
{
    const struct glx_display *known = find(display);

    return known ? known->server : NULL;
}

struct tsr_glx_call tsr_glx_begin(Display *display, int request)
{
    struct tsr_x11_connection *connection = tsr_glx_connection(display);

    if (connection) {
        /* Waits for another thread's XLockDisplay now, while this one holds nothing that it needs.
         */
        LockDisplay(display);
        UnlockDisplay(display);
        tsr_x11_collect_garbage(connection);
    }
    return (struct tsr_glx_call){ display, request, connection, tsr_x11_use(connection) };
}

void tsr_glx_end(struct tsr_glx_call call)
{
    tsr_x11_use(call.connection_before);
    /* Our requests bypass Xlib, which finds the loss only with one of its own. */
    if (call.connection && tsr_x11.xcb_connection_has_error(call.connection->xcb))
        tsr_x11.XSync(call.display, False);
}

const struct tsr_config *tsr_glx_check_config(struct tsr_glx_call call, GLXFBConfig config)
{
    if (tsr_glx_is_config(config))
        return (const struct tsr_config *)config;
    tsr_glx_fail(call, TSR_GLX_ERROR(GLXBadFBConfig), None, "%p is not an FBConfig",
                 (void *)config);
    return NULL;
}

const struct tsr_config *tsr_glx_check_visual(struct tsr_glx_call call, const XVisualInfo *visual)
{
    VisualID id = visual ? visual->visualid : None;
    int number = visual ? visual->screen : -1;
    const struct tsr_glx_screen *screen = tsr_glx_screen(call.display, number);
    const struct tsr_config *config = tsr_glx_config_of_visual(screen, id);

    if (!screen && tsr_glx_has_screen(call.display, number))
        tsr_glx_fail(call, BadAlloc, id, "there is no memory for the screen's configs");
    else if (!config)
        tsr_glx_fail(call, BadValue, id, "GLX does not support visual %#lx", id);
    return config;
}
