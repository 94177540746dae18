/* Doubles on their way into and out of shaders: uniforms, vertex attributes and varyings. */
#include <stdio.h>
#include <string.h>

#include "main/program/programs.h"

/* No float holds it. */
#define FINE(number) ((number) + 0x1p-40)

enum { VERTICES = 70 }; /* more than a batch */

/* Uses a vertex shader whose `dvec4 result` is captured. */
static GLuint use_capturing(const char *declarations, const char *value)
{
    char source[512];

    snprintf(
        source, sizeof source,
        "#version 440\n layout(xfb_offset = 0) out dvec4 result; %s void main() { result = %s; }",
        declarations, value);

    GLuint program = assemble_program(source, NULL, NULL);

    link_program(program);
    glUseProgram(program);
    glEnable(GL_RASTERIZER_DISCARD);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof(double[VERTICES][4]), NULL));
    glBeginTransformFeedback(GL_POINTS);
    return program;
}

/* Capturing then begins anew. */
static void assert_captured(const void *wanted, size_t vertices)
{
    double got[VERTICES][4];

    glEndTransformFeedback();
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof got, got);
    assert_memory_equal(got, wanted, vertices * sizeof *got);
    memset(got, 0, sizeof got);
    glBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof got, got);
    glBeginTransformFeedback(GL_POINTS);
}

static void fill(double values[VERTICES][4])
{
    for (int i = 0; i < 4 * VERTICES; i++)
        values[i / 4][i % 4] = FINE(i);
}

static void uniforms_keep_all_their_bits(void **state)
{
    GLuint program = use_capturing("uniform dmat2x3 m; uniform double d = 1.5lf; uniform float f;",
                                   "dvec4(m[1], d + f)");
    const double rows[6] = { 0, FINE(1), 0, FINE(2), 0, FINE(3) };
    GLint d = glGetUniformLocation(program, "d");
    GLuint list = glGenLists(1);

    (void)state;
    glUniformMatrix2x3dv(glGetUniformLocation(program, "m"), 1, GL_TRUE, rows);
    glDrawArrays(GL_POINTS, 0, 1);
    glNewList(list, GL_COMPILE);
    glProgramUniform1dv(program, d, 1, (double[]){ FINE(4) });
    glEndList();
    glDrawArrays(GL_POINTS, 0, 1);
    glCallList(list);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_captured((double[][4]){ { FINE(1), FINE(2), FINE(3), 1.5 },
                                   { FINE(1), FINE(2), FINE(3), 1.5 },
                                   { FINE(1), FINE(2), FINE(3), FINE(4) } },
                    3);
    glUniform1f(d, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glUniform1d(glGetUniformLocation(program, "f"), 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void uniforms_are_read_back_as_any_type(void **state)
{
    GLuint program =
        use_capturing("layout(location = 0) uniform dvec2 d; layout(location = 1) uniform int i;",
                      "dvec4(d, i, i)");
    double doubles[2];
    GLint integers[2];

    (void)state;
    glUniform2d(0, FINE(2), -7.75);
    glUniform1i(1, -3);
    glGetUniformdv(program, 0, doubles);
    assert_true(doubles[0] == FINE(2) && doubles[1] == -7.75);
    glGetnUniformiv(program, 0, sizeof integers, integers);
    assert_true(integers[0] == 2 && integers[1] == -8);
    glGetnUniformdv(program, 1, sizeof(double), doubles);
    assert_true(doubles[0] == -3 && doubles[1] == -7.75);
    glGetnUniformdv(program, 0, sizeof doubles - 1, doubles);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void arrays_of_every_size_are_fetched(void **state)
{
    double values[VERTICES][4], wanted[VERTICES][4];

    (void)state;
    fill(values);
    use_capturing("layout(location = 31) in dvec4 a;", "a");
    glEnableVertexAttribArray(31);
    for (int size = 1; size <= 4; size++) {
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            for (int c = 0; c < 4; c++)
                wanted[vertex][c] = c < size ? FINE(vertex * size + c) : c == 3;
        }
        glVertexAttribLPointer(31, size, GL_DOUBLE, 0, values);
        glDrawArrays(GL_POINTS, 0, VERTICES);
        assert_captured(wanted, VERTICES);
    }
}

static void fetching_stays_within_the_buffer(void **state)
{
    double values[VERTICES][4];

    (void)state;
    fill(values);
    use_capturing("layout(location = 0) in dvec4 a;", "a");
    glEnableVertexAttribArray(0);
    glVertexAttribLFormat(0, 4, GL_DOUBLE, sizeof *values);
    glBindVertexBuffer(0, make_buffer(GL_ARRAY_BUFFER, sizeof(double[11]), values), 0,
                       sizeof *values);
    glDrawArrays(GL_POINTS, 0, 3);
    assert_captured((double[][4]){ { FINE(4), FINE(5), FINE(6), FINE(7) },
                                   { FINE(8), FINE(9), 0, 1 },
                                   { 0, 0, 0, 1 } },
                    3);
}

static void send_vertices(double values[VERTICES][4])
{
    glBegin(GL_POINTS);
    for (int i = 0; i < VERTICES; i++) {
        glVertexAttribL4dv(5, values[i]);
        glVertexAttribL3d(0, 0, 0, i);
    }
    glEnd();
}

static void immediate_mode_and_lists_carry_all_four(void **state)
{
    double values[VERTICES][4], wanted[VERTICES][4];
    GLuint lists = glGenLists(2);

    (void)state;
    fill(values);
    fill(wanted);
    for (int i = 0; i < VERTICES; i++)
        wanted[i][3] += i;
    use_capturing("layout(location = 0) in dvec3 p; layout(location = 5) in dvec4 a;",
                  "a + dvec4(0, p)");
    send_vertices(values);
    assert_captured(wanted, VERTICES);

    glNewList(lists, GL_COMPILE);
    send_vertices(values);
    glEndList();
    glCallList(lists);
    assert_captured(wanted, VERTICES);

    glVertexAttribLPointer(0, 2, GL_DOUBLE, 0, (double[VERTICES][2]){ 0 });
    glVertexAttribLPointer(5, 4, GL_DOUBLE, 0, values);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(5);
    glNewList(lists + 1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, VERTICES);
    glEndList();
    glCallList(lists + 1);
    assert_captured(values, VERTICES);
}

static void the_current_value_is_drawn_saved_and_reported(void **state)
{
    const double wanted[4] = { FINE(1), FINE(2), FINE(3), 1 };
    double got[4];

    (void)state;
    use_capturing("layout(location = 2) in dvec4 a;", "a");
    glVertexAttribL3dv(2, wanted);
    glPushAttrib(GL_CURRENT_BIT);
    glVertexAttribL4d(2, 9, 9, 9, 9);
    glPopAttrib();
    glGetVertexAttribLdv(2, GL_CURRENT_VERTEX_ATTRIB, got);
    assert_memory_equal(got, wanted, sizeof got);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_captured(wanted, 1);
}

static void wrong_formats_are_refused(void **state)
{
    GLuint array;
    GLint is_long;

    (void)state;
    glCreateVertexArrays(1, &array);
    glVertexArrayAttribLFormat(array, 1, 3, GL_DOUBLE, 0);
    glVertexArrayAttribLFormat(array, 1, 3, GL_FLOAT, 0);
    assert_gl_error(GL_INVALID_ENUM);
    glVertexArrayAttribLFormat(array, 1, GL_BGRA, GL_DOUBLE, 0);
    assert_gl_error(GL_INVALID_VALUE);
    glVertexAttribL1d(get_integer(GL_MAX_VERTEX_ATTRIBS), 0);
    assert_gl_error(GL_INVALID_VALUE);
    glGetVertexArrayIndexediv(array, 1, GL_VERTEX_ATTRIB_ARRAY_LONG, &is_long);
    assert_true(is_long);
    glVertexArrayAttribFormat(array, 1, 3, GL_DOUBLE, GL_FALSE, 0);
    glGetVertexArrayIndexediv(array, 1, GL_VERTEX_ATTRIB_ARRAY_LONG, &is_long);
    assert_false(is_long);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(uniforms_keep_all_their_bits),
        gl_test(uniforms_are_read_back_as_any_type),
        gl_test(arrays_of_every_size_are_fetched),
        gl_test(fetching_stays_within_the_buffer),
        gl_test(immediate_mode_and_lists_carry_all_four),
        gl_test(the_current_value_is_drawn_saved_and_reported),
        core_test(wrong_formats_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
