#include "util/timeout.h"

#include <pthread.h>

#include "util/clock.h"
#include "util/settings.h"

enum { DEFAULT_SECONDS = 10, MOST_SECONDS = 1000000000 };

static double seconds;

static void read_setting(void)
{
    seconds = tsr_setting_decimal("TESSERA_TIMEOUT", MOST_SECONDS, DEFAULT_SECONDS);
}

double tsr_timeout_seconds(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, read_setting);
    return seconds;
}

bool tsr_timeout_has_passed(struct tsr_timeout *timeout)
{
    if (tsr_timeout_seconds() == 0)
        return false;

    int64_t now = tsr_clock_read(CLOCK_THREAD_CPUTIME_ID);

    if (!timeout->deadline)
        timeout->deadline = now + (int64_t)(seconds * TSR_NANOSECONDS_PER_SECOND);
    return now > timeout->deadline;
}
