/* All of libEGL_tessera. The driver is a library of its own, so that GLX shares one copy of it. */
#include "winsys/egl/glvnd.h"

TSR_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                 __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    return tsr_egl_main(version, exports, imports);
}
