/* ASTC's colours in plain C: from a partition's values to its endpoints, and on to a texel. */
#pragma once

#include "formats/format.h"

/* A bit for each endpoint mode. */
enum { TSR_ASTC_HDR_MODES = 1 << 2 | 1 << 3 | 1 << 7 | 1 << 11 | 1 << 14 | 1 << 15 };

static inline bool tsr_astc_mode_is_hdr(unsigned mode)
{
    return TSR_ASTC_HDR_MODES >> mode & 1;
}

static inline unsigned tsr_astc_mode_pairs(unsigned mode)
{
    return mode / 4 + 1;
}

/* Ready to interpolate. */
struct tsr_astc_endpoints {
    uint16_t colors[2][4];
    bool logarithmic[4];
};

/* Where the format is sRGB, an HDR mode gives the error colour. */
struct tsr_astc_endpoints tsr_astc_endpoints(unsigned mode, const uint8_t *values, bool srgb);

/* Writes a texel of `output`, given a weight out of 64 for each channel. */
void tsr_astc_write_texel(uint8_t *dst, enum tsr_format output,
                          const struct tsr_astc_endpoints *endpoints, const uint8_t weights[4]);

/* Fills a footprint with the colour of a legal void-extent block; the error colour for NULL. */
void tsr_astc_fill(uint8_t *dst, ptrdiff_t pitch, const uint8_t *block,
                   const struct tsr_format_info *format, enum tsr_format output);
