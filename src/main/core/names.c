/* Name spaces: hash tables with linear probing, at most half full. */
#include "main/core/context.h"
#include "util/memory.h"

struct tsr_name_slot {
    GLuint name; /* 0 in an empty slot */
    struct tsr_object *object;
};

static struct tsr_names *names_of(struct tsr_context *ctx, enum tsr_namespace space)
{
    return space < TSR_NAMES_SHARED_COUNT ? &ctx->shared->names[space]
                                          : &ctx->names[space - TSR_NAMES_SHARED_COUNT];
}

static size_t home_of(const struct tsr_names *names, GLuint name)
{
    return (uint64_t)(name * 0x9e3779b1u) * names->capacity >> 32;
}

/* The name's slot, or the empty one that it would take. */
static struct tsr_name_slot *probe(const struct tsr_names *names, GLuint name)
{
    size_t index = home_of(names, name);

    while (names->slots[index].name && names->slots[index].name != name)
        index = (index + 1) & (names->capacity - 1);
    return &names->slots[index];
}

static struct tsr_name_slot *find_slot(const struct tsr_names *names, GLuint name)
{
    struct tsr_name_slot *slot = names->count ? probe(names, name) : NULL;

    return slot && slot->name ? slot : NULL;
}

static bool make_room(struct tsr_names *names, size_t more)
{
    enum { MOST_NAMES = 1 << 26 };
    struct tsr_names grown = *names;

    if (names->count + more > MOST_NAMES)
        return false;
    while (grown.capacity < 2 * (names->count + more))
        grown.capacity = grown.capacity ? 2 * grown.capacity : 16;
    if (grown.capacity == names->capacity)
        return true;
    grown.slots = tsr_alloc_zeroed(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < names->capacity; i++) {
        if (names->slots[i].name)
            *probe(&grown, names->slots[i].name) = names->slots[i];
    }
    free(names->slots);
    *names = grown;
    return true;
}

/* There is room. */
static struct tsr_name_slot *occupy(struct tsr_names *names, GLuint name)
{
    struct tsr_name_slot *slot = probe(names, name);

    names->count += !slot->name;
    names->highest = TSR_MAX(names->highest, name);
    slot->name = name;
    return slot;
}

/* Moves later entries back over the hole, so that no probe stops short of them. */
static void vacate(struct tsr_names *names, struct tsr_name_slot *slot)
{
    size_t mask = names->capacity - 1, hole = slot - names->slots;

    for (size_t next = (hole + 1) & mask; names->slots[next].name; next = (next + 1) & mask) {
        size_t displacement = (next - home_of(names, names->slots[next].name)) & mask;

        if (displacement >= ((next - hole) & mask)) {
            names->slots[hole] = names->slots[next];
            hole = next;
        }
    }
    names->slots[hole] = (struct tsr_name_slot){ 0 };
    names->count--;
}

/* Names are not reused until they run out, which keeps stale ones from naming a new object. */
static GLuint find_free_run(const struct tsr_names *names, GLuint count)
{
    GLuint run = 0;

    if (count <= UINT32_MAX - names->highest)
        return names->highest + 1;
    for (GLuint name = 1; name != 0; name++) {
        run = find_slot(names, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

void *tsr_find(struct tsr_context *ctx, enum tsr_namespace space, GLuint name)
{
    struct tsr_name_slot *slot = find_slot(names_of(ctx, space), name);

    return slot ? slot->object : NULL;
}

bool tsr_name_is_used(struct tsr_context *ctx, enum tsr_namespace space, GLuint name)
{
    return find_slot(names_of(ctx, space), name);
}

GLuint tsr_reserve_names(struct tsr_context *ctx, enum tsr_namespace space, GLuint count)
{
    struct tsr_names *names = names_of(ctx, space);
    GLuint first = make_room(names, count) ? find_free_run(names, count) : 0;

    if (!first)
        return tsr_reject(ctx, GL_OUT_OF_MEMORY, "there is no room for %u more names", count);
    for (GLuint i = 0; i < count; i++)
        occupy(names, first + i);
    return first;
}

bool tsr_generate_names(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                        GLuint *names)
{
    if (!tsr_check_not_negative(ctx, "the count", count) || !names)
        return false;

    GLuint first = count ? tsr_reserve_names(ctx, space, count) : 1;

    for (GLsizei i = 0; first && i < count; i++)
        names[i] = first + i;
    return first;
}

void tsr_create_objects(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                        GLuint *names, bool (*publish)(struct tsr_context *ctx, GLuint name))
{
    bool going = tsr_generate_names(ctx, space, count, names);

    for (GLsizei i = 0; going && i < count; i++)
        going = publish(ctx, names[i]);
}

bool tsr_publish(struct tsr_context *ctx, enum tsr_namespace space, void *object)
{
    struct tsr_names *names = names_of(ctx, space);
    struct tsr_object *header = object;

    if (!header || !make_room(names, !find_slot(names, header->name))) {
        tsr_unref(header);
        return tsr_out_of_memory(ctx);
    }

    struct tsr_name_slot *slot = occupy(names, header->name);
    struct tsr_object *previous = slot->object;

    slot->object = header;
    tsr_unref(previous);
    return true;
}

void tsr_release_name(struct tsr_context *ctx, enum tsr_namespace space, GLuint name)
{
    struct tsr_names *names = names_of(ctx, space);
    struct tsr_name_slot *slot = find_slot(names, name);

    if (slot) {
        struct tsr_object *object = slot->object;

        vacate(names, slot);
        tsr_unref(object);
    }
}

void tsr_release_name_range(struct tsr_context *ctx, enum tsr_namespace space, GLuint first,
                            GLuint count)
{
    struct tsr_names *names = names_of(ctx, space);
    uint64_t end = TSR_MIN((uint64_t)first + count, (uint64_t)UINT32_MAX + 1);

    if (count <= names->capacity) {
        for (uint64_t name = first; name < end; name++)
            tsr_release_name(ctx, space, name);
        return;
    }
    for (size_t i = 0; i < names->capacity; i++) {
        /* Releasing a name may move another into its slot. */
        while (names->slots[i].name >= TSR_MAX(first, 1) && names->slots[i].name < end)
            tsr_release_name(ctx, space, names->slots[i].name);
    }
}

void tsr_delete_names(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                      const GLuint *names, void (*unbind)(struct tsr_context *ctx, void *object))
{
    if (!tsr_check_not_negative(ctx, "the count", count) || !names)
        return;
    for (GLsizei i = 0; i < count; i++) {
        void *object = tsr_find(ctx, space, names[i]);

        if (object && unbind)
            unbind(ctx, object);
        tsr_release_name(ctx, space, names[i]);
    }
}

void tsr_names_free(struct tsr_names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        tsr_unref(names->slots[i].object);
    free(names->slots);
    *names = (struct tsr_names){ 0 };
}
