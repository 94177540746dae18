/* EGL displays. As the specification demands, a display's handle stays valid for ever. */
#pragma once

#include "util/mutex.h"
#include "winsys/config.h"
#include "winsys/egl/platform.h"
#include "winsys/handle.h"
#include "winsys/socket.h"

enum { TSR_EGL_MAX_CONFIGS = TSR_COLOR_LAYOUTS * TSR_DEPTH_STENCIL_FORMATS * TSR_SAMPLE_COUNTS };

struct tsr_egl_display {
    struct tsr_egl_display *next;
    const struct tsr_egl_platform *platform;
    void *native;
    int attribute; /* the value of the platform's, or -1 */
    /* That of `native` while initialised, if it is a connection. The platform sets it. */
    _Atomic struct tsr_socket socket;
    _Atomic EGLLabelKHR label;

    struct tsr_mutex lock;     /* held to initialise and terminate, and to use the next two */
    void *connection;          /* the platform's */
    struct tsr_device *device; /* or NULL */
    atomic_bool initialized;
    int screen;
    struct tsr_config configs[TSR_EGL_MAX_CONFIGS];
    int config_count;
};

/* NULL if the handle is no display's. It sets no error. */
struct tsr_egl_display *tsr_egl_find_display(EGLDisplay handle);

/* Each of these returns NULL with the error set on failure. */

EGLDisplay tsr_egl_get_display(EGLenum platform_name, void *native, const EGLAttrib *attributes);

struct tsr_egl_display *tsr_egl_any_display(EGLDisplay handle);
/* An initialised one. */
struct tsr_egl_display *tsr_egl_display(EGLDisplay handle);

/* A new reference to a context, surface, image or sync of an initialised display. */
void *tsr_egl_acquire(EGLDisplay display, enum tsr_handle_kind kind, const void *handle);

struct tsr_presenter *tsr_egl_open_native(struct tsr_egl_display *display,
                                          enum tsr_drawable_kind kind, uintptr_t native);

/* A new reference to the display's device, or NULL if it has none. */
struct tsr_device *tsr_egl_ref_device(struct tsr_egl_display *display);

/* All of eglDestroyContext, eglDestroySurface, eglDestroyImage or eglDestroySync. */
bool tsr_egl_destroy(EGLDisplay display, enum tsr_handle_kind kind, const void *handle);
