#include "util/arena.h"

#include <stdalign.h>
#include <string.h>

#include "util/checked.h"
#include "util/macros.h"
#include "util/memory.h"

enum { ALIGNMENT = 16, SMALLEST_CHUNK = 4 << 10, LARGEST_STEP = 4 << 20 };

struct tsr_arena_chunk {
    struct tsr_arena_chunk *older;
    size_t size;
    alignas(ALIGNMENT) char bytes[];
};

static bool add_chunk(struct tsr_arena *arena, size_t needed)
{
    size_t step = TSR_CLAMP(arena->held, SMALLEST_CHUNK, LARGEST_STEP);
    size_t size = TSR_MAX(needed, step);
    struct tsr_arena_chunk *chunk = tsr_alloc(tsr_size_add(sizeof *chunk, size));

    if (!chunk)
        return false;
    chunk->older = arena->chunks;
    chunk->size = size;
    *arena = (struct tsr_arena){ chunk, chunk->bytes, size, arena->held + size };
    return true;
}

void *tsr_arena_alloc(struct tsr_arena *arena, size_t size)
{
    size = tsr_size_add(TSR_MAX(size, 1), ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > arena->left && !add_chunk(arena, size))
        return NULL;

    void *piece = arena->next;

    arena->next += size;
    arena->left -= size;
    return piece;
}

void *tsr_arena_alloc_zeroed(struct tsr_arena *arena, size_t count, size_t size)
{
    size_t total = tsr_size_mul(count, size);
    void *piece = tsr_arena_alloc(arena, total);

    return piece ? memset(piece, 0, total) : NULL;
}

void *tsr_arena_memdup(struct tsr_arena *arena, const void *source, size_t size)
{
    void *copy = tsr_arena_alloc(arena, size);

    if (copy && size)
        memcpy(copy, source, size);
    return copy;
}

static void free_chunks(struct tsr_arena_chunk *chunk)
{
    while (chunk) {
        struct tsr_arena_chunk *older = chunk->older;

        free(chunk);
        chunk = older;
    }
}

void tsr_arena_reset(struct tsr_arena *arena)
{
    struct tsr_arena_chunk *kept = arena->chunks;

    if (!kept)
        return;
    free_chunks(kept->older);
    kept->older = NULL;
    *arena = (struct tsr_arena){ kept, kept->bytes, kept->size, kept->size };
}

void tsr_arena_free(struct tsr_arena *arena)
{
    free_chunks(arena->chunks);
    *arena = (struct tsr_arena){ 0 };
}
