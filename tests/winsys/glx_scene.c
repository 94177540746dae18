#include "winsys/glx_scene.h"

struct glx_scene scene;

int open_scene(void **state)
{
    (void)state;
    scene.visual = glXChooseVisual(x_display, 0, GLX_LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    assert_non_null(scene.visual);
    scene.window = create_x_window(scene.visual, WIDTH, HEIGHT);
    scene.context = glXCreateContext(x_display, scene.visual, NULL, True);
    assert_true(glXMakeCurrent(x_display, scene.window, scene.context));
    assert_tessera();
    return 0;
}

int close_scene(void **state)
{
    (void)state;
    assert_gl_error(GL_NO_ERROR);
    assert_true(glXMakeCurrent(x_display, None, NULL));
    glXDestroyContext(x_display, scene.context);
    if (scene.window)
        XDestroyWindow(x_display, scene.window);
    XFree(scene.visual);
    assert_int_equal(take_x_error(), Success);
    return 0;
}

unsigned drawable_value(GLXDrawable drawable, int name)
{
    unsigned value = 0xdead;

    glXQueryDrawable(x_display, drawable, name, &value);
    return value;
}
