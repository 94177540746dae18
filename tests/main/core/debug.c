/* Errors, and what the debug output says of them. */
#include <string.h>

#include "support/gl.h"

struct heard {
    int count;
    GLenum type;
    char text[512];
};

static void GLAPIENTRY listen(GLenum source, GLenum type, GLuint id, GLenum severity,
                              GLsizei length, const GLchar *text, const void *user)
{
    struct heard *heard = (struct heard *)user;

    (void)source, (void)id, (void)severity;
    assert_in_range(length, 0, sizeof heard->text - 1);
    memcpy(heard->text, text, length + 1);
    heard->type = type;
    heard->count++;
}

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, -1, text);
}

static void an_error_names_the_call_and_the_argument(void **state)
{
    struct heard heard = { 0 };

    (void)state;
    glDebugMessageCallback(listen, &heard);
    glEnable(GL_DEBUG_OUTPUT);
    glDepthFunc(GL_TEXTURE_2D);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(heard.type, GL_DEBUG_TYPE_ERROR);
    assert_string_equal(heard.text,
                        "GL_INVALID_ENUM in glDepthFunc: GL_TEXTURE_2D is not a valid comparison");
    assert_int_equal(get_integer(GL_DEPTH_FUNC), GL_LESS);
}

static void the_first_error_stays_until_it_is_read(void **state)
{
    (void)state;
    glLineWidth(-1);
    glCullFace(GL_NONE);
    assert_gl_error(GL_INVALID_VALUE);
    assert_gl_error(GL_NO_ERROR);
}

static void most_commands_are_refused_between_begin_and_end(void **state)
{
    (void)state;
    glBegin(GL_POINTS);
    glEnable(GL_BLEND);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_BLEND));
}

static void commands_that_the_context_lacks_are_refused(void **state)
{
    (void)state;
    glColor3f(1, 0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    glMatrixMode(GL_PROJECTION);
    assert_gl_error(GL_INVALID_OPERATION);
    glDispatchCompute(1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void the_log_keeps_order_and_stops_at_a_full_buffer(void **state)
{
    char text[8];
    GLuint ids[2];

    (void)state;
    glEnable(GL_DEBUG_OUTPUT);
    insert(1, GL_DEBUG_SEVERITY_HIGH, "first");
    insert(2, GL_DEBUG_SEVERITY_LOW, "off at first");
    insert(3, GL_DEBUG_SEVERITY_HIGH, "second");
    assert_int_equal(get_integer(GL_DEBUG_LOGGED_MESSAGES), 2);
    assert_int_equal(glGetDebugMessageLog(2, sizeof text, NULL, NULL, ids, NULL, NULL, text), 1);
    assert_string_equal(text, "first");
    assert_int_equal(glGetDebugMessageLog(2, sizeof text, NULL, NULL, ids, NULL, NULL, text), 1);
    assert_int_equal(ids[0], 3);
}

static void a_group_takes_its_filters_with_it(void **state)
{
    static const GLuint muted = 7;
    struct heard heard = { 0 };

    (void)state;
    glDebugMessageCallback(listen, &heard);
    glEnable(GL_DEBUG_OUTPUT);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, 3, "shadows");
    assert_string_equal(heard.text, "sha");
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1,
                          &muted, GL_FALSE);
    insert(muted, GL_DEBUG_SEVERITY_HIGH, "inside");
    assert_int_equal(heard.count, 1);
    glPopDebugGroup();
    assert_int_equal(heard.type, GL_DEBUG_TYPE_POP_GROUP);
    insert(muted, GL_DEBUG_SEVERITY_HIGH, "outside");
    assert_string_equal(heard.text, "outside");
    glPopDebugGroup();
    assert_gl_error(GL_STACK_UNDERFLOW);
}

static void labels_are_cut_to_the_callers_buffer(void **state)
{
    char text[5];
    GLsizei length;
    GLuint buffer;

    (void)state;
    glCreateBuffers(1, &buffer);
    glObjectLabel(GL_BUFFER, buffer, -1, "vertices");
    glGetObjectLabel(GL_BUFFER, buffer, sizeof text, &length, text);
    assert_string_equal(text, "vert");
    glGetObjectLabel(GL_BUFFER, buffer, 0, &length, NULL);
    assert_int_equal(length, 8);
    glObjectLabel(GL_TEXTURE, buffer, -1, "no such texture");
    assert_gl_error(GL_INVALID_VALUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(an_error_names_the_call_and_the_argument),
        gl_test(the_first_error_stays_until_it_is_read),
        gl_test(most_commands_are_refused_between_begin_and_end),
        core_test(commands_that_the_context_lacks_are_refused),
        gl_test(the_log_keeps_order_and_stops_at_a_full_buffer),
        es_test(a_group_takes_its_filters_with_it),
        core_test(labels_are_cut_to_the_callers_buffer),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
