/* Display lists. */
#include <stdlib.h>

#include "scene.h"

static void compiling_has_no_effect_until_the_call(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    assert_int_equal(get_integer(GL_LIST_INDEX), 1);
    set_color(RED);
    glBegin(GL_QUADS);
    send_square(0, 0);
    glEnd();
    glTranslatef(8, 0, 0);
    glEndList();
    assert_pixel(4, 4, CLEAR);
    assert_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    glCallList(1);
    glCallList(1);
    assert_pixel(12, 4, RED);
    assert_state(GL_CURRENT_COLOR, 1, 0, 0, 1);
}

static void vertices_before_an_attribute_take_the_callers_value(void **state)
{
    static const uint32_t colors[] = { GREEN, BLUE };

    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    send_square(0, 0);
    set_color(RED);
    send_square(8, 0);
    glEnd();
    glEndList();
    for (int i = 0; i < 2; i++) {
        set_color(colors[i]);
        glCallList(1);
        assert_pixel(4, 4, colors[i]);
        assert_pixel(12, 4, RED);
    }
}

static void a_pair_may_span_lists(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    glEndList();
    glNewList(2, GL_COMPILE);
    send_square(0, 0);
    glEndList();
    glCallLists(2, GL_UNSIGNED_BYTE, "\1\2");
    glEnd();
    assert_pixel(4, 4, WHITE);
}

static void a_lists_begin_is_refused_within_a_pair(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    send_square(0, 0);
    glEnd();
    glEndList();
    glBegin(GL_QUADS);
    glCallList(1);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_pixel(4, 4, WHITE);
}

static void errors_wait_for_the_call(void **state)
{
    static const GLenum errors[] = { GL_INVALID_VALUE, GL_INVALID_ENUM, GL_INVALID_VALUE };

    (void)state;
    glNewList(1, GL_COMPILE);
    glVertexAttrib1f(99, 0);
    glEndList();
    glNewList(2, GL_COMPILE);
    glDrawPixels(1, 1, GL_RGBA, GL_RGBA, errors);
    glEndList();
    glNewList(3, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, -1);
    glEndList();
    assert_gl_error(GL_NO_ERROR);
    for (int i = 0; i < 3; i++) {
        glCallList(i + 1);
        assert_gl_error(errors[i]);
    }
}

static void arrays_are_read_when_they_are_compiled(void **state)
{
    GLint corners[][2] = { { 0, 0 }, { 8, 0 }, { 8, 8 }, { 0, 8 } };

    (void)state;
    glVertexPointer(2, GL_INT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(9);
    glNewList(1, GL_COMPILE);
    glDrawElements(GL_POLYGON, 6, GL_UNSIGNED_BYTE, (const GLubyte[]){ 3, 9, 0, 1, 2, 9 });
    glDrawArraysInstanced(GL_POINTS, 0, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndList();
    corners[1][0] = 0;
    glCallList(1);
    assert_pixel(6, 1, WHITE);
    assert_pixel(1, 6, CLEAR);
}

static void a_refused_instanced_draw_is_not_executed(void **state)
{
    static const GLint corners[][2] = { { 0, 0 }, { 8, 0 }, { 8, 8 }, { 0, 8 } };

    (void)state;
    glVertexPointer(2, GL_INT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArraysInstanced(GL_QUADS, 0, 4, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndList();
    assert_pixel(4, 4, CLEAR);
}

static void images_are_unpacked_when_they_are_compiled(void **state)
{
    uint32_t texels[] = { RED, GREEN };

    (void)state;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glEndList();
    texels[1] = BLUE;
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glCallList(1);
    glEnable(GL_TEXTURE_2D);
    assert_fill(GREEN);
}

static void proxies_run_at_once(void **state)
{
    GLint width;

    (void)state;
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    glEndList();
    assert_int_equal(width, 4);
}

static void recursion_stops_at_the_nesting_limit(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    assert_floats(get_floats(GL_MODELVIEW_MATRIX) + 12, get_integer(GL_MAX_LIST_NESTING));
}

static void a_branching_recursion_is_given_up(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glCallLists(2, GL_UNSIGNED_BYTE, "\1\1");
    glEndList();
    glCallList(1);
    assert_gl_error(GL_OUT_OF_MEMORY);
}

/* It takes far longer than the time-out that main() sets. */
static void ten_million_calls_run_to_their_end(void **state)
{
    static const int calls[] = { 1000, 1000, 10 };

    (void)state;
    for (GLuint list = 1; list <= COUNT_OF(calls); list++) {
        glNewList(list, GL_COMPILE);
        for (int i = 0; i < calls[list - 1]; i++)
            glCallList(list + 1);
        glEndList();
    }
    glNewList(COUNT_OF(calls) + 1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glCallList(1);
    assert_true(get_floats(GL_MODELVIEW_MATRIX)[12] == 10000000);
}

static void one_time_out_ends_all_the_lists_of_a_call(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glCallLists(3, GL_UNSIGNED_BYTE, "\2\1\2");
    assert_gl_error(GL_OUT_OF_MEMORY);
    glCallList(2);
    assert_floats(get_floats(GL_MODELVIEW_MATRIX) + 12, 2);
}

static void a_list_is_replaced_only_at_its_end(void **state)
{
    (void)state;
    glNewList(300, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glListBase(43);
    glNewList(300, GL_COMPILE_AND_EXECUTE);
    glCallLists(2, GL_2_BYTES, "\1\1\1\1");
    glEndList();
    assert_floats(get_floats(GL_MODELVIEW_MATRIX) + 12, 2);
}

static void names_come_in_ranges(void **state)
{
    GLuint first = glGenLists(3);

    (void)state;
    assert_true(glIsList(first + 2));
    assert_false(glIsList(first + 3));
    glDeleteLists(first + 1, INT32_MAX);
    assert_true(glIsList(first));
    assert_false(glIsList(first + 2));
    glNewList(0, GL_COMPILE);
    assert_gl_error(GL_INVALID_VALUE);
    glEndList();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_new_list_takes_a_label_and_keeps_it(void **state)
{
    GLuint list = glGenLists(1);
    char label[8] = "";

    (void)state;
    glObjectLabel(GL_DISPLAY_LIST, list, -1, "teapot");
    assert_gl_error(GL_NO_ERROR);
    glNewList(list, GL_COMPILE);
    glEndList();
    glGetObjectLabel(GL_DISPLAY_LIST, list, sizeof label, NULL, label);
    assert_string_equal(label, "teapot");
    glObjectLabel(GL_DISPLAY_LIST, list + 1, -1, "no list");
    assert_gl_error(GL_INVALID_VALUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(compiling_has_no_effect_until_the_call),
        scene_test(vertices_before_an_attribute_take_the_callers_value),
        scene_test(a_pair_may_span_lists),
        scene_test(a_lists_begin_is_refused_within_a_pair),
        scene_test(errors_wait_for_the_call),
        scene_test(arrays_are_read_when_they_are_compiled),
        scene_test(a_refused_instanced_draw_is_not_executed),
        scene_test(images_are_unpacked_when_they_are_compiled),
        scene_test(proxies_run_at_once),
        scene_test(recursion_stops_at_the_nesting_limit),
        scene_test(a_branching_recursion_is_given_up),
        scene_test(ten_million_calls_run_to_their_end),
        scene_test(one_time_out_ends_all_the_lists_of_a_call),
        scene_test(a_list_is_replaced_only_at_its_end),
        scene_test(names_come_in_ranges),
        scene_test(a_new_list_takes_a_label_and_keeps_it),
    };

    setenv("TESSERA_TIMEOUT", "0.01", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
