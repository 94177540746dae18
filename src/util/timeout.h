/*
 * The time-out, which ends work that may never end by itself, such as a shader's loop. It counts
 * the CPU time of one thread, so a busy machine or a stopped process does not bring it on.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Zero it for each piece of work. */
struct tsr_timeout {
    int64_t deadline;
};

/* TESSERA_TIMEOUT, as it is on the first call. 0 means never. */
double tsr_timeout_seconds(void);

/*
 * The first call starts the clock, so short work that never asks pays nothing. Each call is a
 * system call: ask about once a millisecond, and always from the same thread.
 */
bool tsr_timeout_has_passed(struct tsr_timeout *timeout);
