/* The TESSERA_* environment variables. docs/settings.md describes each. */
#pragma once

#include <stdbool.h>

/* Whether the comma-separated list in `variable` holds `word`. */
bool tsr_setting_has(const char *variable, const char *word);

/* The whole number in `variable`, held to low..high; `fallback` if it is unset or no number. */
long tsr_setting_number(const char *variable, long low, long high, long fallback);
