/* tessera-run: runs a program with the environment that makes it load Tessera. */
#include "run/check.h"
#include "run/program.h"
#include "run/selection.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The statuses of env(1), which keep our failures apart from most commands' own. */
enum { STATUS_OWN_FAILURE = 125, STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127 };

/* The man page and the completion are derived from this text. */
static const char help[] =
    "Usage: tessera-run [--direct] [--] COMMAND [ARGUMENT...]\n"
    "       tessera-run --check [--direct] [COMMAND]\n"
    "Runs a program, and those that it starts, on the Tessera OpenGL driver.\n"
    "\n"
    "Options:\n"
    "  --direct    use Tessera's own libGL, libEGL and libGLESv2, not libglvnd's\n"
    "  --check     run nothing, but say which driver a program gets, with and without\n"
    "              tessera-run, and why that is not Tessera\n"
    "  -h, --help  show this text\n"
    "  --version   show the version\n"
    "\n"
    "Exit status:\n"
    "That of COMMAND, or 127 if it is not found, 126 if it cannot be run, and 125 if\n"
    "tessera-run itself fails. With --check, 0 if tessera-run gives Tessera, else 1.\n"
    "\n"
    "Examples:\n"
    "  tessera-run glxinfo -B\n"
    "  tessera-run --check glxgears\n"
    "  xvfb-run tessera-run --direct glxgears\n"
    "  TESSERA_HUD=1 tessera-run ./game\n"
    "  TESSERA_DEBUG=errors tessera-run ./game\n";

struct options {
    bool direct, check;
    const char *text; /* to print, and do nothing else */
    char **command;
};

static int refuse(const struct failure *failure, int status)
{
    failure_print(failure, NULL);
    return status;
}

static bool parse(char **words, struct options *options, struct failure *failure)
{
    while (*words && **words == '-' && !options->text) {
        const char *word = *words++;

        if (strcmp(word, "--") == 0)
            break;
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            options->text = help;
        else if (strcmp(word, "--version") == 0)
            options->text = "tessera-run " TESSERA_VERSION "\n";
        else if (strcmp(word, "--direct") == 0)
            options->direct = true;
        else if (strcmp(word, "--check") == 0)
            options->check = true;
        else
            return fail(failure, "unknown option %s; see tessera-run --help", word);
    }
    options->command = words;
    return *words || options->text || options->check ||
           fail(failure, "no command given; see tessera-run --help");
}

static int run(const struct installation *installation, const struct options *options)
{
    const char *name = options->command[0];
    struct failure failure;

    if (!select_driver(installation, options->direct, &failure))
        return refuse(&failure, STATUS_OWN_FAILURE);
    execvp(name, options->command);
    if (errno == ENOENT) {
        fail(&failure, "%s: command not found", name);
        return refuse(&failure, STATUS_NOT_FOUND);
    }
    fail(&failure, "cannot run %s: %s", name, strerror(errno));
    return refuse(&failure, STATUS_CANNOT_RUN);
}

static int check(const struct installation *installation, const struct options *options)
{
    const char *name = options->command[0];
    char path[PATH_MAX];
    struct failure failure;

    if (name && !program_find(name, path, &failure))
        return refuse(&failure, STATUS_NOT_FOUND);
    return check_driver(installation, options->direct, name ? path : NULL) ? EXIT_SUCCESS
                                                                           : EXIT_FAILURE;
}

static int act(const struct options *options)
{
    struct installation installation;

    if (options->text) {
        fputs(options->text, stdout);
        return EXIT_SUCCESS;
    }
    installation_find(&installation);
    return options->check ? check(&installation, options) : run(&installation, options);
}

int main(int argc, char **argv)
{
    struct options options = { 0 };
    struct failure failure;

    setlocale(LC_CTYPE, "");
    if (!parse(argv + (argc > 0), &options, &failure))
        return refuse(&failure, STATUS_OWN_FAILURE);

    int status = act(&options);

    return fflush(stdout) == 0 && !ferror(stdout) ? status : STATUS_OWN_FAILURE;
}
