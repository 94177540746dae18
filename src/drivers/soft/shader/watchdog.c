#include "drivers/soft/shader/watchdog.h"

#include <stdio.h>

#include "util/memory.h"

struct tsr_watchdog *tsr_watchdog_create(struct tsr_timeouts *timeouts)
{
    struct tsr_watchdog *watchdog = TSR_NEW(struct tsr_watchdog);

    if (watchdog)
        *watchdog = (struct tsr_watchdog){ .timeouts = timeouts, .work = "draw" };
    return tsr_watchdog_ref(watchdog);
}

struct tsr_watchdog *tsr_watchdog_ref(struct tsr_watchdog *watchdog)
{
    if (watchdog)
        atomic_fetch_add(&watchdog->references, 1);
    return watchdog;
}

void tsr_watchdog_unref(struct tsr_watchdog *watchdog)
{
    if (watchdog && atomic_fetch_sub(&watchdog->references, 1) == 1)
        free(watchdog);
}

/* The line is printed here, since the program may never make the call that would report it. */
static void announce(struct tsr_timeouts *timeouts, const char *work)
{
    timeouts->latest = work;
    if (atomic_fetch_add(&timeouts->count, 1) == 0 || !timeouts->first_is_final)
        fprintf(stderr,
                "tessera: a %s was abandoned, because its shader ran for more than %g s "
                "(TESSERA_TIMEOUT sets the limit)\n",
                work, tsr_timeout_seconds());
}

bool tsr_watchdog_poll(struct tsr_watchdog *watchdog, struct tsr_timeout *clock)
{
    struct tsr_timeouts *timeouts = watchdog->timeouts;

    if (timeouts->first_is_final && atomic_load(&timeouts->count))
        atomic_store(&watchdog->has_fired, true);
    else if (tsr_timeout_has_passed(clock) && !atomic_exchange(&watchdog->has_fired, true))
        announce(timeouts, watchdog->work);
    return tsr_watchdog_has_fired(watchdog);
}
