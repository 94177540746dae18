/* The worker pool. */
#include "util/pool.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

enum { THREADS = 4, ITEMS = 1000 };

struct tally {
    atomic_uint visits[ITEMS], occupants[THREADS], faults;
    atomic_bool may_end;
    pthread_t caller;
};

static void visit(void *argument, size_t index)
{
    struct tally *tally = argument;

    tally->visits[index]++;
}

static bool all_visited(const struct tally *tally, unsigned times)
{
    for (size_t i = 0; i < ITEMS; i++) {
        if (tally->visits[i] != times)
            return false;
    }
    return tally->faults == 0;
}

static void visit_all(void *argument, size_t index)
{
    (void)index;
    tsr_parallel_for(ITEMS, visit, argument);
}

static void nested_loops_visit_each_index_once(void **state)
{
    struct tally tally = { 0 };

    (void)state;
    assert_int_equal(tsr_pool_size(), THREADS);
    tsr_parallel_for(0, visit, NULL);
    tsr_parallel_for(9, visit_all, &tally);
    assert_true(all_visited(&tally, 9));
}

static void visit_by_thread(void *argument, size_t index, unsigned thread)
{
    struct tally *tally = argument;
    sigset_t blocked;

    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    if (!pthread_equal(pthread_self(), tally->caller) && !sigismember(&blocked, SIGINT))
        tally->faults++;
    if (thread >= THREADS || tally->occupants[thread]++ != 0)
        tally->faults++;
    while (!tally->may_end)
        usleep(100);
    visit(tally, index);
    tally->occupants[thread % THREADS]--;
}

static void a_job_ends_without_a_waiter(void **state)
{
    struct tally tally = { .caller = pthread_self() };
    struct tsr_job job = { .function = visit_by_thread, .argument = &tally, .count = ITEMS };

    (void)state;
    tsr_job_start(&job);
    assert_false(tsr_job_wait(&job, 0));
    tally.may_end = true;
    while (!tsr_job_is_done(&job))
        usleep(100);
    assert_true(all_visited(&tally, 1));
}

static void a_child_gets_finished_jobs_and_a_working_pool(void **state)
{
    struct tally tally = { .caller = pthread_self(), .may_end = true };
    struct tsr_job job = { .function = visit_by_thread, .argument = &tally, .count = ITEMS };
    int status;

    (void)state;
    tsr_job_start(&job);

    pid_t child = fork();

    if (child == 0) {
        visit_all(&tally, 0);
        _exit(tsr_job_is_done(&job) && all_visited(&tally, 2) ? 0 : 1);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_true(tsr_job_wait(&job, UINT64_MAX));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_loops_visit_each_index_once),
        cmocka_unit_test(a_job_ends_without_a_waiter),
        cmocka_unit_test(a_child_gets_finished_jobs_and_a_working_pool),
    };

    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
