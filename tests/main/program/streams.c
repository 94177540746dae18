/* Geometry instancing, vertex streams, and transform feedback into several buffers. */
#include <string.h>

#include "main/program/programs.h"

enum { ROOM = 8 };

static const char empty_vertex_source[] = "#version 400\n void main() {}";

/* Each point sends its number to stream 0 once, and that plus 10 and 20 to stream 2. */
static const char two_streams_source[] =
    "#version 400\n layout(points) in; layout(points, max_vertices = 3) out;"
    "out int first; layout(stream = 2) out; out int second, third;"
    "void main() { int id = gl_PrimitiveIDIn;"
    "    second = id + 10; third = 0; EmitStreamVertex(2); EndStreamPrimitive(2);"
    "    first = id; EmitVertex();"
    "    second = id + 20; third = 0; EmitStreamVertex(2); }";

static GLuint with_captures(const char *geometry, int count, const char *const *names)
{
    GLuint program = assemble_program(empty_vertex_source, geometry, NULL);

    glTransformFeedbackVaryings(program, count, names, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    return program;
}

/* Binds a buffer that holds -1 throughout, of which a capture may use this many words. */
static GLuint bind_capture(GLuint index, int words)
{
    GLint unwritten[ROOM];

    memset(unwritten, 0xff, sizeof unwritten);

    GLuint buffer = make_buffer(GL_COPY_READ_BUFFER, sizeof unwritten, unwritten);

    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, index, buffer, 0,
                      words * (GLsizeiptr)sizeof(GLint));
    return buffer;
}

static void assert_captured(GLuint buffer, const GLint wanted[ROOM])
{
    GLint got[ROOM];

    glGetNamedBufferSubData(buffer, 0, sizeof got, got);
    assert_memory_equal(got, wanted, sizeof got);
}

static void capture_points(GLsizei count)
{
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, count);
    glEndTransformFeedback();
}

static GLuint begin_query(GLenum target, GLuint index)
{
    GLuint query;

    glGenQueries(1, &query);
    glBeginQueryIndexed(target, index, query);
    return query;
}

static GLuint end_query(GLenum target, GLuint index)
{
    GLint query = 0;
    GLuint result = UINT32_MAX;

    glGetQueryIndexediv(target, index, GL_CURRENT_QUERY, &query);
    glEndQueryIndexed(target, index);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    return result;
}

/* Seven invocations do not divide a batch, so primitives straddle the batches. */
static void invocations_emit_in_order(void **state)
{
    enum { POINTS = 1000, INVOCATIONS = 7 };
    static GLint got[POINTS * INVOCATIONS];
    GLuint program = with_captures(
        "#version 400\n layout(points, invocations = 7) in; layout(points, max_vertices = 1) out;"
        "out int n; void main() { n = 7 * gl_PrimitiveIDIn + gl_InvocationID; EmitVertex(); }",
        1, (const char *[]){ "n" });

    (void)state;
    assert_int_equal(program_integer(program, GL_GEOMETRY_SHADER_INVOCATIONS), INVOCATIONS);
    glUseProgram(program);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_COPY_READ_BUFFER, sizeof got, NULL));
    capture_points(POINTS);
    glGetBufferSubData(GL_COPY_READ_BUFFER, 0, sizeof got, got);
    for (size_t i = 0; i < COUNT_OF(got); i++)
        assert_int_equal(got[i], i);
}

static void use_two_streams(void)
{
    glUseProgram(with_captures(
        two_streams_source, 4,
        (const char *[]){ "gl_SkipComponents1", "first", "gl_NextBuffer", "second" }));
}

static void streams_fill_and_overflow_by_themselves(void **state)
{
    static const GLuint wanted[4][3] = { { 3, 3, 0 }, { 0, 0, 0 }, { 6, 5, 1 }, { 0, 0, 0 } };
    static const GLenum targets[] = { GL_PRIMITIVES_GENERATED,
                                      GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
                                      GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW };
    GLuint first = bind_capture(0, ROOM), second = bind_capture(1, 5);

    (void)state;
    use_two_streams();
    for (GLuint i = 0; i < 12; i++)
        begin_query(targets[i % 3], i / 3);
    begin_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 0);
    capture_points(3);
    for (GLuint i = 0; i < 12; i++)
        assert_int_equal(end_query(targets[i % 3], i / 3), wanted[i / 3][i % 3]);
    assert_int_equal(end_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 0), GL_TRUE);
    assert_captured(first, (GLint[ROOM]){ -1, 0, -1, 1, -1, 2, -1, -1 });
    assert_captured(second, (GLint[ROOM]){ 10, 20, 11, 21, 12, -1, -1, -1 });
}

static void each_stream_is_drawn_with_its_own_count(void **state)
{
    static const GLuint wanted[] = { 3 * 2, 0, 6 * 2, 0 };

    (void)state;
    bind_capture(0, ROOM);
    bind_capture(1, ROOM);
    use_two_streams();
    capture_points(3);
    for (GLuint stream = 0; stream < COUNT_OF(wanted); stream++) {
        begin_query(GL_VERTICES_SUBMITTED, 0);
        glDrawTransformFeedbackStreamInstanced(GL_POINTS, 0, stream, 2);
        assert_int_equal(end_query(GL_VERTICES_SUBMITTED, 0), wanted[stream]);
    }
    glDrawTransformFeedbackStream(GL_POINTS, 0, 4);
    assert_gl_error(GL_INVALID_VALUE);
    glDrawTransformFeedbackInstanced(GL_POINTS, 0, -1);
    assert_gl_error(GL_INVALID_VALUE);
}

static void only_stream_0_is_rasterized(void **state)
{
    GLuint program = assemble_program(
        empty_vertex_source,
        "#version 400\n layout(points) in; layout(points, max_vertices = 4) out; void main() {"
        "    for (int i = 0; i < 4; i++) { gl_Position = vec4(0.2 * i, 0, 0, 1);"
        "        if (i == 2) EmitStreamVertex(0); else EmitStreamVertex(3); } }",
        color_fragment_source);

    (void)state;
    link_program(program);
    glUseProgram(program);
    begin_query(GL_SAMPLES_PASSED, 0);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_int_equal(end_query(GL_SAMPLES_PASSED, 0), 1);
}

static void an_overflow_is_a_condition_for_rendering(void **state)
{
    (void)state;
    bind_capture(0, ROOM);
    bind_capture(1, ROOM);
    use_two_streams();
    for (GLsizei points = 4; points <= 5; points++) {
        GLuint query = begin_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 0);

        capture_points(points);
        glEndQuery(GL_TRANSFORM_FEEDBACK_OVERFLOW);
        glDisable(GL_RASTERIZER_DISCARD);
        glClearColor(1, 1, 1, 1);
        glBeginConditionalRender(query, GL_QUERY_WAIT);
        glClear(GL_COLOR_BUFFER_BIT);
        glEndConditionalRender();
        assert_pixel(0, 0, points == 5 ? 0xffffffff : 0);
    }
}

static void markers_are_listed_and_checked(void **state)
{
    static const char *const names[] = { "gl_NextBuffer", "gl_NextBuffer",      "gl_NextBuffer",
                                         "gl_NextBuffer", "gl_SkipComponents3", "first" };
    GLuint program = with_captures(two_streams_source, 5, names + 1);
    GLint size;
    GLenum type;

    (void)state;
    assert_int_equal(program_integer(program, GL_TRANSFORM_FEEDBACK_VARYINGS), 5);
    for (GLuint i = 2; i < 4; i++) {
        glGetTransformFeedbackVarying(program, i, 0, NULL, &size, &type, NULL);
        assert_int_equal(size, i == 3 ? 3 : 0);
        assert_int_equal(type, GL_NONE);
    }
    glTransformFeedbackVaryings(program, 6, names, GL_INTERLEAVED_ATTRIBS);
    assert_gl_error(GL_INVALID_OPERATION);
    glTransformFeedbackVaryings(program, 2, names + 4, GL_SEPARATE_ATTRIBS);
    assert_gl_error(GL_INVALID_OPERATION);
    glBeginQueryIndexed(GL_PRIMITIVES_GENERATED, 4, 1);
    assert_gl_error(GL_INVALID_VALUE);
    glEndQueryIndexed(GL_TRANSFORM_FEEDBACK_OVERFLOW, 1);
    assert_gl_error(GL_INVALID_VALUE);
}

static bool links(const char *output, const char *rest, const char *fragment)
{
    GLuint program = assemble_program(empty_vertex_source, NULL, fragment);
    GLuint shader = glCreateShader(GL_GEOMETRY_SHADER);
    const char *parts[] = { "#version 400\n layout(points) in; layout(max_vertices = 1, ", output,
                            ") out;", rest };

    glShaderSource(shader, COUNT_OF(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    return program_integer(program, GL_LINK_STATUS);
}

static void misused_streams_do_not_link(void **state)
{
    static const char reader[] = "#version 400\n in vec4 v; out vec4 c; void main() { c = v; }";
    GLuint mixed = with_captures(two_streams_source, 2, (const char *[]){ "first", "second" });
    GLuint alike = with_captures(two_streams_source, 2, (const char *[]){ "third", "second" });

    (void)state;
    assert_false(program_integer(mixed, GL_LINK_STATUS));
    assert_true(program_integer(alike, GL_LINK_STATUS));
    assert_true(links("points", "void main() { EmitStreamVertex(3); }", NULL));
    assert_false(links("points", "void main() { EmitStreamVertex(4); }", NULL));
    assert_false(links("points", "uniform int s; void main() { EndStreamPrimitive(s); }", NULL));
    assert_false(links("line_strip", "void main() { EmitStreamVertex(1); }", NULL));
    assert_true(links("points", "layout(stream = 0) out vec4 v; void main() {}", reader));
    assert_false(links("points", "layout(stream = 1) out vec4 v; void main() {}", reader));
    assert_false(links("points", "out B { layout(stream = 1) vec4 v; }; void main() {}", NULL));
}

static void es_draws_adjacent_primitives_to_layers(void **state)
{
    GLuint texture, framebuffer, query, generated = 0;
    GLuint program = assemble_program(
        "#version 310 es\n void main() {}",
        "#version 310 es\n#extension GL_EXT_geometry_shader : require\n"
        "#extension GL_EXT_geometry_point_size : require\n"
        "layout(lines_adjacency, invocations = 2) in; layout(points, max_vertices = 1) out;"
        "void main() { gl_Layer = gl_InvocationID; gl_Position = vec4(0, 0, 0, 1);"
        "    gl_PointSize = 8.0; EmitVertex(); }",
        "#version 310 es\n#extension GL_EXT_geometry_shader : require\n out highp vec4 color;"
        "void main() { color = vec4(gl_Layer, gl_Layer - 1, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 8, 8, 2);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glViewport(0, 0, 8, 8);
    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    glDrawArrays(GL_LINE_STRIP_ADJACENCY, 0, 6);
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &generated);
    assert_int_equal(generated, 3 * 2);
    for (int layer = 0; layer < 2; layer++) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, layer);
        assert_pixel(0, 7, layer ? 0xff0000ff : 0x000000ff);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(invocations_emit_in_order),
        gl_test(streams_fill_and_overflow_by_themselves),
        gl_test(each_stream_is_drawn_with_its_own_count),
        gl_test(only_stream_0_is_rasterized),
        gl_test(an_overflow_is_a_condition_for_rendering),
        gl_test(markers_are_listed_and_checked),
        gl_test(misused_streams_do_not_link),
        es_test(es_draws_adjacent_primitives_to_layers),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
