#include "winsys/drawable.h"

#include "util/macros.h"
#include "winsys/binding.h"

static struct tsr_drawable *drawable_of(struct tsr_surface *surface)
{
    return TSR_CONTAINER_OF(surface, struct tsr_drawable, surface);
}

enum tsr_color_buffer tsr_drawable_default_buffer(const struct tsr_drawable *drawable)
{
    return drawable->surface.visual.double_buffered ? TSR_BACK_BUFFER : TSR_FRONT_BUFFER;
}

/* The functions from here to the surface operations are called with the lock held. */

static bool keeps_shown_images(const struct tsr_drawable *drawable)
{
    return drawable->presenter && drawable->presenter->ops->keeps_shown_images;
}

static void drop_image(struct tsr_drawable *drawable, enum tsr_color_buffer buffer)
{
    if (drawable->images[buffer] && drawable->presenter)
        drawable->presenter->ops->drop_image(drawable->presenter, drawable->images[buffer]);
    else
        tsr_image_unref(drawable->images[buffer]);
    drawable->images[buffer] = NULL;
}

static struct tsr_image *create_image(const struct tsr_drawable *drawable,
                                      struct tsr_presenter *presenter)
{
    enum tsr_format format = drawable->surface.visual.color;
    int width = drawable->width, height = drawable->height;

    return presenter ? presenter->ops->create_image(presenter, format, width, height)
                     : tsr_image_create(format, width, height, 1, 1, TSR_FILL_ZERO);
}

static struct tsr_image *need_image_to_show(struct tsr_drawable *drawable,
                                            enum tsr_color_buffer buffer)
{
    if (!drawable->images[buffer])
        drawable->images[buffer] = create_image(drawable, drawable->presenter);
    return drawable->images[buffer];
}

/* Drawing to the front image goes on after it is shown, so the window system must not keep it. */
static struct tsr_image *need_own_front(struct tsr_drawable *drawable)
{
    const struct tsr_image *front = drawable->images[TSR_FRONT_BUFFER];

    if (front && !drawable->front_is_lent)
        return drawable->images[TSR_FRONT_BUFFER];

    struct tsr_image *own = create_image(drawable, NULL);

    if (!own)
        return NULL;
    if (front)
        tsr_copy_frame(own, front);
    drop_image(drawable, TSR_FRONT_BUFFER);
    drawable->front_is_lent = false;
    return drawable->images[TSR_FRONT_BUFFER] = own;
}

/* One that may be drawn to. */
static struct tsr_image *need_image(struct tsr_drawable *drawable, enum tsr_color_buffer buffer)
{
    return buffer == TSR_FRONT_BUFFER && keeps_shown_images(drawable)
               ? need_own_front(drawable)
               : need_image_to_show(drawable, buffer);
}

static void drop_images(struct tsr_drawable *drawable)
{
    drop_image(drawable, TSR_FRONT_BUFFER);
    drop_image(drawable, TSR_BACK_BUFFER);
}

static bool announces_size(const struct tsr_drawable *drawable)
{
    return drawable->presenter && drawable->presenter->ops->announces_size;
}

/* On Wayland a window takes the size of its frame, so a begun frame is finished as it is. */
static bool size_is_fixed(const struct tsr_drawable *drawable)
{
    return !drawable->presenter || (announces_size(drawable) && drawable->surface.is_drawn_to);
}

static bool sync_native(struct tsr_drawable *drawable)
{
    drawable->front_in_use = false;
    return !drawable->presenter || drawable->presenter->ops->sync(drawable->presenter);
}

/* Returns whether the size changed. */
static bool adopt_native_size(struct tsr_drawable *drawable)
{
    if (size_is_fixed(drawable))
        return false;

    int width = TSR_MIN(drawable->presenter->width, TSR_MAX_IMAGE_SIZE);
    int height = TSR_MIN(drawable->presenter->height, TSR_MAX_IMAGE_SIZE);

    if (width == drawable->width && height == drawable->height)
        return false;
    drop_images(drawable);
    drawable->width = width;
    drawable->height = height;
    drawable->front_outdated = true;
    drawable->viewports = (struct tsr_viewport_watch){ 0 };
    return true;
}

/* False when out of memory. */
static bool show_front_image(struct tsr_drawable *drawable)
{
    struct tsr_image *front = drawable->images[TSR_FRONT_BUFFER];

    tsr_viewport_watch_end_frame(&drawable->viewports);
    if (!front || !drawable->presenter)
        return true;
    drawable->front_in_use = true;
    return drawable->presenter->ops->show(drawable->presenter, front);
}

static void prepare_front_image(struct tsr_drawable *drawable, struct tsr_image *front)
{
    if (drawable->front_in_use)
        sync_native(drawable);
    if (drawable->front_outdated && drawable->presenter && drawable->presenter->ops->fetch)
        drawable->presenter->ops->fetch(drawable->presenter, front);
    drawable->front_outdated = false;
}

static bool is_current_elsewhere(const struct tsr_drawable *drawable)
{
    return drawable->threads > tsr_is_current(drawable);
}

static bool may_reuse_front(const struct tsr_drawable *drawable)
{
    struct tsr_presenter *presenter = drawable->presenter;
    const struct tsr_image *front = drawable->images[TSR_FRONT_BUFFER];

    if (keeps_shown_images(drawable))
        return false;
    return !presenter || !front || is_current_elsewhere(drawable) ||
           presenter->ops->is_worth_reusing(presenter, front);
}

/*
 * The images change places, so a frame is never copied on our side. That will not do when the back
 * buffer must keep its pixels, or when another thread goes on drawing to the image that it knows.
 */
static bool move_back_to_front(struct tsr_drawable *drawable)
{
    struct tsr_image *back = need_image(drawable, TSR_BACK_BUFFER);
    bool copies = drawable->preserves_back || is_current_elsewhere(drawable);

    if (back && !may_reuse_front(drawable))
        drop_image(drawable, TSR_FRONT_BUFFER);
    if (!back || (copies && !need_image_to_show(drawable, TSR_FRONT_BUFFER)))
        return false;
    if (copies) {
        tsr_copy_frame(drawable->images[TSR_FRONT_BUFFER], back);
    } else {
        drawable->images[TSR_BACK_BUFFER] = drawable->images[TSR_FRONT_BUFFER];
        drawable->images[TSR_FRONT_BUFFER] = back;
    }
    drawable->front_outdated = false;
    drawable->front_is_lent = keeps_shown_images(drawable);
    return true;
}

/* Surface operations */

static void tell_context(const struct tsr_drawable *drawable)
{
    if (tsr_is_current(drawable))
        tsr_context_surface_changed(tsr_binding()->context->core);
}

static struct tsr_image *color(struct tsr_surface *surface, enum tsr_color_buffer buffer)
{
    struct tsr_drawable *drawable = drawable_of(surface);

    tsr_mutex_lock(&drawable->lock);
    /* Another thread may have resized the window since the swap. */
    if (announces_size(drawable) && buffer == tsr_drawable_default_buffer(drawable) &&
        sync_native(drawable))
        adopt_native_size(drawable);

    struct tsr_image *image = tsr_image_ref(need_image(drawable, buffer));

    if (image && buffer == TSR_FRONT_BUFFER)
        prepare_front_image(drawable, image);
    tsr_mutex_unlock(&drawable->lock);
    return image;
}

/* A program that knows of a new size sets a new viewport. Any other is not worth a round trip. */
static void poll_size(struct tsr_surface *surface, int right, int top)
{
    struct tsr_drawable *drawable = drawable_of(surface);
    bool resized = false;

    if (drawable->kind != TSR_WINDOW)
        return;
    tsr_mutex_lock(&drawable->lock);
    if (tsr_viewport_is_news(&drawable->viewports, (struct tsr_corner){ right, top },
                             (struct tsr_corner){ drawable->width, drawable->height }))
        resized = sync_native(drawable) && adopt_native_size(drawable);
    tsr_mutex_unlock(&drawable->lock);
    if (resized)
        tell_context(drawable);
}

/* Waits for the window system, since the core goes on drawing to this image. */
static bool show_front(struct tsr_surface *surface)
{
    struct tsr_drawable *drawable = drawable_of(surface);

    tsr_mutex_lock(&drawable->lock);

    bool shown = show_front_image(drawable);

    if (!surface->visual.double_buffered)
        surface->is_drawn_to = false;

    bool resized = sync_native(drawable) && adopt_native_size(drawable);

    tsr_mutex_unlock(&drawable->lock);
    if (resized)
        tell_context(drawable);
    return shown;
}

static const struct tsr_surface_ops surface_ops = {
    .color = color,
    .poll_size = poll_size,
    .show_front = show_front,
};

/* Making and finding drawables */

void tsr_drawable_clean_up(void *object)
{
    struct tsr_drawable *drawable = object;

    tsr_surface_release(&drawable->surface);
    drop_images(drawable);
    if (drawable->presenter)
        drawable->presenter->ops->destroy(drawable->presenter);
    tsr_mutex_destroy(&drawable->lock);
}

void tsr_drawable_init(struct tsr_drawable *drawable, enum tsr_handle_kind handle_kind,
                       void *display, const struct tsr_config *config)
{
    *drawable = (struct tsr_drawable){
        .surface = { .ops = &surface_ops, .visual = config->visual },
        .config = config,
        .kind = TSR_PBUFFER,
        .swap_interval = -1,
    };
    tsr_handle_init(&drawable->handle, handle_kind, display, tsr_drawable_clean_up);
}

/* A drawable that is current elsewhere, or nowhere, finds the size when it next needs an image. */
static void take_new_size(struct tsr_presenter *presenter)
{
    struct tsr_drawable *draw = tsr_binding()->draw;

    if (draw && draw->presenter == presenter)
        tsr_drawable_refresh(draw);
}

void tsr_drawable_attach(struct tsr_drawable *drawable, enum tsr_drawable_kind kind,
                         struct tsr_presenter *presenter)
{
    drawable->kind = kind;
    drawable->presenter = presenter;
    if (presenter)
        presenter->on_resize = take_new_size;
    drawable->has_hud = tsr_hud_is_wanted();
    adopt_native_size(drawable);
}

/* No window system sees a pbuffer, so it has the channel order of textures and of read-backs. */
static enum tsr_format in_gl_order(enum tsr_format format)
{
    switch (format) {
    case TSR_FORMAT_BGRA8_UNORM:
        return TSR_FORMAT_RGBA8_UNORM;
    case TSR_FORMAT_BGRX8_UNORM:
        return TSR_FORMAT_RGB8_UNORM;
    case TSR_FORMAT_BGR10A2_UNORM:
        return TSR_FORMAT_RGB10A2_UNORM;
    case TSR_FORMAT_BGR10X2_UNORM:
        return TSR_FORMAT_RGB10X2_UNORM;
    default:
        return format;
    }
}

bool tsr_drawable_allocate(struct tsr_drawable *drawable, int width, int height, bool may_shrink)
{
    drawable->surface.visual.color = in_gl_order(drawable->surface.visual.color);
    drawable->width = TSR_MIN(width, TSR_MAX_IMAGE_SIZE);
    drawable->height = TSR_MIN(height, TSR_MAX_IMAGE_SIZE);
    if (!may_shrink && (drawable->width != width || drawable->height != height))
        return false;
    while (!need_image(drawable, tsr_drawable_default_buffer(drawable))) {
        int *longer = drawable->width > drawable->height ? &drawable->width : &drawable->height;

        if (!may_shrink || *longer <= 1)
            return false;
        *longer /= 2;
    }
    return true;
}

static bool shows_native(void *object, uintptr_t native)
{
    const struct tsr_drawable *drawable = object;

    return native && drawable->presenter && drawable->presenter->native == native;
}

void *tsr_drawable_of_native(enum tsr_handle_kind handle_kind, const void *display,
                             uintptr_t native)
{
    return tsr_handle_search(handle_kind, display, shows_native, native);
}

/* Using them */

bool tsr_drawable_native_size(struct tsr_drawable *drawable, int *width, int *height)
{
    tsr_mutex_lock(&drawable->lock);

    bool alive = drawable->kind != TSR_WINDOW || sync_native(drawable);

    *width = size_is_fixed(drawable) ? drawable->width : drawable->presenter->width;
    *height = size_is_fixed(drawable) ? drawable->height : drawable->presenter->height;
    tsr_mutex_unlock(&drawable->lock);
    return alive;
}

bool tsr_drawable_is_alive(struct tsr_drawable *drawable)
{
    int width, height;

    return tsr_drawable_native_size(drawable, &width, &height);
}

bool tsr_drawable_refresh(struct tsr_drawable *drawable)
{
    tsr_mutex_lock(&drawable->lock);

    /* A pixmap keeps its size, and a surface may outlive it. */
    bool alive = drawable->kind != TSR_WINDOW || sync_native(drawable);
    bool resized = adopt_native_size(drawable);

    if (drawable->kind == TSR_PIXMAP && drawable->threads == 0)
        drawable->front_outdated = true;
    tsr_mutex_unlock(&drawable->lock);
    if (resized)
        tell_context(drawable);
    return alive;
}

void tsr_drawable_outdate_front(struct tsr_drawable *drawable)
{
    tsr_mutex_lock(&drawable->lock);
    drawable->front_outdated = true;
    tsr_mutex_unlock(&drawable->lock);
    tell_context(drawable);
}

struct tsr_image *tsr_drawable_image(struct tsr_drawable *drawable)
{
    return color(&drawable->surface, tsr_drawable_default_buffer(drawable));
}

bool tsr_drawable_reserve_image(struct tsr_drawable *drawable)
{
    tsr_mutex_lock(&drawable->lock);

    bool exists = need_image(drawable, tsr_drawable_default_buffer(drawable)) != NULL;

    tsr_mutex_unlock(&drawable->lock);
    return exists;
}

void tsr_drawable_renew_images(struct tsr_drawable *drawable)
{
    tsr_mutex_lock(&drawable->lock);
    drop_images(drawable);
    tsr_mutex_unlock(&drawable->lock);
    tell_context(drawable);
}

bool tsr_drawable_copy_to(struct tsr_drawable *drawable, struct tsr_presenter *target)
{
    struct tsr_image *source = tsr_drawable_image(drawable);

    if (!source)
        return false;

    enum tsr_format format = drawable->config->visual.color;
    bool empty = source->width == 0 || source->height == 0;
    struct tsr_image *copy =
        empty ? NULL : target->ops->create_image(target, format, source->width, source->height);

    if (copy) {
        tsr_copy_frame(copy, source);
        target->ops->show(target, copy);
        target->ops->sync(target);
        target->ops->drop_image(target, copy);
    }
    tsr_image_unref(source);
    return copy || empty;
}

int tsr_drawable_swap_interval(const struct tsr_drawable *drawable)
{
    int interval = drawable->swap_interval;

    return interval < 0 ? 1 : interval;
}

/*
 * On X11, one round trip a frame, which runs beside the end of the rendering. Its answer has the
 * window's size, and proves that the window system is done with the frame before, whose image comes
 * next.
 */
enum tsr_swap_result tsr_drawable_swap(struct tsr_drawable *drawable)
{
    struct tsr_presenter *presenter = drawable->presenter;
    bool swaps = drawable->surface.visual.double_buffered && drawable->kind != TSR_PIXMAP;

    if (swaps && presenter && presenter->ops->start_sync) {
        tsr_mutex_lock(&drawable->lock);
        presenter->ops->start_sync(presenter);
        tsr_mutex_unlock(&drawable->lock);
    }
    if (tsr_is_current(drawable))
        tsr_context_finish(tsr_binding()->context->core);
    if (!swaps)
        return TSR_SWAPPED;

    tsr_mutex_lock(&drawable->lock);

    bool alive = sync_native(drawable);
    bool moved = move_back_to_front(drawable);

    if (alive && moved && presenter) {
        if (drawable->has_hud)
            tsr_hud_draw(&drawable->hud, drawable->images[TSR_FRONT_BUFFER]);
        presenter->ops->pace(presenter, drawable->swap_interval);
        moved = show_front_image(drawable);
    }
    drawable->surface.is_drawn_to = false;
    adopt_native_size(drawable);
    tsr_mutex_unlock(&drawable->lock);
    tell_context(drawable);
    return !alive ? TSR_SWAP_NATIVE_GONE : moved ? TSR_SWAPPED : TSR_SWAP_NO_MEMORY;
}
