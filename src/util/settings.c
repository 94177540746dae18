#include "util/settings.h"

#include <locale.h>
#include <stdio.h>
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

static void report_ignored(const char *variable, const char *text, const char *wanted)
{
    if (*text)
        fprintf(stderr, "Tessera: %s=%s is ignored: it is no %s\n", variable, text, wanted);
}

long tsr_setting_number(const char *variable, long low, long high, long fallback)
{
    const char *text = getenv(variable);
    char *end;

    if (!text)
        return fallback;

    long number = strtol(text, &end, 10);

    if (end != text && !*end)
        return TSR_CLAMP(number, low, high);
    report_ignored(variable, text, "whole number");
    return fallback;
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
    if (end != text && !*end && number >= 0)
        return TSR_MIN(number, high);
    report_ignored(variable, text, "number from 0 on");
    return fallback;
}

const char *tsr_setting_path(const char *variable)
{
    const char *path = secure_getenv(variable);

    return path && *path ? path : NULL;
}
