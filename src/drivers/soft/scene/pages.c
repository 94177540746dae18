#include "drivers/soft/scene/pages.h"

struct tsr_page {
    struct tsr_page *next;
    alignas(TSR_CACHE_LINE) char bytes[TSR_PAGE_BYTES];
};

bool tsr_pages_turn(struct tsr_pages *pages)
{
    struct tsr_page **link = pages->current ? &pages->current->next : &pages->first;

    if (!*link) {
        *link = tsr_alloc_aligned(sizeof **link);
        if (!*link)
            return false;
        (*link)->next = NULL;
    }
    pages->current = *link;
    pages->next = pages->current->bytes;
    pages->left = TSR_PAGE_BYTES;
    pages->used_bytes += TSR_PAGE_BYTES;
    return true;
}

void tsr_pages_rewind(struct tsr_pages *pages, size_t kept_bytes)
{
    /* Only a scene that used more than is kept can have added too many. */
    if (pages->used_bytes >= kept_bytes) {
        struct tsr_page **link = &pages->first;

        for (size_t kept = 0; *link && kept < kept_bytes; kept += TSR_PAGE_BYTES)
            link = &(*link)->next;
        while (*link) {
            struct tsr_page *page = *link;

            *link = page->next;
            free(page);
        }
    }
    *pages = (struct tsr_pages){ .first = pages->first };
}
