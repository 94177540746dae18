#include "main/program/programs.h"

#include <string.h>

const char covering_vertex_source[] =
    "#version 330\n"
    "void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }";

const char color_fragment_source[] = "#version 330\n"
                                     "uniform vec4 color; out vec4 result;"
                                     "void main() { result = color; }";

GLuint compile_shader(GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    GLint compiled = GL_FALSE;
    char log[512];

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!compiled)
        fail_msg("%s", log);
    return shader;
}

static void attach_source(GLuint program, GLenum type, const char *source)
{
    if (!source)
        return;

    GLuint shader = compile_shader(type, source);

    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint assemble_program(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = glCreateProgram();

    attach_source(program, GL_VERTEX_SHADER, vertex);
    attach_source(program, GL_GEOMETRY_SHADER, geometry);
    attach_source(program, GL_FRAGMENT_SHADER, fragment);
    return program;
}

GLuint add_tessellation(GLuint program, const char *control, const char *evaluation)
{
    attach_source(program, GL_TESS_CONTROL_SHADER, control);
    attach_source(program, GL_TESS_EVALUATION_SHADER, evaluation);
    return program;
}

void link_program(GLuint program)
{
    char log[512];

    glLinkProgram(program);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!program_integer(program, GL_LINK_STATUS))
        fail_msg("%s", log);
}

GLuint use_fragment_shader(const char *source)
{
    GLuint program = assemble_program(covering_vertex_source, NULL, source);

    link_program(program);
    glUseProgram(program);
    return program;
}

void cover_surface(void)
{
    GLuint array;

    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDeleteVertexArrays(1, &array);
}

GLint program_integer(GLuint program, GLenum name)
{
    GLint value = -1;

    glGetProgramiv(program, name, &value);
    return value;
}

GLuint make_buffer(GLenum target, GLsizeiptr size, const void *bytes)
{
    GLuint buffer;

    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, bytes, GL_DYNAMIC_DRAW);
    return buffer;
}

GLuint bind_new_words(GLenum target, GLuint index, size_t count, const GLuint *words)
{
    GLuint buffer = make_buffer(target, (GLsizeiptr)(count * sizeof *words), words);

    glBindBufferBase(target, index, buffer);
    return buffer;
}

GLuint word_of(GLuint buffer, size_t index)
{
    glBindBuffer(GL_COPY_READ_BUFFER, buffer);

    const GLuint *mapped = glMapBufferRange(GL_COPY_READ_BUFFER, (GLintptr)(index * sizeof *mapped),
                                            sizeof *mapped, GL_MAP_READ_BIT);

    assert_non_null(mapped);

    GLuint word = *mapped;

    glUnmapBuffer(GL_COPY_READ_BUFFER);
    return word;
}

GLuint use_compute_shader(const char *source)
{
    GLuint program = glCreateProgram();

    attach_source(program, GL_COMPUTE_SHADER, source);
    link_program(program);
    glUseProgram(program);
    return program;
}

void assert_compute_refused(const char *source, const char *reason)
{
    GLuint program = glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &source);
    char log[512] = "";

    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (program_integer(program, GL_LINK_STATUS) || !strstr(log, reason))
        fail_msg("%s\ngives \"%s\", without \"%s\"", source, log, reason);
}
