/* Joins the exported functions of our libGL, libEGL and the like to the driver. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/macros.h"

typedef void (*tsr_direct_target)(void);

/* `names` holds `count` strings, one after another. */
void tsr_direct_bind(tsr_direct_target *targets, const char *names, size_t count);
