#include "run/selection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Both libglvnd and the dynamic linker would pass over a missing file, and load another driver. */
static bool check_readable(const char *path, struct failure *failure)
{
    if (strpbrk(path, ":;"))
        return fail(failure, "a search path cannot hold the ':' or ';' in %s", path);
    return access(path, R_OK) == 0 || fail(failure, "cannot read %s: %s", path, strerror(errno));
}

static bool check_library(const char *folder, const char *name, struct failure *failure)
{
    char path[PATH_MAX + NAME_MAX];

    snprintf(path, sizeof path, "%s/%s", folder, name);
    return check_readable(path, failure);
}

static bool set_variable(const char *name, const char *value, struct failure *failure)
{
    return setenv(name, value, 1) == 0 || fail(failure, "cannot set %s: %s", name, strerror(errno));
}

static bool search_first(const char *folder, struct failure *failure)
{
    static const char name[] = "LD_LIBRARY_PATH";
    const char *rest = getenv(name);
    char *joined;

    /* An empty entry would add the working directory to the search. */
    if (!rest || !*rest)
        return set_variable(name, folder, failure);
    if (asprintf(&joined, "%s:%s", folder, rest) < 0)
        return fail(failure, "out of memory");

    bool done = set_variable(name, joined, failure);

    free(joined);
    return done;
}

static bool select_vendor(const struct installation *installation, struct failure *failure)
{
    const char *folder = installation->driver_folder;

    return check_readable(installation->vendor_file, failure) &&
           check_library(folder, "libtessera-driver.so", failure) &&
           check_library(folder, "libEGL_tessera.so.0", failure) &&
           (!HAS_GLX || check_library(folder, "libGLX_tessera.so.0", failure)) &&
           set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", installation->vendor_file, failure) &&
           set_variable("__GLX_VENDOR_LIBRARY_NAME", "tessera", failure) &&
           search_first(folder, failure);
}

static bool select_direct(const char *folder, struct failure *failure)
{
    return check_library(folder, "libEGL.so.1", failure) &&
           check_library(folder, "libGL.so.1", failure) &&
           check_library(folder, "libGLESv2.so.2", failure) && search_first(folder, failure);
}

bool select_driver(const struct installation *installation, bool direct, struct failure *failure)
{
    /* The vendor is named either way, for a program that opens libglvnd by its full path. */
    return select_vendor(installation, failure) &&
           (!direct || select_direct(installation->direct_folder, failure));
}
