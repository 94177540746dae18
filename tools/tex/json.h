/* Prints JSON values that printf cannot. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The output is ASCII. A byte that is not part of valid UTF-8 is read as Latin-1. */
void json_print_string(const void *text, size_t size);

/* JSON has no infinity or NaN, so those are null. */
void json_print_number(double number);

static inline const char *json_boolean(bool value)
{
    return value ? "true" : "false";
}
