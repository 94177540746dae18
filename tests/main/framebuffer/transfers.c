/* Clears and blits. */
#include "main/framebuffer/build.h"

static void a_clear_obeys_the_scissor_and_the_mask(void **state)
{
    (void)state;
    glClearColor(2, 1, -1, 1);
    glColorMask(1, 0, 1, 1);
    glScissor(2, 2, 3, 3);
    glEnable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_pixel(4, 4, 0xff0000ff);
    assert_pixel(5, 4, 0);
}

static void one_draw_buffer_is_cleared_alone(void **state)
{
    static const GLint value[4] = { -7, 100, 3, 4 };
    GLint got[4];

    (void)state;
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA16I, 0);
    glDrawBuffers(2, (const GLenum[]){ GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1 });
    glClearBufferiv(GL_COLOR, 1, value);
    assert_pixel(0, 0, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glReadPixels(3, 3, 1, 1, GL_RGBA_INTEGER, GL_INT, got);
    assert_memory_equal(got, value, sizeof value);
    glClearBufferiv(GL_DEPTH, 0, value);
    assert_gl_error(GL_INVALID_ENUM);
}

static void srgb_is_encoded_only_on_request(void **state)
{
    (void)state;
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, 0);
    glClearColor(0.2f, 0.2f, 0.2f, 0.2f);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_pixel(0, 0, 0x33333333);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_pixel(0, 0, 0x7c7c7c33);
}

static void a_blit_scales_and_mirrors(void **state)
{
    (void)state;
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    glRectf(-1, -1, 0, 1);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 32, 0, 0, 32, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    assert_pixel(15, 31, 0);
    assert_pixel(16, 31, 0xffffffff);
    assert_pixel(16, 32, 0);
}

static void samples_are_read_only_through_a_resolve(void **state)
{
    GLubyte pixel[4];

    (void)state;
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 2);
    glRectf(-1, -1, 1.0f / SIDE, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, 2 * SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_gl_error(GL_INVALID_OPERATION);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    assert_pixel_near(SIDE / 2, 0, 0x80808080, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        es_test(a_clear_obeys_the_scissor_and_the_mask),
        core_test(one_draw_buffer_is_cleared_alone),
        core_test(srgb_is_encoded_only_on_request),
        gl_test(a_blit_scales_and_mirrors),
        gl_test(samples_are_read_only_through_a_resolve),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
