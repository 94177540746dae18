/* The rules for textures and their framebuffers that came with GL 4.5, 4.6, ES 3.1 and ES 3.2. */
#include <stdio.h>

#include "helpers.h"
#include "main/program/programs.h"

/* Draws green if the condition holds. It may read `s`, a sampler of the type. */
static void assert_shader_finds(const char *type, const char *condition)
{
    char fragment[512];
    GLuint program;

    snprintf(fragment, sizeof fragment,
             "#version 320 es\n precision highp float; uniform highp %s s; out vec4 result;"
             "void main() { result = vec4(0, %s, 0, 1); }",
             type, condition);
    program = assemble_program("#version 320 es\n void main() {"
                               "gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 0) * 4.0 +"
                               "              vec4(-1, -1, 0, 1); }",
                               NULL, fragment);
    link_program(program);
    glUseProgram(program);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(0, 0, 0x00ff00ff);
}

static void new_bordered_texture(GLenum format)
{
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, format, 4, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
}

static void a_border_stays_within_the_range_of_the_format(void **state)
{
    static const struct {
        GLenum format;
        const char *type, *condition;
    } integers[] = {
        { GL_RGBA8I, "isampler2D", "texture(s, vec2(-1)) == ivec4(-128, 127, 5, 127)" },
        { GL_RG32I, "isampler2D", "texture(s, vec2(-1)) == ivec4(-70000, 70000, 0, 1)" },
        { GL_RGB10_A2UI, "usampler2D", "texture(s, vec2(-1)) == uvec4(1023, 1023, 5, 3)" },
        { GL_STENCIL_INDEX8, "usampler2D", "texture(s, vec2(-1)) == uvec4(255, 0, 0, 1)" },
    }, floats[] = {
        { GL_RGBA16F, "sampler2D", "texture(s, vec2(-1)) == vec4(-65504, 65504, 65504, 0.5)" },
        { GL_RGBA32F, "sampler2D", "texture(s, vec2(-1)) == vec4(-1e6, 1e6, 1e6, 0.5)" },
        { GL_R11F_G11F_B10F, "sampler2D", "texture(s, vec2(-1)) == vec4(0, 65024, 64512, 1)" },
        { GL_RGB9_E5, "sampler2D", "texture(s, vec2(-1)) == vec4(0, 65408, 65408, 1)" },
        { GL_RG8_SNORM, "sampler2D", "texture(s, vec2(-1)) == vec4(-1, 1, 0, 1)" },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(integers); i++) {
        new_bordered_texture(integers[i].format);
        glTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR,
                          (const GLint[]){ -70000, 70000, 5, 200 });
        assert_shader_finds(integers[i].type, integers[i].condition);
    }
    for (size_t i = 0; i < COUNT_OF(floats); i++) {
        new_bordered_texture(floats[i].format);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR,
                         (const GLfloat[]){ -1e6f, 1e6f, 1e6f, 0.5f });
        assert_shader_finds(floats[i].type, floats[i].condition);
    }
}

static void a_stencil_texture_is_uploaded_and_sampled(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_STENCIL_INDEX8, 2, 1, 0, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
                 (const GLubyte[]){ 7, 201 });
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    assert_shader_finds("usampler2D", "texelFetch(s, ivec2(1, 0), 0).r == 201u");
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_STENCIL_SIZE), 8);
    assert_refused(GL_INVALID_OPERATION, glTexImage2D(GL_TEXTURE_2D, 0, GL_STENCIL_INDEX8, 1, 1, 0,
                                                      GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, NULL));
}

static void es_tells_the_size_of_a_compressed_image(void **state)
{
    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB8_ETC2, 8, 4, 0, 16, NULL);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 16);
}

static void texel_fetch_always_decodes_srgb(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (const GLubyte[]){ 128, 0, 0, 0 });
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
    assert_shader_finds("sampler2D", "abs(texture(s, vec2(0)).r - 0.502) < 0.001");
    assert_shader_finds("sampler2D", "abs(texelFetch(s, ivec2(0), 0).r - 0.216) < 0.001");
}

static void integers_can_have_samples(void **state)
{
    static const GLenum targets[] = { GL_RENDERBUFFER, GL_TEXTURE_2D_MULTISAMPLE,
                                      GL_TEXTURE_2D_MULTISAMPLE_ARRAY };
    GLint most = get_integer(GL_MAX_INTEGER_SAMPLES), samples;
    GLuint renderbuffer;

    (void)state;
    assert_true(most > 1);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        samples = 0;
        glGetInternalformativ(targets[i], GL_RGBA8UI, GL_SAMPLES, 1, &samples);
        assert_int_equal(samples, most);
    }
    assert_refused(GL_INVALID_ENUM,
                   glGetInternalformativ(GL_TEXTURE_2D, GL_RGBA8, GL_SAMPLES, 1, &samples));
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, most, GL_RGBA8UI, 1, 1);
    glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_SAMPLES, &samples);
    assert_int_equal(samples, most);
}

static void a_level_that_an_immutable_texture_lacks_is_not_attached(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer;

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 8);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 1);
    assert_refused(GL_INVALID_VALUE,
                   glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 2));
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

static void es_takes_no_pixels_for_its_own_compressed_formats(void **state)
{
    static const GLenum formats[] = { GL_COMPRESSED_RGBA8_ETC2_EAC,
                                      GL_COMPRESSED_RGBA_ASTC_4x4_KHR };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        assert_refused(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 4, 4, 0,
                                                      GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

static void a_colour_image_is_not_cleared_with_depth(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    assert_refused(GL_INVALID_OPERATION,
                   glClearTexImage(texture, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_SHORT, NULL));
}

static void a_shared_exponent_is_stored_but_not_drawn_to(void **state)
{
    GLuint renderbuffer, framebuffer;

    (void)state;
    glCreateRenderbuffers(1, &renderbuffer);
    glCreateFramebuffers(1, &framebuffer);
    glNamedRenderbufferStorage(renderbuffer, GL_RGB9_E5, 4, 4);
    assert_refused(GL_INVALID_OPERATION,
                   glNamedRenderbufferStorageMultisample(renderbuffer, 2, GL_RGB9_E5, 4, 4));
    glNamedFramebufferRenderbuffer(framebuffer, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                   renderbuffer);
    assert_int_equal(glCheckNamedFramebufferStatus(framebuffer, GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

static void the_later_limits_are_there(void **state)
{
    GLfloat widths[2] = { 0 }, step = 0;
    GLint64 mask = 0;

    (void)state;
    glGetFloatv(GL_MULTISAMPLE_LINE_WIDTH_RANGE_ARB, widths);
    glGetFloatv(GL_MULTISAMPLE_LINE_WIDTH_GRANULARITY_ARB, &step);
    assert_true(widths[0] == 1 && widths[1] > 1 && step > 0);
    assert_true(get_integer(GL_MAX_UNIFORM_LOCATIONS) >= 1024);
    glGetInteger64i_v(GL_SAMPLE_MASK_VALUE, 0, &mask);
    assert_true(mask == -1);
}

static void each_unit_tells_its_bindings(void **state)
{
    GLint units = get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), bound = 0;
    GLuint texture = new_texture(GL_TEXTURE_3D), sampler;

    (void)state;
    glCreateSamplers(1, &sampler);
    glBindTextureUnit(units - 1, texture);
    glBindSampler(2, sampler);
    glGetIntegeri_v(GL_TEXTURE_BINDING_3D, units - 1, &bound);
    assert_int_equal(bound, texture);
    glGetIntegeri_v(GL_TEXTURE_BINDING_3D, 1, &bound);
    assert_int_equal(bound, 0);
    glGetIntegeri_v(GL_SAMPLER_BINDING, 2, &bound);
    assert_int_equal(bound, sampler);
    assert_refused(GL_INVALID_VALUE, glGetIntegeri_v(GL_TEXTURE_BINDING_3D, units, &bound));
}

static void draw_buffers_takes_the_back_buffer_alone(void **state)
{
    (void)state;
    glDrawBuffer(GL_NONE);
    assert_refused(GL_INVALID_OPERATION, glDrawBuffers(2, (const GLenum[]){ GL_BACK, GL_NONE }));
    glDrawBuffers(1, (const GLenum[]){ GL_BACK });
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_pixel(0, 0, 0x00ff00ff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        es_test(a_border_stays_within_the_range_of_the_format),
        es_test(a_stencil_texture_is_uploaded_and_sampled),
        es_test(es_tells_the_size_of_a_compressed_image),
        es_test(texel_fetch_always_decodes_srgb),
        es_test(integers_can_have_samples),
        es_test(a_level_that_an_immutable_texture_lacks_is_not_attached),
        core_test(a_level_that_an_immutable_texture_lacks_is_not_attached),
        es_test(es_takes_no_pixels_for_its_own_compressed_formats),
        core_test(a_colour_image_is_not_cleared_with_depth),
        core_test(a_shared_exponent_is_stored_but_not_drawn_to),
        es_test(the_later_limits_are_there),
        core_test(the_later_limits_are_there),
        core_test(each_unit_tells_its_bindings),
        core_test(draw_buffers_takes_the_back_buffer_alone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
