/* The encoders: quality after decoding, exact cases, and the same blocks for every ISA. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/codec.h"
#include "formats/encode/ops.h"
#include "formats/pixels.h"
#include "support/test.h"
#include "util/macros.h"

enum {
    WIDTH = 4 * (TSR_MAX_LANES + 3),
    HEIGHT = 32,
    TEXELS = WIDTH * HEIGHT,
    BLOCK_PITCH = WIDTH * 4 + 1
};

typedef float picture[TEXELS][4];

static size_t texel_bytes(enum tsr_format format)
{
    return tsr_format_info(tsr_format_info(format)->decodes_to)->block.bytes;
}

static bool is_tested(enum tsr_format format)
{
    return tsr_format_has_encoder(format) && !tsr_format_info(format)->srgb;
}

/* Makes `source` what the format's texels can hold, and `result` what comes back of that. */
static void round_trip(enum tsr_format format, enum tsr_effort effort, picture source,
                       picture result)
{
    static uint8_t texels[TEXELS * 8], blocks[HEIGHT / 4 * BLOCK_PITCH];
    enum tsr_format plain = tsr_format_info(format)->decodes_to;
    size_t pitch = WIDTH * texel_bytes(format);

    tsr_pack_float(tsr_format_info(plain), texels, (float *)source, TEXELS, false);
    tsr_unpack_float(tsr_format_info(plain), (float *)source, texels, TEXELS, false);
    tsr_encode_image(format, effort, blocks, BLOCK_PITCH, texels, pitch, WIDTH, HEIGHT);
    tsr_decode_rect(format, plain, texels, pitch, blocks, BLOCK_PITCH,
                    (struct tsr_texel_rect){ 0, 0, WIDTH, HEIGHT });
    tsr_unpack_float(tsr_format_info(plain), (float *)result, texels, TEXELS, false);
}

static bool is_signed(enum tsr_format format)
{
    return tsr_format_info(format)->type == TSR_CHANNEL_SNORM || format == TSR_FORMAT_BC6H_SFLOAT;
}

static unsigned alpha_bits(enum tsr_format format)
{
    return format == TSR_FORMAT_BC1_RGBA || format == TSR_FORMAT_ETC2_RGBA1
               ? 1
               : tsr_format_component_bits(format, 3);
}

/* Gradients, cut by edges of colour and roughened. The top half is opaque. */
static void paint(picture texels, enum tsr_format format)
{
    struct rng rng = rng_seeded(1);

    for (int i = 0; i < TEXELS; i++) {
        int x = i % WIDTH, y = i / WIDTH, stripe = (x + 2 * y) / 19;
        float grain = rng_float(&rng, 0, 0.06f), sign = is_signed(format) && x / 8 % 2 ? -1 : 1;

        for (int c = 0; c < 4; c++)
            texels[i][c] = sign * (0.5f + grain + 0.15f * sinf((float)(x * (c + 1) + y) * 0.05f) +
                                   0.25f * sinf((float)(stripe * (c + 2))));
        if (alpha_bits(format) < 2 || (y < HEIGHT / 2 && tsr_format_info(format)->channels == 4))
            texels[i][3] = 1;
    }
}

static double psnr(enum tsr_format format, enum tsr_effort effort)
{
    static picture source, result;
    double sum = 0;

    paint(source, format);
    round_trip(format, effort, source, result);
    for (int i = 0; i < 4 * TEXELS; i++)
        sum += pow(source[i / 4][i % 4] - result[i / 4][i % 4], 2);
    return -10 * log10(sum / (4 * TEXELS));
}

static void quality_is_kept_and_rises_with_effort(void **state)
{
    static const struct {
        enum tsr_format format;
        double least[TSR_EFFORT_COUNT];
    } floors[] = {
        { TSR_FORMAT_BC1_RGB, { 36.3, 36.4, 36.6 } },
        { TSR_FORMAT_BC1_RGBA, { 36.3, 36.4, 36.6 } },
        { TSR_FORMAT_BC2, { 35.5, 35.6, 35.7 } },
        { TSR_FORMAT_BC3, { 36.2, 36.3, 36.5 } },
        { TSR_FORMAT_BC4_UNORM, { 47.7, 48.6, 48.7 } },
        { TSR_FORMAT_BC4_SNORM, { 47.5, 48.3, 48.4 } },
        { TSR_FORMAT_BC5_UNORM, { 45.3, 46.1, 46.2 } },
        { TSR_FORMAT_BC5_SNORM, { 45.1, 45.8, 46.0 } },
        { TSR_FORMAT_BC6H_UFLOAT, { 36.9, 38.8, 40.6 } },
        { TSR_FORMAT_BC6H_SFLOAT, { 36.9, 40.1, 40.6 } },
        { TSR_FORMAT_BC7, { 36.9, 39.3, 40.6 } },
        { TSR_FORMAT_ETC1, { 25.9, 25.9, 25.9 } },
        { TSR_FORMAT_ETC2_RGB, { 27.1, 36.5, 36.8 } },
        { TSR_FORMAT_ETC2_RGBA1, { 27.1, 36.5, 36.8 } },
        { TSR_FORMAT_ETC2_RGBA, { 27.1, 36.5, 36.7 } },
        { TSR_FORMAT_EAC_R_UNORM, { 48.2, 50.4, 50.9 } },
        { TSR_FORMAT_EAC_R_SNORM, { 45.9, 47.6, 49.9 } },
        { TSR_FORMAT_EAC_RG_UNORM, { 45.6, 47.6, 48.2 } },
        { TSR_FORMAT_EAC_RG_SNORM, { 43.3, 45.0, 47.1 } },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(floors); i++) {
        for (enum tsr_effort effort = 0; effort < TSR_EFFORT_COUNT; effort++) {
            double got = psnr(floors[i].format, effort);

            if (!(got >= floors[i].least[effort]))
                fail_msg("%s at effort %d has %.2f dB", tsr_format_info(floors[i].format)->name,
                         effort, got);
        }
    }
}

/* Each block has one colour: with channels of 0 and 1 alone, or any. */
static void check_flat_blocks(enum tsr_format format, enum tsr_effort effort, bool is_primary)
{
    static picture source, result;
    enum tsr_codec codec = tsr_format_info(format)->codec;
    bool is_etc = codec >= TSR_CODEC_ETC2_RGB && codec <= TSR_CODEC_ETC2_RGBA;
    float steps = is_primary ? (format == TSR_FORMAT_ETC1 ? 2 : 0) : is_etc ? 6 : 2;

    for (int i = 0; i < TEXELS; i++) {
        struct rng rng = rng_seeded(i / WIDTH / 4 * WIDTH + i % WIDTH / 4);

        for (int c = 0; c < 4; c++)
            source[i][c] = is_primary ? (float)rng_below(&rng, 2)
                                      : rng_float(&rng, is_signed(format) ? -1 : 0, 1);
        if (alpha_bits(format) < 2 || format == TSR_FORMAT_BC2 || !is_primary)
            source[i][3] = 1;
    }
    round_trip(format, effort, source, result);
    for (int i = 0; i < 4 * TEXELS; i++)
        if (!(fabsf(source[i / 4][i % 4] - result[i / 4][i % 4]) <= (steps + 0.1f) / 255))
            fail_msg("%s at effort %d turns %g into %g", tsr_format_info(format)->name, effort,
                     source[i / 4][i % 4], result[i / 4][i % 4]);
}

static void flat_blocks_stay_close_and_primaries_exact(void **state)
{
    (void)state;
    for (enum tsr_format format = 0; format < TSR_FORMAT_COUNT; format++)
        for (int run = 0; is_tested(format) && run < 2 * TSR_EFFORT_COUNT; run++)
            check_flat_blocks(format, run / 2, run % 2);
}

static void opaque_stays_opaque_and_holes_stay_holes(void **state)
{
    static const enum tsr_format formats[] = { TSR_FORMAT_BC1_RGBA, TSR_FORMAT_ETC2_RGBA1,
                                               TSR_FORMAT_BC3, TSR_FORMAT_BC7,
                                               TSR_FORMAT_ETC2_RGBA };
    static const float clear[4] = { 0 };
    static picture source, result;
    struct rng rng = rng_seeded(2);

    (void)state;
    for (size_t run = 0; run < TSR_COUNT(formats) * TSR_EFFORT_COUNT; run++) {
        enum tsr_format format = formats[run / TSR_EFFORT_COUNT];

        paint(source, format);
        for (int i = 0; i < TEXELS; i++)
            source[i][3] =
                alpha_bits(format) == 1 && (int)rng_below(&rng, WIDTH - 8) < i % WIDTH - 4 ? 0.49f
                                                                                           : 1;
        round_trip(format, run % TSR_EFFORT_COUNT, source, result);
        for (int i = 0; i < TEXELS; i++) {
            if (source[i][3] < 1)
                assert_memory_equal(result[i], clear, sizeof clear);
            else
                assert_true(result[i][3] == 1 && fabsf(result[i][1] - source[i][1]) < 0.45f);
        }
    }
}

static void bc6h_keeps_relative_precision_over_its_range(void **state)
{
    static picture source, result;

    (void)state;
    for (int run = 0; run < 2 * TSR_EFFORT_COUNT; run++) {
        enum tsr_format format = run % 2 ? TSR_FORMAT_BC6H_SFLOAT : TSR_FORMAT_BC6H_UFLOAT;

        for (int i = 0; i < 4 * TEXELS; i++) {
            int x = i / 4 % WIDTH, y = i / 4 / WIDTH, c = i % 4;

            source[i / 4][c] =
                (c == 2 ? -1.0f : 1.0f) * exp2f((float)(x + 4 * y) * 0.15f - 13 + (float)c);
        }
        round_trip(format, run / 2, source, result);
        for (int i = 0; i < TEXELS; i++) {
            for (int c = 0; c < 3; c++) {
                float want = TSR_CLAMP(source[i][c], is_signed(format) ? -65504 : 0, 65504);

                assert_true(fabsf(result[i][c] - want) <= 0.25f * fabsf(want));
            }
        }
    }
}

static void etc1_has_no_block_of_etc2(void **state)
{
    static uint8_t texels[TEXELS * 4], blocks[TEXELS / 16][8];
    static picture source;

    (void)state;
    paint(source, TSR_FORMAT_ETC1);
    tsr_pack_float(tsr_format_info(TSR_FORMAT_RGBA8_UNORM), texels, (float *)source, TEXELS, false);
    tsr_encode_image(TSR_FORMAT_ETC1, TSR_EFFORT_BEST, blocks, WIDTH * 2, texels, WIDTH * 4, WIDTH,
                     HEIGHT);
    for (size_t i = 0; i < TSR_COUNT(blocks); i++)
        for (int c = 0; blocks[i][3] & 2 && c < 3; c++)
            assert_in_range((blocks[i][c] >> 3) + ((blocks[i][c] & 7) ^ 4) - 4, 0, 31);
}

/* Any bytes are texels, NaNs and infinities among them. Noise, flat areas and opacity alternate. */
static void make_texels(uint8_t *texels, size_t count, size_t bytes, struct rng *rng)
{
    rng_fill(rng, texels, count * bytes);
    for (size_t i = bytes; i < count * bytes; i++) {
        size_t area = i / bytes % WIDTH / 8;

        if (area % 3)
            texels[i] = texels[i - bytes] + (area % 3 == 1 ? texels[i] % 3 : 0);
        if (bytes == 4 && i % 4 == 3 && area % 2)
            texels[i] = 255;
    }
}

static void a_block_depends_on_its_own_texels_alone(void **state)
{
    static uint8_t texels[WIDTH * 8 * 8];
    struct rng rng = rng_seeded(3);

    (void)state;
    for (int run = 0; run < TSR_FORMAT_COUNT * TSR_EFFORT_COUNT; run++) {
        enum tsr_format format = run / TSR_EFFORT_COUNT;
        size_t bytes = texel_bytes(format), pitch = WIDTH * bytes;
        uint8_t want[2 * BLOCK_PITCH] = { 0 };

        if (!is_tested(format))
            continue;
        make_texels(texels, WIDTH * 8, bytes, &rng);
        for (size_t x = 0; x < WIDTH; x += 4)
            tsr_encode_image(format, run % TSR_EFFORT_COUNT,
                             want + x / 4 * tsr_format_info(format)->block.bytes, BLOCK_PITCH,
                             texels + x * bytes, pitch, 4, 8);
        for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++) {
            uint8_t got[2 * BLOCK_PITCH] = { 0 };

            tsr_encode_image_at(isa, format, run % TSR_EFFORT_COUNT, got, BLOCK_PITCH, texels,
                                pitch, WIDTH, 8);
            if (memcmp(want, got, sizeof want) != 0)
                fail_msg("%s differs at %s", tsr_format_info(format)->name, tsr_isa_name(isa));
        }
    }
}

static void partial_blocks_repeat_the_edge(void **state)
{
    struct rng rng = rng_seeded(4);

    (void)state;
    for (size_t size = 0; size < 16; size++) {
        size_t width = 1 + size % 4, height = 1 + size / 4;
        uint32_t *texels = malloc(width * height * 4), whole[16];
        uint8_t want[16], got[16];

        rng_fill(&rng, texels, width * height * 4);
        for (size_t i = 0; i < 16; i++)
            whole[i] = texels[TSR_MIN(i / 4, height - 1) * width + TSR_MIN(i % 4, width - 1)];
        tsr_encode_image(TSR_FORMAT_BC7, TSR_EFFORT_NORMAL, want, 16, whole, 16, 4, 4);
        tsr_encode_image(TSR_FORMAT_BC7, TSR_EFFORT_NORMAL, got, 16, texels, width * 4, width,
                         height);
        assert_memory_equal(want, got, sizeof want);
        free(texels);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quality_is_kept_and_rises_with_effort),
        cmocka_unit_test(flat_blocks_stay_close_and_primaries_exact),
        cmocka_unit_test(opaque_stays_opaque_and_holes_stay_holes),
        cmocka_unit_test(bc6h_keeps_relative_precision_over_its_range),
        cmocka_unit_test(etc1_has_no_block_of_etc2),
        cmocka_unit_test(a_block_depends_on_its_own_texels_alone),
        cmocka_unit_test(partial_blocks_repeat_the_edge),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
