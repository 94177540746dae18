/* A process may end at any moment, and its signals stay its own. Only children load the driver. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "main/texture/helpers.h"
#include "robustness/child.h"
#include "robustness/usage.h"
#include "robustness/workload.h"

enum { PATIENCE = 60 };

static void start_drawing(void)
{
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(0);
    assert_true(measure_usage().threads > 1);
}

/* Each tile takes a moment, and all of them together many minutes. */
static void keep_workers_busy(void)
{
    start_drawing();
    bind_new_target(4096, 4096);
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(512, 1);
    use_fragment_shader("#version 330\n uniform sampler2D image; out vec4 result;"
                        "void main() { result = vec4(0); for (int i = 0; i < 4000; i++)"
                        "    result += texture(image, result.xy + gl_FragCoord.xy / 500); }");
    cover_surface();
    glFlush();
    assert_gl_error(GL_NO_ERROR);
    usleep(20000);
}

static void exit_while_busy(void *unused)
{
    (void)unused;
    keep_workers_busy();
    exit(0);
}

static void exit_does_not_wait_for_queued_draws(void **state)
{
    (void)state;
    assert_true(child_succeeds(exit_while_busy, NULL, PATIENCE));
}

static void exit_within_an_endless_shader(void *unused)
{
    (void)unused;
    setenv("TESSERA_TIMEOUT", "0", 1);
    start_drawing();
    use_fragment_shader("#version 330\n uniform int n; out vec4 result;"
                        "void main() { int i = n; while (i >= 0) i ^= 1; result = vec4(i); }");
    cover_surface();
    glFlush();
    usleep(200000);
    exit(0);
}

static void exit_does_not_wait_for_a_running_shader(void **state)
{
    (void)state;
    assert_true(child_succeeds(exit_within_an_endless_shader, NULL, PATIENCE));
}

static void draw_once_more(void)
{
    stream_round(1);
    leave_context();
}

static void exit_through_a_handler(void *unused)
{
    (void)unused;
    atexit(draw_once_more);
    start_drawing();
    exit(0);
}

static void an_exit_handler_may_still_draw(void **state)
{
    (void)state;
    assert_true(child_succeeds(exit_through_a_handler, NULL, PATIENCE));
}

static void send_blocked_signal(void *unused)
{
    sigset_t set;
    int number;

    (void)unused;
    start_drawing();
    sigemptyset(&set);
    sigaddset(&set, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    /* A worker that took it would end the process. */
    kill(getpid(), SIGUSR1);
    stream_round(1);
    assert_int_equal(sigwait(&set, &number), 0);
}

static void workers_take_no_signals(void **state)
{
    (void)state;
    assert_true(child_succeeds(send_blocked_signal, NULL, PATIENCE));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exit_does_not_wait_for_queued_draws),
        cmocka_unit_test(exit_does_not_wait_for_a_running_shader),
        cmocka_unit_test(an_exit_handler_may_still_draw),
        cmocka_unit_test(workers_take_no_signals),
    };

    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
