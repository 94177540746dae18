/*
 * Turns a record's choices into arguments. Any value may be passed where the driver can check it.
 * Memory that only the caller can vouch for is always there.
 */
#pragma once

#include "fuzz/calls/commands.h"

/* What the calls of one input remember of each other. It starts zeroed. */
struct history {
    int64_t latest[KEYS];
    void *sync;
    bool is_wild;        /* the current call has a huge or negative argument */
    bool has_wild_modes; /* so has had glPixelStore, which puts pixels anywhere */
};

/* `more` widens the choice. The caller frees the pointer of a parameter that is an array. */
union argument make_argument(struct history *history, const struct parameter *parameter,
                             uint8_t choice, uint8_t more);
