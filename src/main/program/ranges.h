/* The indexed bindings of buffers, for blocks, atomic counters and transform feedback. */
#pragma once

#include "main/buffer/buffer.h"
#include "main/core/context.h"

enum { TSR_UNIFORM_BUFFER_ALIGNMENT = 16, TSR_STORAGE_BUFFER_ALIGNMENT = 16 };

/* For a context that is being destroyed. */
void tsr_release_indexed_buffers(struct tsr_context *ctx);

/* How much of the range its buffer holds now. */
static inline size_t tsr_bound_size(const struct tsr_buffer_range *range)
{
    if (!range->buffer || (uint64_t)range->offset >= range->buffer->size)
        return 0;

    uint64_t rest = range->buffer->size - range->offset;

    return range->size ? TSR_MIN(rest, (uint64_t)range->size) : rest;
}
