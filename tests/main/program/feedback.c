/* Transform feedback. */
#include <string.h>

#include "main/program/programs.h"

enum { ROOM = 8 };

/* Uses a program that captures each vertex's number, into a buffer that holds -1 throughout. */
static GLuint prepare_capture(void)
{
    GLuint program = assemble_program(
        "#version 300 es\n flat out int number; void main() { number = gl_VertexID; }", NULL,
        "#version 300 es\n void main() {}");
    GLint unwritten[ROOM];

    memset(unwritten, 0xff, sizeof unwritten);
    glTransformFeedbackVaryings(program, 1, (const char *[]){ "number" }, GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_COPY_READ_BUFFER, sizeof unwritten, unwritten));
    glEnable(GL_RASTERIZER_DISCARD);
    return program;
}

static void assert_captured(const GLint wanted[ROOM])
{
    const void *got =
        glMapBufferRange(GL_COPY_READ_BUFFER, 0, ROOM * sizeof(GLint), GL_MAP_READ_BIT);

    assert_non_null(got);
    assert_memory_equal(got, wanted, ROOM * sizeof(GLint));
    glUnmapBuffer(GL_COPY_READ_BUFFER);
}

static void draws_append_except_while_paused(void **state)
{
    (void)state;
    prepare_capture();
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 10, 2);
    glPauseTransformFeedback();
    glDrawArrays(GL_LINES, 20, 2);
    glResumeTransformFeedback();
    glDrawArrays(GL_POINTS, 30, 1);
    glEndTransformFeedback();
    assert_captured((GLint[ROOM]){ 10, 11, 30, -1, -1, -1, -1, -1 });
}

static void only_whole_primitives_that_fit_are_written(void **state)
{
    GLuint queries[2], generated, written;

    (void)state;
    prepare_capture();
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, get_integer(GL_COPY_READ_BUFFER_BINDING), 4,
                      20);
    glGenQueries(2, queries);
    glBeginQuery(GL_PRIMITIVES_GENERATED, queries[0]);
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, queries[1]);
    glBeginTransformFeedback(GL_LINES);
    glDrawArrays(GL_LINE_STRIP, 0, 5);
    glEndTransformFeedback();
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    glGetQueryObjectuiv(queries[0], GL_QUERY_RESULT, &generated);
    glGetQueryObjectuiv(queries[1], GL_QUERY_RESULT, &written);
    assert_int_equal(generated, 4);
    assert_int_equal(written, 2);
    assert_captured((GLint[ROOM]){ -1, 0, 1, 1, 2, -1, -1, -1 });
}

static void es_captures_strips_until_the_buffer_is_full(void **state)
{
    (void)state;
    prepare_capture();
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 9);
    glEndTransformFeedback();
    assert_captured((GLint[ROOM]){ 0, 1, 2, 2, 1, 3, -1, -1 });
}

static void what_active_feedback_uses_cannot_change(void **state)
{
    GLuint object;

    (void)state;
    glCreateTransformFeedbacks(1, &object);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);

    GLuint program = prepare_capture();

    glBeginTransformFeedback(GL_POINTS);
    glUseProgram(0);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    assert_gl_error(GL_INVALID_OPERATION);

    glPauseTransformFeedback();
    glUseProgram(0);
    glResumeTransformFeedback();
    assert_gl_error(GL_INVALID_OPERATION);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    assert_false(get_integer(GL_TRANSFORM_FEEDBACK_ACTIVE));
    glLinkProgram(program);
    assert_gl_error(GL_INVALID_OPERATION);
    glDeleteTransformFeedbacks(1, &object);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_buffer_may_shrink_or_go_during_a_capture(void **state)
{
    (void)state;
    prepare_capture();

    GLuint buffer = get_integer(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING);
    GLint first = 0;

    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 4);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 4, (GLint[]){ 77 }, GL_STREAM_READ);
    glDrawArrays(GL_POINTS, 0, 4);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 4, &first);
    assert_int_equal(first, 77);
    glDeleteBuffers(1, &buffer);
    glDrawArrays(GL_POINTS, 0, 4);
    glEndTransformFeedback();
}

static void an_object_remembers_how_much_to_draw(void **state)
{
    GLuint objects[2];

    (void)state;
    glCreateTransformFeedbacks(2, objects);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, objects[0]);
    prepare_capture();
    glDrawTransformFeedback(GL_POINTS, objects[0]);
    assert_gl_error(GL_INVALID_OPERATION);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 50, 3);
    glEndTransformFeedback();

    glTransformFeedbackBufferRange(objects[1], 0, get_integer(GL_COPY_READ_BUFFER_BINDING), 16, 16);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, objects[1]);
    glBeginTransformFeedback(GL_POINTS);
    glDrawTransformFeedback(GL_POINTS, objects[0]);
    glEndTransformFeedback();
    assert_captured((GLint[ROOM]){ 50, 51, 52, -1, 0, 1, 2, -1 });
}

static void a_geometry_shader_takes_only_its_primitive(void **state)
{
    GLuint program =
        assemble_program(covering_vertex_source,
                         "#version 330\n layout(lines) in; layout(points, max_vertices = 5) out;"
                         "void main() { gl_Position = gl_in[1].gl_Position; EmitVertex(); }",
                         color_fragment_source);

    (void)state;
    link_program(program);
    assert_int_equal(program_integer(program, GL_GEOMETRY_VERTICES_OUT), 5);
    assert_int_equal(program_integer(program, GL_GEOMETRY_INPUT_TYPE), GL_LINES);
    glUseProgram(program);
    glDrawArrays(GL_LINE_LOOP, 0, 2);
    assert_gl_error(GL_NO_ERROR);
    glDrawArrays(GL_LINES_ADJACENCY, 0, 4);
    assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        es_test(draws_append_except_while_paused),
        gl_test(only_whole_primitives_that_fit_are_written),
        es_test(es_captures_strips_until_the_buffer_is_full),
        gl_test(what_active_feedback_uses_cannot_change),
        gl_test(a_buffer_may_shrink_or_go_during_a_capture),
        gl_test(an_object_remembers_how_much_to_draw),
        gl_test(a_geometry_shader_takes_only_its_primitive),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
