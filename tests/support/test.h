/* cmocka, with the headers that it needs first, and repeatable random numbers. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct rng {
    uint64_t state;
};

static inline struct rng rng_seeded(uint64_t seed)
{
    return (struct rng){ seed * 2 + 1 };
}

/* A 64-bit linear congruential generator, whose low bits are too regular to hand out. */
static inline uint32_t rng_next(struct rng *rng)
{
    rng->state = rng->state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((rng->state ^ rng->state >> 22) >> 32);
}

static inline uint32_t rng_below(struct rng *rng, uint32_t limit)
{
    return (uint32_t)((uint64_t)rng_next(rng) * limit >> 32);
}

static inline float rng_float(struct rng *rng, float low, float high)
{
    return low + (high - low) * (float)(rng_next(rng) >> 8) * 0x1p-24f;
}

static inline void rng_fill(struct rng *rng, void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)rng_next(rng);
}
