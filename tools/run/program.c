#include "run/program.h"

#include "run/child.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

static bool is_program(const char *path)
{
    struct stat file;

    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
}

bool program_find(const char *name, char path[PATH_MAX], struct failure *failure)
{
    const char *folder = getenv("PATH");

    if (strchr(name, '/')) {
        snprintf(path, PATH_MAX, "%s", name);
        return is_program(path) || fail(failure, "%s: no such program", name);
    }
    for (folder = folder ? folder : "/bin:/usr/bin";; folder++) {
        int length = (int)strcspn(folder, ":");

        snprintf(path, PATH_MAX, "%.*s%s/%s", length, folder, length ? "" : ".", name);
        if (is_program(path))
            return true;
        folder += length;
        if (!*folder)
            return fail(failure, "%s: command not found", name);
    }
}

static bool gains_privileges(const char *path)
{
    struct stat file;

    if (stat(path, &file) != 0)
        return false;
    return ((file.st_mode & S_ISUID) && file.st_uid != getuid()) ||
           ((file.st_mode & S_ISGID) && file.st_gid != getgid()) ||
           (getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0);
}

static bool read_elf_header(const char *path, ElfW(Ehdr) * header)
{
    FILE *file = fopen(path, "rbe");

    if (!file)
        return false;

    bool whole = fread(header, sizeof *header, 1, file) == 1;

    fclose(file);
    return whole && memcmp(header->e_ident, ELFMAG, SELFMAG) == 0;
}

/* The linker lists a library as "\tNAME => PATH (ADDRESS)". */
static void take_listed_path(const char *list, const char *soname, char path[PATH_MAX])
{
    char prefix[NAME_MAX];
    int length = snprintf(prefix, sizeof prefix, "\t%s => ", soname);
    const char *line = strstr(list, prefix), *end = line ? strstr(line, " (0x") : NULL;

    if (end)
        snprintf(path, PATH_MAX, "%.*s", (int)(end - line) - length, line + length);
}

static bool refuse_unloadable(const char *message, struct failure *failure)
{
    bool lacks_gl = strstr(message, ": libGL.") || strstr(message, ": libGLX.") ||
                    strstr(message, ": libGLES") || strstr(message, ": libEGL") ||
                    strstr(message, ": libOpenGL");

    return fail(failure, "%.*s%s", (int)strcspn(message, "\n"), message,
                lacks_gl ? "; without libglvnd, use tessera-run --direct" : "");
}

static bool list_libraries(const char *linker, const char *path, struct loaders *loaders,
                           struct failure *failure)
{
    char list[1 << 16];
    int status = child_run((const char *[]){ linker, "--list", path, NULL }, list, sizeof list);

    if (status < 0)
        return fail(failure, "cannot run %s: %s", linker, strerror(errno));
    if (status != 0 && strstr(list, "error while loading"))
        return refuse_unloadable(list, failure);
    if (!strstr(list, " => "))
        return fail(failure, "%s is linked statically, so it loads no driver", path);
    take_listed_path(list, "libEGL.so.1", loaders->egl);
    take_listed_path(list, "libGLX.so.0", loaders->glx);
    take_listed_path(list, "libGL.so.1", loaders->glx);
    return true;
}

bool program_examine(const char *path, struct loaders *loaders, struct failure *failure)
{
    /* Our own dynamic linker lies at this address, and starts with its ELF header. */
    const ElfW(Ehdr) *ours = (const ElfW(Ehdr) *)getauxval(AT_BASE);
    ElfW(Ehdr) header;
    Dl_info linker;

    if (gains_privileges(path))
        return fail(failure,
                    "%s gains privileges as it starts, so it ignores the variables that "
                    "select a driver",
                    path);
    /* What a script starts cannot be known, and gets the usual libraries as a rule. */
    if (!read_elf_header(path, &header) || !dladdr(ours, &linker))
        return true;
    if (header.e_ident[EI_CLASS] != ours->e_ident[EI_CLASS] || header.e_machine != ours->e_machine)
        return fail(failure, "%s is a %d-bit program for another processor than this driver is",
                    path, header.e_ident[EI_CLASS] == ELFCLASS32 ? 32 : 64);
    return list_libraries(linker.dli_fname, path, loaders, failure);
}
