#include "formats/kernels.h"

enum { MAX_BLOCK_BYTES = 16, MAX_ROW_BYTES = 4 * 8 };

/* Blocks that do not fill a batch go through the stack, so that nothing beyond them is touched. */
static void decode_tail(tsr_decode_batch_fn *decode, size_t block_bytes, size_t row_bytes,
                        uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count)
{
    uint8_t padded[TSR_LANES * MAX_BLOCK_BYTES] = { 0 }, rows[4][TSR_LANES * MAX_ROW_BYTES];

    memcpy(padded, blocks, count * block_bytes);
    decode((uint8_t *)rows, sizeof rows[0], padded);
    for (ptrdiff_t y = 0; y < 4; y++)
        memcpy(dst + y * pitch, rows[y], count * row_bytes);
}

TSR_ALWAYS_INLINE void decode_batches(tsr_decode_batch_fn *decode, size_t block_bytes,
                                      size_t row_bytes, uint8_t *dst, ptrdiff_t pitch,
                                      const uint8_t *blocks, size_t count)
{
    for (; count >= TSR_LANES; count -= TSR_LANES) {
        decode(dst, pitch, blocks);
        dst += TSR_LANES * row_bytes;
        blocks += TSR_LANES * block_bytes;
    }
    if (count)
        decode_tail(decode, block_bytes, row_bytes, dst, pitch, blocks, count);
}

#define DEFINE(codec, name, block_bytes, texel_bytes)                                              \
    static void name(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count)           \
    {                                                                                              \
        decode_batches(TSR_FOR_ISA(tsr_batch_##name), block_bytes, 4 * (texel_bytes), dst, pitch,  \
                       blocks, count);                                                             \
    }
#define ENTRY(codec, name, ...) [TSR_CODEC_##codec] = (name),

TSR_FIXED_CODECS(DEFINE)

const struct tsr_codec_ops TSR_FOR_ISA(tsr_codec_ops) = {
    .decode = { TSR_FIXED_CODECS(ENTRY) },
    .decode_astc = TSR_FOR_ISA(tsr_decode_astc),
    .astc_is_ldr = TSR_FOR_ISA(tsr_astc_is_ldr),
};
