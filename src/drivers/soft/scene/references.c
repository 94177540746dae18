#include "drivers/soft/scene/references.h"

#include "drivers/soft/scene/counter.h"
#include "drivers/soft/shader/watchdog.h"
#include "util/memory.h"

enum { FIRST_CAPACITY = 32, BYTES_BETWEEN_COUNTS = 8 << 20 };

struct tsr_reference {
    void *object;
    enum tsr_reference_kind kind;
    unsigned accesses;
};

/* The object's slot, or the empty one that it would take. The capacity is a power of two. */
static struct tsr_reference *find(const struct tsr_references *references, const void *object)
{
    size_t index = (uint64_t)(uintptr_t)object * 0x9e3779b97f4a7c15u >> 32;

    for (;; index++) {
        struct tsr_reference *slot = &references->slots[index & (references->capacity - 1)];

        if (!slot->object || slot->object == object)
            return slot;
    }
}

static bool grow(struct tsr_references *references)
{
    struct tsr_references grown = *references;

    grown.capacity = references->capacity ? 2 * references->capacity : FIRST_CAPACITY;
    grown.slots = tsr_alloc_zeroed(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < references->capacity; i++) {
        if (references->slots[i].object)
            *find(&grown, references->slots[i].object) = references->slots[i];
    }
    free(references->slots);
    *references = grown;
    return true;
}

static void note_resource(struct tsr_references *references, const struct tsr_resource *added)
{
    references->uncounted_bytes += added->size;
    if (references->uncounted_bytes < BYTES_BETWEEN_COUNTS)
        return;
    references->orphan_bytes = references->uncounted_bytes = 0;
    for (size_t i = 0; i < references->capacity; i++) {
        const struct tsr_resource *resource = references->slots[i].object;

        if (resource && references->slots[i].kind == TSR_REFERS_TO_RESOURCE &&
            resource->references == 1)
            references->orphan_bytes += resource->size;
    }
}

bool tsr_references_add(struct tsr_references *references, enum tsr_reference_kind kind,
                        void *object, unsigned accesses)
{
    if (2 * references->count >= references->capacity && !grow(references))
        return false;

    struct tsr_reference *slot = find(references, object);

    slot->accesses |= accesses;
    if (slot->object)
        return true;
    slot->object = object;
    slot->kind = kind;
    references->count++;
    if (kind == TSR_REFERS_TO_RESOURCE)
        note_resource(references, tsr_resource_ref(object));
    else if (kind == TSR_REFERS_TO_SHADER)
        tsr_shader_ref(object);
    else if (kind == TSR_REFERS_TO_COUNTER)
        tsr_sample_counter_ref(object);
    else
        tsr_watchdog_ref(object);
    return true;
}

unsigned tsr_references_accesses(const struct tsr_references *references,
                                 const struct tsr_resource *resource)
{
    return references->count ? find(references, resource)->accesses : 0;
}

bool tsr_references_conflict(const struct tsr_references *references,
                             const struct tsr_resource *resource, enum tsr_access access)
{
    unsigned held = tsr_references_accesses(references, resource);

    return held && (held | access) & TSR_WRITE;
}

void tsr_references_release(struct tsr_references *references)
{
    for (struct tsr_reference *slot = references->slots; references->count; slot++) {
        if (!slot->object)
            continue;
        if (slot->kind == TSR_REFERS_TO_RESOURCE)
            tsr_resource_unref(slot->object);
        else if (slot->kind == TSR_REFERS_TO_SHADER)
            tsr_shader_unref(slot->object);
        else if (slot->kind == TSR_REFERS_TO_COUNTER)
            tsr_sample_counter_unref(slot->object);
        else
            tsr_watchdog_unref(slot->object);
        *slot = (struct tsr_reference){ 0 };
        references->count--;
    }
    references->orphan_bytes = references->uncounted_bytes = 0;
}

void tsr_references_free(struct tsr_references *references)
{
    tsr_references_release(references);
    free(references->slots);
    *references = (struct tsr_references){ 0 };
}
