#include "winsys/x11/presenter.h"

#include "util/memory.h"
#include "winsys/pace.h"
#include "winsys/x11/image.h"
#include "winsys/x11/visuals.h"

/* What a presenter has on one connection. */
struct route {
    struct route *next;
    struct tsr_x11_connection *connection;
    struct tsr_x11_target target;
    /* Requests are served in order, so the answer to this one also says that the rest are done. */
    xcb_get_geometry_cookie_t question;
    bool has_asked;
};

struct x11_presenter {
    struct tsr_presenter base;
    struct route *routes;
    bool follows_thread; /* or else it has one route, which serves all threads */
};

static struct x11_presenter *x11_of(struct tsr_presenter *presenter)
{
    return (struct x11_presenter *)presenter;
}

static const void *in_use(const struct x11_presenter *x11)
{
    return x11->follows_thread ? tsr_x11_in_use() : x11->routes->connection;
}

static struct route *route_through(const struct x11_presenter *x11, const void *connection)
{
    struct route *route = x11->routes;

    while (route && route->connection != connection)
        route = route->next;
    return route;
}

/* NULL if this thread has none, or its connection is closed. */
static struct route *route_of(struct tsr_presenter *presenter)
{
    struct route *route = route_through(x11_of(presenter), in_use(x11_of(presenter)));

    return route && tsr_x11_xcb(route->connection) ? route : NULL;
}

static struct tsr_x11_connection *connection_of(struct tsr_presenter *presenter)
{
    const struct route *route = route_of(presenter);

    return route ? route->connection : NULL;
}

static struct tsr_image *create_image(struct tsr_presenter *presenter, enum tsr_format format,
                                      int width, int height)
{
    struct tsr_x11_connection *connection = connection_of(presenter);
    Display *locked = tsr_x11_begin_requests(connection);
    struct tsr_image *image = tsr_x11_create_image(connection, format, width, height);

    tsr_x11_end_requests(locked);
    return image;
}

static void drop_image(struct tsr_presenter *presenter, struct tsr_image *image)
{
    tsr_x11_drop_image(connection_of(presenter), image);
}

static bool is_worth_reusing(struct tsr_presenter *presenter, const struct tsr_image *image)
{
    return tsr_x11_image_is_made_for(connection_of(presenter), image);
}

static void fetch(struct tsr_presenter *presenter, struct tsr_image *image)
{
    const struct route *route = route_of(presenter);

    if (!route)
        return;

    Display *locked = tsr_x11_begin_requests(route->connection);

    tsr_x11_get_image(route->connection, &route->target, image);
    tsr_x11_end_requests(locked);
}

static void ask(xcb_connection_t *xcb, struct route *route)
{
    if (route->has_asked)
        return;

    Display *locked = tsr_x11_begin_requests(route->connection);

    route->question = tsr_x11.xcb_get_geometry(xcb, route->target.drawable);
    route->has_asked = true;
    tsr_x11.xcb_flush(xcb);
    tsr_x11_end_requests(locked);
}

static void withdraw_question(struct route *route)
{
    xcb_connection_t *xcb = route->has_asked ? tsr_x11_xcb(route->connection) : NULL;

    if (xcb)
        tsr_x11.xcb_discard_reply(xcb, route->question.sequence);
    route->has_asked = false;
}

static void start_sync(struct tsr_presenter *presenter)
{
    struct route *route = route_of(presenter);
    xcb_connection_t *xcb = route ? route->connection->xcb : NULL;

    if (xcb)
        ask(xcb, route);
}

static bool sync_drawable(struct tsr_presenter *presenter)
{
    struct route *route = route_of(presenter);
    xcb_connection_t *xcb = route ? route->connection->xcb : NULL;

    if (!xcb)
        return false;
    ask(xcb, route);
    route->has_asked = false;

    xcb_get_geometry_reply_t *geometry = TSR_X11_REPLY(xcb_get_geometry, xcb, route->question);

    if (!geometry)
        return false;
    presenter->width = geometry->width;
    presenter->height = geometry->height;
    free(geometry);
    return true;
}

static void free_route(struct route *route, const void *connection_in_use)
{
    withdraw_question(route);
    tsr_x11_free_resource(route->connection, connection_in_use, tsr_x11.xcb_free_gc_checked,
                          route->target.gc);
    tsr_x11_connection_unref(route->connection);
    free(route);
}

static bool has_several_routes(const struct x11_presenter *x11)
{
    int open = 0;

    for (const struct route *route = x11->routes; route; route = route->next)
        open += route->connection->xcb != NULL;
    return open > 1;
}

static bool show(struct tsr_presenter *presenter, struct tsr_image *image)
{
    struct route *route = route_of(presenter);

    if (!route)
        return true;
    withdraw_question(route);

    Display *locked = tsr_x11_begin_requests(route->connection);

    tsr_x11_put_image(route->connection, &route->target, image);
    tsr_x11_end_requests(locked);
    /* The next `sync` may take another route, which says nothing of the requests on this one. */
    if (has_several_routes(x11_of(presenter)))
        sync_drawable(presenter);
    return true;
}

static void destroy(struct tsr_presenter *presenter)
{
    struct x11_presenter *x11 = x11_of(presenter);
    const void *connection = in_use(x11);

    for (struct route *route = x11->routes, *next; route; route = next) {
        next = route->next;
        free_route(route, connection);
    }
    free(x11);
}

static const struct tsr_presenter_ops ops = {
    .create_image = create_image,
    .drop_image = drop_image,
    .is_worth_reusing = is_worth_reusing,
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
static bool describe(const struct tsr_x11_connection *connection, enum tsr_drawable_kind kind,
                     xcb_drawable_t drawable, struct tsr_presenter *presenter)
{
    xcb_connection_t *xcb = tsr_x11_xcb(connection);

    if (!xcb)
        return false;

    Display *locked = tsr_x11_begin_requests(connection);
    xcb_get_geometry_cookie_t ask_geometry = tsr_x11.xcb_get_geometry(xcb, drawable);
    xcb_get_window_attributes_cookie_t ask_window =
        tsr_x11.xcb_get_window_attributes(xcb, drawable);

    tsr_x11_end_requests(locked);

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

static bool open_route(struct x11_presenter *x11, struct tsr_x11_connection *connection)
{
    static const uint32_t no_exposures = 0;
    xcb_connection_t *xcb = connection->xcb;
    struct route *route = xcb ? TSR_NEW(struct route) : NULL;

    if (!route)
        return false;

    Display *locked = tsr_x11_begin_requests(connection);

    route->connection = tsr_x11_connection_ref(connection);
    route->target =
        (struct tsr_x11_target){ x11->base.native, tsr_x11.xcb_generate_id(xcb), x11->base.depth };
    tsr_x11_ignore(xcb, tsr_x11.xcb_create_gc_checked(xcb, route->target.gc, route->target.drawable,
                                                      XCB_GC_GRAPHICS_EXPOSURES, &no_exposures));
    tsr_x11_end_requests(locked);
    route->next = x11->routes;
    x11->routes = route;
    return true;
}

enum tsr_open_result tsr_x11_open_presenter(struct tsr_x11_connection *connection,
                                            enum tsr_drawable_kind kind, uintptr_t native,
                                            struct tsr_presenter **presenter)
{
    struct tsr_presenter description;

    if (native > UINT32_MAX || !describe(connection, kind, native, &description))
        return TSR_NO_SUCH_DRAWABLE;

    struct x11_presenter *x11 = TSR_NEW(struct x11_presenter);

    if (x11)
        x11->base = description;
    if (!x11 || !open_route(x11, connection)) {
        free(x11);
        return TSR_OPEN_NO_MEMORY;
    }
    *presenter = &x11->base;
    return TSR_OPENED;
}

static void drop_closed_routes(struct x11_presenter *x11)
{
    for (struct route **link = &x11->routes; *link;) {
        struct route *route = *link;

        if (route->connection->xcb) {
            link = &route->next;
        } else {
            *link = route->next;
            free_route(route, NULL);
        }
    }
}

bool tsr_x11_add_route(struct tsr_presenter *presenter, struct tsr_x11_connection *connection)
{
    struct x11_presenter *x11 = x11_of(presenter);

    x11->follows_thread = true;
    drop_closed_routes(x11);
    return route_through(x11, connection) || open_route(x11, connection);
}

bool tsr_x11_window_remains(const struct tsr_presenter *presenter,
                            const struct tsr_x11_connection *connection)
{
    struct tsr_presenter now;

    return describe(connection, TSR_WINDOW, presenter->native, &now) &&
           now.native_visual == presenter->native_visual;
}
