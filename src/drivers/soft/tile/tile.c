/* Takes a tile through the commands of its bin. */
#include "drivers/soft/tile/stages.h"

static void recall_depth(struct tsr_tile *tile, const struct tsr_scene *scene, size_t bin)
{
    struct tsr_depth_tile *known = scene->depth_tiles ? &scene->depth_tiles[bin] : NULL;

    tile->depth_tile = known;
    tile->known_depth_ranges = 0;
    tile->varied_aspects = known ? known->varied : scene->depth_aspects;
    if (!known)
        return;
    memcpy(tile->buffers[TSR_DEPTH_ATTACHMENT].uniform_texel, known->texel, sizeof known->texel);
    tile->uniform |= (unsigned)!tile->varied_aspects << TSR_DEPTH_ATTACHMENT;
}

static void start_tile(struct tsr_tile *tile, const struct tsr_scene *scene, size_t bin)
{
    uint32_t *words = tile->storage;

    tile->scene = scene;
    tile->x = (int)(bin % scene->columns) * TSR_TILE_WIDTH;
    tile->y = (int)(bin / scene->columns % scene->rows) * TSR_TILE_HEIGHT;
    tile->layer = (int)(bin / scene->columns / scene->rows);
    tile->width = TSR_MIN(scene->targets.width - tile->x, TSR_TILE_WIDTH);
    tile->height = TSR_MIN(scene->targets.height - tile->y, TSR_TILE_HEIGHT);
    tile->loaded = tile->uniform = tile->dirty = 0;
    tile->state = NULL;
    tile->queue = tsr_empty_queue(&tile->queued);
    for (int i = 0; i < TSR_ATTACHMENT_COUNT; i++) {
        tile->buffers[i].words = words;
        tile->buffers[i].texel_words = scene->attachments[i].texel_words;
        words += (size_t)tile->buffers[i].texel_words * scene->targets.samples * TSR_PLANE_WORDS;
    }
    recall_depth(tile, scene, bin);
}

static void run_command(struct tsr_tile *tile, const struct tsr_command *command)
{
    struct tsr_bounds bounds = command->bounds, whole = { 0, 0, tile->width, tile->height };
    struct tsr_bounds area = tsr_bounds_intersect(
        whole, (struct tsr_bounds){ bounds.x0 - tile->x, bounds.y0 - tile->y, bounds.x1 - tile->x,
                                    bounds.y1 - tile->y });

    if (command->state != tile->state || tile->queue.count >= TSR_QUEUE_LIMIT)
        TSR_FOR_ISA(tsr_tile_shade)(tile);
    tile->state = command->state;
    if (command->state)
        TSR_FOR_ISA(tsr_tile_cover)(tile, (const struct tsr_primitive *)command, area);
    else
        TSR_FOR_ISA(tsr_tile_clear)(tile, (const struct tsr_clear_command *)command, area);
}

/* Commands lie scattered, and often in the cache of another core. */
static void prefetch_command(const struct tsr_command *command)
{
    for (size_t line = 0; line < 4; line++)
        __builtin_prefetch((const char *)command + line * TSR_CACHE_LINE);
}

static void run_bin(struct tsr_tile *tile, const struct tsr_scene *scene, size_t index)
{
    enum { PREFETCH_DISTANCE = 3 };
    const struct tsr_bin *bin = &scene->bins[index];

    start_tile(tile, scene, index);
    for (const struct tsr_bin_link *link = bin->first; link; link = link->next) {
        unsigned count = TSR_BIN_LINK_COMMANDS - (link->next ? 0 : bin->room);

        for (unsigned i = 0; i < count; i++) {
            if (i + PREFETCH_DISTANCE < count)
                prefetch_command(link->commands[i + PREFETCH_DISTANCE]);
            run_command(tile, link->commands[i]);
        }
    }
    TSR_FOR_ISA(tsr_tile_shade)(tile);
    TSR_FOR_ISA(tsr_tile_store)(tile);
}

const struct tsr_tile_kernels TSR_FOR_ISA(tsr_tile_kernels) = { run_bin };
