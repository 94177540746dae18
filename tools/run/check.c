#include "run/check.h"

#include "probe/verdict.h"
#include "run/child.h"
#include "run/program.h"
#include "run/selection.h"

#include <errno.h>
#include <string.h>
#include <sys/wait.h>

static bool report_obstacle(const struct failure *failure)
{
    fputs("  Not Tessera: ", stdout);
    print_escaped(stdout, failure->cause, strlen(failure->cause));
    putchar('\n');
    return false;
}

/* The probe is a process of its own, since the library path counts only as a process starts. */
static enum verdict try_api(const char *probe, const char *api, const char *loader)
{
    char output[4096];
    int status = child_run((const char *[]){ probe, api, loader, NULL }, output, sizeof output);

    printf("  %s: ", api);
    if (status < 0) {
        printf("cannot run %s: %s\n", probe, strerror(errno));
        return VERDICT_NOT_TESSERA;
    }
    fputs(output, stdout);
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    printf("%s ended the test program: %s\n", loader, strsignal(WTERMSIG(status)));
    return VERDICT_NOT_TESSERA;
}

static bool try_environment(const char *probe, const char *program)
{
    struct loaders loaders = USUAL_LOADERS;
    struct failure failure;

    if (program && !program_examine(program, &loaders, &failure))
        return report_obstacle(&failure);

    enum verdict egl = try_api(probe, "EGL", loaders.egl);
    enum verdict glx = try_api(probe, "GLX", loaders.glx);

    return egl == VERDICT_TESSERA && (glx == VERDICT_TESSERA || glx == VERDICT_NOT_TRIED);
}

bool check_driver(const struct installation *installation, bool direct, const char *program)
{
    struct failure failure;

    puts("In this environment as it stands:");
    try_environment(installation->probe, program);
    printf("Through tessera-run%s:\n", direct ? " --direct" : "");
    if (!select_driver(installation, direct, &failure))
        return report_obstacle(&failure);
    return try_environment(installation->probe, program);
}
