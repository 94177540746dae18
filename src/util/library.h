/*
 * System libraries that are opened on first need. A program that has no use for one neither waits
 * for it to load nor needs it installed.
 */
#pragma once

#include <stdbool.h>

struct tsr_library_symbol {
    const char *name;
    void *slot; /* the pointer that receives its address */
};

struct tsr_library {
    const char *file;
    const struct tsr_library_symbol *symbols; /* ends with an empty row */
    bool tried, loaded;
};

/* Declares a member that holds the address of a library's function or object. */
#define TSR_LIBRARY_POINTER(name) __typeof__(name) *(name);

/* Fills every slot, the first time. False if the library or one of the symbols is missing. */
bool tsr_library_load(struct tsr_library *library);
