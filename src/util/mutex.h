/*
 * The driver's locks. They are recursive, a zeroed one is ready for use, and none stays locked in
 * the child of a fork.
 *
 * A fork keeps other threads from taking their first lock, and waits until they hold none. Both
 * waits are bounded, because a holder may be in a callback, in Xlib or in another fork handler that
 * waits for the forking thread. The child then takes the lock over as it is. So what a lock of the
 * whole process guards should be complete before it is linked in or marked as ready.
 */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/queue.h>

struct tsr_mutex {
    pthread_mutex_t plain;
    const void *_Atomic owner;
    unsigned depth;
    atomic_bool is_listed;
    LIST_ENTRY(tsr_mutex) link;
};

void tsr_mutex_lock(struct tsr_mutex *mutex);
void tsr_mutex_unlock(struct tsr_mutex *mutex);
/* Must come before its memory is freed. */
void tsr_mutex_destroy(struct tsr_mutex *mutex);

/* Unlocks it however often this thread has locked it, and later restores that. */
unsigned tsr_mutex_release(struct tsr_mutex *mutex);
void tsr_mutex_retake(struct tsr_mutex *mutex, unsigned depth);

/* Differs between a process and its child, to tell what was left by threads that do not exist. */
unsigned tsr_fork_generation(void);
