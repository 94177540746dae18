#include "winsys/explain.h"

#include <stdio.h>

#include "util/settings.h"

void tsr_explain_error(const char *error_name, const char *format, va_list arguments)
{
    char reason[200];

    if (!tsr_setting_has("TESSERA_DEBUG", "errors"))
        return;
    vsnprintf(reason, sizeof reason, format, arguments);
    fprintf(stderr, "Tessera: %s: %s\n", error_name, reason);
}
