/* Plain pixels on their way into and out of textures. */
#include <stdlib.h>
#include <string.h>

#include "helpers.h"

static void upload_texel(GLenum internal_format, GLenum format, GLenum type, const void *texel)
{
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, 1, 1, 0, format, type, texel);
}

static uint32_t read_word(GLenum format, GLenum type)
{
    uint32_t word = 0;

    glGetTexImage(GL_TEXTURE_2D, 0, format, type, &word);
    return word;
}

/* As 0xRRGGBBAA. */
static uint32_t read_color(void)
{
    return read_word(GL_RGBA, GL_UNSIGNED_INT_8_8_8_8);
}

static void packed_types_place_their_fields(void **state)
{
    static const struct {
        GLenum format, type;
        uint32_t word, color;
    } cases[] = {
        { GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 0xe1, 0xff0055ff },
        { GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 0x47, 0xff0055ff },
        { GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0xffe0, 0xffff00ff },
        { GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 0xffe0, 0x00ffffff },
        { GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0x1234, 0x11223344 },
        { GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x1234, 0x22334411 },
        { GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0xf801, 0xff0000ff },
        { GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x001f, 0x0000ff00 },
        { GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 0x11223344, 0x44332211 },
        { GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, 0x11223344, 0x22334411 },
        { GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 0xffc00001, 0xff000055 },
        { GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0x400003ff, 0xff000055 },
        { GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, 0x3c0, 0xff0000ff },
        { GL_GREEN, GL_UNSIGNED_SHORT, 0x1212, 0x001200ff },
        { GL_BGR, GL_UNSIGNED_BYTE, 0x112233, 0x112233ff },
        { GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 0x1122, 0x22222211 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        upload_texel(GL_RGBA8, cases[i].format, cases[i].type, &cases[i].word);
        assert_int_equal(read_color(), cases[i].color);
        assert_int_equal(read_word(cases[i].format, cases[i].type), cases[i].word);
    }
}

static void base_formats_keep_their_components(void **state)
{
    static const GLenum cases[][2] = {
        { GL_ALPHA8, 0x00000044 },
        { GL_LUMINANCE8, 0x110000ff },
        { GL_LUMINANCE_ALPHA, 0x11000044 },
        { GL_INTENSITY, 0x110000ff },
        { GL_RG16F, 0x112200ff },
        { 3, 0x112233ff },
        { GL_SRGB8, 0x112233ff },
        { GL_RGBA32F, 0x11223344 },
        { GL_COMPRESSED_ALPHA, 0x00000044 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        upload_texel(cases[i][0], GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
        assert_int_equal(read_color(), cases[i][1]);
    }
}

static void integers_are_clamped(void **state)
{
    (void)state;
    upload_texel(GL_RG8I, GL_RG_INTEGER, GL_INT, (GLint[]){ -1000, 1000 });
    assert_int_equal(read_word(GL_RG_INTEGER, GL_BYTE), 0x7f80);
    assert_int_equal(read_word(GL_RG_INTEGER, GL_UNSIGNED_SHORT), 0x007f0000);
}

static void depth_and_stencil_keep_their_bits(void **state)
{
    (void)state;
    upload_texel(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                 &(GLuint){ 0xfedcba98 });
    assert_int_equal(read_word(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT), 0xfedcbafe);
    assert_int_equal(read_word(GL_STENCIL_INDEX, GL_UNSIGNED_SHORT), 0x98);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, "\x12");
    assert_int_equal(read_word(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8), 0x12121298);
    upload_texel(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, &(float){ 7 });
    assert_int_equal(read_word(GL_DEPTH_COMPONENT, GL_FLOAT), 0x3f800000);
}

static void storage_modes_select_a_box(void **state)
{
    /* Rows of 5 texels of 6 bytes are padded to 32, and images are 4 rows high. */
    uint8_t *memory = random_bytes(512, 1), got[2][2][2][6];

    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB16, 2, 2, 2, 0, GL_RGB, GL_UNSIGNED_SHORT, memory);
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RGB, GL_UNSIGNED_SHORT, got);
    for (int i = 0; i < 48; i++) {
        int x = i / 6 % 2, y = i / 12 % 2, z = i / 24;

        assert_int_equal(got[z][y][x][i % 6],
                         memory[(z + 1) * 128 + (y + 2) * 32 + (x + 3) * 6 + (i % 6 ^ 1)]);
    }
    free(memory);
}

static void pixel_transfer_applies_on_the_way_in_only(void **state)
{
    (void)state;
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_BIAS, 0.2f);
    upload_texel(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
    assert_int_equal(read_color(), 0x22553344);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 3, (float[]){ 0, 0.2f, 1 });
    upload_texel(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
    assert_int_equal(read_color(), 0x00000033);
}

static void indices_are_looked_up(void **state)
{
    (void)state;
    glPixelMapusv(GL_PIXEL_MAP_I_TO_G, 4, (GLushort[]){ 0x1111, 0x2222, 0x3333, 0x4444 });
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    upload_texel(GL_RGB8, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\x02");
    assert_int_equal(read_color(), 0x002200ff);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 9);
    upload_texel(GL_RGB8, GL_COLOR_INDEX, GL_BITMAP, "\x00\x40");
    assert_int_equal(read_color(), 0x004400ff);
}

static void a_border_is_kept(void **state)
{
    uint8_t got[16];

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 4, 4, 1, GL_RED, GL_UNSIGNED_BYTE, "abcdefghijklmnop");
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 2, 2, 1, GL_RED, GL_UNSIGNED_BYTE, "XY");
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, got);
    assert_memory_equal(got, "abcdefghijklXYop", sizeof got);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_BORDER), 1);
    assert_refused(GL_INVALID_VALUE,
                   glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 2, 1, GL_RED, GL_UNSIGNED_BYTE, got));
}

static void the_rows_of_a_1d_array_are_its_layers(void **state)
{
    uint8_t got[12];

    (void)state;
    glTexImage2D(GL_TEXTURE_1D_ARRAY, 0, GL_R8, 4, 3, 0, GL_RED, GL_UNSIGNED_BYTE, "abcdefghijkl");
    glTexSubImage2D(GL_TEXTURE_1D_ARRAY, 0, 1, 1, 2, 2, GL_RED, GL_UNSIGNED_BYTE, "AB..CD");
    glGetTexImage(GL_TEXTURE_1D_ARRAY, 0, GL_RED, GL_UNSIGNED_BYTE, got);
    assert_memory_equal(got, "abcdeABhiCDl", sizeof got);
}

static void a_large_image_is_converted_whole(void **state)
{
    enum { WIDTH = 700, HEIGHT = 301, SIZE = WIDTH * HEIGHT * 3 };
    uint8_t *pixels = random_bytes(SIZE, 2), *got = malloc(SIZE);

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, WIDTH, HEIGHT, 0, GL_BGR, GL_UNSIGNED_BYTE, pixels);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGR, GL_UNSIGNED_BYTE, got);
    assert_memory_equal(pixels, got, SIZE);
    free(pixels);
    free(got);
}

static void mismatches_are_refused(void **state)
{
    (void)state;
    upload_texel(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
    assert_refused(GL_INVALID_VALUE, upload_texel(5, GL_RGBA, GL_FLOAT, NULL));
    assert_refused(GL_INVALID_ENUM, upload_texel(GL_RGBA8, GL_RGBA8, GL_FLOAT, NULL));
    assert_refused(GL_INVALID_ENUM, upload_texel(GL_RGBA8, GL_RGBA, GL_DOUBLE, NULL));
    assert_refused(GL_INVALID_ENUM, upload_texel(GL_RGBA8, GL_RGBA, GL_BITMAP, NULL));
    assert_refused(GL_INVALID_OPERATION,
                   upload_texel(GL_RGBA8, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, NULL));
    assert_refused(GL_INVALID_OPERATION, upload_texel(GL_RGBA8, GL_RGBA_INTEGER, GL_INT, NULL));
    assert_refused(GL_INVALID_OPERATION, upload_texel(GL_RGBA8UI, GL_RGBA, GL_INT, NULL));
    assert_refused(GL_INVALID_OPERATION,
                   upload_texel(GL_RGBA8, GL_DEPTH_COMPONENT, GL_FLOAT, NULL));
    assert_refused(GL_INVALID_OPERATION, read_word(GL_DEPTH_COMPONENT, GL_FLOAT));
    assert_refused(GL_INVALID_OPERATION, glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT, 1, 1, 1,
                                                      0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL));
    assert_refused(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 16384, 16384, 0,
                                                  GL_RGBA, GL_FLOAT, NULL));
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 64, NULL);
    assert_refused(GL_INVALID_OPERATION,
                   upload_texel(GL_RGBA8, GL_RGBA, GL_FLOAT, buffer_offset(2)));
    assert_refused(GL_INVALID_OPERATION,
                   upload_texel(GL_RGBA8, GL_RGBA, GL_FLOAT, buffer_offset(52)));
    assert_int_equal(read_color(), 0x11223344);
}

static void es_takes_only_its_combinations(void **state)
{
    enum { HALF_FLOAT_OES = 0x8d61 };

    (void)state;
    assert_refused(GL_NO_ERROR, upload_texel(GL_LUMINANCE, GL_LUMINANCE, HALF_FLOAT_OES, NULL));
    assert_refused(GL_INVALID_OPERATION, upload_texel(GL_RGBA, GL_RGBA, GL_HALF_FLOAT, NULL));
    assert_refused(GL_NO_ERROR, upload_texel(GL_RGBA, GL_RGBA, HALF_FLOAT_OES, NULL));
    assert_refused(GL_NO_ERROR, glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA,
                                                GL_HALF_FLOAT, "halfhalf"));
    assert_refused(GL_NO_ERROR, upload_texel(GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE, NULL));
    assert_refused(GL_NO_ERROR, upload_texel(GL_RGB16I, GL_RGB_INTEGER, GL_SHORT, NULL));
    assert_refused(GL_NO_ERROR, upload_texel(GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE, NULL));
    assert_refused(GL_NO_ERROR,
                   upload_texel(GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, NULL));
    assert_refused(GL_NO_ERROR, upload_texel(GL_RGB10_A2UI, GL_RGBA_INTEGER,
                                             GL_UNSIGNED_INT_2_10_10_10_REV, NULL));
    assert_refused(GL_NO_ERROR,
                   upload_texel(GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, NULL));
    assert_refused(GL_NO_ERROR, upload_texel(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL,
                                             GL_FLOAT_32_UNSIGNED_INT_24_8_REV, NULL));
    assert_refused(GL_INVALID_OPERATION, upload_texel(GL_RGB, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    assert_refused(GL_INVALID_OPERATION, upload_texel(GL_RGBA8, GL_RGBA, GL_FLOAT, NULL));
    assert_refused(GL_INVALID_OPERATION,
                   upload_texel(GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_INT, NULL));
    assert_refused(GL_INVALID_VALUE, upload_texel(GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, NULL));
}

static void assert_level(GLenum target, int level, const char *texels)
{
    char got[16] = "";

    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, got);
    assert_string_equal(got, texels);
}

static void mipmaps_average_what_each_texel_covers(void **state)
{
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int i = 0; i < 3; i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, (GLenum[]){ GL_RG8, GL_RGBA8, GL_R32F }[i], 4, 2, 0, GL_RED,
                     GL_UNSIGNED_BYTE, "acikegmo");
        glGenerateMipmap(GL_TEXTURE_2D);
        assert_level(GL_TEXTURE_2D, 1, "dl");
        assert_level(GL_TEXTURE_2D, 2, "h");
    }
    glTexImage1D(GL_TEXTURE_1D, 0, GL_R8, 5, 0, GL_RED, GL_UNSIGNED_BYTE, "aafak");
    glGenerateMipmap(GL_TEXTURE_1D);
    assert_level(GL_TEXTURE_1D, 1, "bf");
    glTexImage1D(GL_TEXTURE_1D, 0, GL_R8, 4, 1, GL_RED, GL_UNSIGNED_BYTE, "<ac>");
    glGenerateMipmap(GL_TEXTURE_1D);
    assert_level(GL_TEXTURE_1D, 1, "<b>");
    glTexImage1D(GL_TEXTURE_1D, 0, GL_SRGB8, 2, 0, GL_RED, GL_UNSIGNED_BYTE, "\x00\xff");
    glGenerateMipmap(GL_TEXTURE_1D);
    assert_level(GL_TEXTURE_1D, 1, "\xbc");
}

static void a_border_around_nothing_has_no_mipmap(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 2, 6, 1, GL_RED, GL_UNSIGNED_BYTE, NULL);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
}

static void mipmaps_halve_slices_but_not_layers(void **state)
{
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexParameteri(GL_TEXTURE_3D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, 2, 1, 2, 0, GL_RED, GL_UNSIGNED_BYTE, "aceg");
    assert_level(GL_TEXTURE_3D, 1, "d");
    glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE, "e");
    assert_level(GL_TEXTURE_3D, 1, "e");
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R8, 2, 1, 2, 0, GL_RED, GL_UNSIGNED_BYTE, "aceg");
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    assert_level(GL_TEXTURE_2D_ARRAY, 1, "bf");
    assert_refused(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
    assert_refused(GL_INVALID_ENUM, glGenerateMipmap(GL_TEXTURE_RECTANGLE));
}

static void clearing_sets_a_box(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RG16, 5, 2);
    glClearTexImage(texture, 0, GL_RED, GL_UNSIGNED_BYTE, ".");
    glClearTexSubImage(texture, 0, 1, 1, 0, 3, 1, 1, GL_RED, GL_UNSIGNED_BYTE, "x");
    assert_level(GL_TEXTURE_2D, 0, "......xxx.");
    assert_refused(GL_INVALID_OPERATION,
                   glClearTexSubImage(texture, 0, 3, 0, 0, 3, 1, 1, GL_RED, GL_BYTE, NULL));
    assert_refused(GL_INVALID_VALUE, glInvalidateTexSubImage(texture, 0, 3, 0, 0, 3, 1, 1));
}

static void cube_faces_are_cleared_whether_alike_or_not(void **state)
{
    GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);

    (void)state;
    for (int face = 1; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_R8, 1 + face % 2, 1 + face % 2, 0,
                     GL_RED, GL_UNSIGNED_BYTE, "........");
    assert_refused(GL_INVALID_OPERATION, glClearTexImage(cube, 0, GL_RED, GL_UNSIGNED_BYTE, "o"));
    assert_refused(GL_INVALID_OPERATION,
                   glClearTexSubImage(cube, 0, 0, 0, 1, 2, 1, 2, GL_RED, GL_UNSIGNED_BYTE, "o"));
    assert_refused(GL_INVALID_OPERATION,
                   glClearTexSubImage(cube, 0, 0, 0, 5, 1, 1, 2, GL_RED, GL_UNSIGNED_BYTE, "o"));
    glClearTexSubImage(cube, 0, 0, 0, 1, 1, 1, 2, GL_RED, GL_UNSIGNED_BYTE, "x");
    assert_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, "x...");
    assert_level(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, "x");
    assert_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, "....");
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_R16, 1, 1, 0, GL_RED, GL_BYTE, NULL);
    glClearTexImage(cube, 0, GL_RED, GL_UNSIGNED_BYTE, "o");
    assert_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, "o");
    assert_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, "oooo");
}

static void a_negative_size_is_reported_before_a_missing_level(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_VALUE, glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 0, 0, -1, GL_RGBA,
                                                     GL_UNSIGNED_BYTE, NULL));
    assert_refused(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, -1, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(packed_types_place_their_fields),
        gl_test(base_formats_keep_their_components),
        gl_test(integers_are_clamped),
        gl_test(depth_and_stencil_keep_their_bits),
        gl_test(storage_modes_select_a_box),
        gl_test(pixel_transfer_applies_on_the_way_in_only),
        gl_test(indices_are_looked_up),
        gl_test(a_border_is_kept),
        gl_test(the_rows_of_a_1d_array_are_its_layers),
        gl_test(a_large_image_is_converted_whole),
        gl_test(mismatches_are_refused),
        es_test(es_takes_only_its_combinations),
        gl_test(mipmaps_average_what_each_texel_covers),
        gl_test(mipmaps_halve_slices_but_not_layers),
        gl_test(a_border_around_nothing_has_no_mipmap),
        gl_test(clearing_sets_a_box),
        gl_test(cube_faces_are_cleared_whether_alike_or_not),
        es_test(a_negative_size_is_reported_before_a_missing_level),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
