#include "drivers/soft/sampler/brick_cache.h"

#include <string.h>

#include "drivers/soft/sampler/brick_hooks.h"
#include "formats/codec.h"
#include "util/macros.h"
#include "util/memory.h"

/* A brick costs as much as about this many lanes that decode their own texels. */
enum { LANES_WORTH_A_BRICK = 48, DENSE_LANES = 4 };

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

static struct tsr_brick_grid grid_for(const struct tsr_image *image, int texel_bytes)
{
    int texel_shift = __builtin_ctz(texel_bytes), area_shift = TSR_BRICK_BYTES_SHIFT - texel_shift;
    struct tsr_brick_grid grid = {
        .width_shift = shift_for(image->width, (area_shift + 1) / 2),
        .height_shift = shift_for(image->height, area_shift / 2),
        .texel_shift = texel_shift,
    };

    grid.columns = ((image->width - 1) >> grid.width_shift) + 1;
    grid.per_layer = grid.columns * (((image->height - 1) >> grid.height_shift) + 1);
    grid.pitch = ((1 << grid.width_shift) + 1) * texel_bytes;
    return grid;
}

static size_t brick_count(const struct tsr_brick_table *table)
{
    return (size_t)table->grid.per_layer * table->source.image->layers;
}

static struct tsr_brick_table *create_table(const struct tsr_brick_source *source)
{
    const struct tsr_image *image = source->image;
    struct tsr_brick_grid grid = grid_for(image, tsr_format_info(source->output)->block.bytes);
    size_t entries = (size_t)grid.per_layer * image->layers;
    struct tsr_brick_table *table =
        tsr_alloc_zeroed(1, sizeof *table + entries * sizeof *table->entries);

    if (table)
        table->memory = tsr_brick_store_acquire();
    if (!table || !table->memory) {
        free(table);
        return NULL;
    }
    table->source = *source;
    tsr_ldr_check_init(&table->ldr_check, source);
    table->grid = grid;
    table->serial = atomic_fetch_add(&tables_made, 1);
    table->shelf = tsr_brick_store_shelf(((1 << grid.height_shift) + 1) * grid.pitch);
    return table;
}

static void destroy_table(struct tsr_brick_table *table)
{
    tsr_brick_store_drop(table->entries, brick_count(table));
    tsr_brick_store_release();
    free(table);
}

/* Formats that differ only in what the values mean share their bricks. */
static bool decode_alike(const struct tsr_brick_source *a, const struct tsr_brick_source *b)
{
    enum tsr_codec codec = tsr_format_info(a->format)->codec;

    return codec == tsr_format_info(b->format)->codec &&
           (codec != TSR_CODEC_ASTC || a->output == b->output);
}

struct tsr_brick_table *tsr_brick_table_of(struct tsr_image *image, enum tsr_format format,
                                           enum tsr_format output)
{
    const struct tsr_brick_source source = { image, format, output };
    struct tsr_brick_table *first = atomic_load(&image->bricks);

    for (;;) {
        for (struct tsr_brick_table *table = first; table; table = table->next) {
            if (decode_alike(&table->source, &source))
                return table;
        }

        struct tsr_brick_table *fresh = create_table(&source);

        if (!fresh)
            return NULL;
        fresh->next = first;
        if (atomic_compare_exchange_strong(&image->bricks, &first, fresh))
            return fresh;
        destroy_table(fresh);
    }
}

void tsr_bricks_release(struct tsr_image *image)
{
    for (struct tsr_brick_table *table = atomic_exchange(&image->bricks, NULL), *next; table;
         table = next) {
        next = table->next;
        destroy_table(table);
    }
}

/* Invalidation */

/* A run of bricks along one axis, in which -1 stands for the last. */
struct brick_range {
    int first, last, count;
};

/* The brick before a texel may show it in its extra column or row. */
static struct brick_range bricks_showing(int start, int length, int shift, int count)
{
    return (struct brick_range){ start > 0 ? (start - 1) >> shift : -1,
                                 TSR_MIN((start + length - 1) >> shift, count - 1), count };
}

static void drop_row(struct tsr_brick_entry *row, struct brick_range columns)
{
    int first = TSR_MAX(columns.first, 0);

    if (columns.first < 0)
        tsr_brick_store_drop(&row[columns.count - 1], 1);
    if (first <= columns.last)
        tsr_brick_store_drop(&row[first], columns.last - first + 1);
}

static void invalidate_table(struct tsr_brick_table *table, const struct tsr_box *region)
{
    const struct tsr_brick_grid *grid = &table->grid;
    struct brick_range columns =
        bricks_showing(region->x, region->width, grid->width_shift, grid->columns);
    struct brick_range rows = bricks_showing(region->y, region->height, grid->height_shift,
                                             grid->per_layer / grid->columns);
    int end_layer = TSR_MIN(region->z + region->depth, table->source.image->layers);

    if (table->source.output == TSR_ASTC_FRACTIONS)
        tsr_ldr_check_forget(&table->ldr_check, &table->source, region);
    for (int layer = region->z; layer < end_layer; layer++) {
        struct tsr_brick_entry *entries = &table->entries[(size_t)layer * grid->per_layer];

        for (int row = rows.first; row <= rows.last; row++)
            drop_row(&entries[(row < 0 ? rows.count - 1 : row) * grid->columns], columns);
    }
}

void tsr_bricks_invalidate(struct tsr_image *image, const struct tsr_box *region)
{
    if (region->width <= 0 || region->height <= 0)
        return;
    for (struct tsr_brick_table *table = atomic_load(&image->bricks); table; table = table->next)
        invalidate_table(table, region);
}

/* Readers */

struct tsr_brick_reader *tsr_brick_reader_create(void)
{
    struct tsr_brick_reader *reader = tsr_alloc_aligned(sizeof *reader);

    if (!reader)
        return NULL;
    memset(reader->windows, 0, sizeof reader->windows);
    memset(reader->loose, 0, sizeof reader->loose);
    tsr_brick_store_add_visitor(&reader->visitor);
    return reader;
}

void tsr_brick_reader_destroy(struct tsr_brick_reader *reader)
{
    tsr_brick_store_remove_visitor(&reader->visitor);
    free(reader);
}

/* While there is room, any touch is reason enough. After that, scattered ones have to add up. */
static bool is_worth_decoding(struct tsr_brick_table *table, struct tsr_brick_entry *entry,
                              unsigned lanes)
{
    return lanes >= DENSE_LANES || tsr_brick_store_has_room(table->shelf) ||
           tsr_brick_store_count_misses(entry, lanes) >= LANES_WORTH_A_BRICK;
}

uint32_t tsr_brick_load(struct tsr_brick_reader *reader, struct tsr_brick_table *table,
                        uint32_t brick, unsigned lanes)
{
    const struct tsr_brick_grid *grid = &table->grid;
    const struct tsr_image *image = table->source.image;
    struct tsr_brick_entry *entry = &table->entries[brick];

    reader->visitor.has_missed = true;
    if (!is_worth_decoding(table, entry, lanes))
        return 0;

    uint32_t offset = tsr_brick_store_take(table->shelf, entry), in_layer = brick % grid->per_layer;
    struct tsr_box box = {
        .x = (int)(in_layer % grid->columns << grid->width_shift),
        .y = (int)(in_layer / grid->columns << grid->height_shift),
        .z = (int)(brick / grid->per_layer),
    };

    if (!offset)
        return 0;
    box.width = TSR_MIN(1 << grid->width_shift, image->width - box.x);
    box.height = TSR_MIN(1 << grid->height_shift, image->height - box.y);
    tsr_brick_decode(&table->source, &box, (uint8_t *)table->memory + offset, grid->pitch,
                     &reader->scratch);
    return tsr_brick_store_publish(entry, offset);
}
