/* NaNs and infinities in float images: where they may reach, and the bits that they are stored as.
 */
#include <malloc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers.h"
#include "main/program/programs.h"

enum { CANONICAL_NAN = 0x7fc00000 };

static void new_image(GLenum format, int width, int height, const float *reds)
{
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RED, GL_FLOAT, reds);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static void bind_new_target(GLenum format, int width, int height, const float *reds)
{
    GLuint framebuffer;

    new_image(format, width, height, reds);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, get_integer(GL_TEXTURE_BINDING_2D),
                         0);
    glViewport(0, 0, width, height);
}

static float red_at(int x)
{
    float red;

    glReadPixels(x, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    return red;
}

static void assert_canonical_nan(float value)
{
    uint32_t bits;

    memcpy(&bits, &value, sizeof bits);
    assert_int_equal(bits, CANONICAL_NAN);
}

/* M_PERTURB makes malloc fill new blocks with the complement of a byte: here NaNs, and numbers. */
static void old_heap_memory_does_not_reach_a_picture(void **state)
{
    static float texels[16 * 16], pictures[2][100 * 100];
    static const int fillings[] = { 0x80, 0xfe };
    struct rng rng = rng_seeded(1);

    (void)state;
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = rng_float(&rng, 0, 1);
    bind_new_target(GL_RGBA32F, 100, 100, NULL);
    use_fragment_shader("#version 330\n uniform sampler2D image; out vec4 color;"
                        "void main() { color = texture(image, gl_FragCoord.xy / 100.0); }");
    for (int i = 0; i < 2; i++) {
        mallopt(M_PERTURB, fillings[i]);
        new_image(GL_RGBA16F, 16, 16, texels);
        mallopt(M_PERTURB, 0);
        cover_surface();
        glReadPixels(0, 0, 100, 100, GL_RED, GL_FLOAT, pictures[i]);
    }
    assert_float_equal(pictures[0][100 * 100 - 1], texels[16 * 16 - 1], 1e-3);
    assert_memory_equal(pictures[0], pictures[1], sizeof *pictures);
}

static void an_infinite_texel_gives_an_infinity_on_both_sides(void **state)
{
    (void)state;
    bind_new_target(GL_R32F, 6, 1, NULL);
    new_image(GL_R32F, 3, 1, (float[]){ 1, INFINITY, 1 });
    use_fragment_shader("#version 330\n uniform sampler2D image; out vec4 color;"
                        "void main() { color = texture(image, gl_FragCoord.xy / 6.0); }");
    cover_surface();
    for (int x = 0; x < 6; x++)
        assert_true(red_at(x) == (x == 0 || x == 5 ? 1 : INFINITY));
}

static void a_linear_blit_gives_no_say_to_a_texel_without_weight(void **state)
{
    (void)state;
    bind_new_target(GL_R32F, 3, 1, (float[]){ 2, INFINITY, 1 });

    GLuint source = get_integer(GL_READ_FRAMEBUFFER_BINDING);

    bind_new_target(GL_R32F, 9, 1, NULL);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, 3, 1, 0, 0, 3, 2, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, get_integer(GL_DRAW_FRAMEBUFFER_BINDING));
    assert_true(red_at(0) == 2 && red_at(1) == INFINITY && red_at(2) == 1);
}

/* x86 makes its NaNs negative and Arm positive, and each passes on the payload of either operand.
 */
static void every_computed_nan_is_stored_with_the_same_bits(void **state)
{
    static const GLenum formats[] = { GL_R32F, GL_RGBA16F };
    float red;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        bind_new_target(formats[i], 2, 1, NULL);
        use_fragment_shader("#version 330\n out vec4 color; uniform float zero;"
                            "void main() {"
                            "    float tagged = uintBitsToFloat(0xffd50000u + uint(zero));"
                            "    color = vec4(gl_FragCoord.x < 1.0 ? zero / zero : tagged + zero);"
                            "}");
        cover_surface();
        assert_canonical_nan(red_at(0));
        assert_canonical_nan(red_at(1));

        new_image(formats[i], 2, 1, (float[]){ INFINITY, -INFINITY });
        glGenerateMipmap(GL_TEXTURE_2D);
        glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_FLOAT, &red);
        assert_canonical_nan(red);
    }
    glPixelTransferf(GL_RED_SCALE, 0);
    new_image(GL_R32F, 1, 1, (float[]){ INFINITY });
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, &red);
    assert_canonical_nan(red);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(old_heap_memory_does_not_reach_a_picture),
        gl_test(an_infinite_texel_gives_an_infinity_on_both_sides),
        gl_test(a_linear_blit_gives_no_say_to_a_texel_without_weight),
        gl_test(every_computed_nan_is_stored_with_the_same_bits),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
