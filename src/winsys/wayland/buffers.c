#include "winsys/wayland/buffers.h"

#include <sys/mman.h>
#include <unistd.h>

#include "util/clock.h"
#include "util/macros.h"
#include "util/memory.h"
#include "winsys/shared_memory.h"
#include "winsys/wayland/connection.h"

/* One on the screen, one on its way there, one committed, and one to draw to. */
enum { ENOUGH_BUFFERS = 4, PATIENCE_SECONDS = 1 };

/* It belongs to its image, of which the list holds a reference. */
struct tsr_wayland_buffer {
    struct tsr_wayland_buffer *next;
    struct tsr_wayland_buffers *list;
    struct tsr_image *image;
    struct wl_proxy *proxy;
    void *pixels;
    size_t size;
    bool is_taken, is_being_read;
};

static void note_release(void *data, struct wl_buffer *proxy)
{
    struct tsr_wayland_buffer *buffer = data;

    (void)proxy;
    buffer->is_being_read = false;
    buffer->list->saw_release = true;
}

static bool share(struct tsr_wayland_buffer *buffer, int descriptor, size_t pitch)
{
    static const struct wl_buffer_listener listener = { note_release };
    const struct tsr_image *image = buffer->image;
    struct wl_proxy *pool = tsr_wayland.wl_proxy_marshal_constructor(
        buffer->list->shm, WL_SHM_CREATE_POOL, tsr_wayland.wl_shm_pool_interface, NULL, descriptor,
        (int32_t)buffer->size);

    if (!pool)
        return false;
    buffer->proxy = tsr_wayland.wl_proxy_marshal_constructor(
        pool, WL_SHM_POOL_CREATE_BUFFER, tsr_wayland.wl_buffer_interface, NULL, 0, image->width,
        image->height, (int32_t)pitch, tsr_wayland_shm_format(image->format));
    tsr_wayland_destroy(pool, WL_SHM_POOL_DESTROY);
    return tsr_wayland_listen(buffer->proxy, &listener, buffer) != NULL;
}

static void free_buffer(void *owner)
{
    struct tsr_wayland_buffer *buffer = owner;

    munmap(buffer->pixels, buffer->size);
    free(buffer);
}

static struct tsr_wayland_buffer *add_buffer(struct tsr_wayland_buffers *list,
                                             enum tsr_format format, int width, int height)
{
    size_t pitch =
        tsr_round_up((size_t)width * tsr_format_info(format)->block.bytes, TSR_CACHE_LINE);
    size_t size = pitch * (size_t)height + TSR_RESOURCE_SLACK;
    struct tsr_wayland_buffer *buffer = TSR_NEW(struct tsr_wayland_buffer);
    int descriptor = buffer ? tsr_map_shared_memory(size, &buffer->pixels) : -1;

    if (descriptor < 0) {
        free(buffer);
        return NULL;
    }
    buffer->list = list;
    buffer->size = size;
    buffer->image =
        tsr_image_wrap(format, width, height, buffer->pixels, pitch, free_buffer, buffer);

    bool shared = buffer->image && share(buffer, descriptor, pitch);

    close(descriptor);
    if (shared) {
        buffer->next = list->first;
        return list->first = buffer;
    }
    if (buffer->image)
        tsr_image_unref(buffer->image);
    else
        free_buffer(buffer);
    return NULL;
}

static void remove_buffer(struct tsr_wayland_buffer **link, bool display_is_closed)
{
    struct tsr_wayland_buffer *buffer = *link;

    *link = buffer->next;
    if (display_is_closed)
        free(buffer->proxy);
    else
        tsr_wayland_destroy(buffer->proxy, WL_BUFFER_DESTROY);
    buffer->proxy = NULL;
    tsr_image_unref(buffer->image);
}

/* Drops the idle buffers of other sizes on its way, and counts the busy ones. */
static struct tsr_wayland_buffer *find_idle(struct tsr_wayland_buffers *list, int width, int height,
                                            int *busy)
{
    struct tsr_wayland_buffer *found = NULL;

    *busy = 0;
    for (struct tsr_wayland_buffer **link = &list->first; *link;) {
        struct tsr_wayland_buffer *buffer = *link;

        if (buffer->is_taken || buffer->is_being_read) {
            ++*busy;
        } else if (buffer->image->width == width && buffer->image->height == height) {
            found = buffer;
        } else {
            remove_buffer(link, false);
            continue;
        }
        link = &buffer->next;
    }
    return found;
}

static void note_answer(void *data, struct wl_callback *callback, uint32_t serial)
{
    (void)data, (void)callback, (void)serial;
}

/* A compositor may hold a release back until it has something else to say, so ask it something. */
static struct wl_proxy *ask(const struct tsr_wayland_buffers *list)
{
    static const struct wl_callback_listener listener = { note_answer };
    struct wl_proxy *display = tsr_wayland_wrap(list->display, list->queue);

    if (!display)
        return NULL;

    struct wl_proxy *question = tsr_wayland.wl_proxy_marshal_constructor(
        display, WL_DISPLAY_SYNC, tsr_wayland.wl_callback_interface, NULL);

    tsr_wayland.wl_proxy_wrapper_destroy(display);
    return tsr_wayland_listen(question, &listener, NULL);
}

bool tsr_wayland_has_room(const struct tsr_wayland_buffers *buffers)
{
    return tsr_wayland.wl_display_flush(buffers->display) >= 0;
}

/* Handles events until a buffer is released or the time is up, and then looks. */
static bool can_take(struct tsr_wayland_buffers *list, int width, int height, int milliseconds)
{
    int busy;

    list->saw_release = false;
    tsr_wayland_wait(list->display, list->queue, &list->saw_release, milliseconds);
    return tsr_wayland_has_room(list) &&
           (find_idle(list, width, height, &busy) || busy < ENOUGH_BUFFERS);
}

static bool wait_until_can_take(struct tsr_wayland_buffers *list, int width, int height)
{
    /* Room on the connection comes with no event. */
    enum { MILLISECONDS_BETWEEN_LOOKS = 5 };
    int64_t end = tsr_clock_nanoseconds() + (int64_t)PATIENCE_SECONDS * TSR_NANOSECONDS_PER_SECOND;
    struct wl_proxy *question = tsr_wayland_has_room(list) ? ask(list) : NULL;
    bool can = false;

    while (!can && tsr_clock_nanoseconds() < end &&
           !tsr_wayland.wl_display_get_error(list->display))
        can = can_take(list, width, height, MILLISECONDS_BETWEEN_LOOKS);
    if (question)
        tsr_wayland.wl_proxy_destroy(question);
    return can;
}

bool tsr_wayland_await_image(struct tsr_wayland_buffers *buffers, int width, int height)
{
    if (!buffers->shm)
        return false;

    bool can = can_take(buffers, width, height, 0) ||
               (!buffers->is_stalled && wait_until_can_take(buffers, width, height));

    buffers->is_stalled = !can;
    return can;
}

struct tsr_image *tsr_wayland_take_image(struct tsr_wayland_buffers *buffers,
                                         enum tsr_format format, int width, int height)
{
    int busy;
    struct tsr_wayland_buffer *buffer = find_idle(buffers, width, height, &busy);

    if (!buffer)
        buffer = add_buffer(buffers, format, width, height);
    if (!buffer)
        return NULL;
    buffer->is_taken = true;
    return tsr_image_ref(buffer->image);
}

void tsr_wayland_return_image(struct tsr_image *image)
{
    struct tsr_wayland_buffer *buffer = image->resource.owner;

    if (buffer)
        buffer->is_taken = false;
    tsr_image_unref(image);
}

bool tsr_wayland_is_shared(const struct tsr_image *image)
{
    return image->resource.owner != NULL;
}

struct wl_proxy *tsr_wayland_lend_buffer(struct tsr_image *image)
{
    struct tsr_wayland_buffer *buffer = image->resource.owner;

    buffer->is_being_read = true;
    return buffer->proxy;
}

void tsr_wayland_drop_buffers(struct tsr_wayland_buffers *buffers, bool display_is_closed)
{
    while (buffers->first)
        remove_buffer(&buffers->first, display_is_closed);
}
