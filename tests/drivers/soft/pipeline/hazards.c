/* A draw sees the textures as they were when it was issued, even one that is also a target. */
#include "support/gl.h"

enum { WIDTH = 1024, HEIGHT = 8 };

static void attach_texture(GLenum attachment, GLenum format)
{
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, WIDTH, HEIGHT, 0, format, GL_FLOAT, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
}

static void bind_depth_texture_as_target(void)
{
    GLuint framebuffer;

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA);
    attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT);
    glViewport(0, 0, WIDTH, HEIGHT);
}

/* Every tile shows a depth from the first tile, which is the first to be written back. */
static void show_depth(void)
{
    glEnable(GL_TEXTURE_2D);
    glTexCoord2f(0.01f, 0.5f);
    glRectf(-1, -1, 1, 1);
    glDisable(GL_TEXTURE_2D);
}

static void show_cleared_depth(void)
{
    bind_depth_texture_as_target();
    glClear(GL_DEPTH_BUFFER_BIT);
    show_depth();
}

static void a_later_clear_does_not_reach_an_earlier_draw(void **state)
{
    (void)state;
    show_cleared_depth();
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_pixel(WIDTH - 1, 0, 0xffffffff);
}

static void a_later_draw_does_not_reach_an_earlier_one(void **state)
{
    (void)state;
    show_cleared_depth();
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_DEPTH_TEST);
    glRectf(-1, -1, 1, 1);
    assert_pixel(WIDTH - 1, 0, 0xffffffff);
}

static void a_clear_of_an_earlier_frame_is_sampled(void **state)
{
    (void)state;
    bind_depth_texture_as_target();
    glClear(GL_DEPTH_BUFFER_BIT);
    glFinish();
    show_depth();
    assert_pixel(WIDTH - 1, 0, 0xffffffff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_clear_of_an_earlier_frame_is_sampled),
        gl_test(a_later_clear_does_not_reach_an_earlier_draw),
        gl_test(a_later_draw_does_not_reach_an_earlier_one),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
