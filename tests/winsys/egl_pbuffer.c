/* Pbuffers as textures: their mipmap levels, binding and releasing. */
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "winsys/common.h"

#define DISPLAY eglGetCurrentDisplay()

enum { WIDTH = 4, HEIGHT = 2, LEVELS = 3 };

static EGLSurface draw_to_pbuffer(EGLint has_mipmap, EGLint samples)
{
    EGLConfig config =
        choose_egl_config(DISPLAY, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8,
                                            EGL_SAMPLES, samples));
    EGLSurface pbuffer = eglCreatePbufferSurface(
        DISPLAY, config,
        EGL_LIST(EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB,
                 EGL_TEXTURE_TARGET, EGL_TEXTURE_2D, EGL_MIPMAP_TEXTURE, has_mipmap));
    EGLContext context = eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, eglGetCurrentContext(), NULL);

    assert_non_null(pbuffer);
    assert_true(eglMakeCurrent(DISPLAY, pbuffer, pbuffer, context));
    return pbuffer;
}

static GLuint bind_to_new_texture(EGLSurface pbuffer)
{
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    assert_true(eglBindTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    return texture;
}

static GLint level_width(int level)
{
    GLint width = -1;

    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH, &width);
    return width;
}

static uint32_t texel_at(int level, int x)
{
    uint32_t texels[WIDTH * HEIGHT] = { 0 };

    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    return texels[x];
}

static void select_level(EGLSurface pbuffer, int level)
{
    assert_true(eglSurfaceAttrib(DISPLAY, pbuffer, EGL_MIPMAP_LEVEL, level));
    assert_int_equal(egl_surface_value(DISPLAY, pbuffer, EGL_MIPMAP_LEVEL), level);
    assert_int_equal(egl_surface_value(DISPLAY, pbuffer, EGL_WIDTH), WIDTH);
}

static void a_pbuffer_becomes_a_texture(void **state)
{
    EGLSurface usual = eglGetCurrentSurface(EGL_DRAW), pbuffer = draw_to_pbuffer(EGL_FALSE, 0);

    (void)state;
    select_level(pbuffer, 1);
    glClearColor(0, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);

    GLuint texture = bind_to_new_texture(pbuffer);

    assert_int_equal(texel_at(0, 3), OPAQUE(BLUE));
    assert_int_equal(level_width(1), 0);
    assert_egl_fails(eglBindTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER), EGL_BAD_ACCESS);
    assert_egl_fails(eglBindTexImage(DISPLAY, usual, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    assert_egl_fails(eglCreateImage(DISPLAY, eglGetCurrentContext(), EGL_GL_TEXTURE_2D,
                                    (char *)NULL + texture, NULL),
                     EGL_BAD_ACCESS);

    assert_true(eglReleaseTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    assert_int_equal(level_width(0), 0);
    clear_to(GREEN);
    assert_pixel(0, 0, OPAQUE(GREEN));

    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    assert_egl_fails(eglBindTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER), EGL_BAD_MATCH);
}

static void each_level_keeps_what_was_drawn_to_it(void **state)
{
    (void)state;
    for (int samples = 0; samples <= 4; samples += 4) {
        EGLSurface pbuffer = draw_to_pbuffer(EGL_TRUE, samples);

        clear_to(RED);
        select_level(pbuffer, 1);
        clear_to(GREEN);
        select_level(pbuffer, 99);
        clear_to(BLUE);
        select_level(pbuffer, -1);
        clear_area_to(BLUE, 0, 0, 1, 1);
        assert_pixel(WIDTH - 1, HEIGHT - 1, OPAQUE(RED));

        bind_to_new_texture(pbuffer);
        for (int level = 0; level <= LEVELS; level++)
            assert_int_equal(level_width(level), WIDTH >> level);
        assert_int_equal(texel_at(0, 0), OPAQUE(BLUE));
        assert_int_equal(texel_at(0, 1), OPAQUE(RED));
        assert_int_equal(texel_at(1, 1), OPAQUE(GREEN));
        assert_int_equal(texel_at(2, 0), OPAQUE(BLUE));
    }
}

static void binding_generates_the_levels_below_the_base(void **state)
{
    EGLSurface pbuffer = draw_to_pbuffer(EGL_TRUE, 0);

    (void)state;
    clear_to(RED);
    select_level(pbuffer, 1);
    clear_to(GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    assert_true(eglBindTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    assert_int_equal(texel_at(1, 0), OPAQUE(GREEN));

    assert_true(eglReleaseTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    select_level(pbuffer, 0);
    clear_to(BLUE);
    assert_true(eglBindTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    assert_int_equal(texel_at(2, 0), OPAQUE(BLUE));
}

static void a_new_image_at_any_level_releases_the_pbuffer(void **state)
{
    EGLSurface pbuffer = draw_to_pbuffer(EGL_FALSE, 0);

    (void)state;
    bind_to_new_texture(pbuffer);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_int_equal(level_width(0), 0);
    assert_true(eglReleaseTexImage(DISPLAY, pbuffer, EGL_BACK_BUFFER));
    assert_int_equal(level_width(1), 2);
    bind_to_new_texture(pbuffer);
    glCopyTexImage2D(GL_TEXTURE_2D, 1, GL_RGB8, 0, 0, 1, 1, 0);
    assert_int_equal(level_width(0), 0);
    bind_to_new_texture(pbuffer);
}

static void a_texture_that_goes_releases_its_pbuffer(void **state)
{
    EGLContext first = eglGetCurrentContext();
    EGLSurface usual = eglGetCurrentSurface(EGL_DRAW), pbuffer = draw_to_pbuffer(EGL_TRUE, 0);

    (void)state;
    select_level(pbuffer, LEVELS - 1);
    clear_to(GREEN);
    assert_true(eglMakeCurrent(DISPLAY, usual, usual, first));

    GLuint texture = bind_to_new_texture(pbuffer);

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, LEVELS);
    glEnable(GL_TEXTURE_2D);
    glRecti(-1, -1, 1, 1);
    glDeleteTextures(1, &texture);
    bind_to_new_texture(pbuffer);
    assert_pixel(0, 0, OPAQUE(GREEN));
}

static void a_binding_outlasts_its_context_or_its_pbuffer(void **state)
{
    EGLDisplay display = DISPLAY;
    EGLContext first = eglGetCurrentContext();
    EGLContext stranger = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    EGLSurface pbuffer = draw_to_pbuffer(EGL_FALSE, 0);

    (void)state;
    clear_to(RED);
    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, stranger));
    bind_to_new_texture(pbuffer);
    assert_true(eglDestroyContext(display, stranger));
    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, first));
    bind_to_new_texture(pbuffer);

    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    assert_true(eglReleaseTexImage(display, pbuffer, EGL_BACK_BUFFER));
    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, first));
    assert_int_equal(level_width(0), 0);

    bind_to_new_texture(pbuffer);
    assert_true(eglDestroySurface(display, pbuffer));
    assert_int_equal(texel_at(0, 0), OPAQUE(RED));
}

static void the_largest_pbuffer_for_a_texture_keeps_its_shape(void **state)
{
    EGLConfig config = choose_egl_config(DISPLAY, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));
    EGLint most = egl_config_value(DISPLAY, config, EGL_MAX_PBUFFER_WIDTH);
    EGLSurface pbuffer = eglCreatePbufferSurface(
        DISPLAY, config,
        EGL_LIST(EGL_WIDTH, 2 * most, EGL_HEIGHT, 4, EGL_LARGEST_PBUFFER, EGL_TRUE,
                 EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));

    (void)state;
    assert_int_equal(egl_surface_value(DISPLAY, pbuffer, EGL_WIDTH), most);
    assert_int_equal(egl_surface_value(DISPLAY, pbuffer, EGL_HEIGHT), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_pbuffer_becomes_a_texture),
        gl_test(each_level_keeps_what_was_drawn_to_it),
        gl_test(binding_generates_the_levels_below_the_base),
        gl_test(a_new_image_at_any_level_releases_the_pbuffer),
        gl_test(a_texture_that_goes_releases_its_pbuffer),
        gl_test(a_binding_outlasts_its_context_or_its_pbuffer),
        gl_test(the_largest_pbuffer_for_a_texture_keeps_its_shape),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
