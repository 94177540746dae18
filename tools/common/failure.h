/* Why something failed, carried up to the one place that prints it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

struct failure {
    char cause[512];
};

/* Records the cause and returns false, so that a caller can `return fail(...)`. */
bool fail(struct failure *failure, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints "PROGRAM: SUBJECT: CAUSE" as one line on stderr. `subject` may be NULL. */
void failure_print(const struct failure *failure, const char *subject);

/* Prints text from outside, with whatever could steer a terminal written as \xNN. */
void print_escaped(FILE *stream, const void *text, size_t size);
