/* Name spaces, through buffer objects. */
#include "support/gl.h"

static void names_agree_with_a_model_through_random_use(void **state)
{
    enum { NAMES = 600, SPREAD = 7158271 };
    struct rng rng = rng_seeded(1);
    bool exists[NAMES] = { false };

    (void)state;
    for (int step = 0; step < 20000; step++) {
        uint32_t i = rng_below(&rng, NAMES);
        GLuint name = 1 + i * SPREAD;

        assert_int_equal(glIsBuffer(name), exists[i]);
        exists[i] = rng_below(&rng, 2);
        if (exists[i])
            glBindBuffer(GL_ARRAY_BUFFER, name);
        else
            glDeleteBuffers(1, &name);
    }
}

static void names_are_found_after_the_highest_was_taken(void **state)
{
    GLuint names[3];

    (void)state;
    glBindBuffer(GL_ARRAY_BUFFER, 2);
    glBindBuffer(GL_ARRAY_BUFFER, UINT32_MAX);
    glGenBuffers(3, names);
    for (int i = 0; i < 3; i++)
        assert_true(names[i] != 0 && !glIsBuffer(names[i]));
}

static void the_core_profile_binds_only_generated_names(void **state)
{
    GLuint name;

    (void)state;
    glBindBuffer(GL_ARRAY_BUFFER, 40);
    assert_gl_error(GL_INVALID_OPERATION);
    glGenBuffers(1, &name);
    assert_false(glIsBuffer(name));
    glBindBuffer(GL_ARRAY_BUFFER, name);
    assert_true(glIsBuffer(name));
    glGenBuffers(-1, &name);
    assert_gl_error(GL_INVALID_VALUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(names_agree_with_a_model_through_random_use),
        gl_test(names_are_found_after_the_highest_was_taken),
        core_test(the_core_profile_binds_only_generated_names),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
