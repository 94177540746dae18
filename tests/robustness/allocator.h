/*
 * Stands between the driver and the C library. It rewrites the loaded driver's table of imports, so
 * the library under test is the one that ships, and nothing else in the process is affected.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Fills every block that the driver does not ask to be cleared. */
enum { STALE_BYTE = 0xa5 };

/* Loads the driver. Must come before any other EGL call. */
void intercept_allocations(void);

/*
 * Lets `successes` requests for memory, pages or threads through, and refuses the next `failures`.
 */
void plan_failures(long successes, long failures);
/* Ends the plan, and returns how many requests there were since its start. */
long end_failures(void);
void refuse_threads(void);

/* Blocks and mappings that the driver has not given back. */
long live_allocations(void);
