/* EGL's displays, configs, surfaces and contexts, on the surfaceless platform. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdlib.h>

#include "winsys/common.h"

#define PBUFFER EGL_SURFACE_TYPE, EGL_PBUFFER_BIT
#define DISPLAY eglGetCurrentDisplay()

static EGLConfig rgba8(void)
{
    return choose_egl_config(DISPLAY, EGL_LIST(PBUFFER, EGL_ALPHA_SIZE, 8));
}

static EGLSurface create_pbuffer(EGLConfig config, int width, int height)
{
    return eglCreatePbufferSurface(DISPLAY, config, EGL_LIST(EGL_WIDTH, width, EGL_HEIGHT, height));
}

static void draw_to(EGLSurface surface)
{
    assert_non_null(surface);
    assert_true(eglMakeCurrent(DISPLAY, surface, surface, eglGetCurrentContext()));
}

static void surfaceless_loads_no_x_library(void **state)
{
    (void)state;
    assert_null(dlopen("libxcb.so.1", RTLD_LAZY | RTLD_NOLOAD));
    assert_null(dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD));
}

static void default_display_needs_no_server(void **state)
{
    (void)state;
    unsetenv("DISPLAY");
    unsetenv("EGL_PLATFORM");
    assert_ptr_equal(eglGetDisplay(EGL_DEFAULT_DISPLAY), DISPLAY);
    setenv("DISPLAY", "none", 1);
    setenv("EGL_PLATFORM", "surfaceless", 1);
    assert_ptr_equal(eglGetDisplay(EGL_DEFAULT_DISPLAY), DISPLAY);
    setenv("EGL_PLATFORM", "unheard-of", 1);
    assert_null(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    unsetenv("EGL_PLATFORM");
}

static void display_reports_its_version_and_strings(void **state)
{
    EGLint major, minor;

    (void)state;
    assert_true(eglInitialize(DISPLAY, &major, &minor));
    assert_int_equal(major * 10 + minor, 15);
    assert_memory_equal(eglQueryString(DISPLAY, EGL_VERSION), "1.5 ", 4);
    assert_memory_equal(strstr(eglQueryString(DISPLAY, EGL_EXTENSIONS), "EGL_KHR_create_context"),
                        "EGL_KHR_create_context ", 23);
    assert_non_null(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "_surfaceless"));
    assert_egl_fails(eglQueryString(DISPLAY, EGL_WIDTH), EGL_BAD_PARAMETER);
}

static void an_absent_function_returns_zero(void **state)
{
    typedef void *function(void);

    (void)state;
    assert_null(GL_EXTENSION(function *, glXNoSuchFunction)());
}

static void configs_are_sorted_as_specified(void **state)
{
    (void)state;

    EGLConfig smallest = choose_egl_config(DISPLAY, EGL_LIST(PBUFFER));
    EGLConfig deepest = choose_egl_config(DISPLAY, EGL_LIST(PBUFFER, EGL_RED_SIZE, 1));
    EGLConfig with_depth = choose_egl_config(DISPLAY, EGL_LIST(PBUFFER, EGL_DEPTH_SIZE, 1));
    EGLConfig sampled = choose_egl_config(DISPLAY, EGL_LIST(PBUFFER, EGL_SAMPLES, 3));

    assert_int_equal(egl_config_value(DISPLAY, smallest, EGL_BUFFER_SIZE), 16);
    assert_int_equal(egl_config_value(DISPLAY, smallest, EGL_DEPTH_SIZE), 0);
    assert_int_equal(egl_config_value(DISPLAY, deepest, EGL_BUFFER_SIZE), 24);
    assert_int_equal(egl_config_value(DISPLAY, with_depth, EGL_DEPTH_SIZE), 16);
    assert_int_equal(egl_config_value(DISPLAY, sampled, EGL_SAMPLES), 4);

    EGLint id = egl_config_value(DISPLAY, sampled, EGL_CONFIG_ID);

    assert_ptr_equal(choose_egl_config(DISPLAY, EGL_LIST(EGL_RED_SIZE, 99, EGL_CONFIG_ID, id)),
                     sampled);
}

static void bad_config_requests_are_refused(void **state)
{
    EGLint count = -1;

    (void)state;
    assert_true(eglChooseConfig(DISPLAY, NULL, NULL, 0, &count));
    assert_int_equal(count, 0); /* the default is for windows */
    assert_egl_fails(eglGetConfigs(DISPLAY, NULL, 0, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(eglChooseConfig(DISPLAY, EGL_LIST(EGL_WIDTH, 1), NULL, 0, &count),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglChooseConfig(DISPLAY, EGL_LIST(EGL_CONFIG_CAVEAT, 7), NULL, 0, &count),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglGetConfigAttrib(DISPLAY, &count, EGL_RED_SIZE, &count), EGL_BAD_CONFIG);
    assert_egl_fails(eglGetConfigAttrib(DISPLAY, rgba8(), EGL_WIDTH, &count), EGL_BAD_ATTRIBUTE);
}

static void every_config_draws_with_the_buffers_it_names(void **state)
{
    static const EGLint pairs[][2] = {
        { EGL_RED_SIZE, GL_RED_BITS },     { EGL_ALPHA_SIZE, GL_ALPHA_BITS },
        { EGL_DEPTH_SIZE, GL_DEPTH_BITS }, { EGL_STENCIL_SIZE, GL_STENCIL_BITS },
        { EGL_SAMPLES, GL_SAMPLES },
    };
    EGLContext context = eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    EGLConfig configs[100];
    EGLint count;

    (void)state;
    assert_true(eglGetConfigs(DISPLAY, configs, 100, &count));
    assert_in_range(count, 1, 99);
    for (int i = 0; i < count; i++) {
        EGLSurface surface = create_pbuffer(configs[i], 5, 3);

        assert_true(eglMakeCurrent(DISPLAY, surface, surface, context));
        for (size_t p = 0; p < COUNT_OF(pairs); p++)
            assert_int_equal(get_integer(pairs[p][1]),
                             egl_config_value(DISPLAY, configs[i], pairs[p][0]));
        clear_to(GREEN);
        assert_pixel(4, 2, OPAQUE(GREEN));
    }
}

static void pbuffers_keep_to_their_limits(void **state)
{
    EGLint limit = egl_config_value(DISPLAY, rgba8(), EGL_MAX_PBUFFER_WIDTH);
    EGLSurface largest = eglCreatePbufferSurface(
        DISPLAY, rgba8(), EGL_LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, 2, EGL_LARGEST_PBUFFER, 1));

    (void)state;
    assert_int_equal(egl_surface_value(DISPLAY, largest, EGL_WIDTH), limit);
    assert_int_equal(egl_surface_value(DISPLAY, largest, EGL_HEIGHT), 2);
    assert_egl_fails(create_pbuffer(rgba8(), limit + 1, 1), EGL_BAD_ALLOC);
    assert_egl_fails(create_pbuffer(rgba8(), -1, 1), EGL_BAD_PARAMETER);

    EGLSurface empty = eglCreatePbufferSurface(DISPLAY, rgba8(), NULL);

    draw_to(empty);
    clear_to(RED);
    glFinish();
    assert_int_equal(egl_surface_value(DISPLAY, empty, EGL_WIDTH), 0);
}

static void bad_surface_calls_are_refused(void **state)
{
    EGLSurface idle = create_pbuffer(rgba8(), 1, 1);
    EGLint value;

    (void)state;
    assert_egl_fails(eglCreateWindowSurface(DISPLAY, rgba8(), 1, NULL), EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePixmapSurface(DISPLAY, rgba8(), 1, NULL), EGL_BAD_NATIVE_PIXMAP);
    assert_egl_fails(eglCreatePbufferSurface(DISPLAY, rgba8(), EGL_LIST(EGL_RED_SIZE, 1)),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(
        eglCreatePbufferSurface(DISPLAY, rgba8(), EGL_LIST(EGL_TEXTURE_TARGET, EGL_TEXTURE_2D)),
        EGL_BAD_MATCH);
    assert_egl_fails(eglQuerySurface(DISPLAY, idle, EGL_RED_SIZE, &value), EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglSurfaceAttrib(DISPLAY, idle, EGL_SWAP_BEHAVIOR, 0), EGL_BAD_PARAMETER);
    assert_egl_fails(eglSwapBuffers(DISPLAY, idle), EGL_BAD_SURFACE);
    assert_egl_fails(eglDestroySurface(DISPLAY, eglGetCurrentContext()), EGL_BAD_SURFACE);
    assert_true(eglDestroySurface(DISPLAY, idle));
    assert_egl_fails(eglDestroySurface(DISPLAY, idle), EGL_BAD_SURFACE);
}

static void swapping_leaves_a_pbuffer_alone(void **state)
{
    (void)state;
    clear_to(BLUE);
    assert_true(eglSwapBuffers(DISPLAY, eglGetCurrentSurface(EGL_DRAW)));
    assert_pixel(0, 0, OPAQUE(BLUE));
}

static void srgb_surface_encodes(void **state)
{
    const EGLint *srgb =
        EGL_LIST(EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB);

    (void)state;
    draw_to(eglCreatePbufferSurface(DISPLAY, rgba8(), srgb));
    clear_to(0x808080);
    assert_pixel_near(0, 0, 0xbcbcbcff, 1);
    assert_egl_fails(
        eglCreatePbufferSurface(DISPLAY, choose_egl_config(DISPLAY, EGL_LIST(PBUFFER)), srgb),
        EGL_BAD_MATCH);
}

static void draw_and_read_surfaces_may_differ(void **state)
{
    EGLSurface first = eglGetCurrentSurface(EGL_DRAW), second = create_pbuffer(rgba8(), 2, 2);

    (void)state;
    clear_to(RED);
    assert_true(eglMakeCurrent(DISPLAY, second, first, eglGetCurrentContext()));
    clear_to(GREEN);
    assert_pixel(0, 0, OPAQUE(RED));
    draw_to(second);
    assert_pixel(0, 0, OPAQUE(GREEN));
}

static EGLContext create_version(int major, int minor, EGLint name, EGLint value)
{
    return eglCreateContext(
        DISPLAY, rgba8(), EGL_NO_CONTEXT,
        EGL_LIST(EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor, name, value));
}

static GLint state_of(EGLContext context, GLenum name)
{
    assert_non_null(context);
    assert_true(eglMakeCurrent(DISPLAY, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    return get_integer(name);
}

static void contexts_get_the_profile_and_flags_asked_for(void **state)
{
    enum { PROFILE = EGL_CONTEXT_OPENGL_PROFILE_MASK };

    (void)state;
    assert_int_equal(state_of(create_version(3, 2, EGL_NONE, 0), GL_CONTEXT_PROFILE_MASK),
                     GL_CONTEXT_CORE_PROFILE_BIT);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    assert_int_equal(state_of(create_version(3, 3, PROFILE, 2), GL_CONTEXT_PROFILE_MASK),
                     GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    assert_int_equal(state_of(create_version(3, 0, PROFILE, 1), GL_CONTEXT_PROFILE_MASK),
                     GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    assert_int_equal(state_of(create_version(3, 3, EGL_CONTEXT_OPENGL_DEBUG, 1), GL_CONTEXT_FLAGS),
                     GL_CONTEXT_FLAG_DEBUG_BIT);
    assert_int_equal(state_of(create_version(2, 1, EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                                             EGL_LOSE_CONTEXT_ON_RESET),
                              GL_RESET_NOTIFICATION_STRATEGY),
                     GL_LOSE_CONTEXT_ON_RESET);
}

static void version_3_1_keeps_its_number_or_is_core(void **state)
{
    (void)state;
    assert_int_equal(state_of(create_version(3, 1, EGL_NONE, 0), GL_MINOR_VERSION), 1);
    assert_memory_equal(glGetString(GL_VERSION), "3.1 Tessera", 11);
    assert_non_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_ARB_compatibility "));
    assert_int_equal(state_of(create_version(3, 1, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 1),
                              GL_CONTEXT_PROFILE_MASK),
                     GL_CONTEXT_CORE_PROFILE_BIT);
}

static void a_robust_es_context_has_the_extension_that_egl_promises(void **state)
{
    (void)state;
    assert_true(eglBindAPI(EGL_OPENGL_ES_API));
    assert_true(state_of(create_version(2, 0, EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE),
                         GL_CONTEXT_ROBUST_ACCESS));
    assert_non_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_robustness "));
    GL_EXTENSION(PFNGLGETGRAPHICSRESETSTATUSPROC, glGetGraphicsResetStatusEXT)();
    assert_gl_error(GL_NO_ERROR);
}

static void es_1_is_the_default_and_shares_with_later_versions(void **state)
{
    EGLContext first = eglCreateContext(DISPLAY, rgba8(), eglGetCurrentContext(), NULL);
    GLuint texture;

    (void)state;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    assert_non_null(first);
    assert_true(eglMakeCurrent(DISPLAY, EGL_NO_SURFACE, EGL_NO_SURFACE, first));
    assert_memory_equal(glGetString(GL_VERSION), "OpenGL ES-CM 1.1", 16);
    assert_true(glIsTexture(texture));
}

static void bad_context_requests_are_refused(void **state)
{
    (void)state;
    assert_egl_fails(create_version(2, 2, EGL_NONE, 0), EGL_BAD_MATCH);
    assert_egl_fails(create_version(INT32_MAX, 0, EGL_NONE, 0), EGL_BAD_MATCH);
    assert_egl_fails(create_version(4, 7, EGL_NONE, 0), EGL_BAD_MATCH);
    assert_egl_fails(create_version(3, 2, EGL_CONTEXT_OPENGL_PROFILE_MASK, 3), EGL_BAD_MATCH);
    assert_egl_fails(create_version(2, 1, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 1), EGL_BAD_MATCH);
    assert_egl_fails(create_version(3, 0, EGL_CONTEXT_FLAGS_KHR, 8), EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglCreateContext(DISPLAY, rgba8(), state, NULL), EGL_BAD_CONTEXT);
    assert_egl_fails(eglCreateContext(DISPLAY, rgba8(), eglGetCurrentContext(),
                                      EGL_LIST(EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                                               EGL_LOSE_CONTEXT_ON_RESET)),
                     EGL_BAD_MATCH);
    assert_true(eglBindAPI(EGL_OPENGL_ES_API));
    assert_egl_fails(create_version(1, 2, EGL_NONE, 0), EGL_BAD_MATCH);
    assert_egl_fails(create_version(2, 0, EGL_CONTEXT_OPENGL_PROFILE_MASK, 1), EGL_BAD_ATTRIBUTE);
}

static void a_refused_binding_changes_nothing(void **state)
{
    EGLContext context = eglGetCurrentContext();
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    EGLContext any = eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    EGLSurface shallow = create_pbuffer(choose_egl_config(DISPLAY, EGL_LIST(PBUFFER)), 1, 1);

    (void)state;
    clear_to(BLUE);
    assert_egl_fails(eglMakeCurrent(DISPLAY, shallow, shallow, context), EGL_BAD_MATCH);
    assert_egl_fails(eglMakeCurrent(DISPLAY, surface, shallow, any), EGL_BAD_MATCH);
    assert_egl_fails(eglMakeCurrent(DISPLAY, surface, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
    assert_egl_fails(eglMakeCurrent(DISPLAY, surface, surface, surface), EGL_BAD_CONTEXT);
    assert_egl_fails(eglMakeCurrent(DISPLAY, context, context, context), EGL_BAD_SURFACE);
    assert_pixel(SURFACE_SIZE - 1, 0, OPAQUE(BLUE));
}

static void current_objects_outlast_their_handles(void **state)
{
    EGLContext context = eglGetCurrentContext();
    EGLint value;

    (void)state;
    assert_true(eglDestroyContext(DISPLAY, context));
    assert_egl_fails(eglQueryContext(DISPLAY, context, EGL_CONFIG_ID, &value), EGL_BAD_CONTEXT);
    assert_true(eglTerminate(DISPLAY));
    assert_egl_fails(eglGetConfigs(DISPLAY, NULL, 0, &value), EGL_NOT_INITIALIZED);
    clear_to(GREEN);
    assert_pixel(0, 0, OPAQUE(GREEN));
    assert_true(eglInitialize(DISPLAY, NULL, NULL));
    assert_egl_fails(eglQuerySurface(DISPLAY, eglGetCurrentSurface(EGL_DRAW), EGL_WIDTH, &value),
                     EGL_BAD_SURFACE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(surfaceless_loads_no_x_library),
        gl_test(default_display_needs_no_server),
        gl_test(display_reports_its_version_and_strings),
        gl_test(an_absent_function_returns_zero),
        gl_test(configs_are_sorted_as_specified),
        gl_test(bad_config_requests_are_refused),
        gl_test(every_config_draws_with_the_buffers_it_names),
        gl_test(pbuffers_keep_to_their_limits),
        gl_test(bad_surface_calls_are_refused),
        gl_test(swapping_leaves_a_pbuffer_alone),
        es_test(srgb_surface_encodes),
        gl_test(draw_and_read_surfaces_may_differ),
        gl_test(contexts_get_the_profile_and_flags_asked_for),
        gl_test(version_3_1_keeps_its_number_or_is_core),
        gl_test(a_robust_es_context_has_the_extension_that_egl_promises),
        es_test(es_1_is_the_default_and_shares_with_later_versions),
        gl_test(bad_context_requests_are_refused),
        gl_test(a_refused_binding_changes_nothing),
        gl_test(current_objects_outlast_their_handles),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
