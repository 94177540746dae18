/* EGL fence syncs. A fence starts the work before it, so there is never anything left to flush. */
#include "util/memory.h"
#include "winsys/binding.h"
#include "winsys/egl/display.h"

struct sync {
    struct tsr_handle handle;
    struct tsr_fence *fence;
};

static void clean_up(void *object)
{
    tsr_fence_unref(((struct sync *)object)->fence);
}

static bool check_context_of(EGLDisplay display)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    return (context && context->handle.display == display) ||
           tsr_egl_fail(EGL_BAD_MATCH, "no context of this display is current");
}

/* EGL 1.5 and the extension before it disagree on the error for an unknown type. */
static bool check_creation(EGLDisplay display, EGLenum type, EGLint type_error,
                           struct tsr_egl_attributes list)
{
    const struct tsr_egl_display *owner = tsr_egl_any_display(display);

    if (!owner)
        return false;
    if (!owner->initialized)
        return tsr_egl_fail(EGL_BAD_DISPLAY, "the display is not initialized");
    if (type == EGL_SYNC_CL_EVENT)
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "Tessera knows no OpenCL events");
    if (type != EGL_SYNC_FENCE)
        return tsr_egl_fail(type_error, "there is no sync type %#x", type);
    if (tsr_egl_next_attribute(&list))
        return tsr_egl_refuse_attribute(&list);
    return check_context_of(display);
}

static EGLSync create_fence(EGLDisplay display)
{
    struct sync *sync = TSR_NEW(struct sync);

    if (sync)
        sync->fence = tsr_context_fence(tsr_binding()->context->core);
    if (!sync || !sync->fence) {
        free(sync);
        tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the sync");
        return EGL_NO_SYNC;
    }
    tsr_handle_init(&sync->handle, TSR_EGL_SYNC, display, clean_up);
    tsr_egl_succeed();
    return tsr_handle_publish(sync);
}

static EGLSync create_sync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes)
{
    struct tsr_egl_attributes list = { .wide = attributes };

    return check_creation(display, type, EGL_BAD_PARAMETER, list) ? create_fence(display) : NULL;
}

static EGLSync create_sync_khr(EGLDisplay display, EGLenum type, const EGLint *attributes)
{
    struct tsr_egl_attributes list = { .narrow = attributes };

    return check_creation(display, type, EGL_BAD_ATTRIBUTE, list) ? create_fence(display) : NULL;
}

static EGLBoolean destroy_sync(EGLDisplay display, EGLSync sync)
{
    return tsr_egl_destroy(display, TSR_EGL_SYNC, sync);
}

static EGLint client_wait_sync(EGLDisplay display, EGLSync handle, EGLint flags, EGLTime timeout)
{
    struct sync *sync = tsr_egl_acquire(display, TSR_EGL_SYNC, handle);

    (void)flags;
    if (!sync)
        return EGL_FALSE;

    bool signaled = tsr_fence_wait(sync->fence, timeout);

    tsr_handle_unref(sync);
    tsr_egl_succeed();
    return signaled ? EGL_CONDITION_SATISFIED : EGL_TIMEOUT_EXPIRED;
}

/* The calling thread is the server: it is what would start the context's later work. */
static EGLBoolean wait_sync(EGLDisplay display, EGLSync handle, EGLint flags)
{
    struct sync *sync = tsr_egl_acquire(display, TSR_EGL_SYNC, handle);
    bool valid = sync && check_context_of(display) &&
                 (flags == 0 || tsr_egl_fail(EGL_BAD_PARAMETER, "the flags must be 0"));

    if (valid)
        tsr_fence_wait(sync->fence, UINT64_MAX);
    tsr_handle_unref(sync);
    return valid && tsr_egl_succeed();
}

static EGLint wait_sync_khr(EGLDisplay display, EGLSync sync, EGLint flags)
{
    return (EGLint)wait_sync(display, sync, flags);
}

static bool get_attribute(const struct sync *sync, EGLint name, EGLint *value)
{
    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    if (name == EGL_SYNC_TYPE)
        *value = EGL_SYNC_FENCE;
    else if (name == EGL_SYNC_STATUS)
        *value = tsr_fence_wait(sync->fence, 0) ? EGL_SIGNALED : EGL_UNSIGNALED;
    else if (name == EGL_SYNC_CONDITION)
        *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE;
    else
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "syncs have no attribute %#x", name);
    return tsr_egl_succeed();
}

static EGLBoolean get_sync_attrib_khr(EGLDisplay display, EGLSync handle, EGLint name,
                                      EGLint *value)
{
    struct sync *sync = tsr_egl_acquire(display, TSR_EGL_SYNC, handle);
    bool found = sync && get_attribute(sync, name, value);

    tsr_handle_unref(sync);
    return found;
}

static EGLBoolean get_sync_attrib(EGLDisplay display, EGLSync sync, EGLint name, EGLAttrib *value)
{
    EGLint narrow = 0;
    bool found = get_sync_attrib_khr(display, sync, name, value ? &narrow : NULL);

    if (found && value)
        *value = narrow;
    return found;
}

const struct tsr_function tsr_egl_sync_functions[] = {
    { TSR_FUNCTION(eglClientWaitSync, client_wait_sync) },
    { TSR_FUNCTION(eglClientWaitSyncKHR, client_wait_sync) },
    { TSR_FUNCTION(eglCreateSync, create_sync) },
    { TSR_FUNCTION(eglCreateSyncKHR, create_sync_khr) },
    { TSR_FUNCTION(eglDestroySync, destroy_sync) },
    { TSR_FUNCTION(eglDestroySyncKHR, destroy_sync) },
    { TSR_FUNCTION(eglGetSyncAttrib, get_sync_attrib) },
    { TSR_FUNCTION(eglGetSyncAttribKHR, get_sync_attrib_khr) },
    { TSR_FUNCTION(eglWaitSync, wait_sync) },
    { TSR_FUNCTION(eglWaitSyncKHR, wait_sync_khr) },
    { 0 },
};
