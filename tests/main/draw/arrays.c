/* Drawing from vertex arrays. */
#include <stdio.h>

#include "main/program/programs.h"

enum { LEFT = SURFACE_SIZE / 4, RIGHT = 3 * SURFACE_SIZE / 4, GREEN = 0x00ff00ff };

/* A strip for the left half of the surface, and one for the right half. */
static const GLshort corners[][2] = { { -1, -1 }, { -1, 1 }, { 0, -1 },
                                      { 0, 1 },   { 1, -1 }, { 1, 1 } };

static void use_corners(const void *pointer)
{
    glColor3f(0, 1, 0);
    glVertexPointer(2, GL_SHORT, 0, pointer);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void buffer_corners(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    use_corners(NULL);
}

static void indices_take_a_base_and_restart(void **state)
{
    static const GLubyte indices[] = { 0, 1, 0xff, 0, 1, 2, 3 };

    (void)state;
    use_corners(corners);
    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    glDrawElementsBaseVertex(GL_TRIANGLE_STRIP, sizeof indices, GL_UNSIGNED_BYTE, indices, 2);
    assert_pixel(LEFT, 9, 0);
    assert_pixel(RIGHT, 9, GREEN);
}

static void interleaved_arrays_supply_colours(void **state)
{
    static const struct {
        GLubyte color[4];
        GLfloat position[2];
    } vertices[] = { { { 0, 0, 255, 255 }, { -1, -1 } },
                     { { 0, 0, 255, 255 }, { 3, -1 } },
                     { { 0, 0, 255, 255 }, { -1, 3 } } };

    (void)state;
    glInterleavedArrays(GL_C4UB_V2F, 0, vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(RIGHT, RIGHT, 0x0000ffff);
    assert_int_equal(get_integer(GL_COLOR_ARRAY_STRIDE), sizeof vertices[0]);

    glClear(GL_COLOR_BUFFER_BIT);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_C4UB_V2F, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(RIGHT, RIGHT, 0x0000ffff);
}

static void a_mapped_buffer_refuses_the_draw(void **state)
{
    (void)state;
    buffer_corners();
    assert_non_null(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_pixel(LEFT, 9, 0);
}

static void nothing_is_read_outside_a_buffer(void **state)
{
    static const GLuint indices[] = { 0, 1, 2, 3 }, wild[] = { 1u << 30, UINT32_MAX, 1u << 31 };

    (void)state;
    buffer_corners();
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, wild);
    glDrawArrays(GL_TRIANGLES, INT32_MAX - 3, 3);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLE_STRIP, INT32_MAX, GL_UNSIGNED_INT, NULL);
    /* The array's offset must not turn into an address once its buffer is gone. */
    use_corners((const void *)4);
    glDeleteBuffers(1, (const GLuint[]){ 1 });
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    assert_pixel(LEFT, 9, GREEN);
    assert_pixel(RIGHT, 9, 0);
}

static void a_vertex_array_object_keeps_its_arrays(void **state)
{
    GLuint vertex_array;

    (void)state;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    buffer_corners();
    glBindVertexArray(0);
    glDeleteBuffers(1, (const GLuint[]){ 1 });
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glBindVertexArray(vertex_array);
    glDrawArrays(GL_TRIANGLE_STRIP, 2, 4);
    assert_pixel(LEFT, 9, 0);
    assert_pixel(RIGHT, 9, GREEN);
}

static void formats_are_checked(void **state)
{
    (void)state;
    glVertexPointer(1, GL_FLOAT, 0, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glVertexAttribIPointer(1, 4, GL_FLOAT, 0, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    glVertexAttribPointer(1, GL_BGRA, GL_UNSIGNED_BYTE, GL_FALSE, 0, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glVertexAttribPointer(1, 3, GL_INT_2_10_10_10_REV, GL_TRUE, 0, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void the_core_profile_needs_a_vertex_array_object(void **state)
{
    (void)state;
    glEnableVertexAttribArray(0);
    glDisableVertexAttribArray(0);
    assert_gl_error(GL_NO_ERROR);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_gl_error(GL_INVALID_ENUM);
}

/* The alpha of a signed 2-bit 0 is 1/3 by the old rule, and 0 by the new. */
static void assert_signed_zero_gives(const char *version, int alpha)
{
    static const GLuint zeroes[3];
    char vertex[256], fragment[256];

    snprintf(vertex, sizeof vertex,
             "#version %s\n layout(location = 0) in vec4 given; out float alpha; void main() {"
             "alpha = given.a; gl_Position = vec4(gl_VertexID & 1, gl_VertexID / 2, 0, 1); }",
             version);
    snprintf(fragment, sizeof fragment,
             "#version %s\n in highp float alpha; out highp vec4 result;"
             "void main() { result = vec4(0, 1, 0, alpha); }",
             version);

    GLuint program = assemble_program(vertex, NULL, fragment);

    link_program(program);
    glUseProgram(program);
    glVertexAttribPointer(0, 4, GL_INT_2_10_10_10_REV, GL_TRUE, 0, zeroes);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(SURFACE_SIZE / 2 + 1, SURFACE_SIZE / 2 + 1, 0x00ff0000 | alpha);
}

static void signed_attributes_follow_the_rule_of_the_version(void **state)
{
    bool is_old = 10 * get_integer(GL_MAJOR_VERSION) + get_integer(GL_MINOR_VERSION) < 42;
    GLfloat current[4];

    (void)state;
    assert_signed_zero_gives("330", is_old ? 0x55 : 0);
    glVertexAttrib4Nbv(1, (const GLbyte[]){ 0, 0, 0, 0 });
    glGetVertexAttribfv(1, GL_CURRENT_VERTEX_ATTRIB, current);
    assert_float_equal(current[0], is_old ? 1 / 255.0f : 0, 0);
}

static void es_3_has_an_exact_signed_zero(void **state)
{
    (void)state;
    assert_signed_zero_gives("300 es", 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(indices_take_a_base_and_restart),
        gl_test(interleaved_arrays_supply_colours),
        gl_test(a_mapped_buffer_refuses_the_draw),
        gl_test(nothing_is_read_outside_a_buffer),
        gl_test(a_vertex_array_object_keeps_its_arrays),
        gl_test(formats_are_checked),
        gl_test(signed_attributes_follow_the_rule_of_the_version),
        es_test(es_3_has_an_exact_signed_zero),
        core_test(the_core_profile_needs_a_vertex_array_object),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
