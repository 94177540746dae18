/* tessera-run --check: which driver a program gets, as things stand and through tessera-run. */
#pragma once

#include "run/installation.h"

#include <stdbool.h>

/* Prints the report, and returns whether tessera-run gives Tessera. `program` is a path or NULL. */
bool check_driver(const struct installation *installation, bool direct, const char *program);
