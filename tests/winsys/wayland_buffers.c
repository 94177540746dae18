/* Wayland's buffers and connections, when the compositor holds on to them, stalls or is left. */
#include <signal.h>
#include <stdlib.h>

#include "winsys/wayland_scene.h"

enum { FRAMES_THAT_FILL_A_SOCKET = 2000 };

static void present_by_swap(void)
{
    assert_true(eglSwapBuffers(scene.display, scene.surface));
}

static void present_by_flush(void)
{
    glFlush();
}

static void use_single_buffer(void)
{
    remake_surface(EGL_LIST(EGL_RED_SIZE, 8), EGL_LIST(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER));
    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_FRONT);
}

static int count_shown(uint32_t rgb)
{
    assert_true(wl_display_roundtrip(scene.connection) >= 0);
    take_screenshot();
    return area_near(rgb, 0).pixels;
}

static void assert_comes_to_show(uint32_t rgb)
{
    for (int tries = 0; count_shown(rgb) != WIDTH * HEIGHT; tries++)
        assert_in_range(tries, 0, 20);
}

/* By the first pixel of each buffer that is shared with the compositor. */
static int count_buffers_of_color(uint32_t rgb)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    char line[512];
    int count = 0;

    assert_non_null(maps);
    while (fgets(line, sizeof line, maps)) {
        if (strstr(line, "tessera-window"))
            count += (*(const uint32_t *)strtoul(line, NULL, 16) & 0xffffff) == rgb;
    }
    fclose(maps);
    return count;
}

/* The front buffer is red, and shown. */
static void assert_front_drawing_waits_for_a_flush(void)
{
    clear_area_to(GREEN, 0, 0, WIDTH, 1);
    assert_pixel(0, 0, OPAQUE(GREEN));
    assert_int_equal(count_shown(RED), WIDTH * HEIGHT);
    glFlush();
    assert_int_equal(count_shown(RED), WIDTH * (HEIGHT - 1));
    assert_int_equal(area_near(GREEN, 0).pixels, WIDTH);
}

static void a_single_buffer_is_not_the_one_on_the_screen(void **state)
{
    (void)state;
    use_single_buffer();
    clear_to(RED);
    glFlush();
    assert_front_drawing_waits_for_a_flush();
}

static void nor_is_the_front_buffer_after_a_swap(void **state)
{
    (void)state;
    clear_to(RED);
    present_by_swap();
    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_FRONT);
    assert_front_drawing_waits_for_a_flush();
}

static void present_often(void (*present)(void), uint32_t rgb, int frames)
{
    for (int frame = 0; frame < frames; frame++) {
        clear_to(rgb);
        present();
    }
}

static void outlast_a_stall(void (*present)(void))
{
    assert_true(eglSwapInterval(scene.display, 0));
    signal_compositor(SIGSTOP);
    present_often(present, RED, 8);
    present_often(present, GREEN, FRAMES_THAT_FILL_A_SOCKET);
    present_often(present, BLUE, 1);

    int buffers = count_shared_images(), untouched = count_buffers_of_color(RED);

    signal_compositor(SIGCONT);
    assert_in_range(buffers, 1, 4);
    assert_int_equal(untouched, buffers);
    assert_comes_to_show(BLUE);
    present_often(present, GREEN, 1);
    assert_int_equal(count_shown(GREEN), WIDTH * HEIGHT);
}

static void a_single_buffered_window_outlasts_a_stall(void **state)
{
    (void)state;
    use_single_buffer();
    outlast_a_stall(present_by_flush);
}

static void a_double_buffered_window_outlasts_a_stall(void **state)
{
    (void)state;
    outlast_a_stall(present_by_swap);
}

static void nothing_is_added_to_a_full_connection(void **state)
{
    (void)state;
    assert_true(eglSwapInterval(scene.display, 0));
    signal_compositor(SIGSTOP);
    do
        wl_surface_damage(scene.native_surface, 0, 0, 1, 1);
    while (wl_display_flush(scene.connection) >= 0);
    for (int step = 200; step >= 0; step--) {
        wl_egl_window_resize(scene.window, WIDTH + step % 2, HEIGHT, 0, 0);
        clear_to(BLUE);
        eglSwapBuffers(scene.display, scene.surface);
    }
    signal_compositor(SIGCONT);
    assert_int_equal(eglGetError(), EGL_SUCCESS);
    assert_comes_to_show(BLUE);
}

static void a_window_may_end_while_its_frame_waits(void **state)
{
    (void)state;
    assert_true(eglSwapInterval(scene.display, 0));
    signal_compositor(SIGSTOP);
    present_often(present_by_swap, RED, 8);
    remake_surface(EGL_LIST(EGL_RED_SIZE, 8), NULL);
    signal_compositor(SIGCONT);
    present_often(present_by_swap, GREEN, 1);
    assert_int_equal(count_shown(GREEN), WIDTH * HEIGHT);
}

/* Most of these connections get the address of one before. */
static void a_closed_connection_may_be_opened_again(void **state)
{
    enum { ROUNDS = 6 };
    struct wayland_scene before[ROUNDS];

    for (int round = 0; round < ROUNDS; round++) {
        open_scene(state);
        /* One frame and no callback, since libwayland would leak an event that waits for us. */
        assert_true(eglSwapInterval(scene.display, 0));
        present_often(present_by_swap, RED, 1);
        assert_int_equal(count_shown(RED), WIDTH * HEIGHT);
        destroy_native_objects();
        wl_display_disconnect(scene.connection);
        assert_egl_fails(eglSwapBuffers(scene.display, scene.surface), EGL_BAD_NATIVE_WINDOW);
        before[round] = scene;
    }
    for (int round = 0; round < ROUNDS; round++) {
        assert_true(eglTerminate(before[round].display));
        wl_egl_window_destroy(before[round].window);
    }
    assert_true(eglReleaseThread());
    assert_int_equal(count_shared_images(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(a_single_buffer_is_not_the_one_on_the_screen),
        scene_test(nor_is_the_front_buffer_after_a_swap),
        scene_test(a_single_buffered_window_outlasts_a_stall),
        scene_test(a_double_buffered_window_outlasts_a_stall),
        scene_test(nothing_is_added_to_a_full_connection),
        scene_test(a_window_may_end_while_its_frame_waits),
        cmocka_unit_test(a_closed_connection_may_be_opened_again),
    };

    return cmocka_run_group_tests(tests, start_compositor, stop_compositor);
}
