/* A NaN that a shader computes has the same bits on every CPU, and bits that it moves stay. */
#include <stdio.h>

#include "main/program/programs.h"

enum { CANONICAL = 0x7fc00000 };

/* The vertex shader hands `passed` on as the flat float `given`. */
static uint32_t draw_bits(const char *passed, const char *result)
{
    char vertex[512], fragment[512];
    GLuint framebuffer, target;
    uint32_t bits[4];

    snprintf(vertex, sizeof vertex,
             "#version 330\n uniform float zero; flat out float given; out float mixed;"
             "void main() { float x = zero * float(gl_VertexID); given = mixed = %s;"
             "gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }",
             passed);
    snprintf(fragment, sizeof fragment,
             "#version 330\n uniform float zero; uniform sampler2D image; flat in float given;"
             "in float mixed; out uint bits;"
             "void main() { float x = zero * gl_FragCoord.x; bits = floatBitsToUint(%s); }",
             result);

    GLuint program = assemble_program(vertex, NULL, fragment);

    link_program(program);
    glUseProgram(program);
    glGenRenderbuffers(1, &target);
    glBindRenderbuffer(GL_RENDERBUFFER, target);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_R32UI, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT, bits);
    return bits[0];
}

static void computed_nans_are_canonical(void **state)
{
    (void)state;
    assert_int_equal(draw_bits("x", "x / x"), CANONICAL);
    assert_int_equal(draw_bits("x", "zero / zero"), CANONICAL);
    assert_int_equal(draw_bits("x", "x > 1.0 ? given : sqrt(x - 1.0)"), CANONICAL);
    assert_int_equal(draw_bits("x / x", "given"), CANONICAL);
    assert_int_equal(draw_bits("1.0 / x", "mixed"), CANONICAL);
    assert_int_equal(draw_bits("intBitsToFloat(int(x) - 1)", "max(x / x, given)"), CANONICAL);
}

static void a_control_shader_reads_back_a_canonical_nan(void **state)
{
    GLuint bits = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
    GLuint program = add_tessellation(
        assemble_program(covering_vertex_source, NULL, color_fragment_source),
        "#version 430\n layout(vertices = 1) out; patch out float kept; buffer B { uint bits; };"
        "void main() { float x = float(gl_PrimitiveID); kept = x / x; barrier();"
        "bits = floatBitsToUint(kept); }",
        "#version 430\n layout(quads) in; void main() {}");

    (void)state;
    link_program(program);
    glUseProgram(program);
    glDrawArrays(GL_PATCHES, 0, 3);
    assert_int_equal(word_of(bits, 0), CANONICAL);
}

static void moved_bits_stay(void **state)
{
    (void)state;
    assert_int_equal(draw_bits("intBitsToFloat(int(x) - 1)", "given"), UINT32_MAX);
    assert_int_equal(draw_bits("intBitsToFloat(int(x) - 1)", "x < 1.0 ? given : x / x"),
                     UINT32_MAX);
}

static void a_filter_computes_and_a_nearest_lookup_moves(void **state)
{
    static const uint32_t texels[2] = { 0xffc01234, 0xffc04321 };
    static const char lookup[] = "texture(image, vec2(0.4 + x)).r";

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 2, 1, 0, GL_RED, GL_FLOAT, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    assert_int_equal(draw_bits("x", lookup), texels[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_int_equal(draw_bits("x", lookup), CANONICAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(computed_nans_are_canonical),
        gl_test(a_control_shader_reads_back_a_canonical_nan),
        gl_test(moved_bits_stay),
        gl_test(a_filter_computes_and_a_nearest_lookup_moves),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
