/* What this process holds of the system's resources. */
#pragma once

#include <stddef.h>

struct usage {
    size_t threads, descriptors, mappings;
    size_t heap_bytes; /* in use; 0 under a sanitizer, which has a heap of its own */
    size_t resident_bytes;
};

struct usage measure_usage(void);
