/* The API of the advanced blend equations, and of blending by draw buffer in ES. */
#include <stdio.h>

#include "main/framebuffer/build.h"
#include "main/program/programs.h"

static void use_shader_with(const char *outputs, const char *statements)
{
    char source[512];

    snprintf(source, sizeof source,
             "#version 320 es\n precision highp float; %s void main() { %s }", outputs, statements);

    GLuint program = assemble_program("#version 320 es\n"
                                      "void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, "
                                      "gl_VertexID >> 1) * 4 - 1, 0, 1); }",
                                      NULL, source);

    link_program(program);
    glUseProgram(program);
}

static void an_equation_needs_its_layout(void **state)
{
    (void)state;
    use_shader_with("layout(blend_support_multiply) out; layout(blend_support_hsl_color) out;"
                    "out vec4 color;",
                    "color = vec4(0.5, 1, 0, 1);");
    glClearColor(1, 0.2f, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendEquation(GL_SCREEN_KHR);
    cover_surface();
    assert_gl_error(GL_INVALID_OPERATION);
    glBlendEquationi(0, GL_MULTIPLY_KHR);
    assert_int_equal(get_integer(GL_BLEND_EQUATION_ALPHA), GL_MULTIPLY_KHR);
    cover_surface();
    GL_EXTENSION(PFNGLBLENDBARRIERKHRPROC, glBlendBarrierKHR)();
    cover_surface();
    assert_pixel(0, 0, 0x403300ff);
    glBlendEquation(GL_HSL_COLOR_KHR);
    cover_surface();
    assert_gl_error(GL_NO_ERROR);
    glBlendEquation(GL_SCREEN_KHR);
    glDisable(GL_BLEND);
    cover_surface();
}

static void an_equation_serves_all_components_of_one_buffer(void **state)
{
    (void)state;
    glBlendEquationSeparate(GL_DARKEN_KHR, GL_DARKEN_KHR);
    assert_gl_error(GL_INVALID_ENUM);
    glBlendEquationSeparatei(0, GL_MAX, GL_DARKEN_KHR);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(get_integer(GL_BLEND_EQUATION_RGB), GL_FUNC_ADD);
    use_shader_with("layout(blend_support_all_equations) out; out vec4 color;", "color = vec4(1);");
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    glEnable(GL_BLEND);
    glBlendEquation(GL_DARKEN_KHR);
    cover_surface();
    assert_pixel(0, 0, 0xffffffff);
    glDrawBuffers(2, (GLenum[]){ GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1 });
    cover_surface();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void fixed_function_has_no_advanced_equations(void **state)
{
    (void)state;
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDisable(GL_BLEND_ADVANCED_COHERENT_KHR);
    assert_false(glIsEnabled(GL_BLEND_ADVANCED_COHERENT_KHR));
    glEnable(GL_BLEND);
    glBlendEquation(GL_OVERLAY_KHR);
    glRectf(-1, -1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glPopAttrib();
    assert_true(glIsEnabled(GL_BLEND_ADVANCED_COHERENT_KHR));
    glRectf(-1, -1, 1, 1);
    assert_pixel(0, 0, 0xffffffff);
}

static void each_draw_buffer_of_es_has_its_own_blend_and_mask(void **state)
{
    GLint factor;

    (void)state;
    use_shader_with("out vec4 colors[2];", "colors[0] = colors[1] = vec4(0.2);");
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0);
    glDrawBuffers(2, (GLenum[]){ GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1 });
    GL_EXTENSION(PFNGLENABLEIPROC, glEnableiOES)(GL_BLEND, 1);
    GL_EXTENSION(PFNGLBLENDFUNCIPROC, glBlendFunciEXT)(1, GL_ONE, GL_ONE);
    glColorMaski(0, GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glGetIntegeri_v(GL_BLEND_DST_ALPHA, 1, &factor);
    assert_int_equal(factor, GL_ONE);
    cover_surface();
    cover_surface();
    assert_pixel(0, 0, 0x33003333);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    assert_pixel(0, 0, 0x66666666);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        es_test(an_equation_needs_its_layout),
        core_test(an_equation_needs_its_layout),
        es_test(an_equation_serves_all_components_of_one_buffer),
        gl_test(fixed_function_has_no_advanced_equations),
        es_test(each_draw_buffer_of_es_has_its_own_blend_and_mask),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
