/* Turns a picture into a compressed texture: by way of the driver, or for ASTC of libastcenc. */
#pragma once

#include "common/picture.h"
#include "tex/arguments.h"
#include "tex/encode/coding.h"

/* A 2D texture that owns its blocks. */
struct encoded {
    struct texture texture;
    const struct coding *coding;
    bool hdr; /* ASTC blocks of the HDR profile */
    uint8_t *blocks;
};

/*
 * Fills in the levels of `encoded`, whose format and shape are set. Needs a current context.
 * Whether it succeeds or not, the caller frees `blocks`.
 */
bool encode_levels(struct encoded *encoded, const struct picture *picture, enum effort effort,
                   struct failure *failure);
