#include "common/context.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void context_prefer_tessera(const char *folder)
{
    if (getenv(VENDOR_FILES_VARIABLE) || getenv("__EGL_VENDOR_LIBRARY_DIRS"))
        return;

    char *program = realpath("/proc/self/exe", NULL);
    char *path;

    if (program && asprintf(&path, "%s/%s/tessera-egl.json", dirname(program), folder) >= 0) {
        if (access(path, R_OK) == 0)
            setenv(VENDOR_FILES_VARIABLE, path, 1);
        free(path);
    }
    free(program);
}

bool context_check_renderer(const char *renderer, struct failure *failure)
{
    const char *found = (const char *)glGetString(GL_RENDERER);

    if (!found || !strstr(found, renderer))
        return fail(failure, "the renderer is \"%s\", not %s; check " VENDOR_FILES_VARIABLE,
                    found ? found : "", renderer);
    return true;
}

static bool make_current(EGLDisplay display, const char *renderer, struct failure *failure)
{
    eglBindAPI(EGL_OPENGL_API);

    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);

    if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        return fail(failure, "cannot make an OpenGL context (EGL error 0x%04x)", eglGetError());
    return context_check_renderer(renderer, failure);
}

static EGLDisplay surfaceless_display(void)
{
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
}

bool context_open(const char *renderer, struct failure *failure)
{
    EGLDisplay display = surfaceless_display();

    if (!display || !eglInitialize(display, NULL, NULL))
        return fail(failure, "cannot load %s through EGL; check " VENDOR_FILES_VARIABLE, renderer);
    if (make_current(display, renderer, failure))
        return true;
    context_close();
    return false;
}

void context_close(void)
{
    EGLDisplay display = surfaceless_display();

    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    eglReleaseThread();
}

bool context_has_extension(const char *name)
{
    const char *list = (const char *)glGetString(GL_EXTENSIONS);
    size_t length = strlen(name);

    for (const char *at = list; at && (at = strstr(at, name)); at += length) {
        if (at[length] == ' ' || at[length] == '\0')
            return true;
    }
    return false;
}

bool context_check(const char *action, struct failure *failure)
{
    GLenum error = glGetError();

    if (error == GL_OUT_OF_MEMORY)
        return fail(failure, "OpenGL could not %s: out of memory", action);
    if (error != GL_NO_ERROR)
        return fail(failure, "OpenGL could not %s (error 0x%04x)", action, error);
    return true;
}

static void attach_renderbuffer(GLenum attachment, GLenum format, int width, int height)
{
    GLuint renderbuffer;

    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

bool context_bind_framebuffer(int width, int height, struct failure *failure)
{
    GLuint framebuffer;

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, width, height);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, width, height);
    glViewport(0, 0, width, height);
    if (!context_check("make a framebuffer", failure))
        return false;
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        return fail(failure, "the framebuffer is incomplete");
    return true;
}
