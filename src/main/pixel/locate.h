/* The bytes behind a pointer that may be an offset into a pixel buffer. */
#pragma once

#include "drivers/driver.h"
#include "main/pixel/pixel.h"
#include "texstore/span.h"

struct tsr_client_bytes {
    const void *pointer;
    size_t size;
    size_t alignment; /* of an offset */
    GLint64 limit;    /* the size of the client's memory, or TSR_UNLIMITED */
};

/*
 * Reading uses the unpack buffer and writing the pack buffer. Reports what is wrong and returns
 * false. The bytes are NULL if the size is 0 or the client's pointer is NULL.
 */
bool tsr_locate_bytes(struct tsr_context *ctx, enum tsr_access access,
                      const struct tsr_client_bytes *wanted, uint8_t **bytes);

/* Those in force for the running command. */
const struct tsr_store_modes *tsr_unpack_modes(const struct tsr_context *ctx);
