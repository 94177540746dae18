/* Writes and blends colours of four normalised bytes, in integers. */
#include "drivers/soft/tile/quads.h"

struct factor {
    vu8 from_source, from_target, flipped;
};

/* The packing saturates, and a NaN converts to the lowest integer. */
TSR_ALWAYS_INLINE vi32 scale_channel(const float *lanes)
{
    return vi32_round(vf32_min(vf32_splat(1), vf32_load(lanes)) * 255.0f);
}

static void pack_colors(uint32_t *restrict texels, size_t lanes,
                        const struct tsr_color_write *write, const struct tsr_colors *colors)
{
    const float *x = colors->first[write->component_of[0]], *y = colors->first[1];
    const float *z = colors->first[write->component_of[2]], *alpha = colors->first[3];

    for (size_t i = 0; i < lanes; i += TSR_LANES) {
        vi16 xz = vi16_pack(scale_channel(x + i), scale_channel(z + i));
        vi16 ya = vi16_pack(scale_channel(y + i), scale_channel(alpha + i));
        vu8 planar = vu8_pack(xz, ya);

        vu8_store(texels + i, vu8_shuffle(planar, TSR_REPEAT(vu8, 0, 8, 4, 12, 1, 9, 5, 13, 2, 10,
                                                             6, 14, 3, 11, 7, 15)));
    }
}

static void replace_quads(uint32_t *restrict plane, const struct tsr_quads *batch, int sample,
                          const uint32_t *texels, const struct tsr_color_write *write)
{
#define PIXEL_MASKS(i)                                                                             \
    {                                                                                              \
        -((i)&1u), -((i) >> 1 & 1u), -((i) >> 2 & 1u), -((i) >> 3 & 1u)                            \
    }
#define FOUR_MASKS(i)                                                                              \
    PIXEL_MASKS(i), PIXEL_MASKS((i) + 1), PIXEL_MASKS((i) + 2), PIXEL_MASKS((i) + 3)
    static const tsr_quad masks[16] = { FOUR_MASKS(0), FOUR_MASKS(4), FOUR_MASKS(8),
                                        FOUR_MASKS(12) };
    uint32_t written = write->written_bits[0], padding = write->padding_bits[0];

    for (size_t i = 0; i < batch->count; i++) {
        tsr_quad mask = masks[batch->coverage[i] >> 4 * sample & 0xf] & written;
        tsr_quad old = tsr_quad_load(plane, batch->places[i]);

        tsr_quad_store(plane, batch->places[i],
                       old ^ (((tsr_quad_load(texels, i) | padding) ^ old) & mask));
    }
}

/* The shuffles name bytes of the first texel, and have to reach each texel of a quad. */
static struct factor widen_factor(struct tsr_byte_factor factor)
{
    vu32 texel_starts = TSR_REPEAT(vu32, 0, 0x04040404, 0x08080808, 0x0c0c0c0c);

    return (struct factor){ (vu8)(factor.from_source + texel_starts),
                            (vu8)(factor.from_target + texel_starts),
                            (vu8)vu32_splat(factor.flipped) };
}

TSR_ALWAYS_INLINE vu8 factor_bytes(const struct factor *factor, vu8 source, vu8 target)
{
    return (vu8_shuffle(source, factor->from_source) | vu8_shuffle(target, factor->from_target)) ^
           factor->flipped;
}

/* (a * b + c * d) / 255, rounded to nearest. What would pass 255 stays above it. */
TSR_ALWAYS_INLINE vi16 sum_of_products(vu8 a, vu8 b, vu8 c, vu8 d)
{
    vu16 sum = vu16_add_saturate((vu16)a * (vu16)b + 128, (vu16)c * (vu16)d);

    return (vi16)vu16_mulhi(sum, vu16_splat(257));
}

TSR_ALWAYS_INLINE vu32 blend(const struct factor factors[2], vu8 source, vu8 target)
{
    const vu8 zero = { 0 };
    vu8 of_source = factor_bytes(&factors[0], source, target);
    vu8 of_target = factor_bytes(&factors[1], source, target);

    return (vu32)vu8_pack(sum_of_products(vu8_zip_low(source, zero), vu8_zip_low(of_source, zero),
                                          vu8_zip_low(target, zero), vu8_zip_low(of_target, zero)),
                          sum_of_products(vu8_zip_high(source, zero), vu8_zip_high(of_source, zero),
                                          vu8_zip_high(target, zero),
                                          vu8_zip_high(of_target, zero)));
}

static void blend_quads(uint32_t *restrict plane, const struct tsr_quads *batch, int sample,
                        const uint32_t *texels, const struct tsr_color_write *write)
{
    struct factor factors[2] = { widen_factor(write->byte_factors[0]),
                                 widen_factor(write->byte_factors[1]) };
    uint32_t written = write->written_bits[0], padding = write->padding_bits[0];

    for (unsigned i = 0; i < batch->run_count; i++) {
        struct tsr_quad_run run = batch->runs[i];

        for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
            vmask covered = tsr_covers_sample(tsr_run_coverage(batch, run, at), sample);
            vu32 old = tsr_quads_gather(plane, batch->places + at);
            vu32 blended = blend(factors, vu8_load(texels + 4 * at), (vu8)old) | padding;

            tsr_quads_scatter(plane, batch->places + at,
                              tsr_merge_bits((vu32)covered & written, blended, old));
        }
    }
}

/* Whether every bit of a whole block is to be written, so that nothing needs a mask. */
static bool fills_block(const struct tsr_quads *batch, const struct tsr_color_write *write)
{
    vu32 common = vu32_splat(0xf);

    if (!batch->is_block || write->written_bits[0] != UINT32_MAX)
        return false;
    TSR_UNROLL
    for (int i = 0; i < TSR_BATCH_QUADS; i += TSR_LANES)
        common &= vu32_load(batch->coverage + i);
    return vmask_all(common == 0xf);
}

TSR_ALWAYS_INLINE void write_block(uint32_t *restrict words, const uint32_t *texels,
                                   const struct tsr_color_write *write, bool blends)
{
    struct factor factors[2] = { widen_factor(write->byte_factors[0]),
                                 widen_factor(write->byte_factors[1]) };
    uint32_t padding = write->padding_bits[0];

    for (int row = 0; row < TSR_BLOCK_ROWS; row++) {
        TSR_UNROLL
        for (int i = 0; i < TSR_BLOCK_ROW_LANES; i += TSR_LANES) {
            vu8 source = vu8_load(texels + i);

            vu32_store(words + i,
                       (blends ? blend(factors, source, vu8_load(words + i)) : (vu32)source) |
                           padding);
        }
        words += 4 * (size_t)TSR_TILE_ROW_QUADS;
        texels += TSR_BLOCK_ROW_LANES;
    }
}

void TSR_FOR_ISA(tsr_tile_write_bytes)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                       const struct tsr_color_write *write,
                                       const struct tsr_colors *colors)
{
    union tsr_register texels;

    pack_colors(texels.u, 4 * (size_t)batch->count, write, colors);
    if (fills_block(batch, write)) {
        uint32_t *words =
            tsr_tile_plane(tile, write->attachment, 0, 0) + 4 * (size_t)*batch->places;

        if (write->blends)
            write_block(words, texels.u, write, true);
        else
            write_block(words, texels.u, write, false);
        return;
    }
    for (int sample = batch->first_sample; sample < tsr_end_sample(tile, batch); sample++) {
        uint32_t *plane = tsr_tile_plane(tile, write->attachment, sample, 0);

        if (write->blends)
            blend_quads(plane, batch, sample, texels.u, write);
        else
            replace_quads(plane, batch, sample, texels.u, write);
    }
}
