/* EGL's two X11 platforms, which differ in whether the program speaks Xlib or XCB. */
#include "winsys/egl/display.h"
#include "winsys/x11/presenter.h"
#include "winsys/x11/visuals.h"

static xcb_connection_t *xcb_of(const struct tsr_egl_display *display)
{
    return tsr_x11_xcb(display->connection);
}

static struct tsr_x11_connection *connection_for(const struct tsr_egl_display *display, int *screen)
{
    if (!display->native)
        return tsr_x11_connect_to_default(screen);
    if (display->platform == &tsr_egl_xcb_platform)
        return tsr_x11_connection_of_xcb(display->native);
    *screen = DefaultScreen((Display *)display->native);
    return tsr_x11_connection_of_xlib(display->native);
}

static void disconnect(struct tsr_egl_display *display)
{
    struct tsr_x11_connection *connection = display->connection;

    /* A surface that is still current outlasts this call; the program's connection may not. */
    if (!connection->is_ours && !connection->xlib)
        connection->xcb = NULL;
    tsr_x11_connection_unref(connection);
    display->connection = NULL;
}

static bool connect_display(struct tsr_egl_display *display)
{
    int default_screen = 0;

    display->connection = connection_for(display, &default_screen);
    if (!display->connection)
        return tsr_egl_fail(EGL_NOT_INITIALIZED, "there is no X server, no libxcb or no memory");
    if (display->native)
        display->socket = ((const struct tsr_x11_connection *)display->connection)->socket;
    display->screen = display->attribute >= 0 ? display->attribute : default_screen;
    if (tsr_x11_screen(xcb_of(display), display->screen))
        return true;
    disconnect(display);
    return tsr_egl_fail(EGL_NOT_INITIALIZED, "the X server has no screen %d", display->screen);
}

static uint32_t find_visual(struct tsr_egl_display *display, const struct tsr_color_layout *layout)
{
    uint32_t visual = 0;

    tsr_x11_list_visuals(xcb_of(display), display->screen, layout, &visual, 1);
    return visual;
}

static enum tsr_open_result open_native(struct tsr_egl_display *display,
                                        enum tsr_drawable_kind kind, uintptr_t native,
                                        struct tsr_presenter **presenter)
{
    return tsr_x11_open_presenter(display->connection, kind, native, presenter);
}

static uintptr_t read_xlib_id(const void *pointer)
{
    return *(const XID *)pointer;
}

static uintptr_t read_xcb_id(const void *pointer)
{
    return *(const xcb_drawable_t *)pointer;
}

const struct tsr_egl_platform tsr_egl_xlib_platform = {
    .name = EGL_PLATFORM_X11_KHR,
    .setting = "x11",
    .attribute = EGL_PLATFORM_X11_SCREEN_KHR,
    .has_pixmaps = true,
    .connect = connect_display,
    .disconnect = disconnect,
    .find_visual = find_visual,
    .read_native = read_xlib_id,
    .open = open_native,
};

const struct tsr_egl_platform tsr_egl_xcb_platform = {
    .name = EGL_PLATFORM_XCB_EXT,
    .setting = "xcb",
    .attribute = EGL_PLATFORM_XCB_SCREEN_EXT,
    .has_pixmaps = true,
    .connect = connect_display,
    .disconnect = disconnect,
    .find_visual = find_visual,
    .read_native = read_xcb_id,
    .open = open_native,
};
