/* EGL's windows and pixmaps on X11. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <X11/Xlib-xcb.h>
#include <pthread.h>

#include "winsys/common.h"
#include "winsys/x_server.h"

enum { SIDE = 20 };

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;
static Window window;

static void open_display(EGLDisplay chosen)
{
    display = chosen;
    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));
    config = choose_egl_config(display, EGL_LIST(EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8));
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
}

static void close_display(void)
{
    assert_true(eglReleaseThread());
    assert_true(eglTerminate(display));
}

static int set_up(void **state)
{
    int count;

    (void)state;
    open_display(eglGetDisplay(x_display));

    XVisualInfo wanted = { .visualid = egl_config_value(display, config, EGL_NATIVE_VISUAL_ID) };
    XVisualInfo *visual = XGetVisualInfo(x_display, VisualIDMask, &wanted, &count);

    assert_int_equal(count, 1);
    assert_int_equal(visual->depth, 24);
    window = create_x_window(visual, SIDE, SIDE);
    XFree(visual);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    close_display();
    assert_int_equal(count_shared_images(), 0);
    assert_int_equal(take_x_error(), Success);
    return 0;
}

static EGLSurface draw_to(EGLSurface surface)
{
    assert_non_null(surface);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    assert_tessera();
    return surface;
}

static EGLSurface draw_to_window(const EGLint *attributes)
{
    return draw_to(eglCreateWindowSurface(display, config, window, attributes));
}

static Pixmap create_pixmap(int depth)
{
    return XCreatePixmap(x_display, window, SIDE, SIDE, depth);
}

static void assert_shows_a_frame(EGLSurface surface, uint32_t color)
{
    clear_to(color);
    assert_true(eglSwapBuffers(display, surface));
    assert_true(eglWaitClient());
    assert_int_equal(x_pixel(window, 0, 0), color);
}

static void every_kind_of_connection_shows_frames(void **state)
{
    xcb_window_t xcb_window = window;

    (void)state;
    assert_shows_a_frame(draw_to(eglCreatePlatformWindowSurface(display, config, &window, NULL)),
                         RED);
    close_display();
    open_display(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    assert_shows_a_frame(draw_to_window(NULL), GREEN);
    close_display();
    open_display(eglGetPlatformDisplay(EGL_PLATFORM_XCB_EXT, XGetXCBConnection(x_display), NULL));
    assert_shows_a_frame(draw_to(GL_EXTENSION(PFNEGLCREATEPLATFORMWINDOWSURFACEEXTPROC,
                                              eglCreatePlatformWindowSurfaceEXT)(
                             display, config, &xcb_window, NULL)),
                         BLUE);
}

static void a_missing_screen_fails_to_initialize(void **state)
{
    const EGLAttrib screen[] = { EGL_PLATFORM_X11_SCREEN_KHR, 1, EGL_NONE };

    (void)state;
    assert_egl_fails(
        eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x_display, screen), NULL, NULL),
        EGL_NOT_INITIALIZED);
}

static void a_preserving_swap_keeps_the_back_buffer(void **state)
{
    EGLSurface surface = draw_to_window(NULL);

    (void)state;
    assert_true(eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED));
    assert_shows_a_frame(surface, RED);
    assert_shows_a_frame(surface, BLUE);
    assert_pixel(0, 0, OPAQUE(BLUE));
}

static void a_single_buffered_window_shows_at_flush(void **state)
{
    EGLint buffer;

    (void)state;
    draw_to_window(EGL_LIST(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER));
    assert_true(eglQueryContext(display, context, EGL_RENDER_BUFFER, &buffer));
    assert_int_equal(buffer, EGL_SINGLE_BUFFER);
    clear_to(GREEN);
    glFlush();
    assert_int_equal(x_pixel(window, 0, 0), GREEN);
}

static void a_pixmap_takes_native_and_gl_drawing_in_turn(void **state)
{
    Pixmap pixmap = create_pixmap(24);

    (void)state;
    fill_x_drawable(pixmap, RED, 0, 0, SIDE, SIDE);
    draw_to(eglCreatePixmapSurface(display, config, pixmap, NULL));
    clear_area_to(GREEN, 0, 0, 1, 1);
    assert_true(eglWaitGL());
    fill_x_drawable(pixmap, BLUE, 1, 0, 1, 1);
    assert_true(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    clear_area_to(GREEN, 2, 0, 1, 1);
    assert_true(eglWaitGL());
    assert_int_equal(x_pixel(pixmap, 0, 0), RED);
    assert_int_equal(x_pixel(pixmap, 1, 0), BLUE);
    assert_int_equal(x_pixel(pixmap, 0, SIDE - 1), GREEN);
    assert_int_equal(x_pixel(pixmap, 2, SIDE - 1), GREEN);
}

static void copy_buffers_fills_a_pixmap(void **state)
{
    Pixmap pixmap = create_pixmap(24);
    EGLSurface surface = draw_to_window(NULL);

    (void)state;
    clear_to(RED);
    clear_area_to(BLUE, 0, 0, 1, 1);
    assert_true(eglCopyBuffers(display, surface, pixmap));
    assert_int_equal(x_pixel(pixmap, 0, 0), RED);
    assert_int_equal(x_pixel(pixmap, 0, SIDE - 1), BLUE);

    surface =
        draw_to(eglCreatePbufferSurface(display, config, EGL_LIST(EGL_WIDTH, 1, EGL_HEIGHT, 1)));
    clear_to(0x123456);
    assert_true(eglCopyBuffers(display, surface, pixmap));
    assert_int_equal(x_pixel(pixmap, 0, 0), 0x123456);
    assert_egl_fails(eglCopyBuffers(display, surface, create_pixmap(1)), EGL_BAD_MATCH);
    assert_egl_fails(eglCopyBuffers(display, surface, window), EGL_BAD_NATIVE_PIXMAP);
}

static void configs_can_be_matched_to_a_pixmap(void **state)
{
    EGLConfig matched =
        choose_egl_config(display, EGL_LIST(EGL_MATCH_NATIVE_PIXMAP, create_pixmap(32)));

    (void)state;
    assert_int_equal(egl_config_value(display, matched, EGL_BUFFER_SIZE), 32);
}

static void bad_native_drawables_are_refused(void **state)
{
    (void)state;
    assert_egl_fails(eglCreateWindowSurface(display, config, create_pixmap(24), NULL),
                     EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePlatformWindowSurface(display, config, NULL, NULL),
                     EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePixmapSurface(display, config, window, NULL), EGL_BAD_NATIVE_PIXMAP);
    assert_egl_fails(eglCreatePixmapSurface(display, config, create_pixmap(1), NULL),
                     EGL_BAD_MATCH);
    draw_to_window(NULL);
    assert_egl_fails(eglCreateWindowSurface(display, config, window, NULL), EGL_BAD_ALLOC);
}

/* What a second thread learns of the surface and the context that are current on the first. */
struct onlooker {
    EGLSurface surface;
    EGLint binding_error, render_buffer;
};

static void *look_on(void *data)
{
    struct onlooker *onlooker = data;

    eglMakeCurrent(display, onlooker->surface, onlooker->surface, context);
    onlooker->binding_error = eglGetError();
    eglQueryContext(display, context, EGL_RENDER_BUFFER, &onlooker->render_buffer);
    return NULL;
}

static struct onlooker look_from_another_thread(EGLSurface surface)
{
    struct onlooker onlooker = { .surface = surface };
    pthread_t thread;

    assert_int_equal(pthread_create(&thread, NULL, look_on, &onlooker), 0);
    pthread_join(thread, NULL);
    return onlooker;
}

static void a_refused_thread_leaves_the_frame_alone(void **state)
{
    EGLSurface surface = draw_to_window(NULL);

    (void)state;
    clear_to(RED);
    XResizeWindow(x_display, window, SIDE + 1, SIDE);
    assert_int_equal(look_from_another_thread(surface).binding_error, EGL_BAD_ACCESS);
    assert_true(eglSwapBuffers(display, surface));
    assert_int_equal(x_pixel(window, 0, 0), RED);
}

static void any_thread_learns_the_render_buffer(void **state)
{
    EGLint buffer;

    (void)state;
    assert_int_equal(look_from_another_thread(draw_to_window(NULL)).render_buffer, EGL_BACK_BUFFER);
    assert_true(eglReleaseThread());
    assert_true(eglQueryContext(display, context, EGL_RENDER_BUFFER, &buffer));
    assert_int_equal(buffer, EGL_NONE);
}

static void a_destroyed_window_is_an_egl_error(void **state)
{
    EGLSurface surface = draw_to_window(NULL);

    (void)state;
    clear_to(RED);
    XDestroyWindow(x_display, window);
    assert_egl_fails(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglWaitClient(), EGL_BAD_CURRENT_SURFACE);
}

static void the_x_display_may_close_first(void **state)
{
    Display *other = XOpenDisplay(NULL);

    (void)state;
    close_display();
    open_display(eglGetDisplay(other));

    EGLSurface surface = draw_to_window(NULL);

    assert_shows_a_frame(surface, RED);
    XCloseDisplay(other);
    clear_to(GREEN);
    assert_egl_fails(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
}

enum { REOPENINGS = 8 };

/* Leaves the surface current, and the display initialised. */
static EGLDisplay show_a_frame_through(EGLenum platform, void *native, int round)
{
    open_display(eglGetPlatformDisplay(platform, native, NULL));

    EGLSurface surface = draw_to_window(NULL);

    assert_shows_a_frame(surface, round % 2 ? RED : GREEN);
    return display;
}

static void terminate_all(const EGLDisplay *displays)
{
    assert_egl_fails(eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW)),
                     EGL_BAD_NATIVE_WINDOW);
    for (int i = 0; i < REOPENINGS; i++)
        assert_true(eglTerminate(displays[i]));
}

/* Most of these connections get the address of one before. */
static void a_closed_x_display_may_be_opened_again(void **state)
{
    EGLDisplay displays[REOPENINGS];

    (void)state;
    close_display();
    for (int i = 0; i < REOPENINGS; i++) {
        Display *native = XOpenDisplay(NULL);

        displays[i] = show_a_frame_through(EGL_PLATFORM_X11_KHR, native, i);
        XCloseDisplay(native);
    }
    terminate_all(displays);
}

static void a_closed_xcb_connection_may_be_opened_again(void **state)
{
    EGLDisplay displays[REOPENINGS];

    (void)state;
    close_display();
    for (int i = 0; i < REOPENINGS; i++) {
        xcb_connection_t *native = xcb_connect(NULL, NULL);

        displays[i] = show_a_frame_through(EGL_PLATFORM_XCB_EXT, native, i);
        xcb_disconnect(native);
    }
    terminate_all(displays);
}

#define x11_test(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        x11_test(every_kind_of_connection_shows_frames),
        x11_test(a_missing_screen_fails_to_initialize),
        x11_test(a_preserving_swap_keeps_the_back_buffer),
        x11_test(a_single_buffered_window_shows_at_flush),
        x11_test(a_pixmap_takes_native_and_gl_drawing_in_turn),
        x11_test(copy_buffers_fills_a_pixmap),
        x11_test(configs_can_be_matched_to_a_pixmap),
        x11_test(bad_native_drawables_are_refused),
        x11_test(a_refused_thread_leaves_the_frame_alone),
        x11_test(any_thread_learns_the_render_buffer),
        x11_test(a_destroyed_window_is_an_egl_error),
        x11_test(the_x_display_may_close_first),
        x11_test(a_closed_x_display_may_be_opened_again),
        x11_test(a_closed_xcb_connection_may_be_opened_again),
    };

    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
