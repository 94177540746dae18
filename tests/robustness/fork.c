/* A process that has drawn may fork, and both sides go on drawing. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "main/texture/helpers.h"
#include "robustness/child.h"
#include "robustness/workload.h"

enum { PATIENCE = 60, SEED = 5 };

static void check_picture_and_go_on(void *unused)
{
    (void)unused;
    assert_pixel(TARGET_SIZE - 1, TARGET_SIZE - 1, solid_color(SEED));
    for (unsigned seed = 0; seed < 3; seed++)
        stream_round(seed);
}

static void queue_draws(void)
{
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(256, SEED);
    use_texture_program(0);
    for (int i = 0; i < 40; i++)
        cover_surface();
}

static void both_sides_get_the_draws_in_flight(void **state)
{
    (void)state;
    for (int flushes = 0; flushes < 2; flushes++) {
        queue_draws();
        if (flushes)
            glFlush();
        assert_true(child_succeeds(check_picture_and_go_on, NULL, PATIENCE));
        check_picture_and_go_on(NULL);
    }
}

static void wait_for_fence(void *fence)
{
    assert_int_not_equal(glClientWaitSync(fence, 0, UINT64_MAX), GL_TIMEOUT_EXPIRED);
    assert_gl_error(GL_NO_ERROR);
}

static void a_fence_signals_in_the_child(void **state)
{
    (void)state;
    queue_draws();
    assert_true(
        child_succeeds(wait_for_fence, glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), PATIENCE));
}

static void draw_in_new_context(void *unused)
{
    (void)unused;
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(SEED);
    leave_context();
}

static pthread_barrier_t is_drawing;

static void *draw_until_told(void *stop)
{
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    pthread_barrier_wait(&is_drawing);
    for (unsigned seed = 0; !atomic_load((atomic_bool *)stop); seed++)
        stream_round(seed);
    leave_context();
    return NULL;
}

static void a_child_draws_although_another_thread_was_drawing(void **state)
{
    static atomic_bool stop;
    pthread_t thread;
    int successes = 0;

    (void)state;
    /* ASan's own allocator may be locked in the child of a process with other threads. */
    if (dlsym(RTLD_DEFAULT, "__asan_init"))
        skip();
    pthread_barrier_init(&is_drawing, NULL, 2);
    assert_int_equal(pthread_create(&thread, NULL, draw_until_told, &stop), 0);
    pthread_barrier_wait(&is_drawing);
    while (successes < 30 && child_succeeds(draw_in_new_context, NULL, PATIENCE))
        successes++;
    stop = true;
    pthread_join(thread, NULL);
    assert_int_equal(successes, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(both_sides_get_the_draws_in_flight),
        gl_test(a_fence_signals_in_the_child),
        gl_test(a_child_draws_although_another_thread_was_drawing),
    };

    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
