#include "winsys/glx/display.h"

#include <string.h>

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/handle.h"

struct glx_display {
    struct glx_display *next;
    Display *xlib;
    struct tsr_x11_connection *connection;
    const struct tsr_glx_screen *screens[]; /* each made on first need */
};

static struct glx_display *displays;
static struct tsr_mutex lock;

static struct glx_display **link_to(const Display *xlib)
{
    struct glx_display **link = &displays;

    while (*link && (*link)->xlib != xlib)
        link = &(*link)->next;
    return link;
}

static int close_display(Display *xlib, XExtCodes *codes)
{
    (void)codes;
    tsr_mutex_lock(&lock);

    struct glx_display **link = link_to(xlib), *display = *link;

    if (display)
        *link = display->next;
    tsr_mutex_unlock(&lock);

    tsr_handle_withdraw_all(xlib);
    if (display)
        tsr_x11_connection_unref(display->connection);
    free(display);
    return 0;
}

static struct glx_display *create(Display *xlib)
{
    struct tsr_x11_connection *connection = tsr_x11_connection_of_xlib(xlib);

    if (!connection)
        return NULL;

    struct glx_display *display =
        tsr_alloc_zeroed(1, sizeof *display + ScreenCount(xlib) * sizeof display->screens[0]);

    if (!display || !tsr_x11_call_on_close(xlib, close_display)) {
        tsr_x11_connection_unref(connection);
        free(display);
        return NULL;
    }
    display->xlib = xlib;
    display->connection = connection;
    return display;
}

/* With the lock held. */
static struct glx_display *find_or_create(Display *xlib)
{
    struct glx_display **link = link_to(xlib);

    if (!*link && xlib)
        *link = create(xlib);
    return *link;
}

bool tsr_glx_is_open(const Display *display)
{
    tsr_mutex_lock(&lock);

    bool is_open = *link_to(display) != NULL;

    tsr_mutex_unlock(&lock);
    return is_open;
}

bool tsr_glx_has_screen(Display *display, int number)
{
    return display && number >= 0 && number < ScreenCount(display);
}

struct tsr_x11_connection *tsr_glx_connection(Display *display)
{
    tsr_mutex_lock(&lock);

    const struct glx_display *known = find_or_create(display);

    tsr_mutex_unlock(&lock);
    return known ? known->connection : NULL;
}

const struct tsr_glx_screen *tsr_glx_screen(Display *display, int number)
{
    const struct tsr_glx_screen *screen = NULL;

    tsr_mutex_lock(&lock);

    struct glx_display *known = find_or_create(display);

    if (known && tsr_glx_has_screen(display, number)) {
        if (!known->screens[number])
            known->screens[number] = tsr_glx_describe_screen(known->connection->xcb, number);
        screen = known->screens[number];
    }
    tsr_mutex_unlock(&lock);
    return screen;
}

void *tsr_glx_find_on_server(Display *display, void *(*find)(Display *display, XID id), XID id)
{
    void *found = display ? find(display, id) : NULL;

    if (found || !display)
        return found;
    tsr_mutex_lock(&lock);
    for (const struct glx_display *other = displays; other && !found; other = other->next) {
        if (other->xlib != display &&
            strcmp(DisplayString(other->xlib), DisplayString(display)) == 0)
            found = find(other->xlib, id);
    }
    tsr_mutex_unlock(&lock);
    return found;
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
