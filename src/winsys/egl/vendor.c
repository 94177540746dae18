/* All of libEGL_tessera. The driver is a library of its own, so that GLX shares one copy of it. */
#include <stdbool.h>
#include <stdlib.h>

#include "winsys/egl/glvnd.h"

/*
 * libglvnd loads the vendors that this variable names, or without it all that are installed. Every
 * program would then list our devices and platforms, so we join only a program that names us.
 */
static bool is_selected(void)
{
    return secure_getenv("__EGL_VENDOR_LIBRARY_FILENAMES") != NULL;
}

TSR_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                 __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    return is_selected() && tsr_egl_main(version, exports, imports);
}
