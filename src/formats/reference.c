#include "formats/reference.h"

#include <string.h>

static void decode_each(void (*decode)(union tsr_block_texels *, const uint8_t *),
                        size_t block_bytes, size_t row_bytes, uint8_t *dst, ptrdiff_t pitch,
                        const uint8_t *blocks, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        union tsr_block_texels texels;

        decode(&texels, blocks + i * block_bytes);
        for (ptrdiff_t y = 0; y < 4; y++)
            memcpy(dst + y * pitch + i * row_bytes, texels.bytes + y * row_bytes, row_bytes);
    }
}

#define DEFINE(codec, name, block_bytes, texel_bytes)                                              \
    static void name(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count)           \
    {                                                                                              \
        decode_each(tsr_reference_##name, block_bytes, 4 * (texel_bytes), dst, pitch, blocks,      \
                    count);                                                                        \
    }
#define ENTRY(codec, name, ...) [TSR_CODEC_##codec] = (name),

TSR_FIXED_CODECS(DEFINE)

static bool astc_is_ldr(const uint8_t *blocks, size_t count, const struct tsr_format_info *format)
{
    uint8_t texels[TSR_MAX_BLOCK_SIDE][TSR_MAX_BLOCK_SIDE * 8];

    for (size_t i = 0; i < count; i++) {
        if (!tsr_reference_astc((uint8_t *)texels, sizeof texels[0], blocks + 16 * i, 1, format,
                                format->decodes_to))
            return false;
    }
    return true;
}

const struct tsr_codec_ops tsr_codec_ops_reference = {
    .decode = { TSR_FIXED_CODECS(ENTRY) },
    .decode_astc = tsr_reference_astc,
    .astc_is_ldr = astc_is_ldr,
};
