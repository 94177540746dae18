/* Small block packers. Each uses a mode or two of its format: enough for the demo's patterns. */
#pragma once

#include "common/gl.h"
#include "demo/vector.h"

#include <stdint.h>

enum { BLOCK_SIDE = 4, BLOCK_TEXELS = 16 };

struct packer {
    GLenum format;
    unsigned block_bytes;
    /* `texels` is in row order, and `block` arrives zeroed. */
    void (*pack)(const struct vec texels[BLOCK_TEXELS], uint8_t *block);
};

extern const struct packer bc1_packer, bc4_packer, bc5_packer, bc6h_packer, bc7_packer, etc2_packer;
