/* The vector converters. */
#pragma once

#include "formats/plain/reference.h"

/* Makes each byte of a texel from a byte of another texel, or from a constant. */
struct tsr_byte_map {
    uint8_t src_bytes, dst_bytes;
    uint8_t source[TSR_MAX_TEXEL_BYTES]; /* or TSR_NO_SOURCE */
    uint8_t constant[TSR_MAX_TEXEL_BYTES];
};

enum { TSR_NO_SOURCE = 0x80 };

struct tsr_pixel_ops {
    /* For floats, and normalised channels of up to 16. */
    tsr_unpack_float_fn *unpack_float;
    tsr_pack_float_fn *pack_float;
    void (*map_bytes)(const struct tsr_byte_map *map, uint8_t *dst, const uint8_t *src,
                      size_t count);
};

TSR_DECLARE_ISAS(struct tsr_pixel_ops, tsr_pixel_ops);

/* Whether the kernels take the layout. */
bool tsr_pixel_ops_accept(const struct tsr_format_info *layout);
