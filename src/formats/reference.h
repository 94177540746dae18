/* The plain decoders, which follow the specifications step by step. The kernels answer to them. */
#pragma once

#include "formats/codec.h"

/* The codecs of 4x4 blocks: f(CODEC, name, bytes of a block, bytes of a texel). */
/* clang-format off */
#define TSR_FIXED_CODECS(f) \
    f(BC1_RGB,      bc1_rgb,      8,  4) \
    f(BC1_RGBA,     bc1_rgba,     8,  4) \
    f(BC2,          bc2,          16, 4) \
    f(BC3,          bc3,          16, 4) \
    f(BC4_UNORM,    bc4_unorm,    8,  1) \
    f(BC4_SNORM,    bc4_snorm,    8,  1) \
    f(BC5_UNORM,    bc5_unorm,    16, 2) \
    f(BC5_SNORM,    bc5_snorm,    16, 2) \
    f(BC6H_UFLOAT,  bc6h_ufloat,  16, 8) \
    f(BC6H_SFLOAT,  bc6h_sfloat,  16, 8) \
    f(BC7,          bc7,          16, 4) \
    f(ETC2_RGB,     etc2_rgb,     8,  4) \
    f(ETC2_RGBA1,   etc2_rgba1,   8,  4) \
    f(ETC2_RGBA,    etc2_rgba,    16, 4) \
    f(EAC_R_UNORM,  eac_r_unorm,  8,  2) \
    f(EAC_R_SNORM,  eac_r_snorm,  8,  2) \
    f(EAC_RG_UNORM, eac_rg_unorm, 16, 4) \
    f(EAC_RG_SNORM, eac_rg_snorm, 16, 4)
/* clang-format on */

/* The 16 texels of a block, row by row, in whichever form its codec gives. */
union tsr_block_texels {
    uint8_t bytes[16 * 8];
    uint8_t rgba8[16][4];
    uint16_t channels16[16 * 4];
};

#define TSR_DECLARE_REFERENCE(codec, name, ...)                                                    \
    void tsr_reference_##name(union tsr_block_texels *texels, const uint8_t *block);
TSR_FIXED_CODECS(TSR_DECLARE_REFERENCE)

tsr_decode_astc_fn tsr_reference_astc;
