#include "common/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

bool fail(struct failure *failure, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(failure->cause, sizeof failure->cause, format, arguments);
    va_end(arguments);
    return false;
}

void failure_print(const struct failure *failure, const char *subject)
{
    fprintf(stderr, "%s: ", program_invocation_short_name);
    if (subject) {
        print_escaped(stderr, subject, strlen(subject));
        fputs(": ", stderr);
    }
    print_escaped(stderr, failure->cause, strlen(failure->cause));
    fputc('\n', stderr);
}

/* Unicode's controls of direction and its line breaks, which the C library takes for printable. */
static bool steers_layout(wchar_t character)
{
    return character == 0x061c || character == 0x200e || character == 0x200f ||
           (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

/* The bytes in the first character, or 0 if the locale cannot print it. */
static size_t printable_length(const char *text, size_t size)
{
    mbstate_t state = { 0 };
    wchar_t character = 0;
    size_t length = mbrtowc(&character, text, size, &state);

    return length <= size && iswprint(character) && !steers_layout(character) ? length : 0;
}

void print_escaped(FILE *stream, const void *text, size_t size)
{
    const char *bytes = text;

    for (size_t at = 0; at < size;) {
        size_t length = printable_length(bytes + at, size - at);

        if (length > 0)
            fwrite(bytes + at, 1, length, stream);
        else
            fprintf(stream, "\\x%02x", (unsigned char)bytes[at]);
        at += length > 0 ? length : 1;
    }
}
