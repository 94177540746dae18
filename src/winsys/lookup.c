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
    if (strncmp(name, "glX", 3) == 0)
        return tsr_glx_find_function(name);
#endif
    return tsr_find_entry_point(name);
}
