#include "winsys/x11/presenter.h"

#include "util/memory.h"
#include "winsys/pace.h"
#include "winsys/x11/image.h"
#include "winsys/x11/visuals.h"

struct x11_presenter {
    struct tsr_presenter base;
    struct tsr_x11_connection *connection;
    struct tsr_x11_target target;
    /* Requests are served in order, so the answer to this one also says that the rest are done. */
    xcb_get_geometry_cookie_t question;
    bool has_asked;
};

static struct x11_presenter *x11_of(struct tsr_presenter *presenter)
{
    return (struct x11_presenter *)presenter;
}

static xcb_connection_t *xcb_of(struct tsr_presenter *presenter)
{
    return x11_of(presenter)->connection->xcb;
}

static struct tsr_image *create_image(struct tsr_presenter *presenter, enum tsr_format format,
                                      int width, int height)
{
    return tsr_x11_create_image(xcb_of(presenter), format, width, height);
}

static void drop_image(struct tsr_presenter *presenter, struct tsr_image *image)
{
    tsr_x11_drop_image(xcb_of(presenter), image);
}

static void withdraw_question(struct x11_presenter *x11, xcb_connection_t *xcb)
{
    if (x11->has_asked)
        tsr_x11.xcb_discard_reply(xcb, x11->question.sequence);
    x11->has_asked = false;
}

static void show(struct tsr_presenter *presenter, struct tsr_image *image)
{
    xcb_connection_t *xcb = xcb_of(presenter);

    if (!xcb)
        return;
    withdraw_question(x11_of(presenter), xcb);
    tsr_x11_put_image(xcb, &x11_of(presenter)->target, image);
}

static void fetch(struct tsr_presenter *presenter, struct tsr_image *image)
{
    xcb_connection_t *xcb = xcb_of(presenter);

    if (xcb)
        tsr_x11_get_image(xcb, &x11_of(presenter)->target, image);
}

static void start_sync(struct tsr_presenter *presenter)
{
    struct x11_presenter *x11 = x11_of(presenter);
    xcb_connection_t *xcb = xcb_of(presenter);

    if (!xcb || x11->has_asked)
        return;
    x11->question = tsr_x11.xcb_get_geometry(xcb, x11->target.drawable);
    x11->has_asked = true;
    tsr_x11.xcb_flush(xcb);
}

static bool sync_drawable(struct tsr_presenter *presenter)
{
    struct x11_presenter *x11 = x11_of(presenter);
    xcb_connection_t *xcb = xcb_of(presenter);

    if (!xcb)
        return false;
    start_sync(presenter);
    x11->has_asked = false;

    xcb_get_geometry_reply_t *geometry = TSR_X11_REPLY(xcb_get_geometry, xcb, x11->question);

    if (!geometry)
        return false;
    presenter->width = geometry->width;
    presenter->height = geometry->height;
    free(geometry);
    return true;
}

static void destroy(struct tsr_presenter *presenter)
{
    struct x11_presenter *x11 = x11_of(presenter);
    xcb_connection_t *xcb = xcb_of(presenter);

    if (xcb) {
        withdraw_question(x11, xcb);
        tsr_x11_ignore(xcb, tsr_x11.xcb_free_gc_checked(xcb, x11->target.gc));
    }
    tsr_x11_connection_unref(x11->connection);
    free(x11);
}

static const struct tsr_presenter_ops ops = {
    .create_image = create_image,
    .drop_image = drop_image,
    .pace = tsr_pace_by_clock,
    .show = show,
    .fetch = fetch,
    .start_sync = start_sync,
    .sync = sync_drawable,
    .destroy = destroy,
};

static int screen_of_root(xcb_connection_t *xcb, xcb_window_t root)
{
    const xcb_screen_t *screen;
    int number = 0;

    while ((screen = tsr_x11_screen(xcb, number)) && screen->root != root)
        number++;
    return number;
}

/* Only a window has attributes, and only an input-only window has no depth. */
static bool describe(xcb_connection_t *xcb, enum tsr_drawable_kind kind, xcb_drawable_t drawable,
                     struct tsr_presenter *presenter)
{
    xcb_get_geometry_cookie_t ask_geometry = tsr_x11.xcb_get_geometry(xcb, drawable);
    xcb_get_window_attributes_cookie_t ask_window =
        tsr_x11.xcb_get_window_attributes(xcb, drawable);
    xcb_get_geometry_reply_t *geometry = TSR_X11_REPLY(xcb_get_geometry, xcb, ask_geometry);
    xcb_get_window_attributes_reply_t *window =
        TSR_X11_REPLY(xcb_get_window_attributes, xcb, ask_window);
    bool valid = geometry && geometry->depth && (kind == TSR_WINDOW) == (window != NULL);

    if (valid) {
        *presenter = (struct tsr_presenter){
            .ops = &ops,
            .native = drawable,
            .native_visual = window ? window->visual : 0,
            .screen = screen_of_root(xcb, geometry->root),
            .depth = geometry->depth,
            .width = geometry->width,
            .height = geometry->height,
        };
    }
    free(geometry);
    free(window);
    return valid;
}

enum tsr_open_result tsr_x11_open_presenter(struct tsr_x11_connection *connection,
                                            enum tsr_drawable_kind kind, uintptr_t native,
                                            struct tsr_presenter **presenter)
{
    static const uint32_t no_exposures = 0;
    xcb_connection_t *xcb = connection->xcb;
    struct tsr_presenter description;

    if (!xcb || native > UINT32_MAX || !describe(xcb, kind, native, &description))
        return TSR_NO_SUCH_DRAWABLE;

    struct x11_presenter *x11 = TSR_NEW(struct x11_presenter);

    if (!x11)
        return TSR_OPEN_NO_MEMORY;
    x11->base = description;
    x11->connection = tsr_x11_connection_ref(connection);
    x11->target =
        (struct tsr_x11_target){ native, tsr_x11.xcb_generate_id(xcb), description.depth };
    tsr_x11_ignore(xcb, tsr_x11.xcb_create_gc_checked(xcb, x11->target.gc, native,
                                                      XCB_GC_GRAPHICS_EXPOSURES, &no_exposures));
    *presenter = &x11->base;
    return TSR_OPENED;
}
