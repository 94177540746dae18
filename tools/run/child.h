/* Runs another program to its end. */
#pragma once

#include <stddef.h>

/*
 * Returns the status as waitpid gives it, or -1 with errno set if the program cannot start.
 * `output` gets what it wrote to either stream, as a string, as far as that fits.
 */
int child_run(const char *const *command, char *output, size_t size);
