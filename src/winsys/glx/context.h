/* GLX contexts. All are direct, and any connection may use one. */
#pragma once

#include "winsys/glx/glx.h"

/* The display that this thread's context was made current on; NULL if it has been closed. */
Display *tsr_glx_current_display(void);

/* An integer of the current context that only the compatibility profile has; else `fallback`. */
int tsr_glx_legacy_state(GLenum name, int fallback);

/* Before a call on another connection finishes the context, does so on the context's own. */
void tsr_glx_leave_connection(struct tsr_glx_call call);
