#include "winsys/glx/drawable.h"

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/binding.h"
#include "winsys/glx/context.h"
#include "winsys/glx/glvnd.h"
#include "winsys/glx/uses.h"
#include "winsys/x11/marker.h"
#include "winsys/x11/presenter.h"

/* Keeps two threads from each publishing a drawable for the same window. */
static struct tsr_mutex plain_window_lock;

struct tsr_glx_drawable *tsr_glx_find_drawable(struct tsr_glx_call call, XID id)
{
    return call.connection ? tsr_handle_find(TSR_GLX_DRAWABLE, tsr_glx_server(call.display), id)
                           : NULL;
}

struct tsr_glx_drawable *tsr_glx_drawable_of_window(struct tsr_glx_call call, XID window)
{
    struct tsr_glx_drawable *found =
        call.connection
            ? tsr_drawable_of_native(TSR_GLX_DRAWABLE, tsr_glx_server(call.display), window)
            : NULL;

    if (!found || found->drawable.kind == TSR_WINDOW)
        return found;
    tsr_handle_unref(found);
    return NULL;
}

static void clean_up(void *object)
{
    struct tsr_glx_drawable *ending = object;

    if (ending->marker_owner) {
        tsr_x11_free_resource(ending->marker_owner, tsr_x11_in_use(),
                              tsr_x11.xcb_destroy_window_checked, ending->drawable.handle.key);
        tsr_x11_connection_unref(ending->marker_owner);
    }
    tsr_drawable_clean_up(object);
}

struct tsr_glx_drawable *tsr_glx_new_drawable(struct tsr_glx_call call,
                                              const struct tsr_config *config,
                                              enum tsr_drawable_kind kind,
                                              struct tsr_presenter *presenter)
{
    struct tsr_glx_drawable *made = call.connection ? TSR_NEW(struct tsr_glx_drawable) : NULL;

    if (made) {
        tsr_drawable_init(&made->drawable, TSR_GLX_DRAWABLE, tsr_glx_server(call.display), config);
        tsr_drawable_attach(&made->drawable, kind, presenter);
        made->drawable.handle.clean_up = clean_up;
    } else if (presenter) {
        presenter->ops->destroy(presenter);
    }
    return made;
}

/* Readies the drawable for the call's connection. False when out of memory. */
static bool add_route(struct tsr_glx_call call, struct tsr_drawable *drawable)
{
    if (!drawable->presenter)
        return true;
    tsr_mutex_lock(&drawable->lock);

    bool added = tsr_x11_add_route(drawable->presenter, call.connection);

    tsr_mutex_unlock(&drawable->lock);
    return added;
}

static bool use(struct tsr_glx_call call, struct tsr_glx_drawable *found)
{
    return add_route(call, &found->drawable) && tsr_glx_note_use(call.display, found);
}

static bool give_xid(struct tsr_glx_call call, struct tsr_glx_drawable *made)
{
    struct tsr_x11_marker marker;
    Display *locked = tsr_x11_begin_requests(call.connection);
    bool exists =
        tsr_x11_create_marker(call.connection->xcb, made->drawable.config->screen, &marker);

    tsr_x11_end_requests(locked);
    if (!exists)
        return false;
    made->marker_owner = tsr_x11_connection_ref(call.connection);
    made->drawable.handle.key = marker.window;
    return true;
}

XID tsr_glx_publish_drawable(struct tsr_glx_call call, struct tsr_glx_drawable *made)
{
    if (!made || !give_xid(call, made) || !use(call, made)) {
        tsr_handle_unref(made);
        return tsr_glx_fail(call, BadAlloc, None, "there is no room for the drawable");
    }

    XID id = made->drawable.handle.key;

    tsr_handle_publish(made);
    return id;
}

bool tsr_glx_config_suits(const struct tsr_config *config, const struct tsr_presenter *presenter)
{
    return config && config->screen == presenter->screen &&
           tsr_config_suits_depth(config, presenter->depth);
}

enum tsr_open_result tsr_glx_open_presenter(struct tsr_glx_call call, enum tsr_drawable_kind kind,
                                            XID native, struct tsr_presenter **presenter)
{
    return call.connection ? tsr_x11_open_presenter(call.connection, kind, native, presenter)
                           : TSR_OPEN_NO_MEMORY;
}

bool tsr_glx_has_outlived_window(struct tsr_glx_call call, const struct tsr_glx_drawable *found)
{
    return found->drawable.kind == TSR_WINDOW &&
           !tsr_x11_window_remains(found->drawable.presenter, call.connection);
}

/* Plain windows. No call tells us when one is destroyed, or when its XID names another. */

static bool is_idle_plain_window(const struct tsr_glx_drawable *found)
{
    return found->is_plain_window && found->drawable.threads == 0;
}

static bool joins_sweep(void *object, uintptr_t sweep)
{
    struct tsr_glx_drawable *window = object;

    if (!is_idle_plain_window(window) || window->last_sweep >= sweep)
        return false;
    window->last_sweep = sweep;
    return true;
}

static void forget_dead_plain_windows(struct tsr_glx_call call)
{
    static atomic_uintptr_t sweeps;
    uintptr_t sweep = ++sweeps;
    const void *server = tsr_glx_server(call.display);
    struct tsr_glx_drawable *window;

    while ((window = tsr_handle_search(TSR_GLX_DRAWABLE, server, joins_sweep, sweep))) {
        if (tsr_glx_has_outlived_window(call, window))
            tsr_glx_withdraw(window);
        tsr_handle_unref(window);
    }
}

/* Takes over `made`, and returns it or the drawable of a thread that was first. */
static struct tsr_glx_drawable *publish_plain_window(struct tsr_glx_call call,
                                                     struct tsr_glx_drawable *made)
{
    tsr_mutex_lock(&plain_window_lock);

    struct tsr_glx_drawable *rival = tsr_glx_drawable_of_window(call, made->drawable.handle.key);

    if (!rival)
        tsr_handle_publish(tsr_handle_ref(made));
    tsr_mutex_unlock(&plain_window_lock);
    if (!rival)
        return made;
    tsr_glx_withdraw(made);
    tsr_handle_unref(made);
    return rival;
}

static enum tsr_open_result adopt_window(struct tsr_glx_call call, Window window,
                                         const struct tsr_config *config,
                                         struct tsr_glx_drawable **adopted)
{
    struct tsr_presenter *presenter = NULL;
    enum tsr_open_result result = tsr_glx_open_presenter(call, TSR_WINDOW, window, &presenter);
    bool is_guess = !config;

    if (result != TSR_OPENED)
        return result;

    const struct tsr_glx_screen *screen = tsr_glx_screen(call.display, presenter->screen);

    if (!tsr_glx_config_suits(config, presenter))
        config = tsr_glx_config_of_visual(screen, presenter->native_visual);
    if (!config) {
        presenter->ops->destroy(presenter);
        return screen ? TSR_NO_SUCH_DRAWABLE : TSR_OPEN_NO_MEMORY;
    }
    forget_dead_plain_windows(call);

    struct tsr_glx_drawable *made = tsr_glx_new_drawable(call, config, TSR_WINDOW, presenter);

    if (!made || !use(call, made)) {
        tsr_handle_unref(made);
        return TSR_OPEN_NO_MEMORY;
    }
    made->is_plain_window = true;
    made->config_is_guess = is_guess;
    made->drawable.handle.key = window;
    *adopted = publish_plain_window(call, made);
    return TSR_OPENED;
}

/* Several configs may share a visual, so the first context to draw there has the last word. */
static void settle_config(struct tsr_glx_drawable *window, const struct tsr_config *config)
{
    tsr_mutex_lock(&plain_window_lock);
    if (window->config_is_guess && !window->drawable.surface.buffers) {
        if (tsr_glx_config_suits(config, window->drawable.presenter)) {
            window->drawable.config = config;
            window->drawable.surface.visual = config->visual;
        }
        window->config_is_guess = false;
    }
    tsr_mutex_unlock(&plain_window_lock);
}

/* By its own XID, or by that of its X window. */
static struct tsr_glx_drawable *find(struct tsr_glx_call call, XID id)
{
    struct tsr_glx_drawable *found = tsr_glx_find_drawable(call, id);

    if (!found)
        return tsr_glx_drawable_of_window(call, id);
    /* The program's own XIDs do not come back while their connection is open. Others' do. */
    if (!is_idle_plain_window(found) || tsr_glx_owns_xid(call.display, id) ||
        !tsr_glx_has_outlived_window(call, found))
        return found;
    tsr_glx_withdraw(found);
    tsr_handle_unref(found);
    return NULL;
}

static struct tsr_glx_drawable *find_or_adopt(struct tsr_glx_call call, XID id,
                                              const struct tsr_config *config, int unknown_error)
{
    struct tsr_glx_drawable *found = find(call, id);
    enum tsr_open_result result = found ? TSR_OPENED : adopt_window(call, id, config, &found);

    if (found && use(call, found)) {
        if (config)
            settle_config(found, config);
        tsr_glx_claim_drawable(call.display, id);
        return found;
    }
    tsr_handle_unref(found);
    if (result == TSR_NO_SUCH_DRAWABLE)
        tsr_glx_fail(call, unknown_error, id, "%#lx is not a GLX drawable", id);
    else
        tsr_glx_fail(call, BadAlloc, id, "there is no memory for the drawable");
    return NULL;
}

struct tsr_glx_drawable *tsr_glx_check_drawable(struct tsr_glx_call call, XID id,
                                                const struct tsr_config *config)
{
    return find_or_adopt(call, id, config, TSR_GLX_ERROR(GLXBadDrawable));
}

struct tsr_glx_drawable *tsr_glx_check_window(struct tsr_glx_call call, XID id)
{
    struct tsr_glx_drawable *found = find_or_adopt(call, id, NULL, BadWindow);

    if (!found || found->drawable.kind == TSR_WINDOW)
        return found;
    tsr_handle_unref(found);
    tsr_glx_fail(call, BadWindow, id, "%#lx is not a window", id);
    return NULL;
}

/* Once the context's display is closed, nothing is left to tell its server by. */
static bool is_current_drawable(struct tsr_glx_call call, XID id)
{
    const struct tsr_drawable *current =
        tsr_bound_context(TSR_GLX_CONTEXT) ? tsr_binding()->draw : NULL;

    return call.connection && current && current->handle.key == id &&
           (!tsr_glx_current_display() || current->handle.display == tsr_glx_server(call.display));
}

struct tsr_glx_drawable *tsr_glx_check_drawable_to_swap(struct tsr_glx_call call, XID id)
{
    struct tsr_glx_drawable *published = tsr_glx_find_drawable(call, id);
    bool lingers = !published && is_current_drawable(call, id);

    tsr_handle_unref(published);
    if (!lingers)
        return tsr_glx_check_drawable(call, id, NULL);
    if (add_route(call, tsr_binding()->draw))
        return tsr_handle_ref(tsr_binding()->draw);
    tsr_glx_fail(call, BadAlloc, id, "there is no memory for the drawable");
    return NULL;
}
