/* What a draw leaves behind, and how later draws use it. */
#include "main/program/programs.h"

enum { GREEN = 0x00ff00ff };

/* Binds a framebuffer whose two draw buffers are textures 1 and 2, cleared to grey. */
static void draw_to_textures(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    for (GLuint i = 2; i-- > 0;) {
        glBindTexture(GL_TEXTURE_2D, 1 + i);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, SURFACE_SIZE, SURFACE_SIZE);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, 1 + i, 0);
    }
    glDrawBuffers(2, (GLenum[]){ GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1 });
    glClearColor(0.4f, 0.4f, 0.4f, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void cover_with(GLubyte red, GLubyte green, GLubyte blue, GLubyte alpha)
{
    glColor4ub(red, green, blue, alpha);
    glRecti(-1, -1, 1, 1);
}

static void each_draw_buffer_blends_in_its_own_way(void **state)
{
    GLint equation;

    (void)state;
    draw_to_textures();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glBlendEquationi(1, GL_FUNC_REVERSE_SUBTRACT);
    glBlendFuncSeparatei(1, GL_ONE, GL_ONE, GL_ZERO, GL_ONE);
    cover_with(0x11, 0x11, 0x11, 0x11);
    assert_pixel(9, 9, 0x77777777);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    assert_pixel(9, 9, 0x55555566);
    glGetIntegeri_v(GL_BLEND_EQUATION_ALPHA, 1, &equation);
    assert_int_equal(equation, GL_FUNC_REVERSE_SUBTRACT);

    glBlendFunci(8, GL_ONE, GL_ONE);
    assert_gl_error(GL_INVALID_VALUE);
    glBlendFunci(1, GL_ONE, GL_SRC1_COLOR);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_draw_reads_what_was_drawn_before_a_barrier(void **state)
{
    (void)state;
    draw_to_textures();
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    use_fragment_shader("#version 330\n uniform sampler2D image; out vec4 color; void main() {"
                        "color = texelFetch(image, ivec2(gl_FragCoord), 0) + 1.0 / 255.0; }");
    for (int i = 0; i < 17; i++) {
        glTextureBarrier();
        cover_surface();
    }
    assert_pixel(9, 9, 0x77777777);
}

static void the_depth_offset_is_clamped(void **state)
{
    static const float cases[][3] = {
        { 1e7f, 0.125f, 0.625f }, { -1e7f, -0.25f, 0.25f }, { 0, 0.125f, 0.5f }, { 1e7f, -0.25f, 1 }
    };

    (void)state;
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        float depth;

        GL_EXTENSION(PFNGLPOLYGONOFFSETCLAMPEXTPROC, glPolygonOffsetClampEXT)
        (0, cases[i][0], cases[i][1]);
        cover_with(0, 0, 0, 0);
        glReadPixels(9, 9, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_float_equal(depth, cases[i][2], 1e-6);
    }
}

static void results_go_to_the_query_buffer(void **state)
{
    GLuint words[4] = { 7, 7, 7, 7 }, buffer = make_buffer(GL_QUERY_BUFFER, sizeof words, words);

    (void)state;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    cover_with(0, 0, 0, 0);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, (GLuint *)4);
    glGetQueryBufferObjectui64v(1, buffer, GL_QUERY_RESULT_NO_WAIT, 8);
    glGetQueryBufferObjectui64v(1, buffer, GL_QUERY_RESULT, 12);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetQueryBufferObjectiv(1, buffer, GL_QUERY_RESULT, -4);
    assert_gl_error(GL_INVALID_VALUE);
    glGetBufferSubData(GL_QUERY_BUFFER, 0, sizeof words, words);
    assert_memory_equal(
        words, ((GLuint[]){ 7, SURFACE_SIZE * SURFACE_SIZE, SURFACE_SIZE * SURFACE_SIZE, 0 }),
        sizeof words);
}

static void an_inverted_condition_draws_if_nothing_passed(void **state)
{
    (void)state;
    glBeginQuery(GL_ANY_SAMPLES_PASSED_CONSERVATIVE, 1);
    glEndQuery(GL_ANY_SAMPLES_PASSED_CONSERVATIVE);
    glBeginQuery(GL_ANY_SAMPLES_PASSED_CONSERVATIVE, 2);
    cover_with(0, 0, 0, 0);
    glEndQuery(GL_ANY_SAMPLES_PASSED_CONSERVATIVE);
    for (GLuint query = 1; query <= 2; query++) {
        glBeginConditionalRender(query, GL_QUERY_WAIT_INVERTED);
        cover_with(query == 2 ? 255 : 0, 255, 0, 255);
        glEndConditionalRender();
        assert_pixel(9, 9, GREEN);
    }
}

static void buffer_textures_have_three_components_and_bounds(void **state)
{
    static const float texels[] = { 1, 1, 1, 0, 1, 0, 1, 1 };

    (void)state;
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGB32F,
                make_buffer(GL_TEXTURE_BUFFER, sizeof texels, texels));
    use_fragment_shader("#version 330\n uniform samplerBuffer texels; out vec4 color; void main() {"
                        "color = texelFetch(texels, int(gl_FragCoord.x) - 1); }");
    cover_surface();
    assert_pixel(2, 9, GREEN);
    for (int x = 0; x < 6; x += 3) {
        GLubyte outside[3];

        glReadPixels(x, 9, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, outside);
        assert_int_equal(outside[0] | outside[1] | outside[2], 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_draw_buffer_blends_in_its_own_way),
        gl_test(a_draw_reads_what_was_drawn_before_a_barrier),
        gl_test(the_depth_offset_is_clamped),
        gl_test(results_go_to_the_query_buffer),
        gl_test(an_inverted_condition_draws_if_nothing_passed),
        gl_test(buffer_textures_have_three_components_and_bounds),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
