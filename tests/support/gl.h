/* What tests of the GL API share: a fresh context on Tessera, and checks of errors and pixels. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <GL/glext.h>

#include "support/test.h"

/* Contexts draw to a pbuffer of this width and height, with RGBA8, 24 depth and 8 stencil bits. */
enum { SURFACE_SIZE = 64 };

/* cmocka fixtures. Opening asserts the renderer; closing asserts that no error is left unread. */
int open_compatibility_context(void **state);
int open_core_context(void **state);
int open_es_context(void **state);
int open_es1_context(void **state);
int close_context(void **state);

#define gl_test(name)                                                                              \
    cmocka_unit_test_setup_teardown(name, open_compatibility_context, close_context)
#define core_test(name) cmocka_unit_test_setup_teardown(name, open_core_context, close_context)
#define es1_test(name) cmocka_unit_test_setup_teardown(name, open_es1_context, close_context)
#define es_test(name) cmocka_unit_test_setup_teardown(name, open_es_context, close_context)

/* libOpenGL exports the core functions only: GL_EXTENSION(PFNGLFOOEXTPROC, glFooEXT)(...). */
#define GL_EXTENSION(type, name) ((type)eglGetProcAddress(#name))

#define assert_gl_error(expected) assert_int_equal(glGetError(), expected)

/* Compares a pixel of the read buffer with 0xRRGGBBAA, to within `tolerance` in each channel. */
#define assert_pixel_near(x, y, rgba, tolerance)                                                   \
    check_pixel(x, y, rgba, tolerance, __FILE__, __LINE__)
#define assert_pixel(x, y, rgba) assert_pixel_near(x, y, rgba, 0)
void check_pixel(int x, int y, uint32_t rgba, int tolerance, const char *file, int line);

GLint get_integer(GLenum name);
