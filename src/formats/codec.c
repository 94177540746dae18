#include "formats/codec.h"

#include <string.h>

#include "util/macros.h"

const struct tsr_codec_ops *tsr_codec_ops(void)
{
    return TSR_PICK_ISA(tsr_codec_ops, tsr_isa_in_use());
}

enum tsr_format tsr_format_narrow_output(enum tsr_format format)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    return info->codec == TSR_CODEC_ASTC && !info->srgb ? TSR_FORMAT_RGBA8_UNORM : info->decodes_to;
}

bool tsr_decode_blocks(enum tsr_format format, enum tsr_format output, void *dst, ptrdiff_t pitch,
                       const void *blocks, size_t count)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    if (info->codec == TSR_CODEC_ASTC)
        return tsr_codec_ops()->decode_astc(dst, pitch, blocks, count, info, output) ||
               output == info->decodes_to;
    tsr_codec_ops()->decode[info->codec](dst, pitch, blocks, count);
    return true;
}

/* Decodes through the stack a rectangle that lies within one row of blocks. */
static bool decode_cropped(enum tsr_format format, enum tsr_format output, uint8_t *dst,
                           ptrdiff_t pitch, const uint8_t *blocks, struct tsr_texel_rect rect)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    uint8_t scratch[8192];
    size_t texel_bytes = tsr_format_info(output)->block.bytes, width = info->block.width;
    size_t most = sizeof scratch / (texel_bytes * width * info->block.height);
    bool in_range = true;

    for (size_t x = rect.x, end = rect.x + rect.width; x < end;) {
        size_t first = x / width, count = TSR_MIN(tsr_div_round_up(end, width) - first, most);
        size_t texels = TSR_MIN(end, (first + count) * width) - x;
        size_t scratch_pitch = count * width * texel_bytes;
        const uint8_t *corner = scratch + rect.y * scratch_pitch + x % width * texel_bytes;

        in_range &= tsr_decode_blocks(format, output, scratch, scratch_pitch,
                                      blocks + first * info->block.bytes, count);
        for (size_t y = 0; y < rect.height; y++)
            memcpy(dst + (ptrdiff_t)y * pitch, corner + y * scratch_pitch, texels * texel_bytes);
        dst += texels * texel_bytes;
        x += texels;
    }
    return in_range;
}

/* The blocks that the rectangle covers go straight to their place. */
static bool decode_block_row(enum tsr_format format, enum tsr_format output, uint8_t *dst,
                             ptrdiff_t pitch, const uint8_t *blocks, struct tsr_texel_rect rect)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    size_t texel_bytes = tsr_format_info(output)->block.bytes, width = info->block.width;
    size_t first = tsr_div_round_up(rect.x, width), end = (rect.x + rect.width) / width;

    if (rect.height < info->block.height || first >= end)
        return decode_cropped(format, output, dst, pitch, blocks, rect);

    struct tsr_texel_rect left = { rect.x, 0, first * width - rect.x, rect.height };
    struct tsr_texel_rect right = { end * width, 0, (rect.x + rect.width) % width, rect.height };
    bool in_range = tsr_decode_blocks(format, output, dst + left.width * texel_bytes, pitch,
                                      blocks + first * info->block.bytes, end - first);

    if (left.width)
        in_range &= decode_cropped(format, output, dst, pitch, blocks, left);
    if (right.width)
        in_range &= decode_cropped(format, output, dst + (right.x - rect.x) * texel_bytes, pitch,
                                   blocks, right);
    return in_range;
}

bool tsr_decode_rect(enum tsr_format format, enum tsr_format output, void *dst, ptrdiff_t pitch,
                     const void *blocks, size_t block_row_pitch, struct tsr_texel_rect rect)
{
    size_t height = tsr_format_info(format)->block.height;
    bool in_range = true;

    for (size_t done = 0; done < rect.height;) {
        size_t y = rect.y + done;
        struct tsr_texel_rect part = { rect.x, y % height, rect.width,
                                       TSR_MIN(height - y % height, rect.height - done) };

        in_range &=
            decode_block_row(format, output, (uint8_t *)dst + (ptrdiff_t)done * pitch, pitch,
                             (const uint8_t *)blocks + y / height * block_row_pitch, part);
        done += part.height;
    }
    return in_range;
}
