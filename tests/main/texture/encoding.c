/* Plain pixels stored into compressed textures. */
#include <stdlib.h>
#include <string.h>

#include "helpers.h"

/* Wider than a strip and large enough for all cores, with partial blocks at two edges. */
enum { WIDTH = 254, HEIGHT = 30, MAX_SIZE = 64 * 8 * 16 };

static uint8_t picture[HEIGHT][WIDTH][4];

static uint8_t grey_at(int x, int y)
{
    return 60 + x / 2 + y;
}

static void upload_picture(GLenum internal_format, GLenum format)
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            memset(picture[y][x], grey_at(x, y), 3);
            picture[y][x][3] = 255;
        }
    }
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, WIDTH, HEIGHT, 0, format, GL_UNSIGNED_BYTE,
                 picture);
}

static void assert_level_shows_picture(int level)
{
    static uint8_t red[HEIGHT * WIDTH];
    int width = WIDTH >> level, height = HEIGHT >> level;

    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, level, GL_RED, GL_UNSIGNED_BYTE, red);
    for (int i = 0; i < width * height; i++) {
        int want = grey_at(i % width << level, i / width << level);

        assert_in_range(red[i], want - 10, want + 10);
    }
}

static void every_encoder_keeps_the_picture_and_its_mipmap(void **state)
{
    (void)state;
    for (const struct block_format *f = block_formats; f->is_encoded; f++) {
        upload_picture(f->name, GL_RGBA);
        glGenerateMipmap(GL_TEXTURE_2D);
        assert_level_shows_picture(0);
        assert_level_shows_picture(1);
        assert_int_equal(level_parameter(GL_TEXTURE_2D, 7, GL_TEXTURE_COMPRESSED_IMAGE_SIZE),
                         f->bytes);
    }
}

static void the_pixels_layout_does_not_change_the_blocks(void **state)
{
    static uint8_t blocks[MAX_SIZE];

    (void)state;
    for (const struct block_format *f = block_formats; f->is_encoded; f++) {
        upload_picture(f->name, GL_RGBA);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
        upload_picture(f->name, GL_BGRA);
        assert_blocks(GL_TEXTURE_2D, 0, blocks, image_size(f, WIDTH, HEIGHT, 1));
    }
}

static void an_edit_keeps_the_other_blocks(void **state)
{
    (void)state;
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    for (const struct block_format *f = block_formats; f->is_encoded; f++) {
        uint8_t *before = random_bytes(6 * f->bytes, f->name), after[6 * 16], red[7][12];

        glCompressedTexImage2D(GL_TEXTURE_2D, 0, f->name, 10, 7, 0, 6 * f->bytes, before);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 8, 4, 2, 3, GL_RED, GL_FLOAT,
                        (float[]){ 1, 1, 1, 1, 1, 1 });
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 9, 9, 4, 4);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, after);
        assert_memory_equal(before + f->bytes, after + f->bytes, 4 * f->bytes);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, red);
        assert_in_range(red[3][3], 245, 255);
        assert_in_range(red[6][9], 245, 255);
        free(before);
    }
}

static void generic_formats_are_compressed_where_they_can_be(void **state)
{
    (void)state;
    upload_picture(GL_COMPRESSED_RGBA, GL_RGBA);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), DXT5);
    assert_level_shows_picture(0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 6, 6, 1, GL_RGBA, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGBA);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COMPRESSED_SRGB, 4, 4, 4, 0, GL_RGBA, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB);
}

static long error_with_hint(GLenum hint)
{
    enum { SIDE = 32, BYTES = SIDE * SIDE * 3 };
    uint8_t *noise = random_bytes(BYTES, 1), decoded[BYTES];
    long error = 0;

    glHint(GL_TEXTURE_COMPRESSION_HINT, hint);
    glTexImage2D(GL_TEXTURE_2D, 0, DXT1, SIDE, SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, decoded);
    for (int i = 0; i < BYTES; i++)
        error += (noise[i] - decoded[i]) * (noise[i] - decoded[i]);
    free(noise);
    return error;
}

static void the_hint_sets_the_effort(void **state)
{
    (void)state;
    assert_true(error_with_hint(GL_NICEST) < error_with_hint(GL_FASTEST));
}

/* Checks that the red of an image of this size is 255 within a box, and 0 elsewhere. */
static void assert_red_box(int width, int height, int left, int bottom, int right, int top)
{
    static uint8_t red[HEIGHT * WIDTH];

    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, red);
    for (int i = 0; i < width * height; i++) {
        int x = i % width, y = i / width;

        assert_int_equal(red[i] > 127, x >= left && x < right && y >= bottom && y < top);
    }
}

static void upload_black(GLenum format, int width, int height)
{
    memset(picture, 0, sizeof picture);
    for (int i = 0; i < HEIGHT * WIDTH; i++)
        picture[i / WIDTH][i % WIDTH][3] = 255;
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, picture);
    memset(picture, 255, sizeof picture);
}

static void pixels_from_the_corner_may_end_within_a_block(void **state)
{
    static const int sizes[][2] = { { 1, 1 }, { 6, 4 }, { 8, 3 }, { 243, 29 }, { 253, HEIGHT } };

    (void)state;
    for (const struct block_format *f = block_formats; f->is_encoded; f++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            upload_black(f->name, WIDTH, HEIGHT);
            assert_refused(GL_NO_ERROR,
                           glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, sizes[i][0], sizes[i][1],
                                           GL_RGBA, GL_UNSIGNED_BYTE, picture));
            assert_red_box(WIDTH, HEIGHT, 0, 0, sizes[i][0], sizes[i][1]);
        }
        assert_refused(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 1, 1, GL_RGBA,
                                                             GL_UNSIGNED_BYTE, picture));
    }
}

static void a_copy_keeps_the_texels_that_it_does_not_reach(void **state)
{
    (void)state;
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    for (const struct block_format *f = block_formats; f->is_encoded; f++) {
        upload_black(f->name, 12, 12);
        assert_refused(GL_NO_ERROR, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 5, 7));
        assert_red_box(12, 12, 0, 0, 5, 7);
        /* These lie partly outside the framebuffer. */
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, -2, SURFACE_SIZE - 7, 12, 12);
        assert_red_box(12, 12, 0, 0, 12, 7);
        upload_black(f->name, 12, 12);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, -1, -3, 8, 8);
        assert_red_box(12, 12, 5, 7, 12, 12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_encoder_keeps_the_picture_and_its_mipmap),
        gl_test(the_pixels_layout_does_not_change_the_blocks),
        gl_test(an_edit_keeps_the_other_blocks),
        gl_test(generic_formats_are_compressed_where_they_can_be),
        gl_test(the_hint_sets_the_effort),
        gl_test(pixels_from_the_corner_may_end_within_a_block),
        gl_test(a_copy_keeps_the_texels_that_it_does_not_reach),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
