/* What a program's file says about the driver that it will get. The program is not run. */
#pragma once

#include "common/failure.h"

#include <limits.h>

/* The libraries through which it reaches each API: a path, or a soname for the usual search. */
struct loaders {
    char egl[PATH_MAX], glx[PATH_MAX];
};

#define USUAL_LOADERS ((struct loaders){ "libEGL.so.1", "libGL.so.1" })

/* Searches PATH as a shell does. */
bool program_find(const char *name, char path[PATH_MAX], struct failure *failure);

/* Fails if no environment can give the program Tessera. Replaces the loaders that it links. */
bool program_examine(const char *path, struct loaders *loaders, struct failure *failure);
