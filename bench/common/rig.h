/* Runs each case of a benchmark on llvmpipe and on Tessera for every ISA, and prints
 * the rates with their ratios. Each measurement is a child process that checks its renderer. */
#pragma once

#include "common/context.h"

struct benchmark {
    const char *unit; /* of the rates; more is better */
    size_t case_count;
    const char *(*case_name)(size_t index);
    /* Runs in the child, with a context current. */
    bool (*measure)(size_t index, double *rate, struct failure *failure);
};

/* The whole of main(), for a program two folders below the build's root. An argument keeps only
 * the cases whose name contains it. */
int rig_main(int argc, char **argv, const struct benchmark *benchmark);

/* Calls of `step` and glFinish a second: the best of a few rounds, after a warm-up. */
double rig_rate(void (*step)(const void *data), const void *data);

/* The same bytes on every run. */
void rig_fill_random(void *bytes, size_t size);

/* The processor time of the calling thread. */
double rig_thread_seconds(void);
