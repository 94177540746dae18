/* How frames reach an X window: with MIT-SHM and without, and at 24, 16 and 30 bits. */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>

#include "winsys/glx_scene.h"

static bool expects_sharing;

/* For colours whose channels are each 0 or full. */
static void assert_shown(int x, int y, uint32_t rgb)
{
    unsigned long pixel = (rgb & RED ? scene.visual->red_mask : 0) |
                          (rgb & GREEN ? scene.visual->green_mask : 0) |
                          (rgb & BLUE ? scene.visual->blue_mask : 0);

    assert_int_equal(x_pixel(scene.window, x, y), pixel);
}

static void swap(void)
{
    glXSwapBuffers(x_display, scene.window);
}

static void assert_shows_corners(int width, int height)
{
    clear_to(RED);
    clear_area_to(GREEN, 0, 0, 1, 1);
    clear_area_to(BLUE, width - 1, height - 1, 1, 1);
    swap();
    assert_shown(0, height - 1, GREEN);
    assert_shown(width - 1, 0, BLUE);
    assert_shown(0, 0, RED);
    assert_shown(width - 1, height - 1, RED);
}

static void a_frame_arrives_the_right_way_up(void **state)
{
    (void)state;
    assert_shows_corners(WIDTH, HEIGHT);
    assert_int_equal(count_shared_images() > 0, expects_sharing);
}

static void drawing_never_disturbs_the_frame_before(void **state)
{
    static const uint32_t colors[] = { RED, GREEN, BLUE };

    (void)state;
    for (int frame = 0; frame < 30; frame++) {
        clear_to(colors[frame % 3]);
        swap();
        clear_to(RED | GREEN | BLUE);
        glFinish();
        assert_shown(WIDTH - 1, HEIGHT - 1, colors[frame % 3]);
    }
    assert_int_equal(count_shared_images(), expects_sharing ? 2 : 0);
}

static void a_new_viewport_brings_the_new_size(void **state)
{
    (void)state;
    assert_shows_corners(WIDTH, HEIGHT);
    XResizeWindow(x_display, scene.window, 500, 400);
    glViewport(0, 0, 500, 400);
    assert_shows_corners(500, 400);
    XResizeWindow(x_display, scene.window, 31, 17);
    glViewport(0, 0, 31, 17);
    assert_shows_corners(31, 17);
}

static void a_swap_brings_the_new_size(void **state)
{
    (void)state;
    XResizeWindow(x_display, scene.window, 450, 50);
    assert_int_equal(drawable_value(scene.window, GLX_WIDTH), 450);
    swap();
    assert_shows_corners(450, 50);
}

/* XCB numbers all requests on the connection, the driver's too. */
static unsigned count_requests(void)
{
    XNoOp(x_display);
    XSync(x_display, False);
    return (unsigned)LastKnownRequestProcessed(x_display);
}

static unsigned requests_in_frame(int small_viewports)
{
    unsigned before = count_requests();

    glViewport(0, 0, WIDTH, HEIGHT);
    clear_to(RED);
    for (int i = 1; i <= small_viewports; i++)
        glViewport(0, 0, 10 * i, 10);
    swap();
    return count_requests() - before;
}

static void the_viewports_of_every_frame_ask_the_server_nothing(void **state)
{
    (void)state;
    requests_in_frame(5);
    requests_in_frame(5);
    assert_int_equal(requests_in_frame(5), requests_in_frame(0));
}

static void *resize_often(void *stop)
{
    struct rng rng = rng_seeded(1);

    while (!*(atomic_bool *)stop) {
        XResizeWindow(x_display, scene.window, 1 + rng_below(&rng, 300), 1 + rng_below(&rng, 300));
        XSync(x_display, False);
    }
    return NULL;
}

static void a_window_may_be_resized_in_mid_frame(void **state)
{
    atomic_bool stop = false;
    pthread_t thread;

    (void)state;
    assert_int_equal(pthread_create(&thread, NULL, resize_often, &stop), 0);
    for (int step = 0; step < 120; step++) {
        glDrawBuffer(step % 5 ? GL_BACK : GL_FRONT_AND_BACK);
        glViewport(0, 0, WIDTH + step, HEIGHT);
        glRecti(-1, -1, 1, 1);
        if (step % 4 == 0)
            swap();
    }
    stop = true;
    pthread_join(thread, NULL);
    XResizeWindow(x_display, scene.window, 90, 80);
    swap();
    assert_shows_corners(90, 80);
}

static void the_front_buffer_is_drawn_to_and_read(void **state)
{
    (void)state;
    clear_to(RED);
    swap();
    clear_to(BLUE);
    glDrawBuffer(GL_FRONT);
    clear_area_to(GREEN, 0, 0, 1, 1);
    glFlush();
    assert_shown(0, HEIGHT - 1, GREEN);
    assert_shown(0, 0, RED);
    assert_pixel(0, 0, OPAQUE(BLUE));
    glReadBuffer(GL_FRONT);
    assert_pixel(0, 0, OPAQUE(GREEN));

    fill_x_drawable(scene.window, scene.visual->blue_mask, WIDTH - 1, 0, 1, 1);
    glXWaitX();
    assert_pixel(WIDTH - 1, HEIGHT - 1, OPAQUE(BLUE));
}

static void native_drawing_lasts_in_a_window_that_reaches_off_the_screen(void **state)
{
    (void)state;
    XMoveWindow(x_display, scene.window, 400, 0);
    fill_x_drawable(scene.window, scene.visual->blue_mask, 0, 0, 1, 1);
    glXWaitX();
    glDrawBuffer(GL_FRONT);
    clear_area_to(GREEN, 0, 0, 1, 1);
    glFlush();
    assert_shown(0, HEIGHT - 1, GREEN);
    assert_shown(0, 0, BLUE);
}

static void a_window_may_vanish_in_mid_frame(void **state)
{
    (void)state;
    clear_to(RED);
    XDestroyWindow(x_display, scene.window);
    glViewport(0, 0, 9, 9);
    swap();
    glDrawBuffer(GL_FRONT);
    clear_to(GREEN);
    glFinish();
    glXWaitX();
    swap();
    assert_int_equal(take_x_error(), Success);
    scene.window = None;
}

static void frames_are_sent_when_memory_cannot_be_shared(void **state)
{
    struct rlimit usual;

    (void)state;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    XResizeWindow(x_display, scene.window, 600, 450);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 500000, usual.rlim_max }), 0);
    glViewport(0, 0, 600, 450);
    assert_shows_corners(600, 450);
    assert_int_equal(count_shared_images(), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
}

static void *swap_elsewhere(void *unused)
{
    (void)unused;
    swap();
    return NULL;
}

static void another_thread_may_do_the_swapping(void **state)
{
    static const uint32_t colors[] = { RED, GREEN, BLUE };
    pthread_t thread;

    (void)state;
    for (int frame = 0; frame < 3; frame++) {
        clear_to(colors[frame]);
        glFinish();
        assert_int_equal(pthread_create(&thread, NULL, swap_elsewhere, NULL), 0);
        pthread_join(thread, NULL);
        assert_shown(0, 0, colors[frame]);
    }
}

static int start_sharing_server(void **state)
{
    expects_sharing = true;
    return start_usual_x_server(state);
}

static int start_server_without_shm(void **state)
{
    (void)state;
    expects_sharing = false;
    start_x_server((struct x_server_options){ .depth = 24, .without_shm = true });
    return 0;
}

static int start_16_bit_server(void **state)
{
    (void)state;
    expects_sharing = true;
    start_x_server((struct x_server_options){ .depth = 16 });
    return 0;
}

static int start_30_bit_server(void **state)
{
    (void)state;
    expects_sharing = true;
    start_x_server((struct x_server_options){ .depth = 30 });
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(a_frame_arrives_the_right_way_up),
        scene_test(drawing_never_disturbs_the_frame_before),
        scene_test(a_new_viewport_brings_the_new_size),
        scene_test(a_swap_brings_the_new_size),
        scene_test(the_viewports_of_every_frame_ask_the_server_nothing),
        scene_test(a_window_may_be_resized_in_mid_frame),
        scene_test(the_front_buffer_is_drawn_to_and_read),
        scene_test(native_drawing_lasts_in_a_window_that_reaches_off_the_screen),
        scene_test(a_window_may_vanish_in_mid_frame),
        scene_test(frames_are_sent_when_memory_cannot_be_shared),
        scene_test(another_thread_may_do_the_swapping),
    };
    int failed = cmocka_run_group_tests_name("shared", tests, start_sharing_server, stop_x_server);

    failed += cmocka_run_group_tests_name("sent", tests, start_server_without_shm, stop_x_server);
    failed += cmocka_run_group_tests_name("16 bits", tests, start_16_bit_server, stop_x_server);
    failed += cmocka_run_group_tests_name("30 bits", tests, start_30_bit_server, stop_x_server);
    return failed;
}
