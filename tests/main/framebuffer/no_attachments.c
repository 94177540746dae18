/* Framebuffers that have only their default parameters. */
#include "build.h"
#include "main/program/programs.h"

static void bind_empty_framebuffer(int width, int height, int samples)
{
    bind_new_framebuffer();
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, width);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, height);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_SAMPLES, samples);
    glViewport(0, 0, 200, 200);
}

static GLint get_parameter(GLenum name)
{
    GLint value = -1;

    glGetFramebufferParameteriv(GL_READ_FRAMEBUFFER, name, &value);
    return value;
}

static GLuint count_samples(void)
{
    GLuint query, samples;

    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    cover_surface();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

static void parameters_are_checked_and_kept(void **state)
{
    (void)state;
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(get_parameter(GL_FRAMEBUFFER_DEFAULT_WIDTH), -1);
    assert_gl_error(GL_INVALID_OPERATION);
    bind_empty_framebuffer(5, 0, 3);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    for (GLenum i = 0; i < 4; i++) {
        GLenum name = GL_FRAMEBUFFER_DEFAULT_WIDTH + i;
        GLint old = get_parameter(name), limit = get_integer(GL_MAX_FRAMEBUFFER_WIDTH + i);

        glFramebufferParameteri(GL_FRAMEBUFFER, name, limit + 1);
        assert_gl_error(GL_INVALID_VALUE);
        glFramebufferParameteri(GL_FRAMEBUFFER, name, -1);
        assert_gl_error(GL_INVALID_VALUE);
        assert_int_equal(get_parameter(name), old);
    }
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS, -7);
    assert_int_equal(get_parameter(GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS), GL_TRUE);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_SAMPLES, 1);
    assert_gl_error(GL_INVALID_ENUM);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, 1);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    assert_int_equal(get_parameter(GL_FRAMEBUFFER_DEFAULT_SAMPLES), 3);
    assert_int_equal(get_integer(GL_SAMPLES), 4);
}

static void queries_count_the_default_size_until_something_is_attached(void **state)
{
    (void)state;
    use_fragment_shader("#version 330\n void main() { if (gl_FragCoord.y < 1) discard; }");
    bind_empty_framebuffer(131, 70, 0);
    assert_int_equal(count_samples(), 131 * 69);
    glNamedFramebufferParameteri(get_integer(GL_DRAW_FRAMEBUFFER_BINDING),
                                 GL_FRAMEBUFFER_DEFAULT_SAMPLES, 2);
    assert_int_equal(get_parameter(GL_SAMPLES), 2);
    assert_int_equal(count_samples(), 2 * 131 * 69);
    attach_renderbuffer(GL_COLOR_ATTACHMENT3, GL_R8, 0);
    assert_int_equal(count_samples(), SIDE * (SIDE - 1));
}

static void each_sample_has_its_side_effects(void **state)
{
    GLuint counts[4] = { 0 };

    (void)state;
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0,
                     make_buffer(GL_SHADER_STORAGE_BUFFER, sizeof counts, counts));
    use_fragment_shader("#version 430\n layout(std430) buffer Counts { uint counts[4]; };"
                        "void main() { atomicAdd(counts[gl_SampleID], 1u); }");
    bind_empty_framebuffer(67, 33, 4);
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski(0, 0xb);
    cover_surface();
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glGetBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, sizeof counts, counts);
    for (int i = 0; i < 4; i++)
        assert_int_equal(counts[i], i == 2 ? 0 : 67 * 33);
}

static void there_is_nothing_to_clear_copy_or_read(void **state)
{
    GLuint pixel;

    (void)state;
    bind_empty_framebuffer(9, 9, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBlitFramebuffer(0, 0, 2, 2, 4, 4, 6, 6, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte *)"\xff");
    assert_gl_error(GL_NO_ERROR);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(parameters_are_checked_and_kept),
        es_test(parameters_are_checked_and_kept),
        core_test(queries_count_the_default_size_until_something_is_attached),
        core_test(each_sample_has_its_side_effects),
        gl_test(there_is_nothing_to_clear_copy_or_read),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
