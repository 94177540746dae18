#include "tex/window.h"

#include "common/context.h"
#include "common/macros.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdlib.h>

struct window {
    Display *x11;
    Window id;
    Atom close_request;
    EGLDisplay display;
    EGLSurface surface;
    int width, height;
};

static EGLConfig config_of_default_visual(const struct window *window)
{
    static const EGLint wanted[] = { EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE };
    VisualID visual = XVisualIDFromVisual(DefaultVisual(window->x11, DefaultScreen(window->x11)));
    EGLConfig configs[256];
    EGLint count = 0, id;

    eglChooseConfig(window->display, wanted, configs, COUNT_OF(configs), &count);
    for (EGLint i = 0; i < count; i++) {
        if (eglGetConfigAttrib(window->display, configs[i], EGL_NATIVE_VISUAL_ID, &id) &&
            (VisualID)id == visual)
            return configs[i];
    }
    return NULL;
}

static bool make_current(struct window *window, struct failure *failure)
{
    window->display = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, window->x11, NULL);
    if (!eglInitialize(window->display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
        return fail(failure, "cannot load Tessera through EGL; check " VENDOR_FILES_VARIABLE);

    EGLConfig config = config_of_default_visual(window);
    EGLContext context = eglCreateContext(window->display, config, EGL_NO_CONTEXT, NULL);

    window->surface = eglCreatePlatformWindowSurface(window->display, config, &window->id, NULL);
    if (!context || !window->surface ||
        !eglMakeCurrent(window->display, window->surface, window->surface, context))
        return fail(failure, "cannot draw to a window (EGL error 0x%04x)", eglGetError());
    return context_check_renderer("Tessera", failure);
}

static bool create_window(struct window *window, struct failure *failure)
{
    window->x11 = XOpenDisplay(NULL);
    if (!window->x11)
        return fail(failure, "cannot open the X display \"%s\"", XDisplayName(NULL));
    window->id = XCreateSimpleWindow(window->x11, DefaultRootWindow(window->x11), 0, 0,
                                     window->width, window->height, 0, 0, 0);
    window->close_request = XInternAtom(window->x11, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(window->x11, window->id, &window->close_request, 1);
    XSelectInput(window->x11, window->id, ExposureMask | KeyPressMask | StructureNotifyMask);
    XMapWindow(window->x11, window->id);
    return true;
}

struct window *window_open(int width, int height, struct failure *failure)
{
    struct window *window = malloc(sizeof *window);

    if (!window) {
        fail(failure, "out of memory");
        return NULL;
    }
    *window = (struct window){ .width = width, .height = height };
    if (create_window(window, failure) && make_current(window, failure))
        return window;
    window_close(window);
    return NULL;
}

void window_close(struct window *window)
{
    if (window->display) {
        eglMakeCurrent(window->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(window->display);
    }
    if (window->x11)
        XCloseDisplay(window->x11);
    free(window);
}

void window_set_title(struct window *window, const char *title)
{
    XStoreName(window->x11, window->id, title);
}

static int key_of(XKeyEvent *event)
{
    static const struct {
        KeySym symbol;
        int key;
    } keys[] = { { XK_Escape, KEY_CLOSE },
                 { XK_Up, KEY_UP },
                 { XK_Down, KEY_DOWN },
                 { XK_Left, KEY_LEFT },
                 { XK_Right, KEY_RIGHT } };
    KeySym symbol = XLookupKeysym(event, 0);

    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].symbol == symbol)
            return keys[i].key;
    }
    return symbol <= XK_z ? (int)symbol : 0;
}

struct window_event window_wait(struct window *window)
{
    int key = 0;

    /* A drag brings many events at once, and one picture answers them all. */
    do {
        XEvent event;

        XNextEvent(window->x11, &event);
        if (event.type == ConfigureNotify) {
            window->width = event.xconfigure.width;
            window->height = event.xconfigure.height;
        } else if (event.type == KeyPress) {
            key = key_of(&event.xkey);
        } else if (event.type == DestroyNotify ||
                   (event.type == ClientMessage &&
                    (Atom)event.xclient.data.l[0] == window->close_request)) {
            key = KEY_CLOSE;
        }
    } while (!key && XPending(window->x11));
    return (struct window_event){ key, window->width, window->height };
}

void window_swap(struct window *window)
{
    eglSwapBuffers(window->display, window->surface);
}
