/* How the probe gets a context from each window-system API. */
#pragma once

#include "common/failure.h"

#include <dlfcn.h>

struct api {
    const char *name;
    const char *function; /* one that every loader of the API exports */
    const char *variable; /* with which libglvnd is told the vendor */
    const char *vendor_library;
    bool variable_names_file;
    /* Optional: fails if this system has no use for the API. */
    bool (*prepare)(struct failure *failure);
    /* Makes a context current, and returns its GL_RENDERER or NULL. The process's end frees it. */
    const char *(*renderer)(struct failure *failure);
};

extern const struct api egl_api, glx_api;

/* The function that a linked program would get, so that a preloaded library counts too. */
#define LINKED(function) ((__typeof__(&(function)))dlsym(RTLD_DEFAULT, #function))
