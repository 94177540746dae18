/* The calls that make, destroy and query GLX drawables. */
#include "winsys/glx/drawable.h"
#include "winsys/glx/uses.h"

/* Making and destroying */

static struct tsr_presenter *open_native(struct tsr_glx_call call, const struct tsr_config *config,
                                         enum tsr_drawable_kind kind, XID native)
{
    struct tsr_presenter *presenter = NULL;
    enum tsr_open_result result = tsr_glx_open_presenter(call, kind, native, &presenter);

    if (result == TSR_OPEN_NO_MEMORY) {
        tsr_glx_fail(call, BadAlloc, native, "there is no memory for the drawable");
    } else if (result != TSR_OPENED) {
        tsr_glx_fail(call, kind == TSR_WINDOW ? BadWindow : BadPixmap, native,
                     "%#lx is not an X %s", native, kind == TSR_WINDOW ? "window" : "pixmap");
    } else if (!tsr_glx_config_suits(config, presenter)) {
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

    return presenter
               ? tsr_glx_publish_drawable(call, tsr_glx_new_drawable(call, config, kind, presenter))
               : None;
}

static GLXWindow create_for_window(struct tsr_glx_call call, const struct tsr_config *config,
                                   Window window)
{
    struct tsr_glx_drawable *rival = tsr_glx_drawable_of_window(call, window);
    XID id = None;

    if (rival && !rival->is_plain_window && !tsr_glx_has_outlived_window(call, rival))
        tsr_glx_fail(call, BadAlloc, window, "%#lx already has a GLXWindow", window);
    else
        id = create_native(call, config, TSR_WINDOW, window);
    if (rival && id)
        tsr_glx_withdraw(rival);
    tsr_handle_unref(rival);
    return id;
}

/* GLX 1.4 defines no attributes for windows or pixmaps. */
static GLXWindow create_window(Display *display, GLXFBConfig handle, Window window,
                               const int *attributes)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXCreateWindow);
    const struct tsr_config *config = tsr_glx_check_config(call, handle);
    GLXWindow id = config ? create_for_window(call, config, window) : None;

    (void)attributes;
    tsr_glx_end(call);
    return id;
}

static GLXPixmap create_pixmap(Display *display, GLXFBConfig config, Pixmap pixmap,
                               const int *attributes)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXCreatePixmap);
    GLXPixmap id = create_native(call, tsr_glx_check_config(call, config), TSR_PIXMAP, pixmap);

    (void)attributes;
    tsr_glx_end(call);
    return id;
}

static GLXPixmap create_glx_pixmap(Display *display, XVisualInfo *visual, Pixmap pixmap)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXCreateGLXPixmap);
    GLXPixmap id = create_native(call, tsr_glx_check_visual(call, visual), TSR_PIXMAP, pixmap);

    tsr_glx_end(call);
    return id;
}

static int attribute_or(const int *list, int name, int fallback)
{
    for (; list && list[0] != None; list += 2) {
        if (list[0] == name)
            fallback = list[1];
    }
    return fallback;
}

static GLXPbuffer create_offscreen(struct tsr_glx_call call, const struct tsr_config *config,
                                   const int *attributes)
{
    int width = attribute_or(attributes, GLX_PBUFFER_WIDTH, 0);
    int height = attribute_or(attributes, GLX_PBUFFER_HEIGHT, 0);
    bool largest = attribute_or(attributes, GLX_LARGEST_PBUFFER, False);

    if (width < 0 || height < 0)
        return tsr_glx_fail(call, BadValue, None, "the pbuffer's size is negative");

    struct tsr_glx_drawable *made = tsr_glx_new_drawable(call, config, TSR_PBUFFER, NULL);

    if (!made || !tsr_drawable_allocate(&made->drawable, width, height, largest)) {
        tsr_handle_unref(made);
        return tsr_glx_fail(call, BadAlloc, None, "there is no room for a pbuffer of %d by %d",
                            width, height);
    }
    made->largest = largest;
    made->preserved = attribute_or(attributes, GLX_PRESERVED_CONTENTS, True);
    return tsr_glx_publish_drawable(call, made);
}

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig handle, const int *attributes)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXCreatePbuffer);
    const struct tsr_config *config = tsr_glx_check_config(call, handle);
    GLXPbuffer id = config ? create_offscreen(call, config, attributes) : None;

    tsr_glx_end(call);
    return id;
}

static void destroy(Display *display, int request, XID id, enum tsr_drawable_kind kind, int error)
{
    struct tsr_glx_call call = tsr_glx_begin(display, request);
    struct tsr_glx_drawable *found = tsr_glx_find_drawable(call, id);
    bool valid = found && found->drawable.kind == kind && !found->is_plain_window;

    /* A GLXWindow has already ended with its X window, but its memory has not. */
    if (valid) {
        tsr_glx_withdraw(found);
        valid = !tsr_glx_has_outlived_window(call, found);
    }
    tsr_handle_unref(found);
    if (!valid)
        tsr_glx_fail(call, TSR_GLX_ERROR(error), id, "%#lx is no GLX drawable of this kind", id);
    tsr_glx_end(call);
}

static void destroy_window(Display *display, GLXWindow window)
{
    destroy(display, X_GLXDestroyWindow, window, TSR_WINDOW, GLXBadWindow);
}

static void destroy_pixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, X_GLXDestroyPixmap, pixmap, TSR_PIXMAP, GLXBadPixmap);
}

static void destroy_glx_pixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, X_GLXDestroyGLXPixmap, pixmap, TSR_PIXMAP, GLXBadPixmap);
}

static void destroy_pbuffer(Display *display, GLXPbuffer pbuffer)
{
    destroy(display, X_GLXDestroyPbuffer, pbuffer, TSR_PBUFFER, GLXBadPbuffer);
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
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXGetDrawableAttributes);
    struct tsr_glx_drawable *found = tsr_glx_check_drawable(call, id, NULL);

    if (found && value)
        get_attribute(found, name, value);
    tsr_handle_unref(found);
    tsr_glx_end(call);
}

/* The one event is for a clobbered buffer, and buffers in ordinary memory never are. */
static void select_event(Display *display, GLXDrawable id, unsigned long mask)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXChangeDrawableAttributes);
    struct tsr_glx_drawable *found = tsr_glx_check_drawable(call, id, NULL);

    if (found)
        found->event_mask = mask & GLX_PBUFFER_CLOBBER_MASK;
    tsr_handle_unref(found);
    tsr_glx_end(call);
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
