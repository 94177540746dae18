/* One X11 window, with a current OpenGL context on Tessera. */
#pragma once

#include "common/failure.h"

/* Keys that are not characters. */
enum { KEY_CLOSE = 256, KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT };

struct window_event {
    int key; /* 0 if the window only needs drawing */
    int width, height;
};

/* NULL on failure. */
struct window *window_open(int width, int height, struct failure *failure);
void window_close(struct window *window);

void window_set_title(struct window *window, const char *title);
struct window_event window_wait(struct window *window);
void window_swap(struct window *window);
