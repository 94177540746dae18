#include "util/library.h"

#include <dlfcn.h>
#include <string.h>

#include "util/mutex.h"

static bool resolve(const struct tsr_library *library)
{
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);

    if (!handle)
        return false;
    for (const struct tsr_library_symbol *symbol = library->symbols; symbol->name; symbol++) {
        void *address = dlsym(handle, symbol->name);

        if (!address) {
            dlclose(handle);
            return false;
        }
        memcpy(symbol->slot, &address, sizeof address);
    }
    return true;
}

bool tsr_library_load(struct tsr_library *library)
{
    static struct tsr_mutex lock;

    tsr_mutex_lock(&lock);
    if (!library->tried) {
        library->loaded = resolve(library);
        library->tried = true;
    }
    tsr_mutex_unlock(&lock);
    return library->loaded;
}
