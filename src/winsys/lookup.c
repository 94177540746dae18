#include "winsys/lookup.h"

#include <string.h>

#include "winsys/egl/egl.h"
#ifdef TSR_HAS_X11
#include "winsys/glx/glx.h"
#endif

tsr_entry_point tsr_proc_address(const char *name)
{
    if (!name)
        return NULL;
    if (strncmp(name, "egl", 3) == 0)
        return tsr_egl_find_function(name);
#ifdef TSR_HAS_X11
    tsr_entry_point glx = strncmp(name, "glX", 3) == 0 ? tsr_glx_find_function(name) : NULL;

    if (glx)
        return glx;
#endif
    return strncmp(name, "gl", 2) == 0 ? tsr_gl_function_for_loader(name) : NULL;
}
