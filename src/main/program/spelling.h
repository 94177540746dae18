/* How introspection writes and reads the names of variables, which for arrays have a subscript. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "main/core/gl.h"

/* The length of the name that is reported, with its NUL. */
GLint tsr_reported_length(const char *name, bool is_array);
/* Like tsr_return_string(); an array's name gets "[0]". */
void tsr_return_name(const char *name, bool is_array, GLsizei size, GLsizei *length, GLchar *out);

/* Which element of the variable `asked` means, or -1. The plain name means element 0. */
int tsr_named_element(const char *asked, const char *name, bool is_array, unsigned array_size);
