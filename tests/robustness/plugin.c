/* A plug-in that draws. It alone links the GL libraries, so they come and go with it. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <string.h>

#include "robustness/workload.h"

__attribute__((visibility("default"))) void draw_in_plugin(unsigned seed);
__attribute__((visibility("default"))) bool gets_es_and_leaves_gl_bound(void);

void draw_in_plugin(unsigned seed)
{
    enter_new_context(EGL_NO_CONTEXT);

    EGLDisplay display = eglGetCurrentDisplay();

    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(seed);
    leave_context();
    assert_true(eglTerminate(display));
    assert_true(eglReleaseThread());
}

bool gets_es_and_leaves_gl_bound(void)
{
    static const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE };
    EGLDisplay display =
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);

    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(
        eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, version)));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));

    bool is_es = strstr((const char *)glGetString(GL_VERSION), "OpenGL ES");

    assert_true(eglMakeCurrent(display, NULL, NULL, EGL_NO_CONTEXT));
    assert_true(eglTerminate(display));
    assert_true(eglBindAPI(EGL_OPENGL_API));
    return is_es;
}
