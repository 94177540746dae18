/*
 * tessera-probe EGL|GLX LOADER, the private helper of tessera-run --check. It gets a context as a
 * program would, prints whose it is, and says why if that is not Tessera.
 */
#include "probe/api.h"
#include "probe/verdict.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A driver or an X server that hangs must not hang the check. */
enum { PATIENCE_SECONDS = 30 };

static bool is_loaded(const char *soname)
{
    return dlopen(soname, RTLD_LAZY | RTLD_NOLOAD) != NULL;
}

/* Fails with the first thing that stands between the loader and Tessera. */
static bool check_selection(const struct api *api, const char *loader, struct failure *failure)
{
    const char *value = getenv(api->variable);

    if (is_loaded("libtessera-driver.so") && !is_loaded("libGLdispatch.so.0"))
        return true;
    if (!is_loaded("libGLdispatch.so.0"))
        return fail(failure, "%s is neither libglvnd's nor Tessera's", loader);
    if (!value)
        return fail(failure, "%s is not set, so libglvnd takes the system's driver", api->variable);
    if (!strstr(value, "tessera") || strchr(value, ':'))
        return fail(failure, "%s is \"%s\"", api->variable, value);
    if (api->variable_names_file && access(value, R_OK) != 0)
        return fail(failure, "cannot read %s: %s", value, strerror(errno));
    return dlopen(api->vendor_library, RTLD_NOW) || fail(failure, "%s", dlerror());
}

static enum verdict report(const struct api *api, const char *loader)
{
    struct failure failure = { "a context with no renderer" };
    const char *renderer = api->renderer(&failure);

    printf("%s, through %s\n", renderer ? renderer : failure.cause, loader);
    if (renderer && strstr(renderer, "Tessera"))
        return VERDICT_TESSERA;
    if (check_selection(api, loader, &failure))
        fail(&failure, "it loads, but gave no context; TESSERA_DEBUG=errors shows its reasons");
    printf("       Not Tessera: %s\n", failure.cause);
    return VERDICT_NOT_TESSERA;
}

static enum verdict probe(const struct api *api, const char *loader)
{
    struct failure failure;
    Dl_info owner;

    if (api->prepare && !api->prepare(&failure)) {
        printf("not tried: %s\n", failure.cause);
        return VERDICT_NOT_TRIED;
    }
    if (!dlopen(loader, RTLD_NOW | RTLD_GLOBAL)) {
        printf("%s\n       Not Tessera: without libglvnd, use tessera-run --direct\n", dlerror());
        return VERDICT_NOT_TESSERA;
    }
    if (!dladdr(dlsym(RTLD_DEFAULT, api->function), &owner)) {
        printf("%s has no %s\n", loader, api->function);
        return VERDICT_NOT_TESSERA;
    }
    return report(api, owner.dli_fname);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("This program is a part of tessera-run --check.\n", stderr);
        return VERDICT_NOT_TRIED;
    }
    alarm(PATIENCE_SECONDS);
    return probe(strcmp(argv[1], glx_api.name) == 0 ? &glx_api : &egl_api, argv[2]);
}
