/* GL's rules for giving state in another type than it is kept in. */
#pragma once

#include "main/core/gl.h"

/* These round to the nearest value that the result can hold. A NaN becomes 0. */
GLint tsr_float_to_int(double value);
GLfixed tsr_float_to_fixed(double value);
/* For a colour: -1 to 1 takes the whole range of the integers. */
GLint tsr_normalized_to_int(double value);

float tsr_fixed_to_float(GLfixed value);
float tsr_int_to_normalized(GLint value);

/* Returns as much of the text as fits, a NUL, and the length without it. */
void tsr_return_string(const char *text, GLsizei size, GLsizei *length, GLchar *out);
