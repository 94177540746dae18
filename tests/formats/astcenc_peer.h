/* Arm's ASTC codec, whose own header is for C++ only. Images have RGBA texels and no padding. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct astcenc_peer;

/* Works on images of `columns` by `rows` whole blocks. Returns NULL on failure. */
struct astcenc_peer *peer_open(unsigned block_width, unsigned block_height, unsigned columns,
                               unsigned rows, bool srgb);
void peer_close(struct astcenc_peer *peer);

/* To bytes if it is sRGB, else to half floats. */
bool peer_decode(struct astcenc_peer *peer, void *texels, const uint8_t *blocks);
bool peer_encode(struct astcenc_peer *peer, uint8_t *blocks, float *texels);

#ifdef __cplusplus
}
#endif
