#include "compiler/glsl/base/names.h"

#include <string.h>

/* FNV-1a. */
static uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 2166136261u;

    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * 16777619u;
    return hash ^ hash >> 15;
}

static void insert(struct name_table *table, struct name *name)
{
    struct name **bucket = &table->buckets[name->hash & (table->bucket_count - 1)];

    name->next = *bucket;
    *bucket = name;
}

static void grow(struct session *session, struct name_table *table)
{
    struct name_table old = *table;

    table->bucket_count = old.bucket_count ? 4 * old.bucket_count : 64;
    table->buckets = tsr_session_scratch(session, table->bucket_count, sizeof *table->buckets);
    for (size_t i = 0; i < old.bucket_count; i++) {
        for (struct name *name = old.buckets[i], *next; name; name = next) {
            next = name->next;
            insert(table, name);
        }
    }
}

struct name *tsr_glsl_intern_span(struct session *session, struct name_table *table,
                                  const char *text, size_t length)
{
    uint32_t hash = hash_text(text, length);
    struct name *name;

    if (table->count >= table->bucket_count)
        grow(session, table);
    for (name = table->buckets[hash & (table->bucket_count - 1)]; name; name = name->next) {
        if (name->hash == hash && name->length == length && !memcmp(name->text, text, length))
            return name;
        tsr_session_spend(session, 1);
    }
    name = tsr_session_scratch(session, 1, sizeof *name + length + 1);
    name->hash = hash;
    name->length = length;
    memcpy(name->text, text, length);
    insert(table, name);
    table->count++;
    return name;
}

struct name *tsr_glsl_intern(struct session *session, struct name_table *table, const char *text)
{
    return tsr_glsl_intern_span(session, table, text, strlen(text));
}

struct name *tsr_glsl_intern_pair(struct session *session, struct name_table *table,
                                  const void *owner, uintptr_t item)
{
    const uintptr_t pair[] = { (uintptr_t)owner, item };

    return tsr_glsl_intern_span(session, table, (const char *)pair, sizeof pair);
}

bool tsr_glsl_same_text(struct session *session, const char *a, const char *b)
{
    enum { BYTES_PER_STEP = 16 };

    tsr_session_spend(session, strlen(a) / BYTES_PER_STEP);
    return !strcmp(a, b);
}
