/* Memory that a display server can map too. */
#pragma once

#include <stddef.h>

/* Maps zeroed memory at `*address`, and returns its descriptor, or -1. munmap() releases it. */
int tsr_map_shared_memory(size_t size, void **address);
