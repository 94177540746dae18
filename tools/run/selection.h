/* The environment that makes a program load Tessera. */
#pragma once

#include "common/failure.h"
#include "run/installation.h"

/* Sets it in this process. With `direct`, Tessera's own libraries take the place of libglvnd's. */
bool select_driver(const struct installation *installation, bool direct, struct failure *failure);
