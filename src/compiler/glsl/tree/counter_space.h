/* Which words of the buffer at each binding point hold atomic counters. A zeroed one is empty. */
#pragma once

#include "compiler/glsl/tree/qualifiers.h"
#include "compiler/program/limits.h"

struct counter_space {
    uint8_t *taken[TSR_MAX_COUNTER_BUFFERS]; /* a bit for each word, or NULL */
};

/* Returns where the counters end. Fails if they overlap others, or lie past the largest buffer. */
uint32_t tsr_glsl_claim_counters(struct session *session, struct counter_space *space,
                                 const char *name, const struct type *type,
                                 const struct qualifiers *qualifiers);
