/* Clocks, in nanoseconds. */
#pragma once

#include <stdint.h>
#include <time.h>

enum { TSR_NANOSECONDS_PER_SECOND = 1000000000 };

static inline int64_t tsr_clock_read(clockid_t clock)
{
    struct timespec time = { 0 };

    clock_gettime(clock, &time);
    return (int64_t)time.tv_sec * TSR_NANOSECONDS_PER_SECOND + time.tv_nsec;
}

static inline int64_t tsr_clock_nanoseconds(void)
{
    return tsr_clock_read(CLOCK_MONOTONIC);
}
