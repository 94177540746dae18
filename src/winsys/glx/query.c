/* Questions about GLX and its renderer. Client and server are both this library. */
#include <string.h>
#include <unistd.h>

#include "winsys/binding.h"
#include "winsys/glx/context.h"
#include "winsys/glx/display.h"
#include "winsys/lookup.h"

/* Sorted: programs that search with strstr() must meet a name before those that extend it. */
static const char extensions[] =
    "GLX_ARB_context_flush_control GLX_ARB_create_context GLX_ARB_create_context_no_error "
    "GLX_ARB_create_context_profile GLX_ARB_create_context_robustness "
    "GLX_ARB_framebuffer_sRGB GLX_ARB_get_proc_address GLX_ARB_multisample "
    "GLX_EXT_create_context_es2_profile GLX_EXT_create_context_es_profile "
    "GLX_EXT_framebuffer_sRGB GLX_EXT_no_config_context GLX_EXT_swap_control GLX_EXT_visual_info "
    "GLX_EXT_visual_rating GLX_MESA_query_renderer GLX_MESA_swap_control GLX_SGI_swap_control";

static const char *get_client_string(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR:
        return tsr_vendor_name();
    case GLX_VERSION:
        return "1.4";
    case GLX_EXTENSIONS:
        return extensions;
    default:
        return NULL;
    }
}

static const char *query_server_string(Display *display, int screen, int name)
{
    return tsr_glx_has_screen(display, screen) ? get_client_string(display, name) : NULL;
}

static const char *query_extensions_string(Display *display, int screen)
{
    return query_server_string(display, screen, GLX_EXTENSIONS);
}

/*
 * libglvnd answers these seven itself. They serve our own libGL, and a program that takes their
 * addresses from eglGetProcAddress, as apitrace does.
 */

static tsr_entry_point get_proc_address(const GLubyte *name)
{
    return tsr_proc_address((const char *)name);
}

/* The server takes no part in our GLX, so one that lacks the extension will do, with bases of 0. */
static Bool query_extension(Display *display, int *error_base, int *event_base)
{
    int opcode, first_event = 0, first_error = 0;

    if (!display || !tsr_x11_load_xlib())
        return False;
    tsr_x11.XQueryExtension(display, GLX_EXTENSION_NAME, &opcode, &first_event, &first_error);
    if (error_base)
        *error_base = first_error;
    if (event_base)
        *event_base = first_event;
    return True;
}

static Bool query_version(Display *display, int *major, int *minor)
{
    (void)display;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return True;
}

static GLXContext get_current_context(void)
{
    return (GLXContext)tsr_bound_context(TSR_GLX_CONTEXT);
}

static Display *get_current_display(void)
{
    return get_current_context() ? tsr_glx_current_display() : NULL;
}

static GLXDrawable get_current_drawable(void)
{
    return get_current_context() && tsr_binding()->draw ? tsr_binding()->draw->handle.key : None;
}

static GLXDrawable get_current_read_drawable(void)
{
    return get_current_context() && tsr_binding()->read ? tsr_binding()->read->handle.key : None;
}

/* The renderer */

static unsigned memory_in_megabytes(void)
{
    long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);

    return pages > 0 && page_size > 0 ? (unsigned)((uint64_t)pages * page_size >> 20) : 0;
}

static bool renderer_integers(int name, unsigned *values)
{
    const unsigned es = tsr_api_version(TSR_API_ES), es1 = tsr_api_version(TSR_API_ES1);
    const unsigned compatibility = tsr_api_version(TSR_API_COMPATIBILITY);
    /* Profiles came with 3.2. */
    const unsigned core = compatibility >= 32 ? tsr_api_version(TSR_API_CORE) : 0;
    const unsigned preferred =
        core ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB : GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
    const struct {
        int name, count;
        unsigned values[3];
    } answers[] = {
        { GLX_RENDERER_VENDOR_ID_MESA, 1, { UINT32_MAX } },
        { GLX_RENDERER_DEVICE_ID_MESA, 1, { UINT32_MAX } },
        { GLX_RENDERER_VERSION_MESA, 3, { TSR_VERSION_NUMBERS } },
        { GLX_RENDERER_ACCELERATED_MESA, 1, { False } },
        { GLX_RENDERER_VIDEO_MEMORY_MESA, 1, { memory_in_megabytes() } },
        { GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA, 1, { True } },
        { GLX_RENDERER_PREFERRED_PROFILE_MESA, 1, { preferred } },
        { GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA, 2, { core / 10, core % 10 } },
        { GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA,
          2,
          { compatibility / 10, compatibility % 10 } },
        { GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA, 2, { es1 / 10, es1 % 10 } },
        { GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA, 2, { es / 10, es % 10 } },
    };

    for (size_t i = 0; values && i < TSR_COUNT(answers); i++) {
        if (answers[i].name == name) {
            memcpy(values, answers[i].values, answers[i].count * sizeof *values);
            return true;
        }
    }
    return false;
}

static const char *renderer_string(int name)
{
    if (name == GLX_RENDERER_VENDOR_ID_MESA)
        return tsr_vendor_name();
    return name == GLX_RENDERER_DEVICE_ID_MESA ? tsr_renderer_name() : NULL;
}

static Bool query_renderer_integer(Display *display, int screen, int renderer, int name,
                                   unsigned *values)
{
    return tsr_glx_has_screen(display, screen) && renderer == 0 && renderer_integers(name, values);
}

static const char *query_renderer_string(Display *display, int screen, int renderer, int name)
{
    return tsr_glx_has_screen(display, screen) && renderer == 0 ? renderer_string(name) : NULL;
}

static Bool query_current_renderer_integer(int name, unsigned *values)
{
    return tsr_bound_context(TSR_GLX_CONTEXT) && renderer_integers(name, values);
}

static const char *query_current_renderer_string(int name)
{
    return tsr_bound_context(TSR_GLX_CONTEXT) ? renderer_string(name) : NULL;
}

const struct tsr_function tsr_glx_query_functions[] = {
    { TSR_FUNCTION(glXGetClientString, get_client_string) },
    { TSR_FUNCTION(glXGetCurrentContext, get_current_context) },
    { TSR_FUNCTION(glXGetCurrentDisplay, get_current_display) },
    { TSR_FUNCTION(glXGetCurrentDrawable, get_current_drawable) },
    { TSR_FUNCTION(glXGetCurrentReadDrawable, get_current_read_drawable) },
    { TSR_FUNCTION(glXGetProcAddress, get_proc_address) },
    { TSR_FUNCTION(glXGetProcAddressARB, get_proc_address) },
    { TSR_FUNCTION(glXQueryCurrentRendererIntegerMESA, query_current_renderer_integer) },
    { TSR_FUNCTION(glXQueryCurrentRendererStringMESA, query_current_renderer_string) },
    { TSR_FUNCTION(glXQueryExtension, query_extension) },
    { TSR_FUNCTION(glXQueryExtensionsString, query_extensions_string) },
    { TSR_FUNCTION(glXQueryRendererIntegerMESA, query_renderer_integer) },
    { TSR_FUNCTION(glXQueryRendererStringMESA, query_renderer_string) },
    { TSR_FUNCTION(glXQueryServerString, query_server_string) },
    { TSR_FUNCTION(glXQueryVersion, query_version) },
    { 0 },
};
