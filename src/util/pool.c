#include "util/pool.h"

#include <pthread.h>
#include <signal.h>

#include "util/clock.h"
#include "util/cpu_count.h"
#include "util/float_mode.h"
#include "util/macros.h"
#include "util/settings.h"

#define FOREVER UINT64_MAX
/* The workers' deadline. Nobody will see the rest of their work, so exit does not wait for it. */
#define UNTIL_EXIT 0

enum {
    /* Waking a thread takes tens of microseconds, and the next job often comes sooner. */
    SPIN_NANOSECONDS = 40000,
    /* Whatever the program's default is. Its signal handlers run here too. */
    STACK_BYTES = 8 << 20,
    SIGNAL_STACK_BYTES = 256 << 10,
};

static struct {
    pthread_mutex_t lock;
    pthread_cond_t job_started, job_left;
    struct tsr_job *jobs; /* all that have not ended, the newest first */
    atomic_uint starts, leaves;
    atomic_bool stopping;
    bool tried_workers;
    unsigned forks_under_way;
    unsigned size, worker_count;
    pthread_t workers[TSR_MAX_THREADS];
} pool = {
    .lock = PTHREAD_MUTEX_INITIALIZER,
    .job_started = PTHREAD_COND_INITIALIZER,
    .job_left = PTHREAD_COND_INITIALIZER,
};

/* Only a signal handler can fork while this is set. */
static _Thread_local bool is_taking_part;

static bool has_passed(uint64_t deadline)
{
    if (deadline == UNTIL_EXIT)
        return atomic_load_explicit(&pool.stopping, memory_order_relaxed);
    return deadline != FOREVER && (uint64_t)tsr_clock_nanoseconds() >= deadline;
}

static void relax(void)
{
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

/* With the lock held: returns after the next event of a kind, at the deadline, or for no reason. */
static void await_event(pthread_cond_t *condition, atomic_uint *events, uint64_t deadline)
{
    unsigned seen = atomic_load(events);
    int64_t spin_end = tsr_clock_nanoseconds() + SPIN_NANOSECONDS;

    pthread_mutex_unlock(&pool.lock);
    while (atomic_load_explicit(events, memory_order_relaxed) == seen &&
           tsr_clock_nanoseconds() < spin_end)
        relax();
    pthread_mutex_lock(&pool.lock);
    if (atomic_load(events) != seen)
        return;

    struct timespec limit = { deadline / TSR_NANOSECONDS_PER_SECOND,
                              deadline % TSR_NANOSECONDS_PER_SECOND };

    if (deadline == FOREVER)
        pthread_cond_wait(condition, &pool.lock);
    else
        pthread_cond_clockwait(condition, &pool.lock, CLOCK_MONOTONIC, &limit);
}

static void announce_event(pthread_cond_t *condition, atomic_uint *events)
{
    atomic_fetch_add(events, 1);
    pthread_cond_broadcast(condition);
}

static bool has_work_left(struct tsr_job *job)
{
    return atomic_load_explicit(&job->next_index, memory_order_relaxed) < job->count;
}

static bool can_join(struct tsr_job *job)
{
    return has_work_left(job) && (unsigned)__builtin_popcountll(job->taken_threads) < pool.size;
}

static void run_items(struct tsr_job *job, unsigned thread, uint64_t deadline)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    do {
        size_t index = atomic_fetch_add_explicit(&job->next_index, 1, memory_order_relaxed);

        if (index >= job->count)
            break;
        job->function(job->argument, index, thread);
    } while (!has_passed(deadline));
    tsr_float_mode_leave(mode);
}

/* The job's owner may free it as soon as it is marked. */
static void end_job(struct tsr_job *job)
{
    struct tsr_job **link = &pool.jobs;

    while (*link != job)
        link = &(*link)->next_job;
    *link = job->next_job;
    atomic_store_explicit(&job->done, true, memory_order_release);
}

/* With the lock held, which is dropped during the work. */
static void take_part(struct tsr_job *job, uint64_t deadline)
{
    unsigned thread = __builtin_ctzll(~job->taken_threads);

    job->taken_threads |= 1ull << thread;
    pthread_mutex_unlock(&pool.lock);
    is_taking_part = true;
    run_items(job, thread, deadline);
    is_taking_part = false;
    pthread_mutex_lock(&pool.lock);
    job->taken_threads &= ~(1ull << thread);
    if (has_work_left(job))
        announce_event(&pool.job_started, &pool.starts);
    else if (job->taken_threads == 0)
        end_job(job);
    announce_event(&pool.job_left, &pool.leaves);
}

static struct tsr_job *find_open_job(void)
{
    struct tsr_job *job = pool.jobs;

    while (job && !can_join(job))
        job = job->next_job;
    return job;
}

static void work(void)
{
    pthread_mutex_lock(&pool.lock);
    while (!pool.stopping) {
        struct tsr_job *job = find_open_job();

        if (job)
            take_part(job, UNTIL_EXIT);
        else
            await_event(&pool.job_started, &pool.starts, FOREVER);
    }
    pthread_mutex_unlock(&pool.lock);
}

/* A handler with SA_ONSTACK may insist on an alternate stack, as Go's does. */
static void *run_worker(void *unused)
{
    char signal_stack[SIGNAL_STACK_BYTES];
    stack_t previous;

    (void)unused;
    pthread_setname_np(pthread_self(), "tessera");
    sigaltstack(&(stack_t){ .ss_sp = signal_stack, .ss_size = sizeof signal_stack }, &previous);
    work();
    sigaltstack(&previous, NULL);
    return NULL;
}

/*
 * The host's signals are not ours to take. But workers touch its memory, and the kernel ends the
 * process if a thread raises a signal that it blocks.
 */
static sigset_t worker_signal_mask(void)
{
    static const int synchronous[] = { SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS };
    sigset_t mask;

    sigfillset(&mask);
    for (size_t i = 0; i < TSR_COUNT(synchronous); i++)
        sigdelset(&mask, synchronous[i]);
    return mask;
}

bool tsr_start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    sigset_t mask = worker_signal_mask();
    pthread_attr_t attributes;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);

    bool started = pthread_attr_setsigmask_np(&attributes, &mask) == 0 &&
                   pthread_create(thread, &attributes, run, argument) == 0;

    pthread_attr_destroy(&attributes);
    return started;
}

static void start_workers(void)
{
    pool.tried_workers = true;
    while (pool.worker_count + 1 < pool.size &&
           tsr_start_thread(&pool.workers[pool.worker_count], run_worker, NULL))
        pool.worker_count++;
}

/*
 * A child has no workers, so it must inherit no half-done job. Those that start from now on run on
 * their own threads: to queue them would prolong this, and to hold them up could hang the fork.
 * A crash handler that forks within a job cannot wait for that job.
 */
static void before_fork(void)
{
    pthread_mutex_lock(&pool.lock);
    pool.forks_under_way++;
    while (pool.jobs && !is_taking_part) {
        struct tsr_job *job = find_open_job();

        if (job)
            take_part(job, FOREVER);
        else
            await_event(&pool.job_left, &pool.leaves, FOREVER);
    }
    pthread_mutex_unlock(&pool.lock);
}

static void after_fork_in_parent(void)
{
    pthread_mutex_lock(&pool.lock);
    pool.forks_under_way--;
    pthread_mutex_unlock(&pool.lock);
}

static void after_fork_in_child(void)
{
    pool.worker_count = pool.forks_under_way = 0;
    pool.tried_workers = false;
    pthread_mutex_init(&pool.lock, NULL);
    pthread_cond_init(&pool.job_started, NULL);
    pthread_cond_init(&pool.job_left, NULL);
}

/*
 * No worker may outlive our code. Jobs that come later run on the thread that starts them.
 * Only a process that ends gets here within a job, and it does not wait: a shader may never return.
 */
__attribute__((destructor)) static void stop_workers(void)
{
    pthread_mutex_lock(&pool.lock);

    unsigned count = pool.jobs ? 0 : pool.worker_count;

    pool.worker_count = 0;
    pool.tried_workers = true;
    pool.stopping = true;
    announce_event(&pool.job_started, &pool.starts);
    pthread_mutex_unlock(&pool.lock);
    for (unsigned i = 0; i < count; i++)
        pthread_join(pool.workers[i], NULL);
}

static void set_up(void)
{
    unsigned cpus = tsr_cpu_count();

    pool.size =
        tsr_setting_number("TESSERA_THREADS", 1, TSR_MAX_THREADS, TSR_MIN(cpus, TSR_MAX_THREADS));
    if (pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child) != 0)
        pool.size = 1;
}

unsigned tsr_pool_size(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, set_up);
    return pool.size;
}

static void run_alone(struct tsr_job *job)
{
    run_items(job, 0, FOREVER);
    atomic_store_explicit(&job->done, true, memory_order_release);
}

/* False if there are no workers to take it. */
static bool queue_job(struct tsr_job *job)
{
    pthread_mutex_lock(&pool.lock);
    if (!pool.tried_workers && !pool.forks_under_way)
        start_workers();

    bool has_workers = pool.worker_count > 0 && !pool.forks_under_way;

    if (has_workers) {
        job->next_job = pool.jobs;
        pool.jobs = job;
        announce_event(&pool.job_started, &pool.starts);
    }
    pthread_mutex_unlock(&pool.lock);
    return has_workers;
}

void tsr_job_start(struct tsr_job *job)
{
    if (job->count == 0 || tsr_pool_size() == 1 || !queue_job(job))
        run_alone(job);
}

bool tsr_job_wait(struct tsr_job *job, uint64_t nanoseconds)
{
    uint64_t deadline;

    if (nanoseconds == 0 || tsr_job_is_done(job))
        return tsr_job_is_done(job);
    if (__builtin_add_overflow(tsr_clock_nanoseconds(), nanoseconds, &deadline))
        deadline = FOREVER;

    pthread_mutex_lock(&pool.lock);
    while (!tsr_job_is_done(job) && !has_passed(deadline)) {
        if (can_join(job))
            take_part(job, deadline);
        else
            await_event(&pool.job_left, &pool.leaves, deadline);
    }
    pthread_mutex_unlock(&pool.lock);
    return tsr_job_is_done(job);
}

void tsr_job_run(struct tsr_job *job)
{
    if (job->count <= 1) {
        run_alone(job);
        return;
    }
    tsr_job_start(job);
    tsr_job_wait(job, FOREVER);
}

struct loop {
    void (*function)(void *argument, size_t index);
    void *argument;
};

static void run_iteration(void *argument, size_t index, unsigned thread)
{
    const struct loop *loop = argument;

    (void)thread;
    loop->function(loop->argument, index);
}

void tsr_parallel_for(size_t count, void (*function)(void *argument, size_t index), void *argument)
{
    struct loop loop = { function, argument };
    struct tsr_job job = { .function = run_iteration, .argument = &loop, .count = count };

    tsr_job_run(&job);
}
