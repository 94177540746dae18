/*
 * The driver's only way to the heap, so that running out of it can be tested in one place.
 * Each function returns NULL when there is no memory; free() releases what they return.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

enum { TSR_CACHE_LINE = 64 };

void *tsr_alloc(size_t size);
void *tsr_alloc_zeroed(size_t count, size_t size);
/* Aligned to TSR_CACHE_LINE, which suits every ISA. */
void *tsr_alloc_aligned(size_t size);
/* On failure the old block stays valid. */
void *tsr_realloc(void *block, size_t size);
void *tsr_memdup(const void *source, size_t size);
/* Copies `length` bytes and ends them with a NUL. */
char *tsr_strndup(const char *text, size_t length);

#define TSR_NEW(type) ((type *)tsr_alloc_zeroed(1, sizeof(type)))

/*
 * Makes room for `wanted` items in a growing array, given the address of its pointer.
 * On failure the array is as it was.
 */
bool tsr_reserve(void *array_address, size_t *capacity, size_t wanted, size_t item_size);
