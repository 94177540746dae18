/* EGL contexts: making them, making them current, and waiting on them. */
#include "drivers/device.h"
#include "winsys/binding.h"
#include "winsys/egl/config.h"
#include "winsys/egl/debug.h"
#include "winsys/egl/image.h"
#include "winsys/egl/pbuffer.h"

/* A choice made under an earlier loader has lapsed: the new one takes every thread to be on ES. */
static _Atomic unsigned loader_count;
static _Thread_local struct {
    EGLenum api;
    unsigned loader;
} choice = { EGL_OPENGL_ES_API, 0 };

void tsr_egl_forget_bound_apis(void)
{
    loader_count++;
}

static EGLenum bound_api(void)
{
    return choice.loader == loader_count ? choice.api : EGL_OPENGL_ES_API;
}

static bool read_flag(const struct tsr_egl_attributes *list, int flag, int *flags)
{
    *flags = list->value ? *flags | flag : *flags & ~flag;
    return tsr_egl_check_either(list, EGL_TRUE, EGL_FALSE);
}

static bool read_attribute(const struct tsr_egl_attributes *list,
                           struct tsr_context_request *request)
{
    switch (list->name) {
    case EGL_CONTEXT_MAJOR_VERSION:
        request->major = (int)list->value;
        return true;
    case EGL_CONTEXT_MINOR_VERSION:
        request->minor = (int)list->value;
        return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK:
        request->profiles = (int)list->value;
        return !request->es || tsr_egl_refuse_attribute(list);
    case EGL_CONTEXT_FLAGS_KHR:
        request->flags |= (int)list->value;
        return !(list->value & ~(request->es ? TSR_FLAG_DEBUG : TSR_ALL_FLAGS)) ||
               tsr_egl_refuse_attribute(list);
    case EGL_CONTEXT_OPENGL_DEBUG:
        return read_flag(list, TSR_FLAG_DEBUG, &request->flags);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        return request->es ? tsr_egl_refuse_attribute(list)
                           : read_flag(list, TSR_FLAG_FORWARD_COMPATIBLE, &request->flags);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT:
        return read_flag(list, TSR_FLAG_ROBUST_ACCESS, &request->flags);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT:
        request->loses_on_reset = list->value == EGL_LOSE_CONTEXT_ON_RESET;
        return tsr_egl_check_either(list, EGL_LOSE_CONTEXT_ON_RESET, EGL_NO_RESET_NOTIFICATION);
    case EGL_CONTEXT_OPENGL_NO_ERROR_KHR:
        request->no_error = list->value;
        return tsr_egl_check_either(list, EGL_TRUE, EGL_FALSE);
    case EGL_CONTEXT_RELEASE_BEHAVIOR_KHR:
        request->skips_release_flush = list->value == EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR;
        return tsr_egl_check_either(list, EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR,
                                    EGL_CONTEXT_RELEASE_BEHAVIOR_FLUSH_KHR);
    default:
        return tsr_egl_refuse_attribute(list);
    }
}

static EGLContext create_sharing(EGLDisplay display, const struct tsr_config *config,
                                 const struct tsr_winsys_context *share, const EGLint *attributes)
{
    struct tsr_context_request request = TSR_DEFAULT_CONTEXT_REQUEST;
    struct tsr_egl_attributes list = { .narrow = attributes };
    struct tsr_winsys_context *context;

    request.es = bound_api() == EGL_OPENGL_ES_API;
    while (tsr_egl_next_attribute(&list)) {
        if (!read_attribute(&list, &request))
            return EGL_NO_CONTEXT;
    }
    request.device = tsr_egl_ref_device(display);

    enum tsr_context_refusal refusal =
        tsr_winsys_context_create(TSR_EGL_CONTEXT, display, config, &request, share, &context);

    tsr_device_unref(request.device);
    if (refusal != TSR_CONTEXT_GRANTED) {
        tsr_egl_fail(refusal == TSR_CONTEXT_NO_MEMORY ? EGL_BAD_ALLOC : EGL_BAD_MATCH,
                     "OpenGL %s%d.%d: %s", request.es ? "ES " : "", request.major, request.minor,
                     tsr_context_refusal_reason(refusal));
        return EGL_NO_CONTEXT;
    }
    tsr_context_set_image_finder(context->core, tsr_egl_find_image);
    tsr_egl_note(EGL_DEBUG_MSG_INFO_KHR, "context %p is drawn by %s", (void *)context,
                 tsr_renderer_name());
    tsr_egl_succeed();
    return tsr_handle_publish(context);
}

static EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext share_handle,
                                 const EGLint *attributes)
{
    if (!tsr_egl_display(display) || (config && !tsr_egl_config(display, config)))
        return EGL_NO_CONTEXT;
    if (share_handle == EGL_NO_CONTEXT)
        return create_sharing(display, config, NULL, attributes);

    struct tsr_winsys_context *share = tsr_egl_acquire(display, TSR_EGL_CONTEXT, share_handle);
    EGLContext context = share ? create_sharing(display, config, share, attributes) : NULL;

    tsr_handle_unref(share);
    return context;
}

static EGLBoolean destroy_context(EGLDisplay display, EGLContext context)
{
    return tsr_egl_destroy(display, TSR_EGL_CONTEXT, context);
}

static bool acquire_binding(EGLDisplay display, EGLSurface draw, EGLSurface read,
                            EGLContext context, struct tsr_binding *binding)
{
    if (context)
        binding->context = tsr_egl_acquire(display, TSR_EGL_CONTEXT, context);
    if (context && !binding->context)
        return false;
    if (draw)
        binding->draw = tsr_egl_acquire(display, TSR_EGL_SURFACE, draw);
    if (read)
        binding->read = tsr_egl_acquire(display, TSR_EGL_SURFACE, read);
    if ((draw && !binding->draw) || (read && !binding->read))
        return false;
    if (!context || !draw != !read)
        return tsr_egl_fail(EGL_BAD_MATCH, "a context goes with two surfaces, or with none");
    if (draw && !tsr_configs_compatible(binding->draw->config, binding->read->config))
        return tsr_egl_fail(EGL_BAD_MATCH, "the draw and read surfaces are not compatible");
    return true;
}

static bool bind(const struct tsr_binding *binding)
{
    static const EGLint errors[] = {
        [TSR_BIND_MISMATCH] = EGL_BAD_MATCH,
        [TSR_BIND_BUSY] = EGL_BAD_ACCESS,
        [TSR_BIND_NATIVE_GONE] = EGL_BAD_NATIVE_WINDOW,
        [TSR_BIND_NO_MEMORY] = EGL_BAD_ALLOC,
    };

    tsr_egl_select_mipmap_level((struct tsr_egl_surface *)binding->draw);
    tsr_egl_select_mipmap_level((struct tsr_egl_surface *)binding->read);

    enum tsr_bind_result result = tsr_bind(binding, true);

    if (result != TSR_BOUND)
        return tsr_egl_fail(errors[result], "%s", tsr_bind_failure_reason(result));
    return tsr_egl_succeed();
}

static EGLBoolean make_current(EGLDisplay display, EGLSurface draw, EGLSurface read,
                               EGLContext context)
{
    struct tsr_binding binding = { 0 };

    /* Releasing is the one thing that a terminated display allows. */
    if (!context && !draw && !read) {
        if (!tsr_egl_any_display(display))
            return EGL_FALSE;
        tsr_unbind(TSR_EGL_CONTEXT);
        return tsr_egl_succeed();
    }

    bool bound = acquire_binding(display, draw, read, context, &binding) && bind(&binding);

    tsr_binding_unref(&binding);
    return bound;
}

static EGLint render_buffer_of(const struct tsr_winsys_context *context)
{
    int buffer = context->render_buffer;

    if (buffer == TSR_NO_BUFFER)
        return EGL_NONE;
    return buffer == TSR_BACK_BUFFER ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER;
}

static bool get_attribute(const struct tsr_winsys_context *context, EGLint name, EGLint *value)
{
    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    switch (name) {
    case EGL_CONFIG_ID:
        *value = context->config ? context->config->id : 0;
        break;
    case EGL_CONTEXT_CLIENT_TYPE:
        *value = context->request.es ? EGL_OPENGL_ES_API : EGL_OPENGL_API;
        break;
    case EGL_CONTEXT_CLIENT_VERSION:
        *value = context->request.major;
        break;
    case EGL_RENDER_BUFFER:
        *value = render_buffer_of(context);
        break;
    default:
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "contexts have no attribute %#x", name);
    }
    return tsr_egl_succeed();
}

static EGLBoolean query_context(EGLDisplay display, EGLContext handle, EGLint name, EGLint *value)
{
    struct tsr_winsys_context *context = tsr_egl_acquire(display, TSR_EGL_CONTEXT, handle);
    bool found = context && get_attribute(context, name, value);

    tsr_handle_unref(context);
    return found;
}

static EGLBoolean bind_api(EGLenum api)
{
    if (api != EGL_OPENGL_API && api != EGL_OPENGL_ES_API)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "Tessera has no client API %#x", api);
    choice.api = api;
    choice.loader = loader_count;
    return tsr_egl_succeed();
}

/* libglvnd answers these four itself. They serve our own libEGL. */

static EGLenum query_api(void)
{
    tsr_egl_succeed();
    return bound_api();
}

static EGLContext get_current_context(void)
{
    tsr_egl_succeed();
    return tsr_bound_context(TSR_EGL_CONTEXT);
}

static EGLDisplay get_current_display(void)
{
    const struct tsr_winsys_context *context = get_current_context();

    return context ? context->handle.display : EGL_NO_DISPLAY;
}

static EGLSurface get_current_surface(EGLint role)
{
    if (role != EGL_DRAW && role != EGL_READ) {
        tsr_egl_fail(EGL_BAD_PARAMETER, "%#x is neither EGL_DRAW nor EGL_READ", role);
        return EGL_NO_SURFACE;
    }
    if (!get_current_context())
        return EGL_NO_SURFACE;
    return role == EGL_DRAW ? tsr_binding()->draw : tsr_binding()->read;
}

static EGLBoolean release_thread(void)
{
    tsr_unbind(TSR_EGL_CONTEXT);
    tsr_egl_forget_thread_label();
    return bind_api(EGL_OPENGL_ES_API);
}

static bool check_current_surface(void)
{
    struct tsr_drawable *draw = tsr_binding()->draw;

    if (draw && !tsr_drawable_is_alive(draw))
        return tsr_egl_fail(EGL_BAD_CURRENT_SURFACE, "the native window no longer exists");
    return tsr_egl_succeed();
}

static EGLBoolean wait_client(void)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    if (!context)
        return tsr_egl_succeed();
    tsr_context_finish(context->core);
    return check_current_surface();
}

static EGLBoolean wait_native(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "there is no native engine %#x", engine);
    if (!tsr_bound_context(TSR_EGL_CONTEXT))
        return tsr_egl_succeed();
    tsr_wait_native();
    return check_current_surface();
}

const struct tsr_function tsr_egl_context_functions[] = {
    { TSR_FUNCTION(eglBindAPI, bind_api) },
    { TSR_FUNCTION(eglCreateContext, create_context) },
    { TSR_FUNCTION(eglDestroyContext, destroy_context) },
    { TSR_FUNCTION(eglGetCurrentContext, get_current_context) },
    { TSR_FUNCTION(eglGetCurrentDisplay, get_current_display) },
    { TSR_FUNCTION(eglGetCurrentSurface, get_current_surface) },
    { TSR_FUNCTION(eglMakeCurrent, make_current) },
    { TSR_FUNCTION(eglQueryAPI, query_api) },
    { TSR_FUNCTION(eglQueryContext, query_context) },
    { TSR_FUNCTION(eglReleaseThread, release_thread) },
    { TSR_FUNCTION(eglWaitClient, wait_client) },
    { TSR_FUNCTION(eglWaitGL, wait_client) },
    { TSR_FUNCTION(eglWaitNative, wait_native) },
    { 0 },
};
