#include "util/mutex.h"

#include "util/clock.h"
#include "util/futex.h"

enum {
    /* How long a fork waits for the holders of locks, and how long it may hold up other threads. */
    FORK_PATIENCE = TSR_NANOSECONDS_PER_SECOND / 4,
    THREAD_PATIENCE = TSR_NANOSECONDS_PER_SECOND,
    POLL_NANOSECONDS = 100000,
};

/* How many locks this thread holds. Its address names the thread, in a child too. */
static _Thread_local unsigned held __attribute__((tls_model("initial-exec")));

/* Every lock that has been used, but for the one that guards the list. */
static LIST_HEAD(, tsr_mutex) mutexes;
static struct tsr_mutex list_lock = { .is_listed = true };

static atomic_uint forks_under_way;
static _Atomic int64_t hold_up_until;
static unsigned generation;

static bool is_mine(const struct tsr_mutex *mutex)
{
    return atomic_load_explicit(&mutex->owner, memory_order_relaxed) == &held;
}

static bool must_give_way(void)
{
    return forks_under_way && held == 0 && tsr_clock_nanoseconds() < hold_up_until;
}

static void give_way(void)
{
    static const struct timespec slice = { .tv_nsec = THREAD_PATIENCE / 10 };

    for (unsigned forks; (forks = forks_under_way) && must_give_way();)
        tsr_futex_wait(&forks_under_way, forks, &slice);
}

/* Looks for a fork after locking, so either the fork sees the lock held or this sees the fork. */
static void acquire(struct tsr_mutex *mutex, unsigned depth)
{
    pthread_mutex_lock(&mutex->plain);
    while (must_give_way()) {
        pthread_mutex_unlock(&mutex->plain);
        give_way();
        pthread_mutex_lock(&mutex->plain);
    }
    atomic_store_explicit(&mutex->owner, &held, memory_order_relaxed);
    mutex->depth = depth;
    held++;
}

static void add_to_list(struct tsr_mutex *mutex)
{
    acquire(&list_lock, 1);
    if (!mutex->is_listed)
        LIST_INSERT_HEAD(&mutexes, mutex, link);
    mutex->is_listed = true;
    tsr_mutex_release(&list_lock);
}

void tsr_mutex_lock(struct tsr_mutex *mutex)
{
    if (is_mine(mutex)) {
        mutex->depth++;
        return;
    }
    if (!mutex->is_listed)
        add_to_list(mutex);
    acquire(mutex, 1);
}

void tsr_mutex_unlock(struct tsr_mutex *mutex)
{
    if (--mutex->depth == 0)
        tsr_mutex_release(mutex);
}

unsigned tsr_mutex_release(struct tsr_mutex *mutex)
{
    unsigned depth = mutex->depth;

    held--;
    atomic_store_explicit(&mutex->owner, NULL, memory_order_relaxed);
    pthread_mutex_unlock(&mutex->plain);
    return depth;
}

void tsr_mutex_retake(struct tsr_mutex *mutex, unsigned depth)
{
    acquire(mutex, depth);
}

void tsr_mutex_destroy(struct tsr_mutex *mutex)
{
    if (mutex->is_listed) {
        acquire(&list_lock, 1);
        LIST_REMOVE(mutex, link);
        tsr_mutex_release(&list_lock);
    }
    pthread_mutex_destroy(&mutex->plain);
}

unsigned tsr_fork_generation(void)
{
    return generation;
}

static bool is_held_elsewhere(struct tsr_mutex *mutex)
{
    if (pthread_mutex_trylock(&mutex->plain) != 0)
        return !is_mine(mutex);
    pthread_mutex_unlock(&mutex->plain);
    return false;
}

static bool any_is_held_elsewhere(void)
{
    if (pthread_mutex_trylock(&list_lock.plain) != 0)
        return true;

    struct tsr_mutex *mutex = LIST_FIRST(&mutexes);

    while (mutex && !is_held_elsewhere(mutex))
        mutex = LIST_NEXT(mutex, link);
    pthread_mutex_unlock(&list_lock.plain);
    return mutex != NULL;
}

static void before_fork(void)
{
    int64_t start = tsr_clock_nanoseconds();

    /* Later fork handlers on this thread may call GL, and must not give way to their own fork. */
    held++;
    hold_up_until = start + THREAD_PATIENCE;
    forks_under_way++;
    while (any_is_held_elsewhere() && tsr_clock_nanoseconds() < start + FORK_PATIENCE)
        nanosleep(&(struct timespec){ .tv_nsec = POLL_NANOSECONDS }, NULL);
}

static void after_fork_in_parent(void)
{
    held--;
    forks_under_way--;
    tsr_futex_wake_all(&forks_under_way);
}

static void take_over(struct tsr_mutex *mutex)
{
    if (!is_mine(mutex)) {
        pthread_mutex_init(&mutex->plain, NULL);
        mutex->owner = NULL;
    }
}

static void after_fork_in_child(void)
{
    held--;
    forks_under_way = 0;
    generation++;
    take_over(&list_lock);
    for (struct tsr_mutex *mutex = LIST_FIRST(&mutexes); mutex; mutex = LIST_NEXT(mutex, link))
        take_over(mutex);
}

/*
 * The handler that is registered first runs last before a fork. This one has to, because the worker
 * pool's finishes the running jobs, and they take locks.
 */
__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}
