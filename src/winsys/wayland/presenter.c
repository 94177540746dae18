#include "winsys/wayland/presenter.h"

#include <poll.h>
#include <pthread.h>
#include <wayland-egl-backend.h>

#include "util/memory.h"
#include "util/mutex.h"
#include "util/pool.h"
#include "winsys/pace.h"
#include "winsys/wayland/buffers.h"

/* A hidden window gets no frame callback, and must not stop its program for ever. */
enum { FRAME_MILLISECONDS = 1000 };

struct wayland_presenter {
    struct tsr_presenter base;
    struct wayland_presenter *next;
    const struct tsr_wayland_connection *connection;

    /* The program resizes the window on any thread, and should not wait for a swap to do so. */
    struct tsr_mutex size_lock;
    int wanted_width, wanted_height, shift_x, shift_y;

    struct tsr_mutex lock;        /* guards the rest, against detaching */
    struct wl_egl_window *window; /* NULL once detached */
    struct wl_proxy *surface;     /* NULL then too, and once the display is closed */
    struct tsr_wayland_buffers buffers;
    struct wl_proxy *frame; /* the callback that is outstanding, or NULL */
    bool frame_is_due;

    /* A copy of the newest frame, if the compositor could not take it, and the thread that waits.
     */
    struct tsr_image *postponed;
    pthread_t courier;
    unsigned courier_generation; /* the child of a fork has no such thread */
    bool has_courier, courier_is_waiting;
};

/* Those that are attached to a window. Taken before a presenter's own lock. */
static struct wayland_presenter *attached;
static struct tsr_mutex attached_lock;

static void destroy_proxies(const struct wayland_presenter *wayland)
{
    if (wayland->frame)
        tsr_wayland.wl_proxy_destroy(wayland->frame);
    if (wayland->surface)
        tsr_wayland.wl_proxy_wrapper_destroy(wayland->surface);
    if (wayland->buffers.shm)
        tsr_wayland.wl_proxy_wrapper_destroy(wayland->buffers.shm);
    if (wayland->buffers.queue)
        tsr_wayland.wl_event_queue_destroy(wayland->buffers.queue);
}

static void drop_postponed(struct wayland_presenter *wayland)
{
    tsr_image_unref(wayland->postponed);
    wayland->postponed = NULL;
}

static void leave_display(struct wayland_presenter *wayland)
{
    bool is_closed = tsr_wayland_is_closed(wayland->connection);

    tsr_wayland_drop_buffers(&wayland->buffers, is_closed);
    if (is_closed) {
        free(wayland->frame);
        free(wayland->surface);
        free(wayland->buffers.shm);
        free(wayland->buffers.queue);
    } else {
        destroy_proxies(wayland);
    }
    wayland->frame = wayland->surface = NULL;
    wayland->buffers = (struct tsr_wayland_buffers){ 0 };
    drop_postponed(wayland);
}

static struct wayland_presenter *lock_presenter(struct tsr_presenter *presenter)
{
    struct wayland_presenter *wayland = (struct wayland_presenter *)presenter;

    tsr_mutex_lock(&wayland->lock);
    if (wayland->surface && tsr_wayland_is_closed(wayland->connection))
        leave_display(wayland);
    return wayland;
}

static bool is_alive(const struct wayland_presenter *wayland)
{
    return wayland->surface && !tsr_wayland.wl_display_get_error(wayland->buffers.display);
}

/* While the compositor has no buffer to spare, frames are drawn in ordinary memory. */
static struct tsr_image *create_image(struct tsr_presenter *presenter, enum tsr_format format,
                                      int width, int height)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);
    struct tsr_image *image = tsr_wayland_await_image(&wayland->buffers, width, height)
                                  ? tsr_wayland_take_image(&wayland->buffers, format, width, height)
                                  : tsr_image_create(format, width, height, 1, 1, TSR_FILL_ZERO);

    tsr_mutex_unlock(&wayland->lock);
    return image;
}

static void drop_image(struct tsr_presenter *presenter, struct tsr_image *image)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);

    tsr_wayland_return_image(image);
    tsr_mutex_unlock(&wayland->lock);
}

static void note_frame(void *data, struct wl_callback *callback, uint32_t time)
{
    (void)callback, (void)time;
    ((struct wayland_presenter *)data)->frame_is_due = true;
}

/* Waits for the callback of the frame before, and asks for one with the commit that follows. */
static void await_frame(struct wayland_presenter *wayland)
{
    static const struct wl_callback_listener listener = { note_frame };

    if (wayland->frame) {
        if (!tsr_wayland_wait(wayland->buffers.display, wayland->buffers.queue,
                              &wayland->frame_is_due, FRAME_MILLISECONDS))
            return;
        tsr_wayland.wl_proxy_destroy(wayland->frame);
    }
    wayland->frame_is_due = false;
    wayland->frame = NULL;
    if (!tsr_wayland_has_room(&wayland->buffers))
        return;
    wayland->frame = tsr_wayland.wl_proxy_marshal_constructor(
        wayland->surface, WL_SURFACE_FRAME, tsr_wayland.wl_callback_interface, NULL);
    tsr_wayland_listen(wayland->frame, &listener, wayland);
}

static void pace(struct tsr_presenter *presenter, int interval)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);

    if (wayland->surface && interval != 0)
        await_frame(wayland);
    /* There is one callback for each commit, so longer intervals need the clock. */
    if (interval > 1)
        tsr_pace_by_clock(presenter, interval);
    tsr_mutex_unlock(&wayland->lock);
}

/* A resize may move the window's corner, which goes with the first frame of the new size. */
static void attach(struct wayland_presenter *wayland, struct tsr_image *image)
{
    struct wl_proxy *surface = wayland->surface, *buffer = tsr_wayland_lend_buffer(image);
    int x = 0, y = 0;

    tsr_mutex_lock(&wayland->size_lock);
    if (image->width == wayland->wanted_width && image->height == wayland->wanted_height) {
        x = wayland->shift_x;
        y = wayland->shift_y;
        wayland->shift_x = wayland->shift_y = 0;
    }
    tsr_mutex_unlock(&wayland->size_lock);
    if ((x || y) && tsr_wayland.wl_proxy_get_version(surface) >= WL_SURFACE_OFFSET_SINCE_VERSION) {
        tsr_wayland.wl_proxy_marshal(surface, WL_SURFACE_OFFSET, x, y);
        x = y = 0;
    }
    tsr_wayland.wl_proxy_marshal(surface, WL_SURFACE_ATTACH, buffer, x, y);
    wayland->window->attached_width = image->width;
    wayland->window->attached_height = image->height;
}

static void commit(struct wayland_presenter *wayland, struct tsr_image *shared)
{
    attach(wayland, shared);
    tsr_wayland.wl_proxy_marshal(wayland->surface, WL_SURFACE_DAMAGE, 0, 0, INT32_MAX, INT32_MAX);
    tsr_wayland.wl_proxy_marshal(wayland->surface, WL_SURFACE_COMMIT);
    tsr_wayland.wl_display_flush(wayland->buffers.display);
    drop_postponed(wayland);
}

/* For when tsr_wayland_await_image() has returned true. False when out of memory. */
static bool commit_copy(struct wayland_presenter *wayland, const struct tsr_image *image)
{
    struct tsr_image *copy =
        tsr_wayland_take_image(&wayland->buffers, image->format, image->width, image->height);

    if (!copy)
        return false;
    tsr_copy_frame(copy, image);
    commit(wayland, copy);
    tsr_wayland_return_image(copy);
    return true;
}

/* One try. Returns whether the frame still waits. */
static bool retry_postponed(struct tsr_presenter *presenter)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);
    const struct tsr_image *image = wayland->postponed;

    if (image && tsr_wayland_await_image(&wayland->buffers, image->width, image->height))
        commit_copy(wayland, image);

    bool waits = wayland->postponed && is_alive(wayland);

    wayland->courier_is_waiting = waits;
    tsr_mutex_unlock(&wayland->lock);
    return waits;
}

/* The program may draw nothing more, so it takes a thread to show its last frame. */
static void *run_courier(void *presenter)
{
    enum { MILLISECONDS_BETWEEN_TRIES = 10 };

    while (retry_postponed(presenter))
        poll(NULL, 0, MILLISECONDS_BETWEEN_TRIES);
    return NULL;
}

static void join_courier(const struct wayland_presenter *wayland)
{
    if (wayland->has_courier && wayland->courier_generation == tsr_fork_generation())
        pthread_join(wayland->courier, NULL);
}

static bool start_courier(struct wayland_presenter *wayland)
{
    join_courier(wayland);
    wayland->has_courier = tsr_start_thread(&wayland->courier, run_courier, &wayland->base);
    wayland->courier_generation = tsr_fork_generation();
    wayland->courier_is_waiting = wayland->has_courier;
    return wayland->has_courier;
}

/* The frame replaces any that waits, as it would have done on the screen. */
static bool postpone(struct wayland_presenter *wayland, const struct tsr_image *image)
{
    const struct tsr_image *old = wayland->postponed;

    if (!old || old->width != image->width || old->height != image->height) {
        drop_postponed(wayland);
        wayland->postponed =
            tsr_image_create(image->format, image->width, image->height, 1, 1, TSR_FILL_ZERO);
    }
    if (!wayland->postponed)
        return false;
    tsr_copy_frame(wayland->postponed, image);
    return wayland->courier_is_waiting || start_courier(wayland);
}

static bool deliver(struct wayland_presenter *wayland, struct tsr_image *image)
{
    if (tsr_wayland_is_shared(image) && tsr_wayland_has_room(&wayland->buffers)) {
        commit(wayland, image);
        return true;
    }
    if (tsr_wayland_await_image(&wayland->buffers, image->width, image->height))
        return commit_copy(wayland, image);
    return postpone(wayland, image);
}

static bool show(struct tsr_presenter *presenter, struct tsr_image *image)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);
    bool had_memory = !is_alive(wayland) || deliver(wayland, image);

    tsr_mutex_unlock(&wayland->lock);
    return had_memory;
}

static bool sync_window(struct tsr_presenter *presenter)
{
    struct wayland_presenter *wayland = lock_presenter(presenter);
    bool alive = is_alive(wayland);

    tsr_mutex_unlock(&wayland->lock);
    tsr_mutex_lock(&wayland->size_lock);
    presenter->width = wayland->wanted_width;
    presenter->height = wayland->wanted_height;
    tsr_mutex_unlock(&wayland->size_lock);
    return alive;
}

static void note_resize(struct wl_egl_window *window, void *data)
{
    struct wayland_presenter *wayland = data;

    tsr_mutex_lock(&wayland->size_lock);
    wayland->wanted_width = window->width;
    wayland->wanted_height = window->height;
    wayland->shift_x = window->dx;
    wayland->shift_y = window->dy;
    tsr_mutex_unlock(&wayland->size_lock);
    if (wayland->base.on_resize)
        wayland->base.on_resize(&wayland->base);
}

/* Afterwards nothing refers to the window or to its display, which the program may then free. */
static void detach(struct wayland_presenter *wayland)
{
    struct wl_egl_window *window = wayland->window;

    tsr_mutex_lock(&wayland->lock);
    leave_display(wayland);
    window->driver_private = NULL;
    window->resize_callback = NULL;
    window->destroy_window_callback = NULL;
    wayland->window = NULL;
    wayland->base.native = 0;
    tsr_mutex_unlock(&wayland->lock);
}

static void detach_those_of(const void *presenter, const struct tsr_wayland_connection *connection)
{
    tsr_mutex_lock(&attached_lock);
    for (struct wayland_presenter **link = &attached; *link;) {
        struct wayland_presenter *wayland = *link;

        if (wayland == presenter || wayland->connection == connection) {
            *link = wayland->next;
            detach(wayland);
        } else {
            link = &wayland->next;
        }
    }
    tsr_mutex_unlock(&attached_lock);
}

void tsr_wayland_detach_presenters(const struct tsr_wayland_connection *connection)
{
    detach_those_of(NULL, connection);
}

static void note_window_gone(void *presenter)
{
    detach_those_of(presenter, NULL);
}

static void destroy(struct tsr_presenter *presenter)
{
    struct wayland_presenter *wayland = (struct wayland_presenter *)presenter;

    detach_those_of(wayland, NULL);
    join_courier(wayland);
    tsr_mutex_destroy(&wayland->size_lock);
    tsr_mutex_destroy(&wayland->lock);
    free(wayland);
}

static const struct tsr_presenter_ops ops = {
    .keeps_shown_images = true,
    .announces_size = true,
    .create_image = create_image,
    .drop_image = drop_image,
    .pace = pace,
    .show = show,
    .sync = sync_window,
    .destroy = destroy,
};

static bool create_proxies(struct wayland_presenter *wayland)
{
    struct tsr_wayland_buffers *buffers = &wayland->buffers;

    buffers->display = wayland->connection->display;
    buffers->queue = tsr_wayland.wl_display_create_queue(buffers->display);
    buffers->shm = tsr_wayland_wrap(wayland->connection->shm, buffers->queue);
    wayland->surface = tsr_wayland_wrap(wayland->window->surface, buffers->queue);
    return buffers->shm && wayland->surface;
}

static void take_window(struct wayland_presenter *wayland, struct wl_egl_window *window)
{
    /* A surface that was destroyed while current may still have it. */
    if (window->driver_private)
        note_window_gone(window->driver_private);
    wayland->wanted_width = wayland->base.width = window->width;
    wayland->wanted_height = wayland->base.height = window->height;

    tsr_mutex_lock(&attached_lock);
    window->driver_private = wayland;
    window->resize_callback = note_resize;
    window->destroy_window_callback = note_window_gone;
    wayland->next = attached;
    attached = wayland;
    tsr_mutex_unlock(&attached_lock);
}

enum tsr_open_result tsr_wayland_open_presenter(const struct tsr_wayland_connection *connection,
                                                struct wl_egl_window *window,
                                                struct tsr_presenter **presenter)
{
    if (tsr_wayland_is_closed(connection) || !window || window->version < WL_EGL_WINDOW_VERSION ||
        !window->surface)
        return TSR_NO_SUCH_DRAWABLE;
    if (window->driver_private && window->resize_callback != note_resize)
        return TSR_DRAWABLE_TAKEN;

    struct wayland_presenter *wayland = TSR_NEW(struct wayland_presenter);

    if (!wayland)
        return TSR_OPEN_NO_MEMORY;
    wayland->base.ops = &ops;
    wayland->base.native = (uintptr_t)window;
    wayland->connection = connection;
    wayland->window = window;
    if (!create_proxies(wayland)) {
        leave_display(wayland);
        free(wayland);
        return TSR_OPEN_NO_MEMORY;
    }
    take_window(wayland, window);
    *presenter = &wayland->base;
    return TSR_OPENED;
}
