/* A plug-in that draws. It alone links the GL libraries, so they come and go with it. */
#include "robustness/workload.h"

__attribute__((visibility("default"))) void draw_in_plugin(unsigned seed);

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
