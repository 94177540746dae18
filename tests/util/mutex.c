/* The driver's locks across a fork. */
#include "util/mutex.h"

#include <semaphore.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

static struct tsr_mutex outer, inner;
static sem_t is_locked, may_unlock;

/* Returns the status of a child that takes both locks. */
static int fork_and_lock(void)
{
    int status = -1;
    pid_t child = fork();

    if (child == 0) {
        alarm(60);
        tsr_mutex_lock(&outer);
        tsr_mutex_lock(&inner);
        _exit(0);
    }
    waitpid(child, &status, 0);
    return status;
}

static void *hold_both(void *unused)
{
    tsr_mutex_lock(&outer);
    tsr_mutex_lock(&inner);
    sem_post(&is_locked);
    sem_wait(&may_unlock);
    tsr_mutex_unlock(&inner);
    tsr_mutex_unlock(&outer);
    return unused;
}

static void a_child_takes_over_from_a_holder_that_waits_for_the_fork(void **state)
{
    pthread_t thread;

    (void)state;
    sem_init(&is_locked, 0, 0);
    sem_init(&may_unlock, 0, 0);
    assert_int_equal(pthread_create(&thread, NULL, hold_both, NULL), 0);
    sem_wait(&is_locked);

    int status = fork_and_lock();

    sem_post(&may_unlock);
    pthread_join(thread, NULL);
    assert_int_equal(status, 0);
}

static void a_holder_may_fork_and_keeps_its_depth(void **state)
{
    (void)state;
    tsr_mutex_lock(&outer);
    tsr_mutex_lock(&outer);
    assert_int_equal(fork_and_lock(), 0);
    assert_int_equal(tsr_mutex_release(&outer), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_takes_over_from_a_holder_that_waits_for_the_fork),
        cmocka_unit_test(a_holder_may_fork_and_keeps_its_depth),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
