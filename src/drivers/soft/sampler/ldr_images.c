#include "drivers/soft/sampler/ldr_images.h"

#include "formats/codec.h"
#include "util/macros.h"

static int rows_per_layer(const struct tsr_brick_source *source)
{
    return (int)tsr_div_round_up(source->image->height,
                                 tsr_format_info(source->format)->block.height);
}

void tsr_ldr_check_init(struct tsr_ldr_check *check, const struct tsr_brick_source *source)
{
    atomic_init(&check->first_row, 0);
    atomic_init(&check->end_row, rows_per_layer(source) * source->image->layers);
    atomic_init(&check->found_hdr, false);
}

void tsr_ldr_check_forget(struct tsr_ldr_check *check, const struct tsr_brick_source *source,
                          const struct tsr_box *region)
{
    int rows = rows_per_layer(source), height = tsr_format_info(source->format)->block.height;
    int last_layer = TSR_MIN(region->z + region->depth, source->image->layers) - 1;
    int first = region->z * rows + region->y / height;
    int end = last_layer * rows + TSR_MIN((region->y + region->height - 1) / height + 1, rows);
    int old_first = check->first_row, old_end = check->end_row;

    check->first_row = old_first < old_end ? TSR_MIN(old_first, first) : first;
    check->end_row = old_first < old_end ? TSR_MAX(old_end, end) : end;
    check->found_hdr = false;
}

/* Contexts that get here together read the same blocks, and so store the same answer. */
bool tsr_ldr_check_passes(struct tsr_ldr_check *check, const struct tsr_brick_source *source)
{
    int row = check->first_row, end = check->end_row;

    if (row >= end || check->found_hdr)
        return row >= end;

    const struct tsr_image *image = source->image;
    const struct tsr_format_info *info = tsr_format_info(source->format);
    size_t columns = tsr_div_round_up(image->width, info->block.width);

    for (int rows = rows_per_layer(source); row < end; row++) {
        const uint8_t *blocks =
            image->origin + row / rows * image->layer_pitch + row % rows * image->row_pitch;

        if (!tsr_codec_ops()->astc_is_ldr(blocks, columns, info))
            break;
    }
    check->first_row = row;
    check->found_hdr = row < end;
    return row >= end;
}
