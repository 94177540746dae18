/*
 * Each shelf has a main part and a small one for passing bricks. Once the main part is full, a new
 * brick goes to the passing part, first in and first out. A main brick makes way only for one that
 * was wanted twice since the main brick was last used. So a scan pushes nothing out, a loop over
 * more than the cache keeps the share that fits, and a new scene moves in on its second frame.
 */
#include "drivers/soft/sampler/brick_store.h"

#include <pthread.h>
#include <sys/mman.h>

#include "drivers/statistics.h"
#include "util/macros.h"
#include "util/memory.h"
#include "util/mutex.h"
#include "util/settings.h"

enum {
    SHELVES = 3,
    PASSING_SHARE = 8,   /* one slot in so many */
    VICTIMS_TO_TRY = 8,  /* for each miss */
    LOAD_OVERSHOOT = 64, /* vector loads may pass the last brick by this much */
    HUGE_PAGE = 2 << 20,
};

/* The largest size holds 65 x 33 texels of 8 bytes. Shares are in 64ths of the budget. */
static const struct {
    uint32_t slot_bytes, share;
} shelf_kinds[SHELVES] = { { 1216, 1 }, { 4544, 3 }, { 17216, 60 } };

struct slot {
    struct tsr_brick_entry *owner; /* NULL while it is free or being filled */
    uint64_t freed_at;
    struct slot *next_free;
};

struct part {
    struct slot *slots;
    uint32_t count, first_offset, slot_bytes;
    uint32_t ever_used, hand, free_count;
    struct slot *first_free, *last_free; /* in the order in which they were freed */
};

struct shelf {
    struct part main, passing;
    atomic_bool is_full;
};

static struct {
    struct tsr_mutex lock;
    size_t budget, holders;
    uint8_t *memory;
    struct slot *slots;
    struct shelf shelves[SHELVES];
    struct tsr_brick_visitor *visitors;
    struct tsr_brick_counts former_counts; /* of the visitors that are gone */
    alignas(64) _Atomic uint64_t now;
    _Atomic uint64_t frees;
} store = { .now = 1 };

/* Set-up */

static void lock_store(void)
{
    tsr_mutex_lock(&store.lock);
}

static void unlock_store(void)
{
    tsr_mutex_unlock(&store.lock);
}

/* The threads that were visiting do not exist in the child. */
static void resume_in_child(void)
{
    for (struct tsr_brick_visitor *visitor = store.visitors; visitor; visitor = visitor->next)
        visitor->entered = 0;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, resume_in_child);
}

static uint32_t slots_on_shelf(int shelf)
{
    size_t usable = store.budget - TSR_FIRST_BRICK_OFFSET - LOAD_OVERSHOOT;

    return usable / 64 * shelf_kinds[shelf].share / shelf_kinds[shelf].slot_bytes;
}

static struct part part_after(const struct part *before, uint32_t count, uint32_t slot_bytes)
{
    return (struct part){
        .slots = before->slots + before->count,
        .count = count,
        .first_offset = before->first_offset + before->count * before->slot_bytes,
        .slot_bytes = slot_bytes,
    };
}

static void lay_out_shelves(void)
{
    const struct part start = { .slots = store.slots, .first_offset = TSR_FIRST_BRICK_OFFSET };
    const struct part *last = &start;

    for (int i = 0; i < SHELVES; i++) {
        struct shelf *shelf = &store.shelves[i];
        uint32_t count = slots_on_shelf(i), passing = tsr_div_round_up(count, PASSING_SHARE);

        shelf->main = part_after(last, count - passing, shelf_kinds[i].slot_bytes);
        shelf->passing = part_after(&shelf->main, passing, shelf_kinds[i].slot_bytes);
        shelf->is_full = false;
        last = &shelf->passing;
    }
}

static void close_store(void)
{
    if (store.memory)
        munmap(store.memory, store.budget);
    free(store.slots);
    store.memory = NULL;
    store.slots = NULL;
}

/* The system backs it only as bricks touch it. Loads that overshoot a brick find zeroes at first.
 */
static uint8_t *map_zeroes(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    return memory == MAP_FAILED ? NULL : memory;
}

static void open_store(void)
{
    size_t slots = 0;

    if (!store.budget)
        store.budget = (size_t)tsr_setting_number("TESSERA_CACHE_MB", 1, 2047, 32) << 20;
    for (int i = 0; i < SHELVES; i++)
        slots += slots_on_shelf(i);
    store.memory = map_zeroes(store.budget);
    store.slots = tsr_alloc_zeroed(slots, sizeof *store.slots);
    if (!store.memory || !store.slots) {
        close_store();
        return;
    }
    lay_out_shelves();

    /* Large pages save misses in the TLB. A small scene stays below them, and so stays small. */
    size_t skipped = store.shelves[SHELVES - 1].main.first_offset + HUGE_PAGE / 2;

    skipped += -(uintptr_t)(store.memory + skipped) % HUGE_PAGE;
    if (skipped < store.budget)
        madvise(store.memory + skipped, (store.budget - skipped) / HUGE_PAGE * HUGE_PAGE,
                MADV_HUGEPAGE);
}

const uint8_t *tsr_brick_store_acquire(void)
{
    lock_store();
    if (!store.memory)
        open_store();

    const uint8_t *memory = store.memory;

    store.holders += memory != NULL;
    unlock_store();
    return memory;
}

void tsr_brick_store_release(void)
{
    lock_store();
    store.holders--;
    unlock_store();
}

void tsr_brick_store_set_budget(size_t bytes)
{
    lock_store();
    close_store();
    store.budget = bytes;
    unlock_store();
}

/* The memory outlasts its holders, because many programs replace their only texture each frame. */
__attribute__((destructor)) static void close_store_on_unload(void)
{
    lock_store();
    if (store.holders == 0)
        close_store();
    unlock_store();
}

/* Visitors */

void tsr_brick_store_add_visitor(struct tsr_brick_visitor *visitor)
{
    *visitor = (struct tsr_brick_visitor){ .entered = 0 };
    lock_store();
    visitor->next = store.visitors;
    store.visitors = visitor;
    unlock_store();
}

static void add_counts(struct tsr_brick_counts *counts, const struct tsr_brick_visitor *visitor)
{
    counts->lookups += visitor->visits;
    counts->misses += visitor->misses;
}

void tsr_brick_store_remove_visitor(struct tsr_brick_visitor *visitor)
{
    struct tsr_brick_visitor **link = &store.visitors;

    lock_store();
    while (*link != visitor)
        link = &(*link)->next;
    *link = visitor->next;
    add_counts(&store.former_counts, visitor);
    unlock_store();
}

struct tsr_brick_counts tsr_brick_cache_counts(void)
{
    lock_store();

    struct tsr_brick_counts counts = store.former_counts;

    for (struct tsr_brick_visitor *visitor = store.visitors; visitor; visitor = visitor->next)
        add_counts(&counts, visitor);
    unlock_store();
    return counts;
}

void tsr_brick_store_enter(struct tsr_brick_visitor *visitor)
{
    uint64_t now = atomic_load(&store.now);

    visitor->now = (uint32_t)now;
    atomic_store(&visitor->entered, now);
    /* Read last, so that any slot whose loss this does not count waits for the visitor. */
    visitor->frees = atomic_load(&store.frees);
}

static bool is_unseen_since(uint64_t time)
{
    for (struct tsr_brick_visitor *visitor = store.visitors; visitor; visitor = visitor->next) {
        uint64_t entered = atomic_load(&visitor->entered);

        if (entered != 0 && entered <= time)
            return false;
    }
    return true;
}

/* Slots */

static void free_slot(struct part *part, struct slot *slot)
{
    if (slot->owner) {
        atomic_store(&slot->owner->offset, 0);
        atomic_fetch_add(&store.frees, 1);
    }
    *slot = (struct slot){ .freed_at = atomic_fetch_add(&store.now, 1) };
    *(part->first_free ? &part->last_free->next_free : &part->first_free) = slot;
    part->last_free = slot;
    part->free_count++;
}

/* Prefers a slot that has been used, so that the cache touches no more memory than it must. */
static uint32_t take_free_slot(struct part *part)
{
    struct slot *slot = part->first_free;

    if (slot && is_unseen_since(slot->freed_at)) {
        part->first_free = slot->next_free;
        part->free_count--;
    } else if (part->ever_used < part->count) {
        slot = &part->slots[part->ever_used++];
    } else {
        return 0;
    }
    return part->first_offset + (uint32_t)(slot - part->slots) * part->slot_bytes;
}

static struct slot *advance_hand(struct part *part)
{
    struct slot *slot = &part->slots[part->hand];

    part->hand = (part->hand + 1) % part->count;
    return slot;
}

static uint32_t age_of(const struct tsr_brick_entry *entry)
{
    uint32_t last_use = atomic_load_explicit(&entry->last_use, memory_order_relaxed);

    return (uint32_t)atomic_load(&store.now) - last_use;
}

static void free_brick_older_than(struct part *part, uint32_t age)
{
    for (uint32_t i = 0; i < TSR_MIN(part->count, VICTIMS_TO_TRY); i++) {
        struct slot *slot = advance_hand(part);

        if (slot->owner && age_of(slot->owner) > age) {
            free_slot(part, slot);
            return;
        }
    }
}

/* Frees slots ahead of need, since each has to wait for the visitors that may still read it. */
static uint32_t take_passing_slot(struct part *part)
{
    uint32_t spare = tsr_div_round_up(part->count, 4);

    for (int i = 0; i < 2 && part->count - part->ever_used + part->free_count < spare; i++) {
        struct slot *slot = advance_hand(part);

        if (slot->owner)
            free_slot(part, slot);
    }
    return take_free_slot(part);
}

int tsr_brick_store_shelf(size_t brick_bytes)
{
    int shelf = 0;

    while (shelf < SHELVES - 1 && brick_bytes > shelf_kinds[shelf].slot_bytes)
        shelf++;
    return shelf;
}

bool tsr_brick_store_has_room(int shelf)
{
    return !atomic_load_explicit(&store.shelves[shelf].is_full, memory_order_relaxed);
}

unsigned tsr_brick_store_count_misses(struct tsr_brick_entry *entry, unsigned lanes)
{
    uint32_t count = atomic_load(&entry->offset);
    uint32_t sum = TSR_MIN(count + lanes, TSR_FIRST_BRICK_OFFSET - 1);

    /* Losing a race here only loses a count. */
    if (count < TSR_FIRST_BRICK_OFFSET)
        atomic_compare_exchange_strong(&entry->offset, &count, sum);
    return sum;
}

uint32_t tsr_brick_store_take(int shelf_number, struct tsr_brick_entry *entry)
{
    struct shelf *shelf = &store.shelves[shelf_number];

    lock_store();

    uint32_t offset = take_free_slot(&shelf->main);

    if (!offset || shelf->is_full)
        free_brick_older_than(&shelf->main, age_of(entry));
    if (!offset) {
        shelf->is_full = true;
        offset = take_passing_slot(&shelf->passing);
    }
    unlock_store();
    return offset;
}

static struct shelf *shelf_at(uint32_t offset)
{
    struct shelf *shelf = &store.shelves[SHELVES - 1];

    while (offset < shelf->main.first_offset)
        shelf--;
    return shelf;
}

static struct part *part_at(uint32_t offset)
{
    struct shelf *shelf = shelf_at(offset);

    return offset < shelf->passing.first_offset ? &shelf->main : &shelf->passing;
}

static struct slot *slot_at(const struct part *part, uint32_t offset)
{
    return &part->slots[(offset - part->first_offset) / part->slot_bytes];
}

uint32_t tsr_brick_store_publish(struct tsr_brick_entry *entry, uint32_t offset)
{
    lock_store();

    struct part *part = part_at(offset);
    uint32_t present = atomic_load(&entry->offset);

    if (present >= TSR_FIRST_BRICK_OFFSET) {
        free_slot(part, slot_at(part, offset));
        offset = present;
    } else {
        slot_at(part, offset)->owner = entry;
        atomic_store(&entry->last_use, (uint32_t)atomic_fetch_add(&store.now, 1));
        atomic_store(&entry->offset, offset);
    }
    unlock_store();
    return offset;
}

void tsr_brick_store_drop(struct tsr_brick_entry *entries, size_t count)
{
    lock_store();
    for (size_t i = 0; i < count; i++) {
        uint32_t offset = atomic_load(&entries[i].offset);

        if (offset < TSR_FIRST_BRICK_OFFSET)
            continue;

        struct part *part = part_at(offset);

        free_slot(part, slot_at(part, offset));
        if (part == &shelf_at(offset)->main)
            shelf_at(offset)->is_full = false;
    }
    unlock_store();
}
