#include "winsys/egl/display.h"

#include <string.h>

#include "winsys/egl/debug.h"
#include "winsys/egl/glvnd.h"

static const __EGLapiExports *loader;
static bool loader_learns_devices;

/*
 * libglvnd dispatches the core functions itself. For an extension's it takes a stub from the first
 * vendor that has one, which must then serve the displays of every vendor.
 */
enum { STUB_COUNT = 16 };
static const struct tsr_function stubs[STUB_COUNT + 1];
static int dispatch_indices[STUB_COUNT];

static void refuse(EGLint error, const char *name)
{
    struct tsr_egl_command command;

    tsr_egl_begin(&command, name, (struct tsr_egl_subject){ .type = EGL_NONE });
    tsr_egl_fail(error, "no driver with this function knows the display or device");
    tsr_egl_end();
    loader->setEGLError(tsr_egl_take_error());
}

/* The vendor's function; NULL with `error` set if it has none. */
static tsr_entry_point fetch(__EGLvendorInfo *vendor, EGLint error, const char *name)
{
    int index = dispatch_indices[tsr_function_index(stubs, name)];
    tsr_entry_point function = vendor ? loader->fetchDispatchEntry(vendor, index) : NULL;

    if (!function) {
        refuse(error, name);
        return NULL;
    }
    return loader->setLastVendor(vendor) ? function : NULL;
}

static tsr_entry_point fetch_for_display(EGLDisplay display, const char *name)
{
    loader->threadInit();
    return fetch(loader->getVendorFromDisplay(display), EGL_BAD_DISPLAY, name);
}

static tsr_entry_point fetch_for_device(EGLDeviceEXT device, const char *name)
{
    loader->threadInit();
    return fetch(loader->getVendorFromDevice(device), EGL_BAD_DEVICE_EXT, name);
}

/* Each of these functions has its vendor's object first, and reports failure with a zero. */
#define FORWARD_BY(fetcher, function, object, ...)                                                 \
    __extension__({                                                                                \
        __typeof__(&(function)) target = (__typeof__(target))fetcher(object, #function);           \
        target ? target(object, __VA_ARGS__) : 0;                                                  \
    })
#define FORWARD(...) FORWARD_BY(fetch_for_display, __VA_ARGS__)

static EGLImage create_image(EGLDisplay display, EGLContext context, EGLenum kind,
                             EGLClientBuffer buffer, const EGLint *attributes)
{
    return FORWARD(eglCreateImageKHR, display, context, kind, buffer, attributes);
}

static EGLBoolean destroy_image(EGLDisplay display, EGLImage image)
{
    return FORWARD(eglDestroyImageKHR, display, image);
}

static EGLSync create_sync(EGLDisplay display, EGLenum type, const EGLint *attributes)
{
    return FORWARD(eglCreateSyncKHR, display, type, attributes);
}

static EGLBoolean destroy_sync(EGLDisplay display, EGLSync sync)
{
    return FORWARD(eglDestroySyncKHR, display, sync);
}

static EGLint client_wait_sync(EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout)
{
    return FORWARD(eglClientWaitSyncKHR, display, sync, flags, timeout);
}

static EGLint wait_sync(EGLDisplay display, EGLSync sync, EGLint flags)
{
    return FORWARD(eglWaitSyncKHR, display, sync, flags);
}

static EGLBoolean get_sync_attrib(EGLDisplay display, EGLSync sync, EGLint name, EGLint *value)
{
    return FORWARD(eglGetSyncAttribKHR, display, sync, name, value);
}

static EGLSurface create_window(EGLDisplay display, EGLConfig config, void *window,
                                const EGLint *attributes)
{
    return FORWARD(eglCreatePlatformWindowSurfaceEXT, display, config, window, attributes);
}

static EGLSurface create_pixmap(EGLDisplay display, EGLConfig config, void *pixmap,
                                const EGLint *attributes)
{
    return FORWARD(eglCreatePlatformPixmapSurfaceEXT, display, config, pixmap, attributes);
}

static EGLBoolean query_formats(EGLDisplay display, EGLint capacity, EGLint *formats,
                                EGLint *returned)
{
    return FORWARD(eglQueryDmaBufFormatsEXT, display, capacity, formats, returned);
}

static EGLBoolean query_modifiers(EGLDisplay display, EGLint format, EGLint capacity,
                                  EGLuint64KHR *modifiers, EGLBoolean *external_only,
                                  EGLint *returned)
{
    return FORWARD(eglQueryDmaBufModifiersEXT, display, format, capacity, modifiers, external_only,
                   returned);
}

static EGLBoolean query_export(EGLDisplay display, EGLImage image, int *fourcc, int *planes,
                               EGLuint64KHR *modifiers)
{
    return FORWARD(eglExportDMABUFImageQueryMESA, display, image, fourcc, planes, modifiers);
}

static EGLBoolean export_image(EGLDisplay display, EGLImage image, int *fds, EGLint *strides,
                               EGLint *offsets)
{
    return FORWARD(eglExportDMABUFImageMESA, display, image, fds, strides, offsets);
}

static EGLBoolean query_device_attrib(EGLDeviceEXT device, EGLint name, EGLAttrib *value)
{
    return FORWARD_BY(fetch_for_device, eglQueryDeviceAttribEXT, device, name, value);
}

static const char *query_device_string(EGLDeviceEXT device, EGLint name)
{
    return FORWARD_BY(fetch_for_device, eglQueryDeviceStringEXT, device, name);
}

/* The loader may not have met the device, if the program never listed them. */
static EGLBoolean query_display_attrib(EGLDisplay display, EGLint name, EGLAttrib *value)
{
    if (!FORWARD(eglQueryDisplayAttribEXT, display, name, value))
        return EGL_FALSE;
    if (name == EGL_DEVICE_EXT && loader_learns_devices)
        loader->setVendorForDevice((EGLDeviceEXT)*value, loader->getVendorFromDisplay(display));
    return EGL_TRUE;
}

static const struct tsr_function stubs[] = {
    { TSR_FUNCTION(eglClientWaitSyncKHR, client_wait_sync) },
    { TSR_FUNCTION(eglCreateImageKHR, create_image) },
    { TSR_FUNCTION(eglCreatePlatformPixmapSurfaceEXT, create_pixmap) },
    { TSR_FUNCTION(eglCreatePlatformWindowSurfaceEXT, create_window) },
    { TSR_FUNCTION(eglCreateSyncKHR, create_sync) },
    { TSR_FUNCTION(eglDestroyImageKHR, destroy_image) },
    { TSR_FUNCTION(eglDestroySyncKHR, destroy_sync) },
    { TSR_FUNCTION(eglExportDMABUFImageMESA, export_image) },
    { TSR_FUNCTION(eglExportDMABUFImageQueryMESA, query_export) },
    { TSR_FUNCTION(eglGetSyncAttribKHR, get_sync_attrib) },
    { TSR_FUNCTION(eglQueryDeviceAttribEXT, query_device_attrib) },
    { TSR_FUNCTION(eglQueryDeviceStringEXT, query_device_string) },
    { TSR_FUNCTION(eglQueryDisplayAttribEXT, query_display_attrib) },
    { TSR_FUNCTION(eglQueryDmaBufFormatsEXT, query_formats) },
    { TSR_FUNCTION(eglQueryDmaBufModifiersEXT, query_modifiers) },
    { TSR_FUNCTION(eglWaitSyncKHR, wait_sync) },
    { 0 },
};

static void *get_dispatch_address(const char *name)
{
    int index = tsr_function_index(stubs, name);

    return index >= 0 ? (void *)stubs[index].address : NULL;
}

static void set_dispatch_index(const char *name, int dispatch_index)
{
    int index = tsr_function_index(stubs, name);

    if (index >= 0)
        dispatch_indices[index] = dispatch_index;
}

static void *get_proc_address(const char *name)
{
    /* libglvnd has checked the list by its own, laxer rule, and our state must match its. */
    if (strcmp(name, "eglDebugMessageControlKHR") == 0)
        return (void *)tsr_egl_set_callback;
    return (void *)(strncmp(name, "egl", 3) == 0 ? tsr_egl_find_function(name)
                                                 : tsr_gl_function_for_loader(name));
}

/*
 * libglvnd tries each vendor in turn, and reports the error itself. For a device alone it goes to
 * one vendor, and neither asks for its error nor posts a message.
 */
static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    struct tsr_egl_command command;

    if (platform != EGL_PLATFORM_DEVICE_EXT || !native)
        return tsr_egl_get_display(platform, native, attributes);
    tsr_egl_begin(&command, "eglGetPlatformDisplay",
                  (struct tsr_egl_subject){ .type = EGL_OBJECT_THREAD_KHR });

    EGLDisplay display = tsr_egl_get_display(platform, native, attributes);

    tsr_egl_end();
    if (display == EGL_NO_DISPLAY)
        loader->setEGLError(tsr_egl_take_error());
    return display;
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API || api == EGL_OPENGL_ES_API;
}

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? tsr_egl_platform_extensions : NULL;
}

EGLBoolean tsr_egl_main(uint32_t version, const __EGLapiExports *exports, __EGLapiImports *imports)
{
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    loader = exports;
    tsr_egl_forget_bound_apis();
    loader_learns_devices = EGL_VENDOR_ABI_GET_MINOR_VERSION(version) >= 2;
    imports->getPlatformDisplay = get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
