/* glGet's conversions, capabilities, and what a context says of itself. */
#include <string.h>

#include "support/gl.h"

static void values_convert_as_their_kind_demands(void **state)
{
    GLboolean boolean;
    GLint color[4];
    GLint64 wide;

    (void)state;
    glLineWidth(2.6f);
    assert_int_equal(get_integer(GL_LINE_WIDTH), 3);
    glClearColor(1, 0, 0.5f, 1);
    glGetIntegerv(GL_COLOR_CLEAR_VALUE, color);
    assert_true(color[0] == INT32_MAX && color[1] == 0 && color[2] == 1 << 30);
    glGetBooleanv(GL_MAX_TEXTURE_SIZE, &boolean);
    assert_int_equal(boolean, GL_TRUE);
    assert_int_equal(get_integer(GL_STENCIL_WRITEMASK), -1);
    glGetInteger64v(GL_MAX_ELEMENT_INDEX, &wide);
    assert_int_equal(wide, UINT32_MAX);
    assert_int_equal(get_integer(GL_MAX_ELEMENT_INDEX), INT32_MAX);
}

static void indexed_capabilities_are_set_singly_or_together(void **state)
{
    (void)state;
    glEnable(GL_BLEND);
    glDisablei(GL_BLEND, 3);
    assert_true(glIsEnabled(GL_BLEND) && glIsEnabledi(GL_BLEND, 7));
    assert_false(glIsEnabledi(GL_BLEND, 3));
    glEnablei(GL_BLEND, 8);
    assert_gl_error(GL_INVALID_VALUE);
    glEnablei(GL_DEPTH_TEST, 0);
    assert_gl_error(GL_INVALID_ENUM);
    glEnable(GL_VIEWPORT);
    assert_gl_error(GL_INVALID_ENUM);
}

static void state_of_another_profile_is_unknown(void **state)
{
    (void)state;
    assert_int_equal(get_integer(GL_SHADE_MODEL), -1);
    assert_gl_error(GL_INVALID_ENUM);
    glEnable(GL_ALPHA_TEST);
    assert_gl_error(GL_INVALID_ENUM);
}

static void both_lists_of_extensions_agree(void **state)
{
    const char *rest = (const char *)glGetString(GL_EXTENSIONS);
    GLint count = get_integer(GL_NUM_EXTENSIONS);

    (void)state;
    assert_non_null(strstr(rest, "GL_EXT_texture_compression_s3tc "));
    for (GLint i = 0; i < count; i++) {
        const char *name = (const char *)glGetStringi(GL_EXTENSIONS, i);

        assert_memory_equal(rest, name, strlen(name));
        rest += strlen(name) + 1;
    }
    assert_string_equal(rest, "");
    assert_null(glGetStringi(GL_EXTENSIONS, count));
    assert_gl_error(GL_INVALID_VALUE);
}

static void the_limits_are_those_of_a_desktop_card(void **state)
{
    static const GLint limits[][2] = {
        { GL_MAX_TEXTURE_SIZE, 16384 },
        { GL_MAX_ARRAY_TEXTURE_LAYERS, 2048 },
        { GL_MAX_TEXTURE_IMAGE_UNITS, 32 },
        { GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 192 },
        { GL_MAX_TEXTURE_UNITS, 8 },
        { GL_MAX_DRAW_BUFFERS, 8 },
        { GL_MAX_SAMPLES, 8 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        assert_int_equal(get_integer(limits[i][0]), limits[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(values_convert_as_their_kind_demands),
        core_test(indexed_capabilities_are_set_singly_or_together),
        core_test(state_of_another_profile_is_unknown),
        es_test(state_of_another_profile_is_unknown),
        gl_test(both_lists_of_extensions_agree),
        es_test(both_lists_of_extensions_agree),
        gl_test(the_limits_are_those_of_a_desktop_card),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
