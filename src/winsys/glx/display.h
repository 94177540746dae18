/* What GLX keeps for each Xlib display, until XCloseDisplay. */
#pragma once

#include "winsys/glx/glx.h"
#include "winsys/glx/screen.h"
#include "winsys/x11/connection.h"

/* Whether GLX has met the display, and it is not closed yet. */
bool tsr_glx_is_open(const Display *display);

bool tsr_glx_has_screen(Display *display, int number);

/* These return NULL when out of memory, or without the X libraries. The display keeps both. */
struct tsr_x11_connection *tsr_glx_connection(Display *display);
const struct tsr_glx_screen *tsr_glx_screen(Display *display, int number);

/*
 * Calls `find` for the display, and then for the others that are open on the same server, since an
 * XID is good on them all. Returns the first result that is not NULL.
 */
void *tsr_glx_find_on_server(Display *display, void *(*find)(Display *display, XID id), XID id);

/* These return NULL after an X error. */
const struct tsr_config *tsr_glx_check_config(struct tsr_glx_call call, GLXFBConfig config);
const struct tsr_config *tsr_glx_check_visual(struct tsr_glx_call call, const XVisualInfo *visual);
