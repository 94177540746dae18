/* Query objects. */
#pragma once

#include "main/core/context.h"

struct tsr_query_target {
    GLenum name;
    uint8_t contexts;         /* TSR_IN_* */
    enum tsr_query_slot slot; /* TSR_QUERY_SLOT_COUNT for a timestamp, which is never active */
    bool is_boolean;
};

struct tsr_query {
    struct tsr_object object;
    const struct tsr_query_target *target;
    bool active;
    uint64_t value;                     /* the result; while active, the reading at the start */
    struct tsr_sample_counter *counter; /* until its count has become the value */
};

/* Whether the result of a query that has ended is in its `value`. Waiting makes sure of it. */
bool tsr_resolve_query(struct tsr_context *ctx, struct tsr_query *query, bool wait);

/* GL's clock, in nanoseconds. */
uint64_t tsr_timestamp(void);
