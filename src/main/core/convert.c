#include "main/core/convert.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "util/macros.h"

enum { FIXED_ONE = 1 << 16 };

GLint tsr_float_to_int(double value)
{
    return isnan(value) ? 0 : (GLint)llround(TSR_CLAMP(value, INT32_MIN, INT32_MAX));
}

GLfixed tsr_float_to_fixed(double value)
{
    return tsr_float_to_int(value * FIXED_ONE);
}

GLint tsr_normalized_to_int(double value)
{
    return tsr_float_to_int(value * INT32_MAX);
}

float tsr_fixed_to_float(GLfixed value)
{
    return (float)((double)value / FIXED_ONE);
}

float tsr_int_to_normalized(GLint value)
{
    return (float)fmax((double)value / INT32_MAX, -1);
}

void tsr_return_string(const char *text, GLsizei size, GLsizei *length, GLchar *out)
{
    size_t copied = 0;

    if (out && size > 0) {
        copied = strnlen(text, size - 1);
        memcpy(out, text, copied);
        out[copied] = '\0';
    }
    if (length)
        *length = copied;
}
