/* Every ISA against the plain decoders, and rectangles against whole blocks. */
#include <stdlib.h>
#include <string.h>

#include "formats/astc_blocks.h"
#include "formats/codec.h"
#include "formats/pixels.h"
#include "support/test.h"

enum { MOST_BLOCKS = 2 * TSR_MAX_LANES + 1, PITCH = (MOST_BLOCKS + 1) * 4 * 8 + 3 };

/* Real blocks have runs of equal bits, and equal endpoints, which even random bytes rarely give. */
static void fill_blocks(struct rng *rng, uint8_t *blocks, size_t size)
{
    static const uint8_t extremes[] = { 0x00, 0xff, 0x80, 0x7f, 0x81 };
    uint32_t percent = rng_below(rng, 3) * 40;

    rng_fill(rng, blocks, size);
    for (size_t i = 0; i < size; i++)
        if (rng_below(rng, 100) < percent)
            blocks[i] = extremes[rng_below(rng, sizeof extremes)];
}

static void compare_run(const struct tsr_format_info *format, struct rng *rng, size_t count)
{
    /* An exact allocation lets a sanitizer see any read past the last block. */
    uint8_t *blocks = malloc(count * format->block.bytes), want[4 * PITCH], got[4 * PITCH];

    fill_blocks(rng, blocks, count * format->block.bytes);
    memset(want, 0xa5, sizeof want);
    tsr_codec_ops_reference.decode[format->codec](want + 1, PITCH, blocks, count);
    for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++) {
        memset(got, 0xa5, sizeof got);
        TSR_PICK_ISA(tsr_codec_ops, isa)->decode[format->codec](got + 1, PITCH, blocks, count);
        if (memcmp(want, got, sizeof want) != 0)
            fail_msg("%s differs at %s, in a run of %zu", format->name, tsr_isa_name(isa), count);
    }
    free(blocks);
}

static void kernels_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(7);

    (void)state;
    for (enum tsr_format format = 0; format < TSR_FORMAT_COUNT; format++) {
        const struct tsr_format_info *info = tsr_format_info(format);

        if (info->codec == TSR_CODEC_NONE || info->codec == TSR_CODEC_ASTC || info->srgb)
            continue;
        for (size_t run = 0; run < 100 * MOST_BLOCKS; run++)
            compare_run(info, &rng, 1 + run % MOST_BLOCKS);
    }
}

enum { ASTC_PITCH = (MOST_BLOCKS + 1) * TSR_MAX_BLOCK_SIDE * 8 };

static void compare_astc_run(const struct tsr_format_info *format, enum tsr_format output,
                             const uint8_t *blocks, size_t count)
{
    static uint8_t want[TSR_MAX_BLOCK_SIDE * ASTC_PITCH], got[TSR_MAX_BLOCK_SIDE * ASTC_PITCH];

    memset(want, 0xa5, sizeof want);

    bool is_ldr =
        tsr_codec_ops_reference.decode_astc(want + 1, ASTC_PITCH, blocks, count, format, output);

    for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++) {
        const struct tsr_codec_ops *ops = TSR_PICK_ISA(tsr_codec_ops, isa);

        memset(got, 0xa5, sizeof got);
        assert_int_equal(ops->decode_astc(got + 1, ASTC_PITCH, blocks, count, format, output),
                         is_ldr);
        assert_int_equal(ops->astc_is_ldr(blocks, count, format), is_ldr);
        if (memcmp(want, got, sizeof want) != 0)
            fail_msg("%s as %s differs at %s, in a run of %zu", format->name,
                     tsr_format_info(output)->name, tsr_isa_name(isa), count);
    }
}

static bool astc_is_ldr(const struct tsr_format_info *format, const uint8_t *block)
{
    return tsr_codec_ops_reference.astc_is_ldr(block, 1, format);
}

/* One HDR block changes the path of its neighbours, so every other run has none. */
static void astc_kernels_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(9);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_ASTC_4X4; format <= TSR_FORMAT_ASTC_12X12_SRGB;
         format++) {
        const struct tsr_format_info *info = tsr_format_info(format);

        for (size_t run = 0; run < 6 * MOST_BLOCKS; run++) {
            size_t count = 1 + run % MOST_BLOCKS;
            uint8_t *blocks = malloc(count * 16);

            for (size_t i = 0; i < count; i++) {
                do
                    make_astc_block(&rng, blocks + 16 * i, info);
                while (run % 2 && !astc_is_ldr(info, blocks + 16 * i));
                if (run % 50 == 0)
                    make_void_extent(&rng, blocks + 16 * i);
            }
            compare_astc_run(info, info->decodes_to, blocks, count);
            if (!info->srgb) {
                compare_astc_run(info, tsr_format_narrow_output(format), blocks, count);
                compare_astc_run(info, TSR_ASTC_FRACTIONS, blocks, count);
            }
            free(blocks);
        }
    }
}

static void narrow_astc_is_the_wide_output_converted(void **state)
{
    const enum tsr_format format = TSR_FORMAT_ASTC_6X6, narrow = tsr_format_narrow_output(format);
    const struct tsr_format_info *info = tsr_format_info(format);
    struct rng rng = rng_seeded(10);
    int hdr_blocks = 0;

    (void)state;
    for (int i = 0; i < 20000; i++) {
        uint8_t block[16], wide[36 * 8], want[36 * 4], got[36 * 4];

        make_astc_block(&rng, block, info);
        assert_true(tsr_decode_blocks(format, info->decodes_to, wide, 6 * 8, block, 1));
        tsr_convert_colors(tsr_format_info(narrow), want, tsr_format_info(info->decodes_to), wide,
                           36);
        hdr_blocks += !tsr_decode_blocks(format, narrow, got, 6 * 4, block, 1);
        assert_memory_equal(want, got, sizeof want);
    }
    assert_in_range(hdr_blocks, 2000, 18000);
}

enum { IMAGE_COLUMNS = 150, IMAGE_ROWS = 3, IMAGE_PITCH = IMAGE_COLUMNS * TSR_MAX_BLOCK_SIDE * 8 };

static uint8_t whole[IMAGE_ROWS * TSR_MAX_BLOCK_SIDE][IMAGE_PITCH];

/* Writes the rectangle upside down, which a negative pitch asks for. */
static void compare_rect(enum tsr_format format, const uint8_t *blocks, struct tsr_texel_rect rect)
{
    static uint8_t part[IMAGE_ROWS * TSR_MAX_BLOCK_SIDE + 1][IMAGE_PITCH + 1];
    const struct tsr_format_info *info = tsr_format_info(format);
    size_t bytes = tsr_format_info(info->decodes_to)->block.bytes;

    memset(part, 0xa5, (rect.height + 1) * sizeof part[0]);
    assert_true(tsr_decode_rect(format, info->decodes_to, part[rect.height - 1],
                                -(ptrdiff_t)sizeof part[0], blocks,
                                IMAGE_COLUMNS * info->block.bytes, rect));
    for (size_t y = 0; y < rect.height; y++) {
        assert_memory_equal(part[rect.height - 1 - y], whole[rect.y + y] + rect.x * bytes,
                            rect.width * bytes);
        assert_int_equal(part[y][rect.width * bytes], 0xa5);
    }
    assert_int_equal(part[rect.height][0], 0xa5);
}

static void any_rectangle_matches_whole_blocks(void **state)
{
    static uint8_t blocks[IMAGE_ROWS * IMAGE_COLUMNS * 16];
    struct rng rng = rng_seeded(8);

    (void)state;
    for (enum tsr_format format = 0; format < TSR_FORMAT_COUNT; format++) {
        const struct tsr_format_info *info = tsr_format_info(format);
        size_t width = IMAGE_COLUMNS * info->block.width, height = IMAGE_ROWS * info->block.height;

        if (!tsr_format_is_compressed(format))
            continue;
        rng_fill(&rng, blocks, sizeof blocks);
        for (size_t row = 0; row < IMAGE_ROWS; row++)
            tsr_decode_blocks(format, info->decodes_to, whole[row * info->block.height],
                              IMAGE_PITCH, blocks + row * IMAGE_COLUMNS * info->block.bytes,
                              IMAGE_COLUMNS);
        for (int i = 0; i < 40; i++) {
            struct tsr_texel_rect rect = { rng_below(&rng, width - 16), rng_below(&rng, height), 1,
                                           1 };

            rect.width += rng_below(&rng, i % 2 ? width - rect.x : 16);
            rect.height += rng_below(&rng, height - rect.y);
            compare_rect(format, blocks, rect);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_match_the_reference),
        cmocka_unit_test(astc_kernels_match_the_reference),
        cmocka_unit_test(narrow_astc_is_the_wide_output_converted),
        cmocka_unit_test(any_rectangle_matches_whole_blocks),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
