/* EGL's Wayland platform. */
#include "winsys/egl/display.h"
#include "winsys/wayland/presenter.h"

static bool connect_display(struct tsr_egl_display *display)
{
    struct tsr_wayland_connection *connection = tsr_wayland_connect(display->native);

    if (!connection)
        return tsr_egl_fail(EGL_NOT_INITIALIZED,
                            "there is no compositor, no libwayland or no memory");
    display->connection = connection;
    display->socket = connection->socket;
    return true;
}

static void disconnect(struct tsr_egl_display *display)
{
    tsr_wayland_detach_presenters(display->connection);
    tsr_wayland_disconnect(display->connection);
    display->connection = NULL;
}

static uint32_t find_visual(struct tsr_egl_display *display, const struct tsr_color_layout *layout)
{
    const struct tsr_wayland_connection *connection = display->connection;

    if (layout->format == TSR_FORMAT_RGB565_UNORM && !connection->has_rgb565)
        return 0;
    return tsr_egl_fourcc_visual(display, layout);
}

static uintptr_t read_window(const void *pointer)
{
    return (uintptr_t)pointer;
}

static enum tsr_open_result open_window(struct tsr_egl_display *display,
                                        enum tsr_drawable_kind kind, uintptr_t native,
                                        struct tsr_presenter **presenter)
{
    if (kind != TSR_WINDOW)
        return TSR_NO_SUCH_DRAWABLE;
    return tsr_wayland_open_presenter(display->connection, (struct wl_egl_window *)native,
                                      presenter);
}

const struct tsr_egl_platform tsr_egl_wayland_platform = {
    .name = EGL_PLATFORM_WAYLAND_KHR,
    .setting = "wayland",
    .first_symbol = "wl_display_interface",
    .connect = connect_display,
    .disconnect = disconnect,
    .find_visual = find_visual,
    .read_native = read_window,
    .open = open_window,
};
