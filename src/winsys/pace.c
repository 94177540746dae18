#include "winsys/pace.h"

#include <errno.h>

#include "util/clock.h"

enum { FRAMES_PER_SECOND = 60 };

void tsr_pace_by_clock(struct tsr_presenter *presenter, int interval)
{
    if (interval <= 0)
        return;

    int64_t now = tsr_clock_nanoseconds();
    int64_t due = presenter->last_swap_time +
                  (int64_t)interval * TSR_NANOSECONDS_PER_SECOND / FRAMES_PER_SECOND;
    struct timespec time = { due / TSR_NANOSECONDS_PER_SECOND, due % TSR_NANOSECONDS_PER_SECOND };

    /* A late frame is shown at once, and earns the next ones no head start. */
    presenter->last_swap_time = due > now ? due : now;
    while (due > now && clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
        continue;
}
