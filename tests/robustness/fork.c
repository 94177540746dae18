/* A process that has drawn may fork, and both sides go on drawing. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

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

static void draw_in_new_context(void *share)
{
    enter_new_context(share);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(SEED);
    leave_context();
}

static pthread_barrier_t has_begun;
static atomic_bool must_stop;

/* ASan's own allocator may be locked in the child of a process with other threads. */
static void skip_under_asan(void)
{
    if (dlsym(RTLD_DEFAULT, "__asan_init"))
        skip();
}

/* The threads end only after the forks, so a fork that waits for them to pause never returns. */
static void fork_beside(void *(*routine)(void *), void *argument, unsigned count, int forks)
{
    pthread_t threads[8];
    int successes = 0;

    skip_under_asan();
    must_stop = false;
    pthread_barrier_init(&has_begun, NULL, count + 1);
    for (unsigned i = 0; i < count; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, routine, argument), 0);
    pthread_barrier_wait(&has_begun);
    alarm(4 * PATIENCE);
    while (successes < forks && child_succeeds(draw_in_new_context, argument, PATIENCE))
        successes++;
    alarm(0);
    must_stop = true;
    for (unsigned i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(successes, forks);
}

static void *stream(void *share)
{
    enter_new_context(share);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    pthread_barrier_wait(&has_begun);
    for (unsigned seed = 0; !must_stop; seed++)
        stream_round(seed);
    leave_context();
    return NULL;
}

static void a_child_draws_although_another_thread_was_drawing(void **state)
{
    (void)state;
    fork_beside(stream, EGL_NO_CONTEXT, 1, 30);
}

static void a_child_joins_a_share_group_that_was_in_use(void **state)
{
    (void)state;
    fork_beside(stream, eglGetCurrentContext(), 2, 30);
}

static void *keep_scenes_running(void *share)
{
    enter_new_context(share);
    bind_new_target(512, 512);
    use_fragment_shader("#version 330\n out vec4 result; void main() { result = gl_FragCoord;"
                        "for (int i = 0; i < 16; i++) result = sin(result); }");
    pthread_barrier_wait(&has_begun);
    while (!must_stop) {
        cover_surface();
        glFlush();
    }
    leave_context();
    return NULL;
}

static void fork_returns_although_eight_threads_never_pause(void **state)
{
    (void)state;
    fork_beside(keep_scenes_running, EGL_NO_CONTEXT, 8, 3);
}

static void *make_contexts(void *share)
{
    pthread_barrier_wait(&has_begun);
    while (!must_stop) {
        enter_new_context(share);
        leave_context();
    }
    return NULL;
}

static void a_child_makes_a_context_although_other_threads_were_making_theirs(void **state)
{
    (void)state;
    /* libglvnd's libEGL can leave a lock of its own held in the child. */
    if (dlsym(RTLD_DEFAULT, "__glDispatchInit"))
        skip();
    fork_beside(make_contexts, eglGetCurrentContext(), 3, 30);
}

static void GLAPIENTRY stay_in_callback(GLenum source, GLenum type, GLuint id, GLenum severity,
                                        GLsizei length, const GLchar *text, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)text, (void)user;
    pthread_barrier_wait(&has_begun);
    while (!must_stop)
        usleep(1000);
}

static void *make_an_error(void *share)
{
    enter_new_context(share);
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(stay_in_callback, NULL);
    glEnable(GL_NONE);
    assert_gl_error(GL_INVALID_ENUM);
    leave_context();
    return NULL;
}

static void fork_returns_although_a_debug_callback_waits_for_it(void **state)
{
    (void)state;
    fork_beside(make_an_error, eglGetCurrentContext(), 1, 1);
}

/* The program's own handler is older than the driver's, and so runs after it. */
static pthread_mutex_t program_lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool is_forking;

static void lock_program(void)
{
    is_forking = true;
    pthread_mutex_lock(&program_lock);
}

static void unlock_program(void)
{
    is_forking = false;
    pthread_mutex_unlock(&program_lock);
}

static void *draw_during_the_fork(void *share)
{
    enter_new_context(share);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    pthread_mutex_lock(&program_lock);
    pthread_barrier_wait(&has_begun);
    while (!is_forking)
        usleep(1000);
    stream_round(SEED);
    pthread_mutex_unlock(&program_lock);
    while (!must_stop)
        usleep(1000);
    leave_context();
    return NULL;
}

static void a_fork_handler_may_wait_for_a_thread_that_draws(void **state)
{
    (void)state;
    fork_beside(draw_during_the_fork, EGL_NO_CONTEXT, 1, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(both_sides_get_the_draws_in_flight),
        gl_test(a_fence_signals_in_the_child),
        gl_test(a_child_draws_although_another_thread_was_drawing),
        gl_test(a_child_joins_a_share_group_that_was_in_use),
        gl_test(fork_returns_although_eight_threads_never_pause),
        gl_test(a_child_makes_a_context_although_other_threads_were_making_theirs),
        gl_test(fork_returns_although_a_debug_callback_waits_for_it),
        gl_test(a_fork_handler_may_wait_for_a_thread_that_draws),
    };

    pthread_atfork(lock_program, unlock_program, unlock_program);
    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
