#include "winsys/pace.h"

#include <errno.h>
#include <time.h>

enum { NANOSECONDS_PER_SECOND = 1000000000, FRAMES_PER_SECOND = 60 };

void tsr_pace_swap(int64_t *last_swap_time, int interval)
{
    struct timespec time;

    if (interval <= 0 || clock_gettime(CLOCK_MONOTONIC, &time) != 0)
        return;

    int64_t now = (int64_t)time.tv_sec * NANOSECONDS_PER_SECOND + time.tv_nsec;
    int64_t due = *last_swap_time + (int64_t)interval * NANOSECONDS_PER_SECOND / FRAMES_PER_SECOND;

    /* A late frame is shown at once, and earns the next ones no head start. */
    if (due <= now) {
        *last_swap_time = now;
        return;
    }
    time = (struct timespec){ due / NANOSECONDS_PER_SECOND, due % NANOSECONDS_PER_SECOND };
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
        continue;
    *last_swap_time = due;
}
