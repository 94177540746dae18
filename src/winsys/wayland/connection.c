#include "winsys/wayland/connection.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

#include "util/clock.h"
#include "util/memory.h"

static void note_format(void *data, struct wl_shm *shm, uint32_t format)
{
    struct tsr_wayland_connection *connection = data;

    (void)shm;
    connection->has_rgb565 |= format == WL_SHM_FORMAT_RGB565;
}

static void note_global(void *data, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version)
{
    static const struct wl_shm_listener listener = { note_format };
    const struct wl_interface *shm = tsr_wayland.wl_shm_interface;
    struct tsr_wayland_connection *connection = data;

    (void)version;
    if (connection->shm || strcmp(interface, shm->name) != 0)
        return;
    connection->shm = tsr_wayland.wl_proxy_marshal_constructor_versioned(
        (struct wl_proxy *)registry, WL_REGISTRY_BIND, shm, 1, name, shm->name, 1, NULL);
    tsr_wayland_listen(connection->shm, &listener, connection);
}

/* Only outputs and seats come and go. */
static void note_removal(void *data, struct wl_registry *registry, uint32_t name)
{
    (void)data, (void)registry, (void)name;
}

static bool round_trip(const struct tsr_wayland_connection *connection)
{
    return tsr_wayland.wl_display_roundtrip_queue(connection->display, connection->queue) >= 0;
}

static bool find_shm(struct tsr_wayland_connection *connection)
{
    static const struct wl_registry_listener listener = { note_global, note_removal };
    struct wl_proxy *display = tsr_wayland_wrap(connection->display, connection->queue);

    if (!display)
        return false;

    struct wl_proxy *registry = tsr_wayland.wl_proxy_marshal_constructor(
        display, WL_DISPLAY_GET_REGISTRY, tsr_wayland.wl_registry_interface, NULL);

    tsr_wayland.wl_proxy_wrapper_destroy(display);
    if (!tsr_wayland_listen(registry, &listener, connection))
        return false;

    /* The first trip brings the globals, and the second the formats. */
    bool found = round_trip(connection) && connection->shm && round_trip(connection);

    tsr_wayland.wl_proxy_destroy(registry);
    return found;
}

struct tsr_wayland_connection *tsr_wayland_connect(struct wl_display *display)
{
    struct tsr_wayland_connection *connection =
        tsr_wayland_load() ? TSR_NEW(struct tsr_wayland_connection) : NULL;

    if (!connection)
        return NULL;
    connection->is_ours = !display;
    connection->display = display ? display : tsr_wayland.wl_display_connect(NULL);
    if (display)
        connection->socket = tsr_identify_socket(tsr_wayland.wl_display_get_fd(display));
    if (connection->display)
        connection->queue = tsr_wayland.wl_display_create_queue(connection->display);
    if (find_shm(connection))
        return connection;
    tsr_wayland_disconnect(connection);
    return NULL;
}

bool tsr_wayland_is_closed(const struct tsr_wayland_connection *connection)
{
    return tsr_socket_is_closed(connection->socket);
}

static void destroy_objects(const struct tsr_wayland_connection *connection)
{
    if (connection->shm)
        tsr_wayland.wl_proxy_destroy(connection->shm);
    if (connection->queue)
        tsr_wayland.wl_event_queue_destroy(connection->queue);
    if (connection->is_ours && connection->display)
        tsr_wayland.wl_display_disconnect(connection->display);
}

void tsr_wayland_disconnect(struct tsr_wayland_connection *connection)
{
    if (tsr_wayland_is_closed(connection)) {
        free(connection->shm);
        free(connection->queue);
    } else {
        destroy_objects(connection);
    }
    free(connection);
}

uint32_t tsr_wayland_shm_format(enum tsr_format format)
{
    if (format == TSR_FORMAT_RGB565_UNORM)
        return WL_SHM_FORMAT_RGB565;
    return format == TSR_FORMAT_BGRA8_UNORM ? WL_SHM_FORMAT_ARGB8888 : WL_SHM_FORMAT_XRGB8888;
}

/* Reads from the socket once, unless the queue has events. False if the connection is broken. */
static bool receive(struct wl_display *display, struct wl_event_queue *queue, int milliseconds)
{
    struct pollfd socket = { .fd = tsr_wayland.wl_display_get_fd(display), .events = POLLIN };

    if (tsr_wayland.wl_display_prepare_read_queue(display, queue) != 0)
        return true;
    if (tsr_wayland.wl_display_flush(display) < 0 && errno == EAGAIN)
        socket.events |= POLLOUT;
    if (poll(&socket, 1, milliseconds) > 0 && socket.revents != POLLOUT)
        return tsr_wayland.wl_display_read_events(display) == 0;
    tsr_wayland.wl_display_cancel_read(display);
    return true;
}

bool tsr_wayland_wait(struct wl_display *display, struct wl_event_queue *queue, const bool *done,
                      int milliseconds)
{
    enum { NANOSECONDS_PER_MILLISECOND = 1000000 };
    int64_t start = tsr_clock_nanoseconds();

    for (int left = milliseconds; !*done && left >= 0;) {
        if (!receive(display, queue, left) ||
            tsr_wayland.wl_display_dispatch_queue_pending(display, queue) < 0)
            break;
        left = milliseconds - 1 -
               (int)((tsr_clock_nanoseconds() - start) / NANOSECONDS_PER_MILLISECOND);
    }
    return *done;
}
