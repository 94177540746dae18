/* Vertex attributes, glBegin and glEnd, and the batching behind them. */
#include "scene.h"

static void attributes_convert_by_their_type(void **state)
{
    GLint integers[4];

    (void)state;
    glColor3b(127, -128, 0);
    assert_state(GL_CURRENT_COLOR, 1, -1, 0, 1);
    glColor4usv((const GLushort[]){ 65535, 0, 13107, 0 });
    assert_state(GL_CURRENT_COLOR, 1, 0, 0.2f, 0);
    glTexCoord2s(3, -4);
    assert_state(GL_CURRENT_TEXTURE_COORDS, 3, -4, 0, 1);
    glTexCoordP3ui(GL_INT_2_10_10_10_REV, 5 | 1023 << 10 | 512 << 20);
    assert_state(GL_CURRENT_TEXTURE_COORDS, 5, -1, -512, 1);
    glVertexAttribI2i(3, -7, 1 << 30);
    glGetVertexAttribIiv(3, GL_CURRENT_VERTEX_ATTRIB, integers);
    assert_memory_equal(integers, ((GLint[]){ -7, 1 << 30, 0, 1 }), sizeof integers);
}

static void bad_attribute_arguments_change_nothing(void **state)
{
    (void)state;
    glVertexAttrib1f(32, 1);
    assert_gl_error(GL_INVALID_VALUE);
    glMultiTexCoord1f(GL_TEXTURE8, 1);
    assert_gl_error(GL_INVALID_ENUM);
    glColorP4ui(GL_FLOAT, 0);
    assert_gl_error(GL_INVALID_ENUM);
    assert_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

static void begin_and_end_must_pair(void **state)
{
    (void)state;
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    glBegin(GL_PATCHES + 1);
    assert_gl_error(GL_INVALID_ENUM);
    glBegin(GL_POINTS);
    glBegin(GL_POINTS);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void waiting_vertices_keep_their_attributes(void **state)
{
    static const uint32_t colors[] = { RED, RED, GREEN };

    (void)state;
    for (int i = 0; i < 3; i++) {
        set_color(colors[i]);
        glBegin(GL_TRIANGLE_FAN);
        send_square(16 * i, 0);
        glEnd();
    }
    set_color(BLUE);
    for (int i = 0; i < 3; i++) {
        assert_pixel(16 * i + 4, 4, colors[i]);
        assert_pixel(16 * i + 12, 4, CLEAR);
    }
}

static void an_incomplete_primitive_does_not_join_the_next_pair(void **state)
{
    (void)state;
    glBegin(GL_QUADS);
    glVertex2i(60, 60);
    glEnd();
    glBegin(GL_QUADS);
    send_square(0, 0);
    glEnd();
    assert_pixel(1, 7, WHITE);
    assert_pixel(12, 10, CLEAR);
}

static void a_change_of_state_follows_the_vertices_before_it(void **state)
{
    (void)state;
    glBegin(GL_QUADS);
    send_square(0, 0);
    glEnd();
    glTranslatef(16, 0, 0);
    assert_pixel(4, 4, WHITE);
    assert_pixel(20, 4, CLEAR);
}

static void a_pair_may_be_far_longer_than_a_batch(void **state)
{
    (void)state;
    glBegin(GL_POINTS);
    for (int i = 0; i < 70000; i++) {
        set_color(i < 69999 ? RED : GREEN);
        glVertex2f(i < 69999 ? 1.5f : 3.5f, 0.5f);
    }
    glEnd();
    assert_pixel(1, 0, RED);
    assert_pixel(3, 0, GREEN);
}

static void primitives_count_from_each_begin(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "#version 150 compatibility\n"
                                   "void main() { gl_FragColor = vec4(gl_PrimitiveID, 1, 0, 1); }");
    for (int i = 0; i < 2; i++) {
        glBegin(GL_POINTS);
        glVertex2f(i + 0.5f, 0.5f);
        glEnd();
    }
    assert_pixel(1, 0, GREEN);
}

static void array_elements_convert_like_arrays(void **state)
{
    static const GLshort corners[][2] = { { -8, 0 }, { 8, 0 }, { 8, 8 }, { -8, 8 } };
    static const GLuint colors[] = { 0xff0000ff, 0xff0000ff, 0xff0000ff, 0xff0000ff };

    (void)state;
    glVertexPointer(2, GL_SHORT, 0, corners);
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, colors);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++)
        glArrayElement(i);
    glEnd();
    assert_pixel(4, 4, BLUE);
    assert_pixel(12, 4, CLEAR);
}

static void elements_are_normalised_as_single_attributes_are(void **state)
{
    static const GLbyte bytes[] = { 0, 127, -127, -128 };
    static const GLuint packed = 511 << 10 | 513 << 20 | 2u << 30;
    float values[4], expected[4];

    (void)state;
    glVertexAttrib4Nbv(3, bytes);
    glVertexAttribP4ui(4, GL_INT_2_10_10_10_REV, GL_TRUE, packed);
    glVertexAttribPointer(1, 4, GL_BYTE, GL_TRUE, 0, bytes);
    glVertexAttribPointer(2, 4, GL_INT_2_10_10_10_REV, GL_TRUE, 0, &packed);
    for (GLuint index = 1; index <= 2; index++) {
        glEnableVertexAttribArray(index);
        glArrayElement(0);
        glGetVertexAttribfv(index, GL_CURRENT_VERTEX_ATTRIB, values);
        glGetVertexAttribfv(index + 2, GL_CURRENT_VERTEX_ATTRIB, expected);
        assert_memory_equal(values, expected, sizeof values);
    }
}

static void evaluators_give_vertices_and_keep_the_current_colour(void **state)
{
    (void)state;
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, FLOATS(0, 0, 0, 8, 0, 0, 0, 8, 0, 8, 8, 0));
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 3, 0, 1, 4, 1, FLOATS(0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1));
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_COLOR_4);
    glTranslatef(0.5f, 0.5f, 0);
    glMapGrid2f(2, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_POINT, 0, 2, 0, 2);
    assert_pixel_near(4, 8, 0x804000ff, 1);
    assert_pixel(8, 4, GREEN);
    assert_pixel(2, 2, CLEAR);
    assert_state(GL_CURRENT_COLOR, 1, 1, 1, 1);

    glEnable(GL_AUTO_NORMAL);
    glNormal3f(1, 0, 0);
    use_shader(GL_VERTEX_SHADER, "void main() { gl_Position = ftransform();"
                                 "gl_FrontColor = vec4(gl_Normal, 1); }");
    glEvalMesh2(GL_FILL, 0, 2, 0, 2);
    assert_pixel(2, 2, BLUE);
}

static void maps_are_checked_and_can_be_read(void **state)
{
    float values[6];

    (void)state;
    glMap1d(GL_MAP1_NORMAL, 2, 4, 4, 2, (const GLdouble[]){ 1, 2, 3, 0, 4, 5, 6 });
    glMap1f(GL_MAP1_NORMAL, 0, 1, 2, 2, values);
    assert_gl_error(GL_INVALID_VALUE);
    glMap1f(GL_MAP2_NORMAL, 0, 1, 3, 2, values);
    assert_gl_error(GL_INVALID_ENUM);
    glGetMapfv(GL_MAP1_NORMAL, GL_COEFF, values);
    assert_floats(values, 1, 2, 3, 4, 5, 6);
    GL_EXTENSION(PFNGLGETNMAPFVARBPROC, glGetnMapfvARB)(GL_MAP1_NORMAL, GL_DOMAIN, 7, values);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_floats(values, 1, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(attributes_convert_by_their_type),
        scene_test(bad_attribute_arguments_change_nothing),
        scene_test(begin_and_end_must_pair),
        scene_test(waiting_vertices_keep_their_attributes),
        scene_test(an_incomplete_primitive_does_not_join_the_next_pair),
        scene_test(a_change_of_state_follows_the_vertices_before_it),
        scene_test(a_pair_may_be_far_longer_than_a_batch),
        scene_test(primitives_count_from_each_begin),
        scene_test(array_elements_convert_like_arrays),
        scene_test(elements_are_normalised_as_single_attributes_are),
        scene_test(evaluators_give_vertices_and_keep_the_current_colour),
        scene_test(maps_are_checked_and_can_be_read),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
