/*
 * The build gives each path relative to the program's own folder, so an installation still works
 * after it has been moved or unpacked somewhere. HOME_FOLDER serves a program that was copied
 * alone.
 */
#include "run/installation.h"

#include <libgen.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>

static bool locate(const char *folder, const char *relative, char path[PATH_MAX])
{
    char joined[PATH_MAX];

    if (snprintf(joined, sizeof joined, "%s/%s", folder, relative) >= PATH_MAX)
        joined[0] = '\0';
    if (realpath(joined, path))
        return true;
    snprintf(path, PATH_MAX, "%s", joined);
    return false;
}

static bool find_from(const char *folder, struct installation *installation)
{
    locate(folder, DIRECT_FOLDER, installation->direct_folder);
    locate(folder, VENDOR_FILE, installation->vendor_file);
    locate(folder, PROBE, installation->probe);
    return locate(folder, DRIVER_FOLDER, installation->driver_folder);
}

void installation_find(struct installation *installation)
{
    /* Unlike /proc/self/exe, this is there in a bare chroot too. */
    const char *started_as = (const char *)getauxval(AT_EXECFN);
    char program[PATH_MAX];

    if (!started_as || !realpath(started_as, program) || !find_from(dirname(program), installation))
        find_from(HOME_FOLDER, installation);
}
