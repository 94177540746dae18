#include "winsys/handle.h"

#include <stdlib.h>

#include "util/mutex.h"

enum { BUCKET_BITS = 8, BUCKETS = 1 << BUCKET_BITS };

static struct tsr_mutex lock;
static struct tsr_handle *buckets[BUCKETS];

static struct tsr_handle **bucket_of(uint64_t key)
{
    return &buckets[key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - BUCKET_BITS)];
}

void tsr_handle_init(struct tsr_handle *handle, enum tsr_handle_kind kind, void *display,
                     void (*clean_up)(void *object))
{
    atomic_init(&handle->references, 1);
    handle->kind = kind;
    handle->display = display;
    handle->key = (uintptr_t)handle;
    handle->clean_up = clean_up;
}

void *tsr_handle_ref(void *object)
{
    struct tsr_handle *handle = object;

    if (handle)
        atomic_fetch_add(&handle->references, 1);
    return object;
}

void tsr_handle_unref(void *object)
{
    struct tsr_handle *handle = object;

    if (handle && atomic_fetch_sub(&handle->references, 1) == 1) {
        handle->clean_up(object);
        free(object);
    }
}

void *tsr_handle_publish(void *object)
{
    struct tsr_handle *handle = object;
    struct tsr_handle **bucket = bucket_of(handle->key);

    tsr_mutex_lock(&lock);
    handle->next = *bucket;
    *bucket = handle;
    tsr_mutex_unlock(&lock);
    return object;
}

void tsr_handle_withdraw(void *object)
{
    struct tsr_handle *handle = object;
    struct tsr_handle **link = bucket_of(handle->key);

    tsr_mutex_lock(&lock);
    while (*link && *link != handle)
        link = &(*link)->next;

    struct tsr_handle *found = *link;

    if (found)
        *link = found->next;
    tsr_mutex_unlock(&lock);
    tsr_handle_unref(found);
}

void tsr_handle_withdraw_all(const void *display)
{
    struct tsr_handle *withdrawn = NULL;

    tsr_mutex_lock(&lock);
    for (int i = 0; i < BUCKETS; i++) {
        for (struct tsr_handle **link = &buckets[i]; *link;) {
            struct tsr_handle *handle = *link;

            if (handle->display == display) {
                *link = handle->next;
                handle->next = withdrawn;
                withdrawn = handle;
            } else {
                link = &handle->next;
            }
        }
    }
    tsr_mutex_unlock(&lock);

    while (withdrawn) {
        struct tsr_handle *next = withdrawn->next;

        tsr_handle_unref(withdrawn);
        withdrawn = next;
    }
}

static void *search_buckets(struct tsr_handle **first, int count, enum tsr_handle_kind kind,
                            const void *display, bool (*accepts)(void *, uintptr_t),
                            uintptr_t argument)
{
    void *found = NULL;

    tsr_mutex_lock(&lock);
    for (int i = 0; i < count && !found; i++) {
        for (struct tsr_handle *handle = first[i]; handle && !found; handle = handle->next) {
            if (handle->kind == kind && (!display || handle->display == display) &&
                accepts(handle, argument))
                found = tsr_handle_ref(handle);
        }
    }
    tsr_mutex_unlock(&lock);
    return found;
}

static bool has_key(void *object, uintptr_t key)
{
    return ((const struct tsr_handle *)object)->key == key;
}

void *tsr_handle_find(enum tsr_handle_kind kind, const void *display, uintptr_t key)
{
    return search_buckets(bucket_of(key), 1, kind, display, has_key, key);
}

void *tsr_handle_search(enum tsr_handle_kind kind, const void *display,
                        bool (*accepts)(void *object, uintptr_t argument), uintptr_t argument)
{
    return search_buckets(buckets, BUCKETS, kind, display, accepts, argument);
}
