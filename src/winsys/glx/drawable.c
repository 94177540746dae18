#include "winsys/glx/drawable.h"

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/binding.h"
#include "winsys/glx/glvnd.h"
#include "winsys/x11/presenter.h"

/* Keeps two threads from each making a drawable for the same window. */
static struct tsr_mutex plain_window_lock;

static void *find_by_id(Display *display, XID id)
{
    return tsr_handle_find(TSR_GLX_DRAWABLE, display, id);
}

static void *find_by_window(Display *display, XID window)
{
    struct tsr_drawable *drawable = tsr_drawable_of_native(TSR_GLX_DRAWABLE, display, window);

    if (!drawable || drawable->kind == TSR_WINDOW)
        return drawable;
    tsr_handle_unref(drawable);
    return NULL;
}

/* Takes over the presenter, which is NULL for a pbuffer. */
static struct tsr_glx_drawable *create(Display *display, const struct tsr_config *config,
                                       enum tsr_drawable_kind kind, struct tsr_presenter *presenter)
{
    struct tsr_glx_drawable *made = TSR_NEW(struct tsr_glx_drawable);

    if (made) {
        tsr_drawable_init(&made->drawable, TSR_GLX_DRAWABLE, display, config);
        tsr_drawable_attach(&made->drawable, kind, presenter);
    } else if (presenter) {
        presenter->ops->destroy(presenter);
    }
    return made;
}

static XID publish(struct tsr_glx_call call, struct tsr_glx_drawable *made)
{
    const struct tsr_x11_connection *connection = tsr_glx_connection(call.display);

    if (!made || !connection) {
        tsr_handle_unref(made);
        return tsr_glx_fail(call, BadAlloc, None, "there is no room for the drawable");
    }

    XID id = tsr_x11.xcb_generate_id(connection->xcb);

    made->drawable.handle.key = id;
    tsr_handle_publish(made);
    return id;
}

static bool suits(const struct tsr_config *config, const struct tsr_presenter *presenter)
{
    return config && config->screen == presenter->screen &&
           tsr_config_suits_depth(config, presenter->depth);
}

static enum tsr_open_result open_presenter(Display *display, enum tsr_drawable_kind kind,
                                           XID native, struct tsr_presenter **presenter)
{
    struct tsr_x11_connection *connection = tsr_glx_connection(display);

    return connection ? tsr_x11_open_presenter(connection, kind, native, presenter)
                      : TSR_OPEN_NO_MEMORY;
}

/* Plain windows */

static bool is_dead_plain_window(void *object, uintptr_t unused)
{
    struct tsr_glx_drawable *window = object;

    (void)unused;
    return window->is_plain_window && window->drawable.threads == 0 &&
           !tsr_drawable_is_alive(&window->drawable);
}

/* No call tells us when such a window is destroyed, so each new one clears away the dead. */
static void forget_dead_plain_windows(Display *display)
{
    void *dead;

    while ((dead = tsr_handle_search(TSR_GLX_DRAWABLE, display, is_dead_plain_window, 0))) {
        tsr_handle_withdraw(dead);
        tsr_handle_unref(dead);
    }
}

static enum tsr_open_result adopt_window(Display *display, Window window,
                                         const struct tsr_config *config,
                                         struct tsr_glx_drawable **adopted)
{
    struct tsr_presenter *presenter = NULL;
    enum tsr_open_result result = open_presenter(display, TSR_WINDOW, window, &presenter);
    bool is_guess = !config;

    if (result != TSR_OPENED)
        return result;

    const struct tsr_glx_screen *screen = tsr_glx_screen(display, presenter->screen);

    if (!suits(config, presenter))
        config = tsr_glx_config_of_visual(screen, presenter->native_visual);
    if (!config) {
        presenter->ops->destroy(presenter);
        return screen ? TSR_NO_SUCH_DRAWABLE : TSR_OPEN_NO_MEMORY;
    }
    forget_dead_plain_windows(display);

    struct tsr_glx_drawable *made = create(display, config, TSR_WINDOW, presenter);

    if (!made)
        return TSR_OPEN_NO_MEMORY;
    made->is_plain_window = true;
    made->config_is_guess = is_guess;
    made->drawable.handle.key = window;
    tsr_glx_claim_drawable(display, window);
    *adopted = tsr_handle_publish(tsr_handle_ref(made));
    return TSR_OPENED;
}

/* Several configs may share a visual, so the first context to draw there has the last word. */
static void settle_config(struct tsr_glx_drawable *window, const struct tsr_config *config)
{
    if (suits(config, window->drawable.presenter)) {
        window->drawable.config = config;
        window->drawable.surface.visual = config->visual;
    }
    window->config_is_guess = false;
}

static struct tsr_glx_drawable *find_or_adopt(struct tsr_glx_call call, XID id,
                                              const struct tsr_config *config, int unknown_error)
{
    struct tsr_glx_drawable *found = tsr_glx_find_on_server(call.display, find_by_id, id);
    enum tsr_open_result result = TSR_OPENED;

    if (found && !found->config_is_guess)
        return found;
    tsr_mutex_lock(&plain_window_lock);
    if (!found)
        found = tsr_glx_find_on_server(call.display, find_by_window, id);
    if (!found)
        result = adopt_window(call.display, id, config, &found);
    if (found && found->config_is_guess && config && !found->drawable.surface.buffers)
        settle_config(found, config);
    tsr_mutex_unlock(&plain_window_lock);
    if (result == TSR_OPEN_NO_MEMORY)
        tsr_glx_fail(call, BadAlloc, id, "there is no memory for the drawable");
    else if (!found)
        tsr_glx_fail(call, unknown_error, id, "%#lx is not a GLX drawable", id);
    return found;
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

/* Making and destroying the others */

static struct tsr_presenter *open_native(struct tsr_glx_call call, const struct tsr_config *config,
                                         enum tsr_drawable_kind kind, XID native)
{
    struct tsr_presenter *presenter = NULL;
    enum tsr_open_result result = open_presenter(call.display, kind, native, &presenter);

    if (result == TSR_OPEN_NO_MEMORY) {
        tsr_glx_fail(call, BadAlloc, native, "there is no memory for the drawable");
    } else if (result != TSR_OPENED) {
        tsr_glx_fail(call, kind == TSR_WINDOW ? BadWindow : BadPixmap, native,
                     "%#lx is not an X %s", native, kind == TSR_WINDOW ? "window" : "pixmap");
    } else if (!suits(config, presenter)) {
        presenter->ops->destroy(presenter);
        presenter = NULL;
        tsr_glx_fail(call, BadMatch, native, "%#lx has another depth or screen than the config",
                     native);
    }
    return presenter;
}

static XID create_native(struct tsr_glx_call call, const struct tsr_config *config,
                         enum tsr_drawable_kind kind, XID native)
{
    struct tsr_presenter *presenter = config ? open_native(call, config, kind, native) : NULL;

    return presenter ? publish(call, create(call.display, config, kind, presenter)) : None;
}

/* GLX 1.4 defines no attributes for windows or pixmaps. */
static GLXWindow create_window(Display *display, GLXFBConfig handle, Window window,
                               const int *attributes)
{
    struct tsr_glx_call call = { display, X_GLXCreateWindow };
    const struct tsr_config *config = tsr_glx_check_config(call, handle);

    (void)attributes;
    if (!config)
        return None;

    struct tsr_glx_drawable *rival = tsr_glx_find_on_server(display, find_by_window, window);
    XID id = None;

    if (rival && !rival->is_plain_window && tsr_drawable_is_alive(&rival->drawable))
        tsr_glx_fail(call, BadAlloc, window, "%#lx already has a GLXWindow", window);
    else
        id = create_native(call, config, TSR_WINDOW, window);
    if (rival && id)
        tsr_handle_withdraw(rival);
    tsr_handle_unref(rival);
    return id;
}

static GLXPixmap create_pixmap(Display *display, GLXFBConfig config, Pixmap pixmap,
                               const int *attributes)
{
    struct tsr_glx_call call = { display, X_GLXCreatePixmap };

    (void)attributes;
    return create_native(call, tsr_glx_check_config(call, config), TSR_PIXMAP, pixmap);
}

static GLXPixmap create_glx_pixmap(Display *display, XVisualInfo *visual, Pixmap pixmap)
{
    struct tsr_glx_call call = { display, X_GLXCreateGLXPixmap };

    return create_native(call, tsr_glx_check_visual(call, visual), TSR_PIXMAP, pixmap);
}

static int attribute_or(const int *list, int name, int fallback)
{
    for (; list && list[0] != None; list += 2) {
        if (list[0] == name)
            fallback = list[1];
    }
    return fallback;
}

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig handle, const int *attributes)
{
    struct tsr_glx_call call = { display, X_GLXCreatePbuffer };
    const struct tsr_config *config = tsr_glx_check_config(call, handle);
    int width = attribute_or(attributes, GLX_PBUFFER_WIDTH, 0);
    int height = attribute_or(attributes, GLX_PBUFFER_HEIGHT, 0);
    bool largest = attribute_or(attributes, GLX_LARGEST_PBUFFER, False);

    if (!config)
        return None;
    if (width < 0 || height < 0)
        return tsr_glx_fail(call, BadValue, None, "the pbuffer's size is negative");

    struct tsr_glx_drawable *made = create(display, config, TSR_PBUFFER, NULL);

    if (!made || !tsr_drawable_allocate(&made->drawable, width, height, largest)) {
        tsr_handle_unref(made);
        return tsr_glx_fail(call, BadAlloc, None, "there is no room for a pbuffer of %d by %d",
                            width, height);
    }
    made->largest = largest;
    made->preserved = attribute_or(attributes, GLX_PRESERVED_CONTENTS, True);
    return publish(call, made);
}

static void destroy(struct tsr_glx_call call, XID id, enum tsr_drawable_kind kind, int error)
{
    struct tsr_glx_drawable *found = tsr_glx_find_on_server(call.display, find_by_id, id);
    bool valid = found && found->drawable.kind == kind && !found->is_plain_window;

    /* A GLXWindow has already ended with its X window, but its memory has not. */
    if (valid) {
        tsr_handle_withdraw(found);
        valid = tsr_drawable_is_alive(&found->drawable);
    }
    tsr_handle_unref(found);
    if (!valid)
        tsr_glx_fail(call, TSR_GLX_ERROR(error), id, "%#lx is no GLX drawable of this kind", id);
}

static void destroy_window(Display *display, GLXWindow window)
{
    destroy((struct tsr_glx_call){ display, X_GLXDestroyWindow }, window, TSR_WINDOW, GLXBadWindow);
}

static void destroy_pixmap(Display *display, GLXPixmap pixmap)
{
    destroy((struct tsr_glx_call){ display, X_GLXDestroyPixmap }, pixmap, TSR_PIXMAP, GLXBadPixmap);
}

static void destroy_glx_pixmap(Display *display, GLXPixmap pixmap)
{
    destroy((struct tsr_glx_call){ display, X_GLXDestroyGLXPixmap }, pixmap, TSR_PIXMAP,
            GLXBadPixmap);
}

static void destroy_pbuffer(Display *display, GLXPbuffer pbuffer)
{
    destroy((struct tsr_glx_call){ display, X_GLXDestroyPbuffer }, pbuffer, TSR_PBUFFER,
            GLXBadPbuffer);
}

/* Attributes */

static void get_attribute(struct tsr_glx_drawable *found, int name, unsigned *value)
{
    struct tsr_drawable *drawable = &found->drawable;
    int width = 0, height = 0;

    if (name == GLX_WIDTH || name == GLX_HEIGHT)
        tsr_drawable_native_size(drawable, &width, &height);

    const int values[][2] = {
        { GLX_WIDTH, width },
        { GLX_HEIGHT, height },
        { GLX_FBCONFIG_ID, drawable->config->id },
        { GLX_SCREEN, drawable->config->screen },
        { GLX_PRESERVED_CONTENTS, found->preserved },
        { GLX_LARGEST_PBUFFER, found->largest },
        { GLX_EVENT_MASK, (int)found->event_mask },
        { GLX_SWAP_INTERVAL_EXT, tsr_drawable_swap_interval(drawable) },
        { GLX_MAX_SWAP_INTERVAL_EXT, TSR_MAX_SWAP_INTERVAL },
    };

    for (size_t i = 0; i < TSR_COUNT(values); i++) {
        if (values[i][0] == name)
            *value = (unsigned)values[i][1];
    }
}

static void query_drawable(Display *display, GLXDrawable id, int name, unsigned *value)
{
    struct tsr_glx_call call = { display, X_GLXGetDrawableAttributes };
    struct tsr_glx_drawable *found = tsr_glx_check_drawable(call, id, NULL);

    if (found && value)
        get_attribute(found, name, value);
    tsr_handle_unref(found);
}

/* The one event is for a clobbered buffer, and buffers in ordinary memory never are. */
static void select_event(Display *display, GLXDrawable id, unsigned long mask)
{
    struct tsr_glx_call call = { display, X_GLXChangeDrawableAttributes };
    struct tsr_glx_drawable *found = tsr_glx_check_drawable(call, id, NULL);

    if (found)
        found->event_mask = mask & GLX_PBUFFER_CLOBBER_MASK;
    tsr_handle_unref(found);
}

static void get_selected_event(Display *display, GLXDrawable id, unsigned long *mask)
{
    unsigned value = 0;

    query_drawable(display, id, GLX_EVENT_MASK, &value);
    if (mask)
        *mask = value;
}

const struct tsr_function tsr_glx_drawable_functions[] = {
    { TSR_FUNCTION(glXCreateGLXPixmap, create_glx_pixmap) },
    { TSR_FUNCTION(glXCreatePbuffer, create_pbuffer) },
    { TSR_FUNCTION(glXCreatePixmap, create_pixmap) },
    { TSR_FUNCTION(glXCreateWindow, create_window) },
    { TSR_FUNCTION(glXDestroyGLXPixmap, destroy_glx_pixmap) },
    { TSR_FUNCTION(glXDestroyPbuffer, destroy_pbuffer) },
    { TSR_FUNCTION(glXDestroyPixmap, destroy_pixmap) },
    { TSR_FUNCTION(glXDestroyWindow, destroy_window) },
    { TSR_FUNCTION(glXGetSelectedEvent, get_selected_event) },
    { TSR_FUNCTION(glXQueryDrawable, query_drawable) },
    { TSR_FUNCTION(glXSelectEvent, select_event) },
    { 0 },
};
