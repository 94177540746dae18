/* The life of shaders and programs, and what introspection says about them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "main/program/programs.h"

static void deleted_objects_last_while_in_use(void **state)
{
    GLuint program = use_fragment_shader(color_fragment_source), shaders[2];

    (void)state;
    glGetAttachedShaders(program, 2, NULL, shaders);
    glDeleteProgram(program);
    assert_int_equal(program_integer(program, GL_DELETE_STATUS), GL_TRUE);
    assert_true(glIsShader(shaders[0]) && glIsShader(shaders[1]));
    glUniform4f(glGetUniformLocation(program, "color"), 0, 1, 0, 1);
    cover_surface();
    glUseProgram(0);
    assert_pixel(5, 5, 0x00ff00ff);
    assert_false(glIsProgram(program) || glIsShader(shaders[0]) || glIsShader(shaders[1]));
}

static void names_of_the_wrong_kind_are_refused(void **state)
{
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);

    (void)state;
    glLinkProgram(shader);
    assert_gl_error(GL_INVALID_OPERATION);
    glCompileShader(program);
    assert_gl_error(GL_INVALID_OPERATION);
    glDeleteProgram(program + shader + 1);
    assert_gl_error(GL_INVALID_VALUE);
    glDetachShader(program, shader);
    assert_gl_error(GL_INVALID_OPERATION);
    glUseProgram(program);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(glCreateShader(GL_VERTEX_PROGRAM_ARB), 0);
    assert_gl_error(GL_INVALID_ENUM);
}

static void es_takes_one_shader_of_a_type(void **state)
{
    GLuint program = glCreateProgram();

    (void)state;
    glAttachShader(program, glCreateShader(GL_VERTEX_SHADER));
    glAttachShader(program, glCreateShader(GL_VERTEX_SHADER));
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(program_integer(program, GL_ATTACHED_SHADERS), 1);
    glAttachShader(program, glCreateShader(GL_GEOMETRY_SHADER));
    assert_int_equal(program_integer(program, GL_ATTACHED_SHADERS), 2);
}

static void source_is_joined_and_cut_to_fit(void **state)
{
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    GLsizei length;
    char text[6];

    (void)state;
    glShaderSource(shader, 2, (const char *[]){ "abXX", "cdefg" }, (GLint[]){ 2, -1 });
    glGetShaderiv(shader, GL_SHADER_SOURCE_LENGTH, &length);
    assert_int_equal(length, 8);
    glGetShaderSource(shader, sizeof text, &length, text);
    assert_string_equal(text, "abcde");
    assert_int_equal(length, 5);
}

static void a_length_may_count_the_final_nul(void **state)
{
    static const char head[] = "void main() {", tail[] = "}";
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLint compiled;
    char text[32];

    (void)state;
    glShaderSource(shader, 2, (const char *[]){ head, tail },
                   (GLint[]){ sizeof head, sizeof tail });
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    assert_true(compiled);
    glGetShaderSource(shader, sizeof text, NULL, text);
    assert_string_equal(text, "void main() {}");
}

static void a_failed_relink_leaves_the_old_code_running(void **state)
{
    GLuint program = use_fragment_shader(color_fragment_source);
    GLint location = glGetUniformLocation(program, "color");
    GLuint uncompiled = glCreateShader(GL_FRAGMENT_SHADER);

    (void)state;
    glAttachShader(program, uncompiled);
    glLinkProgram(program);
    assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORMS), 0);
    assert_true(program_integer(program, GL_INFO_LOG_LENGTH) > 1);
    glUniform4f(location, 1, 0, 0, 1);
    cover_surface();
    assert_pixel(5, 5, 0xff0000ff);

    /* A link that succeeds takes over at once, with fresh uniforms. */
    glDetachShader(program, uncompiled);
    link_program(program);
    cover_surface();
    assert_pixel(5, 5, 0x00000000);
}

static void compile_errors_reach_the_debug_output(void **state)
{
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLenum source, type;
    char message[512], log[512];

    (void)state;
    glEnable(GL_DEBUG_OUTPUT);
    glShaderSource(shader, 1, (const char *[]){ "void main() { nonsense; }" }, NULL);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    assert_int_equal(
        glGetDebugMessageLog(1, sizeof message, &source, &type, NULL, NULL, NULL, message), 1);
    assert_int_equal(source, GL_DEBUG_SOURCE_SHADER_COMPILER);
    assert_int_equal(type, GL_DEBUG_TYPE_ERROR);
    assert_string_equal(message, log);
    assert_non_null(strstr(log, "nonsense"));
}

static void bound_locations_wait_for_the_next_link(void **state)
{
    GLuint program = assemble_program(
        "#version 330\n in mat2 pair[2]; void main() { gl_Position = pair[1][1].xyxy; }", NULL,
        color_fragment_source);

    (void)state;
    glBindAttribLocation(program, 1, "pair");
    glBindAttribLocation(program, 4, "pair");
    glBindFragDataLocationIndexed(program, 0, 1, "result");
    link_program(program);
    glBindAttribLocation(program, 9, "pair");
    assert_int_equal(glGetAttribLocation(program, "pair"), 4);
    assert_int_equal(glGetAttribLocation(program, "pair[1]"), 6);
    assert_int_equal(glGetFragDataIndex(program, "result"), 1);
    assert_int_equal(glGetFragDataLocation(program, "pair"), -1);
    glBindAttribLocation(program, 0, "gl_Vertex");
    assert_gl_error(GL_INVALID_OPERATION);
    glBindFragDataLocationIndexed(program, 1, 1, "result");
    assert_gl_error(GL_INVALID_VALUE);
}

static void handles_name_both_kinds(void **state)
{
    PFNGLGETOBJECTPARAMETERIVARBPROC get_parameter =
        GL_EXTENSION(PFNGLGETOBJECTPARAMETERIVARBPROC, glGetObjectParameterivARB);
    GLuint program = use_fragment_shader(color_fragment_source);
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    GLint value;

    (void)state;
    assert_int_equal(GL_EXTENSION(PFNGLGETHANDLEARBPROC, glGetHandleARB)(GL_PROGRAM_OBJECT_ARB),
                     program);
    get_parameter(shader, GL_OBJECT_TYPE_ARB, &value);
    assert_int_equal(value, GL_SHADER_OBJECT_ARB);
    get_parameter(program, GL_OBJECT_ATTACHED_OBJECTS_ARB, &value);
    assert_int_equal(value, 2);
    GL_EXTENSION(PFNGLDELETEOBJECTARBPROC, glDeleteObjectARB)(shader);
    assert_false(glIsShader(shader));
}

struct binary {
    GLenum format;
    GLsizei size;
    uint8_t bytes[1024];
};

static void save(GLuint program, struct binary *binary)
{
    glGetProgramBinary(program, sizeof binary->bytes, &binary->size, &binary->format,
                       binary->bytes);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(binary->size, program_integer(program, GL_PROGRAM_BINARY_LENGTH));
    assert_int_equal(binary->format, get_integer(GL_PROGRAM_BINARY_FORMATS));
}

static bool loads(GLuint program, const struct binary *binary, GLsizei size)
{
    glProgramBinary(program, binary->format, binary->bytes, size);
    return program_integer(program, GL_LINK_STATUS);
}

static void a_binary_holds_the_program_as_it_was_linked(void **state)
{
    GLuint original = assemble_program(covering_vertex_source, NULL, color_fragment_source);
    GLuint copy = glCreateProgram(), shaders[2];
    struct binary binary;

    (void)state;
    glGetAttachedShaders(original, 2, NULL, shaders);
    glShaderSource(shaders[1], 1, (const char *[]){ "never compiled" }, NULL);
    glTransformFeedbackVaryings(original, 1, (const char *[]){ "gl_Position" },
                                GL_SEPARATE_ATTRIBS);
    link_program(original);
    glBindFragDataLocation(original, 3, "result");
    save(original, &binary);
    glDeleteProgram(original);

    assert_true(loads(copy, &binary, binary.size));
    assert_int_equal(program_integer(copy, GL_TRANSFORM_FEEDBACK_VARYINGS), 1);
    assert_int_equal(program_integer(copy, GL_TRANSFORM_FEEDBACK_BUFFER_MODE), GL_SEPARATE_ATTRIBS);
    glUseProgram(copy);
    glUniform4f(glGetUniformLocation(copy, "color"), 0, 0, 1, 1);
    cover_surface();
    assert_pixel(5, 5, 0x0000ffff);
}

/* The identity of the build is among the bytes, so this covers another build's binary too. */
static void any_changed_or_missing_byte_refuses_a_binary(void **state)
{
    GLuint program = use_fragment_shader(color_fragment_source);
    struct binary binary;

    (void)state;
    save(program, &binary);
    for (GLsizei i = 0; i < binary.size; i++) {
        assert_false(loads(program, &binary, i));
        binary.bytes[i] ^= 1;
        assert_false(loads(program, &binary, binary.size));
        binary.bytes[i] ^= 1;
    }
    assert_true(program_integer(program, GL_INFO_LOG_LENGTH) > 1);
    assert_true(loads(program, &binary, binary.size));
    glGetProgramBinary(program, binary.size - 1, NULL, &binary.format, binary.bytes);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void sources_and_logs_are_printed_on_request(void **state)
{
    FILE *capture = tmpfile();
    int saved = dup(STDERR_FILENO);
    char text[1024] = "";

    (void)state;
    dup2(fileno(capture), STDERR_FILENO);
    glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &(const char *){ "unasked" });
    setenv("TESSERA_DEBUG", "shaders", 1);
    glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &(const char *){ "void main() { wrong; }" });
    glLinkProgram(glCreateProgram());
    unsetenv("TESSERA_DEBUG");
    dup2(saved, STDERR_FILENO);
    close(saved);
    assert_true(pread(fileno(capture), text, sizeof text - 1, 0) > 0);
    fclose(capture);
    assert_null(strstr(text, "unasked"));
    assert_non_null(strstr(text, "GL_VERTEX_SHADER\nvoid main() { wrong; }\n"));
    assert_non_null(strstr(text, "'wrong' is not declared"));
    assert_non_null(strstr(text, "the program has no shaders"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(sources_and_logs_are_printed_on_request),
        core_test(deleted_objects_last_while_in_use),
        core_test(names_of_the_wrong_kind_are_refused),
        es_test(es_takes_one_shader_of_a_type),
        es_test(source_is_joined_and_cut_to_fit),
        gl_test(a_length_may_count_the_final_nul),
        core_test(a_failed_relink_leaves_the_old_code_running),
        gl_test(compile_errors_reach_the_debug_output),
        core_test(bound_locations_wait_for_the_next_link),
        gl_test(handles_name_both_kinds),
        core_test(a_binary_holds_the_program_as_it_was_linked),
        core_test(any_changed_or_missing_byte_refuses_a_binary),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
