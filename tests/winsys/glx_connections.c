/* GLX through several connections to one server, and connections that are locked, lost or closed.
 */
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>

#include "winsys/glx_scene.h"

enum { SIDE = 21, DEADLOCK_SECONDS = 60 };

static GLXFBConfig usual_config(void)
{
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(x_display, 0, GLX_LIST(GLX_DOUBLEBUFFER, True), &count);

    assert_true(count > 0);

    GLXFBConfig best = configs[0];

    XFree(configs);
    return best;
}

/* The same server under another name. */
static Display *open_other(void)
{
    char name[32];

    snprintf(name, sizeof name, "unix%s.0", getenv("DISPLAY"));

    Display *other = XOpenDisplay(name);

    assert_non_null(other);
    return other;
}

static void draw_to(Display *display, GLXDrawable drawable, GLXContext context)
{
    assert_true(glXMakeCurrent(display, drawable, context));
    assert_tessera();
}

static void show_frame(Display *display, GLXDrawable drawable, Window window, uint32_t rgb)
{
    clear_to(rgb);
    clear_area_to(0xffffff, 0, 0, 1, 1);
    glXSwapBuffers(display, drawable);
    XSync(display, False);
    assert_int_equal(x_pixel(window, SIDE - 1, SIDE - 1), rgb);
    assert_int_equal(x_pixel(window, 0, SIDE - 1), 0xffffff);
}

static void show_frames(Display *display, GLXDrawable drawable, Window window)
{
    show_frame(display, drawable, window, RED);
    show_frame(display, drawable, window, GREEN);
    show_frame(display, drawable, window, BLUE);
}

static void a_window_and_a_context_outlast_the_first_connection(void **state)
{
    Display *first = XOpenDisplay(NULL);
    Window window = create_x_window(scene.visual, SIDE, SIDE);
    GLXContext context = glXCreateContext(first, scene.visual, NULL, True);

    (void)state;
    draw_to(first, window, context);
    GLX_EXTENSION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT)(first, window, 0);
    show_frames(first, window, window);
    draw_to(x_display, window, context);
    show_frames(x_display, window, window);
    show_frames(first, window, window);
    XCloseDisplay(first);
    show_frames(x_display, window, window);

    draw_to(x_display, scene.window, scene.context);
    draw_to(x_display, window, context);
    assert_int_equal(drawable_value(window, GLX_SWAP_INTERVAL_EXT), 0);
    show_frames(x_display, window, window);
    glXDestroyContext(x_display, context);
    XDestroyWindow(x_display, window);
}

static void current_drawables_outlast_the_connection_that_made_them(void **state)
{
    Display *maker = open_other();
    Window window = create_x_window(scene.visual, SIDE, SIDE);
    GLXWindow drawable = glXCreateWindow(maker, usual_config(), window, NULL);

    (void)state;
    draw_to(maker, drawable, scene.context);
    show_frames(maker, drawable, window);
    draw_to(x_display, drawable, scene.context);
    XCloseDisplay(maker);
    show_frames(x_display, drawable, window);
    XDestroyWindow(x_display, window);

    Pixmap pixmap = XCreatePixmap(x_display, scene.window, SIDE, SIDE, 24);

    draw_to(x_display, scene.window, scene.context);
    XSync(x_display, False);
    maker = open_other();
    draw_to(x_display, glXCreatePixmap(maker, usual_config(), pixmap, NULL), scene.context);
    XCloseDisplay(maker);
    glDrawBuffer(GL_FRONT);
    clear_to(GREEN);
    glXWaitGL();
    assert_int_equal(x_pixel(pixmap, 0, 0), GREEN);
    XFreePixmap(x_display, pixmap);
}

/* A program that polls a socket would never wake for an event that we had read from it. */
static void a_swap_leaves_the_other_socket_alone(void **state)
{
    Display *first = XOpenDisplay(NULL);
    Window window = create_x_window(scene.visual, SIDE, SIDE);
    struct pollfd socket = { .fd = ConnectionNumber(first), .events = POLLIN };

    (void)state;
    draw_to(first, window, scene.context);
    show_frames(first, window, window);
    XSelectInput(first, window, StructureNotifyMask);
    XSync(first, False);
    XMoveWindow(x_display, window, 1, 1);
    XSync(x_display, False);
    assert_int_equal(poll(&socket, 1, DEADLOCK_SECONDS * 1000), 1);

    draw_to(x_display, window, scene.context);
    show_frames(x_display, window, window);
    assert_int_equal(poll(&socket, 1, 0), 1);
    XCloseDisplay(first);
    XDestroyWindow(x_display, window);
}

static void a_pbuffer_is_known_on_every_connection(void **state)
{
    GLXPbuffer pbuffer = glXCreatePbuffer(x_display, usual_config(),
                                          GLX_LIST(GLX_PBUFFER_WIDTH, 5, GLX_PBUFFER_HEIGHT, 5));
    Display *other = open_other();
    unsigned width = 0;

    (void)state;
    draw_to(x_display, pbuffer, scene.context);
    clear_to(BLUE);
    glXQueryDrawable(other, pbuffer, GLX_WIDTH, &width);
    assert_int_equal(width, 5);
    draw_to(other, pbuffer, scene.context);
    assert_pixel(0, 0, OPAQUE(BLUE));
    draw_to(x_display, scene.window, scene.context);
    glXDestroyPbuffer(other, pbuffer);
    XCloseDisplay(other);
    assert_int_equal(take_x_error(), Success);
    drawable_value(pbuffer, GLX_WIDTH);
    assert_int_not_equal(take_x_error(), Success);
}

static bool server_knows(XID id)
{
    Window root;
    int place;
    unsigned size;

    XGetGeometry(x_display, id, &root, &place, &place, &size, &size, &size, &size);
    return take_x_error() == Success;
}

/* It offers the XIDs that it does not know to a connection that has used up its range. */
static void the_server_holds_an_xid_while_its_drawable_lasts(void **state)
{
    GLXPbuffer pbuffer = glXCreatePbuffer(x_display, usual_config(), NULL);

    (void)state;
    assert_true(server_knows(pbuffer));
    glXDestroyPbuffer(x_display, pbuffer);
    assert_false(server_knows(pbuffer));
}

static Window create_window_of_depth(Display *display, int depth)
{
    Display *usual = x_display;
    XVisualInfo visual;

    assert_true(XMatchVisualInfo(display, 0, depth, TrueColor, &visual));
    x_display = display;

    Window window = create_x_window(&visual, SIDE, SIDE);

    x_display = usual;
    return window;
}

/* The server gives a new connection the lowest range that is free. */
static void an_xid_may_come_back_as_another_window(void **state)
{
    Window windows[2];

    (void)state;
    for (int i = 0; i < 2; i++) {
        Display *owner = XOpenDisplay(NULL);

        windows[i] = create_window_of_depth(owner, i ? 32 : 24);
        draw_to(x_display, windows[i], scene.context);
        clear_to(i ? GREEN : RED);
        glXSwapBuffers(x_display, windows[i]);
        assert_int_equal(x_pixel(windows[i], 0, 0) & 0xffffff, i ? GREEN : RED);
        draw_to(x_display, scene.window, scene.context);
        XCloseDisplay(owner);
        while (server_knows(windows[i]))
            continue;
    }
    assert_int_equal(windows[0], windows[1]);
}

static int io_errors;

static int note_io_error(Display *display)
{
    (void)display;
    io_errors++;
    return 0;
}

static void stay_alive(Display *display, void *data)
{
    (void)display, (void)data;
}

static void a_swap_reports_a_lost_connection(void **state)
{
    Display *doomed = XOpenDisplay(NULL);
    Window window = create_window_of_depth(doomed, 24);
    XIOErrorHandler usual = XSetIOErrorHandler(note_io_error);

    (void)state;
    XSetIOErrorExitHandler(doomed, stay_alive, NULL);
    draw_to(doomed, window, scene.context);
    show_frames(doomed, window, window);
    XKillClient(x_display, window);
    XSync(x_display, False);
    glXSwapBuffers(doomed, window);
    assert_int_equal(io_errors, 1);
    draw_to(x_display, scene.window, scene.context);
    XCloseDisplay(doomed);
    XSetIOErrorHandler(usual);
}

struct query {
    Display *display;
    Window window;
    unsigned width;
    pthread_t thread;
};

static void *query_width(void *data)
{
    struct query *query = data;

    glXQueryDrawable(query->display, query->window, GLX_WIDTH, &query->width);
    return NULL;
}

/* The first waits for the lock, the second holds it, and the third has another connection. */
static void a_thread_that_waits_for_xlockdisplay_stops_no_other(void **state)
{
    Display *other = XOpenDisplay(NULL);
    struct query queries[] = {
        { .display = x_display, .window = scene.window },
        { .display = x_display, .window = create_x_window(scene.visual, WIDTH, HEIGHT) },
        { .display = other, .window = create_x_window(scene.visual, WIDTH, HEIGHT) },
    };

    (void)state;
    /* An idle window, which each new one asks the server about. */
    draw_to(x_display, None, scene.context);
    alarm(DEADLOCK_SECONDS);
    XLockDisplay(x_display);
    XSync(x_display, False);
    assert_int_equal(pthread_create(&queries[0].thread, NULL, query_width, &queries[0]), 0);
    usleep(200000);
    assert_int_equal(pthread_create(&queries[2].thread, NULL, query_width, &queries[2]), 0);
    pthread_join(queries[2].thread, NULL);
    query_width(&queries[1]);
    XUnlockDisplay(x_display);
    pthread_join(queries[0].thread, NULL);
    alarm(0);
    for (int i = 0; i < 3; i++)
        assert_int_equal(queries[i].width, WIDTH);
    XCloseDisplay(other);
}

static void *query_under_lock(void *data)
{
    struct query *query = data;

    /* By then the swap waits for its time, and later for this lock. */
    usleep(100000);
    XLockDisplay(query->display);
    XSync(query->display, False);
    usleep(800000);
    query_width(query);
    XUnlockDisplay(query->display);
    return NULL;
}

static void xlockdisplay_may_be_taken_during_a_swap(void **state)
{
    struct query query = { .display = x_display,
                           .window = create_x_window(scene.visual, WIDTH, HEIGHT) };

    (void)state;
    draw_to(x_display, scene.window, scene.context);
    /* The second swap waits for half a second. */
    GLX_EXTENSION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT)(x_display, scene.window, 30);
    glXSwapBuffers(x_display, scene.window);
    alarm(DEADLOCK_SECONDS);
    assert_int_equal(pthread_create(&query.thread, NULL, query_under_lock, &query), 0);
    glXSwapBuffers(x_display, scene.window);
    pthread_join(query.thread, NULL);
    alarm(0);
    assert_int_equal(query.width, WIDTH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(a_window_and_a_context_outlast_the_first_connection),
        scene_test(current_drawables_outlast_the_connection_that_made_them),
        scene_test(a_swap_leaves_the_other_socket_alone),
        scene_test(a_pbuffer_is_known_on_every_connection),
        scene_test(the_server_holds_an_xid_while_its_drawable_lasts),
        scene_test(an_xid_may_come_back_as_another_window),
        scene_test(a_swap_reports_a_lost_connection),
        scene_test(a_thread_that_waits_for_xlockdisplay_stops_no_other),
        scene_test(xlockdisplay_may_be_taken_during_a_swap),
    };

    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
