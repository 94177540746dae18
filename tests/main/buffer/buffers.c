/* A buffer's store and its mappings. */
#include <string.h>

#include "support/gl.h"

static GLuint create_buffer(const char *text)
{
    GLuint name;

    glCreateBuffers(1, &name);
    glNamedBufferData(name, strlen(text) + 1, text, GL_STATIC_DRAW);
    return name;
}

static void assert_holds(GLuint buffer, const char *text)
{
    char got[64] = "";

    glGetNamedBufferSubData(buffer, 0, strlen(text) + 1, got);
    assert_string_equal(got, text);
}

static void ranges_are_written_copied_and_cleared(void **state)
{
    GLuint buffer = create_buffer("abcdefghijkl");

    (void)state;
    glNamedBufferSubData(buffer, 1, 2, "XY");
    glCopyNamedBufferSubData(buffer, buffer, 0, 3, 3);
    glClearNamedBufferSubData(buffer, GL_RG8, 6, 6, GL_RG, GL_UNSIGNED_BYTE, "01");
    assert_holds(buffer, "aXYaXY010101");
}

static void no_range_wraps_or_overruns(void **state)
{
    GLuint buffer = create_buffer("abcd");

    (void)state;
    glNamedBufferSubData(buffer, 2, 4, "wxyz");
    assert_gl_error(GL_INVALID_VALUE);
    glNamedBufferSubData(buffer, INTPTR_MAX, INTPTR_MAX, "wxyz");
    assert_gl_error(GL_INVALID_VALUE);
    glCopyNamedBufferSubData(buffer, buffer, 0, 1, 2);
    assert_gl_error(GL_INVALID_VALUE);
    assert_null(glMapNamedBufferRange(buffer, -1, 2, GL_MAP_READ_BIT));
    assert_gl_error(GL_INVALID_VALUE);
    glNamedBufferData(buffer, INTPTR_MAX, NULL, GL_STATIC_DRAW);
    assert_gl_error(GL_OUT_OF_MEMORY);
    assert_holds(buffer, "abcd");
}

static void a_mapping_is_aligned_and_locks_its_range(void **state)
{
    GLuint buffer = create_buffer("abcdef");
    char *bytes = glMapNamedBufferRange(buffer, 2, 2, GL_MAP_WRITE_BIT);

    (void)state;
    assert_int_equal(((uintptr_t)bytes - 2) % get_integer(GL_MIN_MAP_BUFFER_ALIGNMENT), 0);
    bytes[0] = 'C';
    glNamedBufferSubData(buffer, 3, 1, "!");
    assert_gl_error(GL_INVALID_OPERATION);
    glNamedBufferSubData(buffer, 4, 1, "E");
    assert_true(glUnmapNamedBuffer(buffer));
    assert_false(glUnmapNamedBuffer(buffer));
    assert_gl_error(GL_INVALID_OPERATION);
    assert_holds(buffer, "abCdEf");
}

static void the_access_ends_with_the_mapping(void **state)
{
    GLuint buffer = create_buffer("abc");
    GLint access;

    (void)state;
    assert_non_null(glMapNamedBuffer(buffer, GL_READ_ONLY));
    glNamedBufferData(buffer, 4, "xyz", GL_STATIC_DRAW);
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_ACCESS, &access);
    assert_int_equal(access, GL_READ_WRITE);
    assert_holds(buffer, "xyz");

    assert_non_null(glMapNamedBuffer(buffer, GL_READ_ONLY));
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_ACCESS, &access);
    assert_int_equal(access, GL_READ_ONLY);
    glUnmapNamedBuffer(buffer);
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_ACCESS, &access);
    assert_int_equal(access, GL_READ_WRITE);
}

static void an_immutable_store_allows_only_what_it_was_made_for(void **state)
{
    enum { PERSISTENT = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT };
    GLuint buffer;

    (void)state;
    glCreateBuffers(1, &buffer);
    glNamedBufferStorage(buffer, 4, "abc", PERSISTENT);
    glNamedBufferData(buffer, 4, "xyz", GL_STATIC_DRAW);
    assert_gl_error(GL_INVALID_OPERATION);
    glNamedBufferSubData(buffer, 0, 1, "x");
    assert_gl_error(GL_INVALID_OPERATION);
    assert_null(glMapNamedBuffer(buffer, GL_READ_ONLY));
    assert_gl_error(GL_INVALID_OPERATION);
    *(char *)glMapNamedBufferRange(buffer, 1, 1, PERSISTENT) = 'B';
    assert_holds(buffer, "aBc");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(ranges_are_written_copied_and_cleared),
        core_test(no_range_wraps_or_overruns),
        core_test(a_mapping_is_aligned_and_locks_its_range),
        core_test(the_access_ends_with_the_mapping),
        core_test(an_immutable_store_allows_only_what_it_was_made_for),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
