#include "scene.h"

#include <math.h>

int open_scene(void **state)
{
    open_compatibility_context(state);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, SURFACE_SIZE, 0, SURFACE_SIZE, -10, 10);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return 0;
}

void set_color(uint32_t rgba)
{
    glColor4ub(rgba >> 24, rgba >> 16, rgba >> 8, rgba);
}

void send_square(int x, int y)
{
    glVertex2i(x, y);
    glVertex2i(x + 8, y);
    glVertex2i(x + 8, y + 8);
    glVertex2i(x, y + 8);
}

void use_texel(GLenum internal_format, uint32_t rgba)
{
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 &rgba);
    glEnable(GL_TEXTURE_2D);
}

void use_shader(GLenum type, const char *source)
{
    GLuint program = glCreateProgram(), shader = glCreateShader(type);

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    assert_gl_error(GL_NO_ERROR);
}

void check_floats(const float *got, const float *wanted, size_t count, const char *file, int line)
{
    for (size_t i = 0; i < count; i++) {
        if (!(fabsf(got[i] - wanted[i]) <= 1e-4f)) {
            print_error("value %zu is %g, not %g\n", i, got[i], wanted[i]);
            _fail(file, line);
        }
    }
}

const float *get_floats(GLenum name)
{
    static float values[16];

    values[0] = NAN;
    glGetFloatv(name, values);
    return values;
}
