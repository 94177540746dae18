/* Measures one workload on the driver that the environment selects, and prints the number. */
#include <stdlib.h>
#include <string.h>

#include "common/macros.h"
#include "targets/workloads.h"

static const struct workload {
    const char *name;
    workload_fn *measure;
} workloads[] = {
    { "draws", measure_draws },         { "pixels", measure_pixels },
    { "triangles", measure_triangles }, { "textures", measure_textures },
    { "layers", measure_layers },       { "memory", measure_memory },
};

static const struct workload *find_workload(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        if (strcmp(workloads[i].name, name) == 0)
            return &workloads[i];
    }
    return NULL;
}

int main(int argc, char **argv)
{
    const struct workload *workload = argc == 4 ? find_workload(argv[2]) : NULL;
    struct failure failure;
    double result;

    if (!workload) {
        fprintf(stderr, "Usage: %s RENDERER WORKLOAD ARGUMENT\nbench/run calls this.\n", argv[0]);
        return 2;
    }
    if (!context_open(argv[1], &failure) || !workload->measure(argv[3], &result, &failure)) {
        failure_print(&failure, workload->name);
        return EXIT_FAILURE;
    }
    printf("%f\n", result);
    context_close();
    return EXIT_SUCCESS;
}
