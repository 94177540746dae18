/* The plain decoders against values worked out from the specifications. */
#include <string.h>

#include "formats/codec.h"
#include "support/test.h"
#include "util/macros.h"

/* The first row of a block, each texel as one little-endian number. */
struct example {
    enum tsr_format format;
    uint8_t block[16];
    uint64_t row[4];
};

static void check_examples(const struct example *examples, size_t count)
{
    for (const struct example *example = examples; example < examples + count; example++) {
        const struct tsr_format_info *format = tsr_format_info(example->format);
        size_t bytes = tsr_format_info(format->decodes_to)->block.bytes;
        uint8_t texels[4 * 4 * 8];

        if (format->codec == TSR_CODEC_ASTC)
            tsr_codec_ops_reference.decode_astc(texels, 4 * 8, example->block, 1, format,
                                                format->decodes_to);
        else
            tsr_codec_ops_reference.decode[format->codec](texels, 4 * 8, example->block, 1);
        for (size_t x = 0; x < 4; x++) {
            uint64_t texel = 0;

            memcpy(&texel, texels + x * bytes, bytes);
            if (texel != example->row[x])
                fail_msg("example %td (%s), texel %zu: %lx", example - examples, format->name, x,
                         texel);
        }
    }
}

/* clang-format off */
static void s3tc_and_rgtc(void **state)
{
    static const struct example examples[] = {
        /* Red and blue with indices 0 to 3: thirds, then a half and black. */
        { TSR_FORMAT_BC1_RGBA, { 0x00, 0xf8, 0x1f, 0x00, 0xe4 },
          { 0xff0000ff, 0xffff0000, 0xff5500aa, 0xffaa0055 } },
        { TSR_FORMAT_BC1_RGBA, { 0x1f, 0x00, 0x00, 0xf8, 0xe4 },
          { 0xffff0000, 0xff0000ff, 0xff800080, 0x00000000 } },
        { TSR_FORMAT_BC1_RGB, { 0x1f, 0x00, 0x00, 0xf8, 0xe4 },
          { 0xffff0000, 0xff0000ff, 0xff800080, 0xff000000 } },
        /* With an alpha block, the order of the endpoints does not matter. */
        { TSR_FORMAT_BC2, { 0x10, 0xf8, [8] = 0x00, 0x00, 0xe0, 0x07, 0xe4 },
          { 0x00000000, 0x1100ff00, 0x88005500, 0xff00aa00 } },
        /* Indices 0, 1, 2 and 7, or 0, 2, 6 and 7. */
        { TSR_FORMAT_BC3, { 210, 70, 0x88, 0x0e },
          { 210u << 24, 70u << 24, 190u << 24, 90u << 24 } },
        { TSR_FORMAT_BC4_UNORM, { 50, 100, 0x90, 0x0f }, { 50, 60, 0, 255 } },
        { TSR_FORMAT_BC4_SNORM, { 0x80, 3, 0x90, 0x0f }, { 0x81, 256 - 101, 0x81, 127 } },
        { TSR_FORMAT_BC5_UNORM, { 10, 0, 0x88, 0x0e, [8] = 9, 9 }, { 0x90a, 0x900, 0x909, 0x901 } },
    };

    (void)state;
    check_examples(examples, TSR_COUNT(examples));
}

static void etc2_and_eac(void **state)
{
    static const struct example examples[] = {
        /* Individual: 0x88 with table 0 on the left, 0x44 with table 7 on the right; indices 0 to 3. */
        { TSR_FORMAT_ETC2_RGB, { 0x84, 0x84, 0x84, 0x1c, 0x11, 0x00, 0x10, 0x10 },
          { 0xff8a8a8a, 0xff909090, 0xff151515, 0xff000000 } },
        /* Differential: 16 and 16 - 1 widen to 132 and 123. Without the opaque bit, 2 is clear. */
        { TSR_FORMAT_ETC2_RGB, { 0x87, 0x87, 0x87, 0x02, 0x11, 0x00, 0x10, 0x10 },
          { 0xff868686, 0xff8c8c8c, 0xff797979, 0xff737373 } },
        { TSR_FORMAT_ETC2_RGBA1, { 0x87, 0x87, 0x87, 0x00, 0x11, 0x00, 0x10, 0x10 },
          { 0xff848484, 0xff8c8c8c, 0x00000000, 0xff737373 } },
        /* T: (0, 1, 2), and (3, 4, 5) with distance 6. */
        { TSR_FORMAT_ETC2_RGB, { 0x04, 0x12, 0x34, 0x53, 0x11, 0x00, 0x10, 0x10 },
          { 0xff221100, 0xff5b4a39, 0xff554433, 0xff4f3e2d } },
        /* H: (8, 0, 0) is above (1, 1, 1), which makes the distance 6. */
        { TSR_FORMAT_ETC2_RGB, { 0x40, 0x04, 0x08, 0x8a, 0x11, 0x00, 0x10, 0x10 },
          { 0xff06068e, 0xff000082, 0xff171717, 0xff0b0b0b } },
        /* Planar: red rises from 0 to 255 over four texels. */
        { TSR_FORMAT_ETC2_RGB, { 0x00, 0x00, 0x04, 0x7f },
          { 0xff000000, 0xff000040, 0xff000080, 0xff0000bf } },
        /* The specification's own: base 103, table 13, multiplier 2 and index 3 give 668. */
        { TSR_FORMAT_EAC_R_UNORM, { 103, 0x2d, 0x60 },
          { 668 << 5 | 668 >> 6, 812 << 5 | 812 >> 6, 812 << 5 | 812 >> 6, 812 << 5 | 812 >> 6 } },
        /* Base 60 with multiplier 0 gives 470. */
        { TSR_FORMAT_EAC_R_SNORM, { 60, 0x0d, 0x60 },
          { 470 << 5 | 470 >> 5, 479 << 5 | 479 >> 5, 479 << 5 | 479 >> 5, 479 << 5 | 479 >> 5 } },
        { TSR_FORMAT_EAC_R_SNORM, { 0x80, 0xf0 }, { 0x8001, 0x8001, 0x8001, 0x8001 } },
        { TSR_FORMAT_ETC2_RGBA, { 103, 0x2d, 0x60 },
          { 0x53020202, 0x65020202, 0x65020202, 0x65020202 } },
    };

    (void)state;
    check_examples(examples, TSR_COUNT(examples));
}

static void bptc(void **state)
{
    const uint64_t one = (uint64_t)0x3c00 << 48;
    const struct example examples[] = {
        /* Mode 6: red from 0 to 255, the rest from 0 to 1; weights 0, 17, 34 and 64. */
        { TSR_FORMAT_BC7, { 0x40, 0xc0, 0x1f, [8] = 0x41, 0xf8 },
          { 0, 0x00000044, 0x01010187, 0x010101ff } },
        /* Mode 5 with red and alpha swapped, and all of the first red set. */
        { TSR_FORMAT_BC7, { 0x60, 0x7f }, { 0xff000000, 0xff000000, 0xff000000, 0xff000000 } },
        { TSR_FORMAT_BC7, { 0x00, 0xff, 0xff }, { 0 } },
        /* Mode 3: red from 0 to the highest, with the same weights. */
        { TSR_FORMAT_BC6H_UFLOAT, { 0x03, [4] = 0xf8, 0x1f, [8] = 0x40, 0xf8 },
          { one, one | 0x20f0, one | 0x41df, one | 0x7bff } },
        /* Signed, the same bits mean -1, which widens to -96. */
        { TSR_FORMAT_BC6H_SFLOAT, { 0x03, [4] = 0xf8, 0x1f, [8] = 0x40, 0xf8 },
          { one, one | 0x8018, one | 0x8031, one | 0x805d } },
        { TSR_FORMAT_BC6H_UFLOAT, { 0xf3, 0xff, 0xff }, { one, one, one, one } },
    };

    (void)state;
    check_examples(examples, TSR_COUNT(examples));
}

static void astc(void **state)
{
    const uint64_t magenta = 0x3c003c0000003c00, flat = 0x3c00000034003800;
    const struct example examples[] = {
        /* A 4x4 grid of 2-bit weights 0, 21, 43 and 64, between the luminances 0 and 255. */
        { TSR_FORMAT_ASTC_4X4_SRGB, { 0x42, 0x00, 0x00, 0xfe, 0x01, [15] = 0x27 },
          { 0xff000000, 0xff545454, 0xffababab, 0xffffffff } },
        { TSR_FORMAT_ASTC_4X4, { 0x42, 0x00, 0x00, 0xfe, 0x01, [15] = 0x27 },
          { 0x3c00000000000000, 0x3c00354035403540, 0x3c00395f395f395f, 0x3c003c003c003c00 } },
        /* A void extent, and one that lacks a reserved bit. */
        { TSR_FORMAT_ASTC_4X4, { 0xfc, 0xfd, 255, 255, 255, 255, 255, 255, 0, 0x80, 0, 0x40, 0, 0, 255, 255 },
          { flat, flat, flat, flat } },
        { TSR_FORMAT_ASTC_4X4, { 0xfc, 0xf5, 255, 255, 255, 255, 255, 255 },
          { magenta, magenta, magenta, magenta } },
        /* HDR endpoints are an error in sRGB. */
        { TSR_FORMAT_ASTC_4X4_SRGB, { 0x42, 0x40 }, { 0xffff00ff, 0xffff00ff, 0xffff00ff, 0xffff00ff } },
    };

    (void)state;
    check_examples(examples, TSR_COUNT(examples));
}
/* clang-format on */

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(s3tc_and_rgtc),
        cmocka_unit_test(etc2_and_eac),
        cmocka_unit_test(bptc),
        cmocka_unit_test(astc),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
