#include <stdio.h>

#include "limits/maxima/maxima.h"

void append(struct text *text, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    text->length += vsnprintf(text->letters + text->length, sizeof text->letters - text->length,
                              format, arguments);
    va_end(arguments);
    assert_true(text->length < sizeof text->letters);
}

GLuint make_texture(GLenum target)
{
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

void bind_float_target(int width, int height)
{
    GLuint framebuffer, texture;

    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, 1, GL_R32F, width, height);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glViewport(0, 0, width, height);
}

float red_at(int x, int y)
{
    float red = -1;

    glReadPixels(x, y, 1, 1, GL_RED, GL_FLOAT, &red);
    return red;
}

float get_float(GLenum name)
{
    float value = 0;

    glGetFloatv(name, &value);
    return value;
}

GLuint use_program(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = assemble_program(vertex, geometry, fragment);

    link_program(program);
    glUseProgram(program);
    return program;
}

float evaluate(const char *sampler_type, const char *expression)
{
    struct text source = { 0 };

    append(&source,
           "#version 330\n#extension GL_ARB_texture_cube_map_array : enable\n"
           "uniform %s image; out vec4 color; void main() { color = %s; }",
           sampler_type, expression);
    use_fragment_shader(source.letters);
    bind_float_target(1, 1);
    cover_surface();
    return red_at(0, 0);
}

int main(void)
{
    int failures = run_texture_maxima();

    failures += run_geometry_maxima();
    failures += run_image_maxima();
    failures += run_framebuffer_maxima();
    failures += run_program_maxima();
    failures += run_tessellation_maxima();
    failures += run_memory_maxima();
    return failures + run_state_maxima();
}
