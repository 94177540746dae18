/* A private Xvfb for a group of tests, and what they ask of it. */
#pragma once

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include "support/test.h"

/* A connection to the server, while it runs. */
extern Display *x_display;

struct x_server_options {
    int depth;
    bool without_shm;
};

/* Also sets DISPLAY. The server ends with the process at the latest. */
void start_x_server(struct x_server_options options);
/* cmocka fixtures. */
int start_usual_x_server(void **state);
int stop_x_server(void **state);

/* Mapped, at the screen's corner, and above those before it. */
Window create_x_window(const XVisualInfo *visual, int width, int height);
void fill_x_drawable(Drawable drawable, unsigned long pixel, int x, int y, int width, int height);
/* With X's origin, the top left corner. */
unsigned long x_pixel(Drawable drawable, int x, int y);

/* The code of the one X error since the last call, or Success. Fails if there were several. */
int take_x_error(void);
int glx_error_code(int glx_error);
