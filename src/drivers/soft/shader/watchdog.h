/*
 * Ends a draw whose shader does not. All batches of one command share a watchdog. The first that
 * runs past the time-out fires it, and the others then stop, or never start.
 */
#pragma once

#include "drivers/driver.h"
#include "util/timeout.h"

struct tsr_watchdog {
    atomic_uint references;
    atomic_bool has_fired;
    struct tsr_timeouts *timeouts; /* of the pipe, which outlives all its work */
    const char *work;              /* "draw" or "dispatch" */
};

/* NULL when out of memory. */
struct tsr_watchdog *tsr_watchdog_create(struct tsr_timeouts *timeouts);
struct tsr_watchdog *tsr_watchdog_ref(struct tsr_watchdog *watchdog);
void tsr_watchdog_unref(struct tsr_watchdog *watchdog);

/* NULL stands for a draw without loops, which needs no watching. */
static inline bool tsr_watchdog_has_fired(const struct tsr_watchdog *watchdog)
{
    return watchdog && atomic_load_explicit(&watchdog->has_fired, memory_order_relaxed);
}

/* A batch that loops calls this every few milliseconds, with its own clock. True: stop now. */
bool tsr_watchdog_poll(struct tsr_watchdog *watchdog, struct tsr_timeout *clock);
