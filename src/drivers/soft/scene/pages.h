/*
 * Memory for many small pieces that one thread takes. Unlike an arena it keeps its pages for the
 * next scene, which then causes no page faults. A zeroed one is empty.
 */
#pragma once

#include <stdalign.h>
#include <stddef.h>

#include "util/macros.h"
#include "util/memory.h"

enum { TSR_PAGE_BYTES = 64 * 1024 };

struct tsr_pages {
    alignas(TSR_CACHE_LINE) char *next; /* aligned, because each thread has its own */
    size_t left;
    struct tsr_page *first, *current;
    size_t used_bytes; /* in whole pages */
};

bool tsr_pages_turn(struct tsr_pages *pages);

/* The size is a multiple of 16, and at most TSR_PAGE_BYTES. NULL when out of memory. */
static inline void *tsr_pages_take(struct tsr_pages *pages, size_t size)
{
    if (TSR_UNLIKELY(size > pages->left) && !tsr_pages_turn(pages))
        return NULL;
    pages->left -= size;
    pages->next += size;
    return pages->next - size;
}

/* Forgets every piece, and frees the pages beyond `kept_bytes`. */
void tsr_pages_rewind(struct tsr_pages *pages, size_t kept_bytes);
