/* Tables of functions by name, which is how a loader reaches them. */
#pragma once

#include "main/api.h"

/* A table ends with an empty row. */
struct tsr_function {
    const char *name;
    tsr_entry_point address;
};

/* The inside of a row. It compiles only if the function has the type that the headers declare. */
#define TSR_FUNCTION(declared, function)                                                           \
    .name = #declared, .address = (tsr_entry_point) _Generic(&(function), __typeof__(&(declared))  \
                                                             : (function))

/* The row's index, or -1. */
int tsr_function_index(const struct tsr_function *table, const char *name);

/* Searches a NULL-terminated list of tables, and returns NULL if none has the name. */
tsr_entry_point tsr_find_function(const struct tsr_function *const *tables, const char *name);

/*
 * A GL function for libglvnd's dispatch table, never NULL. libglvnd hands programs an address for
 * any name, and would fill the gap with a function whose result is whatever a register holds.
 */
tsr_entry_point tsr_gl_function_for_loader(const char *name);

/* Calls a GL function of the current context, for the few jobs that are defined in GL's terms. */
#define TSR_GL(function) ((__typeof__(&(function)))tsr_find_entry_point(#function))
