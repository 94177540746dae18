/* Contexts without errors, and those that are not flushed when they are released. */
#include "support/gl.h"

#include <EGL/eglext.h>

#define CREATE(share, ...)                                                                         \
    eglCreateContext(eglGetCurrentDisplay(), NULL, share, (const EGLint[]){ __VA_ARGS__, EGL_NONE })
#define NO_ERRORS EGL_CONTEXT_OPENGL_NO_ERROR_KHR, EGL_TRUE

static void make_current(EGLContext context)
{
    assert_true(eglMakeCurrent(eglGetCurrentDisplay(), NULL, NULL, context));
}

static void a_wrong_call_stays_harmless_without_errors(void **state)
{
    (void)state;
    assert_null(CREATE(NULL, NO_ERRORS, EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE));
    assert_int_equal(eglGetError(), EGL_BAD_MATCH);
    assert_null(CREATE(eglGetCurrentContext(), NO_ERRORS));
    assert_int_equal(eglGetError(), EGL_BAD_MATCH);

    make_current(CREATE(NULL, NO_ERRORS));
    assert_int_equal(get_integer(GL_CONTEXT_FLAGS), GL_CONTEXT_FLAG_NO_ERROR_BIT);
    glDepthFunc(GL_RED);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(get_integer(GL_DEPTH_FUNC), GL_LESS);
}

static void work_outlasts_a_release_without_a_flush(void **state)
{
    EGLContext first = eglGetCurrentContext();
    EGLContext lazy =
        CREATE(NULL, EGL_CONTEXT_RELEASE_BEHAVIOR_KHR, EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR);

    (void)state;
    assert_int_equal(get_integer(GL_CONTEXT_RELEASE_BEHAVIOR), GL_CONTEXT_RELEASE_BEHAVIOR_FLUSH);
    make_current(lazy);
    assert_int_equal(get_integer(GL_CONTEXT_RELEASE_BEHAVIOR), GL_NONE);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glViewport(0, 0, 4, 4);
    glRecti(-1, -1, 1, 1);
    make_current(first);
    make_current(lazy);
    assert_pixel(1, 1, 0xffffffff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_wrong_call_stays_harmless_without_errors),
        gl_test(work_outlasts_a_release_without_a_flush),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
