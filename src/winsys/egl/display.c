#include "winsys/egl/display.h"

#include <limits.h>

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/default_device.h"
#include "winsys/egl/config.h"

static const char version[] = "1.5 Tessera " TESSERA_VERSION;

#define DEVICE_EXTENSIONS "EGL_MESA_image_dma_buf_export "

/* A display without a device leaves out the first. */
static const char display_extensions[] = DEVICE_EXTENSIONS
    "EGL_EXT_image_dma_buf_import EGL_EXT_image_dma_buf_import_modifiers "
    "EGL_EXT_create_context_robustness EGL_KHR_context_flush_control "
    "EGL_KHR_create_context EGL_KHR_create_context_no_error EGL_KHR_fence_sync "
    "EGL_KHR_get_all_proc_addresses EGL_KHR_gl_colorspace EGL_KHR_gl_renderbuffer_image "
    "EGL_KHR_gl_texture_2D_image EGL_KHR_gl_texture_3D_image EGL_KHR_gl_texture_cubemap_image "
    "EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync "
    "EGL_MESA_configless_context";

/* The list only grows at its head, so readers need no lock. */
static struct tsr_egl_display *_Atomic displays;
static struct tsr_mutex list_lock;

/* The program closed the native display without eglTerminate, and has another at its address. */
static bool is_superseded(struct tsr_egl_display *display)
{
    return display->initialized && tsr_socket_is_closed(display->socket);
}

static struct tsr_egl_display *find_or_add(const struct tsr_egl_platform *platform, void *native,
                                           int attribute)
{
    struct tsr_egl_display *display;

    for (display = displays; display; display = display->next) {
        if (display->platform == platform && display->native == native &&
            display->attribute == attribute && !is_superseded(display))
            return display;
    }
    display = TSR_NEW(struct tsr_egl_display);
    if (!display)
        return NULL;
    display->platform = platform;
    display->native = native;
    display->attribute = attribute;
    display->next = displays;
    displays = display;
    return display;
}

static bool read_attribute(const struct tsr_egl_platform *platform, struct tsr_egl_attributes list,
                           int *value)
{
    while (tsr_egl_next_attribute(&list)) {
        if (!platform->attribute || list.name != platform->attribute || list.value < 0 ||
            list.value > INT_MAX)
            return tsr_egl_refuse_attribute(&list);
        *value = (int)list.value;
    }
    return true;
}

static EGLDisplay find_display(EGLenum platform_name, void *native,
                               struct tsr_egl_attributes attributes)
{
    const struct tsr_egl_platform *platform = tsr_egl_find_platform(platform_name);
    int attribute = -1;

    if (!platform || !read_attribute(platform, attributes, &attribute) ||
        (platform->check_native && !platform->check_native(native)))
        return EGL_NO_DISPLAY;
    tsr_mutex_lock(&list_lock);

    struct tsr_egl_display *display = find_or_add(platform, native, attribute);

    tsr_mutex_unlock(&list_lock);
    if (display)
        tsr_egl_succeed();
    else
        tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the display");
    return display;
}

EGLDisplay tsr_egl_get_display(EGLenum platform_name, void *native, const EGLAttrib *attributes)
{
    return find_display(platform_name, native, (struct tsr_egl_attributes){ .wide = attributes });
}

/* libglvnd answers these three itself, through the function above. They serve our own libEGL. */

static EGLDisplay get_display(EGLNativeDisplayType native)
{
    return tsr_egl_get_display(tsr_egl_guess_platform(native), native, NULL);
}

static bool check_named(EGLenum platform_name)
{
    return platform_name != EGL_NONE || tsr_egl_fail(EGL_BAD_PARAMETER, "EGL_NONE is no platform");
}

static EGLDisplay get_platform_display(EGLenum platform_name, void *native,
                                       const EGLAttrib *attributes)
{
    return check_named(platform_name) ? tsr_egl_get_display(platform_name, native, attributes)
                                      : EGL_NO_DISPLAY;
}

static EGLDisplay get_platform_display_ext(EGLenum platform_name, void *native,
                                           const EGLint *attributes)
{
    struct tsr_egl_attributes list = { .narrow = attributes };

    return check_named(platform_name) ? find_display(platform_name, native, list) : EGL_NO_DISPLAY;
}

struct tsr_egl_display *tsr_egl_find_display(EGLDisplay handle)
{
    struct tsr_egl_display *display = displays;

    while (display && display != handle)
        display = display->next;
    return display;
}

struct tsr_egl_display *tsr_egl_any_display(EGLDisplay handle)
{
    struct tsr_egl_display *display = tsr_egl_find_display(handle);

    if (!display)
        tsr_egl_fail(EGL_BAD_DISPLAY, "%p is not a display", handle);
    return display;
}

static bool check_initialized(const struct tsr_egl_display *display)
{
    return display->initialized ||
           tsr_egl_fail(EGL_NOT_INITIALIZED, "the display is not initialized");
}

struct tsr_egl_display *tsr_egl_display(EGLDisplay handle)
{
    struct tsr_egl_display *display = tsr_egl_any_display(handle);

    return display && check_initialized(display) ? display : NULL;
}

void *tsr_egl_acquire(EGLDisplay display, enum tsr_handle_kind kind, const void *handle)
{
    static const struct {
        EGLint error;
        const char *noun;
    } kinds[] = {
        [TSR_EGL_CONTEXT] = { EGL_BAD_CONTEXT, "a context" },
        [TSR_EGL_SURFACE] = { EGL_BAD_SURFACE, "a surface" },
        [TSR_EGL_IMAGE] = { EGL_BAD_PARAMETER, "an image" },
        [TSR_EGL_SYNC] = { EGL_BAD_PARAMETER, "a sync" },
    };

    if (!tsr_egl_display(display))
        return NULL;

    void *object = tsr_handle_find(kind, display, (uintptr_t)handle);

    if (!object)
        tsr_egl_fail(kinds[kind].error, "%p is not %s of this display", handle, kinds[kind].noun);
    return object;
}

bool tsr_egl_destroy(EGLDisplay display, enum tsr_handle_kind kind, const void *handle)
{
    void *object = tsr_egl_acquire(display, kind, handle);

    if (!object)
        return false;
    tsr_handle_withdraw(object);
    tsr_handle_unref(object);
    return tsr_egl_succeed();
}

static void report_open_result(enum tsr_open_result result, enum tsr_drawable_kind kind,
                               uintptr_t native)
{
    if (result == TSR_OPEN_NO_MEMORY)
        tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the surface");
    else if (result == TSR_DRAWABLE_TAKEN)
        tsr_egl_fail(EGL_BAD_ALLOC, "%#lx has a surface of another driver", (unsigned long)native);
    else if (result == TSR_NO_SUCH_DRAWABLE)
        tsr_egl_fail(tsr_egl_bad_native_error(kind), "%#lx is not a native %s",
                     (unsigned long)native, kind == TSR_WINDOW ? "window" : "pixmap");
}

struct tsr_presenter *tsr_egl_open_native(struct tsr_egl_display *display,
                                          enum tsr_drawable_kind kind, uintptr_t native)
{
    const struct tsr_egl_platform *platform = display->platform;
    struct tsr_presenter *presenter = NULL;

    tsr_mutex_lock(&display->lock);
    if (tsr_egl_check_platform_has(platform, kind) && check_initialized(display))
        report_open_result(platform->open(display, kind, native, &presenter), kind, native);
    tsr_mutex_unlock(&display->lock);
    return presenter;
}

struct tsr_device *tsr_egl_ref_device(struct tsr_egl_display *display)
{
    tsr_mutex_lock(&display->lock);

    struct tsr_device *device = tsr_device_ref(display->device);

    tsr_mutex_unlock(&display->lock);
    return device;
}

static bool connect_display(struct tsr_egl_display *display)
{
    const struct tsr_egl_platform *platform = display->platform;

    if (platform->open_device)
        return platform->open_device(display->native, &display->device);
    if (platform->connect && !platform->connect(display))
        return false;
    display->device = tsr_open_default_device();
    return true;
}

static EGLBoolean initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct tsr_egl_display *display = tsr_egl_any_display(handle);

    if (!display)
        return EGL_FALSE;
    tsr_mutex_lock(&display->lock);
    if (!display->initialized && connect_display(display)) {
        tsr_egl_make_configs(display);
        display->initialized = true;
    }

    bool initialized = display->initialized;

    tsr_mutex_unlock(&display->lock);
    if (!initialized)
        return EGL_FALSE;
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return tsr_egl_succeed();
}

static EGLBoolean terminate(EGLDisplay handle)
{
    struct tsr_egl_display *display = tsr_egl_any_display(handle);

    if (!display)
        return EGL_FALSE;
    tsr_mutex_lock(&display->lock);
    if (atomic_exchange(&display->initialized, false)) {
        tsr_handle_withdraw_all(display);
        if (display->platform->disconnect)
            display->platform->disconnect(display);
        tsr_device_unref(display->device);
        display->device = NULL;
    }
    tsr_mutex_unlock(&display->lock);
    return tsr_egl_succeed();
}

static const char *display_string(const struct tsr_egl_display *display, EGLint name)
{
    switch (name) {
    case EGL_CLIENT_APIS:
        return "OpenGL OpenGL_ES";
    case EGL_EXTENSIONS:
        return display_extensions + (display->device ? 0 : sizeof DEVICE_EXTENSIONS - 1);
    case EGL_VENDOR:
        return tsr_vendor_name();
    case EGL_VERSION:
        return version;
    default:
        tsr_egl_fail(EGL_BAD_PARAMETER, "there is no string %#x", name);
        return NULL;
    }
}

static const char *query_string(EGLDisplay handle, EGLint name)
{
    tsr_egl_succeed();
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return tsr_egl_client_extensions;
    if (handle == EGL_NO_DISPLAY && name == EGL_VERSION)
        return version;
    return tsr_egl_display(handle) ? display_string(handle, name) : NULL;
}

const struct tsr_function tsr_egl_display_functions[] = {
    { TSR_FUNCTION(eglGetDisplay, get_display) },
    { TSR_FUNCTION(eglGetPlatformDisplay, get_platform_display) },
    { TSR_FUNCTION(eglGetPlatformDisplayEXT, get_platform_display_ext) },
    { TSR_FUNCTION(eglInitialize, initialize) },
    { TSR_FUNCTION(eglTerminate, terminate) },
    { TSR_FUNCTION(eglQueryString, query_string) },
    { 0 },
};
