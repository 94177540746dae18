/*
 * The decoders work on many blocks at once, and a brick's rows of blocks are short. So the blocks
 * are first gathered into one long row, which is decoded to a strip, from which texels are copied.
 */
#include "drivers/soft/sampler/brick_decode.h"

#include <string.h>

#include "formats/codec.h"
#include "util/macros.h"

/* The blocks that a box needs along one axis. */
struct reach {
    int first_block, blocks; /* those that lie side by side */
    int skipped, texels;     /* in them: texels before the box, and texels to copy */
    bool wraps;              /* whether block 0 gives one more texel */
};

static struct reach reach_along(int start, int length, int image_length, int block_length)
{
    struct reach reach = {
        .first_block = start / block_length,
        .skipped = start % block_length,
        .wraps = start + length == image_length,
    };

    reach.texels = length + !reach.wraps;
    reach.blocks = (reach.skipped + reach.texels + block_length - 1) / block_length;
    return reach;
}

/* Returns how many there are. */
static size_t gather_blocks(const struct tsr_image *image, int layer, struct reach across,
                            struct reach down, size_t block_bytes, uint8_t *to)
{
    const uint8_t *first_row = image->origin + layer * image->layer_pitch;

    for (int i = 0; i < down.blocks + down.wraps; i++) {
        const uint8_t *row =
            first_row + (i < down.blocks ? down.first_block + i : 0) * image->row_pitch;

        to = mempcpy(to, row + across.first_block * block_bytes, across.blocks * block_bytes);
        if (across.wraps)
            to = mempcpy(to, row, block_bytes);
    }
    return (size_t)(across.blocks + across.wraps) * (down.blocks + down.wraps);
}

void tsr_brick_decode(const struct tsr_brick_source *source, const struct tsr_box *box, uint8_t *to,
                      ptrdiff_t pitch, struct tsr_brick_scratch *scratch)
{
    const struct tsr_format_info *info = tsr_format_info(source->format);
    const struct tsr_image *image = source->image;
    struct reach across = reach_along(box->x, box->width, image->width, info->block.width);
    struct reach down = reach_along(box->y, box->height, image->height, info->block.height);
    size_t count = gather_blocks(image, box->z, across, down, info->block.bytes, scratch->blocks);
    size_t texel_bytes = tsr_format_info(source->output)->block.bytes;
    size_t block_width = info->block.width * texel_bytes, strip_pitch = count * block_width;
    size_t block_row_width = (across.blocks + across.wraps) * block_width;
    int block_row = 0, row = down.skipped;

    tsr_decode_blocks(source->format, source->output, scratch->texels, strip_pitch, scratch->blocks,
                      count);
    for (int y = 0; y <= box->height; y++, row++, to += pitch) {
        if (row == info->block.height || y == down.texels) {
            block_row++;
            row = 0;
        }

        const uint8_t *from = scratch->texels + row * strip_pitch + block_row * block_row_width;

        memcpy(to, from + across.skipped * texel_bytes, across.texels * texel_bytes);
        if (across.wraps)
            memcpy(to + across.texels * texel_bytes, from + across.blocks * block_width,
                   texel_bytes);
    }
}
