#include "support/gl.h"

#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

static EGLConfig choose_config(EGLDisplay display)
{
    static const EGLint wanted[][2] = {
        { EGL_SURFACE_TYPE, EGL_PBUFFER_BIT },
        { EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT },
        { EGL_ALPHA_SIZE, 8 },
        { EGL_DEPTH_SIZE, 24 },
        { EGL_STENCIL_SIZE, 8 },
        { EGL_NONE },
    };
    EGLConfig config;
    EGLint count;

    assert_true(eglChooseConfig(display, (const EGLint *)wanted, &config, 1, &count));
    assert_int_equal(count, 1);
    return config;
}

static int open_context(EGLenum api, const EGLint *attributes)
{
    static const EGLint size[] = { EGL_WIDTH, SURFACE_SIZE, EGL_HEIGHT, SURFACE_SIZE, EGL_NONE };
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);

    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(api));

    EGLConfig config = choose_config(display);
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);

    assert_non_null(context);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));
    return 0;
}

int open_compatibility_context(void **state)
{
    (void)state;
    return open_context(EGL_OPENGL_API, NULL);
}

int open_core_context(void **state)
{
    static const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                                      EGL_NONE };

    (void)state;
    return open_context(EGL_OPENGL_API, version);
}

int open_es_context(void **state)
{
    static const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE };

    (void)state;
    return open_context(EGL_OPENGL_ES_API, version);
}

int open_es1_context(void **state)
{
    (void)state;
    return open_context(EGL_OPENGL_ES_API, NULL);
}

int close_context(void **state)
{
    EGLDisplay display = eglGetCurrentDisplay();
    GLenum unread = glGetError();

    (void)state;
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    assert_int_equal(unread, GL_NO_ERROR);
    return 0;
}

void check_pixel(int x, int y, uint32_t rgba, int tolerance, const char *file, int line)
{
    uint8_t got[4] = { 0xde, 0xad, 0xbe, 0xef };

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, got);
    for (int c = 0; c < 4; c++) {
        if (abs(got[c] - (int)(rgba >> (24 - 8 * c) & 0xff)) > tolerance) {
            print_error("pixel (%d, %d) is %02x%02x%02x%02x, not %08x\n", x, y, got[0], got[1],
                        got[2], got[3], rgba);
            _fail(file, line);
        }
    }
}

GLint get_integer(GLenum name)
{
    GLint value = -1;

    glGetIntegerv(name, &value);
    return value;
}
