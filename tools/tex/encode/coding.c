#include "tex/encode/coding.h"

#include "common/macros.h"

#include <string.h>

/* The descriptor's colour models, and the channels that each has. */
enum { BC1 = 128, BC2, BC3, BC4, BC5, BC6H, BC7, ETC2 = 161, ASTC };
enum { FIRST = 0, SECOND = 1, BC1_WITH_ALPHA = 1, ETC2_COLOR = 2 };

static const struct coding codings[] = {
    { "bc1", 4, BC1, 1, { BC1_WITH_ALPHA } },
    { "bc2", 4, BC2, 2, { CHANNEL_ALPHA, FIRST } },
    { "bc3", 4, BC3, 2, { CHANNEL_ALPHA, FIRST } },
    { "bc4", 1, BC4, 1, { FIRST } },
    { "bc4-signed", 1, BC4, 1, { FIRST | CHANNEL_SIGNED } },
    { "bc5", 2, BC5, 2, { FIRST, SECOND } },
    { "bc5-signed", 2, BC5, 2, { FIRST | CHANNEL_SIGNED, SECOND | CHANNEL_SIGNED } },
    { "bc6h", 3, BC6H, 1, { FIRST | CHANNEL_FLOAT } },
    { "bc6h-signed", 3, BC6H, 1, { FIRST | CHANNEL_FLOAT | CHANNEL_SIGNED } },
    { "bc7", 4, BC7, 1, { FIRST } },
    { "etc2", 3, ETC2, 1, { ETC2_COLOR } },
    { "etc2a1", 4, ETC2, 2, { ETC2_COLOR, CHANNEL_ALPHA } },
    { "etc2a", 4, ETC2, 2, { CHANNEL_ALPHA, ETC2_COLOR } },
    { "eac-r11", 1, ETC2, 1, { FIRST } },
    { "eac-r11-signed", 1, ETC2, 1, { FIRST | CHANNEL_SIGNED } },
    { "eac-rg11", 2, ETC2, 2, { FIRST, SECOND } },
    { "eac-rg11-signed", 2, ETC2, 2, { FIRST | CHANNEL_SIGNED, SECOND | CHANNEL_SIGNED } },
    { "astc", 4, ASTC, 1, { FIRST } },
};

const struct coding *coding_of(const struct format *format)
{
    const char *name = format_is_astc(format) ? "astc" : format->name;

    for (size_t i = 0; i < COUNT_OF(codings); i++) {
        if (strcmp(codings[i].name, name) == 0)
            return &codings[i];
    }
    return NULL;
}
