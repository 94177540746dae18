/* The monotonic clock. */
#pragma once

#include <stdint.h>
#include <time.h>

enum { TSR_NANOSECONDS_PER_SECOND = 1000000000 };

static inline int64_t tsr_clock_nanoseconds(void)
{
    struct timespec time = { 0 };

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * TSR_NANOSECONDS_PER_SECOND + time.tv_nsec;
}
