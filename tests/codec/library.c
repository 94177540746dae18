/* libtessera-codec, through its public header and against the driver. */
#include <string.h>
#include <tessera/codec.h>

#include "support/gl.h"

/* No whole number of blocks, and wider than the strips that the library works in. */
enum { WIDTH = 203, HEIGHT = 13, MOST_BLOCK_BYTES = 51 * 4 * 16 };

static size_t block_bytes(enum tessera_format format)
{
    struct tessera_block_shape shape;

    assert_int_equal(tessera_codec_block_shape(format, &shape), TESSERA_OK);
    return (size_t)((WIDTH + shape.width - 1) / shape.width) *
           ((HEIGHT + shape.height - 1) / shape.height) * shape.bytes;
}

static bool is_format(unsigned value)
{
    return tessera_codec_block_shape(value, &(struct tessera_block_shape){ 0 }) == TESSERA_OK;
}

/* glGetTexImage returns luminance as red alone, and desktop GL has no ETC1. */
static bool reads_back_alike(enum tessera_format format)
{
    return format != TESSERA_FORMAT_ETC1 &&
           (format < TESSERA_FORMAT_LATC1_UNORM || format > TESSERA_FORMAT_LATC2_SNORM);
}

static void every_format_decodes_as_in_the_driver(void **state)
{
    static uint8_t blocks[MOST_BLOCK_BYTES];
    static float want[HEIGHT][WIDTH][4], got[HEIGHT][WIDTH][4];
    struct rng rng = rng_seeded(3);
    int count = 0;

    (void)state;
    for (unsigned format = 0; format <= UINT16_MAX; format++) {
        count += is_format(format);
        if (!is_format(format) || !reads_back_alike(format))
            continue;
        rng_fill(&rng, blocks, sizeof blocks);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, block_bytes(format),
                               blocks);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, want);
        assert_int_equal(tessera_codec_decode(format, WIDTH, HEIGHT, blocks, block_bytes(format), 0,
                                              TESSERA_TEXELS_RGBA32F, got, sizeof got, 0),
                         TESSERA_OK);
        assert_memory_equal(got, want, sizeof want);
    }
    assert_int_equal(count, 59);
}

static void encoding_gives_the_drivers_blocks(void **state)
{
    static const enum tessera_format formats[] = {
        TESSERA_FORMAT_BC1_RGB,     TESSERA_FORMAT_BC3_SRGB, TESSERA_FORMAT_BC5_UNORM,
        TESSERA_FORMAT_BC6H_UFLOAT, TESSERA_FORMAT_BC7,      TESSERA_FORMAT_ETC2_RGBA
    };
    static uint8_t texels[HEIGHT][WIDTH][4], want[MOST_BLOCK_BYTES], got[MOST_BLOCK_BYTES];
    struct rng rng = rng_seeded(4);

    (void)state;
    rng_fill(&rng, texels, sizeof texels);
    glHint(GL_TEXTURE_COMPRESSION_HINT, GL_FASTEST);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     texels);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, want);
        assert_int_equal(tessera_codec_encode(formats[i], WIDTH, HEIGHT, TESSERA_TEXELS_RGBA8,
                                              texels, sizeof texels, 0, got,
                                              block_bytes(formats[i]), 0, TESSERA_EFFORT_FAST),
                         TESSERA_OK);
        assert_memory_equal(got, want, block_bytes(formats[i]));
    }
}

static void gaps_between_rows_stay_untouched(void **state)
{
    static const uint8_t luminance_block[8] = { 90, 90 };
    uint8_t texels[2][12];

    (void)state;
    memset(texels, 7, sizeof texels);
    assert_int_equal(tessera_codec_decode(TESSERA_FORMAT_LATC1_UNORM, 2, 2, luminance_block, 8, 0,
                                          TESSERA_TEXELS_RGBA8, texels, 20, 12),
                     TESSERA_OK);
    for (int y = 0; y < 2; y++)
        assert_memory_equal(
            texels[y], ((const uint8_t[]){ 90, 90, 90, 255, 90, 90, 90, 255, 7, 7, 7, 7 }), 12);
}

static enum tessera_status decode_bc7(size_t width, size_t height, size_t blocks_size,
                                      size_t texels_size, size_t pitch)
{
    static uint8_t blocks[32], texels[128];

    return tessera_codec_decode(TESSERA_FORMAT_BC7, width, height, blocks, blocks_size, 0,
                                TESSERA_TEXELS_RGBA8, texels, texels_size, pitch);
}

static void bad_arguments_are_refused(void **state)
{
    uint8_t bytes[64] = { 0 };

    (void)state;
    assert_int_equal(decode_bc7(5, 4, 32, 80, 0), TESSERA_OK);
    assert_int_equal(decode_bc7(0, 4, 0, 0, 0), TESSERA_OK);
    assert_int_equal(decode_bc7(5, 4, 31, 80, 0), TESSERA_ERROR_SIZE);
    assert_int_equal(decode_bc7(5, 4, 32, 79, 0), TESSERA_ERROR_SIZE);
    assert_int_equal(decode_bc7(5, 4, 32, 128, 19), TESSERA_ERROR_SIZE);
    assert_int_equal(decode_bc7(SIZE_MAX, SIZE_MAX, SIZE_MAX, SIZE_MAX, 0), TESSERA_ERROR_SIZE);
    assert_int_equal(tessera_codec_decode(TESSERA_FORMAT_BC7, 4, 4, NULL, 16, 0,
                                          TESSERA_TEXELS_RGBA8, bytes, 64, 0),
                     TESSERA_ERROR_ARGUMENT);
    assert_int_equal(tessera_codec_encode(TESSERA_FORMAT_ASTC_4X4, 4, 4, TESSERA_TEXELS_RGBA8,
                                          bytes, 64, 0, bytes, 16, 0, TESSERA_EFFORT_BEST),
                     TESSERA_ERROR_FORMAT);
    assert_string_equal(tessera_status_text(99), "unknown status");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_format_decodes_as_in_the_driver),
        gl_test(encoding_gives_the_drivers_blocks),
        cmocka_unit_test(gaps_between_rows_stay_untouched),
        cmocka_unit_test(bad_arguments_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
