/* What GLX keeps for each Xlib display, until XCloseDisplay. */
#pragma once

#include "winsys/glx/glx.h"
#include "winsys/glx/screen.h"
#include "winsys/x11/connection.h"

/* Whether GLX has met the display, and it is not closed yet. */
bool tsr_glx_is_open(const Display *display);

bool tsr_glx_has_screen(Display *display, int number);

/* These return NULL when out of memory, or without the X libraries. The display keeps each. */
struct tsr_x11_connection *tsr_glx_connection(Display *display);
const struct tsr_glx_screen *tsr_glx_screen(Display *display, int number);
/* The same for all displays of one server, however they name it, since an XID is good on them all.
 */
void *tsr_glx_server(Display *display);

/*
 * These two enclose a call that works with drawables, which meanwhile go through the display's
 * connection. At other times they go through that of the current context. If the connection is
 * lost, the end calls the host's handler for I/O errors, so hold nothing by then.
 */
struct tsr_glx_call tsr_glx_begin(Display *display, int request);
void tsr_glx_end(struct tsr_glx_call call);

/* These return NULL after an X error. */
const struct tsr_config *tsr_glx_check_config(struct tsr_glx_call call, GLXFBConfig config);
const struct tsr_config *tsr_glx_check_visual(struct tsr_glx_call call, const XVisualInfo *visual);
