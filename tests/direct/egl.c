/* Our own libEGL: the calls that libglvnd would answer, and opening the libraries by name. */
#define EGL_EGLEXT_PROTOTYPES
#include "support/gl.h"

#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

static void libglvnd_is_not_loaded(void **state)
{
    (void)state;
    assert_null(dlopen("libGLdispatch.so.0", RTLD_LAZY | RTLD_NOLOAD));
    assert_null(dlopen("libEGL_tessera.so.0", RTLD_LAZY | RTLD_NOLOAD));
}

static void current_objects_are_reported(void **state)
{
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglGetCurrentContext();
    EGLSurface draw = eglGetCurrentSurface(EGL_DRAW);
    EGLint config_id, count;
    EGLConfig config;

    (void)state;
    assert_int_equal(eglQueryAPI(), EGL_OPENGL_API);
    assert_true(eglQuerySurface(display, draw, EGL_CONFIG_ID, &config_id));
    assert_true(eglChooseConfig(display, (EGLint[]){ EGL_CONFIG_ID, config_id, EGL_NONE }, &config,
                                1, &count));

    EGLSurface read = eglCreatePbufferSurface(display, config, NULL);

    assert_true(eglMakeCurrent(display, draw, read, context));
    assert_ptr_equal(eglGetCurrentSurface(EGL_DRAW), draw);
    assert_ptr_equal(eglGetCurrentSurface(EGL_READ), read);
    assert_null(eglGetCurrentSurface(EGL_WIDTH));
    assert_int_equal(eglGetError(), EGL_BAD_PARAMETER);

    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    assert_null(eglGetCurrentDisplay());
    assert_null(eglGetCurrentContext());
    assert_null(eglGetCurrentSurface(EGL_DRAW));
    assert_null(glGetString(GL_RENDERER));
    assert_true(eglMakeCurrent(display, draw, draw, context));
    assert_true(eglDestroySurface(display, read));
}

static void displays_are_found_by_platform(void **state)
{
    PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        GL_EXTENSION(PFNEGLGETPLATFORMDISPLAYEXTPROC, eglGetPlatformDisplayEXT);
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);

    (void)state;
    assert_non_null(strstr(extensions, "EGL_EXT_platform_base"));
    assert_non_null(strstr(extensions, "EGL_MESA_platform_surfaceless"));
    assert_ptr_equal(get_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL),
                     eglGetCurrentDisplay());
    assert_null(
        get_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, (EGLint[]){ EGL_WIDTH, 1, EGL_NONE }));
    assert_int_equal(eglGetError(), EGL_BAD_ATTRIBUTE);
    assert_null(eglGetPlatformDisplay(EGL_NONE, NULL, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_PARAMETER);
    assert_null(eglGetProcAddress("eglNoSuchFunctionEXT"));
    assert_null(eglGetProcAddress(NULL));
}

static void every_library_reaches_the_one_context(void **state)
{
    static const char *const names[] = { "libGL.so.1",     "libGL.so",          "libOpenGL.so.0",
                                         "libGLESv2.so.2", "libGLESv1_CM.so.1", "libGLESv2.so" };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        void *library = dlopen(names[i], RTLD_NOW);

        assert_non_null(library);
        ((__typeof__(&glClearColor))dlsym(library, "glClearColor"))(i / 255.0f, 1, 0, 1);
        dlclose(library);
        glClear(GL_COLOR_BUFFER_BIT);
        assert_pixel(0, 0, i << 24 | 0xff00ff);
    }
    libglvnd_is_not_loaded(state);
}

static void a_function_that_the_driver_lacks_is_refused(void **state)
{
    (void)state;
    glDispatchCompute(1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(libglvnd_is_not_loaded),
        gl_test(current_objects_are_reported),
        gl_test(displays_are_found_by_platform),
        gl_test(every_library_reaches_the_one_context),
        gl_test(a_function_that_the_driver_lacks_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
