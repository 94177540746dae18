#include "formats/astcenc_peer.h"

/* The shared library exports C names, which the header declares only on request. */
#define ASTCENC_DYNAMIC_LIBRARY
#include <astcenc.h>

struct astcenc_peer {
    astcenc_context *context;
    unsigned width, height;
    size_t block_bytes;
    bool srgb;
};

static const astcenc_swizzle rgba = { ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B, ASTCENC_SWZ_A };

astcenc_peer *peer_open(unsigned block_width, unsigned block_height, unsigned columns,
                        unsigned rows, bool srgb)
{
    astcenc_config config;
    astcenc_context *context;

    if (astcenc_config_init(srgb ? ASTCENC_PRF_LDR_SRGB : ASTCENC_PRF_HDR, block_width,
                            block_height, 1, ASTCENC_PRE_MEDIUM, 0, &config) != ASTCENC_SUCCESS ||
        astcenc_context_alloc(&config, 1, &context) != ASTCENC_SUCCESS)
        return nullptr;
    return new astcenc_peer{ context, columns * block_width, rows * block_height,
                             size_t{ 16 } * columns * rows, srgb };
}

void peer_close(astcenc_peer *peer)
{
    astcenc_context_free(peer->context);
    delete peer;
}

bool peer_decode(astcenc_peer *peer, void *texels, const uint8_t *blocks)
{
    astcenc_image image = { peer->width, peer->height, 1,
                            peer->srgb ? ASTCENC_TYPE_U8 : ASTCENC_TYPE_F16, &texels };

    return astcenc_decompress_image(peer->context, blocks, peer->block_bytes, &image, &rgba, 0) ==
           ASTCENC_SUCCESS;
}

bool peer_encode(astcenc_peer *peer, uint8_t *blocks, float *texels)
{
    void *slice = texels;
    astcenc_image image = { peer->width, peer->height, 1, ASTCENC_TYPE_F32, &slice };

    return astcenc_compress_image(peer->context, &image, &rgba, blocks, peer->block_bytes, 0) ==
           ASTCENC_SUCCESS;
}
