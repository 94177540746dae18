/* The driver's functions by name, for a program that has no libglvnd between it and us. */
#pragma once

#include "util/macros.h"

/*
 * Any function of GL, EGL or GLX, and so also eglGetProcAddress and glXGetProcAddress.
 * As with libglvnd, every name that starts with "gl" has an address. Other unknown ones give NULL.
 */
TSR_EXPORT void (*tsr_proc_address(const char *name))(void);
