#include "winsys/x11/libraries.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

struct tsr_x11_symbols tsr_x11;

struct library {
    const char *file;
    const struct symbol {
        const char *name;
        void *slot;
    } * symbols;
    bool tried, loaded;
};

#define SYMBOL(name) { #name, &tsr_x11.name },
#define SYMBOLS(list) ((const struct symbol[]){ list(SYMBOL){ 0 } })

static struct library xcb = { .file = "libxcb.so.1", .symbols = SYMBOLS(TSR_XCB_SYMBOLS) };
static struct library shm = { .file = "libxcb-shm.so.0", .symbols = SYMBOLS(TSR_XCB_SHM_SYMBOLS) };
static struct library xlib = { .file = "libX11.so.6", .symbols = SYMBOLS(TSR_XLIB_SYMBOLS) };
static struct library bridge = { .file = "libX11-xcb.so.1",
                                 .symbols = SYMBOLS(TSR_XLIB_XCB_SYMBOLS) };

static bool resolve(const struct library *library)
{
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);

    if (!handle)
        return false;
    for (const struct symbol *symbol = library->symbols; symbol->name; symbol++) {
        void *address = dlsym(handle, symbol->name);

        if (!address) {
            dlclose(handle);
            return false;
        }
        memcpy(symbol->slot, &address, sizeof address);
    }
    return true;
}

static bool load(struct library *library)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

    pthread_mutex_lock(&lock);
    if (!library->tried) {
        library->loaded = resolve(library);
        library->tried = true;
    }
    pthread_mutex_unlock(&lock);
    return library->loaded;
}

bool tsr_x11_load_xcb(void)
{
    return load(&xcb);
}

bool tsr_x11_load_shm(void)
{
    return load(&shm);
}

bool tsr_x11_load_xlib(void)
{
    return load(&xcb) && load(&xlib) && load(&bridge);
}
