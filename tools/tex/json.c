#include "tex/json.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>

/* Returns the first character, and gives the number of its bytes. */
static uint32_t read_character(const uint8_t *bytes, size_t size, size_t *length)
{
    static const uint32_t smallest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
    size_t count = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    uint32_t character = bytes[0] & (0xff >> count);

    *length = 1;
    if (bytes[0] < 0xc0 || count > size)
        return bytes[0];
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return bytes[0];
        character = character << 6 | (bytes[i] & 0x3f);
    }
    if (character < smallest[count] || character > 0x10ffff || (character & ~0x7ffu) == 0xd800)
        return bytes[0];
    *length = count;
    return character;
}

static void print_character(uint32_t character)
{
    if (character == '"' || character == '\\')
        printf("\\%c", character);
    else if (character >= ' ' && character <= '~')
        putchar(character);
    else if (character <= 0xffff)
        printf("\\u%04x", character);
    else
        printf("\\u%04x\\u%04x", 0xd800 + ((character - 0x10000) >> 10),
               0xdc00 + (character & 0x3ff));
}

void json_print_string(const void *text, size_t size)
{
    const uint8_t *bytes = text;

    putchar('"');
    for (size_t at = 0, length; at < size; at += length)
        print_character(read_character(bytes + at, size - at, &length));
    putchar('"');
}

void json_print_number(double number)
{
    if (isfinite(number))
        printf("%.7g", number);
    else
        fputs("null", stdout);
}
