#include "winsys/x11/libraries.h"

struct tsr_x11_symbols tsr_x11;

#define SYMBOL(name) { #name, &tsr_x11.name },
#define SYMBOLS(list) ((const struct tsr_library_symbol[]){ list(SYMBOL){ 0 } })

static struct tsr_library xcb = { .file = "libxcb.so.1", .symbols = SYMBOLS(TSR_XCB_SYMBOLS) };
static struct tsr_library shm = { .file = "libxcb-shm.so.0",
                                  .symbols = SYMBOLS(TSR_XCB_SHM_SYMBOLS) };
static struct tsr_library xlib = { .file = "libX11.so.6", .symbols = SYMBOLS(TSR_XLIB_SYMBOLS) };
static struct tsr_library bridge = { .file = "libX11-xcb.so.1",
                                     .symbols = SYMBOLS(TSR_XLIB_XCB_SYMBOLS) };

bool tsr_x11_load_xcb(void)
{
    return tsr_library_load(&xcb);
}

bool tsr_x11_load_shm(void)
{
    return tsr_library_load(&shm);
}

bool tsr_x11_load_xlib(void)
{
    return tsr_library_load(&xcb) && tsr_library_load(&xlib) && tsr_library_load(&bridge);
}
