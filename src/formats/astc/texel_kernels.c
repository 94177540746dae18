/* The last stage of ASTC: interpolates the endpoints, and writes texels in the output's form. */
#include "formats/astc/batch.h"

#include "util/half.h"

/* Divides by 2^16 and rounds towards zero, except that the highest value means 1. */
TSR_ALWAYS_INLINE vu16 half_from_unorm(vu16 value)
{
    vi32 low = (vi32)vf32_from_i32((vi32)vu16_zip_low(value, vu16_splat(0)));
    vi32 high = (vi32)vf32_from_i32((vi32)vu16_zip_high(value, vu16_splat(0)));
    vi16 normal = vi16_pack((low >> 13) - (128 << 10), (high >> 13) - (128 << 10));
    vu16 subnormal = (value - vu16_sub_saturate(value, vu16_splat(4))) << 8;

    return (vu16)(vi16_max(normal, (vi16)subnormal) - (value == 0xffff));
}

TSR_ALWAYS_INLINE vu16 half_from_logarithm(vu16 value)
{
    vu16 m = value & 0x7ff;
    vu16 bent =
        3 * m + vu16_sub_saturate(m, vu16_splat(512)) + vu16_sub_saturate(m, vu16_splat(1536));

    return (vu16)vi16_min((vi16)((value >> 11 << 10) + (bent >> 3)),
                          vi16_splat(TSR_HALF_INFINITY - 1));
}

/* Keeps the 11 significant bits that the half float has. */
TSR_ALWAYS_INLINE vu16 truncate_unorm(vu16 value)
{
    const vu8 lost = TSR_REPEAT(vu8, 0, 3, 7, 7, 15, 15, 15, 15, 31, 31, 31, 31, 31, 31, 31, 31);

    return value & ~((vu16)vu8_shuffle(lost, (vu8)(value >> 12)) | value >> 11);
}

TSR_ALWAYS_INLINE vu16 output_from_unorm(vu16 value, enum tsr_format output)
{
    if (output == TSR_FORMAT_RGBA16_FLOAT)
        return half_from_unorm(value);
    if (output == TSR_ASTC_FRACTIONS)
        return truncate_unorm(value) | (vu16)(value == 0xffff);
    /* The nearest byte: scales by 255 / 2^16, and rounds. */
    return vu16_average(vu16_mulhi(truncate_unorm(value), vu16_splat(510)), vu16_splat(0));
}

/* The halves are finite and not negative, so no floating-point mode changes this. */
TSR_ALWAYS_INLINE vu16 scale_half(vu16 half, float scale)
{
    vu16 clamped = (vu16)vi16_min((vi16)half, vi16_splat(TSR_HALF_ONE)), zero = { 0 };
    vf32 low = vf32_from_half((vu32)vu16_zip_low(clamped, zero)) * scale;
    vf32 high = vf32_from_half((vu32)vu16_zip_high(clamped, zero)) * scale;

    return vu16_pack(vi32_trunc(low), vi32_trunc(high));
}

TSR_ALWAYS_INLINE vu16 output_from_half(vu16 half, enum tsr_format output)
{
    if (output == TSR_FORMAT_RGBA16_FLOAT)
        return half;
    if (output == TSR_ASTC_FRACTIONS)
        return scale_half(half, 65536.0f);
    return vu16_average(scale_half(half, 510.0f), vu16_splat(0));
}

/* Channel `c` in the output's form. A high byte weighs 256 / 64, so only the low ones round. */
TSR_ALWAYS_INLINE vu16 interpolate(const struct astc_palette *palette, int c, vu8 bytes,
                                   vi8 weights, enum tsr_format output, bool is_hdr)
{
    vi16 high = vu8_madd(vu8_shuffle(palette->high[c % 2], bytes), weights);
    vi16 low = is_hdr ? vu8_madd(vu8_shuffle(palette->low[c % 2], bytes), weights) : high;
    vu16 value = ((vu16)high << 2) + (vu16)vi16_mulhrs(low, vi16_splat(512));

    if (output == TSR_FORMAT_RGBA8_SRGB)
        return (vu16)vi16_mulhrs(high, vi16_splat(512));
    if (!is_hdr)
        return output_from_unorm(value, output);

    vu16 half = vu16_select((vi16)vu8_shuffle(palette->logarithmic[c % 2], bytes),
                            half_from_logarithm(value), half_from_unorm(value));

    return output_from_half(half, output);
}

/* The quads' blocks are `stride` bytes apart. */
TSR_ALWAYS_INLINE void store_patch(uint8_t *dst, ptrdiff_t pitch, ptrdiff_t stride,
                                   const vu16 rgba[4], enum tsr_format output)
{
    if (output == TSR_FORMAT_RGBA8_UNORM || output == TSR_FORMAT_RGBA8_SRGB) {
        vu16 rg = rgba[0] | rgba[1] << 8, ba = rgba[2] | rgba[3] << 8;

        vu8_store_quads(dst, stride, (vu8)vu16_zip_low(rg, ba));
        vu8_store_quads(dst + pitch, stride, (vu8)vu16_zip_high(rg, ba));
        return;
    }
    TSR_UNROLL
    for (int y = 0; y < 2; y++) {
        vu32 rg = (vu32)(y ? vu16_zip_high(rgba[0], rgba[1]) : vu16_zip_low(rgba[0], rgba[1]));
        vu32 ba = (vu32)(y ? vu16_zip_high(rgba[2], rgba[3]) : vu16_zip_low(rgba[2], rgba[3]));

        vu8_store_quads(dst + y * pitch, stride, (vu8)vu32_zip_low(rg, ba));
        vu8_store_quads(dst + y * pitch + 16, stride, (vu8)vu32_zip_high(rg, ba));
    }
}

/* All that the earlier stages know of a group's blocks. */
struct group {
    struct astc_patch patches[ASTC_MAX_COLUMNS * ASTC_MAX_ROWS];
    vi16 second_plane_channel;
    struct astc_palette palette;
};

TSR_ALWAYS_INLINE void write_patches(uint8_t *dst, ptrdiff_t pitch, const struct group *group,
                                     const struct astc_footprint *footprint, enum tsr_format output,
                                     bool is_hdr)
{
    const struct astc_patch *patch = group->patches;
    ptrdiff_t stride = footprint->format->block.width * footprint->texel_bytes;

    for (int column = 0; column < footprint->columns; column++) {
        uint8_t *top = dst + footprint->first_x[column] * footprint->texel_bytes;

        for (int row = 0; row < footprint->rows; row++, patch++) {
            vu16 rgba[4];

            TSR_UNROLL
            for (int16_t c = 0; c < 4; c++) {
                vi16 weights = vi16_select(group->second_plane_channel == c, patch->weights[1],
                                           patch->weights[0]);

                rgba[c] =
                    interpolate(&group->palette, c, patch->palette_bytes + (uint8_t)(c / 2 * 2),
                                (vi8)weights, output, is_hdr);
            }
            store_patch(top + footprint->first_y[row] * pitch, pitch, stride, rgba, output);
        }
    }
}

void tsr_astc_write_group(uint8_t *dst, ptrdiff_t pitch, const struct astc_batch *batch, int number,
                          const struct astc_footprint *footprint)
{
    struct group group;

    tsr_astc_mix_palette(&group.palette, batch, number, footprint->format->srgb);
    tsr_astc_weigh_patches(group.patches, batch, number, footprint);
    group.second_plane_channel = spread_widened(batch->grid, number, 3);
    if (group.palette.is_hdr)
        write_patches(dst, pitch, &group, footprint, footprint->output, true);
    else if (footprint->output == TSR_FORMAT_RGBA16_FLOAT)
        write_patches(dst, pitch, &group, footprint, TSR_FORMAT_RGBA16_FLOAT, false);
    else if (footprint->output == TSR_ASTC_FRACTIONS)
        write_patches(dst, pitch, &group, footprint, TSR_ASTC_FRACTIONS, false);
    else if (footprint->output == TSR_FORMAT_RGBA8_SRGB)
        write_patches(dst, pitch, &group, footprint, TSR_FORMAT_RGBA8_SRGB, false);
    else
        write_patches(dst, pitch, &group, footprint, TSR_FORMAT_RGBA8_UNORM, false);
}
