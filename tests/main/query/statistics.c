/* Queries of pipeline statistics. */
#include "main/program/programs.h"

static const GLenum targets[] = {
    GL_VERTICES_SUBMITTED,
    GL_PRIMITIVES_SUBMITTED,
    GL_VERTEX_SHADER_INVOCATIONS,
    GL_TESS_CONTROL_SHADER_PATCHES,
    GL_TESS_EVALUATION_SHADER_INVOCATIONS,
    GL_GEOMETRY_SHADER_INVOCATIONS,
    GL_GEOMETRY_SHADER_PRIMITIVES_EMITTED,
    GL_CLIPPING_INPUT_PRIMITIVES,
    GL_CLIPPING_OUTPUT_PRIMITIVES,
    GL_FRAGMENT_SHADER_INVOCATIONS,
    GL_COMPUTE_SHADER_INVOCATIONS,
    GL_PRIMITIVES_GENERATED,
};

enum { TARGETS = COUNT_OF(targets), PIXELS = SURFACE_SIZE * SURFACE_SIZE };

static void begin_all(void)
{
    for (GLuint i = 0; i < TARGETS; i++)
        glBeginQuery(targets[i], 1 + i);
}

static void assert_results(const GLuint wanted[TARGETS])
{
    GLuint got[TARGETS];

    for (GLuint i = 0; i < TARGETS; i++) {
        glEndQuery(targets[i]);
        glGetQueryObjectuiv(1 + i, GL_QUERY_RESULT, &got[i]);
    }
    assert_memory_equal(got, wanted, sizeof got);
}

static void shared_vertices_are_shaded_once_and_restarts_do_not_count(void **state)
{
    static const GLubyte indices[] = { 0, 1, 2, 255, 2, 1, 0, 0, 0, 0 };

    (void)state;
    use_fragment_shader(color_fragment_source);
    cover_surface();
    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    begin_all();
    glDrawElementsInstanced(GL_TRIANGLES, COUNT_OF(indices), GL_UNSIGNED_BYTE, indices, 2);
    assert_results((GLuint[TARGETS]){ 18, 6, 6, 0, 0, 0, 0, 6, 6, 4 * PIXELS, 0, 6 });
}

/* A patch makes one triangle, and each of two invocations one more. The second is out of sight. */
static void every_stage_counts_on_all_threads(void **state)
{
    enum { N = 5000 };
    GLuint program = assemble_program(
        "#version 400\n void main() {}",
        "#version 400\n layout(triangles, invocations = 2) in;"
        "layout(triangle_strip, max_vertices = 3) out; void main() {"
        "    for (int i = 0; i < 3; i++) {"
        "        gl_Position = vec4(gl_in[i].gl_Position.xy / 20, 2 * gl_InvocationID, 1);"
        "        EmitVertex(); } }",
        color_fragment_source);

    (void)state;
    glAttachShader(program, compile_shader(GL_TESS_CONTROL_SHADER,
                                           "#version 400\n layout(vertices = 1) out; void main() {"
                                           "    gl_TessLevelOuter = float[](1, 1, 1, 1); }"));
    glAttachShader(program, compile_shader(GL_TESS_EVALUATION_SHADER,
                                           "#version 400\n layout(triangles) in;"
                                           "void main() { gl_Position = vec4(gl_TessCoord, 1); }"));
    link_program(program);
    glUseProgram(program);
    begin_all();
    glDrawArrays(GL_PATCHES, 0, 3 * N);
    assert_results(
        (GLuint[TARGETS]){ 3 * N, N, 3 * N, N, 3 * N, 2 * N, 2 * N, 2 * N, N, N, 0, 2 * N });
}

static void a_dispatch_counts_its_invocations(void **state)
{
    GLuint program = glCreateProgram();

    (void)state;
    glAttachShader(program,
                   compile_shader(GL_COMPUTE_SHADER, "#version 430\n layout(local_size_x = 3,"
                                                     "local_size_z = 5) in; void main() {}"));
    link_program(program);
    glUseProgram(program);
    begin_all();
    glDispatchCompute(2, 7, 1);
    assert_results((GLuint[TARGETS]){ [10] = 3 * 5 * 2 * 7 });
}

static void a_raster_position_is_no_primitive(void **state)
{
    (void)state;
    use_fragment_shader(color_fragment_source);
    begin_all();
    glRasterPos2f(0, 0);
    assert_results((GLuint[TARGETS]){ 0 });
    glBeginConditionalRender(1, GL_QUERY_WAIT);
    assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(shared_vertices_are_shaded_once_and_restarts_do_not_count),
        gl_test(every_stage_counts_on_all_threads),
        gl_test(a_dispatch_counts_its_invocations),
        gl_test(a_raster_position_is_no_primitive),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
