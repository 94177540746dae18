/* That each piece of pipeline state reaches the picture, also when it changes between draws. */
#include "main/framebuffer/build.h"
#include "main/program/programs.h"

static void fill(uint32_t rgba)
{
    glColor4ub(rgba >> 24, rgba >> 16, rgba >> 8, rgba);
    glRectf(-1, -1, 1, 1);
}

static void viewport_and_scissor_bound_a_draw(void **state)
{
    GLint box[4];

    (void)state;
    glViewport(8, 8, 16, 16);
    glScissor(16, INT32_MIN / 2, INT32_MAX, INT32_MAX);
    glEnable(GL_SCISSOR_TEST);
    fill(0xff0000ff);
    assert_pixel(16, 8, 0xff0000ff);
    assert_pixel(23, 23, 0xff0000ff);
    assert_pixel(15, 8, 0);
    assert_pixel(24, 8, 0);
    glViewport(INT32_MAX, INT32_MIN, 16, 16);
    glGetIntegerv(GL_VIEWPORT, box);
    assert_true(box[0] == 32768 && box[1] == -32768);
    fill(0x00ff00ff);
    assert_pixel(16, 8, 0xff0000ff);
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

static void blend_factors_keep_to_the_range_of_a_signed_target(void **state)
{
    GLbyte red;

    (void)state;
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8_SNORM, 0);
    glEnable(GL_BLEND);
    glBlendColor(-1, -1, -1, -1);
    glBlendFunc(GL_ONE_MINUS_CONSTANT_COLOR, GL_ZERO);
    fill(0x40404040);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_BYTE, &red);
    assert_int_equal(red, 32);
}

static void draw_slope(struct rng rng)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++)
        glVertex3f(i == 1 ? 3 : -1, i == 2 ? 3 : -1,
                   rng_below(&rng, 2) ? 0 : rng_float(&rng, -0.9f, 0.9f));
    glEnd();
}

static void an_offset_of_one_unit_changes_every_depth(void **state)
{
    static const GLenum formats[] = { GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                      GL_DEPTH_COMPONENT32F };
    GLuint query, samples;

    (void)state;
    glGenQueries(1, &query);
    bind_new_framebuffer();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int round = 0; round < 600; round++) {
        attach_renderbuffer(GL_DEPTH_ATTACHMENT, formats[round % 3], 0);
        glDepthFunc(GL_ALWAYS);
        glPolygonOffset(0, 0);
        draw_slope(rng_seeded(round));
        glDepthFunc(round % 2 ? GL_LESS : GL_GREATER);
        glPolygonOffset(0, round % 2 ? -1 : 1);
        glBeginQuery(GL_SAMPLES_PASSED, query);
        draw_slope(rng_seeded(round));
        glEndQuery(GL_SAMPLES_PASSED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
        assert_int_equal(samples, SIDE * SIDE);
    }
}

/* Wine searches for the power of two that moves depth by a quarter, and warns if there is none. */
static void a_unit_of_offset_is_a_power_of_two(void **state)
{
    static const struct {
        GLenum format;
        float units;
    } cases[] = { { GL_DEPTH_COMPONENT16, 0x1p13f }, { GL_DEPTH_COMPONENT24, 0x1p21f } };
    float depth;

    (void)state;
    bind_new_framebuffer();
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        attach_renderbuffer(GL_DEPTH_ATTACHMENT, cases[i].format, 0);
        glPolygonOffset(0, cases[i].units);
        glRectf(-1, -1, 1, 1);
        glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_float_equal(depth, 0.75f, 1e-4f);
    }
}

/* In a viewport from 16 to 48, draws a point and a line of 12 pixels, 2 beyond opposite edges. */
static void draw_wide_things_beyond_the_edges(void)
{
    GLuint program = assemble_program(
        "#version 300 es\n"
        "void main() {"
        "    gl_Position = vec4(gl_VertexID == 0 ? -1.125 : 1.125, gl_VertexID == 2 ? 3 : 0, 0, 1);"
        "    gl_PointSize = 12.0;"
        "}",
        NULL, "#version 300 es\nout lowp vec4 color; void main() { color = vec4(1); }");

    link_program(program);
    glUseProgram(program);
    glViewport(16, 16, 32, 32);
    glLineWidth(12);
    glDrawArrays(GL_POINTS, 0, 1);
    glDrawArrays(GL_LINES, 1, 2);
}

static void es_cuts_wide_points_and_lines_at_the_viewport(void **state)
{
    (void)state;
    draw_wide_things_beyond_the_edges();
    assert_pixel(16, 32, 0xffffffff);
    assert_pixel(15, 32, 0);
    assert_pixel(47, 47, 0xffffffff);
    assert_pixel(48, 47, 0);
    assert_pixel(47, 48, 0);
}

static void desktop_gl_clips_points_and_lines_by_their_vertices(void **state)
{
    (void)state;
    glEnable(GL_PROGRAM_POINT_SIZE);
    draw_wide_things_beyond_the_edges();
    assert_pixel(16, 32, 0);
    assert_pixel(47, 47, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(viewport_and_scissor_bound_a_draw),
        gl_test(blending_masks_and_logic_operations_apply),
        gl_test(stencil_and_depth_follow_the_face),
        gl_test(an_upper_left_origin_mirrors_but_keeps_the_face),
        gl_test(the_alpha_test_drops_fragments),
        gl_test(blend_factors_keep_to_the_range_of_a_signed_target),
        gl_test(an_offset_of_one_unit_changes_every_depth),
        gl_test(a_unit_of_offset_is_a_power_of_two),
        es_test(es_cuts_wide_points_and_lines_at_the_viewport),
        gl_test(desktop_gl_clips_points_and_lines_by_their_vertices),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
