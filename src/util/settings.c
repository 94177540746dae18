#include "util/settings.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "util/macros.h"

bool tsr_setting_has(const char *variable, const char *word)
{
    static const char separators[] = ", ";
    const char *rest = getenv(variable);

    while (rest && *rest) {
        size_t length = strcspn(rest, separators);

        if (length == strlen(word) && strncmp(rest, word, length) == 0)
            return true;
        rest += length;
        rest += strspn(rest, separators);
    }
    return false;
}

long tsr_setting_number(const char *variable, long low, long high, long fallback)
{
    const char *text = getenv(variable);
    char *end;

    if (!text)
        return fallback;

    long number = strtol(text, &end, 10);

    return end == text || *end ? fallback : TSR_CLAMP(number, low, high);
}

double tsr_setting_decimal(const char *variable, double high, double fallback)
{
    const char *text = getenv(variable);
    locale_t plain = text ? newlocale(LC_ALL_MASK, "C", NULL) : NULL;
    char *end;

    if (!plain)
        return fallback;

    double number = strtod_l(text, &end, plain);

    freelocale(plain);
    return end != text && !*end && number >= 0 ? TSR_MIN(number, high) : fallback;
}

const char *tsr_setting_path(const char *variable)
{
    const char *path = secure_getenv(variable);

    return path && *path ? path : NULL;
}
