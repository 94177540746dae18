/* Every way in which a compressed upload or download is refused, and that it changes nothing. */
#include <limits.h>
#include <string.h>

#include "helpers.h"

/* The fixture is a DXT5 texture of 10x10 texels, so 3x3 blocks with partial ones at two edges. */
enum { SIDE = 10, SIZE = 3 * 3 * 16 };

static uint8_t original[SIZE], other[4096];

static void upload(GLenum target, int level, GLenum format, int width, int height, int size)
{
    glCompressedTexImage2D(target, level, format, width, height, 0, size, other);
}

static void update(int x, int y, int width, int height, int size)
{
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, x, y, width, height, DXT5, size, other);
}

static int set_up(void **state)
{
    struct rng rng = rng_seeded(1);

    open_compatibility_context(state);
    rng_fill(&rng, original, sizeof original);
    rng_fill(&rng, other, sizeof other);
    new_texture(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, SIDE, SIDE, 0, SIZE, original);
    return 0;
}

static int check_that_nothing_changed(void **state)
{
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glPixelStorei(GL_PACK_COMPRESSED_BLOCK_SIZE, 0);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), SIDE);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT), SIDE);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), DXT5);
    assert_blocks(GL_TEXTURE_2D, 0, original, SIZE);
    return close_context(state);
}

static void only_specific_formats_are_taken(void **state)
{
    static const GLenum formats[] = { GL_COMPRESSED_RGB, GL_COMPRESSED_RGBA, GL_COMPRESSED_RED,
                                      GL_COMPRESSED_SRGB, GL_COMPRESSED_ALPHA };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_refused(GL_INVALID_ENUM, upload(GL_TEXTURE_2D, 0, formats[i], 4, 4, 16));
        assert_refused(GL_INVALID_ENUM, upload(GL_PROXY_TEXTURE_2D, 0, formats[i], 4, 4, 16));
        assert_refused(GL_INVALID_ENUM, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4,
                                                                  formats[i], 16, other));
    }
    assert_refused(GL_INVALID_ENUM, upload(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 16));
    assert_refused(GL_INVALID_ENUM, upload(GL_TEXTURE_2D, 0, 0x1234, 4, 4, 16));
    assert_refused(GL_INVALID_ENUM, upload(GL_PROXY_TEXTURE_2D, 0, 0x1234, 4, 4, 16));
    /* GL 4.6 (8.7) has this error for any other format that is not the image's. */
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, 0x1234, 16, other));
}

static void targets_must_fit_the_command(void **state)
{
    static const GLenum targets[] = { GL_TEXTURE_RECTANGLE,
                                      GL_PROXY_TEXTURE_RECTANGLE,
                                      GL_TEXTURE_CUBE_MAP,
                                      GL_TEXTURE_1D,
                                      GL_TEXTURE_3D,
                                      GL_TEXTURE_2D_ARRAY,
                                      GL_TEXTURE_BUFFER,
                                      GL_TEXTURE_2D_MULTISAMPLE,
                                      0 };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        assert_refused(GL_INVALID_ENUM, upload(targets[i], 0, DXT5, 4, 4, 16));
        assert_refused(GL_INVALID_ENUM,
                       glCompressedTexSubImage2D(targets[i], 0, 0, 0, 4, 4, DXT5, 16, other));
    }
    assert_refused(GL_INVALID_ENUM,
                   glCompressedTexSubImage2D(GL_PROXY_TEXTURE_2D, 0, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_ENUM,
                   glCompressedTexImage3D(GL_TEXTURE_2D, 0, DXT5, 4, 4, 1, 0, 16, other));
    assert_refused(GL_INVALID_ENUM, glGetCompressedTexImage(GL_PROXY_TEXTURE_2D, 0, other));
    assert_refused(GL_INVALID_ENUM, glGetCompressedTexImage(GL_TEXTURE_CUBE_MAP, 0, other));
}

static void formats_must_fit_the_target(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_3D);
    for (const struct block_format *f = block_formats; f->name; f++) {
        GLenum error = f->allows_3d ? GL_NO_ERROR : GL_INVALID_OPERATION;

        assert_refused(
            error, glCompressedTexImage3D(GL_TEXTURE_3D, 0, f->name, 4, 4, 1, 0, f->bytes, other));
        assert_refused(error, glCompressedTexImage3D(GL_PROXY_TEXTURE_3D, 0, f->name, 4, 4, 1, 0,
                                                     f->bytes, NULL));
        assert_refused(error, glTexStorage3D(GL_PROXY_TEXTURE_3D, 1, f->name, 4, 4, 1));
        assert_refused(GL_INVALID_OPERATION,
                       upload(GL_TEXTURE_1D_ARRAY, 0, f->name, 4, 4, f->bytes));
        assert_refused(GL_INVALID_ENUM,
                       glCompressedTexImage1D(GL_TEXTURE_1D, 0, f->name, 4, 0, f->bytes, other));
        assert_refused(GL_INVALID_ENUM, glCompressedTexImage1D(GL_PROXY_TEXTURE_1D, 0, f->name, 4,
                                                               0, f->bytes, NULL));
        assert_refused(GL_INVALID_ENUM,
                       glCompressedTexSubImage1D(GL_TEXTURE_1D, 0, 0, 4, f->name, f->bytes, other));
        assert_refused(GL_INVALID_ENUM,
                       glTexImage1D(GL_TEXTURE_1D, 0, f->name, 4, 0, GL_RGBA, GL_FLOAT, NULL));
        assert_refused(GL_INVALID_ENUM, glTexStorage1D(GL_PROXY_TEXTURE_1D, 1, f->name, 4));
    }
}

static void sizes_and_levels_are_checked(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, -1, DXT5, 4, 4, 16));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 15, DXT5, 1, 1, 16));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 14, DXT5, 2, 1, 16));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, -4, 4, 16));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, -4, -4, 16));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, 16388, 0, 0));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, 1 << 30, 1 << 30, 0));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, INT_MAX, INT_MAX, 0));
    assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, DXT5, 8, 4, 32));
    assert_refused(GL_INVALID_VALUE, glCompressedTexImage3D(GL_TEXTURE_CUBE_MAP_ARRAY, 0, DXT5, 4,
                                                            4, 5, 0, 80, other));
    assert_refused(GL_INVALID_VALUE, glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, DXT5, 4, 4,
                                                            2049, 0, 2049 * 16, NULL));
    assert_refused(GL_INVALID_VALUE, glGetCompressedTexImage(GL_TEXTURE_2D, -1, other));
    assert_refused(GL_INVALID_VALUE, glGetCompressedTexImage(GL_TEXTURE_2D, 15, other));
}

static void image_size_must_be_exact(void **state)
{
    static const int wrong[] = { -16, -1, 0, 15, 17, 32, INT_MAX, INT_MIN };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_refused(GL_INVALID_VALUE, upload(GL_TEXTURE_2D, 0, DXT5, 3, 3, wrong[i]));
        assert_refused(GL_INVALID_VALUE, upload(GL_PROXY_TEXTURE_2D, 0, DXT5, 3, 3, wrong[i]));
        assert_refused(GL_INVALID_VALUE, update(4, 4, 4, 4, wrong[i]));
    }
    /* The true size is 2^32, which a 32-bit product would make 0. */
    glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, DXT5, 16384, 16384, 16, 0, 0, other);
    assert_int_not_equal(glGetError(), GL_NO_ERROR);
}

static void borders_are_refused(void **state)
{
    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        assert_refused(GL_INVALID_OPERATION,
                       glCompressedTexImage2D(GL_TEXTURE_2D, 0, f->name, 4, 4, 1, f->bytes, other));
        assert_refused(GL_INVALID_OPERATION, glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, f->name,
                                                                    4, 4, 1, 1, f->bytes, other));
        assert_refused(GL_INVALID_OPERATION,
                       glTexImage2D(GL_TEXTURE_2D, 0, f->name, 6, 6, 1, GL_RGBA, GL_FLOAT, NULL));
    }
}

static void an_update_must_match_the_image(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, BC7, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4,
                                             GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 1, other));
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 4, 4, GL_RGBA8, 64, other));
    assert_refused(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 1, other));
    assert_refused(GL_INVALID_OPERATION,
                   level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
}

static void an_update_must_lie_inside_and_on_blocks(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_VALUE, update(-4, 0, 4, 4, 16));
    assert_refused(GL_INVALID_VALUE, update(8, 0, 4, 4, 16));
    assert_refused(GL_INVALID_VALUE, update(0, 8, 4, 4, 16));
    assert_refused(GL_INVALID_VALUE, update(4, 4, -4, 4, 16));
    assert_refused(GL_INVALID_VALUE, update(INT_MAX - 3, 0, 4, 4, 16));
    assert_refused(GL_INVALID_VALUE, update(4, 0, INT_MAX - 3, 4, 16));
    assert_refused(GL_INVALID_OPERATION, update(2, 0, 4, 4, 16));
    assert_refused(GL_INVALID_OPERATION, update(0, 1, 4, 4, 16));
    assert_refused(GL_INVALID_OPERATION, update(6, 0, 4, 4, 16));
    assert_refused(GL_INVALID_OPERATION, update(0, 0, 3, 4, 16));
    assert_refused(GL_INVALID_OPERATION, update(8, 8, 2, 1, 16));
    assert_refused(GL_INVALID_OPERATION,
                   glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, other));
    assert_refused(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 0, 0, 3, 4));
    assert_refused(GL_NO_ERROR, update(4, 4, 0, 0, 0));
}

static void upload_from(uintptr_t offset)
{
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 8, 0, 64, buffer_offset(offset));
}

static void update_from(uintptr_t offset)
{
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, DXT5, 64, buffer_offset(offset));
}

static void assert_unpacking_refused(GLenum error, uintptr_t offset)
{
    assert_refused(error, upload_from(offset));
    assert_refused(error, update_from(offset));
}

static void reads_stay_inside_the_buffer(void **state)
{
    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 100, other);
    assert_unpacking_refused(GL_INVALID_OPERATION, 37);
    assert_unpacking_refused(GL_INVALID_OPERATION, 101);
    assert_unpacking_refused(GL_INVALID_OPERATION, UINTPTR_MAX - 31);
    assert_unpacking_refused(GL_INVALID_OPERATION, UINTPTR_MAX / 2 + 1);
    assert_non_null(glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY));
    assert_unpacking_refused(GL_INVALID_OPERATION, 0);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 0, NULL);
    assert_unpacking_refused(GL_INVALID_OPERATION, 0);
}

static void describe_block(int width, int height, int depth, int bytes)
{
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_WIDTH, width);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, height);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_DEPTH, depth);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_SIZE, bytes);
}

static void assert_mode_refused(GLenum mode, int value)
{
    glPixelStorei(mode, value);
    assert_unpacking_refused(GL_INVALID_OPERATION, 0);
    glPixelStorei(mode, 0);
}

static void the_modes_count_towards_the_buffers_end(void **state)
{
    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 64, other);
    describe_block(4, 4, 1, 16);
    assert_mode_refused(GL_UNPACK_SKIP_PIXELS, 4);
    assert_mode_refused(GL_UNPACK_SKIP_ROWS, 4);
    assert_mode_refused(GL_UNPACK_ROW_LENGTH, 9);
    assert_mode_refused(GL_UNPACK_ROW_LENGTH, 1 << 30);
    assert_mode_refused(GL_UNPACK_SKIP_ROWS, 1 << 29);

    /* Slices of 2^32 * 2^28 bytes, of which sixteen make 2^64. */
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 1 << 30);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 16);
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, DXT5, 4, 4, 1, 0, 16, NULL));
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, DXT5, 4, 4, 1, 0, 16, other));
}

static void the_modes_must_suit_the_block(void **state)
{
    (void)state;
    new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof other, other);
    describe_block(4, 4, 1, 16);
    assert_mode_refused(GL_UNPACK_SKIP_PIXELS, 2);
    assert_mode_refused(GL_UNPACK_SKIP_ROWS, 5);
    describe_block(4, 4, 1, 8);
    assert_unpacking_refused(GL_INVALID_VALUE, 0);
    describe_block(8, 4, 1, 32);
    assert_unpacking_refused(GL_INVALID_OPERATION, 0);
    assert_refused(GL_INVALID_VALUE, glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_WIDTH, -4));
    assert_int_equal(get_integer(GL_UNPACK_COMPRESSED_BLOCK_WIDTH), 8);
}

static void writes_stay_inside_the_buffer(void **state)
{
    uint8_t after[SIZE + 8];

    (void)state;
    memcpy(after, other, sizeof after);
    assert_refused(GL_INVALID_OPERATION,
                   glGetnCompressedTexImage(GL_TEXTURE_2D, 0, SIZE - 1, after));
    assert_memory_equal(after, other, sizeof after);

    new_buffer(GL_PIXEL_PACK_BUFFER, sizeof after, other);
    assert_refused(GL_INVALID_OPERATION,
                   glGetCompressedTexImage(GL_TEXTURE_2D, 0, buffer_offset(9)));
    assert_refused(GL_INVALID_OPERATION,
                   glGetCompressedTexImage(GL_TEXTURE_2D, 0, buffer_offset(UINTPTR_MAX - 7)));
    assert_non_null(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY));
    assert_refused(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 0, NULL));
    glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
    glPixelStorei(GL_PACK_COMPRESSED_BLOCK_WIDTH, 4);
    glPixelStorei(GL_PACK_COMPRESSED_BLOCK_SIZE, 16);
    glPixelStorei(GL_PACK_ROW_LENGTH, 13);
    assert_refused(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 0, NULL));
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof after, after);
    assert_memory_equal(after, other, sizeof after);
}

static void sub_image_queries_lie_on_blocks(void **state)
{
    GLuint texture = get_integer(GL_TEXTURE_BINDING_2D);

    (void)state;
    assert_refused(GL_INVALID_VALUE,
                   glGetCompressedTextureSubImage(texture, 0, 2, 0, 0, 4, 4, 1, 99, other));
    assert_refused(GL_INVALID_VALUE,
                   glGetCompressedTextureSubImage(texture, 0, 0, 0, 0, 4, 3, 1, 99, other));
    assert_refused(GL_INVALID_VALUE,
                   glGetCompressedTextureSubImage(texture, 0, 0, 0, 1, 4, 4, 1, 99, other));
    assert_refused(GL_INVALID_OPERATION,
                   glGetCompressedTextureSubImage(texture, 0, 0, 0, 0, 4, 4, 1, 15, other));
}

static void calls_by_name_need_a_fitting_texture(void **state)
{
    GLuint texture = get_integer(GL_TEXTURE_BINDING_2D),
           rectangle = new_texture(GL_TEXTURE_RECTANGLE);

    (void)state;
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTextureSubImage2D(0, 0, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTextureSubImage2D(999, 0, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTextureSubImage2D(rectangle, 0, 0, 0, 4, 4, DXT5, 16, other));
    assert_refused(GL_INVALID_OPERATION,
                   glCompressedTextureSubImage3D(texture, 0, 0, 0, 0, 4, 4, 1, DXT5, 16, other));
}

static void nothing_is_uploaded_between_begin_and_end(void **state)
{
    (void)state;
    glBegin(GL_POINTS);
    upload(GL_TEXTURE_2D, 0, DXT5, 4, 4, 16);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    glBegin(GL_POINTS);
    update(0, 0, 4, 4, 16);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void immutable_storage_cannot_be_replaced(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 2, DXT5, SIDE, SIDE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, DXT5, SIZE, original);
    assert_refused(GL_INVALID_OPERATION, upload(GL_TEXTURE_2D, 0, DXT5, 4, 4, 16));
    assert_refused(GL_INVALID_OPERATION, glTexStorage2D(GL_TEXTURE_2D, 1, DXT5, 4, 4));
}

static void astc_is_never_encoded(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_OPERATION,
                   glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_ASTC_4x4_KHR, 4, 4, 0, GL_RGBA,
                                GL_UNSIGNED_BYTE, other));
}

#define refusal_test(name) cmocka_unit_test_setup_teardown(name, set_up, check_that_nothing_changed)

int main(void)
{
    const struct CMUnitTest tests[] = {
        refusal_test(only_specific_formats_are_taken),
        refusal_test(targets_must_fit_the_command),
        refusal_test(formats_must_fit_the_target),
        refusal_test(sizes_and_levels_are_checked),
        refusal_test(image_size_must_be_exact),
        refusal_test(borders_are_refused),
        refusal_test(an_update_must_match_the_image),
        refusal_test(an_update_must_lie_inside_and_on_blocks),
        refusal_test(reads_stay_inside_the_buffer),
        refusal_test(the_modes_count_towards_the_buffers_end),
        refusal_test(the_modes_must_suit_the_block),
        refusal_test(writes_stay_inside_the_buffer),
        refusal_test(sub_image_queries_lie_on_blocks),
        refusal_test(calls_by_name_need_a_fitting_texture),
        refusal_test(nothing_is_uploaded_between_begin_and_end),
        refusal_test(immutable_storage_cannot_be_replaced),
        refusal_test(astc_is_never_encoded),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
