/* The format table and the converters: known values, and every ISA against the reference. */
#include <math.h>
#include <stdlib.h>

#include "formats/plain/kernels.h"
#include "formats/srgb.h"
#include "support/test.h"

static void every_row_is_consistent(void **state)
{
    (void)state;
    for (enum tsr_format format = 1; format < TSR_FORMAT_COUNT; format++) {
        const struct tsr_format_info *info = tsr_format_info(format);
        const struct tsr_format_info *linear = tsr_format_info(tsr_format_linear(format));
        const struct tsr_format_info *plain =
            info->codec ? tsr_format_info(info->decodes_to) : info;

        assert_non_null(info->name);
        assert_in_range(info->block.bytes, 1, TSR_MAX_TEXEL_BYTES);
        assert_true(info->channels || info->depth_bits || info->stencil_bits);
        assert_false(linear->srgb);
        assert_memory_equal(&linear->block, &info->block, sizeof info->block);
        assert_true(plain->codec == TSR_CODEC_NONE && plain->srgb == info->srgb &&
                    plain->type == info->type);
        for (unsigned c = 0; c < info->channels; c++)
            assert_in_range(info->shift[c] + info->bits[c], 1, plain->block.bytes * 8);
    }
}

static void floats_pack_to_known_bits(void **state)
{
    static const struct {
        enum tsr_format format;
        float rgba[4];
        uint64_t bits;
    } cases[] = {
        { TSR_FORMAT_RGBA8_UNORM, { 0.5f, -1, 2, NAN }, 0x00ff0080 },
        { TSR_FORMAT_BGRX8_UNORM, { 1, 0.2f, 0, 0 }, 0xffff3300 },
        { TSR_FORMAT_RGBA8_SNORM, { -2, 1, NAN, -0.25f }, 0xe0007f81 },
        { TSR_FORMAT_RGBA8_SRGB, { 0.5f, 0.001f, 1, 0.5f }, 0x80ff03bc },
        { TSR_FORMAT_LA8_SRGB, { 0.5f, 0, 0, 0.5f }, 0x80bc },
        { TSR_FORMAT_A16_UNORM, { 1, 1, 1, 0.25f }, 0x4000 },
        { TSR_FORMAT_RGB16_FLOAT, { -2, 1e9f, 0x1p-24f, 0 }, 0x3c0000017c00c000 },
        { TSR_FORMAT_RG16_SINT, { -40000, 7 }, 0x00078000 },
        { TSR_FORMAT_RGB332_UNORM, { 1, 0, 0.34f }, 0xe1 },
        { TSR_FORMAT_RGB565_UNORM, { 0, 1, 0.1f }, 0x07e3 },
        { TSR_FORMAT_RGB5A1_UNORM, { 1, 0, 0, 0.6f }, 0xf801 },
        { TSR_FORMAT_RGB10A2_UNORM, { 1, 0, 0, 0.7f }, 0x800003ff },
        { TSR_FORMAT_RG11B10_FLOAT, { 1, 1e9f, -1 }, 0x7bf << 11 | 0x3c0 },
        { TSR_FORMAT_RG11B10_FLOAT, { INFINITY, -INFINITY, NAN }, 0xffc007c0 },
        { TSR_FORMAT_RGB9E5_FLOAT, { 1, 0.5f, -3 }, 16u << 27 | 128 << 9 | 256 },
        { TSR_FORMAT_RGB9E5_FLOAT, { 0.9999f, NAN, 0 }, 16u << 27 | 256 },
        { TSR_FORMAT_RGB9E5_FLOAT, { 0, 0, INFINITY }, 31u << 27 | 511 << 18 },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        uint64_t bits = 0;

        tsr_pack_float(tsr_format_info(cases[i].format), &bits, cases[i].rgba, 1, true);
        assert_int_equal(bits, cases[i].bits);
    }
}

static void bits_unpack_to_known_floats(void **state)
{
    static const struct {
        uint64_t bits;
        enum tsr_format format;
        float rgba[4];
    } cases[] = {
        { 0x00ff3300, TSR_FORMAT_BGRX8_UNORM, { 1, 0.2f, 0, 1 } },
        { 0x7f80, TSR_FORMAT_LA8_SNORM, { -1, -1, -1, 1 } },
        { 0xc000, TSR_FORMAT_I16_FLOAT, { -2, -2, -2, -2 } },
        { 0xf03f, TSR_FORMAT_RGBA4_UNORM, { 1, 0, 0.2f, 1 } },
        { 0xfe, TSR_FORMAT_R8_SINT, { -2, 0, 0, 1 } },
        { 0x1e0u << 22 | 1 << 11 | 0x7bf, TSR_FORMAT_RG11B10_FLOAT, { 65024, 0x1p-20f, 1, 1 } },
        { 24u << 27 | 3 << 18 | 511, TSR_FORMAT_RGB9E5_FLOAT, { 511, 0, 3, 1 } },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        float rgba[4];

        tsr_unpack_float(tsr_format_info(cases[i].format), rgba, &cases[i].bits, 1, true);
        assert_memory_equal(rgba, cases[i].rgba, sizeof rgba);
    }
}

static void srgb_rounds_to_the_nearest_code(void **state)
{
    (void)state;
    for (int code = 0; code < 255; code++) {
        double edge = (code + 0.5) / 255;
        float linear = edge <= 0.04045 ? edge / 12.92 : pow((edge + 0.055) / 1.055, 2.4);

        assert_int_equal(tsr_srgb_from_linear(tsr_srgb_to_linear[code]), code);
        assert_int_equal(tsr_srgb_from_linear(nextafterf(linear, 0)), code);
        assert_int_equal(tsr_srgb_from_linear(nextafterf(linear, 1)), code + 1);
    }
    assert_int_equal(tsr_srgb_from_linear(NAN), 0);
    assert_int_equal(tsr_srgb_from_linear(INFINITY), 255);
}

static void integers_clamp_and_extend(void **state)
{
    static const uint32_t wide[4] = { -200, 200, 5, -1 }, extended[4] = { -128, 127, 5, -1 };
    uint32_t texel, rgba[4];

    (void)state;
    tsr_pack_integer(tsr_format_info(TSR_FORMAT_RGBA8_UINT), &texel, wide, 1, true);
    assert_int_equal(texel, 0x0005c800);
    tsr_pack_integer(tsr_format_info(TSR_FORMAT_RGBA8_SINT), &texel, wide, 1, false);
    assert_int_equal(texel, 0x7f057f7f);
    tsr_pack_integer(tsr_format_info(TSR_FORMAT_RGBA8_SINT), &texel, wide, 1, true);
    tsr_unpack_integer(tsr_format_info(TSR_FORMAT_RGBA8_SINT), rgba, &texel, 1);
    assert_memory_equal(rgba, extended, sizeof rgba);
}

static void depth_and_stencil_keep_each_other(void **state)
{
    const struct tsr_format_info *packed = tsr_format_info(TSR_FORMAT_Z24S8);
    const struct tsr_format_info *wide = tsr_format_info(TSR_FORMAT_Z32F_S8X24);
    uint64_t both = 0;
    uint8_t stencil = 0x5a;
    float depth = 2;

    (void)state;
    tsr_pack_stencil(wide, &both, &stencil, 1);
    tsr_pack_depth(wide, &both, &depth, 1);
    assert_int_equal(both, 0x5a40000000);
    for (uint32_t value = 0xffffff; value < 1 << 24; value -= 997) {
        uint32_t texel = value << 8 | (value & 0xff), copy = 0;

        tsr_unpack_depth(packed, &depth, &texel, 1);
        tsr_unpack_stencil(packed, &stencil, &texel, 1);
        tsr_pack_depth(packed, &copy, &depth, 1);
        tsr_pack_stencil(packed, &copy, &stencil, 1);
        assert_int_equal(copy, texel);
    }
}

enum { MOST_TEXELS = 3 * TSR_MAX_LANES + 7, ROOM = MOST_TEXELS + 4 };

/* Applications have texels of three and of six bytes, which the table does not. */
static struct tsr_format_info layout_of(enum tsr_format format, bool unpadded)
{
    struct tsr_format_info layout = *tsr_format_info(format);

    if (unpadded && layout.channels == 4 && layout.swizzle[3] == TSR_SOURCE_ONE &&
        layout.bits[0] % 8 == 0) {
        layout.channels = 3;
        layout.block.bytes = layout.block.bytes / 4 * 3;
    }
    return layout;
}

static void compare_level(const struct tsr_pixel_ops *ops, const struct tsr_format_info *layout,
                          struct rng *rng, size_t count)
{
    uint8_t *texels = malloc(count * layout->block.bytes), packed[2][ROOM * 16] = { 0 };
    float rgba[2][ROOM * 4] = { 0 };
    bool srgb = rng_below(rng, 2);

    rng_fill(rng, texels, count * layout->block.bytes);
    tsr_reference_unpack_float(layout, rgba[0], texels, count, srgb);
    ops->unpack_float(layout, rgba[1], texels, count, srgb);
    assert_memory_equal(rgba[0], rgba[1], sizeof rgba[0]);

    rng_fill(rng, rgba[0], sizeof rgba[0]);
    for (size_t i = 0; i < 4 * count; i++)
        if (rng_below(rng, 4))
            rgba[0][i] = rng_float(rng, -1.1f, 1.1f);
    tsr_reference_pack_float(layout, packed[0] + 1, rgba[0], count, srgb);
    ops->pack_float(layout, packed[1] + 1, rgba[0], count, srgb);
    assert_memory_equal(packed[0], packed[1], sizeof packed[0]);
    free(texels);
}

static void kernels_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(2);

    (void)state;
    for (enum tsr_format format = 1; format < TSR_FORMAT_Z16; format++) {
        for (size_t run = 0; run < 2 * MOST_TEXELS; run++) {
            struct tsr_format_info layout = layout_of(format, run % 2);

            for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++)
                if (tsr_pixel_ops_accept(&layout))
                    compare_level(TSR_PICK_ISA(tsr_pixel_ops, isa), &layout, &rng, 1 + run / 2);
        }
    }
}

static void byte_maps_move_the_named_bytes(void **state)
{
    struct rng rng = rng_seeded(3);

    (void)state;
    for (int run = 0; run < 20000; run++) {
        struct tsr_byte_map map = { .src_bytes = 1 + rng_below(&rng, 16),
                                    .dst_bytes = 1 + rng_below(&rng, 16) };
        size_t count = 1 + rng_below(&rng, MOST_TEXELS), size = count * map.dst_bytes;
        uint8_t *src = malloc(count * map.src_bytes), dst[ROOM * 16] = { 0 };

        rng_fill(&rng, src, count * map.src_bytes);
        for (int i = 0; i < map.dst_bytes; i++) {
            map.constant[i] = rng_below(&rng, 4) ? 0 : 0x3c;
            map.source[i] = map.constant[i] ? TSR_NO_SOURCE : rng_below(&rng, map.src_bytes);
        }
        TSR_PICK_ISA(tsr_pixel_ops, run % (tsr_isa_supported() + 1))
            ->map_bytes(&map, dst, src, count);
        for (size_t i = 0; i < size; i++) {
            size_t byte = i % map.dst_bytes;

            assert_int_equal(dst[i],
                             map.constant[byte]
                                 ? 0x3c
                                 : src[i / map.dst_bytes * map.src_bytes + map.source[byte]]);
        }
        assert_int_equal(dst[size], 0);
        free(src);
    }
}

/* The texels come from packing, so they hold no value that has two codes. */
static void compare_conversion(const struct tsr_format_info *to, const struct tsr_format_info *from,
                               struct rng *rng)
{
    uint8_t src[MOST_TEXELS * 16], want[MOST_TEXELS * 16] = { 0 }, got[MOST_TEXELS * 16] = { 0 };
    bool is_integer = from->type == TSR_CHANNEL_UINT || from->type == TSR_CHANNEL_SINT;
    float rgba[MOST_TEXELS * 4];

    for (size_t i = 0; i < TSR_COUNT(rgba); i++)
        rgba[i] = rng_float(rng, -1.1f, 1.1f) * (is_integer ? 70000.0f : 1.0f);
    tsr_reference_pack_float(from, src, rgba, MOST_TEXELS, false);
    tsr_reference_unpack_float(from, rgba, src, MOST_TEXELS, false);
    tsr_reference_pack_float(to, want, rgba, MOST_TEXELS, false);
    tsr_convert_colors(to, got, from, src, MOST_TEXELS);
    if (memcmp(want, got, sizeof want) != 0)
        fail_msg("%s to %s differs", from->name, to->name);
}

static void every_conversion_equals_unpacking_and_packing(void **state)
{
    struct rng rng = rng_seeded(4);

    (void)state;
    for (enum tsr_format from = 1; from < TSR_FORMAT_Z16; from++) {
        for (enum tsr_format to = 1; to < TSR_FORMAT_Z16; to++) {
            struct tsr_format_info source = layout_of(from, rng_below(&rng, 2));
            struct tsr_format_info target = layout_of(to, rng_below(&rng, 2));

            if (tsr_format_is_integer(from) == tsr_format_is_integer(to))
                compare_conversion(&target, &source, &rng);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_is_consistent),
        cmocka_unit_test(floats_pack_to_known_bits),
        cmocka_unit_test(bits_unpack_to_known_floats),
        cmocka_unit_test(srgb_rounds_to_the_nearest_code),
        cmocka_unit_test(integers_clamp_and_extend),
        cmocka_unit_test(depth_and_stencil_keep_each_other),
        cmocka_unit_test(kernels_match_the_reference),
        cmocka_unit_test(byte_maps_move_the_named_bytes),
        cmocka_unit_test(every_conversion_equals_unpacking_and_packing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
