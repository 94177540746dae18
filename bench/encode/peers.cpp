#include "encode/peers.h"

#include <cstring>
#include <squish.h>

#define STB_DXT_IMPLEMENTATION
#include <stb/stb_dxt.h>

void encode_with_stb(uint8_t *block, const uint8_t *texels, bool has_alpha)
{
    stb_compress_dxt_block(block, texels, has_alpha, STB_DXT_NORMAL);
}

void encode_with_stb_high(uint8_t *block, const uint8_t *texels, bool has_alpha)
{
    stb_compress_dxt_block(block, texels, has_alpha, STB_DXT_HIGHQUAL);
}

void encode_with_squish(uint8_t *block, const uint8_t *texels, bool has_alpha)
{
    squish::Compress(texels, block,
                     (has_alpha ? squish::kDxt5 : squish::kDxt1) | squish::kColourClusterFit);
}
