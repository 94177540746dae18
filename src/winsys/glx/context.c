#include "winsys/glx/context.h"

#include "winsys/binding.h"
#include "winsys/default_device.h"
#include "winsys/glx/drawable.h"
#include "winsys/glx/uses.h"

struct request {
    struct tsr_context_request context;
    int render_type; /* 0 if not named */
    int screen;      /* -1 if not named */
};

static _Thread_local Display *current_display;

Display *tsr_glx_current_display(void)
{
    return tsr_glx_is_open(current_display) ? current_display : NULL;
}

int tsr_glx_legacy_state(GLenum name, int fallback)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_GLX_CONTEXT);
    GLint value = fallback;

    if (context && context->api == TSR_API_COMPATIBILITY)
        TSR_GL(glGetIntegerv)(name, &value);
    return value;
}

/* A new reference, or NULL. A destroyed context is good for as long as it stays current. */
static struct tsr_winsys_context *find_context(GLXContext handle)
{
    struct tsr_winsys_context *current = tsr_bound_context(TSR_GLX_CONTEXT);

    if (current && (void *)current == handle)
        return tsr_handle_ref(current);
    return tsr_handle_find(TSR_GLX_CONTEXT, NULL, (uintptr_t)handle);
}

static struct tsr_winsys_context *check_context(struct tsr_glx_call call, GLXContext handle)
{
    struct tsr_winsys_context *context = find_context(handle);

    if (!context)
        tsr_glx_fail(call, TSR_GLX_ERROR(GLXBadContext), None, "%p is not a context",
                     (void *)handle);
    return context;
}

/* Only once GLX has met a display does it hear when that is closed. */
static bool check_display(struct tsr_glx_call call)
{
    return tsr_glx_connection(call.display) ||
           tsr_glx_fail(call, BadAlloc, None, "there is no memory for the display");
}

static bool note_use(struct tsr_glx_call call, struct tsr_winsys_context *context)
{
    return tsr_glx_note_use(call.display, context) ||
           tsr_glx_fail(call, BadAlloc, None, "there is no memory for the context");
}

void tsr_glx_leave_connection(struct tsr_glx_call call)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_GLX_CONTEXT);

    if (context && call.connection != call.connection_before) {
        tsr_x11_use(call.connection_before);
        tsr_context_finish(context->core);
        tsr_x11_use(call.connection);
    }
}

/* Making them */

/* GLX has no way to choose a device. Contexts that share textures must share theirs. */
static enum tsr_context_refusal create_on_default_device(Display *display,
                                                         const struct tsr_config *config,
                                                         struct tsr_context_request request,
                                                         const struct tsr_winsys_context *share,
                                                         struct tsr_winsys_context **context)
{
    request.device = share ? tsr_device_ref(share->request.device) : tsr_open_default_device();

    enum tsr_context_refusal refusal =
        tsr_winsys_context_create(TSR_GLX_CONTEXT, display, config, &request, share, context);

    tsr_device_unref(request.device);
    return refusal;
}

static GLXContext create_sharing(struct tsr_glx_call call, const struct tsr_config *config,
                                 const struct request *request,
                                 const struct tsr_winsys_context *share)
{
    static const int errors[] = {
        [TSR_CONTEXT_UNDEFINED_VERSION] = BadMatch,
        [TSR_CONTEXT_BAD_PROFILE] = TSR_GLX_ERROR(GLXBadProfileARB),
        [TSR_CONTEXT_UNSUPPORTED_VERSION] = TSR_GLX_ERROR(GLXBadFBConfig),
        [TSR_CONTEXT_NEEDS_ERRORS] = BadMatch,
        [TSR_CONTEXT_CANNOT_SHARE] = BadMatch,
        [TSR_CONTEXT_NO_MEMORY] = BadAlloc,
    };
    const struct tsr_context_request *wanted = &request->context;
    int screen = config ? config->screen : request->screen;
    struct tsr_winsys_context *context;

    if (share && share->screen != screen) {
        tsr_glx_fail(call, BadMatch, None, "contexts that share must be on the same screen");
        return NULL;
    }

    enum tsr_context_refusal refusal =
        create_on_default_device(call.display, config, *wanted, share, &context);

    if (refusal == TSR_CONTEXT_GRANTED) {
        context->screen = screen;
        if (note_use(call, context))
            return tsr_handle_publish(context);
        tsr_handle_unref(context);
        return NULL;
    }

    /* For ES, the extension has the one error for every version that cannot be had. */
    bool is_bad_version =
        refusal == TSR_CONTEXT_UNDEFINED_VERSION || refusal == TSR_CONTEXT_UNSUPPORTED_VERSION;

    tsr_glx_fail(call, errors[wanted->es && is_bad_version ? TSR_CONTEXT_BAD_PROFILE : refusal],
                 None, "OpenGL %s%d.%d: %s", wanted->es ? "ES " : "", wanted->major, wanted->minor,
                 tsr_context_refusal_reason(refusal));
    return NULL;
}

static bool check_render_type(struct tsr_glx_call call, int type)
{
    if (type == GLX_COLOR_INDEX_TYPE)
        return tsr_glx_fail(call, BadMatch, None, "no config has colour-index rendering");
    return type == GLX_RGBA_TYPE ||
           tsr_glx_fail(call, BadValue, (XID)type, "%#x is not a render type", type);
}

static GLXContext create(struct tsr_glx_call call, const struct tsr_config *config,
                         const struct request *request, GLXContext share_handle)
{
    struct tsr_winsys_context *share = share_handle ? check_context(call, share_handle) : NULL;
    GLXContext context = NULL;

    if ((share || !share_handle) && check_display(call))
        context = create_sharing(call, config, request, share);
    tsr_handle_unref(share);
    return context;
}

static struct request default_request(void)
{
    return (struct request){ .context = TSR_DEFAULT_CONTEXT_REQUEST, .screen = -1 };
}

static GLXContext create_context(Display *display, XVisualInfo *visual, GLXContext share,
                                 Bool direct)
{
    struct tsr_glx_call call = { .display = display, .request = X_GLXCreateContext };
    const struct tsr_config *config = tsr_glx_check_visual(call, visual);
    struct request request = default_request();

    (void)direct;
    return config ? create(call, config, &request, share) : NULL;
}

static GLXContext create_new_context(Display *display, GLXFBConfig handle, int render_type,
                                     GLXContext share, Bool direct)
{
    struct tsr_glx_call call = { .display = display, .request = X_GLXCreateNewContext };
    const struct tsr_config *config = tsr_glx_check_config(call, handle);
    struct request request = default_request();

    (void)direct;
    return config && check_render_type(call, render_type) ? create(call, config, &request, share)
                                                          : NULL;
}

static bool read_attribute(int name, int value, struct request *request)
{
    switch (name) {
    case GLX_CONTEXT_MAJOR_VERSION_ARB:
        request->context.major = value;
        return true;
    case GLX_CONTEXT_MINOR_VERSION_ARB:
        request->context.minor = value;
        return true;
    case GLX_CONTEXT_FLAGS_ARB:
        request->context.flags = value;
        return !(value & ~TSR_ALL_FLAGS);
    case GLX_CONTEXT_PROFILE_MASK_ARB:
        request->context.profiles = value;
        request->context.es = value == GLX_CONTEXT_ES2_PROFILE_BIT_EXT;
        return true;
    case GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB:
        request->context.loses_on_reset = value == GLX_LOSE_CONTEXT_ON_RESET_ARB;
        return value == GLX_LOSE_CONTEXT_ON_RESET_ARB || value == GLX_NO_RESET_NOTIFICATION_ARB;
    case GLX_CONTEXT_OPENGL_NO_ERROR_ARB:
        request->context.no_error = value;
        return value == True || value == False;
    case GLX_CONTEXT_RELEASE_BEHAVIOR_ARB:
        request->context.skips_release_flush = value == GLX_CONTEXT_RELEASE_BEHAVIOR_NONE_ARB;
        return request->context.skips_release_flush ||
               value == GLX_CONTEXT_RELEASE_BEHAVIOR_FLUSH_ARB;
    case GLX_RENDER_TYPE:
        request->render_type = value;
        return value != 0;
    case GLX_SCREEN:
        request->screen = value;
        return true;
    default:
        return false;
    }
}

static bool read_request(struct tsr_glx_call call, const int *list, bool has_config,
                         struct request *request)
{
    for (; list && list[0] != None; list += 2) {
        if (!read_attribute(list[0], list[1], request))
            return tsr_glx_fail(call, BadValue, (XID)list[0],
                                "attribute %#x with value %#x is not accepted", list[0], list[1]);
    }
    if (!has_config && (request->render_type || !tsr_glx_has_screen(call.display, request->screen)))
        return tsr_glx_fail(call, BadValue, None,
                            "a context without a config needs a screen, and no render type");

    int profiles = request->context.profiles;

    if (!request->context.es && profiles != TSR_PROFILE_CORE &&
        profiles != TSR_PROFILE_COMPATIBILITY)
        return tsr_glx_fail(call, TSR_GLX_ERROR(GLXBadProfileARB), None, "%s",
                            tsr_context_refusal_reason(TSR_CONTEXT_BAD_PROFILE));
    return !request->render_type || check_render_type(call, request->render_type);
}

static GLXContext create_context_attribs(Display *display, GLXFBConfig handle, GLXContext share,
                                         Bool direct, const int *attributes)
{
    struct tsr_glx_call call = { .display = display, .request = X_GLXCreateContextAttribsARB };
    const struct tsr_config *config = handle ? tsr_glx_check_config(call, handle) : NULL;
    struct request request = default_request();

    (void)direct;
    if ((handle && !config) || !read_request(call, attributes, config != NULL, &request))
        return NULL;
    return create(call, config, &request, share);
}

/* libglvnd lets NULL pass, so programs count on that with our own libGL too. */
static void destroy_context(Display *display, GLXContext handle)
{
    struct tsr_glx_call call = { .display = display, .request = X_GLXDestroyContext };
    struct tsr_winsys_context *context = handle ? check_context(call, handle) : NULL;

    if (context)
        tsr_glx_withdraw(context);
    tsr_handle_unref(context);
}

/* Making them current */

static bool acquire_drawables(struct tsr_glx_call call, GLXDrawable draw, GLXDrawable read,
                              struct tsr_binding *binding)
{
    const struct tsr_config *config = binding->context->config;

    if (!draw != !read)
        return tsr_glx_fail(call, BadMatch, None, "a context goes with two drawables, or none");
    if (!draw)
        return true;
    binding->draw = (struct tsr_drawable *)tsr_glx_check_drawable(call, draw, config);
    if (binding->draw)
        binding->read = (struct tsr_drawable *)tsr_glx_check_drawable(call, read, config);
    return binding->read != NULL;
}

static bool bind(struct tsr_glx_call call, const struct tsr_binding *binding, GLXDrawable draw)
{
    static const int errors[] = {
        [TSR_BIND_MISMATCH] = BadMatch,
        [TSR_BIND_BUSY] = BadAccess,
        [TSR_BIND_NATIVE_GONE] = TSR_GLX_ERROR(GLXBadWindow),
        [TSR_BIND_NO_MEMORY] = BadAlloc,
    };

    tsr_glx_leave_connection(call);

    enum tsr_bind_result result = tsr_bind(binding, false);

    if (result != TSR_BOUND)
        return tsr_glx_fail(call, errors[result], draw, "%s", tsr_bind_failure_reason(result));
    current_display = call.display;
    return true;
}

/* One that is destroyed but still current must end when it is released. */
static bool note_use_unless_destroyed(struct tsr_glx_call call, GLXContext handle)
{
    struct tsr_winsys_context *context = tsr_handle_find(TSR_GLX_CONTEXT, NULL, (uintptr_t)handle);
    bool noted = !context || note_use(call, context);

    tsr_handle_unref(context);
    return noted;
}

static bool take_context(struct tsr_glx_call call, GLXDrawable draw, GLXDrawable read,
                         GLXContext handle)
{
    if (!call.connection)
        return tsr_glx_fail(call, BadAlloc, None, "there is no memory for the display");

    struct tsr_binding binding = { .context = check_context(call, handle) };
    bool bound = binding.context && note_use_unless_destroyed(call, handle) &&
                 acquire_drawables(call, draw, read, &binding) && bind(call, &binding, draw);

    tsr_binding_unref(&binding);
    return bound;
}

static bool switch_context(Display *display, int request, GLXDrawable draw, GLXDrawable read,
                           GLXContext handle)
{
    struct tsr_glx_call call = { .display = display, .request = request };

    if (!handle && (draw || read))
        return tsr_glx_fail(call, BadMatch, draw, "drawables need a context");
    if (tsr_glx_legacy_state(GL_RENDER_MODE, GL_RENDER) != GL_RENDER)
        return tsr_glx_fail(call, TSR_GLX_ERROR(GLXBadContextState), None,
                            "the current context is in selection or feedback mode");
    if (!handle) {
        tsr_unbind(TSR_GLX_CONTEXT);
        tsr_x11_use(NULL);
        return true;
    }
    call = tsr_glx_begin(display, request);

    bool bound = take_context(call, draw, read, handle);

    /* The context's own drawing goes through this connection from now on. */
    if (bound)
        call.connection_before = call.connection;
    tsr_glx_end(call);
    return bound;
}

static Bool make_current(Display *display, GLXDrawable drawable, GLXContext context)
{
    return switch_context(display, X_GLXMakeCurrent, drawable, drawable, context);
}

static Bool make_context_current(Display *display, GLXDrawable draw, GLXDrawable read,
                                 GLXContext context)
{
    return switch_context(display, X_GLXMakeContextCurrent, draw, read, context);
}

/* The rest */

static void copy_state(struct tsr_glx_call call, struct tsr_winsys_context *to,
                       struct tsr_winsys_context *from, unsigned long mask)
{
    bool source_is_ours = from == tsr_bound_context(TSR_GLX_CONTEXT);

    if (to->screen != from->screen) {
        tsr_glx_fail(call, BadMatch, None, "the contexts are on different screens");
    } else if (to->is_current || (from->is_current && !source_is_ours)) {
        tsr_glx_fail(call, BadAccess, None, "a context of the copy is in use");
    } else {
        if (source_is_ours)
            tsr_context_finish(from->core);
        if (!tsr_context_copy_state(to->core, from->core, (unsigned)mask))
            tsr_glx_fail(call, BadAlloc, None, "there is no memory for the copy");
    }
}

static void copy_context(Display *display, GLXContext source, GLXContext target, unsigned long mask)
{
    struct tsr_glx_call call = { .display = display, .request = X_GLXCopyContext };
    struct tsr_winsys_context *from = check_context(call, source);
    struct tsr_winsys_context *to = from ? check_context(call, target) : NULL;

    if (to)
        copy_state(call, to, from, mask);
    tsr_handle_unref(from);
    tsr_handle_unref(to);
}

static Bool is_direct(Display *display, GLXContext handle)
{
    struct tsr_winsys_context *context = check_context(
        (struct tsr_glx_call){ .display = display, .request = X_GLXIsDirect }, handle);
    bool exists = context != NULL;

    tsr_handle_unref(context);
    return exists;
}

static int get_attribute(const struct tsr_winsys_context *context, int name, int *value)
{
    const struct tsr_config *config = context->config;

    if (!value)
        return GLX_BAD_VALUE;
    if (name == GLX_FBCONFIG_ID)
        *value = config ? config->id : None;
    else if (name == GLX_VISUAL_ID)
        *value = config ? (int)config->native_visual : None;
    else if (name == GLX_RENDER_TYPE)
        *value = config ? GLX_RGBA_TYPE : (int)GLX_DONT_CARE;
    else if (name == GLX_SCREEN)
        *value = context->screen;
    else
        return GLX_BAD_ATTRIBUTE;
    return Success;
}

static int query_context(Display *display, GLXContext handle, int name, int *value)
{
    struct tsr_winsys_context *context = check_context(
        (struct tsr_glx_call){ .display = display, .request = X_GLXQueryContext }, handle);
    int status = context ? get_attribute(context, name, value) : GLX_BAD_CONTEXT;

    tsr_handle_unref(context);
    return status;
}

const struct tsr_function tsr_glx_context_functions[] = {
    { TSR_FUNCTION(glXCopyContext, copy_context) },
    { TSR_FUNCTION(glXCreateContext, create_context) },
    { TSR_FUNCTION(glXCreateContextAttribsARB, create_context_attribs) },
    { TSR_FUNCTION(glXCreateNewContext, create_new_context) },
    { TSR_FUNCTION(glXDestroyContext, destroy_context) },
    { TSR_FUNCTION(glXIsDirect, is_direct) },
    { TSR_FUNCTION(glXMakeContextCurrent, make_context_current) },
    { TSR_FUNCTION(glXMakeCurrent, make_current) },
    { TSR_FUNCTION(glXQueryContext, query_context) },
    { 0 },
};
