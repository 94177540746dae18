/* What all parts of EGL share: the declarations, errors, attribute lists and function tables. */
#pragma once

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "util/macros.h"
#include "winsys/functions.h"

/* These set what eglGetError returns. Every entry point ends with one, or with a call that did. */
bool tsr_egl_succeed(void);
bool tsr_egl_fail(EGLint error, const char *reason, ...) TSR_PRINTF(2, 3);
/* eglGetError. */
EGLint tsr_egl_take_error(void);
/* The same, but it stays. */
EGLint tsr_egl_last_error(void);

/* Walks a list of EGLint or of EGLAttrib: set the one that it is. Either may be NULL. */
struct tsr_egl_attributes {
    const EGLint *narrow;
    const EGLAttrib *wide;
    EGLAttrib name, value;
};

bool tsr_egl_next_attribute(struct tsr_egl_attributes *list);
/* Both fail with EGL_BAD_ATTRIBUTE, on the attribute that the walk has reached. */
bool tsr_egl_refuse_attribute(const struct tsr_egl_attributes *list);
bool tsr_egl_check_either(const struct tsr_egl_attributes *list, EGLAttrib one, EGLAttrib other);

/* The entry point for a row of the tables below; NULL if none has the name. */
tsr_entry_point tsr_egl_find_function(const char *name);

/* The driver outlives a libEGL that is unloaded, and calls this when another one loads it. */
void tsr_egl_forget_bound_apis(void);

/* The entry points of each source file. */
extern const struct tsr_function tsr_egl_config_functions[], tsr_egl_context_functions[],
    tsr_egl_debug_functions[], tsr_egl_device_functions[], tsr_egl_display_functions[],
    tsr_egl_export_functions[], tsr_egl_image_functions[], tsr_egl_import_functions[],
    tsr_egl_pbuffer_functions[], tsr_egl_surface_functions[], tsr_egl_surface_use_functions[],
    tsr_egl_sync_functions[];
