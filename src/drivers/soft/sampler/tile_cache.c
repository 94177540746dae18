#include "drivers/soft/sampler/tile_cache.h"

#include <string.h>

#include "drivers/soft/sampler/tile_hooks.h"
#include "formats/codec.h"
#include "util/macros.h"
#include "util/memory.h"

/* A tile costs as much as about this many lanes that decode their own texels. */
enum { LANES_WORTH_A_TILE = 48, DENSE_LANES = 4 };

/* Tables */

static atomic_uint tables_made;

/* The smallest power of two that holds `size`, as a shift, but no more than `most`. */
static int shift_for(int size, int most)
{
    int shift = 0;

    while (shift < most && 1 << shift < size)
        shift++;
    return shift;
}

static struct tsr_tile_grid grid_for(const struct tsr_image *image, int texel_bytes)
{
    int texel_shift = __builtin_ctz(texel_bytes), area_shift = TSR_TILE_BYTES_SHIFT - texel_shift;
    struct tsr_tile_grid grid = {
        .width_shift = shift_for(image->width, (area_shift + 1) / 2),
        .height_shift = shift_for(image->height, area_shift / 2),
        .texel_shift = texel_shift,
    };

    grid.columns = ((image->width - 1) >> grid.width_shift) + 1;
    grid.per_layer = grid.columns * (((image->height - 1) >> grid.height_shift) + 1);
    grid.pitch = ((1 << grid.width_shift) + 1) * texel_bytes;
    return grid;
}

static size_t tile_count(const struct tsr_tile_table *table)
{
    return (size_t)table->grid.per_layer * table->source.image->layers;
}

static struct tsr_tile_table *create_table(const struct tsr_tile_source *source)
{
    const struct tsr_image *image = source->image;
    struct tsr_tile_grid grid = grid_for(image, tsr_format_info(source->output)->block.bytes);
    size_t entries = (size_t)grid.per_layer * image->layers;
    struct tsr_tile_table *table =
        tsr_alloc_zeroed(1, sizeof *table + entries * sizeof *table->entries);

    if (table)
        table->memory = tsr_tile_store_acquire();
    if (!table || !table->memory) {
        free(table);
        return NULL;
    }
    table->source = *source;
    tsr_ldr_check_init(&table->ldr_check, source);
    table->grid = grid;
    table->serial = atomic_fetch_add(&tables_made, 1);
    table->shelf = tsr_tile_store_shelf(((1 << grid.height_shift) + 1) * grid.pitch);
    return table;
}

static void destroy_table(struct tsr_tile_table *table)
{
    tsr_tile_store_drop(table->entries, tile_count(table));
    tsr_tile_store_release();
    free(table);
}

/* Formats that differ only in what the values mean share their tiles. */
static bool decode_alike(const struct tsr_tile_source *a, const struct tsr_tile_source *b)
{
    enum tsr_codec codec = tsr_format_info(a->format)->codec;

    return codec == tsr_format_info(b->format)->codec &&
           (codec != TSR_CODEC_ASTC || a->output == b->output);
}

struct tsr_tile_table *tsr_tile_table_of(struct tsr_image *image, enum tsr_format format,
                                         enum tsr_format output)
{
    const struct tsr_tile_source source = { image, format, output };
    struct tsr_tile_table *first = atomic_load(&image->tiles);

    for (;;) {
        for (struct tsr_tile_table *table = first; table; table = table->next) {
            if (decode_alike(&table->source, &source))
                return table;
        }

        struct tsr_tile_table *fresh = create_table(&source);

        if (!fresh)
            return NULL;
        fresh->next = first;
        if (atomic_compare_exchange_strong(&image->tiles, &first, fresh))
            return fresh;
        destroy_table(fresh);
    }
}

void tsr_tiles_release(struct tsr_image *image)
{
    for (struct tsr_tile_table *table = atomic_exchange(&image->tiles, NULL), *next; table;
         table = next) {
        next = table->next;
        destroy_table(table);
    }
}

/* Invalidation */

/* A run of tiles along one axis, in which -1 stands for the last. */
struct tile_range {
    int first, last, count;
};

/* The tile before a texel may show it in its extra column or row. */
static struct tile_range tiles_showing(int start, int length, int shift, int count)
{
    return (struct tile_range){ start > 0 ? (start - 1) >> shift : -1,
                                TSR_MIN((start + length - 1) >> shift, count - 1), count };
}

static void drop_row(struct tsr_tile_entry *row, struct tile_range columns)
{
    int first = TSR_MAX(columns.first, 0);

    if (columns.first < 0)
        tsr_tile_store_drop(&row[columns.count - 1], 1);
    if (first <= columns.last)
        tsr_tile_store_drop(&row[first], columns.last - first + 1);
}

static void invalidate_table(struct tsr_tile_table *table, const struct tsr_box *region)
{
    const struct tsr_tile_grid *grid = &table->grid;
    struct tile_range columns =
        tiles_showing(region->x, region->width, grid->width_shift, grid->columns);
    struct tile_range rows = tiles_showing(region->y, region->height, grid->height_shift,
                                           grid->per_layer / grid->columns);
    int end_layer = TSR_MIN(region->z + region->depth, table->source.image->layers);

    if (table->source.output == TSR_ASTC_FRACTIONS)
        tsr_ldr_check_forget(&table->ldr_check, &table->source, region);
    for (int layer = region->z; layer < end_layer; layer++) {
        struct tsr_tile_entry *entries = &table->entries[(size_t)layer * grid->per_layer];

        for (int row = rows.first; row <= rows.last; row++)
            drop_row(&entries[(row < 0 ? rows.count - 1 : row) * grid->columns], columns);
    }
}

void tsr_tiles_invalidate(struct tsr_image *image, const struct tsr_box *region)
{
    if (region->width <= 0 || region->height <= 0)
        return;
    for (struct tsr_tile_table *table = atomic_load(&image->tiles); table; table = table->next)
        invalidate_table(table, region);
}

/* Readers */

struct tsr_tile_reader *tsr_tile_reader_create(void)
{
    struct tsr_tile_reader *reader = tsr_alloc_aligned(sizeof *reader);

    if (!reader)
        return NULL;
    memset(reader->windows, 0, sizeof reader->windows);
    memset(reader->loose, 0, sizeof reader->loose);
    tsr_tile_store_add_visitor(&reader->visitor);
    return reader;
}

void tsr_tile_reader_destroy(struct tsr_tile_reader *reader)
{
    tsr_tile_store_remove_visitor(&reader->visitor);
    free(reader);
}

/* While there is room, any touch is reason enough. After that, scattered ones have to add up. */
static bool is_worth_decoding(struct tsr_tile_table *table, struct tsr_tile_entry *entry,
                              unsigned lanes)
{
    return lanes >= DENSE_LANES || tsr_tile_store_has_room(table->shelf) ||
           tsr_tile_store_count_misses(entry, lanes) >= LANES_WORTH_A_TILE;
}

uint32_t tsr_tile_load(struct tsr_tile_reader *reader, struct tsr_tile_table *table, uint32_t tile,
                       unsigned lanes)
{
    const struct tsr_tile_grid *grid = &table->grid;
    const struct tsr_image *image = table->source.image;
    struct tsr_tile_entry *entry = &table->entries[tile];

    reader->visitor.has_missed = true;
    if (!is_worth_decoding(table, entry, lanes))
        return 0;

    uint32_t offset = tsr_tile_store_take(table->shelf, entry), in_layer = tile % grid->per_layer;
    struct tsr_box box = {
        .x = (int)(in_layer % grid->columns << grid->width_shift),
        .y = (int)(in_layer / grid->columns << grid->height_shift),
        .z = (int)(tile / grid->per_layer),
    };

    if (!offset)
        return 0;
    box.width = TSR_MIN(1 << grid->width_shift, image->width - box.x);
    box.height = TSR_MIN(1 << grid->height_shift, image->height - box.y);
    tsr_tile_decode(&table->source, &box, (uint8_t *)table->memory + offset, grid->pitch,
                    &reader->scratch);
    return tsr_tile_store_publish(entry, offset);
}
