#include "main/program/spelling.h"

#include <stdint.h>
#include <string.h>

#include "main/core/context.h"

static const char first_subscript[] = "[0]";

GLint tsr_reported_length(const char *name, bool is_array)
{
    return strlen(name) + (is_array ? sizeof first_subscript : 1);
}

void tsr_return_name(const char *name, bool is_array, GLsizei size, GLsizei *length, GLchar *out)
{
    GLsizei stem, subscript = 0;

    tsr_return_string(name, size, &stem, out);
    if (is_array && out)
        tsr_return_string(first_subscript, size - stem, &subscript, out + stem);
    if (length)
        *length = stem + subscript;
}

/* Only plain decimal counts: no sign, space or leading zero. */
static int read_subscript(const char *text, unsigned array_size)
{
    size_t digits = text[0] == '[' ? strspn(text + 1, "0123456789") : 0;
    uint64_t element = 0;

    if (!digits || (digits > 1 && text[1] == '0') || strcmp(text + 1 + digits, "]") != 0)
        return -1;
    for (size_t i = 1; i <= digits && element < array_size; i++)
        element = element * 10 + (text[i] - '0');
    return element < array_size ? (int)element : -1;
}

int tsr_named_element(const char *asked, const char *name, bool is_array, unsigned array_size)
{
    while (*name && *asked == *name)
        asked++, name++;
    if (*name)
        return -1;
    if (!*asked)
        return 0;
    return is_array ? read_subscript(asked, array_size) : -1;
}
