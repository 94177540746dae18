/* ASTC is encoded by Arm's libastcenc, whose interface is C++. This is the C in front of it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct astc_settings {
    unsigned block_width, block_height;
    bool srgb, hdr;
    float quality; /* from 0 to 100 */
};

struct astc_encoder;

/* These two give NULL on success, else the cause. */
const char *astc_open(const struct astc_settings *settings, struct astc_encoder **encoder);
/* Encodes tightly packed RGBA, on all cores. */
const char *astc_encode(struct astc_encoder *encoder, float *rgba, unsigned width, unsigned height,
                        uint8_t *blocks, size_t size);
/* Takes NULL too. */
void astc_close(struct astc_encoder *encoder);
