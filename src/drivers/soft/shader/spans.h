/*
 * The IR loads and stores memory word by word, but programs mostly move vectors. Accesses to up to
 * four neighbouring words form a span, which is one step: each lane then makes one access, where
 * four gathers would be needed.
 */
#pragma once

#include "drivers/soft/shader/plan.h"

struct tsr_span {
    tsr_ir_value base;     /* TSR_IR_NONE stands for 0 */
    uint32_t displacement; /* of the first word, in bytes */
    unsigned word_count;
    tsr_ir_value accesses[TSR_MAX_SPAN_WORDS]; /* a span of loads may have gaps */
};

static inline bool tsr_is_span_access(enum tsr_ir_op op)
{
    return op == TSR_IR_MEMORY_LOAD || op == TSR_IR_MEMORY_STORE;
}

/* The first load of a span and the last store get its step. The others count as merged. */
void tsr_plan_spans(struct tsr_plan *plan);
/* The span of such a step. */
struct tsr_span tsr_span_at(const struct tsr_plan *plan, tsr_ir_value at);
/* Lists the base, and for stores the value of each word. Returns how many that makes. */
unsigned tsr_span_arguments(const struct tsr_plan *plan, tsr_ir_value at, tsr_ir_value *args);
