/* A context through EGL. */
#include "probe/api.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>

/* Most programs take the default display. Those that need no server take a surfaceless one. */
static EGLDisplay open_display(void)
{
    EGLDisplay display = LINKED(eglGetDisplay)(EGL_DEFAULT_DISPLAY);

    if (display && LINKED(eglInitialize)(display, NULL, NULL))
        return display;
    if (!LINKED(eglGetPlatformDisplay))
        return EGL_NO_DISPLAY;
    display = LINKED(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    return display && LINKED(eglInitialize)(display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

static const char *renderer(struct failure *failure)
{
    static const EGLint es2[] = { EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE };
    EGLDisplay display = open_display();

    if (!display) {
        fail(failure, "no driver offers a display");
        return NULL;
    }

    EGLContext context = LINKED(eglCreateContext)(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, es2);

    if (!context || !LINKED(eglMakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        fail(failure, "no context (EGL error %#x)", LINKED(eglGetError)());
        return NULL;
    }

    __typeof__(&glGetString) get_string =
        (__typeof__(get_string))LINKED(eglGetProcAddress)("glGetString");

    return (const char *)get_string(GL_RENDERER);
}

const struct api egl_api = {
    .name = "EGL",
    .function = "eglGetDisplay",
    .variable = "__EGL_VENDOR_LIBRARY_FILENAMES",
    .vendor_library = "libEGL_tessera.so.0",
    .variable_names_file = true,
    .renderer = renderer,
};
