/* Blocks come back as they were given, in every format and target, and decode wherever they lie. */
#include <stdlib.h>
#include <string.h>

#include "helpers.h"

static void every_level_of_every_format_comes_back(void **state)
{
    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        new_texture(GL_TEXTURE_2D);
        for (int level = 0; level < 5; level++) {
            int width = 27 >> level, height = level < 3 ? 13 >> level : 1;
            int size = image_size(f, width, height, 1);
            uint8_t *blocks = random_bytes(size, f->name + level);

            glCompressedTexImage2D(GL_TEXTURE_2D, level, f->name, width, height, 0, size, blocks);
            assert_blocks(GL_TEXTURE_2D, level, blocks, size);
            assert_int_equal(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_COMPRESSED), GL_TRUE);
            assert_int_equal(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_INTERNAL_FORMAT),
                             f->name);
            assert_int_equal(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH), width);
            assert_int_equal(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_HEIGHT), height);
            free(blocks);
        }
    }
}

static void layers_and_slices_come_back(void **state)
{
    static const GLenum targets[] = { GL_TEXTURE_2D_ARRAY, GL_TEXTURE_CUBE_MAP_ARRAY,
                                      GL_TEXTURE_3D };

    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        int size = image_size(f, 14, 14, 12);
        uint8_t *blocks = random_bytes(size, f->name);

        for (int i = 0; i < (f->allows_3d ? 3 : 2); i++) {
            glCompressedTexImage3D(targets[i], 0, f->name, 14, 14, 12, 0, size, blocks);
            assert_blocks(targets[i], 0, blocks, size);
            assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_DEPTH), 12);
        }
        free(blocks);
    }
}

static void faces_keep_their_own_images(void **state)
{
    uint8_t *blocks = random_bytes(6 * 64, 1);

    (void)state;
    for (int face = 0; face < 6; face++)
        glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, DXT5, 8, 8, 0, 64,
                               blocks + 64 * face);
    glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, DXT1, 4, 4, 0, 8, blocks);
    assert_blocks(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, blocks, 8);
    glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, DXT5, 8, 8, 0, 64, blocks + 128);
    for (int face = 0; face < 6; face++)
        assert_blocks(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, blocks + 64 * face, 64);
    free(blocks);
}

static void a_cube_map_by_name_counts_faces_in_z(void **state)
{
    uint8_t *blocks = random_bytes(32, 2), want[6 * 16] = { 0 }, got[6 * 16];
    GLuint cube;

    (void)state;
    glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &cube);
    glTextureStorage2D(cube, 1, BC7, 4, 4);
    glCompressedTextureSubImage3D(cube, 0, 0, 0, 3, 4, 4, 2, BC7, 32, blocks);
    memcpy(want + 3 * 16, blocks, 32);
    glGetCompressedTextureImage(cube, 0, sizeof got, got);
    assert_memory_equal(want, got, sizeof want);
    glGetCompressedTextureSubImage(cube, 0, 0, 0, 4, 4, 4, 1, 16, got);
    assert_memory_equal(blocks + 16, got, 16);
    assert_refused(GL_INVALID_VALUE,
                   glCompressedTextureSubImage3D(cube, 0, 0, 0, 5, 4, 4, 2, BC7, 32, blocks));

    cube = new_texture(GL_TEXTURE_CUBE_MAP);
    glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, BC7, 4, 4, 0, 16, blocks);
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTextureSubImage3D(cube, 0, 0, 0, 0, 4, 4, 2, BC7, 32, blocks));
    assert_refused(GL_INVALID_OPERATION, glGetCompressedTextureImage(cube, 0, sizeof got, got));
    free(blocks);
}

static void no_data_gives_zeroes_and_no_size_gives_nothing(void **state)
{
    static const uint8_t zeroes[64];

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 8, 0, 64, NULL);
    assert_blocks(GL_TEXTURE_2D, 0, zeroes, 64);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, DXT5, 64, NULL);
    assert_blocks(GL_TEXTURE_2D, 0, zeroes, 64);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 0, 8, 0, 0, zeroes);
    assert_blocks(GL_TEXTURE_2D, 0, zeroes, 0);
}

static void try_proxy(GLenum target, int side, int depth, int size)
{
    if (depth == 1)
        glCompressedTexImage2D(target, 0, BC7, side, side, 0, size, NULL);
    else
        glCompressedTexImage3D(target, 0, BC7, side, side, depth, 0, size, NULL);
    assert_gl_error(GL_NO_ERROR);
}

static void a_proxy_describes_or_forgets(void **state)
{
    static const GLenum targets[] = { GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_CUBE_MAP,
                                      GL_PROXY_TEXTURE_3D, GL_PROXY_TEXTURE_2D_ARRAY,
                                      GL_PROXY_TEXTURE_CUBE_MAP_ARRAY };

    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 1, NULL);
    for (int i = 0; i < 5; i++) {
        int depth = i < 2 ? 1 : 6;

        try_proxy(targets[i], 8, depth, 64 * depth);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_WIDTH), 8);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_DEPTH), depth);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_INTERNAL_FORMAT), BC7);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_COMPRESSED), GL_TRUE);
        assert_refused(GL_INVALID_OPERATION,
                       level_parameter(targets[i], 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
        try_proxy(targets[i], 1 << 30, depth, 0);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_WIDTH), 0);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_DEPTH), 0);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_RED_SIZE), 0);
        assert_int_equal(level_parameter(targets[i], 0, GL_TEXTURE_COMPRESSED), GL_FALSE);
    }
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

static void the_listed_formats_can_be_used(void **state)
{
    GLint formats[256] = { 0 };
    int count = get_integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS), found = 0;

    (void)state;
    assert_in_range(count, 1, 255);
    glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, formats);
    assert_int_equal(formats[count], 0);
    for (int i = 0; i < count; i++) {
        new_texture(GL_TEXTURE_2D);
        assert_refused(GL_NO_ERROR, glTexStorage2D(GL_TEXTURE_2D, 1, formats[i], 4, 4));
        found += formats[i] == DXT1 || formats[i] == DXT5 || formats[i] == GL_COMPRESSED_RGB8_ETC2;
    }
    assert_int_equal(found, 3);
}

static void a_persistently_mapped_buffer_may_be_read(void **state)
{
    GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    uint8_t *blocks = random_bytes(16, 3);

    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 0, NULL);
    glBufferStorage(GL_PIXEL_UNPACK_BUFFER, 19, NULL, access);
    memcpy(glMapBufferRange(GL_PIXEL_UNPACK_BUFFER, 3, 16, access), blocks, 16);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 4, 4, 0, 16, buffer_offset(3));
    assert_blocks(GL_TEXTURE_2D, 0, blocks, 16);
    free(blocks);
}

static void a_display_list_keeps_the_blocks_it_was_shown(void **state)
{
    uint8_t *blocks = random_bytes(64, 4);

    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 64, blocks);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_WIDTH, 4);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_SIZE, 16);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 4);
    glNewList(1, GL_COMPILE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 4, 0, 32, buffer_offset(5));
    glEndList();
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 1, NULL);
    glCallList(1);
    assert_blocks(GL_TEXTURE_2D, 0, blocks + 21, 32);
    free(blocks);
}

static void known_blocks_decode_to_their_base_format(void **state)
{
    static const uint8_t magenta[8] = { 0x1f, 0xf8 }, two_greys[16] = { 200, [8] = 100 };
    uint8_t texel[4];

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 1, 1, 0, 8, magenta);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    assert_memory_equal(texel, "\xff\x00\xff\xff", 4);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RG_RGTC2, 1, 1, 0, 16, two_greys);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, texel);
    assert_memory_equal(texel, "\x00\x64\xc8\xff", 4);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT, 1, 1, 0, 16,
                           two_greys);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    assert_memory_equal(texel, "\xc8\x00\x00\x64", 4);
}

/* The whole image is decoded by all cores, and the part starts inside a block and spans strips. */
static void check_part_against_whole(GLuint texture, GLenum type, size_t texel_bytes)
{
    enum { WIDTH = 301, HEIGHT = 223, X = 7, Y = 13, PART_WIDTH = 290, PART_HEIGHT = 29 };
    uint8_t *whole = malloc(texel_bytes * WIDTH * HEIGHT),
            *part = malloc(texel_bytes * PART_WIDTH * PART_HEIGHT);

    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, type, whole);
    glGetTextureSubImage(texture, 0, X, Y, 0, PART_WIDTH, PART_HEIGHT, 1, GL_RGBA, type, INT32_MAX,
                         part);
    for (size_t y = 0; y < PART_HEIGHT; y++)
        assert_memory_equal(whole + ((Y + y) * WIDTH + X) * texel_bytes,
                            part + y * PART_WIDTH * texel_bytes, PART_WIDTH * texel_bytes);
    free(whole);
    free(part);
}

static void a_part_decodes_as_it_does_in_the_whole(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        int size = image_size(f, 301, 223, 1);
        uint8_t *blocks = random_bytes(size, f->name);

        glCompressedTexImage2D(GL_TEXTURE_2D, 0, f->name, 301, 223, 0, size, blocks);
        check_part_against_whole(texture, GL_UNSIGNED_BYTE, 4);
        check_part_against_whole(texture, GL_FLOAT, 16);
        free(blocks);
    }
}

static void a_large_upload_comes_back(void **state)
{
    enum { SIZE = 511 * 257 * 16 };
    uint8_t *blocks = random_bytes(SIZE, 5);

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, BC7, 2043, 1025, 0, SIZE, blocks);
    assert_blocks(GL_TEXTURE_2D, 0, blocks, SIZE);
    free(blocks);
}

static void es_has_its_own_rules(void **state)
{
    enum { ETC1 = 0x8d64 };
    static const uint8_t blocks[64];

    (void)state;
    assert_refused(GL_NO_ERROR,
                   glCompressedTexImage2D(GL_TEXTURE_2D, 0, ETC1, 8, 8, 0, 32, blocks));
    assert_refused(GL_NO_ERROR,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 4, ETC1, 8, blocks));
    assert_refused(GL_INVALID_OPERATION,
                   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, blocks));
    assert_refused(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_2D));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, ETC1, 4, 4, 1, 0, 8, blocks));
    assert_refused(GL_INVALID_VALUE,
                   glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 1, 8, blocks));
    assert_refused(GL_INVALID_ENUM,
                   glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, blocks));
    assert_refused(GL_INVALID_ENUM,
                   glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_LUMINANCE_LATC1_EXT, 4, 4,
                                          0, 8, blocks));
    assert_refused(GL_INVALID_ENUM, glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_SIZE, 8));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_level_of_every_format_comes_back),
        gl_test(layers_and_slices_come_back),
        gl_test(faces_keep_their_own_images),
        core_test(a_cube_map_by_name_counts_faces_in_z),
        gl_test(no_data_gives_zeroes_and_no_size_gives_nothing),
        gl_test(a_proxy_describes_or_forgets),
        gl_test(the_listed_formats_can_be_used),
        gl_test(a_persistently_mapped_buffer_may_be_read),
        gl_test(a_display_list_keeps_the_blocks_it_was_shown),
        gl_test(known_blocks_decode_to_their_base_format),
        gl_test(a_part_decodes_as_it_does_in_the_whole),
        gl_test(a_large_upload_comes_back),
        es_test(es_has_its_own_rules),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
