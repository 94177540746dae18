/* A double-buffered window with a current GLX context, for each test. */
#pragma once

#include "winsys/common.h"
#include "winsys/x_server.h"

#include <GL/glx.h>

/* Odd, so that rows need padding, and too large for one PutImage request. */
enum { WIDTH = 401, HEIGHT = 333 };

extern struct glx_scene {
    XVisualInfo *visual;
    Window window;
    GLXContext context;
} scene;

/* Closing asserts that no X or GL error is left unread. */
int open_scene(void **state);
int close_scene(void **state);

#define scene_test(name) cmocka_unit_test_setup_teardown(name, open_scene, close_scene)

#define GLX_EXTENSION(type, name) ((type)glXGetProcAddress((const GLubyte *)#name))

unsigned drawable_value(GLXDrawable drawable, int name);
