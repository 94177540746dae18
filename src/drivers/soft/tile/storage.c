/* The memory of a thread's tile, which lasts from scene to scene. */
#include <string.h>

#include "drivers/soft/tile/tile.h"

struct tsr_tile *tsr_tile_create(void)
{
    struct tsr_tile *tile = tsr_alloc_aligned(sizeof *tile);

    if (!tile)
        return NULL;
    memset(tile, 0, sizeof *tile);
    for (int i = 0; i < TSR_BATCH_LANES; i++)
        tile->ones.f[i] = 1;
    tile->machine = tsr_machine_create();
    if (tile->machine)
        return tile;
    free(tile);
    return NULL;
}

void tsr_tile_destroy(struct tsr_tile *tile)
{
    if (!tile)
        return;
    tsr_machine_destroy(tile->machine);
    free(tile->storage);
    free(tile);
}

static size_t words_for(const struct tsr_scene *scene)
{
    size_t planes = 0;

    for (int i = 0; i < TSR_ATTACHMENT_COUNT; i++)
        planes += scene->attachments[i].texel_words * scene->targets.samples;
    return planes * TSR_PLANE_WORDS;
}

bool tsr_tile_reserve(struct tsr_tile *tile, const struct tsr_scene *scene)
{
    size_t words = words_for(scene);

    if (tile->storage && words <= tile->storage_words)
        return true;
    free(tile->storage);
    tile->storage = tsr_alloc_aligned(words * sizeof *tile->storage);
    tile->storage_words = words;
    if (!tile->storage)
        return false;
    /* Masked writes mix old words in and out again, which memory checkers cannot follow. */
    memset(tile->storage, 0, words * sizeof *tile->storage);
    return true;
}
