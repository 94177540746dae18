#include "formats/encode/ops.h"

#include <string.h>

#include "util/float_mode.h"
#include "util/macros.h"

enum { PADDED_PITCH = TSR_MAX_LANES * 4 * 8 };

/* Fills the blocks that the texels reach by repeating the last ones, and the others with zeros. */
static void pad(uint8_t padded[4][PADDED_PITCH], const uint8_t *texels, ptrdiff_t pitch,
                size_t texel_bytes, size_t width, size_t height)
{
    memset(padded, 0, 4 * sizeof padded[0]);
    for (size_t y = 0; y < 4; y++) {
        const uint8_t *row = texels + (ptrdiff_t)TSR_MIN(y, height - 1) * pitch;

        memcpy(padded[y], row, width * texel_bytes);
        for (size_t x = width; x % 4; x++)
            memcpy(padded[y] + x * texel_bytes, row + (width - 1) * texel_bytes, texel_bytes);
    }
}

void tsr_encode_image_at(enum tsr_isa isa, enum tsr_format format, enum tsr_effort effort,
                         void *blocks, size_t block_row_pitch, const void *texels, ptrdiff_t pitch,
                         size_t width, size_t height)
{
    const struct tsr_encoder_ops *ops = TSR_PICK_ISA(tsr_encoder_ops, isa);
    const struct tsr_format_info *info = tsr_format_info(format);
    size_t texel_bytes = tsr_format_info(info->decodes_to)->block.bytes,
           step = 4 * ops->batch_blocks;
    tsr_float_mode mode = tsr_float_mode_enter();
    uint8_t padded[4][PADDED_PITCH];

    for (size_t y = 0; y < height; y += 4) {
        for (size_t x = 0; x < width; x += step) {
            const uint8_t *src = (const uint8_t *)texels + (ptrdiff_t)y * pitch + x * texel_bytes;
            uint8_t *dst = (uint8_t *)blocks + y / 4 * block_row_pitch + x / 4 * info->block.bytes;
            size_t columns = TSR_MIN(width - x, step), count = tsr_div_round_up(columns, 4);

            if (columns == step && height - y >= 4) {
                ops->encode_batch(format, effort, dst, count, src, pitch);
            } else {
                pad(padded, src, pitch, texel_bytes, columns, height - y);
                ops->encode_batch(format, effort, dst, count, (uint8_t *)padded, PADDED_PITCH);
            }
        }
    }
    tsr_float_mode_leave(mode);
}

void tsr_encode_image(enum tsr_format format, enum tsr_effort effort, void *blocks,
                      size_t block_row_pitch, const void *texels, ptrdiff_t pitch, size_t width,
                      size_t height)
{
    tsr_encode_image_at(tsr_isa_in_use(), format, effort, blocks, block_row_pitch, texels, pitch,
                        width, height);
}
