/* Stands in for glx.c in a build without X11. */
#include "probe/api.h"

static bool refuse(struct failure *failure)
{
    return fail(failure, "this build of Tessera has no GLX");
}

const struct api glx_api = { .name = "GLX", .prepare = refuse };
