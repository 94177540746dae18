/* GLX's side of the libglvnd ABI. */
#pragma once

#include "winsys/glx/glx.h"

#include <glvnd/libglxabi.h>

/* The driver's __glx_Main, which libGLX_tessera passes on to. */
TSR_EXPORT Bool tsr_glx_main(uint32_t version, const __GLXapiExports *exports,
                             __GLXvendorInfo *vendor, __GLXapiImports *imports);

/*
 * Tells the loader that a drawable is ours on this display. It would otherwise ask the server, and
 * raise an X error if the window were gone by then.
 */
void tsr_glx_claim_drawable(Display *display, GLXDrawable drawable);
