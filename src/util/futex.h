/* Sleeping until a word changes. Unlike a condition variable, it needs no repair after a fork. */
#pragma once

#include <limits.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* Returns once the word is no longer `seen`, after the time if there is one, or for no reason. */
static inline void tsr_futex_wait(atomic_uint *word, unsigned seen, const struct timespec *time)
{
    syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, seen, time, NULL, 0);
}

static inline void tsr_futex_wake_all(atomic_uint *word)
{
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, INT_MAX, NULL, NULL, 0);
}
