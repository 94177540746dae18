#include "helpers.h"

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define FLAT(name, bytes) { GL_COMPRESSED_##name, 4, 4, bytes, false, true }
#define BPTC(name) { GL_COMPRESSED_##name, 4, 4, 16, true, true }
#define ASTC(width, height) \
    { GL_COMPRESSED_RGBA_ASTC_##width##x##height##_KHR, width, height, 16, true, false }, \
    { GL_COMPRESSED_SRGB8_ALPHA8_ASTC_##width##x##height##_KHR, width, height, 16, true, false }

const struct block_format block_formats[] = {
    FLAT(RGB_S3TC_DXT1_EXT, 8),   FLAT(SRGB_S3TC_DXT1_EXT, 8),
    FLAT(RGBA_S3TC_DXT1_EXT, 8),  FLAT(SRGB_ALPHA_S3TC_DXT1_EXT, 8),
    FLAT(RGBA_S3TC_DXT3_EXT, 16), FLAT(SRGB_ALPHA_S3TC_DXT3_EXT, 16),
    FLAT(RGBA_S3TC_DXT5_EXT, 16), FLAT(SRGB_ALPHA_S3TC_DXT5_EXT, 16),
    FLAT(RED_RGTC1, 8), FLAT(SIGNED_RED_RGTC1, 8), FLAT(RG_RGTC2, 16), FLAT(SIGNED_RG_RGTC2, 16),
    FLAT(LUMINANCE_LATC1_EXT, 8),        FLAT(SIGNED_LUMINANCE_LATC1_EXT, 8),
    FLAT(LUMINANCE_ALPHA_LATC2_EXT, 16), FLAT(SIGNED_LUMINANCE_ALPHA_LATC2_EXT, 16),
    BPTC(RGBA_BPTC_UNORM),       BPTC(SRGB_ALPHA_BPTC_UNORM),
    BPTC(RGB_BPTC_SIGNED_FLOAT), BPTC(RGB_BPTC_UNSIGNED_FLOAT),
    FLAT(RGB8_ETC2, 8),                     FLAT(SRGB8_ETC2, 8),
    FLAT(RGB8_PUNCHTHROUGH_ALPHA1_ETC2, 8), FLAT(SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, 8),
    FLAT(RGBA8_ETC2_EAC, 16),               FLAT(SRGB8_ALPHA8_ETC2_EAC, 16),
    FLAT(R11_EAC, 8), FLAT(SIGNED_R11_EAC, 8), FLAT(RG11_EAC, 16), FLAT(SIGNED_RG11_EAC, 16),
    ASTC(4, 4), ASTC(5, 4),  ASTC(5, 5),  ASTC(6, 5),  ASTC(6, 6),   ASTC(8, 5),   ASTC(8, 6),
    ASTC(8, 8), ASTC(10, 5), ASTC(10, 6), ASTC(10, 8), ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),
    { 0 },
};
/* clang-format on */

int blocks_in(int texels, int block_side)
{
    return (texels + block_side - 1) / block_side;
}

int image_size(const struct block_format *format, int width, int height, int depth)
{
    return blocks_in(width, format->width) * blocks_in(height, format->height) * depth *
           format->bytes;
}

GLuint new_texture(GLenum target)
{
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    return texture;
}

GLuint new_buffer(GLenum target, size_t size, const void *data)
{
    GLuint buffer;

    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
    return buffer;
}

GLint level_parameter(GLenum target, int level, GLenum name)
{
    GLint value = -1;

    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

GLint texture_parameter(GLenum target, GLenum name)
{
    GLint value = -1;

    glGetTexParameteriv(target, name, &value);
    return value;
}

uint8_t *random_bytes(size_t size, uint64_t seed)
{
    struct rng rng = rng_seeded(seed);
    uint8_t *bytes = malloc(size + 1);

    assert_non_null(bytes);
    rng_fill(&rng, bytes, size);
    return bytes;
}

void assert_blocks(GLenum target, int level, const void *expected, size_t size)
{
    enum { GUARD = 32 };
    uint8_t *want = random_bytes(size + GUARD, 99), *got = random_bytes(size + GUARD, 99);

    memcpy(want, expected, size);
    assert_int_equal(level_parameter(target, level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), size);
    glGetCompressedTexImage(target, level, got);
    assert_gl_error(GL_NO_ERROR);
    assert_memory_equal(want, got, size + GUARD);
    free(want);
    free(got);
}
