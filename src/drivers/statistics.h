/* What the driver counts while it draws. */
#pragma once

#include <stdint.h>

/* A lookup samples a compressed texture for one batch. It misses if it has to decode anything. */
struct tsr_brick_counts {
    uint64_t lookups, misses;
};

/* The totals of the process so far. Any thread may ask. */
struct tsr_brick_counts tsr_brick_cache_counts(void);
