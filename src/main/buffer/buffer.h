/* Buffer objects. */
#pragma once

#include "drivers/driver.h"
#include "main/core/object.h"

struct tsr_buffer {
    struct tsr_object object;
    struct tsr_resource *store; /* NULL while the size is 0; any write may replace it */
    size_t size;
};

/* Whether it is mapped in a way that forbids GL to use it. */
bool tsr_buffer_is_locked(const struct tsr_buffer *buffer);

/* The first byte, once earlier drawing allows the access. */
uint8_t *tsr_buffer_bytes(struct tsr_context *ctx, struct tsr_buffer *buffer,
                          enum tsr_access access);
