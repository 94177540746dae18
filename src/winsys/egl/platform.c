#include "winsys/egl/platform.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "drivers/device.h"

static bool check_no_native(void *native)
{
    return !native ||
           tsr_egl_fail(EGL_BAD_PARAMETER, "the surfaceless platform has no native display");
}

static const struct tsr_egl_platform surfaceless = {
    .name = EGL_PLATFORM_SURFACELESS_MESA,
    .setting = "surfaceless",
    .check_native = check_no_native,
};

static const struct tsr_egl_platform *const platforms[] = {
    &surfaceless,
    &tsr_egl_device_platform,
#ifdef TSR_HAS_DRM
    &tsr_egl_gbm_platform,
#endif
#ifdef TSR_HAS_X11
    &tsr_egl_xlib_platform,
    &tsr_egl_xcb_platform,
#endif
#ifdef TSR_HAS_WAYLAND
    &tsr_egl_wayland_platform,
#endif
};

#define BASE_EXTENSIONS                                                                            \
    "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "                    \
    "EGL_EXT_device_query EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses "            \
    "EGL_KHR_debug "

const char tsr_egl_client_extensions[] = BASE_EXTENSIONS
#ifdef TSR_HAS_X11
    "EGL_EXT_platform_x11 EGL_KHR_platform_x11 EGL_EXT_platform_xcb "
#endif
#ifdef TSR_HAS_WAYLAND
    "EGL_EXT_platform_wayland EGL_KHR_platform_wayland "
#endif
#ifdef TSR_HAS_DRM
    "EGL_KHR_platform_gbm EGL_MESA_platform_gbm "
#endif
    "EGL_EXT_platform_device EGL_MESA_platform_surfaceless";

const char *const tsr_egl_platform_extensions =
    &tsr_egl_client_extensions[sizeof BASE_EXTENSIONS - 1];

static const struct tsr_egl_platform *platform_with(EGLenum name, const char *setting)
{
    for (size_t i = 0; i < TSR_COUNT(platforms); i++) {
        if (platforms[i]->name == name || strcmp(platforms[i]->setting, setting) == 0)
            return platforms[i];
    }
    return NULL;
}

static const struct tsr_egl_platform *default_platform(void)
{
    const char *setting = getenv("EGL_PLATFORM"), *x_display = getenv("DISPLAY");
    const struct tsr_egl_platform *x11 = platform_with(EGL_PLATFORM_X11_KHR, "");

    if (setting && *setting)
        return platform_with(EGL_NONE, strcmp(setting, "drm") == 0 ? "gbm" : setting);
    return x11 && x_display && *x_display ? x11 : &surfaceless;
}

static bool is_marked_as(const struct tsr_egl_platform *platform, const void *native)
{
    Dl_info symbol;

    return platform->first_symbol && dladdr(*(void *const *)native, &symbol) && symbol.dli_sname &&
           strcmp(symbol.dli_sname, platform->first_symbol) == 0;
}

EGLenum tsr_egl_guess_platform(const void *native)
{
    const char *setting = getenv("EGL_PLATFORM");

    if (!native || (setting && *setting))
        return EGL_NONE;
    for (size_t i = 0; i < TSR_COUNT(platforms); i++) {
        if (is_marked_as(platforms[i], native))
            return platforms[i]->name;
    }
    return EGL_PLATFORM_X11_KHR;
}

const struct tsr_egl_platform *tsr_egl_find_platform(EGLenum name)
{
    const struct tsr_egl_platform *platform =
        name == EGL_NONE ? default_platform() : platform_with(name, "");

    if (!platform && name == EGL_NONE)
        tsr_egl_fail(EGL_BAD_PARAMETER, "EGL_PLATFORM names a platform that Tessera lacks");
    else if (!platform)
        tsr_egl_fail(EGL_BAD_PARAMETER, "Tessera has no platform %#x", name);
    return platform;
}

EGLint tsr_egl_bad_native_error(enum tsr_drawable_kind kind)
{
    return kind == TSR_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
}

bool tsr_egl_check_platform_has(const struct tsr_egl_platform *platform,
                                enum tsr_drawable_kind kind)
{
    return kind == TSR_PBUFFER || platform->open ||
           tsr_egl_fail(tsr_egl_bad_native_error(kind),
                        "Tessera has only pbuffers on the %s platform", platform->setting);
}

/* A fourcc with alpha is always blended, so it stands for the translucent layout alone. */
uint32_t tsr_egl_fourcc_visual(struct tsr_egl_display *display,
                               const struct tsr_color_layout *layout)
{
    bool has_alpha = tsr_format_component_bits(layout->format, 3) != 0;

    (void)display;
    /* Ten bits would sort before the eight that programs count on. */
    if (layout->native_depth == 30)
        return 0;
    return has_alpha && layout->native_depth != 32 ? 0 : tsr_fourcc_of_format(layout->format);
}
