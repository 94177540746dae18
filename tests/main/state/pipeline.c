/* That each piece of pipeline state reaches the picture, also when it changes between draws. */
#include "support/gl.h"

static void fill(uint32_t rgba)
{
    glColor4ub(rgba >> 24, rgba >> 16, rgba >> 8, rgba);
    glRectf(-1, -1, 1, 1);
}

static void viewport_and_scissor_bound_a_draw(void **state)
{
    (void)state;
    glViewport(8, 8, 16, 16);
    glScissor(16, INT32_MIN / 2, INT32_MAX, INT32_MAX);
    glEnable(GL_SCISSOR_TEST);
    fill(0xff0000ff);
    assert_pixel(16, 8, 0xff0000ff);
    assert_pixel(23, 23, 0xff0000ff);
    assert_pixel(15, 8, 0);
    assert_pixel(24, 8, 0);
    glViewport(0, 0, -1, 1);
    assert_gl_error(GL_INVALID_VALUE);
}

static void blending_masks_and_logic_operations_apply(void **state)
{
    (void)state;
    fill(0x80402010);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, GL_MAX);
    glColorMask(1, 0, 1, 1);
    fill(0x10101070);
    assert_pixel(1, 1, 0x70401070);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    fill(0xffffffff);
    assert_pixel(1, 1, 0x8f40ef8f);
}

static void stencil_and_depth_follow_the_face(void **state)
{
    GLubyte stencil;

    (void)state;
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_INVERT, GL_KEEP);
    fill(0x00ff00ff);
    glFrontFace(GL_CW);
    fill(0xff0000ff);
    assert_pixel(5, 5, 0x00ff00ff);
    glReadPixels(5, 5, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
    assert_int_equal(stencil, 0xfe);
}

static void an_upper_left_origin_mirrors_but_keeps_the_face(void **state)
{
    (void)state;
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    glEnable(GL_CULL_FACE);
    glRectf(-1, -1, 1, 0);
    assert_pixel(5, SURFACE_SIZE - 5, 0xffffffff);
    assert_pixel(5, 5, 0);
}

static void the_alpha_test_drops_fragments(void **state)
{
    (void)state;
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    fill(0x0000ffc0);
    fill(0xff000040);
    assert_pixel(0, 0, 0x0000ffc0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(viewport_and_scissor_bound_a_draw),
        gl_test(blending_masks_and_logic_operations_apply),
        gl_test(stencil_and_depth_follow_the_face),
        gl_test(an_upper_left_origin_mirrors_but_keeps_the_face),
        gl_test(the_alpha_test_drops_fragments),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
