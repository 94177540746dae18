/*
 * Decodes compressed blocks to texels of their format's `decodes_to`. Decoders are pure functions:
 * any bytes are valid input, nothing needs alignment, and any thread may call them.
 */
#pragma once

#include "formats/format.h"
#include "util/simd/isa.h"

/* Decodes `count` blocks that lie side by side into whole rows of texels, `pitch` bytes apart. */
typedef void tsr_decode_fn(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count);

/* The same for ASTC, to the format `output`. Returns whether no block had HDR content. */
typedef bool tsr_decode_astc_fn(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count,
                                const struct tsr_format_info *format, enum tsr_format output);

/* Gives the same answer from the blocks' headers alone. */
typedef bool tsr_astc_is_ldr_fn(const uint8_t *blocks, size_t count,
                                const struct tsr_format_info *format);

/*
 * An output for linear ASTC that loses nothing of LDR blocks: each channel counts 65536ths, except
 * that 65535 stands for 1. HDR values are clamped to that range, and rounded down.
 */
#define TSR_ASTC_FRACTIONS TSR_FORMAT_RGBA16_UNORM

struct tsr_codec_ops {
    tsr_decode_fn *decode[TSR_CODEC_COUNT]; /* for every codec but ASTC */
    tsr_decode_astc_fn *decode_astc;
    tsr_astc_is_ldr_fn *astc_is_ldr;
};

extern const struct tsr_codec_ops tsr_codec_ops_reference;
TSR_DECLARE_ISAS(struct tsr_codec_ops, tsr_codec_ops);

/* The decoders of the ISA in use. */
const struct tsr_codec_ops *tsr_codec_ops(void);

/*
 * A format smaller than `decodes_to` that the blocks decode to more quickly, else `decodes_to`.
 * It is RGBA8 for linear ASTC, whose values are then clamped to 0..1 and rounded.
 */
enum tsr_format tsr_format_narrow_output(enum tsr_format format);

/*
 * In both of these, `output` is the format's `decodes_to`, its narrow output or, for linear ASTC,
 * TSR_ASTC_FRACTIONS. They return false if one of the last two met HDR blocks, whose values it may
 * have clamped.
 */

/* Decodes `count` whole blocks that lie side by side. */
bool tsr_decode_blocks(enum tsr_format format, enum tsr_format output, void *dst, ptrdiff_t pitch,
                       const void *blocks, size_t count);

/* In texels, and inside the image. */
struct tsr_texel_rect {
    size_t x, y, width, height;
};

/* Decodes any rectangle of the image at `blocks`. Its first texel goes to `dst`. */
bool tsr_decode_rect(enum tsr_format format, enum tsr_format output, void *dst, ptrdiff_t pitch,
                     const void *blocks, size_t block_row_pitch, struct tsr_texel_rect rect);
