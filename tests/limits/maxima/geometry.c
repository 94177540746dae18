/* The limits of instanced geometry shaders, vertex streams, viewports and cull distances. */
#include "limits/maxima/maxima.h"

static const char empty_vertex_source[] = "#version 450\n void main() {}";

static void every_invocation_reaches_a_viewport(void **state)
{
    int invocations = get_integer(GL_MAX_GEOMETRY_SHADER_INVOCATIONS);
    int viewports = get_integer(GL_MAX_VIEWPORTS), each = invocations / viewports;
    struct text geometry = { 0 };

    (void)state;
    append(
        &geometry,
        "#version 450\n layout(points, invocations = %d) in; layout(points, max_vertices = 1) out;"
        "void main() { gl_ViewportIndex = gl_InvocationID %% gl_MaxViewports;"
        "    gl_Position = vec4(0, 0, 0, 1); EmitVertex(); }",
        invocations);
    use_program(empty_vertex_source, geometry.letters,
                "#version 450\n out float red; void main() { red = gl_ViewportIndex + 1; }");
    bind_float_target(viewports, 1);
    for (int i = 0; i < viewports; i++)
        glViewportIndexedf(i, (float)i, 0, 1, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glDrawArrays(GL_POINTS, 0, 1);
    for (int i = 0; i < viewports; i++)
        assert_int_equal(red_at(i, 0), (i + 1) * each);
}

/* Each buffer takes its own stream's number last, after skipping all that it can. */
static void every_stream_fills_a_buffer_of_the_longest_stride(void **state)
{
    static const char *const outputs[] = { "v0", "v1", "v2", "v3" };
    int streams = get_integer(GL_MAX_VERTEX_STREAMS), count = 0;
    int slots = get_integer(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS) / 4;
    const char *names[256];
    GLuint buffers[COUNT_OF(outputs)];
    GLfloat last;
    GLuint program = assemble_program(
        empty_vertex_source,
        "#version 450\n layout(points) in; layout(points, max_vertices = 4) out;\n"
        "#define OUT(i) layout(stream = i) out vec4 v##i;\n"
        "#define EMIT(i) v##i = vec4(i + 1); EmitStreamVertex(i);\n"
        "OUT(0) OUT(1) OUT(2) OUT(3) void main() { EMIT(0) EMIT(1) EMIT(2) EMIT(3) }",
        NULL);

    (void)state;
    assert_int_equal(streams, COUNT_OF(outputs));
    assert_int_equal(get_integer(GL_MAX_TRANSFORM_FEEDBACK_BUFFERS), streams);
    assert_in_range(slots, 1, COUNT_OF(names) / COUNT_OF(outputs) - 1);
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        for (int slot = 1; slot < slots; slot++)
            names[count++] = "gl_SkipComponents4";
        names[count++] = outputs[i];
        names[count++] = "gl_NextBuffer";
        buffers[i] = make_buffer(GL_COPY_READ_BUFFER, 16 * (GLsizeiptr)slots, NULL);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, i, buffers[i]);
    }
    glTransformFeedbackVaryings(program, count - 1, names, GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndTransformFeedback();
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        glGetNamedBufferSubData(buffers[i], 16 * slots - 4, sizeof last, &last);
        assert_int_equal(last, i + 1);
    }
}

/* Point i lies behind plane i alone, and the last point behind none. */
static GLuint assemble_distances(int clips, int culls)
{
    struct text vertex = { 0 };

    append(&vertex, "#version 450\n void main() { gl_Position = vec4(0, 0, 0, 1);");
    for (int i = 0; i < clips + culls; i++)
        append(&vertex, "gl_%sDistance[%d] = gl_VertexID == %d ? -1 : 1;",
               i < clips ? "Clip" : "Cull", i < clips ? i : i - clips, i);
    append(&vertex, "}");
    return assemble_program(vertex.letters, NULL,
                            "#version 450\n out float red; void main() { red = 1; }");
}

static void every_cull_distance_culls(void **state)
{
    int culls = get_integer(GL_MAX_CULL_DISTANCES);
    int combined = get_integer(GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES);
    GLuint too_many = assemble_distances(combined + 1 - culls, culls);

    (void)state;
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int clips = 0; clips < 2; clips++) {
        int count = clips ? combined : culls;
        GLuint program = assemble_distances(clips, count - clips);

        link_program(program);
        glUseProgram(program);
        bind_float_target(1, 1);
        (clips ? glEnable : glDisable)(GL_CLIP_DISTANCE0);
        glDrawArrays(GL_POINTS, 0, count + 1);
        assert_int_equal(red_at(0, 0), 1);
    }
    glLinkProgram(too_many);
    assert_false(program_integer(too_many, GL_LINK_STATUS));
    too_many = assemble_program("#version 450\n out float gl_ClipDistance[gl_MaxClipDistances];"
                                "out float gl_CullDistance[1]; void main() {}",
                                NULL, NULL);
    glLinkProgram(too_many);
    assert_false(program_integer(too_many, GL_LINK_STATUS));
}

int run_geometry_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_invocation_reaches_a_viewport),
        gl_test(every_stream_fills_a_buffer_of_the_longest_stride),
        gl_test(every_cull_distance_culls),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
