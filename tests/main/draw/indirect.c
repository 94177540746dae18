/* Draws whose arguments lie in a buffer, and the vertex formats and limits of GL 4. */
#include "main/program/programs.h"

enum { LEFT = SURFACE_SIZE / 4, RIGHT = 3 * SURFACE_SIZE / 4, GREEN = 0x00ff00ff };

/* Vertices 0 to 3 make a strip for the left half of the surface, and 2 to 5 one for the right. */
static void use_corners(void)
{
    static const GLshort corners[][2] = { { -1, -1 }, { -1, 1 }, { 0, -1 },
                                          { 0, 1 },   { 1, -1 }, { 1, 1 } };

    make_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    glColor3f(0, 1, 0);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void assert_halves(uint32_t left, uint32_t right)
{
    assert_pixel(LEFT, 9, left);
    assert_pixel(RIGHT, 9, right);
    glClear(GL_COLOR_BUFFER_BIT);
}

static const GLuint two_strips[][4] = { { 4, 1, 0, 0 }, { 4, 1, 2, 0 } };

static void records_come_from_a_buffer_or_from_memory(void **state)
{
    (void)state;
    use_corners();
    glDrawArraysIndirect(GL_TRIANGLE_STRIP, two_strips);
    assert_halves(GREEN, 0);
    make_buffer(GL_DRAW_INDIRECT_BUFFER, sizeof two_strips, two_strips);
    glDrawArraysIndirect(GL_TRIANGLE_STRIP, (void *)sizeof two_strips[0]);
    assert_halves(0, GREEN);
    glMultiDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL, 2, 0);
    assert_halves(GREEN, GREEN);
}

static void the_lower_of_two_counts_holds(void **state)
{
    static const GLuint counts[] = { 1, 1000 };
    PFNGLMULTIDRAWARRAYSINDIRECTCOUNTARBPROC draw =
        GL_EXTENSION(PFNGLMULTIDRAWARRAYSINDIRECTCOUNTARBPROC, glMultiDrawArraysIndirectCountARB);

    (void)state;
    use_corners();
    make_buffer(GL_DRAW_INDIRECT_BUFFER, sizeof two_strips, two_strips);
    draw(GL_TRIANGLE_STRIP, NULL, 0, 2, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    make_buffer(GL_PARAMETER_BUFFER, sizeof counts, counts);
    draw(GL_TRIANGLE_STRIP, NULL, 0, 2, 0);
    assert_halves(GREEN, 0);
    draw(GL_TRIANGLE_STRIP, NULL, 4, 2, 0);
    assert_halves(GREEN, GREEN);
    draw(GL_TRIANGLE_STRIP, NULL, 8, 2, 0);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void indices_stay_within_their_buffer(void **state)
{
    static const GLushort indices[] = { 9, 0, 1, 2, 3 };
    static const GLuint records[][6] = { { UINT32_MAX, 1, 1, 2 }, { 4, 1, UINT32_MAX, 0 } };

    (void)state;
    use_corners();
    make_buffer(GL_DRAW_INDIRECT_BUFFER, sizeof records, records);
    glDrawElementsIndirect(GL_TRIANGLE_STRIP, GL_UNSIGNED_SHORT, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glMultiDrawElementsIndirect(GL_TRIANGLE_STRIP, GL_UNSIGNED_SHORT, NULL, 2, sizeof records[0]);
    assert_halves(0, GREEN);
}

static void bad_records_draw_nothing(void **state)
{
    (void)state;
    use_corners();
    make_buffer(GL_DRAW_INDIRECT_BUFFER, sizeof two_strips, two_strips);
    glMultiDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL, 3, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    glMultiDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL, 2, 6);
    assert_gl_error(GL_INVALID_VALUE);
    glDrawArraysIndirect(GL_TRIANGLE_STRIP, (void *)2);
    assert_gl_error(GL_INVALID_VALUE);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndList();
    glMapBuffer(GL_DRAW_INDIRECT_BUFFER, GL_READ_ONLY);
    glDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_halves(0, 0);
}

static void shaders_see_the_parameters_of_their_draw(void **state)
{
    static const GLubyte indices[] = { 0, 1, 2, 3 };
    static const GLuint records[][5] = { { 4, 1, 0, 0, 5 }, { 4, 1, 0, 2, 7 } };
    GLuint program = assemble_program(
        "#version 330 compatibility\n#extension GL_ARB_shader_draw_parameters : require\n"
        "void main() { gl_Position = gl_Vertex; gl_FrontColor ="
        "    vec4(gl_DrawIDARB, gl_BaseVertexARB, gl_BaseInstanceARB, 255) / 255.0; }",
        NULL, NULL);

    (void)state;
    link_program(program);
    glUseProgram(program);
    use_corners();
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glMultiDrawElementsIndirect(GL_TRIANGLE_STRIP, GL_UNSIGNED_BYTE, records, 2, 0);
    assert_halves(0x000005ff, 0x010207ff);
    glMultiDrawArrays(GL_TRIANGLE_STRIP, (GLint[]){ 0, 0, 2 }, (GLsizei[]){ 0, 4, 4 }, 3);
    assert_halves(0x010000ff, 0x020000ff);

    glNewList(1, GL_COMPILE);
    glMultiDrawElementsBaseVertex(GL_TRIANGLE_STRIP, (GLsizei[]){ 0, 4, 4 }, GL_UNSIGNED_BYTE,
                                  (const void *[3]){ NULL }, 3, (GLint[]){ 0, 2, 0 });
    glEndList();
    glCallList(1);
    assert_halves(0x020000ff, 0x010200ff);
}

static void the_last_attribute_takes_packed_floats(void **state)
{
    /* 1, 0.5 and 0.25. */
    enum { WORD = 15 << 6 | 14 << 17 | 13 << 27, COLOR = 0xff8040ff };
    static const GLuint words[] = { WORD, WORD, WORD, WORD };
    GLuint program = assemble_program("#version 330 compatibility\n"
                                      "layout(location = 31) in vec4 color;"
                                      "void main() { gl_Position = gl_Vertex;"
                                      "              gl_FrontColor = color; }",
                                      NULL, NULL);

    (void)state;
    link_program(program);
    glUseProgram(program);
    use_corners();
    make_buffer(GL_ARRAY_BUFFER, sizeof words, words);
    glVertexAttribPointer(31, 4, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FALSE, 0, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glVertexAttribPointer(31, 3, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(31);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    assert_halves(COLOR, 0);

    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        glArrayElement(i);
    glEnd();
    assert_halves(COLOR, 0);

    glDisableVertexAttribArray(31);
    glVertexAttribP2ui(31, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FALSE, WORD);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    assert_halves(0xff8000ff, 0);
    glVertexAttribP4ui(31, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FALSE, WORD);
    assert_gl_error(GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(records_come_from_a_buffer_or_from_memory),
        gl_test(the_lower_of_two_counts_holds),
        gl_test(indices_stay_within_their_buffer),
        gl_test(bad_records_draw_nothing),
        gl_test(shaders_see_the_parameters_of_their_draw),
        gl_test(the_last_attribute_takes_packed_floats),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
