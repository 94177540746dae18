/* A child makes a GLX context and draws, although other threads were swapping at the fork. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "robustness/child.h"
#include "support/gl.h"
#include "winsys/x_server.h"

#include <GL/glx.h>

enum { THREADS = 3, FORKS = 20, SIDE = 192, PATIENCE = 60 };

static pthread_barrier_t has_begun;
static atomic_bool must_stop;

static Display *enter_new_window(void)
{
    Display *display = XOpenDisplay(NULL);

    assert_non_null(display);

    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){ GLX_RGBA, GLX_DOUBLEBUFFER, None });
    Window root = DefaultRootWindow(display);

    assert_non_null(visual);

    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
    };
    Window window = XCreateWindow(display, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);

    assert_true(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));
    XFree(visual);
    return display;
}

static void show_frame(Display *display)
{
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
    assert_pixel(SIDE - 1, SIDE - 1, 0x00ff00ff);
    glXSwapBuffers(display, glXGetCurrentDrawable());
}

static void *show_frames(void *unused)
{
    Display *display = enter_new_window();
    GLXContext context = glXGetCurrentContext();

    pthread_barrier_wait(&has_begun);
    while (!must_stop)
        show_frame(display);
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    XCloseDisplay(display);
    return unused;
}

static void show_one_frame(void *unused)
{
    (void)unused;
    show_frame(enter_new_window());
}

static void a_child_draws_although_other_threads_were_swapping(void **state)
{
    pthread_t threads[THREADS];
    int successes = 0;

    (void)state;
    /* ASan's own allocator may be locked in the child of a process with other threads. */
    if (dlsym(RTLD_DEFAULT, "__asan_init"))
        skip();
    pthread_barrier_init(&has_begun, NULL, THREADS + 1);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, show_frames, NULL), 0);
    pthread_barrier_wait(&has_begun);
    while (successes < FORKS && child_succeeds(show_one_frame, NULL, PATIENCE))
        successes++;
    must_stop = true;
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(successes, FORKS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_draws_although_other_threads_were_swapping),
    };

    XInitThreads();
    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
