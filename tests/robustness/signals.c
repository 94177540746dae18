/* The program's fault handlers run on the workers, as emulators and garbage collectors need. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "robustness/child.h"
#include "robustness/workload.h"

enum { WIDTH = 1280, HEIGHT = 720, BYTES = WIDTH * HEIGHT * 4, PATIENCE = 60 };

static pthread_t caller;
static uint32_t *pixels;
static atomic_bool worker_has_faulted;
static void (*on_worker)(void);

/* The caller holds back, so that a worker is sure to meet a protected page. */
static void unprotect(int number)
{
    (void)number;
    if (!pthread_equal(pthread_self(), caller)) {
        on_worker();
        worker_has_faulted = true;
    }
    while (!worker_has_faulted)
        usleep(100);
    mprotect(pixels, BYTES, PROT_READ | PROT_WRITE);
}

static void read_into_protected_pages(void *flags)
{
    struct sigaction action = { .sa_handler = unprotect, .sa_flags = *(const int *)flags };
    sigset_t all, saved;

    caller = pthread_self();
    pixels = mmap(NULL, BYTES, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(pixels, MAP_FAILED);
    assert_int_equal(sigaction(SIGSEGV, &action, NULL), 0);

    /* The workers start while this thread blocks every signal. */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &saved);
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(WIDTH, HEIGHT);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    pthread_sigmask(SIG_SETMASK, &saved, NULL);

    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; i < BYTES / 4; i++)
        assert_int_equal(pixels[i], 0xff0000ff);
    assert_true(worker_has_faulted);
}

static void assert_handler_succeeds(void (*handler)(void), int flags)
{
    on_worker = handler;
    assert_true(child_succeeds(read_into_protected_pages, &flags, PATIENCE));
}

static void check_mask(void)
{
    static const int synchronous[] = { SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS };
    sigset_t blocked;

    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    assert_true(sigismember(&blocked, SIGINT));
    for (size_t i = 0; i < COUNT_OF(synchronous); i++)
        assert_false(sigismember(&blocked, synchronous[i]));
}

static void workers_take_only_the_synchronous_signals(void **state)
{
    (void)state;
    assert_handler_succeeds(check_mask, 0);
}

static void check_stack(void)
{
    stack_t stack;

    sigaltstack(NULL, &stack);
    assert_true(stack.ss_flags & SS_ONSTACK);
}

static void a_handler_gets_the_alternate_stack_that_it_asks_for(void **state)
{
    (void)state;
    assert_handler_succeeds(check_stack, SA_ONSTACK);
}

static void use_much_stack(void)
{
    volatile char scratch[2 << 20];

    for (size_t at = sizeof scratch; at > 0; at -= 1024)
        scratch[at - 1] = 1;
    assert_int_equal(scratch[1023], 1);
}

static void a_handler_has_room_although_the_programs_threads_are_small(void **state)
{
    pthread_attr_t attributes;

    (void)state;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 128 << 10);
    assert_int_equal(pthread_setattr_default_np(&attributes), 0);
    assert_handler_succeeds(use_much_stack, 0);
}

static void start_reporter(void)
{
    pid_t reporter = fork();

    if (reporter == 0)
        _exit(0);
    assert_int_equal(waitpid(reporter, NULL, 0), reporter);
}

static void a_handler_may_fork_as_crash_reporters_do(void **state)
{
    (void)state;
    assert_handler_succeeds(start_reporter, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(workers_take_only_the_synchronous_signals),
        cmocka_unit_test(a_handler_gets_the_alternate_stack_that_it_asks_for),
        cmocka_unit_test(a_handler_may_fork_as_crash_reporters_do),
        cmocka_unit_test(a_handler_has_room_although_the_programs_threads_are_small),
    };

    setenv("TESSERA_THREADS", "2", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
