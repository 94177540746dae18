#include "drivers/soft/scene/scene.h"

#include <string.h>

#include "drivers/driver.h"

enum {
    MAX_COMMAND_BYTES = 8 << 20,
    MAX_LINK_BYTES = 4 << 20,
    /* Bounds the storage that the application has dropped and that only the scene keeps alive. */
    MAX_ORPHAN_BYTES = 16 << 20,
    /* For a primitive on no more tiles than this, testing them costs more than it saves. */
    FEW_TILES = 4,
};

struct tsr_scene *tsr_scene_create(unsigned thread_count)
{
    size_t size = sizeof(struct tsr_scene) + thread_count * sizeof(struct tsr_pages);
    struct tsr_scene *scene = tsr_alloc_aligned(size);

    if (!scene)
        return NULL;
    memset(scene, 0, size);
    scene->primitives = (struct tsr_pages *)(scene + 1);
    scene->thread_count = thread_count;
    return scene;
}

void tsr_scene_destroy(struct tsr_scene *scene)
{
    if (!scene)
        return;
    tsr_references_free(&scene->references);
    tsr_arena_free(&scene->arena);
    tsr_pages_rewind(&scene->links, 0);
    for (unsigned thread = 0; thread < scene->thread_count; thread++)
        tsr_pages_rewind(&scene->primitives[thread], 0);
    free(scene->bins);
    free(scene);
}

static bool reserve_bins(struct tsr_scene *scene, size_t count)
{
    if (count <= scene->bin_capacity)
        return true;

    struct tsr_bin *bins = tsr_alloc_zeroed(count, sizeof *bins + sizeof *scene->used_bins);

    if (!bins)
        return false;
    free(scene->bins);
    scene->bins = bins;
    scene->used_bins = (uint32_t *)(bins + count);
    scene->bin_capacity = count;
    return true;
}

static bool attach(struct tsr_scene *scene, unsigned index, const struct tsr_target *target)
{
    if (!target->image)
        return true;

    unsigned bytes = tsr_format_info(target->format)->block.bytes;

    scene->attachments[index] = (struct tsr_attachment){ target->image, target->first_layer, bytes,
                                                         tsr_div_round_up(bytes, 4) };
    return tsr_references_add(&scene->references, TSR_REFERS_TO_RESOURCE, &target->image->resource,
                              TSR_READ);
}

/* Layers differ only in their texels, so without images one set of bins serves all. */
static int layers_to_bin(const struct tsr_targets *targets)
{
    bool has_image = targets->depth.image || targets->stencil.image;

    if (targets->layers <= 1)
        return 1;
    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++)
        has_image |= targets->color[i].image != NULL;
    return has_image ? targets->layers : 1;
}

bool tsr_scene_open(struct tsr_scene *scene, const struct tsr_targets *targets)
{
    scene->targets = *targets;
    scene->targets.layers = layers_to_bin(targets);
    scene->targets.samples = TSR_MAX(targets->samples, 1);
    scene->columns = tsr_div_round_up(targets->width, TSR_TILE_WIDTH);
    scene->rows = tsr_div_round_up(targets->height, TSR_TILE_HEIGHT);
    memset(scene->attachments, 0, sizeof scene->attachments);

    bool ok = reserve_bins(scene, (size_t)scene->columns * scene->rows * scene->targets.layers) &&
              attach(scene, TSR_DEPTH_ATTACHMENT, &targets->depth) &&
              attach(scene, tsr_stencil_attachment(targets), &targets->stencil);

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++)
        ok = ok && attach(scene, i, &targets->color[i]);
    scene->is_open = ok;
    if (!ok)
        tsr_scene_close(scene);
    return ok;
}

void tsr_scene_find_depth_tiles(struct tsr_scene *scene)
{
    const struct tsr_attachment *depth = &scene->attachments[TSR_DEPTH_ATTACHMENT];
    struct tsr_image *stencil = scene->attachments[TSR_STENCIL_ATTACHMENT].image;

    scene->depth_tiles = NULL;
    if (stencil)
        tsr_image_expose(stencil);
    if (!depth->image)
        return;
    if (depth->image->width != scene->targets.width ||
        depth->image->height != scene->targets.height)
        tsr_image_expose(depth->image);
    scene->depth_aspects = TSR_ASPECT_DEPTH;
    if (tsr_format_info(depth->image->format)->stencil_bits)
        scene->depth_aspects |= TSR_ASPECT_STENCIL;
    scene->depth_tiles = tsr_depth_tiles_of(depth->image);
    if (scene->depth_tiles)
        scene->depth_tiles += (size_t)depth->first_layer * scene->rows * scene->columns;
}

void tsr_scene_empty_bins(struct tsr_scene *scene)
{
    for (size_t i = 0; i < scene->used_bin_count; i++)
        scene->bins[scene->used_bins[i]] = (struct tsr_bin){ 0 };
    scene->used_bin_count = 0;
    scene->binned_pixels = 0;
    tsr_pages_rewind(&scene->links, MAX_LINK_BYTES);
}

void tsr_scene_close(struct tsr_scene *scene)
{
    tsr_scene_empty_bins(scene);
    tsr_references_release(&scene->references);
    tsr_arena_reset(&scene->arena);
    for (unsigned thread = 0; thread < scene->thread_count; thread++)
        tsr_pages_rewind(&scene->primitives[thread], 2 * MAX_COMMAND_BYTES / scene->thread_count);
    scene->written_attachments = scene->sampled_attachments = 0;
    scene->writes_memory = scene->has_hazard = false;
    scene->is_open = false;
}

static bool same_target(const struct tsr_target *a, const struct tsr_target *b)
{
    return a->image == b->image && (!a->image || a->first_layer == b->first_layer);
}

/* Formats may differ: commands know their own, and a tile knows only the size of a texel. */
bool tsr_scene_has_targets(const struct tsr_scene *scene, const struct tsr_targets *targets)
{
    const struct tsr_targets *own = &scene->targets;
    bool same =
        scene->is_open && own->width == targets->width && own->height == targets->height &&
        own->layers == layers_to_bin(targets) && own->samples == TSR_MAX(targets->samples, 1) &&
        same_target(&own->depth, &targets->depth) && same_target(&own->stencil, &targets->stencil);

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++)
        same = same && same_target(&own->color[i], &targets->color[i]);
    return same;
}

bool tsr_scene_writes(struct tsr_scene *scene, unsigned attachments)
{
    for (unsigned rest = attachments & ~scene->written_attachments; rest; rest &= rest - 1) {
        struct tsr_image *image = scene->attachments[__builtin_ctz(rest)].image;

        if (!tsr_references_add(&scene->references, TSR_REFERS_TO_RESOURCE, &image->resource,
                                TSR_WRITE))
            return false;
    }
    scene->written_attachments |= attachments;
    return true;
}

static bool extend_bin(struct tsr_scene *scene, struct tsr_bin *bin)
{
    struct tsr_bin_link *link = tsr_pages_take(&scene->links, tsr_round_up(sizeof *link, 16));

    if (!link)
        return false;
    link->next = NULL;
    if (bin->last) {
        bin->last->next = link;
    } else {
        bin->first = link;
        scene->used_bins[scene->used_bin_count++] = bin - scene->bins;
    }
    bin->last = link;
    bin->room = TSR_BIN_LINK_COMMANDS;
    return true;
}

TSR_ALWAYS_INLINE bool append(struct tsr_scene *scene, size_t index,
                              const struct tsr_command *command)
{
    struct tsr_bin *bin = &scene->bins[index];

    if (TSR_UNLIKELY(bin->room == 0) && !extend_bin(scene, bin))
        return false;
    bin->last->commands[TSR_BIN_LINK_COMMANDS - bin->room--] = command;
    return true;
}

static bool misses_tile(const struct tsr_primitive *primitive, int column, int row)
{
    for (int i = 0; i < 3; i++) {
        const struct tsr_edge *edge = &primitive->edges[i];
        int64_t x = (column + (edge->a > 0)) * TSR_TILE_WIDTH * TSR_SUBPIXELS;
        int64_t y = (row + (edge->b > 0)) * TSR_TILE_HEIGHT * TSR_SUBPIXELS;

        if (edge->a * x + edge->b * y + edge->c < 0)
            return true;
    }
    return false;
}

/* The columns and rows of the tiles that hold the pixels. */
static struct tsr_bounds tiles_of(struct tsr_bounds pixels)
{
    return (struct tsr_bounds){
        (unsigned)pixels.x0 / TSR_TILE_WIDTH,
        (unsigned)pixels.y0 / TSR_TILE_HEIGHT,
        (unsigned)(pixels.x1 + TSR_TILE_WIDTH - 1) / TSR_TILE_WIDTH,
        (unsigned)(pixels.y1 + TSR_TILE_HEIGHT - 1) / TSR_TILE_HEIGHT,
    };
}

static bool append_to_tiles(struct tsr_scene *scene, const struct tsr_command *command, int layer,
                            struct tsr_bounds tiles)
{
    bool tests_tiles = (tiles.x1 - tiles.x0) * (tiles.y1 - tiles.y0) > FEW_TILES && command->state;

    for (int row = tiles.y0; row < tiles.y1; row++) {
        size_t row_start = ((size_t)layer * scene->rows + row) * scene->columns;

        for (int column = tiles.x0; column < tiles.x1; column++) {
            if (tests_tiles && misses_tile((const struct tsr_primitive *)command, column, row))
                continue;
            if (!append(scene, row_start + column, command))
                return false;
        }
    }
    return true;
}

static const struct tsr_command *copy_clear(struct tsr_arena *arena,
                                            const struct tsr_clear_command *clear)
{
    struct tsr_clear_command *copy = tsr_arena_memdup(arena, clear, sizeof *clear);
    size_t rows = clear->command.bounds.y1 - clear->command.bounds.y0;

    if (copy && clear->stipple) {
        copy->stipple = tsr_arena_memdup(arena, clear->stipple, rows * sizeof *clear->stipple);
        if (!copy->stipple)
            return NULL;
    }
    return copy ? &copy->command : NULL;
}

bool tsr_scene_add_clear(struct tsr_scene *scene, const struct tsr_clear_command *clear)
{
    const struct tsr_command *copy = copy_clear(&scene->arena, clear);
    bool ok = copy && tsr_scene_writes(scene, clear->attachments);

    for (int layer = 0; ok && layer < scene->targets.layers; layer++)
        ok = append_to_tiles(scene, copy, layer, tiles_of(copy->bounds));
    return ok;
}

size_t tsr_scene_add_primitives(struct tsr_scene *scene, const struct tsr_placed_primitive *list,
                                size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct tsr_primitive *primitive = list[i].primitive;
        struct tsr_bounds pixels = { list[i].x0, list[i].y0, list[i].x1, list[i].y1 };
        struct tsr_bounds tiles = tiles_of(pixels);
        int layer = scene->targets.layers > 1 ? primitive->layer : 0;
        bool ok;

        if (tiles.x1 - tiles.x0 + tiles.y1 - tiles.y0 == 2 && layer == 0)
            ok = append(scene, tiles.y0 * scene->columns + tiles.x0, &primitive->command);
        else
            ok = !tsr_scene_bins_are_full(scene) &&
                 append_to_tiles(scene, &primitive->command, layer, tiles);
        if (!ok)
            return i;
        scene->binned_pixels += (pixels.x1 - pixels.x0) * (pixels.y1 - pixels.y0);
    }
    return count;
}

bool tsr_scene_bins_are_full(const struct tsr_scene *scene)
{
    return scene->links.used_bytes >= MAX_LINK_BYTES;
}

bool tsr_scene_is_full(const struct tsr_scene *scene)
{
    size_t bytes = scene->arena.held;

    for (unsigned thread = 0; thread < scene->thread_count; thread++)
        bytes += scene->primitives[thread].used_bytes;
    return bytes >= MAX_COMMAND_BYTES || tsr_scene_bins_are_full(scene) ||
           scene->references.orphan_bytes >= MAX_ORPHAN_BYTES;
}
