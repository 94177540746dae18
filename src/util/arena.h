/* Memory that is taken piece by piece and given back all at once. A zeroed arena is empty. */
#pragma once

#include <stddef.h>

struct tsr_arena {
    struct tsr_arena_chunk *chunks; /* the newest first */
    char *next;
    size_t left;
    size_t held; /* bytes taken from the heap, for callers that keep to a budget */
};

/* Aligned to 16 bytes and not cleared; NULL when there is no memory. */
void *tsr_arena_alloc(struct tsr_arena *arena, size_t size);
void *tsr_arena_alloc_zeroed(struct tsr_arena *arena, size_t count, size_t size);
void *tsr_arena_memdup(struct tsr_arena *arena, const void *source, size_t size);

/* Forgets every piece, but keeps the newest chunk for the next round. */
void tsr_arena_reset(struct tsr_arena *arena);
void tsr_arena_free(struct tsr_arena *arena);
