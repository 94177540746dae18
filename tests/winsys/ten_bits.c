/* Screens of depth 30, in GLX and EGL. */
#include "winsys/glx_scene.h"

/* Red, green and blue, of which eight bits could hold none. */
static const unsigned channels[] = { 1, 514, 1021 };
enum { X_PIXEL = 1 << 20 | 514 << 10 | 1021, GL_PIXEL = 1021 << 20 | 514 << 10 | 1 };

static void draw(void)
{
    glDisable(GL_DITHER);
    clear_to(0);
    glColor3f(channels[0] / 1023.0f, channels[1] / 1023.0f, channels[2] / 1023.0f);
    glRectf(-1, -1, 1, 1);
}

static uint32_t read_corner(void)
{
    uint32_t pixel;

    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, &pixel);
    return pixel;
}

static void draw_and_read_back(void)
{
    assert_tessera();
    assert_int_equal(get_integer(GL_GREEN_BITS), 10);
    draw();
    assert_int_equal(read_corner(), 3u << 30 | GL_PIXEL);
}

static void the_default_visual_is_drawn_read_and_shown(void **state)
{
    Window window =
        XCreateSimpleWindow(x_display, DefaultRootWindow(x_display), 0, 0, 4, 4, 0, 0, 0);

    (void)state;
    assert_int_equal(scene.visual->depth, 30);
    XMapWindow(x_display, window);
    assert_true(glXMakeCurrent(x_display, window, scene.context));
    draw_and_read_back();
    glXSwapBuffers(x_display, window);
    assert_int_equal(x_pixel(window, 0, 0), X_PIXEL);
    XDestroyWindow(x_display, window);
}

static void alpha_has_two_bits_and_outlasts_native_drawing(void **state)
{
    XVisualInfo *visual =
        glXChooseVisual(x_display, 0, GLX_LIST(GLX_RGBA, GLX_RED_SIZE, 10, GLX_ALPHA_SIZE, 1));
    Window window = create_x_window(visual, 4, 4);
    GLXContext context = glXCreateContext(x_display, visual, NULL, True);

    (void)state;
    assert_true(glXMakeCurrent(x_display, window, context));
    glClearColor(0, 0, 0, 2 / 3.0f);
    glClear(GL_COLOR_BUFFER_BIT);
    glXWaitGL();
    fill_x_drawable(window, X_PIXEL, 0, 0, 4, 4);
    glXWaitX();
    assert_int_equal(read_corner(), 2u << 30 | GL_PIXEL);
    glXDestroyContext(x_display, context);
    XDestroyWindow(x_display, window);
    XFree(visual);
}

static void enter(EGLDisplay display, EGLSurface surface, EGLContext context)
{
    assert_non_null(surface);
    assert_true(eglMakeCurrent(display, surface, surface, context));
}

static void try_egl_config(EGLDisplay display, EGLConfig config)
{
    Window window =
        XCreateSimpleWindow(x_display, DefaultRootWindow(x_display), 0, 0, 4, 4, 0, 0, 0);
    Pixmap pixmap = XCreatePixmap(x_display, window, 4, 4, 30);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    uint32_t texels[4 * 4];

    XMapWindow(x_display, window);
    enter(display, surface, context);
    draw_and_read_back();
    assert_true(eglSwapBuffers(display, surface));
    assert_int_equal(x_pixel(window, 0, 0), X_PIXEL);

    surface =
        eglCreatePbufferSurface(display, config,
                                EGL_LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_TEXTURE_FORMAT,
                                         EGL_TEXTURE_RGB, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    enter(display, surface, context);
    draw_and_read_back();
    assert_true(eglCopyBuffers(display, surface, pixmap));
    assert_int_equal(x_pixel(pixmap, 0, 0), X_PIXEL);
    assert_true(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, texels);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(texels[0], 3u << 30 | GL_PIXEL);

    /* As many bits, but eight to a channel. */
    assert_egl_fails(
        eglCreatePixmapSurface(display, config, XCreatePixmap(x_display, window, 4, 4, 32), NULL),
        EGL_BAD_MATCH);
}

static void egl_surfaces_have_ten_bits(void **state)
{
    EGLDisplay display = eglGetDisplay(x_display);

    (void)state;
    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));
    try_egl_config(display, choose_egl_config(display, EGL_LIST(EGL_RED_SIZE, 8)));
    try_egl_config(display, choose_egl_config(display, EGL_LIST(EGL_RED_SIZE, 10, EGL_ALPHA_SIZE, 2,
                                                                EGL_SAMPLES, 4)));
    assert_true(eglReleaseThread() && eglTerminate(display));
}

static int start_30_bit_server(void **state)
{
    (void)state;
    start_x_server((struct x_server_options){ .depth = 30 });
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(the_default_visual_is_drawn_read_and_shown),
        scene_test(alpha_has_two_bits_and_outlasts_native_drawing),
        cmocka_unit_test(egl_surfaces_have_ten_bits),
    };

    return cmocka_run_group_tests(tests, start_30_bit_server, stop_x_server);
}
