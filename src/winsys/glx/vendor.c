/* All of libGLX_tessera. The driver is a library of its own, so that EGL shares one copy of it. */
#include "winsys/glx/glvnd.h"

TSR_EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                           __GLXvendorInfo *vendor, __GLXapiImports *imports)
{
    return tsr_glx_main(version, exports, vendor, imports);
}
