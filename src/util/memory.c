#include "util/memory.h"

#include <string.h>

#include "util/checked.h"
#include "util/macros.h"

/* Asking for nothing must not look like failure, and asking for too much must be plain failure. */
static bool adjust_size(size_t *size)
{
    *size = TSR_MAX(*size, 1);
    return *size <= PTRDIFF_MAX;
}

void *tsr_alloc(size_t size)
{
    return adjust_size(&size) ? malloc(size) : NULL;
}

void *tsr_alloc_zeroed(size_t count, size_t size)
{
    size_t total = tsr_size_mul(count, size);

    return adjust_size(&total) ? calloc(1, total) : NULL;
}

void *tsr_alloc_aligned(size_t size)
{
    void *block;

    return adjust_size(&size) && posix_memalign(&block, TSR_CACHE_LINE, size) == 0 ? block : NULL;
}

void *tsr_realloc(void *block, size_t size)
{
    return adjust_size(&size) ? realloc(block, size) : NULL;
}

void *tsr_memdup(const void *source, size_t size)
{
    void *copy = tsr_alloc(size);

    if (copy && size)
        memcpy(copy, source, size);
    return copy;
}

char *tsr_strndup(const char *text, size_t length)
{
    char *copy = tsr_alloc(tsr_size_add(length, 1));

    if (!copy)
        return NULL;
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

bool tsr_reserve(void *array_address, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted <= *capacity)
        return true;

    size_t grown = TSR_MAX(wanted, tsr_size_add(tsr_size_mul(*capacity, 2), 8));
    void *items;

    memcpy(&items, array_address, sizeof items);
    items = tsr_realloc(items, tsr_size_mul(grown, item_size));
    if (!items)
        return false;
    memcpy(array_address, &items, sizeof items);
    *capacity = grown;
    return true;
}
