/* Separable programs, and the pipelines that combine them. */
#include <stdlib.h>
#include <string.h>

#include "main/program/programs.h"

#define DESKTOP "#version 330\n#extension GL_ARB_separate_shader_objects : require\n"
#define COVER "gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1);"

static GLuint separable(GLenum type, const char *source)
{
    GLuint program = glCreateShaderProgramv(type, 1, &source);
    char log[512];

    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!program_integer(program, GL_LINK_STATUS))
        fail_msg("%s", log);
    return program;
}

static GLuint link_separable(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = assemble_program(vertex, geometry, fragment);

    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
    link_program(program);
    return program;
}

static GLuint bind_pipeline(GLuint vertex, GLuint fragment)
{
    GLuint pipeline;

    glGenProgramPipelines(1, &pipeline);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, vertex);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, fragment);
    glBindProgramPipeline(pipeline);
    return pipeline;
}

static GLuint covering(void)
{
    return separable(GL_VERTEX_SHADER, covering_vertex_source);
}

static GLuint coloring(float red, float green)
{
    GLuint program = separable(GL_FRAGMENT_SHADER, color_fragment_source);

    glProgramUniform4f(program, glGetUniformLocation(program, "color"), red, green, 0, 1);
    return program;
}

static GLint pipeline_integer(GLuint pipeline, GLenum name)
{
    GLint value = -1;

    glGetProgramPipelineiv(pipeline, name, &value);
    return value;
}

static void assert_cannot_run(GLuint pipeline, const char *reason)
{
    char log[512];

    glValidateProgramPipeline(pipeline);
    glGetProgramPipelineInfoLog(pipeline, sizeof log, NULL, log);
    assert_false(pipeline_integer(pipeline, GL_VALIDATE_STATUS));
    assert_non_null(strstr(log, reason));
    assert_gl_error(GL_NO_ERROR);
    cover_surface();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void varyings_meet_by_name_in_any_order_and_by_location(void **state)
{
    GLuint vertex =
        separable(GL_VERTEX_SHADER,
                  DESKTOP "out float z; out vec3 idle; layout(location = 0) out vec4 given;\n"
                          "out B { float i, j; } b; flat out int a;\n"
                          "void main() { " COVER " z = .2; given = vec4(.4); b.j = .6; a = 1; }");
    GLuint fragment = separable(GL_FRAGMENT_SHADER, DESKTOP
                                "flat in int a; in B { float i, j; }; in vec3 idle; in float z;\n"
                                "layout(location = 0) in vec2 other; out vec4 color;\n"
                                "void main() { color = vec4(z, other.y, j, a); }");

    (void)state;
    bind_pipeline(vertex, fragment);
    cover_surface();
    assert_pixel(1, 1, 0x336699ff);
}

static void blocks_of_one_program_meet_by_location(void **state)
{
    GLuint program = assemble_program(
        DESKTOP
        "layout(location = 0) out A { vec4 v; } a; layout(location = 1) out B { vec4 v; } b;\n"
        "void main() { " COVER " a.v = vec4(0); b.v = vec4(1); }",
        NULL, DESKTOP "layout(location = 1) in A { vec4 v; }; out vec4 c; void main() { c = v; }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    cover_surface();
    assert_pixel(1, 1, 0xffffffff);
}

static void a_used_program_hides_the_pipeline(void **state)
{
    GLuint fragment = coloring(1, 0), pipeline = bind_pipeline(covering(), fragment);

    (void)state;
    use_fragment_shader(color_fragment_source);
    glActiveShaderProgram(pipeline, fragment);
    glUniform4f(0, 0, 0, 1, 1);
    cover_surface();
    assert_pixel(1, 1, 0x0000ffff);
    glUseProgram(0);
    cover_surface();
    assert_pixel(1, 1, 0xff0000ff);
    glUniform4f(0, 1, 1, 0, 1);
    cover_surface();
    assert_pixel(1, 1, 0xffff00ff);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, coloring(0, 1));
    cover_surface();
    assert_pixel(1, 1, 0x00ff00ff);
}

static void a_pipeline_keeps_its_deleted_programs(void **state)
{
    GLuint fragment = coloring(0, 1), pipeline = bind_pipeline(covering(), fragment);

    (void)state;
    glDeleteProgram(fragment);
    cover_surface();
    assert_pixel(1, 1, 0x00ff00ff);
    assert_int_equal(pipeline_integer(pipeline, GL_FRAGMENT_SHADER), fragment);
    assert_true(glIsProgram(fragment));
    glDeleteProgramPipelines(1, &pipeline);
    assert_false(glIsProgram(fragment));
    assert_int_equal(get_integer(GL_PROGRAM_PIPELINE_BINDING), 0);
    glBindProgramPipeline(pipeline);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void programs_must_run_whole_and_in_a_row(void **state)
{
    GLuint both = link_separable(covering_vertex_source, NULL, color_fragment_source);
    GLuint geometry =
        separable(GL_GEOMETRY_SHADER, DESKTOP
                  "layout(triangles) in; layout(points, max_vertices = 1) out; void main() {}");
    GLuint pipeline = bind_pipeline(0, 0);

    (void)state;
    assert_cannot_run(pipeline, "no shaders");
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, geometry);
    assert_cannot_run(pipeline, "no vertex shader");
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT | GL_FRAGMENT_SHADER_BIT, both);
    assert_cannot_run(pipeline, "between");
    glUseProgramStages(pipeline, GL_GEOMETRY_SHADER_BIT | GL_FRAGMENT_SHADER_BIT, 0);
    assert_cannot_run(pipeline, "not for its fragment stage");
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, both);
    glValidateProgramPipeline(pipeline);
    assert_true(pipeline_integer(pipeline, GL_VALIDATE_STATUS));
    cover_surface();
    glProgramParameteri(both, GL_PROGRAM_SEPARABLE, GL_FALSE);
    link_program(both);
    assert_cannot_run(pipeline, "no longer separable");
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, both);
    assert_gl_error(GL_INVALID_OPERATION);
    glUseProgramStages(pipeline, 1u << 20, 0);
    assert_gl_error(GL_INVALID_VALUE);
}

static void samplers_of_two_programs_cannot_clash(void **state)
{
    GLuint vertex =
        separable(GL_VERTEX_SHADER, DESKTOP
                  "uniform sampler3D t; void main() { gl_Position = texture(t, vec3(0)); }");
    GLuint fragment =
        separable(GL_FRAGMENT_SHADER, DESKTOP
                  "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }");

    (void)state;
    assert_cannot_run(bind_pipeline(vertex, fragment), "texture unit 0");
    glProgramUniform1i(vertex, 0, 1);
    cover_surface();
}

static void feedback_records_the_last_stage_before_the_rasterizer(void **state)
{
    GLuint geometry =
        assemble_program(NULL,
                         DESKTOP "layout(triangles) in; layout(points, max_vertices = 1) out;\n"
                                 "in float id[]; layout(location = 4) out float got[2];\n"
                                 "void main() { got[0] = id[2]; got[1] = id[1]; EmitVertex(); }",
                         NULL);
    GLuint pipeline = bind_pipeline(
        separable(GL_VERTEX_SHADER, DESKTOP "out float id; void main() { id = gl_VertexID; }"), 0);
    float got[2];

    (void)state;
    glProgramParameteri(geometry, GL_PROGRAM_SEPARABLE, GL_TRUE);
    glTransformFeedbackVaryings(geometry, 1, &(const char *){ "got" }, GL_INTERLEAVED_ATTRIBS);
    link_program(geometry);
    glUseProgramStages(pipeline, GL_GEOMETRY_SHADER_BIT, geometry);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_ARRAY_BUFFER, sizeof got, NULL));
    glBeginTransformFeedback(GL_POINTS);
    cover_surface();
    glUseProgramStages(pipeline, GL_GEOMETRY_SHADER_BIT, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindProgramPipeline(0);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndTransformFeedback();
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof got, got);
    assert_memory_equal(got, ((float[]){ 2, 1 }), sizeof got);
}

static void a_binary_stays_separable(void **state)
{
    GLuint original = coloring(1, 0), copy = glCreateProgram();
    GLint size = program_integer(original, GL_PROGRAM_BINARY_LENGTH);
    void *binary = malloc(size);
    GLenum format;

    (void)state;
    glGetProgramBinary(original, size, NULL, &format, binary);
    glProgramBinary(copy, format, binary, size);
    free(binary);
    assert_true(program_integer(copy, GL_PROGRAM_SEPARABLE));
    glProgramUniform4f(copy, 0, 0, 1, 0, 1);
    bind_pipeline(covering(), copy);
    cover_surface();
    assert_pixel(1, 1, 0x00ff00ff);
}

static void a_program_from_bad_source_has_the_compiler_s_log(void **state)
{
    GLuint program = glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &(const char *){ "nonsense" });
    char log[128];

    (void)state;
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    assert_non_null(strstr(log, "error"));
    assert_false(program_integer(program, GL_LINK_STATUS));
    assert_int_equal(program_integer(program, GL_ATTACHED_SHADERS), 0);
    glProgramUniform1f(program, 0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(glCreateShaderProgramv(GL_VERTEX_SHADER, -1, NULL), 0);
    assert_gl_error(GL_INVALID_VALUE);
    assert_int_equal(glCreateShaderProgramv(GL_TEXTURE_2D, 0, NULL), 0);
    assert_gl_error(GL_INVALID_ENUM);
}

static void fixed_function_fills_the_missing_stage(void **state)
{
    GLuint fragment = separable(
        GL_FRAGMENT_SHADER,
        "#version 150 compatibility\nin gl_PerFragment { vec4 gl_Color; }; in float unwritten;\n"
        "void main() { gl_FragColor = gl_Color.grba + unwritten; }");
    GLuint vertex = separable(
        GL_VERTEX_SHADER,
        "#version 150 compatibility\nout gl_PerVertex { vec4 gl_Position, gl_FrontColor; };\n"
        "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color.bgra; }");

    (void)state;
    glColor3f(1, 0, 0);
    bind_pipeline(0, fragment);
    glRectf(-1, -1, 1, 1);
    assert_pixel(1, 1, 0x00ff00ff);
    bind_pipeline(vertex, 0);
    glRectf(-1, -1, 1, 1);
    assert_pixel(1, 1, 0x0000ffff);
}

static void es_has_the_extension_in_both_languages(void **state)
{
    GLuint vertex = separable(
        GL_VERTEX_SHADER,
        "#version 300 es\n#extension GL_EXT_separate_shader_objects : require\n"
        "out highp vec4 gl_Position; out highp float gl_PointSize;\n"
        "layout(location = 2) out vec4 sent; void main() { " COVER " sent = vec4(0, 1, 0, 1); }");
    GLuint fragment = separable(
        GL_FRAGMENT_SHADER,
        "#version 100\n#extension GL_EXT_separate_shader_objects : require\n"
        "layout(location = 2) varying highp vec4 got; void main() { gl_FragColor = got; }");
    GLuint old =
        separable(GL_VERTEX_SHADER,
                  "#version 100\n#extension GL_EXT_separate_shader_objects : require\n"
                  "layout(location = 5) attribute vec4 a; void main() { gl_Position = a; }");

    (void)state;
    assert_int_equal(glGetAttribLocation(old, "a"), 5);
    assert_true(GL_EXTENSION(PFNGLISPROGRAMPIPELINEPROC,
                             glIsProgramPipelineEXT)(bind_pipeline(vertex, fragment)));
    cover_surface();
    assert_pixel(1, 1, 0x00ff00ff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(varyings_meet_by_name_in_any_order_and_by_location),
        core_test(blocks_of_one_program_meet_by_location),
        core_test(a_used_program_hides_the_pipeline),
        core_test(a_pipeline_keeps_its_deleted_programs),
        core_test(programs_must_run_whole_and_in_a_row),
        core_test(samplers_of_two_programs_cannot_clash),
        core_test(feedback_records_the_last_stage_before_the_rasterizer),
        core_test(a_binary_stays_separable),
        core_test(a_program_from_bad_source_has_the_compiler_s_log),
        gl_test(fixed_function_fills_the_missing_stage),
        es_test(es_has_the_extension_in_both_languages),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
