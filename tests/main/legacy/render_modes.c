/* Selection and feedback. */
#include "scene.h"

static void hits_record_names_and_depths(void **state)
{
    GLuint hits[8];

    (void)state;
    glSelectBuffer(8, hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    glPushName(8);
    glRecti(-20, 0, -10, 10);
    glLoadName(9);
    glBegin(GL_LINES);
    glVertex3i(1, 1, 20);
    glVertex3i(1, 2, -20);
    glEnd();
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    assert_memory_equal(hits, ((GLuint[]){ 2, 0, UINT32_MAX, 7, 9 }), sizeof(GLuint[5]));
    assert_pixel(1, 1, CLEAR);
}

static void a_full_buffer_is_not_overrun(void **state)
{
    GLuint hits[3] = { 0, 0, 42 };

    (void)state;
    glSelectBuffer(2, hits);
    glRenderMode(GL_SELECT);
    glRasterPos2i(1, 1);
    assert_int_equal(glRenderMode(GL_RENDER), -1);
    assert_int_equal(hits[2], 42);
}

static void the_name_stack_has_ends(void **state)
{
    (void)state;
    glRenderMode(GL_SELECT);
    assert_gl_error(GL_INVALID_OPERATION);
    glSelectBuffer(1, &(GLuint){ 0 });
    glRenderMode(GL_SELECT);
    glLoadName(1);
    assert_gl_error(GL_INVALID_OPERATION);
    glPopName();
    assert_gl_error(GL_STACK_UNDERFLOW);
    for (int i = get_integer(GL_MAX_NAME_STACK_DEPTH); i >= 0; i--)
        glPushName(i);
    assert_gl_error(GL_STACK_OVERFLOW);
}

static void feedback_reports_clipped_primitives_in_order(void **state)
{
    float values[32];

    (void)state;
    glFeedbackBuffer(32, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_LINE_STRIP);
    glVertex2i(-8, 4);
    glVertex2i(8, 4);
    glVertex2i(8, 8);
    glEnd();
    glPassThrough(5);
    glBitmap(0, 0, 0, 0, 0, 0, NULL);
    assert_int_equal(glRenderMode(GL_RENDER), 15);
    assert_floats(values, GL_LINE_RESET_TOKEN, 0, 4, 8, 4, GL_LINE_TOKEN, 8, 4, 8, 8,
                  GL_PASS_THROUGH_TOKEN, 5, GL_BITMAP_TOKEN, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(hits_record_names_and_depths),
        scene_test(a_full_buffer_is_not_overrun),
        scene_test(the_name_stack_has_ends),
        scene_test(feedback_reports_clipped_primitives_in_order),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
