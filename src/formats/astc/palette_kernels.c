/* ASTC's endpoints. Each quad has a block, and each of its lanes a partition. */
#include "formats/astc/batch.h"

#include "formats/astc/color.h"

/* Red and blue in one vector, green and alpha in the other, at 16 bits. */
struct color {
    vi16 rb, ga;
};

TSR_ALWAYS_INLINE struct color widen(vu8 rgba)
{
    return (struct color){ (vi16)((vu16)rgba & 0xff), (vi16)((vu16)rgba >> 8) };
}

TSR_ALWAYS_INLINE struct color select_color(vmask mask, struct color yes, struct color no)
{
    return (struct color){ vi16_select((vi16)mask, yes.rb, no.rb),
                           vi16_select((vi16)mask, yes.ga, no.ga) };
}

TSR_ALWAYS_INLINE vi32 rgb_sum(struct color color)
{
    return vi16_madd(color.rb, vi16_splat(1)) + vi16_madd(color.ga, (vi16)vi32_splat(1));
}

TSR_ALWAYS_INLINE struct color contract_blue(struct color color)
{
    vu32 blue = (vu32)color.rb >> 16;

    return (struct color){ (color.rb + (vi16)(blue | blue << 16)) >> 1,
                           (color.ga + (vi16)(blue | ((vu32)color.ga & 0xffff0000))) >> 1 };
}

/* Which lanes have one of `modes`, given as a bit for each. */
TSR_ALWAYS_INLINE vmask mode_in(vu32 mode, uint32_t modes)
{
    return (vi32)vu32_shift_left(vu32_splat(modes), 31 - mode) >> 31;
}

/* The block's values in two quads. */
struct values {
    vu8 low, high;
};

TSR_ALWAYS_INLINE vu8 pick_values(struct values values, vu32 numbers)
{
    vu8 is_high = (vu8)((vi8)numbers > 15), within = (vu8)numbers & 15;

    return vu8_blend(is_high, vu8_shuffle(values.high, within), vu8_shuffle(values.low, within));
}

/* The bytes of `first` and `second` are the values behind each endpoint's channels. */
TSR_ALWAYS_INLINE void apply_offsets(struct color ends[2], vu8 first, vu8 second, vu32 mode)
{
    vmask is_signed = mode_in(mode, 1 << 5 | 1 << 9 | 1 << 13), is_luminance = mode == 1;
    vu32 a = (vu32)first, b = (vu32)second;
    vu32 base = vu32_select(is_signed, (a >> 1 & 0x7f7f7f7f) | (b & 0x80808080),
                            vu32_select(is_luminance, (a >> 2 & 0x3f3f3f3f) | (b & 0xc0c0c0c0), a));
    struct color offset =
        widen((vu8)vu32_select(is_signed, (b >> 1 & 0x3f3f3f3f) ^ 0x20202020, b & 0x3f3f3f3f));
    vi16 bias = (vi16)is_signed & 32;

    ends[0] = widen((vu8)base);
    ends[1] =
        select_color(is_signed | is_luminance,
                     (struct color){ ends[0].rb + offset.rb - bias, ends[0].ga + offset.ga - bias },
                     widen(second));
}

TSR_ALWAYS_INLINE void decode_ldr(struct color ends[2], struct values values, vu32 mode,
                                  vu32 offset)
{
    /* By mode: the distance between the values of red, green and blue, and where alpha's is. */
    static const uint8_t strides[16] = { [6] = 1, [8] = 2, [9] = 2, [10] = 1, [12] = 2, [13] = 2 };
    static const uint8_t alphas[16] = { [4] = 2, [5] = 2, [10] = 4, [12] = 6, [13] = 6 };
    vmask is_scaled = mode_in(mode, 1 << 6 | 1 << 10);
    vu32 stride = look_up_byte(strides, mode);
    vu32 first = offset + (stride << 8 | stride << 17 | look_up_byte(alphas, mode) << 24);
    vu32 second = first + (0x01010101 & ~((vu32)is_scaled >> 8));
    vu32 scale =
        vu32_select(is_scaled, (vu32)pick_values(values, offset + 3) & 0xff, vu32_splat(256));

    apply_offsets(ends, pick_values(values, first), pick_values(values, second), mode);
    ends[0].rb = (vi16)((vu16)ends[0].rb * (vu16)(scale | scale << 16) >> 8);
    ends[0].ga = (vi16)((vu16)ends[0].ga * (vu16)(scale | 256 << 16) >> 8);

    vmask falling =
        mode_in(mode, 1 << 8 | 1 << 9 | 1 << 12 | 1 << 13) & (rgb_sum(ends[0]) > rgb_sum(ends[1]));
    struct color swapped[2] = { contract_blue(ends[1]), contract_blue(ends[0]) };

    ends[0] = select_color(falling, swapped[0], ends[0]);
    ends[1] = select_color(falling, swapped[1], ends[1]);
}

TSR_ALWAYS_INLINE vu32 join_ends(vi16 first, vi16 second)
{
    return (vu32)((vu16)vi16_clamp(first, 0, 255) | (vu16)vi16_clamp(second, 0, 255) << 8);
}

/* HDR modes come out as the error colour, which is right where the format is sRGB. */
static void mix_ldr(struct astc_palette *palette, const struct astc_batch *batch, int group)
{
    const vu8 lanes = TSR_REPEAT(vu8, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    const uint8_t *first = batch->values[group * TSR_VECTOR_QUADS];
    struct values values = { vu8_load_quads(first, sizeof batch->values[0]),
                             vu8_load_quads(first + 16, sizeof batch->values[0]) };
    vu8 partitions = lanes + (uint8_t)(4 * group);
    vu32 mode = (vu32)vu8_shuffle((vu8)batch->modes, partitions) & 15;
    vmask is_error =
        mode_in(mode, TSR_ASTC_HDR_MODES) | ~(vmask)spread_byte((vu32)batch->is_legal, group, 0);
    vu32 opaque = (vu32)mode_in(mode, 1 << 0 | 1 << 1 | 1 << 6 | 1 << 8 | 1 << 9) << 16;
    struct color ends[2];

    decode_ldr(ends, values, mode, (vu32)vu8_shuffle((vu8)batch->offsets, partitions));
    palette->high[0] = (vu8)(join_ends(ends[0].rb, ends[1].rb) | (vu32)is_error);
    palette->high[1] = (vu8)vu32_select(is_error, vu32_splat(0xffff0000),
                                        join_ends(ends[0].ga, ends[1].ga) | opaque);
}

/* The HDR modes scatter their bits too much for lanes, so each such partition is done alone. */
static void mix_hdr(struct astc_palette *palette, const struct astc_batch *batch, int group)
{
    for (int i = 0; i < 2; i++) {
        palette->low[i] = palette->high[i];
        palette->logarithmic[i] = vu8_splat(0);
    }
    for (int lane = 0; lane < TSR_LANES; lane++) {
        int quad = lane / 4, shift = lane % 4 * 8;
        unsigned mode = batch->modes[4 * quad + group] >> shift & 15;
        unsigned offset = batch->offsets[4 * quad + group] >> shift & 0xff;

        if (!tsr_astc_mode_is_hdr(mode) || !batch->is_legal[4 * quad + group])
            continue;

        struct tsr_astc_endpoints endpoints = tsr_astc_endpoints(
            mode, batch->values[group * TSR_VECTOR_QUADS + quad] + offset, false);

        TSR_UNROLL
        for (int i = 0; i < 8; i++) {
            int c = i / 2, end = i % 2, byte = 4 * lane + c / 2 * 2 + end;

            palette->high[c % 2][byte] = endpoints.colors[end][c] >> 8;
            palette->low[c % 2][byte] = endpoints.colors[end][c] & 0xff;
            palette->logarithmic[c % 2][byte] = endpoints.logarithmic[c] ? 0xff : 0;
        }
    }
}

void tsr_astc_mix_palette(struct astc_palette *palette, const struct astc_batch *batch, int group,
                          bool srgb)
{
    palette->is_hdr = !srgb && vmask_bits(batch->is_hdr) & 0x1111u << group;
    mix_ldr(palette, batch, group);
    if (palette->is_hdr)
        mix_hdr(palette, batch, group);
}
