/* What the tests of EGL and GLX share. */
#pragma once

#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "support/gl.h"

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

#define OPAQUE(rgb) ((uint32_t)(rgb) << 8 | 0xff)

/* That the call fails, and with which error. */
#define assert_egl_fails(call, error)                                                              \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_int_equal(eglGetError(), error);                                                    \
    } while (0)

/* A list of attributes, which these end. */
#define EGL_LIST(...) ((const EGLint[]){ __VA_ARGS__, EGL_NONE })
#define GLX_LIST(...) ((int[]){ __VA_ARGS__, 0 })

static inline void assert_tessera(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);

    assert_true(renderer && strstr(renderer, "Tessera"));
}

static inline void clear_to(uint32_t rgb)
{
    glClearColor((rgb >> 16) / 255.0f, (rgb >> 8 & 0xff) / 255.0f, (rgb & 0xff) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static inline void clear_area_to(uint32_t rgb, int x, int y, int width, int height)
{
    glScissor(x, y, width, height);
    glEnable(GL_SCISSOR_TEST);
    clear_to(rgb);
    glDisable(GL_SCISSOR_TEST);
}

static inline double seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static inline EGLConfig choose_egl_config(EGLDisplay display, const EGLint *attributes)
{
    EGLConfig config;
    EGLint count;

    assert_true(eglChooseConfig(display, attributes, &config, 1, &count));
    assert_int_equal(count, 1);
    return config;
}

static inline EGLint egl_config_value(EGLDisplay display, EGLConfig config, EGLint name)
{
    EGLint value;

    assert_true(eglGetConfigAttrib(display, config, name, &value));
    return value;
}

static inline EGLint egl_surface_value(EGLDisplay display, EGLSurface surface, EGLint name)
{
    EGLint value;

    assert_true(eglQuerySurface(display, surface, name, &value));
    return value;
}

/* How many window images the driver in a process now shares with a display server. */
static inline int count_shared_images_of(pid_t process)
{
    char line[512];
    int count = 0;

    snprintf(line, sizeof line, "/proc/%d/maps", (int)process);

    FILE *maps = fopen(line, "r");

    assert_non_null(maps);
    while (fgets(line, sizeof line, maps))
        count += strstr(line, "tessera-window") != NULL;
    fclose(maps);
    return count;
}

static inline int count_shared_images(void)
{
    return count_shared_images_of(getpid());
}
