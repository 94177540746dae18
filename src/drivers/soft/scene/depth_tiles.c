#include "drivers/soft/scene/depth_tiles.h"

#include <string.h>

#include "drivers/driver.h"
#include "util/memory.h"

static size_t columns_of(const struct tsr_image *image)
{
    return tsr_div_round_up(image->width, TSR_TILE_WIDTH);
}

static size_t rows_of(const struct tsr_image *image)
{
    return tsr_div_round_up(image->height, TSR_TILE_HEIGHT);
}

struct tsr_depth_tile *tsr_depth_tiles_of(struct tsr_image *image)
{
    if (image->is_private && !image->depth_tiles) {
        struct tsr_depth_tile *none = NULL;
        struct tsr_depth_tile *tiles =
            tsr_alloc_zeroed(columns_of(image) * rows_of(image) * image->layers, sizeof *tiles);

        if (!tiles)
            image->is_private = false;
        else if (!atomic_compare_exchange_strong(&image->depth_tiles, &none, tiles))
            free(tiles);
    }
    return image->is_private ? image->depth_tiles : NULL;
}

static void fill_tile(const struct tsr_image *image, int x, int y, int layer, const void *texel)
{
    size_t bytes = tsr_format_info(image->format)->block.bytes;
    size_t size = TSR_MIN(image->width - x, TSR_TILE_WIDTH) * bytes;
    uint8_t row[TSR_TILE_WIDTH * sizeof(uint64_t)];

    for (size_t at = 0; at < size; at += bytes)
        memcpy(row + at, texel, bytes);
    for (int end = TSR_MIN(y + TSR_TILE_HEIGHT, image->height); y < end; y++) {
        for (int sample = 0; sample < image->samples; sample++)
            memcpy(tsr_image_address(image, x, y, layer) + sample * image->sample_pitch, row, size);
    }
}

void tsr_image_expose(struct tsr_image *image)
{
    struct tsr_depth_tile *tile = image->depth_tiles;

    if (!image->is_private)
        return;
    for (int layer = 0; tile && layer < image->layers; layer++) {
        for (int y = 0; y < image->height; y += TSR_TILE_HEIGHT) {
            for (int x = 0; x < image->width; x += TSR_TILE_WIDTH, tile++) {
                if (!tile->varied)
                    fill_tile(image, x, y, layer, tile->texel);
                tile->varied = TSR_ASPECT_DEPTH | TSR_ASPECT_STENCIL;
            }
        }
    }
    image->is_private = false;
}
