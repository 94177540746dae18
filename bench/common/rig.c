#include "common/rig.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/macros.h"

#define MESA_VENDOR_FILE "/usr/share/glvnd/egl_vendor.d/50_mesa.json"
#define ROUND_SECONDS 0.15
enum { ROUNDS = 3 };

/* The peer comes first, and has no ISA. */
static const struct contender {
    const char *renderer, *isa;
} contenders[] = {
    { "llvmpipe", NULL },
    { "Tessera", "baseline" },
    { "Tessera", "avx2" },
    { "Tessera", "avx512" },
};

/* In memory that the child shares with its parent. */
struct result {
    enum { FAILED, LEVEL_ABSENT, MEASURED } outcome;
    double rate;
    struct failure failure;
};

static double seconds_of(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

double rig_thread_seconds(void)
{
    return seconds_of(CLOCK_THREAD_CPUTIME_ID);
}

double rig_rate(void (*step)(const void *data), const void *data)
{
    double best = 0;

    step(data);
    glFinish();
    for (int round = 0; round < ROUNDS; round++) {
        double start = seconds_of(CLOCK_MONOTONIC), elapsed = 0;
        unsigned steps = 0;

        while (elapsed < ROUND_SECONDS) {
            step(data);
            glFinish();
            steps++;
            elapsed = seconds_of(CLOCK_MONOTONIC) - start;
        }
        best = steps / elapsed > best ? steps / elapsed : best;
    }
    return best;
}

void rig_fill_random(void *bytes, size_t size)
{
    uint64_t state = 1;

    for (size_t i = 0; i < size; i++) {
        state = state * 6364136223846793005U + 1;
        ((uint8_t *)bytes)[i] = state >> 56;
    }
}

static void select_driver(const struct contender *contender)
{
    unsetenv(VENDOR_FILES_VARIABLE);
    unsetenv("__EGL_VENDOR_LIBRARY_DIRS");
    if (contender->isa) {
        setenv("TESSERA_CPU", contender->isa, 1);
        context_prefer_tessera("../..");
    } else {
        setenv(VENDOR_FILES_VARIABLE, MESA_VENDOR_FILE, 1);
        setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    }
}

static void measure_here(const struct benchmark *benchmark, size_t index,
                         const struct contender *contender, struct result *result)
{
    select_driver(contender);
    if (!context_open(contender->renderer, &result->failure))
        return;
    if (contender->isa && !strcasestr((const char *)glGetString(GL_RENDERER), contender->isa))
        result->outcome = LEVEL_ABSENT;
    else if (benchmark->measure(index, &result->rate, &result->failure) &&
             context_check("run the case", &result->failure))
        result->outcome = MEASURED;
    context_close();
}

/* The parent never loads a driver, so each child is free to choose its own. */
static void measure_in_child(const struct benchmark *benchmark, size_t index,
                             const struct contender *contender, struct result *result)
{
    int status = 0;

    *result = (struct result){ .outcome = FAILED };
    fflush(stdout);

    pid_t child = fork();

    if (child == 0) {
        measure_here(benchmark, index, contender, result);
        _exit(EXIT_SUCCESS);
    }
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
        result->outcome = FAILED;
        fail(&result->failure, "the child process did not finish (wait status %#x)", status);
    }
}

static void print_cell(const struct result *result, const struct result *peer)
{
    if (result->outcome != MEASURED)
        printf(" %10s %8s", result->outcome == FAILED ? "failed" : "no CPU", "");
    else if (result == peer || peer->outcome != MEASURED)
        printf(" %10.1f %8s", result->rate, "");
    else
        printf(" %10.1f %7.2fx", result->rate, result->rate / peer->rate);
}

static bool run_case(const struct benchmark *benchmark, size_t index, struct result *results)
{
    bool ok = true;

    printf("%-20s", benchmark->case_name(index));
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        measure_in_child(benchmark, index, &contenders[i], &results[i]);
        print_cell(&results[i], &results[0]);
    }
    putchar('\n');
    fflush(stdout);
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        if (results[i].outcome == FAILED) {
            failure_print(&results[i].failure, contenders[i].isa);
            ok = false;
        }
    }
    return ok;
}

int rig_main(int argc, char **argv, const struct benchmark *benchmark)
{
    const char *filter = argc > 1 ? argv[1] : "";
    size_t matched = 0, failed = 0;

    for (size_t i = 0; i < benchmark->case_count; i++)
        matched += strstr(benchmark->case_name(i), filter) != NULL;
    if (argc > 2 || matched == 0) {
        fprintf(stderr, "Usage: %s [PART-OF-NAME]\nThe cases are:\n", argv[0]);
        for (size_t i = 0; i < benchmark->case_count; i++)
            fprintf(stderr, "  %s\n", benchmark->case_name(i));
        return 2;
    }

    size_t size = COUNT_OF(contenders) * sizeof(struct result);
    struct result *results =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    if (results == MAP_FAILED) {
        perror("mmap");
        return EXIT_FAILURE;
    }
    printf("%-20s", benchmark->unit);
    for (const struct contender *c = contenders; c < contenders + COUNT_OF(contenders); c++)
        printf(" %10s %8s", c->isa ? c->isa : c->renderer, c->isa ? "ratio" : "");
    putchar('\n');
    for (size_t i = 0; i < benchmark->case_count; i++) {
        if (strstr(benchmark->case_name(i), filter))
            failed += !run_case(benchmark, i, results);
    }
    munmap(results, size);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
