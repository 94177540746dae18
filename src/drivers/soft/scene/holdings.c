#include "drivers/soft/scene/holdings.h"

#include "drivers/soft/scene/counter.h"
#include "drivers/soft/shader/watchdog.h"
#include "util/memory.h"

enum { FIRST_CAPACITY = 32, BYTES_BETWEEN_COUNTS = 8 << 20 };

struct tsr_holding {
    void *object;
    enum tsr_holding_kind kind;
    unsigned accesses;
};

/* The object's slot, or the empty one that it would take. The capacity is a power of two. */
static struct tsr_holding *find(const struct tsr_holdings *holdings, const void *object)
{
    size_t index = (uint64_t)(uintptr_t)object * 0x9e3779b97f4a7c15u >> 32;

    for (;; index++) {
        struct tsr_holding *slot = &holdings->slots[index & (holdings->capacity - 1)];

        if (!slot->object || slot->object == object)
            return slot;
    }
}

static bool grow(struct tsr_holdings *holdings)
{
    struct tsr_holdings grown = *holdings;

    grown.capacity = holdings->capacity ? 2 * holdings->capacity : FIRST_CAPACITY;
    grown.slots = tsr_alloc_zeroed(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < holdings->capacity; i++) {
        if (holdings->slots[i].object)
            *find(&grown, holdings->slots[i].object) = holdings->slots[i];
    }
    free(holdings->slots);
    *holdings = grown;
    return true;
}

static void note_resource(struct tsr_holdings *holdings, const struct tsr_resource *added)
{
    holdings->uncounted_bytes += added->size;
    if (holdings->uncounted_bytes < BYTES_BETWEEN_COUNTS)
        return;
    holdings->orphan_bytes = holdings->uncounted_bytes = 0;
    for (size_t i = 0; i < holdings->capacity; i++) {
        const struct tsr_resource *resource = holdings->slots[i].object;

        if (resource && holdings->slots[i].kind == TSR_HOLDS_RESOURCE && resource->references == 1)
            holdings->orphan_bytes += resource->size;
    }
}

bool tsr_holdings_add(struct tsr_holdings *holdings, enum tsr_holding_kind kind, void *object,
                      unsigned accesses)
{
    if (2 * holdings->count >= holdings->capacity && !grow(holdings))
        return false;

    struct tsr_holding *slot = find(holdings, object);

    slot->accesses |= accesses;
    if (slot->object)
        return true;
    slot->object = object;
    slot->kind = kind;
    holdings->count++;
    if (kind == TSR_HOLDS_RESOURCE)
        note_resource(holdings, tsr_resource_ref(object));
    else if (kind == TSR_HOLDS_SHADER)
        tsr_shader_ref(object);
    else if (kind == TSR_HOLDS_COUNTER)
        tsr_sample_counter_ref(object);
    else
        tsr_watchdog_ref(object);
    return true;
}

unsigned tsr_holdings_accesses(const struct tsr_holdings *holdings,
                               const struct tsr_resource *resource)
{
    return holdings->count ? find(holdings, resource)->accesses : 0;
}

bool tsr_holdings_conflict(const struct tsr_holdings *holdings, const struct tsr_resource *resource,
                           enum tsr_access access)
{
    unsigned held = tsr_holdings_accesses(holdings, resource);

    return held && (held | access) & TSR_WRITE;
}

void tsr_holdings_release(struct tsr_holdings *holdings)
{
    for (struct tsr_holding *slot = holdings->slots; holdings->count; slot++) {
        if (!slot->object)
            continue;
        if (slot->kind == TSR_HOLDS_RESOURCE)
            tsr_resource_unref(slot->object);
        else if (slot->kind == TSR_HOLDS_SHADER)
            tsr_shader_unref(slot->object);
        else if (slot->kind == TSR_HOLDS_COUNTER)
            tsr_sample_counter_unref(slot->object);
        else
            tsr_watchdog_unref(slot->object);
        *slot = (struct tsr_holding){ 0 };
        holdings->count--;
    }
    holdings->orphan_bytes = holdings->uncounted_bytes = 0;
}

void tsr_holdings_free(struct tsr_holdings *holdings)
{
    tsr_holdings_release(holdings);
    free(holdings->slots);
    *holdings = (struct tsr_holdings){ 0 };
}
