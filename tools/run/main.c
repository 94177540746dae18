/* tessera-run: runs a program with the environment that makes libglvnd load Tessera. */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The statuses of env(1), which keep our failures apart from most commands' own. */
enum { STATUS_OWN_FAILURE = 125, STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127 };

static const char usage[] =
    "Usage: tessera-run [--] COMMAND [ARGUMENT...]\n"
    "Runs COMMAND, and the programs that it starts, on the Tessera OpenGL driver.\n"
    "\n"
    "  -h, --help     show this text\n"
    "      --version  show the version\n"
    "\n"
    "The exit status is COMMAND's own, or 127 if it is not found, 126 if it cannot be run,\n"
    "and 125 if tessera-run itself fails.\n"
    "\n"
    "Examples:\n"
    "  tessera-run glxinfo -B\n"
    "  xvfb-run tessera-run glxgears\n"
    "  TESSERA_DEBUG=errors tessera-run ./game\n";

/* libglvnd would pass over a missing file without a word, and load another driver. */
static bool check_readable(const char *path)
{
    if (access(path, R_OK) == 0)
        return true;
    fprintf(stderr, "tessera-run: cannot read %s: %s\n", path, strerror(errno));
    return false;
}

static bool set_variable(const char *name, const char *value)
{
    if (setenv(name, value, 1) == 0)
        return true;
    fprintf(stderr, "tessera-run: cannot set %s: %s\n", name, strerror(errno));
    return false;
}

static bool prepend_to_search_path(const char *name, const char *folder)
{
    const char *rest = getenv(name);
    char *joined;

    /* An empty entry would add the working directory to the search. */
    if (!rest || !*rest)
        return set_variable(name, folder);
    if (asprintf(&joined, "%s:%s", folder, rest) < 0) {
        fputs("tessera-run: out of memory\n", stderr);
        return false;
    }

    bool done = set_variable(name, joined);

    free(joined);
    return done;
}

static bool select_driver(void)
{
    if (strpbrk(LIBRARY_FOLDER EGL_VENDOR_FILE, ":;")) {
        fprintf(stderr, "tessera-run: a search path cannot hold the ':' or ';' in %s\n",
                LIBRARY_FOLDER);
        return false;
    }
    return check_readable(EGL_VENDOR_FILE) &&
           check_readable(LIBRARY_FOLDER "/libEGL_tessera.so.0") &&
           (!HAS_GLX || check_readable(LIBRARY_FOLDER "/libGLX_tessera.so.0")) &&
           set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", EGL_VENDOR_FILE) &&
           set_variable("__GLX_VENDOR_LIBRARY_NAME", "tessera") &&
           prepend_to_search_path("LD_LIBRARY_PATH", LIBRARY_FOLDER);
}

static int run(char **command)
{
    if (!command[0]) {
        fputs("tessera-run: no command given; see tessera-run --help\n", stderr);
        return STATUS_OWN_FAILURE;
    }
    if (!select_driver())
        return STATUS_OWN_FAILURE;
    execvp(command[0], command);
    if (errno == ENOENT) {
        fprintf(stderr, "tessera-run: %s: command not found\n", command[0]);
        return STATUS_NOT_FOUND;
    }
    fprintf(stderr, "tessera-run: cannot run %s: %s\n", command[0], strerror(errno));
    return STATUS_CANNOT_RUN;
}

static int print(const char *text)
{
    return fputs(text, stdout) >= 0 && fflush(stdout) == 0 ? EXIT_SUCCESS : STATUS_OWN_FAILURE;
}

int main(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";

    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0)
        return print(usage);
    if (strcmp(first, "--version") == 0)
        return print("tessera-run " TESSERA_VERSION "\n");
    if (strcmp(first, "--") == 0)
        return run(argv + 2);
    if (first[0] == '-') {
        fprintf(stderr, "tessera-run: unknown option %s; see tessera-run --help\n", first);
        return STATUS_OWN_FAILURE;
    }
    return run(argv + (argc > 0));
}
