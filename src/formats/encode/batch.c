#include "formats/encode/batch.h"

#include "formats/encode/ops.h"

static tsr_encoder_fn *const encoders[TSR_CODEC_COUNT] = {
    [TSR_CODEC_BC1_RGB] = tsr_encode_s3tc,
    [TSR_CODEC_BC1_RGBA] = tsr_encode_s3tc,
    [TSR_CODEC_BC2] = tsr_encode_s3tc,
    [TSR_CODEC_BC3] = tsr_encode_s3tc,
    [TSR_CODEC_BC4_UNORM] = tsr_encode_rgtc,
    [TSR_CODEC_BC4_SNORM] = tsr_encode_rgtc,
    [TSR_CODEC_BC5_UNORM] = tsr_encode_rgtc,
    [TSR_CODEC_BC5_SNORM] = tsr_encode_rgtc,
    [TSR_CODEC_BC6H_UFLOAT] = tsr_encode_bc6h,
    [TSR_CODEC_BC6H_SFLOAT] = tsr_encode_bc6h,
    [TSR_CODEC_BC7] = tsr_encode_bc7,
    [TSR_CODEC_ETC2_RGB] = tsr_encode_etc2,
    [TSR_CODEC_ETC2_RGBA1] = tsr_encode_etc2,
    [TSR_CODEC_ETC2_RGBA] = tsr_encode_etc2,
    [TSR_CODEC_EAC_R_UNORM] = tsr_encode_eac11,
    [TSR_CODEC_EAC_R_SNORM] = tsr_encode_eac11,
    [TSR_CODEC_EAC_RG_UNORM] = tsr_encode_eac11,
    [TSR_CODEC_EAC_RG_SNORM] = tsr_encode_eac11,
};

static void load_rgba8(struct texels *texels, const uint8_t *src, ptrdiff_t pitch)
{
    for (int y = 0; y < 4; y++) {
        vu32 row[4];

        vu32_load_records(row, src + y * pitch);
        TSR_UNROLL
        for (int i = 0; i < 16; i++)
            texels->channels[i % 4][4 * y + i / 4] =
                vf32_from_i32((vi32)(row[i / 4] >> i % 4 * 8 & 0xff));
    }
}

static void load_any(struct texels *texels, const struct tsr_format_info *layout,
                     const uint8_t *src, ptrdiff_t pitch)
{
    int bytes = layout->block.bytes, spare = 32 - layout->bits[0];

    for (int y = 0; y < 4; y++) {
        vu32 words[8] = { 0 };

        for (int i = 0; i < bytes; i++)
            words[i] = vu32_gather(src + y * pitch + 4 * i, vi32_iota() * 4 * bytes);
        for (int x = 0; x < 4; x++) {
            for (int c = 0; c < layout->channels; c++) {
                int bit = 8 * bytes * x + layout->shift[c];
                vu32 top = words[bit / 32] << (spare - bit % 32);

                texels->channels[c][4 * y + x] = vf32_from_i32(
                    layout->type == TSR_CHANNEL_SNORM ? (vi32)top >> spare : (vi32)(top >> spare));
            }
        }
    }
}

static void encode_batch(enum tsr_format format, enum tsr_effort effort, uint8_t *blocks,
                         size_t count, const uint8_t *src, ptrdiff_t pitch)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    struct texels texels;
    vu32 words[4] = { 0 };
    uint8_t records[TSR_LANES][16];

    if (tsr_format_linear(info->decodes_to) == TSR_FORMAT_RGBA8_UNORM)
        load_rgba8(&texels, src, pitch);
    else
        load_any(&texels, tsr_format_info(info->decodes_to), src, pitch);
    encoders[info->codec](words, &texels, format, effort);
    vu32_store_records(records, words);
    if (info->block.bytes == 16)
        memcpy(blocks, records, count * 16);
    else
        for (size_t i = 0; i < count; i++)
            memcpy(blocks + 8 * i, records[i], 8);
}

const struct tsr_encoder_ops TSR_FOR_ISA(tsr_encoder_ops) = { TSR_LANES, encode_batch };
