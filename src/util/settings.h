/* The TESSERA_* environment variables. docs/settings.md describes each. */
#pragma once

#include <stdbool.h>

/* Whether the comma-separated list in `variable` holds `word`. */
bool tsr_setting_has(const char *variable, const char *word);

/* The whole number in `variable`, held to low..high; `fallback` if it is unset or no number. */
long tsr_setting_number(const char *variable, long low, long high, long fallback);

/* Likewise for a number from 0 to `high` that may have a decimal point, in any locale. */
double tsr_setting_decimal(const char *variable, double high, double fallback);

/*
 * The value of a variable that names a file; NULL if it is unset or empty. A setuid program gets
 * NULL too, because whoever starts it must not choose what it opens.
 */
const char *tsr_setting_path(const char *variable);
