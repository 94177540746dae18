/* A context's active queries and its conditional rendering. */
#pragma once

#include <stdbool.h>
#include <sys/queue.h>

#include "drivers/driver.h"

/* One query can be active in each. The three occlusion targets share theirs. */
enum tsr_query_slot {
    TSR_QUERY_SAMPLES,
    TSR_QUERY_FRAGMENTS,
    TSR_QUERY_TIME,
    TSR_QUERY_TOTAL0, /* add an enum tsr_total */
    TSR_QUERY_SLOT_COUNT = TSR_QUERY_TOTAL0 + TSR_TOTAL_COUNT,
};

struct tsr_query_state {
    struct tsr_query *active[TSR_QUERY_SLOT_COUNT];
    unsigned active_totals; /* how many of them measure one of the pipe's totals */
    /* Queries of fragments that have ended but have no result yet, the oldest first. */
    TAILQ_HEAD(tsr_query_queue, tsr_query) pending;
    struct tsr_query *condition; /* NULL outside conditional rendering */
    bool skips_rendering;
};
