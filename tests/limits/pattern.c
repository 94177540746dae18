#include "limits/pattern.h"

#include <stdio.h>
#include <time.h>

static void repeat(FILE *out, const char *text, unsigned rounds)
{
    for (unsigned round = 0; round < rounds; round++) {
        for (const char *c = text; *c; c++) {
            if (*c == '@' || *c == '`')
                fprintf(out, "%u", round + (*c == '`'));
            else
                fputc_unlocked(*c, out);
        }
    }
}

char *write_pattern(const struct pattern *pattern, unsigned rounds)
{
    char *source;
    size_t length;
    FILE *out = open_memstream(&source, &length);

    assert_non_null(out);
    fprintf(out, "#version 330\n%s", pattern->start);
    repeat(out, pattern->open, rounds);
    fputs(pattern->middle, out);
    repeat(out, pattern->close, rounds);
    fputs(pattern->end, out);
    assert_int_equal(fclose(out), 0);
    return source;
}

static bool attach(GLuint program, const char *source, char log[LOG_BYTES])
{
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLint is_compiled;

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    glGetShaderInfoLog(shader, LOG_BYTES, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return is_compiled;
}

bool draw_with(const char *source, unsigned copies, char log[LOG_BYTES])
{
    GLuint program = glCreateProgram();
    GLint is_good = true;

    for (unsigned i = 0; is_good && i < copies; i++)
        is_good = attach(program, source, log);
    if (is_good) {
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &is_good);
        glGetProgramInfoLog(program, LOG_BYTES, NULL, log);
    }
    if (is_good) {
        glUseProgram(program);
        glViewport(0, 0, 1, 1);
        glRectf(-1, -1, 2, 2);
        glFinish();
        glUseProgram(0);
    }
    glDeleteProgram(program);
    assert_gl_error(GL_NO_ERROR);
    return is_good;
}

double cpu_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
