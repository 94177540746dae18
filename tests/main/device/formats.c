/* Every format in every kind of texture: what the device samples is what our decoder gives. */
#include "helpers.h"

#include <stdlib.h>
#include <string.h>

enum { LEVELS = 3, MOST_BYTES = 1 << 18 };

struct shape {
    GLenum target;
    int width, height, layers;
};

static const uint8_t *noise;

static bool is_astc(const struct block_format *format)
{
    return !format->is_encoded;
}

static bool is_latc(const struct block_format *format)
{
    return format->name >= GL_COMPRESSED_LUMINANCE_LATC1_EXT &&
           format->name <= GL_COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT;
}

static bool is_etc(const struct block_format *format)
{
    return format->name >= GL_COMPRESSED_R11_EAC &&
           format->name <= GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC;
}

static bool goes_native(const struct block_format *format)
{
    return device_is_virgl() && !is_astc(format) && !is_latc(format) && !is_etc(format);
}

/* S3TC and RGTC leave two steps of rounding to the decoder. Otherwise only half floats round. */
static float tolerance_for(const struct block_format *format)
{
    bool is_signed = format->name == GL_COMPRESSED_SIGNED_RED_RGTC1 ||
                     format->name == GL_COMPRESSED_SIGNED_RG_RGTC2;

    if (goes_native(format) && !format->allows_3d)
        return is_signed ? 2.01f / 127 : 2.01f / 255;
    return 0x1p-11f;
}

static struct shape at_level(struct shape shape, int level)
{
    shape.width >>= level;
    shape.height >>= level;
    if (shape.target == GL_TEXTURE_3D)
        shape.layers >>= level;
    return shape;
}

static void specify(const struct block_format *format, struct shape shape, int level)
{
    int size = image_size(format, shape.width, shape.height, 1);
    const uint8_t *blocks = noise + (size_t)level * 100;

    if (shape.target == GL_TEXTURE_2D || shape.target == GL_TEXTURE_CUBE_MAP) {
        GLenum first = shape.layers == 1 ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP_POSITIVE_X;

        for (int face = 0; face < shape.layers; face++, blocks += size)
            glCompressedTexImage2D(first + face, level, format->name, shape.width, shape.height, 0,
                                   size, blocks);
    } else {
        glCompressedTexImage3D(shape.target, level, format->name, shape.width, shape.height,
                               shape.layers, 0, size * shape.layers, blocks);
    }
    assert_gl_error(GL_NO_ERROR);
}

static void assert_same_blocks(GLuint texture, int level)
{
    static uint8_t own[MOST_BYTES], copy[MOST_BYTES];
    struct tessera_device_image image;

    assert_true(get_device_image(texture, level, TESSERA_DEVICE_BYTES, &image, sizeof copy, copy));
    glGetCompressedTextureImage(texture, level, sizeof own, own);
    assert_memory_equal(copy, own, image.size);
}

static void check_level(const struct block_format *format, GLuint texture, int level)
{
    assert_int_equal(describe_copy(texture, level).is_native, goes_native(format));
    if (goes_native(format))
        assert_same_blocks(texture, level);
    assert_copy_near(texture, level, tolerance_for(format));
}

/* From the second block to the corner, where the blocks are partial, in the last two layers. */
static void replace_corner(const struct block_format *format, GLuint texture, struct shape shape)
{
    struct tessera_device_image before = describe_copy(texture, 1);
    int width = shape.width - format->width, height = shape.height - format->height;
    int layers = shape.layers > 1 ? 2 : 1, size = image_size(format, width, height, layers);
    size_t texel_bytes = before.size / ((size_t)shape.width * shape.height * shape.layers);

    if (shape.target == GL_TEXTURE_2D)
        glCompressedTextureSubImage2D(texture, 1, format->width, format->height, width, height,
                                      format->name, size, noise + 999);
    else
        glCompressedTextureSubImage3D(texture, 1, format->width, format->height,
                                      shape.layers - layers, width, height, layers, format->name,
                                      size, noise + 999);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(describe_copy(texture, 1).bytes_sent - before.bytes_sent,
                     before.is_native ? (size_t)size : texel_bytes * width * height * layers);
}

static void check_format(const struct block_format *format, struct shape shape)
{
    GLuint texture = new_texture(shape.target);

    for (int level = 0; level < LEVELS; level++)
        specify(format, at_level(shape, level), level);
    for (int level = 0; level < LEVELS; level++) {
        struct tessera_device_image image = describe_copy(texture, level);

        assert_int_equal(image.bytes_sent, image.size);
        check_level(format, texture, level);
    }
    replace_corner(format, texture, at_level(shape, 1));
    check_level(format, texture, 1);
    glDeleteTextures(1, &texture);
}

/* All formats take one path through layers and faces, so a stride keeps the emulated run short. */
static void check_shape(struct shape shape, int stride)
{
    for (int i = 0; block_formats[i].name; i++) {
        const struct block_format *format = &block_formats[i];
        bool is_bptc = format->allows_3d && !is_astc(format);

        if ((i % stride == 0 || is_bptc) && (shape.target != GL_TEXTURE_3D || format->allows_3d))
            check_format(format, shape);
    }
}

static void flat_textures_match(void **state)
{
    (void)state;
    check_shape((struct shape){ GL_TEXTURE_2D, 37, 27, 1 }, 1);
}

static void cube_maps_match(void **state)
{
    (void)state;
    check_shape((struct shape){ GL_TEXTURE_CUBE_MAP, 27, 27, 6 }, 5);
}

static void arrays_match(void **state)
{
    (void)state;
    check_shape((struct shape){ GL_TEXTURE_2D_ARRAY, 30, 27, 3 }, 7);
    check_shape((struct shape){ GL_TEXTURE_CUBE_MAP_ARRAY, 26, 26, 12 }, 23);
}

static void volumes_match(void **state)
{
    (void)state;
    check_shape((struct shape){ GL_TEXTURE_3D, 30, 27, 6 }, 11);
}

static void levels_smaller_than_a_block_match(void **state)
{
    (void)state;
    for (int i = 0; block_formats[i].name; i++) {
        if (i % 9 != 0)
            continue;

        GLuint texture = new_texture(GL_TEXTURE_2D_ARRAY);

        for (int level = 0; level < 4; level++)
            specify(&block_formats[i],
                    at_level((struct shape){ GL_TEXTURE_2D_ARRAY, 12, 8, 2 }, level), level);
        for (int level = 2; level < 4; level++)
            check_level(&block_formats[i], texture, level);
    }
}

static void plain_formats_match(void **state)
{
    static const GLenum formats[] = {
        GL_R8,          GL_RG8,        GL_RGB8,
        GL_RGBA8,       GL_SRGB8,      GL_SRGB8_ALPHA8,
        GL_R16,         GL_RG16,       GL_RGB16,
        GL_RGBA16,      GL_R8_SNORM,   GL_RG8_SNORM,
        GL_RGBA8_SNORM, GL_R16_SNORM,  GL_RGB16_SNORM,
        GL_R16F,        GL_RG16F,      GL_RGB16F,
        GL_RGBA16F,     GL_R32F,       GL_RGB32F,
        GL_RGBA32F,     GL_RGB565,     GL_RGBA4,
        GL_RGB10_A2,    GL_RGB9_E5,    GL_R11F_G11F_B10F,
        GL_ALPHA8,      GL_LUMINANCE8, GL_LUMINANCE16_ALPHA16,
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        GLuint texture = new_texture(GL_TEXTURE_2D);

        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 13, 7, 0, GL_RGBA, GL_SHORT, noise);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 2, 5, 4, GL_RGBA, GL_SHORT, noise + 999);
        assert_copy_near(texture, 0, describe_copy(texture, 0).is_native ? 0 : 0x1p-11f);
    }
}

/* No fourcc describes integers. */
static void integers_reach_only_a_gpu(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    struct tessera_device_image image;
    uint8_t copy[5 * 3 * 4];

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG16I, 5, 3, 0, GL_RG_INTEGER, GL_SHORT, noise);
    assert_int_equal(get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, sizeof copy, copy),
                     device_is_virgl());
    if (device_is_virgl())
        assert_memory_equal(copy, noise, sizeof copy);
}

static void lines_and_rectangles_match(void **state)
{
    GLuint line = new_texture(GL_TEXTURE_1D), lines = new_texture(GL_TEXTURE_1D_ARRAY);
    GLuint rectangle = new_texture(GL_TEXTURE_RECTANGLE);

    (void)state;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 9, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glTexImage2D(GL_TEXTURE_1D_ARRAY, 0, GL_RGBA8, 9, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glTexSubImage2D(GL_TEXTURE_1D_ARRAY, 0, 2, 1, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, noise + 999);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA8, 9, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_copy(line, 0);
    assert_copy(lines, 0);
    assert_copy(rectangle, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(flat_textures_match),
        gl_test(cube_maps_match),
        gl_test(arrays_match),
        gl_test(volumes_match),
        gl_test(plain_formats_match),
        gl_test(integers_reach_only_a_gpu),
        gl_test(lines_and_rectangles_match),
        gl_test(levels_smaller_than_a_block_match),
    };

    noise = random_bytes(MOST_BYTES, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
