/* The references that a scene holds, and how it accesses each resource. A zeroed set is empty. */
#pragma once

#include "drivers/driver.h"

enum tsr_reference_kind {
    TSR_REFERS_TO_RESOURCE,
    TSR_REFERS_TO_SHADER,
    TSR_REFERS_TO_COUNTER,
    TSR_REFERS_TO_WATCHDOG,
};

struct tsr_references {
    struct tsr_reference *slots;
    size_t capacity, count;
    /* Resources that only this set keeps alive are counted each time that enough has been added. */
    size_t orphan_bytes, uncounted_bytes;
};

/* Takes a reference, unless it has one already. `accesses` are bits of enum tsr_access. */
bool tsr_references_add(struct tsr_references *references, enum tsr_reference_kind kind,
                        void *object, unsigned accesses);
/* Those bits, or 0 if it is not held. */
unsigned tsr_references_accesses(const struct tsr_references *references,
                                 const struct tsr_resource *resource);
/* Whether the scene has to end before the CPU may access the resource in this way. */
bool tsr_references_conflict(const struct tsr_references *references,
                             const struct tsr_resource *resource, enum tsr_access access);
void tsr_references_release(struct tsr_references *references);
void tsr_references_free(struct tsr_references *references);
