/* What EGL needs from each native platform. A platform without windows leaves its functions out. */
#pragma once

#include "winsys/egl/egl.h"
#include "winsys/presenter.h"

struct tsr_egl_display;

struct tsr_egl_platform {
    EGLenum name;
    const char *setting;     /* its name in EGL_PLATFORM */
    EGLint screen_attribute; /* of eglGetPlatformDisplay; 0 if it has none */

    /* Sets the display's `connection` and `screen`, or else the error. */
    bool (*connect)(struct tsr_egl_display *display);
    void (*disconnect)(struct tsr_egl_display *display);

    /* The preferred visual for windows of this depth, or 0. */
    uint32_t (*find_visual)(struct tsr_egl_display *display, int depth);

    /* The window or pixmap that an argument of eglCreatePlatform*Surface points to. */
    uintptr_t (*read_native)(const void *pointer);
    /* NULL with the error set on failure. */
    struct tsr_presenter *(*open)(struct tsr_egl_display *display, enum tsr_drawable_kind kind,
                                  uintptr_t native);
};

extern const struct tsr_egl_platform tsr_egl_xlib_platform, tsr_egl_xcb_platform;

/* The extensions that need no display. They end with those that name a platform. */
extern const char tsr_egl_client_extensions[];
extern const char *const tsr_egl_platform_extensions;

/* The platform of eglGetDisplay's argument, or EGL_NONE for the default. */
EGLenum tsr_egl_guess_platform(const void *native);

/* EGL_NONE gives the platform of the default display. NULL with the error set if there is none. */
const struct tsr_egl_platform *tsr_egl_find_platform(EGLenum name);

EGLint tsr_egl_bad_native_error(enum tsr_drawable_kind kind);
bool tsr_egl_check_platform_has(const struct tsr_egl_platform *platform,
                                enum tsr_drawable_kind kind);
