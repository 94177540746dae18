/*
 * Most batches lie well inside a level, or inside a few tiles of it. Their box shows that at once,
 * and then no lane needs wrapping or a lookup of its own.
 */
#include "drivers/soft/sampler/footprints.h"

#include "drivers/soft/sampler/tile_lookup.h"

/* Positions are in fixed point, from the centre of the first texel if the filter is linear. */
struct axis {
    enum tsr_wrap wrap;
    const float *wrapped;
    float scale;
    int32_t offset, last;
};

TSR_ALWAYS_INLINE struct axis axis_of(const struct tsr_footprints *footprints, int i)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    int32_t size = sampler->levels[footprints->level].size[i];

    return (struct axis){
        .wrap = footprints->wrap[i],
        .wrapped = footprints->wrapped[i].f,
        .scale = (float)((sampler->is_rectangle ? 1 : size) * TSR_WEIGHT_ONE),
        .offset = footprints->probes->offset[i] * TSR_WEIGHT_ONE,
        .last = (size - 1) * TSR_WEIGHT_ONE,
    };
}

/* Inside the level */

/* The columns or rows in which footprints begin. */
struct span {
    int32_t first, last;
};

/* Where a box of up to 2x2 tiles is stored, as if each tile were a whole image. */
struct box_layout {
    const uint8_t *base;
    int32_t texel_bytes, pitch;
    int32_t origins[4];
    int32_t split[2]; /* the last column and row of the first tile */
};

TSR_ALWAYS_INLINE bool find_span(const struct tsr_footprints *footprints, struct axis axis, int i,
                                 struct span *span)
{
    int32_t shift = axis.offset - (footprints->probes->common_linear & TSR_WEIGHT_ONE / 2);
    int32_t lowest = (int32_t)(footprints->lowest[i] * axis.scale) + shift;
    int32_t highest = (int32_t)(footprints->highest[i] * axis.scale) + shift;

    *span = (struct span){ lowest >> TSR_WEIGHT_BITS, highest >> TSR_WEIGHT_BITS };
    return lowest >= 0 && highest < axis.last;
}

/* Fails if the box is so large that the lanes may well miss some of its tiles. */
static bool lay_out_tiles(const struct tsr_footprints *footprints, struct tsr_tile_table *table,
                          struct span across, struct span down, struct box_layout *layout)
{
    const struct tsr_tile_grid *grid = &table->grid;
    struct tsr_tile_reader *reader = footprints->probes->tile_reader;
    int32_t columns[2] = { across.first >> grid->width_shift, across.last >> grid->width_shift };
    int32_t rows[2] = { down.first >> grid->height_shift, down.last >> grid->height_shift };

    if (columns[1] > columns[0] + 1 || rows[1] > rows[0] + 1)
        return false;
    layout->base = table->memory;
    layout->pitch = grid->pitch;
    layout->split[0] = ((columns[0] + 1) << grid->width_shift) - 1;
    layout->split[1] = ((rows[0] + 1) << grid->height_shift) - 1;
    for (int i = 0; i < 4; i++) {
        int32_t column = columns[i & 1], row = rows[i >> 1];
        uint32_t tile = footprints->common_layer * grid->per_layer + row * grid->columns + column;
        uint32_t offset = tsr_tile_find(reader, table, tile);

        /* Whether the tile is worth decoding is for the lanes to show, one by one. */
        if (!offset)
            return false;
        layout->origins[i] = (int32_t)(offset - (column << grid->width_shift << grid->texel_shift) -
                                       (row << grid->height_shift) * grid->pitch);
    }
    return true;
}

TSR_ALWAYS_INLINE void locate_inside(struct tsr_footprints *footprints, struct axis across,
                                     struct axis down, struct box_layout layout, bool is_split)
{
    int32_t fraction = footprints->probes->common_linear & (TSR_WEIGHT_ONE - 1);
    int32_t half = footprints->probes->common_linear & TSR_WEIGHT_ONE / 2;

    for (struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++) {
        vi32 u =
            vi32_trunc(vf32_load(across.wrapped + f->lane) * across.scale) + (across.offset - half);
        vi32 v = vi32_trunc(vf32_load(down.wrapped + f->lane) * down.scale) + (down.offset - half);
        vi32 x = u >> TSR_WEIGHT_BITS, y = v >> TSR_WEIGHT_BITS;
        vi32 origin = vi32_splat(layout.origins[0]);

        if (is_split) {
            vmask is_right = x > layout.split[0];

            origin = vi32_select(
                y > layout.split[1],
                vi32_select(is_right, vi32_splat(layout.origins[3]), vi32_splat(layout.origins[2])),
                vi32_select(is_right, vi32_splat(layout.origins[1]), origin));
        }
        f->offsets = x * layout.texel_bytes + y * layout.pitch + origin;
        f->weights[0] = u & fraction;
        f->weights[1] = v & fraction;
        f->base = layout.base;
        f->pitch = layout.pitch;
    }
}

static bool find_inside(struct tsr_footprints *footprints)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[footprints->level];
    struct axis across = axis_of(footprints, 0), down = axis_of(footprints, 1);
    struct span columns, rows;
    struct box_layout layout = {
        .base = level->texels,
        .texel_bytes = footprints->sampler->texel_bytes,
        .pitch = level->row_pitch,
        .origins = { footprints->common_layer * level->layer_pitch },
    };

    if (!find_span(footprints, across, 0, &columns) || !find_span(footprints, down, 1, &rows) ||
        (level->tiles && !lay_out_tiles(footprints, level->tiles, columns, rows, &layout)))
        return false;
    if (level->tiles && (columns.last > layout.split[0] || rows.last > layout.split[1]))
        locate_inside(footprints, across, down, layout, true);
    else
        locate_inside(footprints, across, down, layout, false);
    return true;
}

/* Anywhere */

/* Returns the first texel. TSR_WRAP_BORDER stays on the edge, and adds those lanes to `fringe`. */
TSR_ALWAYS_INLINE vi32 locate(struct axis axis, size_t lane, vmask is_linear, vi32 *weight,
                              vmask *fringe)
{
    vi32 position =
        vi32_trunc(vf32_load(axis.wrapped + lane) * axis.scale) - (is_linear & TSR_WEIGHT_ONE / 2);

    if (axis.wrap == TSR_WRAP_REPEAT) {
        position = (vi32)vu32_min((vu32)position, (vu32)(position + (axis.last + TSR_WEIGHT_ONE)));
    } else if (axis.wrap == TSR_WRAP_EDGE) {
        position = vi32_clamp(position, 0, axis.last);
    } else {
        vi32 moved = (position + axis.offset) & (is_linear | -TSR_WEIGHT_ONE);

        position = vi32_clamp(moved, 0, axis.last);
        *fringe |= position != moved;
    }
    *weight = position & (is_linear & (TSR_WEIGHT_ONE - 1));
    return position >> TSR_WEIGHT_BITS;
}

TSR_ALWAYS_INLINE vmask lanes_needing(const int32_t *levels, int level)
{
    return vi32_abs(vi32_load(levels) - level * TSR_WEIGHT_ONE) < TSR_WEIGHT_ONE;
}

TSR_ALWAYS_INLINE void locate_anywhere(struct tsr_footprints *footprints, struct axis across,
                                       struct axis down, vi32 places[][2])
{
    const struct tsr_probes *probes = footprints->probes;
    bool mixes_filters = probes->mixes_filters;
    vmask is_linear = vi32_splat(probes->common_linear);

    for (size_t i = 0, count = footprints->count; i < count; i++) {
        struct tsr_footprint *f = &footprints->vectors[i];
        size_t lane = f->lane;
        vmask fringe = { 0 };

        if (mixes_filters)
            is_linear = vi32_load(probes->is_linear.i + lane);
        places[i][0] = locate(across, lane, is_linear, &f->weights[0], &fringe);
        places[i][1] = locate(down, lane, is_linear, &f->weights[1], &fringe);
        if ((across.wrap == TSR_WRAP_BORDER || down.wrap == TSR_WRAP_BORDER) && vmask_any(fringe))
            footprints->unserved |= tsr_lanes_from_mask(
                fringe & lanes_needing(probes->level.i + lane, footprints->level), lane);
    }
}

TSR_ALWAYS_INLINE vi32 layers_of(const struct tsr_footprints *footprints, size_t lane)
{
    return footprints->common_layer < 0 ? vi32_load(footprints->probes->layer + lane)
                                        : vi32_splat(footprints->common_layer);
}

/* Where a neighbour is not next to its texel, all four are copied to a place where it is. */
TSR_ALWAYS_INLINE void copy_footprints(struct tsr_footprint *f, vi32 to_right, vi32 to_next_row,
                                       size_t bytes, uint8_t loose[][2][TSR_LOOSE_PITCH])
{
    vi32 corners[4] = { f->offsets, f->offsets + to_right, f->offsets + to_next_row,
                        f->offsets + to_right + to_next_row };
    const uint8_t *base = f->base;

    for (int i = 0; i < TSR_LANES; i++) {
        TSR_UNROLL
        for (int corner = 0; corner < 4; corner++)
            memcpy(&loose[i][corner / 2][corner % 2 * bytes], base + corners[corner][i], bytes);
    }
    f->offsets = vi32_iota() * (int32_t)sizeof *loose;
    f->base = &loose[0][0][0];
    f->pitch = TSR_LOOSE_PITCH;
}

static void address_plain(struct tsr_footprints *footprints, struct tsr_sampled_level level,
                          vi32 places[][2])
{
    int32_t bytes = footprints->sampler->texel_bytes;
    bool has_neighbours = footprints->sampler->plane_filter != TSR_PLANE_NEAREST;
    int32_t pitch = level.size[1] > 1 ? level.row_pitch : 0;
    /* A neighbour without weight may be any texel, as long as it lies in the image. */
    int32_t last_x = footprints->wrap[0] == TSR_WRAP_REPEAT ? level.size[0] - 1 : -1;
    int32_t last_y = pitch ? level.size[1] - 1 : -1;

    for (size_t i = 0, count = footprints->count; i < count; i++) {
        struct tsr_footprint *f = &footprints->vectors[i];
        vi32 x = places[i][0], y = places[i][1];
        vmask at_last_x = x == last_x, at_last_y = y == last_y;

        f->offsets = x * bytes + y * pitch + layers_of(footprints, f->lane) * level.layer_pitch;
        f->base = level.texels;
        f->pitch = pitch;
        if (!vmask_any(at_last_x | at_last_y) || !has_neighbours)
            continue;

        vi32 to_right = bytes - (at_last_x & level.size[0] * bytes);
        vi32 to_next_row = pitch - (at_last_y & level.size[1] * pitch);
        uint8_t(*loose)[2][TSR_LOOSE_PITCH] = &footprints->probes->tile_reader->loose[f->lane];

        if (bytes == 4)
            copy_footprints(f, to_right, to_next_row, 4, loose);
        else
            copy_footprints(f, to_right, to_next_row, bytes, loose);
    }
}

static void address_tiled(struct tsr_footprints *footprints, struct tsr_tile_table *table,
                          vi32 places[][2])
{
    const struct tsr_probes *probes = footprints->probes;
    struct tsr_tile_finder finder = tsr_tile_finder(probes->tile_reader, table);

    for (size_t i = 0, count = footprints->count; i < count; i++) {
        struct tsr_footprint *f = &footprints->vectors[i];
        struct tsr_texel_addresses at = tsr_tile_finder_look_up(
            &finder, places[i][0], places[i][1], layers_of(footprints, f->lane),
            vmask_bits(lanes_needing(probes->level.i + f->lane, footprints->level)), f->lane);

        f->offsets = at.offsets;
        f->base = at.base;
        f->pitch = at.pitch;
    }
}

static void find_anywhere(struct tsr_footprints *footprints)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[footprints->level];
    struct axis across = axis_of(footprints, 0), down = axis_of(footprints, 1);
    vi32 places[TSR_BATCH_VECTORS][2];

    if (across.wrap == TSR_WRAP_REPEAT && down.wrap == TSR_WRAP_REPEAT) {
        across.wrap = down.wrap = TSR_WRAP_REPEAT; /* for the compiler, which then drops tests */
        locate_anywhere(footprints, across, down, places);
    } else {
        locate_anywhere(footprints, across, down, places);
    }
    if (level->tiles)
        address_tiled(footprints, level->tiles, places);
    else
        address_plain(footprints, *level, places);
}

/* Levels */

/* With two levels in the batch, nearly every vector needs both, and the test would not pay. */
static void choose_vectors(struct tsr_footprints *footprints)
{
    const struct tsr_probes *probes = footprints->probes;
    size_t count = 0, width = probes->width;

    if (probes->highest_level - probes->lowest_level >= 2) {
        for (size_t lane = 0; lane < width; lane += TSR_LANES) {
            footprints->vectors[count].lane = lane;
            count += vmask_any(lanes_needing(probes->level.i + lane, footprints->level));
        }
        footprints->count = count;
    } else if (footprints->level == probes->lowest_level) {
        TSR_UNROLL
        for (size_t i = 0; i < TSR_BATCH_VECTORS; i++)
            footprints->vectors[i].lane = i * TSR_LANES;
        footprints->count = width / TSR_LANES;
    }
}

void tsr_find_footprints(struct tsr_footprints *footprints, int level)
{
    footprints->level = level;
    choose_vectors(footprints);
    if (footprints->common_layer < 0 || footprints->probes->mixes_filters ||
        !find_inside(footprints))
        find_anywhere(footprints);
}
