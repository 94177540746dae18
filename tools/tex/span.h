/* A view of bytes from a file, and reads that cannot leave it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct span {
    const uint8_t *bytes;
    size_t size;
};

enum byte_order { LITTLE_END, BIG_END };

/* False if the part does not lie within `whole`. */
static inline bool span_part(struct span whole, uint64_t offset, uint64_t size, struct span *part)
{
    if (offset > whole.size || size > whole.size - offset)
        return false;
    *part = (struct span){ whole.bytes + offset, size };
    return true;
}

/* The unsigned number of `size` bytes at `offset`, or 0 if it lies outside. */
static inline uint64_t span_number(struct span span, uint64_t offset, unsigned size,
                                   enum byte_order order)
{
    struct span field;
    uint64_t value = 0;

    if (!span_part(span, offset, size, &field))
        return 0;
    for (unsigned i = 0; i < size; i++)
        value = value << 8 | field.bytes[order == BIG_END ? i : size - 1 - i];
    return value;
}

static inline uint32_t span_le32(struct span span, uint64_t offset)
{
    return span_number(span, offset, 4, LITTLE_END);
}

static inline bool span_starts_with(struct span span, const char *text)
{
    return span.size >= strlen(text) && memcmp(span.bytes, text, strlen(text)) == 0;
}

static inline bool span_equals(struct span span, const char *text)
{
    return span.size == strlen(text) && span_starts_with(span, text);
}

static inline uint64_t divide_up(uint64_t value, uint64_t divisor)
{
    return (value + divisor - 1) / divisor;
}

static inline uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return divide_up(value, multiple) * multiple;
}
