/*
 * The memory of the brick cache, and the choice of what stays in it.
 *
 * Time is counted in misses. A slot that loses its brick is used again only when every thread that
 * was visiting then has left, which is what lets visitors read without a lock.
 */
#pragma once

#include <stdalign.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TSR_FIRST_BRICK_OFFSET = 64 };

struct tsr_brick_entry {
    /* Below TSR_FIRST_BRICK_OFFSET the brick is missing, and this counts the lanes that missed it.
     */
    _Atomic uint32_t offset;
    _Atomic uint32_t last_use; /* outlives the brick, to tell how soon it was wanted again */
};

struct tsr_brick_visitor {
    alignas(64) _Atomic uint64_t entered; /* 0 while it is away */
    uint32_t now;
    uint64_t
        frees; /* while this stays the same, the bricks that it has found stay where they are */
    bool has_missed;                 /* during this visit */
    _Atomic uint64_t visits, misses; /* the visits that decoded anything. Only its thread adds. */
    struct tsr_brick_visitor *next;
};

/* Returns the memory that offsets count from, or NULL. Each success needs a release. */
const uint8_t *tsr_brick_store_acquire(void);
void tsr_brick_store_release(void);

void tsr_brick_store_add_visitor(struct tsr_brick_visitor *visitor);
void tsr_brick_store_remove_visitor(struct tsr_brick_visitor *visitor);
void tsr_brick_store_enter(struct tsr_brick_visitor *visitor);

static inline void tsr_brick_count(_Atomic uint64_t *count, unsigned more)
{
    atomic_store_explicit(count, atomic_load_explicit(count, memory_order_relaxed) + more,
                          memory_order_relaxed);
}

static inline void tsr_brick_store_leave(struct tsr_brick_visitor *visitor)
{
    tsr_brick_count(&visitor->visits, 1);
    tsr_brick_count(&visitor->misses, visitor->has_missed);
    visitor->has_missed = false;
    atomic_store_explicit(&visitor->entered, 0, memory_order_release);
}

/* The brick's offset, or 0. While nothing misses, time stands still and a hit writes nothing. */
static inline uint32_t tsr_brick_store_find(const struct tsr_brick_visitor *visitor,
                                            struct tsr_brick_entry *entry)
{
    uint32_t offset = atomic_load(&entry->offset);

    if (offset < TSR_FIRST_BRICK_OFFSET)
        return 0;
    if (atomic_load_explicit(&entry->last_use, memory_order_relaxed) != visitor->now)
        atomic_store_explicit(&entry->last_use, visitor->now, memory_order_relaxed);
    return offset;
}

/* Slots come in a few sizes, each on its own shelf, so that small levels waste little. */
int tsr_brick_store_shelf(size_t brick_bytes);
/* Whether a brick could come in without pushing one out. */
bool tsr_brick_store_has_room(int shelf);
/* Adds to the count of a missing brick, and returns the sum. */
unsigned tsr_brick_store_count_misses(struct tsr_brick_entry *entry, unsigned lanes);

/* The offset of a slot for the entry's brick, or 0 if none can be had right now. */
uint32_t tsr_brick_store_take(int shelf, struct tsr_brick_entry *entry);
/* Shows the filled slot to all. Returns the offset to use, another if a thread was quicker. */
uint32_t tsr_brick_store_publish(struct tsr_brick_entry *entry, uint32_t offset);
void tsr_brick_store_drop(struct tsr_brick_entry *entries, size_t count);

/* Sets the budget in place of TESSERA_CACHE_MB. Only while nothing holds the store. */
void tsr_brick_store_set_budget(size_t bytes);
