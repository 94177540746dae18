/* Query objects. */
#pragma once

#include "main/core/context.h"

struct tsr_query_target {
    GLenum name;
    uint8_t contexts;         /* TSR_IN_* */
    enum tsr_query_slot slot; /* TSR_QUERY_SLOT_COUNT for a timestamp, which is never active */
    bool is_boolean;
    bool is_per_stream; /* it has a slot for each, from `slot` on */
};

struct tsr_query {
    struct tsr_object object;
    const struct tsr_query_target *target;
    bool active;
    uint64_t value;                     /* the result; while active, the reading at the start */
    struct tsr_sample_counter *counter; /* until its count has become the value */
    struct tsr_query_queue *queue;      /* while it is pending */
    TAILQ_ENTRY(tsr_query) link;
};

static inline void tsr_set_query_result(struct tsr_query *query, uint64_t count)
{
    query->value = query->target->is_boolean ? count != 0 : count;
}

/* Lets go of a query's counter, if it has one, and of its place among the pending. */
void tsr_drop_counter(struct tsr_query *query);

/* GL's clock, in nanoseconds. */
uint64_t tsr_timestamp(void);
