#include "winsys/glx/glvnd.h"

#include <string.h>

static const __GLXapiExports *loader;
static __GLXvendorInfo *our_vendor;

void tsr_glx_claim_drawable(Display *display, GLXDrawable drawable)
{
    if (loader)
        loader->addVendorDrawableMapping(display, drawable, our_vendor);
}

/*
 * libglvnd dispatches the core functions and glXCreateContextAttribsARB itself. For the others it
 * takes a stub from the first vendor that has one, which must then serve every vendor.
 */
enum { STUB_COUNT = 8 };
static const struct tsr_function stubs[STUB_COUNT + 1];
static int dispatch_indices[STUB_COUNT];

static tsr_entry_point fetch(__GLXvendorInfo *vendor, const char *name)
{
    int index = dispatch_indices[tsr_function_index(stubs, name)];

    return vendor ? loader->fetchDispatchEntry(vendor, index) : NULL;
}

/* Declares `target` as the vendor's function, or NULL. */
#define TARGET(vendor, function)                                                                   \
    __typeof__(&(function)) target = (__typeof__(target))fetch(vendor, #function)

static void swap_interval_ext(Display *display, GLXDrawable drawable, int interval)
{
    TARGET(loader->vendorFromDrawable(display, drawable), glXSwapIntervalEXT);

    if (target)
        target(display, drawable, interval);
    else
        tsr_glx_fail((struct tsr_glx_call){ .display = display, .request = X_GLXVendorPrivate },
                     BadWindow, drawable, "%#lx is not a window", drawable);
}

static int swap_interval_sgi(int interval)
{
    TARGET(loader->getCurrentDynDispatch(), glXSwapIntervalSGI);

    return target ? target(interval) : GLX_BAD_CONTEXT;
}

static int swap_interval_mesa(unsigned interval)
{
    TARGET(loader->getCurrentDynDispatch(), glXSwapIntervalMESA);

    return target ? target(interval) : GLX_BAD_CONTEXT;
}

static int get_swap_interval_mesa(void)
{
    TARGET(loader->getCurrentDynDispatch(), glXGetSwapIntervalMESA);

    return target ? target() : 0;
}

static Bool query_integer(Display *display, int screen, int renderer, int name, unsigned *values)
{
    TARGET(loader->getDynDispatch(display, screen), glXQueryRendererIntegerMESA);

    return target && target(display, screen, renderer, name, values);
}

static const char *query_string(Display *display, int screen, int renderer, int name)
{
    TARGET(loader->getDynDispatch(display, screen), glXQueryRendererStringMESA);

    return target ? target(display, screen, renderer, name) : NULL;
}

static Bool query_current_integer(int name, unsigned *values)
{
    TARGET(loader->getCurrentDynDispatch(), glXQueryCurrentRendererIntegerMESA);

    return target && target(name, values);
}

static const char *query_current_string(int name)
{
    TARGET(loader->getCurrentDynDispatch(), glXQueryCurrentRendererStringMESA);

    return target ? target(name) : NULL;
}

static const struct tsr_function stubs[] = {
    { TSR_FUNCTION(glXGetSwapIntervalMESA, get_swap_interval_mesa) },
    { TSR_FUNCTION(glXQueryCurrentRendererIntegerMESA, query_current_integer) },
    { TSR_FUNCTION(glXQueryCurrentRendererStringMESA, query_current_string) },
    { TSR_FUNCTION(glXQueryRendererIntegerMESA, query_integer) },
    { TSR_FUNCTION(glXQueryRendererStringMESA, query_string) },
    { TSR_FUNCTION(glXSwapIntervalEXT, swap_interval_ext) },
    { TSR_FUNCTION(glXSwapIntervalMESA, swap_interval_mesa) },
    { TSR_FUNCTION(glXSwapIntervalSGI, swap_interval_sgi) },
    { 0 },
};

static void *get_dispatch_address(const GLubyte *name)
{
    int index = tsr_function_index(stubs, (const char *)name);

    return index >= 0 ? (void *)stubs[index].address : NULL;
}

static void set_dispatch_index(const GLubyte *name, int dispatch_index)
{
    int index = tsr_function_index(stubs, (const char *)name);

    if (index >= 0)
        dispatch_indices[index] = dispatch_index;
}

static void *get_proc_address(const GLubyte *bytes)
{
    const char *name = (const char *)bytes;
    tsr_entry_point own = strncmp(name, "glX", 3) == 0 ? tsr_glx_find_function(name) : NULL;

    return (void *)(own ? own : tsr_gl_function_for_loader(name));
}

/* Refusing a screen would only bring in another driver without a word. It may have no configs. */
static Bool is_screen_supported(Display *display, int screen)
{
    (void)display;
    (void)screen;
    return True;
}

Bool tsr_glx_main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                  __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    loader = exports;
    our_vendor = vendor;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
