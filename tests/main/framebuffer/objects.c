/* Attachments, completeness and the selection of buffers. */
#include "main/framebuffer/build.h"

#define assert_status(status)                                                                      \
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_##status)

static GLint attachment_parameter(GLenum attachment, GLenum name)
{
    GLint value = -1;

    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, name, &value);
    return value;
}

static void each_fault_has_its_status(void **state)
{
    (void)state;
    bind_new_framebuffer();
    assert_status(INCOMPLETE_MISSING_ATTACHMENT);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT16, 0);
    assert_status(INCOMPLETE_ATTACHMENT);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    assert_status(COMPLETE);

    GLuint depth = attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 4);

    assert_status(INCOMPLETE_MULTISAMPLE);
    glDeleteRenderbuffers(1, &depth);
    assert_status(COMPLETE);
}

static void a_compressed_texture_cannot_be_drawn_to(void **state)
{
    (void)state;
    bind_new_framebuffer();
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_gl_error(GL_NO_ERROR);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, NULL);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
}

static void samples_round_up_to_two_four_or_eight(void **state)
{
    static const GLint granted[] = { 0, 2, 2, 4, 4, 8, 8, 8, 8 };

    (void)state;
    bind_new_framebuffer();
    for (GLsizei asked = 0; asked <= 8; asked++) {
        attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, asked);
        assert_int_equal(get_integer(GL_SAMPLES), granted[asked]);
    }
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 9, GL_RGBA8, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void attachments_can_be_asked_about(void **state)
{
    (void)state;
    assert_int_equal(attachment_parameter(GL_DEPTH, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE), 24);
    bind_new_framebuffer();

    GLuint color = attach_renderbuffer(GL_COLOR_ATTACHMENT2, GL_RGB565, 0);

    assert_int_equal(
        attachment_parameter(GL_COLOR_ATTACHMENT2, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), color);
    assert_int_equal(
        attachment_parameter(GL_COLOR_ATTACHMENT2, GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE), 6);
    assert_int_equal(attachment_parameter(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
                     -1);
    assert_gl_error(GL_INVALID_OPERATION);
    attachment_parameter(GL_COLOR_ATTACHMENT2, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    assert_gl_error(GL_INVALID_ENUM);
}

static void a_refused_selection_changes_nothing(void **state)
{
    (void)state;
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    assert_gl_error(GL_INVALID_OPERATION);
    bind_new_framebuffer();
    glDrawBuffers(2, (const GLenum[]){ GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT1 });
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawBuffers(1, (const GLenum[]){ GL_FRONT_AND_BACK });
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(get_integer(GL_DRAW_BUFFER0), GL_COLOR_ATTACHMENT0);
}

static void null_pointers_do_no_harm(void **state)
{
    GLuint framebuffer = bind_new_framebuffer();

    (void)state;
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4);
    glClearBufferfv(GL_COLOR, 0, NULL);
    glClearBufferiv(GL_STENCIL, 0, NULL);
    glDrawBuffers(1, NULL);
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, NULL);
    glGetMultisamplefv(GL_SAMPLE_POSITION, 0, NULL);
    glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, NULL);
    glGetNamedFramebufferParameteriv(framebuffer, GL_SAMPLES, NULL);
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, NULL);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(get_integer(GL_DRAW_BUFFER0), GL_COLOR_ATTACHMENT0);
    glDrawBuffers(0, NULL);
    assert_int_equal(get_integer(GL_DRAW_BUFFER0), GL_NONE);
}

/* Attaches level 1 of a cube map whose level range is level 0 alone, as Blender does at its start.
 */
static void attach_level_beyond_the_range(void)
{
    bind_new_framebuffer();
    glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
    for (int i = 0; i < 12; i++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, GL_RGBA8, 2 - i / 6, 2 - i / 6,
                     0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_Z, 1,
                           1);
}

static void any_level_with_an_image_can_be_drawn_to(void **state)
{
    (void)state;
    attach_level_beyond_the_range();
    assert_status(COMPLETE);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 1);
    glClearColor(1, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_pixel(0, 0, 0xff00ff00);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 2);
    assert_status(INCOMPLETE_ATTACHMENT);
}

static void es_draws_only_within_the_level_range(void **state)
{
    (void)state;
    attach_level_beyond_the_range();
    assert_status(INCOMPLETE_ATTACHMENT);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, 1);
    assert_status(COMPLETE);
}

static void es_draws_to_floats_only_in_a_sized_format(void **state)
{
    (void)state;
    bind_new_framebuffer();
    glBindTexture(GL_TEXTURE_2D, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
    assert_status(INCOMPLETE_ATTACHMENT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
    assert_status(COMPLETE);
}

static void es_attaches_slices_only_of_a_3d_texture(void **state)
{
    (void)state;
    bind_new_framebuffer();
    glBindTexture(GL_TEXTURE_3D, 1);
    GL_EXTENSION(PFNGLFRAMEBUFFERTEXTURE3DPROC, glFramebufferTexture3DOES)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(each_fault_has_its_status),
        es_test(each_fault_has_its_status),
        gl_test(a_compressed_texture_cannot_be_drawn_to),
        core_test(samples_round_up_to_two_four_or_eight),
        core_test(attachments_can_be_asked_about),
        core_test(a_refused_selection_changes_nothing),
        core_test(null_pointers_do_no_harm),
        gl_test(any_level_with_an_image_can_be_drawn_to),
        es_test(es_draws_only_within_the_level_range),
        es_test(es_draws_to_floats_only_in_a_sized_format),
        es_test(es_attaches_slices_only_of_a_3d_texture),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
