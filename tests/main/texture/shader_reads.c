/* What a shader's sampler gets from the texture on its unit. */
#include "helpers.h"
#include "main/program/programs.h"

enum { RED = 0xff0000ff, GREEN = 0x00ff00ff, BLUE = 0x0000ffff, BLACK = 0x000000ff };

static void each_wrap_mode_picks_its_texel(void **state)
{
    static const uint32_t texels[] = { RED, GREEN };
    /* At s = -0.75 and at s = 1.25. */
    static const struct {
        GLenum mode;
        uint32_t below, above;
    } rows[] = {
        { GL_REPEAT, RED, RED },          { GL_MIRRORED_REPEAT, GREEN, GREEN },
        { GL_CLAMP_TO_EDGE, RED, GREEN }, { GL_CLAMP_TO_BORDER, BLUE, BLUE },
        { GL_CLAMP, RED, GREEN },         { GL_MIRROR_CLAMP_TO_EDGE, GREEN, GREEN },
    };

    (void)state;
    use_fragment_shader("#version 330\n uniform sampler1D s; out vec4 result;"
                        "void main() { result = textureLod(s, gl_FragCoord.x * 2 - 1.75, 0); }");
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameterfv(GL_TEXTURE_1D, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){ 0, 0, 1, 0 });
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, rows[i].mode);
        cover_surface();
        assert_pixel(0, 0, rows[i].below);
        assert_pixel(1, 0, rows[i].above);
    }
}

static void a_buffer_texture_reads_its_range(void **state)
{
    static const GLfloat texels[32][4] = { [0] = { 1, 0, 0, 1 }, [16] = { 0, 1, 0, 1 } };
    GLuint texture = new_texture(GL_TEXTURE_BUFFER);
    GLuint buffer = new_buffer(GL_TEXTURE_BUFFER, sizeof texels, texels);

    (void)state;
    use_fragment_shader("#version 330\n uniform samplerBuffer s; out vec4 result;"
                        "void main() { result = vec4(texelFetch(s, 0).rgb, 1); }");
    cover_surface();
    assert_pixel(0, 0, BLACK);
    glTextureBuffer(texture, GL_RGBA32F, buffer);
    cover_surface();
    assert_pixel(0, 0, RED);
    glTextureBufferRange(texture, GL_RGBA32F, buffer, 256, 16);
    cover_surface();
    assert_pixel(0, 0, GREEN);
    assert_int_equal(get_integer(GL_TEXTURE_BUFFER_DATA_STORE_BINDING), buffer);
    assert_int_equal(get_integer(GL_TEXTURE_BUFFER_FORMAT_ARB), GL_RGBA32F);
    assert_refused(GL_INVALID_VALUE, glTextureBufferRange(texture, GL_RGBA32F, buffer, 256, 257));
}

static void an_integer_border_is_exact(void **state)
{
    static const GLint border[] = { -70000, 5, 6, 7 };

    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_R32I, 1, 1);
    glClearTexImage(get_integer(GL_TEXTURE_BINDING_2D), 0, GL_RED_INTEGER, GL_INT, border + 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, border);
    use_fragment_shader("#version 330\n uniform isampler2D s; out vec4 result; void main() {"
                        "result = vec4(0, texture(s, vec2(2)) == ivec4(-70000, 0, 0, 1), 0, 1); }");
    cover_surface();
    assert_pixel(0, 0, GREEN);
}

static void a_depth_mipmap_is_the_mean(void **state)
{
    static const GLfloat depths[] = { 0, 1, 0, 1 };

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 2, 2, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    glGenerateMipmap(GL_TEXTURE_2D);
    use_fragment_shader("#version 330\n uniform sampler2D s; out vec4 result;"
                        "void main() { result = texelFetch(s, ivec2(0), 1).rrrr; }");
    cover_surface();
    assert_pixel_near(0, 0, 0x80808080, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_wrap_mode_picks_its_texel),
        gl_test(a_buffer_texture_reads_its_range),
        gl_test(an_integer_border_is_exact),
        gl_test(a_depth_mipmap_is_the_mean),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
