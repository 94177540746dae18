#include "winsys/wayland/buffers.h"

#include <sys/mman.h>
#include <unistd.h>

#include "util/macros.h"
#include "util/memory.h"
#include "winsys/shared_memory.h"
#include "winsys/wayland/connection.h"

/* One on the screen, one on its way there, one committed, and one to draw to. */
enum { ENOUGH_BUFFERS = 4, RELEASE_MILLISECONDS = 1000 };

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

static void remove_buffer(struct tsr_wayland_buffer **link)
{
    struct tsr_wayland_buffer *buffer = *link;

    *link = buffer->next;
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
            remove_buffer(link);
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
static bool wait_for_release(struct tsr_wayland_buffers *list)
{
    static const struct wl_callback_listener listener = { note_answer };
    struct wl_proxy *display = tsr_wayland_wrap(list->display, list->queue);

    if (!display)
        return false;

    struct wl_proxy *question = tsr_wayland.wl_proxy_marshal_constructor(
        display, WL_DISPLAY_SYNC, tsr_wayland.wl_callback_interface, NULL);

    tsr_wayland.wl_proxy_wrapper_destroy(display);
    if (!tsr_wayland_listen(question, &listener, NULL))
        return false;
    list->saw_release = false;
    tsr_wayland_wait(list->display, list->queue, &list->saw_release, RELEASE_MILLISECONDS);
    tsr_wayland.wl_proxy_destroy(question);
    return list->saw_release;
}

/* If the compositor has stalled, a torn frame is better than a hang or memory without bound. */
static struct tsr_wayland_buffer *reclaim(struct tsr_wayland_buffers *list, int width, int height)
{
    int busy;

    for (struct tsr_wayland_buffer *buffer = list->first; buffer; buffer = buffer->next)
        buffer->is_being_read = false;
    return find_idle(list, width, height, &busy);
}

static struct tsr_wayland_buffer *reuse(struct tsr_wayland_buffers *list, int width, int height)
{
    int busy;

    list->saw_release = false;
    tsr_wayland_wait(list->display, list->queue, &list->saw_release, 0);
    for (;;) {
        struct tsr_wayland_buffer *idle = find_idle(list, width, height, &busy);

        if (idle || busy < ENOUGH_BUFFERS)
            return idle;
        if (!wait_for_release(list))
            return reclaim(list, width, height);
    }
}

struct tsr_image *tsr_wayland_take_image(struct tsr_wayland_buffers *buffers,
                                         enum tsr_format format, int width, int height)
{
    if (!buffers->shm)
        return tsr_image_create(format, width, height, 1, 1, TSR_FILL_ZERO);

    struct tsr_wayland_buffer *buffer = reuse(buffers, width, height);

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

struct wl_proxy *tsr_wayland_lend_buffer(struct tsr_image *image)
{
    struct tsr_wayland_buffer *buffer = image->resource.owner;

    buffer->is_being_read = true;
    return buffer->proxy;
}

void tsr_wayland_drop_buffers(struct tsr_wayland_buffers *buffers)
{
    while (buffers->first)
        remove_buffer(&buffers->first);
}
