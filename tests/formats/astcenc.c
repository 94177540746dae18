/* The plain ASTC decoder against Arm's, bit for bit. */
#include <math.h>

#include "formats/astc_blocks.h"
#include "formats/astcenc_peer.h"
#include "formats/codec.h"
#include "util/half.h"

enum { BLOCKS = 256, MOST_TEXELS = BLOCKS * TSR_MAX_BLOCK_SIDE * TSR_MAX_BLOCK_SIDE };

/* The specification allows two error colours for floats: Arm's decoder gives NaNs, ours magenta. */
static void replace_error_color(uint16_t *halves, size_t texels)
{
    static const uint16_t magenta[4] = { TSR_HALF_ONE, 0, TSR_HALF_ONE, TSR_HALF_ONE };

    for (size_t i = 0; i < texels; i++)
        if (isnan(tsr_half_to_float(halves[4 * i])))
            memcpy(halves + 4 * i, magenta, sizeof magenta);
}

static void compare(struct astcenc_peer *peer, const struct tsr_format_info *format,
                    const uint8_t *blocks)
{
    static uint16_t want[MOST_TEXELS * 4], got[MOST_TEXELS * 4];
    size_t width = BLOCKS * format->block.width, texels = width * format->block.height;
    size_t bytes = tsr_format_info(format->decodes_to)->block.bytes;

    assert_true(peer_decode(peer, want, blocks));
    if (!format->srgb)
        replace_error_color(want, texels);
    tsr_codec_ops_reference.decode_astc((uint8_t *)got, width * bytes, blocks, BLOCKS, format,
                                        format->decodes_to);
    for (size_t i = 0; i < texels; i++) {
        uint64_t theirs = 0, ours = 0, halves[2];

        memcpy(&theirs, (uint8_t *)want + i * bytes, bytes);
        memcpy(&ours, (uint8_t *)got + i * bytes, bytes);
        memcpy(halves, blocks + i % width / format->block.width * 16, sizeof halves);
        if (theirs != ours)
            fail_msg("%s block %016lx%016lx gives %lx, not %lx", format->name, halves[1], halves[0],
                     ours, theirs);
    }
}

/* Waves with sharp edges and noise, which draw many modes out of the encoder. */
static void paint(float *texels, struct rng *rng, const struct tsr_format_info *format)
{
    size_t width = BLOCKS * format->block.width;

    for (size_t i = 0; i < width * format->block.height * 4; i++) {
        size_t x = i / 4 % width, y = i / 4 / width, c = i % 4, band = x / 64;
        float wave = sinf((float)(x + (band % 4 ? c : 1) * y * 2) * 0.3f);
        float value = (band % 3 ? wave : copysignf(0.6f, wave)) * 0.45f + 0.5f;

        value += rng_float(rng, 0, 0.01f * (float)(band % 5));
        texels[i] = c == 3 && band % 2 ? 1
                    : format->srgb     ? value
                                       : ldexpf(value, (int)(band % 7) * 2 - 4);
    }
}

static void decoding_matches_astcenc(void **state)
{
    static float picture[MOST_TEXELS * 4];
    uint8_t blocks[BLOCKS * 16];
    struct rng rng = rng_seeded(5);

    (void)state;
    for (enum tsr_format f = TSR_FORMAT_ASTC_4X4; f <= TSR_FORMAT_ASTC_12X12_SRGB; f++) {
        const struct tsr_format_info *format = tsr_format_info(f);
        struct astcenc_peer *peer =
            peer_open(format->block.width, format->block.height, BLOCKS, 1, format->srgb);

        assert_non_null(peer);
        for (int round = 0; round < 16; round++) {
            for (size_t i = 0; i < BLOCKS; i++)
                make_astc_block(&rng, blocks + 16 * i, format);
            compare(peer, format, blocks);
        }
        paint(picture, &rng, format);
        assert_true(peer_encode(peer, blocks, picture));
        compare(peer, format, blocks);
        peer_close(peer);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(decoding_matches_astcenc) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
