/*
 * BC1, BC2 and BC3, as EXT_texture_compression_s3tc defines them. Endpoints widen to bytes by
 * repeating their bits, and the colours between them are rounded to nearest.
 */
#include "formats/reference.h"

#include <string.h>

#include "formats/bits.h"

static void unpack_565(uint8_t rgba[4], unsigned color)
{
    rgba[0] = tsr_repeat_bits(color >> 11, 5, 8);
    rgba[1] = tsr_repeat_bits(color >> 5 & 63, 6, 8);
    rgba[2] = tsr_repeat_bits(color & 31, 5, 8);
    rgba[3] = 255;
}

static void decode_colors(union tsr_block_texels *texels, const uint8_t *block,
                          enum tsr_codec codec)
{
    unsigned first = tsr_bits_at(block, 0, 16), second = tsr_bits_at(block, 16, 16);
    bool four_colors = first > second || codec == TSR_CODEC_BC2 || codec == TSR_CODEC_BC3;
    uint8_t palette[4][4];

    unpack_565(palette[0], first);
    unpack_565(palette[1], second);
    for (int c = 0; c < 4; c++) {
        int a = palette[0][c], b = palette[1][c];

        palette[2][c] = four_colors ? (2 * a + b + 1) / 3 : (a + b + 1) / 2;
        palette[3][c] = four_colors ? (a + 2 * b + 1) / 3 : 0;
    }
    if (codec == TSR_CODEC_BC1_RGB)
        palette[3][3] = 255;
    for (unsigned i = 0; i < 16; i++)
        memcpy(texels->rgba8[i], palette[tsr_bits_at(block, 32 + 2 * i, 2)], 4);
}

void tsr_reference_bc1_rgb(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_colors(texels, block, TSR_CODEC_BC1_RGB);
}

void tsr_reference_bc1_rgba(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_colors(texels, block, TSR_CODEC_BC1_RGBA);
}

void tsr_reference_bc2(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_colors(texels, block + 8, TSR_CODEC_BC2);
    for (unsigned i = 0; i < 16; i++)
        texels->rgba8[i][3] = tsr_repeat_bits(tsr_bits_at(block, 4 * i, 4), 4, 8);
}

void tsr_reference_bc3(union tsr_block_texels *texels, const uint8_t *block)
{
    union tsr_block_texels alpha;

    decode_colors(texels, block + 8, TSR_CODEC_BC3);
    tsr_reference_bc4_unorm(&alpha, block);
    for (unsigned i = 0; i < 16; i++)
        texels->rgba8[i][3] = alpha.bytes[i];
}
