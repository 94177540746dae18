/* What EGL needs from each native platform. A platform leaves out the functions that it lacks. */
#pragma once

#include "winsys/config.h"
#include "winsys/egl/egl.h"
#include "winsys/presenter.h"

struct tsr_device;
struct tsr_egl_display;

struct tsr_egl_platform {
    EGLenum name;
    const char *setting; /* its name in EGL_PLATFORM */
    EGLint attribute;    /* the one that eglGetPlatformDisplay takes; 0 if it takes none */
    /* The symbol that the first word of a native display points to, if that marks it. */
    const char *first_symbol;
    bool has_pixmaps;

    /* Refuses a native display, with the error set. */
    bool (*check_native)(void *native);
    /* Opens the device that it names, or else sets the error. Without this, the default serves. */
    bool (*open_device)(void *native, struct tsr_device **device);
    /* Sets the display's `connection` and `screen`, or else the error. */
    bool (*connect)(struct tsr_egl_display *display);
    void (*disconnect)(struct tsr_egl_display *display);

    /* The native visual or format for windows of this layout, or 0. */
    uint32_t (*find_visual)(struct tsr_egl_display *display, const struct tsr_color_layout *layout);

    /* The window or pixmap that an argument of eglCreatePlatform*Surface stands for. */
    uintptr_t (*read_native)(const void *pointer);
    enum tsr_open_result (*open)(struct tsr_egl_display *display, enum tsr_drawable_kind kind,
                                 uintptr_t native, struct tsr_presenter **presenter);
};

extern const struct tsr_egl_platform tsr_egl_device_platform, tsr_egl_gbm_platform,
    tsr_egl_wayland_platform, tsr_egl_xcb_platform, tsr_egl_xlib_platform;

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

/* `find_visual` for a platform whose visuals are DRM fourccs. */
uint32_t tsr_egl_fourcc_visual(struct tsr_egl_display *display,
                               const struct tsr_color_layout *layout);
