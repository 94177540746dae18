/* Stands in for window.c in a build without X11. Since none opens, the rest is never called. */
#include "tex/window.h"

struct window *window_open(int width, int height, struct failure *failure)
{
    (void)width, (void)height;
    fail(failure, "this build was made without X11");
    return NULL;
}

void window_close(struct window *window)
{
    (void)window;
}

void window_set_title(struct window *window, const char *title)
{
    (void)window, (void)title;
}

struct window_event window_wait(struct window *window)
{
    (void)window;
    return (struct window_event){ .key = KEY_CLOSE };
}

void window_swap(struct window *window)
{
    (void)window;
}
