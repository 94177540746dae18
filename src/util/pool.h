/*
 * The process's worker threads. Whoever waits for work takes part in it, so there is one worker
 * fewer than tsr_pool_size(), and everything still gets done if none could be started.
 * Work always runs in the standard floating-point mode.
 */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TSR_MAX_THREADS = 64 };

/* The most threads that share one job: TESSERA_THREADS, or else the CPUs that we may use. */
unsigned tsr_pool_size(void);

/* Calls the function once for each index below `count`, in any order, and returns after all. */
void tsr_parallel_for(size_t count, void (*function)(void *argument, size_t index), void *argument);

/* The caller fills in the first three fields and zeroes the rest. */
struct tsr_job {
    /* `thread` differs between calls that overlap in time, and is below tsr_pool_size(). */
    void (*function)(void *argument, size_t index, unsigned thread);
    void *argument;
    size_t count;

    atomic_size_t next_index;
    atomic_bool done;
    uint64_t taken_threads;
    struct tsr_job *next_job;
};

/* The job ends without a further call. It must stay in place until a wait has returned true. */
void tsr_job_start(struct tsr_job *job);
/* Whether the job ended in time. UINT64_MAX waits for as long as it takes. Any thread may wait. */
bool tsr_job_wait(struct tsr_job *job, uint64_t nanoseconds);
/* Starts and waits. */
void tsr_job_run(struct tsr_job *job);

static inline bool tsr_job_is_done(const struct tsr_job *job)
{
    return atomic_load_explicit(&job->done, memory_order_acquire);
}

/* A thread outside the pool that, like its workers, leaves the host's signals to the host. */
bool tsr_start_thread(pthread_t *thread, void *(*run)(void *), void *argument);
