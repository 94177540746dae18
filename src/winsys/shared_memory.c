#include "winsys/shared_memory.h"

#include <stdbool.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* Growing a file past the limit would raise a signal that ends the host. */
static bool fits_file_size_limit(size_t size)
{
    struct rlimit limit;

    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && size <= limit.rlim_cur;
}

int tsr_map_shared_memory(size_t size, void **address)
{
    int descriptor = fits_file_size_limit(size) ? memfd_create("tessera-window", MFD_CLOEXEC) : -1;

    if (descriptor < 0)
        return -1;
    if (ftruncate(descriptor, (off_t)size) == 0) {
        *address = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
        if (*address != MAP_FAILED)
            return descriptor;
    }
    close(descriptor);
    return -1;
}
