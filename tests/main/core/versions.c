/*
 * TESSERA_GL_VERSION, TESSERA_ES_VERSION and TESSERA_EXTENSIONS. The driver reads them once, so
 * each test runs in a process of its own.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "main/program/programs.h"

static bool compiles(const char *directives)
{
    const char *source[] = { directives, "\nvoid main() { gl_Position = vec4(0.0); }" };
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    GLint status;

    glShaderSource(shader, 2, source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
    return status;
}

static bool can_create(EGLint major, EGLint minor)
{
    const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor,
                               EGL_NONE };

    return eglCreateContext(eglGetCurrentDisplay(), NULL, EGL_NO_CONTEXT, version);
}

static bool has_extension(const char *name_and_space)
{
    return strstr((const char *)glGetString(GL_EXTENSIONS), name_and_space);
}

static void assert_string_starts(GLenum name, const char *start)
{
    assert_memory_equal(glGetString(name), start, strlen(start));
}

static void gl_21_has_only_its_own(void **state)
{
    (void)state;
    assert_string_starts(GL_VERSION, "2.1 Tessera");
    assert_string_equal(glGetString(GL_SHADING_LANGUAGE_VERSION), "1.20");
    assert_true(compiles("#version 120") && compiles("#version 100"));
    assert_false(compiles("#version 130") || compiles("#version 300 es"));
    assert_true(can_create(2, 1));
    assert_false(can_create(3, 0) || can_create(3, 2));
    assert_false(has_extension("GL_ARB_multi_bind "));

    glBindTextures(0, 1, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_null(glGetStringi(GL_EXTENSIONS, 0));
    assert_gl_error(GL_INVALID_OPERATION);
    /* ARB_vertex_array_object brings it. */
    glBindVertexArray(0);
}

static void gl_32_keeps_its_profiles(void **state)
{
    (void)state;
    assert_string_starts(GL_VERSION, "3.2 (Compatibility Profile) Tessera");
    assert_int_equal(get_integer(GL_MINOR_VERSION), 2);
    assert_true(compiles("#version 150") && can_create(3, 2));
    assert_false(compiles("#version 330") || can_create(3, 3));
}

static void gl_41_keeps_the_older_rules(void **state)
{
    GLfloat color[4];

    (void)state;
    glColor3b(127, -128, 0);
    glGetFloatv(GL_CURRENT_COLOR, color);
    assert_true(color[0] == 1 && color[1] == -1);
    assert_float_equal(color[2], 1 / 255.0f, 1e-7);
    glDrawBuffers(1, (const GLenum[]){ GL_BACK });
    assert_gl_error(GL_INVALID_ENUM);
}

static void es_30_has_no_later_stage_or_format(void **state)
{
    GLuint renderbuffer;

    (void)state;
    assert_int_equal(glCreateShader(GL_GEOMETRY_SHADER), 0);
    assert_gl_error(GL_INVALID_ENUM);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_STENCIL_INDEX8, 1, 1, 0, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
                 NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 2, GL_RGBA8UI, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void es_20_has_only_its_own(void **state)
{
    static const EGLint es3[] = { EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_SURFACE_TYPE, 0,
                                  EGL_NONE };
    static const EGLint es2[] = { EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE };
    EGLDisplay display = eglGetCurrentDisplay();
    EGLint configs;

    (void)state;
    assert_string_starts(GL_VERSION, "OpenGL ES-CM 1.1");
    assert_true(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, es2)));
    assert_string_starts(GL_VERSION, "OpenGL ES 2.0 Tessera");
    assert_string_equal(glGetString(GL_SHADING_LANGUAGE_VERSION), "OpenGL ES GLSL ES 1.00");
    assert_true(compiles("#version 100"));
    assert_false(compiles("#version 300 es") || can_create(3, 0));
    assert_false(has_extension("GL_EXT_color_buffer_float "));
    assert_true(eglChooseConfig(display, es3, NULL, 0, &configs) && configs == 0);
    glBindSampler(0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void es_30_captures_no_strips_and_refuses_overflow(void **state)
{
    GLuint program = assemble_program("#version 300 es\n out float v; void main() { v = 1.0; }",
                                      NULL, "#version 300 es\n void main() {}");

    (void)state;
    glTransformFeedbackVaryings(program, 1, (const char *[]){ "v" }, GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_COPY_READ_BUFFER, 8 * sizeof(GLfloat), NULL));
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 5, 2);
    assert_gl_error(GL_NO_ERROR);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndTransformFeedback();
}

static void hidden_extensions_take_only_their_own_along(void **state)
{
    (void)state;
    assert_false(has_extension("GL_ARB_shader_texture_lod ") ||
                 has_extension("GL_ARB_sampler_objects "));
    assert_false(compiles("#extension GL_ARB_shader_texture_lod : require"));
    assert_true(compiles("#extension GL_ARB_shader_bit_encoding : require"));
    GL_EXTENSION(PFNGLUNLOCKARRAYSEXTPROC, glUnlockArraysEXT)();
    assert_gl_error(GL_INVALID_OPERATION);
    GL_EXTENSION(PFNGLLOCKARRAYSEXTPROC, glLockArraysEXT)(0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    /* The version has it too. */
    glBindSampler(0, 0);
}

static void every_listed_language_compiles(void **state)
{
    GLint count = get_integer(GL_NUM_SHADING_LANGUAGE_VERSIONS);

    (void)state;
    assert_int_equal(count, 11);
    assert_string_equal(glGetStringi(GL_SHADING_LANGUAGE_VERSION, 0), "330 core");
    for (GLint i = 0; i < count; i++) {
        const char *version = (const char *)glGetStringi(GL_SHADING_LANGUAGE_VERSION, i);
        char directive[64];

        snprintf(directive, sizeof directive, "%s%s", *version ? "#version " : "", version);
        assert_true(compiles(directive));
    }
    assert_null(glGetStringi(GL_SHADING_LANGUAGE_VERSION, count));
    assert_gl_error(GL_INVALID_VALUE);
}

static void a_bad_value_is_reported_once_and_ignored(void **state)
{
    FILE *log = tmpfile();
    int terminal = dup(STDERR_FILENO);
    char line[256];

    dup2(fileno(log), STDERR_FILENO);
    open_core_context(state);
    open_core_context(state);
    dup2(terminal, STDERR_FILENO);
    close_context(state);
    rewind(log);
    assert_non_null(fgets(line, sizeof line, log));
    assert_non_null(strstr(line, "is ignored"));
    assert_null(fgets(line, sizeof line, log));
    fclose(log);
}

int main(void)
{
    const struct {
        const char *variable, *value;
        struct CMUnitTest test[1];
    } runs[] = {
        { "TESSERA_GL_VERSION", "2.1", { gl_test(gl_21_has_only_its_own) } },
        { "TESSERA_GL_VERSION", "3.2", { gl_test(gl_32_keeps_its_profiles) } },
        { "TESSERA_GL_VERSION", "3.3", { gl_test(every_listed_language_compiles) } },
        { "TESSERA_GL_VERSION", "4.1", { gl_test(gl_41_keeps_the_older_rules) } },
        { "TESSERA_ES_VERSION", "3.0", { es_test(es_30_has_no_later_stage_or_format) } },
        { "TESSERA_ES_VERSION", "2.0", { es1_test(es_20_has_only_its_own) } },
        { "TESSERA_ES_VERSION", "3.0", { es_test(es_30_captures_no_strips_and_refuses_overflow) } },
        { "TESSERA_EXTENSIONS",
          "-GL_ARB_shader_texture_lod,-ARB_sampler_objects, -GL_EXT_compiled_vertex_array",
          { gl_test(hidden_extensions_take_only_their_own_along) } },
#define BAD { cmocka_unit_test(a_bad_value_is_reported_once_and_ignored) }
        { "TESSERA_GL_VERSION", "2.5", BAD },
        { "TESSERA_ES_VERSION", "3", BAD },
        { "TESSERA_EXTENSIONS", "-GL_ARB_nothing", BAD },
        { "TESSERA_EXTENSIONS", "+GL_ARB_sync", BAD },
    };
    int failures = 0;

    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        pid_t child = fork();
        int status;

        if (child == 0) {
            setenv(runs[i].variable, runs[i].value, true);
            return cmocka_run_group_tests_name(runs[i].value, runs[i].test, NULL, NULL);
        }
        failures += waitpid(child, &status, 0) != child || status != 0;
    }
    return failures;
}
