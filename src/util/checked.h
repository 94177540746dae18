/*
 * Size arithmetic that cannot wrap. A result that does not fit sticks at TSR_SIZE_OVERFLOW, which
 * is larger than any buffer, so one comparison at the end of a calculation covers all its steps.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TSR_SIZE_OVERFLOW SIZE_MAX

static inline size_t tsr_size_add(size_t a, size_t b)
{
    size_t sum;

    return __builtin_add_overflow(a, b, &sum) ? TSR_SIZE_OVERFLOW : sum;
}

static inline size_t tsr_size_mul(size_t a, size_t b)
{
    size_t product;

    return __builtin_mul_overflow(a, b, &product) ? TSR_SIZE_OVERFLOW : product;
}

/* Whether `length` bytes from `offset` lie within `size` bytes. */
static inline bool tsr_range_fits(size_t offset, size_t length, size_t size)
{
    return offset <= size && length <= size - offset;
}
