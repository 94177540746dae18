/*
 * Which displays have used which contexts and drawables. Such an object lasts until the program
 * destroys it, or closes the last of these displays.
 */
#pragma once

#include "winsys/glx/glx.h"

/* For a published object. False when out of memory. */
bool tsr_glx_note_use(Display *display, void *object);

/* tsr_handle_withdraw(), for GLX's objects. The caller holds a reference. */
void tsr_glx_withdraw(void *object);

/* Whether the XID lies in the range that the server gave this display. */
bool tsr_glx_owns_xid(const Display *display, XID id);

/* The display is closing. Its XIDs end with it, so their drawables go even if others use them. */
void tsr_glx_end_uses(Display *display, const void *server);
