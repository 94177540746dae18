/* What the tests of the compatibility profile share. */
#pragma once

#include "support/gl.h"

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLUE 0x0000ffffu
#define WHITE 0xffffffffu
#define CLEAR 0u

#define FLOATS(...) ((const GLfloat[]){ __VA_ARGS__ })

/* A compatibility context, cleared, in which object coordinates are window coordinates. */
int open_scene(void **state);
#define scene_test(name) cmocka_unit_test_setup_teardown(name, open_scene, close_context)

void set_color(uint32_t rgba);
/* The vertices of a square of 8 pixels a side, counter-clockwise. */
void send_square(int x, int y);
/* Fills the window, and checks one of its pixels to within a level or two. */
#define assert_fill(rgba)                                                                          \
    do {                                                                                           \
        glRecti(0, 0, SURFACE_SIZE, SURFACE_SIZE);                                                 \
        assert_pixel_near(4, 4, rgba, 2);                                                          \
    } while (0)

/* Enables a texture of one texel on the active unit. */
void use_texel(GLenum internal_format, uint32_t rgba);
/* Uses a program with one shader. */
void use_shader(GLenum type, const char *source);

#define assert_floats(values, ...)                                                                 \
    check_floats(values, FLOATS(__VA_ARGS__), sizeof FLOATS(__VA_ARGS__) / sizeof(float),          \
                 __FILE__, __LINE__)
#define assert_state(name, ...) assert_floats(get_floats(name), __VA_ARGS__)
void check_floats(const float *got, const float *wanted, size_t count, const char *file, int line);
/* Lasts until the next call. */
const float *get_floats(GLenum name);
