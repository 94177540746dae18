/* Out-of-memory trials of EGL and GLX on X11. */
#include "robustness/window_trials.h"
#include "winsys/x_server.h"

#include <EGL/eglext.h>
#include <GL/glx.h>
#include <pthread.h>

static Window create_window(VisualID id)
{
    int count;
    XVisualInfo *visual =
        XGetVisualInfo(x_display, VisualIDMask, &(XVisualInfo){ .visualid = id }, &count);
    Window window = create_x_window(visual, FIRST_SIDE, FIRST_SIDE);

    XFree(visual);
    return window;
}

static void grow(Window window)
{
    XResizeWindow(x_display, window, SECOND_SIDE, SECOND_SIDE);
    glViewport(0, 0, SECOND_SIDE, SECOND_SIDE);
}

static void assert_shown(Drawable drawable, uint32_t rgb, int side)
{
    assert_int_equal(x_pixel(drawable, side - 1, side - 1), rgb);
}

static void flush_frame(uint32_t rgb)
{
    do {
        draw_frame(rgb);
        glFlush();
    } while (gl_must_repeat());
}

static void use_egl_pixmap(const struct egl_scene *scene, Window window)
{
    Pixmap pixmap = XCreatePixmap(x_display, window, SECOND_SIDE, SECOND_SIDE, 24);
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);

    while (egl_must_repeat(eglCopyBuffers(scene->display, surface, pixmap)))
        continue;
    assert_shown(pixmap, BLUE, SECOND_SIDE);
    do
        surface = eglCreatePixmapSurface(scene->display, scene->config, pixmap, NULL);
    while (egl_must_repeat(surface));
    bind_egl_surface(scene, surface);
    glDrawBuffer(GL_FRONT);
    flush_frame(GREEN);
    assert_shown(pixmap, GREEN, SECOND_SIDE);
}

static void run_egl(void)
{
    struct egl_scene scene = open_egl_scene(EGL_PLATFORM_X11_KHR, x_display);
    Window window =
        create_window(egl_config_value(scene.display, scene.config, EGL_NATIVE_VISUAL_ID));
    EGLSurface surface = enter_egl_window(&scene, &window);

    show_egl_frame(&scene, RED, FIRST_SIDE);
    assert_shown(window, RED, FIRST_SIDE);
    grow(window);
    assert_true(eglSurfaceAttrib(scene.display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED));
    show_egl_frame(&scene, BLUE, SECOND_SIDE);
    assert_shown(window, BLUE, SECOND_SIDE);
    use_egl_pixmap(&scene, window);
    close_egl_scene(&scene);
}

static bool glx_must_repeat(bool succeeded)
{
    assert_int_equal(take_x_error(), succeeded ? Success : BadAlloc);
    return must_repeat(succeeded);
}

/* The failure may have hit the drawing, the swap or both. */
static bool swap_must_repeat(Window window)
{
    glXSwapBuffers(x_display, window);

    int error = take_x_error();

    assert_true(error == Success || error == BadAlloc);
    return gl_must_repeat() || must_repeat(error == Success);
}

static void show_glx_frame(Window window, uint32_t rgb, int side)
{
    do
        draw_frame(rgb);
    while (swap_must_repeat(window));
    assert_shown(window, rgb, side);
}

static void show_accumulated_frame(Window window)
{
    glClearAccum(0, 1, 0, 1);
    do
        glClear(GL_ACCUM_BUFFER_BIT);
    while (gl_must_repeat());
    do
        glAccum(GL_RETURN, 1);
    while (swap_must_repeat(window));
    assert_shown(window, GREEN, FIRST_SIDE);
}

static void bind_glx_drawable(GLXDrawable drawable, GLXContext context)
{
    GLXDrawable before = glXGetCurrentDrawable();

    while (glx_must_repeat(glXMakeCurrent(x_display, drawable, context)))
        assert_int_equal(glXGetCurrentDrawable(), before);
    assert_tessera();
}

/* Closing the connection ends all that GLX has made on it. */
static void leave_glx(void)
{
    assert_true(glXMakeCurrent(x_display, None, NULL));
    XCloseDisplay(x_display);
    x_display = XOpenDisplay(NULL);
}

static void make_font_list(void)
{
    Font font = XLoadFont(x_display, "fixed");
    int error;

    do {
        glXUseXFont(font, 'T', 1, 1);
        error = take_x_error();
        assert_true(error == Success || error == BadAlloc);
    } while (gl_must_repeat() || must_repeat(error == Success));
    assert_true(glIsList(1));
}

/* A visual that the program finds for itself, and a window that GLX first meets at the binding. */
static void run_glx_1_2(void)
{
    XVisualInfo visual;
    GLXContext context;

    assert_true(XMatchVisualInfo(x_display, 0, 24, TrueColor, &visual));

    Window window = create_window(visual.visualid);

    do
        context = glXCreateContext(x_display, &visual, NULL, True);
    while (glx_must_repeat(context));
    bind_glx_drawable(window, context);
    show_glx_frame(window, RED, FIRST_SIDE);
    grow(window);
    show_glx_frame(window, BLUE, SECOND_SIDE);
    glDrawBuffer(GL_FRONT);
    flush_frame(GREEN);
    assert_shown(window, GREEN, SECOND_SIDE);
    make_font_list();
    leave_glx();
}

static void *swap_elsewhere(void *window)
{
    glXSwapBuffers(x_display, *(Window *)window);
    return NULL;
}

/* The frame has to be copied, since this thread goes on drawing to the image. */
static void show_frame_from_another_thread(Window window)
{
    pthread_t thread;
    int error;

    flush_frame(BLUE);
    glFinish();
    do {
        assert_int_equal(pthread_create(&thread, NULL, swap_elsewhere, &window), 0);
        pthread_join(thread, NULL);
        error = take_x_error();
    } while (must_repeat(error != BadAlloc));
    assert_shown(window, BLUE, FIRST_SIDE);
}

static void run_glx_1_3(void)
{
    /* Kept, since the allocator would not see XFree release it. */
    static GLXFBConfig *configs;
    GLXContext context;
    GLXDrawable drawable;
    int count, visual;

    while (!configs) {
        configs = glXChooseFBConfig(
            x_display, 0, GLX_LIST(GLX_DOUBLEBUFFER, True, GLX_ACCUM_RED_SIZE, 1), &count);
        must_repeat(configs);
    }
    assert_int_equal(glXGetFBConfigAttrib(x_display, configs[0], GLX_VISUAL_ID, &visual), Success);

    Window window = create_window(visual);

    do
        context = glXCreateNewContext(x_display, configs[0], GLX_RGBA_TYPE, NULL, True);
    while (glx_must_repeat(context));
    do
        drawable = glXCreateWindow(x_display, configs[0], window, NULL);
    while (glx_must_repeat(drawable));
    bind_glx_drawable(drawable, context);
    show_frame_from_another_thread(window);
    show_glx_frame(window, RED, FIRST_SIDE);
    show_accumulated_frame(window);
    do
        drawable = glXCreatePbuffer(x_display, configs[0],
                                    GLX_LIST(GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1));
    while (glx_must_repeat(drawable));
    bind_glx_drawable(drawable, context);
    leave_glx();
}

static void try_on_own_connection(void *trial)
{
    x_display = XOpenDisplay(NULL);
    assert_non_null(x_display);
    try_window_run(trial);
}

static void egl_windows_and_pixmaps(void **state)
{
    (void)state;
    fail_each_allocation(try_on_own_connection, run_egl);
}

static void glx_plain_windows_and_fonts(void **state)
{
    (void)state;
    fail_each_allocation(try_on_own_connection, run_glx_1_2);
}

static void glx_windows_and_pbuffers(void **state)
{
    (void)state;
    fail_each_allocation(try_on_own_connection, run_glx_1_3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(egl_windows_and_pixmaps),
        cmocka_unit_test(glx_plain_windows_and_fonts),
        cmocka_unit_test(glx_windows_and_pbuffers),
    };

    prepare_trials();
    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
