/* What all parts of GLX share: the declarations, X errors and function tables. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <GL/glxext.h>

#include "winsys/x11/libraries.h"

/* Needs the types of the X protocol, which the header before it brings. */
#include <GL/glxproto.h>

#include "util/macros.h"
#include "winsys/functions.h"

/* GLX's errors have numbers of their own, which would clash with the core protocol's. */
#define TSR_GLX_ERROR(error) (FirstExtensionError + (error))

/* The call in progress, as an X error names it. */
struct tsr_glx_call {
    Display *display;
    int request; /* an X_GLX* opcode */
    /* tsr_glx_begin() sets these. The first is NULL if there was no memory for the display. */
    struct tsr_x11_connection *connection;
    const void *connection_before;
};

/* Gives the host's handler an X error, as if from the server, and returns false. Hold no lock. */
bool tsr_glx_fail(struct tsr_glx_call call, int error, XID resource, const char *reason, ...)
    TSR_PRINTF(4, 5);

/* Searches the tables below; NULL if none has the name. */
tsr_entry_point tsr_glx_find_function(const char *name);

/* The entry points of each source file. */
extern const struct tsr_function tsr_glx_config_functions[], tsr_glx_context_functions[],
    tsr_glx_drawable_functions[], tsr_glx_font_functions[], tsr_glx_query_functions[],
    tsr_glx_swap_functions[];
