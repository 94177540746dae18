/* A context through GLX. Xlib is opened at run time, as it may be absent. */
#include "probe/api.h"

#include <GL/glx.h>
#include <stdlib.h>
#include <unistd.h>

static Display *display;

static int ignore_error(Display *source, XErrorEvent *event)
{
    (void)source;
    (void)event;
    return 0;
}

/* A server resets, and refuses clients meanwhile, when its last one leaves: the probe before us. */
static Display *open_patiently(const char *name)
{
    enum { RETRIES = 20, PAUSE_MICROSECONDS = 100000 };
    Display *opened = LINKED(XOpenDisplay)(name);

    for (int i = 0; !opened && i < RETRIES; i++) {
        usleep(PAUSE_MICROSECONDS);
        opened = LINKED(XOpenDisplay)(name);
    }
    return opened;
}

static bool connect_to_server(struct failure *failure)
{
    const char *name = getenv("DISPLAY");

    if (!name || !*name)
        return fail(failure, "DISPLAY is not set");
    if (!dlopen("libX11.so.6", RTLD_NOW | RTLD_GLOBAL))
        return fail(failure, "%s", dlerror());
    LINKED(XSetErrorHandler)(ignore_error);
    display = open_patiently(name);
    return display || fail(failure, "the X server %s does not answer", name);
}

static bool make_current(struct failure *failure)
{
    static const int wanted[] = { GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None };
    static const int size[] = { GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None };
    int count = 0;

    if (!LINKED(glXQueryExtension)(display, NULL, NULL))
        return fail(failure, "the X server has no GLX extension");

    GLXFBConfig *configs =
        LINKED(glXChooseFBConfig)(display, DefaultScreen(display), wanted, &count);
    GLXFBConfig config = count > 0 ? configs[0] : NULL;

    if (configs)
        LINKED(XFree)(configs);
    if (!config)
        return fail(failure, "no driver offers a config for this screen");

    GLXPbuffer pbuffer = LINKED(glXCreatePbuffer)(display, config, size);
    GLXContext context = LINKED(glXCreateNewContext)(display, config, GLX_RGBA_TYPE, NULL, True);

    return (context && LINKED(glXMakeContextCurrent)(display, pbuffer, pbuffer, context)) ||
           fail(failure, "no context");
}

static const char *renderer(struct failure *failure)
{
    if (!make_current(failure))
        return NULL;

    __typeof__(&glGetString) get_string =
        (__typeof__(get_string))LINKED(glXGetProcAddressARB)((const GLubyte *)"glGetString");

    return (const char *)get_string(GL_RENDERER);
}

const struct api glx_api = {
    .name = "GLX",
    .function = "glXChooseFBConfig",
    .variable = "__GLX_VENDOR_LIBRARY_NAME",
    .vendor_library = "libGLX_tessera.so.0",
    .prepare = connect_to_server,
    .renderer = renderer,
};
