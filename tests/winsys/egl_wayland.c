/* EGL's Wayland platform, under Weston. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

#include "winsys/wayland_scene.h"

#include <EGL/eglext.h>

static void swap(void)
{
    assert_true(eglSwapBuffers(scene.display, scene.surface));
}

static void draw_corners(int width, int height)
{
    clear_to(RED);
    clear_area_to(GREEN, 0, 0, 1, 1);
    clear_area_to(BLUE, width - 1, height - 1, 1, 1);
}

static void assert_corners_are_shown(int width, int height)
{
    assert_true(wl_display_roundtrip(scene.connection) >= 0);
    take_screenshot();

    struct area red = area_near(RED, 0), green = area_near(GREEN, 0), blue = area_near(BLUE, 0);

    assert_int_equal(red.width, width);
    assert_int_equal(red.height, height);
    assert_int_equal(red.pixels, width * height - 2);
    assert_true(green.x == red.x && green.y == red.y + height - 1);
    assert_true(blue.x == red.x + width - 1 && blue.y == red.y);
}

static void assert_shows_corners(int width, int height)
{
    draw_corners(width, height);
    swap();
    assert_corners_are_shown(width, height);
}

static void every_kind_of_config_is_shown(void **state)
{
    const EGLint *const kinds[] = {
        EGL_LIST(EGL_RED_SIZE, 8),
        EGL_LIST(EGL_ALPHA_SIZE, 8),
        EGL_LIST(EGL_BUFFER_SIZE, 16),
        EGL_LIST(EGL_RED_SIZE, 8, EGL_SAMPLES, 4),
    };

    (void)state;
    for (int i = 0; i < 4; i++) {
        wl_egl_window_resize(scene.window, WIDTH + i, HEIGHT, 0, 0);
        remake_surface(kinds[i], NULL);
        assert_shows_corners(WIDTH + i, HEIGHT);
    }
}

static void alpha_lets_the_ground_through(void **state)
{
    (void)state;
    remake_surface(EGL_LIST(EGL_ALPHA_SIZE, 8), NULL);
    glClear(GL_COLOR_BUFFER_BIT);
    clear_area_to(RED, 0, 0, 1, HEIGHT);
    swap();
    take_screenshot();
    assert_int_equal(area_near(RED, 0).pixels, HEIGHT);
    assert_int_equal(area_near(GROUND, 0).pixels, SCREEN_WIDTH * SCREEN_HEIGHT - HEIGHT);
}

static void drawing_never_disturbs_the_frame_before(void **state)
{
    (void)state;
    assert_true(eglSwapInterval(scene.display, 0));
    for (int frame = 0; frame < 200; frame++) {
        draw_corners(WIDTH, HEIGHT);
        swap();
        clear_to(RED | GREEN);
        glFinish();
        if (frame % 67 == 0)
            assert_corners_are_shown(WIDTH, HEIGHT);
    }
    assert_in_range(count_shared_images(), 2, 4);
}

static void a_resize_before_drawing_sizes_that_frame(void **state)
{
    int width, height;

    (void)state;
    wl_egl_window_resize(scene.window, 200, 150, 0, 0);
    assert_shows_corners(200, 150);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    wl_egl_window_resize(scene.window, 31, 17, 3, 3);
    assert_int_equal(egl_surface_value(scene.display, scene.surface, EGL_WIDTH), 31);
    assert_shows_corners(31, 17);
    wl_egl_window_get_attached_size(scene.window, &width, &height);
    assert_true(width == 31 && height == 17);
}

static void a_resize_in_mid_frame_sizes_the_next(void **state)
{
    (void)state;
    draw_corners(WIDTH, HEIGHT);
    wl_egl_window_resize(scene.window, 40, 30, 0, 0);
    glViewport(0, 0, 40, 30);
    assert_int_equal(egl_surface_value(scene.display, scene.surface, EGL_WIDTH), WIDTH);
    swap();
    assert_corners_are_shown(WIDTH, HEIGHT);
    assert_shows_corners(40, 30);
}

static void *resize_elsewhere(void *unused)
{
    (void)unused;
    wl_egl_window_resize(scene.window, 150, 20, 0, 0);
    return NULL;
}

static void another_thread_may_do_the_resizing(void **state)
{
    pthread_t thread;

    (void)state;
    assert_shows_corners(WIDTH, HEIGHT);
    assert_int_equal(pthread_create(&thread, NULL, resize_elsewhere, NULL), 0);
    pthread_join(thread, NULL);
    assert_shows_corners(150, 20);
}

static void resizing_often_leaves_few_buffers(void **state)
{
    (void)state;
    assert_true(eglSwapInterval(scene.display, 0));
    for (int size = 1; size < 100; size++) {
        wl_egl_window_resize(scene.window, size, size, 0, 0);
        clear_to(BLUE);
        swap();
        assert_in_range(count_shared_images(), 1, 4);
    }
    assert_shows_corners(99, 99);
}

static void count_frame(void *frames, struct wl_callback *callback, uint32_t time)
{
    (void)time;
    wl_callback_destroy(callback);
    ++*(int *)frames;
}

static void a_swap_waits_for_the_frame_before(void **state)
{
    static const struct wl_callback_listener listener = { count_frame };
    enum { FRAMES = 10 };
    int frames = 0;

    (void)state;
    for (int frame = 0; frame < FRAMES; frame++) {
        int before = frames;

        wl_callback_add_listener(wl_surface_frame(scene.native_surface), &listener, &frames);
        clear_to(GREEN);
        swap();
        /* The driver reads the program's events, but leaves their handling to it. */
        assert_int_equal(frames, before);
        assert_true(wl_display_dispatch_pending(scene.connection) >= 0);
        assert_in_range(frames, frame, frame + 1);
    }
    while (frames < FRAMES)
        assert_true(wl_display_dispatch(scene.connection) >= 0);
}

static void a_stalled_compositor_stops_no_swap(void **state)
{
    (void)state;
    swap();
    signal_compositor(SIGSTOP);
    for (int frame = 0; frame < 5; frame++) {
        swap();
        assert_true(eglSwapInterval(scene.display, 0));
    }
    signal_compositor(SIGCONT);
    assert_in_range(count_shared_images(), 2, 4);
    draw_corners(WIDTH, HEIGHT);
    swap();
    /* The driver may not yet have heard that the compositor is back, and then commits it later. */
    for (int tries = 0; take_screenshot(), area_near(RED, 0).width != WIDTH; tries++)
        assert_in_range(tries, 0, 20);
    assert_corners_are_shown(WIDTH, HEIGHT);
}

static void a_preserved_buffer_keeps_its_pixels(void **state)
{
    (void)state;
    assert_true(
        eglSurfaceAttrib(scene.display, scene.surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED));
    draw_corners(WIDTH, HEIGHT);
    for (int frame = 0; frame < 5; frame++)
        swap();
    clear_to(BLUE);
    glFinish();
    assert_corners_are_shown(WIDTH, HEIGHT);
}

static void a_single_buffer_shows_at_a_flush(void **state)
{
    (void)state;
    remake_surface(EGL_LIST(EGL_RED_SIZE, 8), EGL_LIST(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER));
    glDrawBuffer(GL_FRONT);
    draw_corners(WIDTH, HEIGHT);
    glFlush();
    assert_corners_are_shown(WIDTH, HEIGHT);
    wl_egl_window_resize(scene.window, 50, 60, 0, 0);
    draw_corners(50, 60);
    glFlush();
    assert_corners_are_shown(50, 60);
}

static void a_window_may_vanish_in_mid_frame(void **state)
{
    (void)state;
    swap();
    clear_to(RED);
    wl_egl_window_destroy(scene.window);
    scene.window = NULL;
    for (int frame = 0; frame < 3; frame++) {
        clear_to(GREEN);
        assert_pixel(0, 0, OPAQUE(GREEN));
        assert_egl_fails(eglSwapBuffers(scene.display, scene.surface), EGL_BAD_NATIVE_WINDOW);
    }

    /* The new window is likely to have the address of the old. */
    scene.window = wl_egl_window_create(scene.native_surface, 20, 20);
    scene.surface = EGL_NO_SURFACE;
    remake_surface(EGL_LIST(EGL_RED_SIZE, 8), NULL);
    assert_shows_corners(20, 20);
}

static void bad_surfaces_are_refused(void **state)
{
    EGLDisplay display = scene.display;

    (void)state;
    assert_egl_fails(eglCreatePlatformWindowSurface(display, scene.config, scene.window, NULL),
                     EGL_BAD_ALLOC);
    assert_egl_fails(eglCreatePlatformWindowSurface(display, scene.config, NULL, NULL),
                     EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePlatformPixmapSurface(display, scene.config, scene.window, NULL),
                     EGL_BAD_PARAMETER);
    assert_egl_fails(eglCopyBuffers(display, scene.surface, NULL), EGL_BAD_NATIVE_PIXMAP);
    assert_false(egl_config_value(display, scene.config, EGL_SURFACE_TYPE) & EGL_PIXMAP_BIT);
    assert_shows_corners(WIDTH, HEIGHT);
}

static void displays_are_found(void **state)
{
    EGLDisplay own = eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, EGL_DEFAULT_DISPLAY, NULL);

    (void)state;
    assert_ptr_equal(eglGetDisplay(scene.connection), scene.display);
    assert_true(eglInitialize(own, NULL, NULL));
    assert_true(eglTerminate(own));
    setenv("WAYLAND_DISPLAY", "absent", 1);
    assert_egl_fails(eglInitialize(own, NULL, NULL), EGL_NOT_INITIALIZED);
    setenv("WAYLAND_DISPLAY", "socket", 1);
}

static void the_compositor_may_die_in_mid_frame(void **state)
{
    start_compositor(state);
    open_scene(state);
    swap();
    clear_to(RED);
    stop_compositor(state);
    for (int frame = 0; frame < 8; frame++) {
        clear_to(GREEN);
        assert_pixel(0, 0, OPAQUE(GREEN));
        eglSwapBuffers(scene.display, scene.surface);
    }
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
    assert_true(eglReleaseThread() && eglTerminate(scene.display));
    assert_int_equal(count_shared_images(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(every_kind_of_config_is_shown),
        cmocka_unit_test_setup_teardown(alpha_lets_the_ground_through, open_floating_scene,
                                        close_scene),
        scene_test(drawing_never_disturbs_the_frame_before),
        scene_test(a_resize_before_drawing_sizes_that_frame),
        scene_test(a_resize_in_mid_frame_sizes_the_next),
        scene_test(another_thread_may_do_the_resizing),
        scene_test(resizing_often_leaves_few_buffers),
        scene_test(a_swap_waits_for_the_frame_before),
        scene_test(a_stalled_compositor_stops_no_swap),
        scene_test(a_preserved_buffer_keeps_its_pixels),
        scene_test(a_single_buffer_shows_at_a_flush),
        scene_test(a_window_may_vanish_in_mid_frame),
        scene_test(bad_surfaces_are_refused),
        scene_test(displays_are_found),
    };
    const struct CMUnitTest last[] = { cmocka_unit_test(the_compositor_may_die_in_mid_frame) };
    int failed = cmocka_run_group_tests(tests, start_compositor, stop_compositor);

    return failed + cmocka_run_group_tests(last, NULL, NULL);
}
