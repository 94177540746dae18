/* Copies from the framebuffer into textures, and between images. */
#include <stdlib.h>
#include <string.h>

#include "helpers.h"

static void clear_to_known_values(void)
{
    glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
    glClearDepth(0.2);
    glClearStencil(0x5a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void assert_words(GLenum target, GLenum format, GLenum type, const uint32_t *want,
                         size_t count)
{
    uint32_t got[16];

    glGetTexImage(target, 0, format, type, got);
    assert_memory_equal(want, got, count * sizeof *got);
}

static void assert_colors(GLenum target, const uint32_t *want, size_t count)
{
    assert_words(target, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, want, count);
}

static void a_copy_keeps_the_components_of_its_format(void **state)
{
    static const uint32_t cases[][2] = {
        { GL_ALPHA, 0x000000cc },
        { GL_LUMINANCE, 0x330000ff },
        { GL_LUMINANCE8_ALPHA8, 0x330000cc },
        { GL_INTENSITY16, 0x330000ff },
        { GL_SRGB8_ALPHA8, 0x336699cc },
        { GL_COMPRESSED_RGB, 0x336699ff },
    };

    (void)state;
    clear_to_known_values();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint32_t color = cases[i][1];

        glCopyTexImage1D(GL_TEXTURE_1D, 0, cases[i][0], 5, 5, 3, 1);
        assert_colors(GL_TEXTURE_1D, (uint32_t[]){ color, color, color }, 3);
    }
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 0, 0, 1, 1, 0);
    assert_words(GL_TEXTURE_2D, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &(uint32_t){ 0x3333335a },
                 1);
}

static void a_copy_goes_through_pixel_transfer(void **state)
{
    (void)state;
    clear_to_known_values();
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_DEPTH_BIAS, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0);
    assert_colors(GL_TEXTURE_2D, &(uint32_t){ 0x666699cc }, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, 0, 0, 1, 1, 0);
    assert_words(GL_TEXTURE_2D, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &(uint32_t){ UINT32_MAX }, 1);
}

static void what_lies_outside_the_framebuffer_is_left_alone(void **state)
{
    (void)state;
    clear_to_known_values();
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 2, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 1, -1, SURFACE_SIZE - 1, 2, 2);
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, INT32_MAX, INT32_MIN, 2, 2);
    assert_colors(GL_TEXTURE_3D, (uint32_t[8]){ [5] = 0x336699cc }, 8);
}

static void bad_copies_are_refused(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_ENUM, glCopyTexImage2D(GL_TEXTURE_2D, 0, 4, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_ENUM,
                   glCopyTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_VALUE, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 5, 5, 2));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8UI, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
}

static void es_copies_only_what_the_buffer_has(void **state)
{
    (void)state;
    assert_refused(GL_NO_ERROR,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, 0, 0, 1, 1, 0));
    assert_refused(GL_NO_ERROR, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB565, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 1, 0));
}

static void copy_2d(GLuint from, int from_x, GLuint to, int to_x, int width, int height)
{
    glCopyImageSubData(from, GL_TEXTURE_2D, 0, from_x, 0, 0, to, GL_TEXTURE_2D, 0, to_x, 0, 0,
                       width, height, 1);
}

static GLuint new_storage(GLenum format, int width, int height)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    glTexStorage2D(GL_TEXTURE_2D, 1, format, width, height);
    return texture;
}

static void a_block_is_copied_as_a_texel(void **state)
{
    GLuint narrow = new_storage(GL_RG32UI, 2, 1), texels = new_storage(GL_RGBA32UI, 2, 1);
    GLuint blocks = new_storage(DXT5, 6, 3);
    uint8_t *bytes = random_bytes(32, 1), want[32];

    (void)state;
    glCompressedTextureSubImage2D(blocks, 0, 0, 0, 6, 3, DXT5, 32, bytes);
    copy_2d(blocks, 0, texels, 0, 6, 3);
    copy_2d(texels, 0, blocks, 4, 1, 1);
    copy_2d(texels, 1, blocks, 0, 1, 1);
    memcpy(want, bytes + 16, 16);
    memcpy(want + 16, bytes, 16);
    assert_refused(GL_INVALID_VALUE, copy_2d(texels, 0, blocks, 2, 1, 1));
    assert_refused(GL_INVALID_VALUE, copy_2d(texels, 0, blocks, 4, 2, 1));
    assert_refused(GL_INVALID_VALUE, copy_2d(blocks, 0, texels, 0, 3, 3));
    assert_refused(GL_INVALID_OPERATION, copy_2d(narrow, 0, blocks, 0, 1, 1));
    assert_blocks(GL_TEXTURE_2D, 0, want, sizeof want);
    assert_refused(GL_INVALID_OPERATION, copy_2d(blocks, 0, new_storage(BC7, 6, 3), 0, 6, 3));
    free(bytes);
}

static void es_has_no_unsized_format_for_ten_bits(void **state)
{
    GLuint framebuffer;

    (void)state;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           new_storage(GL_RGB10_A2, 1, 1), 0);
    new_texture(GL_TEXTURE_2D);
    assert_refused(GL_NO_ERROR, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB10_A2, 0, 0, 1, 1, 0));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_copy_keeps_the_components_of_its_format),
        gl_test(a_copy_goes_through_pixel_transfer),
        gl_test(what_lies_outside_the_framebuffer_is_left_alone),
        gl_test(bad_copies_are_refused),
        es_test(es_copies_only_what_the_buffer_has),
        gl_test(a_block_is_copied_as_a_texel),
        es_test(es_has_no_unsized_format_for_ten_bits),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
