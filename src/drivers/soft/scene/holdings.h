/* The references that a scene holds, and how it accesses each resource. A zeroed set is empty. */
#pragma once

#include "drivers/driver.h"

enum tsr_holding_kind {
    TSR_HOLDS_RESOURCE,
    TSR_HOLDS_SHADER,
    TSR_HOLDS_COUNTER,
    TSR_HOLDS_WATCHDOG,
};

struct tsr_holdings {
    struct tsr_holding *slots;
    size_t capacity, count;
    /* Resources that only this set keeps alive are counted each time that enough has been added. */
    size_t orphan_bytes, uncounted_bytes;
};

/* Takes a reference, unless it has one already. `accesses` are bits of enum tsr_access. */
bool tsr_holdings_add(struct tsr_holdings *holdings, enum tsr_holding_kind kind, void *object,
                      unsigned accesses);
/* Those bits, or 0 if it is not held. */
unsigned tsr_holdings_accesses(const struct tsr_holdings *holdings,
                               const struct tsr_resource *resource);
/* Whether the scene has to end before the CPU may access the resource in this way. */
bool tsr_holdings_conflict(const struct tsr_holdings *holdings, const struct tsr_resource *resource,
                           enum tsr_access access);
void tsr_holdings_release(struct tsr_holdings *holdings);
void tsr_holdings_free(struct tsr_holdings *holdings);
