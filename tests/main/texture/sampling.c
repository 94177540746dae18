/* What a draw sees of a texture's state: completeness, depth modes, borders and later edits. */
#include "helpers.h"

enum { UNTEXTURED = 0x336699cc };

/* Fills column x of four with the texel at (s, 0.5). */
static void draw_column(int x, float s)
{
    float left = (float)x / 2 - 1;

    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4f(0.2f, 0.4f, 0.6f, 0.8f);
    glTexCoord2f(s, 0.5f);
    glRectf(left, -1, left + 0.5f, 1);
}

#define assert_sampled(s, rgba)                                                                    \
    do {                                                                                           \
        draw_column(0, s);                                                                         \
        assert_pixel(1, 1, rgba);                                                                  \
    } while (0)

static void upload(int level, GLenum format, int width, const char *texels)
{
    glTexImage2D(GL_TEXTURE_2D, level, format, width, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void set(GLenum name, GLint value)
{
    glTexParameteri(GL_TEXTURE_2D, name, value);
}

static void an_incomplete_texture_turns_its_unit_off(void **state)
{
    GLuint sampler;

    (void)state;
    upload(0, GL_RGBA8, 2, "aaaaaaaa");
    assert_sampled(0, UNTEXTURED);
    upload(1, GL_RGB8, 1, "bbbb");
    assert_sampled(0, UNTEXTURED);
    upload(1, GL_RGBA8, 1, "bbbb");
    assert_sampled(0, 0x61616161);
    set(GL_TEXTURE_BASE_LEVEL, 1);
    assert_sampled(0, 0x62626262);
    set(GL_TEXTURE_MAX_LEVEL, 0);
    assert_sampled(0, UNTEXTURED);
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glBindSampler(0, sampler);
    assert_sampled(0, 0x62626262);
    set(GL_TEXTURE_BASE_LEVEL, 99);
    assert_sampled(0, UNTEXTURED);
}

static void depth_goes_through_its_mode_and_then_the_swizzle(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT,
                 GL_UNSIGNED_BYTE, "a");
    assert_sampled(0, 0x616161cc);
    set(GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_sampled(0, 0x33669961);
    set(GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    set(GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    assert_sampled(0, 0xffffffff);
    set(GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE);
    set(GL_TEXTURE_SWIZZLE_R, GL_ZERO);
    assert_sampled(0, 0x00ffffcc);
}

static void the_border_colour_takes_the_textures_format(void **state)
{
    (void)state;
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){ 0.4f, 1, 1, 0.2f });
    set(GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    upload(0, GL_LUMINANCE_ALPHA, 1, "aaaa");
    assert_sampled(-1, 0x66666633);
    upload(0, GL_INTENSITY, 1, "aaaa");
    assert_sampled(-1, 0x66666666);
    upload(0, GL_RG8, 1, "aaaa");
    assert_sampled(-1, 0x66ff00cc);
}

static void a_stored_border_is_sampled(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 3, 3, 1, GL_RED, GL_UNSIGNED_BYTE, "....abc.....");
    set(GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    assert_sampled(-1, 0x616161cc);
    assert_sampled(0.5f, 0x626262cc);
    assert_sampled(2, 0x636363cc);
}

static void srgb_decoding_can_be_skipped(void **state)
{
    (void)state;
    upload(0, GL_SRGB8_ALPHA8, 1, "\xbc\xbc\xbc\xbc");
    assert_sampled(0, 0x808080bc);
    set(GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
    assert_sampled(0, 0xbcbcbcbc);
}

/* Sizes on both sides of that up to which an edit copies the level instead of waiting. */
static void each_draw_sees_the_blocks_of_its_time(void **state)
{
    static const uint8_t colors[3][8] = { { 0x00, 0xf8 }, { 0xe0, 0x07 }, { 0x1f, 0x00 } };
    static const uint32_t expected[3] = { 0xff0000cc, 0x00ff00cc, 0x0000ffcc };

    (void)state;
    for (int side = 8; side <= 2048; side *= 256) {
        new_texture(GL_TEXTURE_2D);
        glTexStorage2D(GL_TEXTURE_2D, 1, DXT1, side, side);
        set(GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        for (int i = 0; i < 3; i++) {
            glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, side / 2, 4, 4, DXT1, 8, colors[i]);
            draw_column(i, 0);
        }
        for (int i = 0; i < 3; i++)
            assert_pixel(i * SURFACE_SIZE / 4 + 1, 1, expected[i]);
    }
}

static void an_edit_reaches_a_view_that_is_being_drawn(void **state)
{
    GLuint original = new_texture(GL_TEXTURE_2D), view;

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, original, GL_RGBA8, 0, 1, 0, 1);
    glBindTexture(GL_TEXTURE_2D, view);
    draw_column(1, 0);
    glTextureSubImage2D(original, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "aaaa");
    assert_sampled(0, 0x61616161);
    assert_pixel(SURFACE_SIZE / 4 + 1, 1, 0);
}

static void the_levels_of_an_immutable_texture_are_clamped_only_in_use(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 2, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "bbbb");
    set(GL_TEXTURE_BASE_LEVEL, 7);
    set(GL_TEXTURE_MAX_LEVEL, 5);
    assert_sampled(0, 0x62626262);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL), 7);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL), 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(an_incomplete_texture_turns_its_unit_off),
        gl_test(depth_goes_through_its_mode_and_then_the_swizzle),
        gl_test(the_border_colour_takes_the_textures_format),
        gl_test(a_stored_border_is_sampled),
        gl_test(srgb_decoding_can_be_skipped),
        gl_test(each_draw_sees_the_blocks_of_its_time),
        gl_test(an_edit_reaches_a_view_that_is_being_drawn),
        gl_test(the_levels_of_an_immutable_texture_are_clamped_only_in_use),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
