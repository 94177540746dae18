/* A context's active queries and its conditional rendering. */
#pragma once

#include <stdbool.h>
#include <sys/queue.h>

/* One query can be active in each. The three occlusion targets share theirs. */
enum tsr_query_slot {
    TSR_QUERY_SAMPLES,
    TSR_QUERY_GENERATED,
    TSR_QUERY_STREAMED,
    TSR_QUERY_TIME,
    TSR_QUERY_SLOT_COUNT,
};

struct tsr_query_state {
    struct tsr_query *active[TSR_QUERY_SLOT_COUNT];
    /* Occlusion queries that have ended but have no result yet, the oldest first. */
    TAILQ_HEAD(tsr_query_queue, tsr_query) pending;
    struct tsr_query *condition; /* NULL outside conditional rendering */
    bool skips_rendering;
};
