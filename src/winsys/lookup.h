/* The driver's functions by name, for a program that has no libglvnd between it and us. */
#pragma once

#include "util/macros.h"

/*
 * Any function of GL, EGL or GLX, and so also eglGetProcAddress and glXGetProcAddress.
 * NULL for one of EGL or GLX that the driver lacks.
 */
TSR_EXPORT void (*tsr_proc_address(const char *name))(void);
