#include "compiler/glsl/tree/counter_space.h"

uint32_t tsr_glsl_claim_counters(struct session *session, struct counter_space *space,
                                 const char *name, const struct type *type,
                                 const struct qualifiers *qualifiers)
{
    uint64_t first = qualifiers->offset / 4, end = first + type->words;
    uint8_t **taken = &space->taken[qualifiers->binding];

    if (4 * end > TSR_MAX_COUNTER_BUFFER_BYTES)
        tsr_session_fail_limit(session, "an atomic counter buffer's size in bytes",
                               TSR_MAX_COUNTER_BUFFER_BYTES);
    if (!*taken)
        *taken = tsr_session_scratch(session, TSR_MAX_COUNTER_BUFFER_BYTES / 4 / 8, 1);
    for (uint64_t word = first; word < end; word++) {
        if ((*taken)[word / 8] >> word % 8 & 1)
            tsr_session_fail(session, "the atomic counter '%s' overlaps another", name);
        (*taken)[word / 8] |= 1 << word % 8;
    }
    return 4 * end;
}
