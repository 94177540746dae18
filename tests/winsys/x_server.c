#include "winsys/x_server.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

Display *x_display;

static pid_t server;
static int error_count, last_error;

static int note_error(Display *display, XErrorEvent *event)
{
    (void)display;
    error_count++;
    last_error = event->error_code;
    return 0;
}

static void become_server(struct x_server_options options, int report_to)
{
    char descriptor[16], screen[32];

    snprintf(descriptor, sizeof descriptor, "%d", report_to);
    snprintf(screen, sizeof screen, "640x480x%d", options.depth);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    /* The server would otherwise take the libGL under test for its own. */
    unsetenv("LD_LIBRARY_PATH");
    execlp("Xvfb", "Xvfb", "-displayfd", descriptor, "-nolisten", "tcp", "-noreset", "-screen", "0",
           screen, options.without_shm ? "-extension" : "+extension", "MIT-SHM", NULL);
    perror("Xvfb");
    _exit(1);
}

void start_x_server(struct x_server_options options)
{
    int channel[2];
    char name[16] = ":";

    assert_int_equal(pipe(channel), 0);
    server = fork();
    assert_true(server >= 0);
    if (server == 0)
        become_server(options, channel[1]);
    close(channel[1]);

    /* The server writes its number once it is ready. */
    FILE *report = fdopen(channel[0], "r");

    assert_non_null(fgets(name + 1, sizeof name - 1, report));
    fclose(report);
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, 1);
    XInitThreads();
    XSetErrorHandler(note_error);
    x_display = XOpenDisplay(name);
    assert_non_null(x_display);
}

int start_usual_x_server(void **state)
{
    (void)state;
    start_x_server((struct x_server_options){ .depth = 24 });
    return 0;
}

int stop_x_server(void **state)
{
    (void)state;
    XCloseDisplay(x_display);
    kill(server, SIGTERM);
    return waitpid(server, NULL, 0) == server ? 0 : -1;
}

Window create_x_window(const XVisualInfo *visual, int width, int height)
{
    Window root = DefaultRootWindow(x_display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x_display, root, visual->visual, AllocNone),
    };
    Window window =
        XCreateWindow(x_display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWBackPixel | CWBorderPixel, &attributes);

    XMapWindow(x_display, window);
    XSync(x_display, False);
    return window;
}

void fill_x_drawable(Drawable drawable, unsigned long pixel, int x, int y, int width, int height)
{
    GC gc = XCreateGC(x_display, drawable, GCForeground, &(XGCValues){ .foreground = pixel });

    XFillRectangle(x_display, drawable, gc, x, y, width, height);
    XFreeGC(x_display, gc);
}

unsigned long x_pixel(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(x_display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);

    assert_non_null(image);

    unsigned long pixel = XGetPixel(image, 0, 0);

    XDestroyImage(image);
    return pixel;
}

int take_x_error(void)
{
    XSync(x_display, False);

    int count = error_count;

    error_count = 0;
    assert_in_range(count, 0, 1);
    return count ? last_error : Success;
}

int glx_error_code(int glx_error)
{
    int opcode, first_event, first_error;

    assert_true(XQueryExtension(x_display, "GLX", &opcode, &first_event, &first_error));
    return first_error + glx_error;
}
