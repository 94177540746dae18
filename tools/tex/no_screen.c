/* Stands in for screen.c in a build without libdrm. Since none opens, the rest is never called. */
#include "tex/screen.h"

struct screen *screen_open(const char *path, struct frame *frame, struct failure *failure)
{
    (void)path, (void)frame;
    fail(failure, "this build was made without libdrm");
    return NULL;
}

bool screen_show(struct screen *screen, struct failure *failure)
{
    (void)screen, (void)failure;
    return false;
}

void screen_close(struct screen *screen)
{
    (void)screen;
}
