/*
 * One loop without branches finds the texels of nearly all vectors. It notes the others, which
 * reach the end of an image or a brick that was not read lately, and those are then put right.
 */
#include "drivers/soft/sampler/footprints.h"

#include "drivers/soft/sampler/addressing.h"

/* What is left to do for the coordinates. The common cases get loops of their own. */
enum stepping { TO_NEAREST, TO_REPEAT, TO_CLAMP, TO_ANYWHERE };

struct axis {
    const float *wrapped;
    float scale;
    int32_t offset, lowest, highest;
    int32_t has_fringe; /* a mask: whether lanes beyond those limits are given up */
};

/* Positions */

TSR_ALWAYS_INLINE struct axis axis_of(const struct tsr_footprints *footprints, int i)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    int32_t size = sampler->levels[footprints->level].size[i];
    bool repeats = footprints->wrap[i] == TSR_WRAP_REPEAT;

    return (struct axis){
        .wrapped = footprints->wrapped[i].f,
        .scale = (float)((sampler->is_rectangle ? 1 : size) * TSR_TEXEL),
        .offset = footprints->probes->offset[i] * TSR_TEXEL,
        .lowest = repeats ? -TSR_TEXEL : 0,
        .highest = (repeats ? size : size - 1) * TSR_TEXEL,
        .has_fringe = -(footprints->wrap[i] == TSR_WRAP_BORDER),
    };
}

/* From the centre of the first texel, if the filter is linear. */
TSR_ALWAYS_INLINE vi32 position_along(struct axis axis, enum stepping stepping, size_t lane,
                                      vmask is_linear, vmask *fringe)
{
    vi32 position = vi32_trunc(vf32_load(axis.wrapped + lane) * axis.scale);

    if (stepping == TO_NEAREST)
        return position;
    if (stepping == TO_REPEAT)
        return position - TSR_TEXEL / 2;
    if (stepping == TO_CLAMP)
        return vi32_clamp(position - TSR_TEXEL / 2, axis.lowest, axis.highest);

    vi32 moved = (position - (is_linear & TSR_TEXEL / 2) + axis.offset) & (is_linear | -TSR_TEXEL);

    position = vi32_clamp(moved, axis.lowest, axis.highest);
    *fringe |= (position != moved) & axis.has_fringe;
    return position;
}

/* The column, and above it the row, in which each footprint begins. Before 0 comes the last. */
TSR_ALWAYS_INLINE vu16 places_at(const vi32 positions[2], vu16 last_place)
{
    return vu16_min((vu16)((vu32)positions[0] >> 16 | ((vu32)positions[1] & 0xffff0000)),
                    last_place);
}

TSR_ALWAYS_INLINE vmask lanes_needing(const struct tsr_footprints *footprints, size_t lane)
{
    return tsr_needs_level(footprints->probes->level.i + lane, footprints->level);
}

/* The loop */

/* Returns a bit for each vector that is not right yet. */
TSR_ALWAYS_INLINE uint32_t locate_vectors(struct tsr_footprints *footprints,
                                          const struct tsr_addressing *addressing, bool is_bricked,
                                          enum stepping stepping)
{
    const struct tsr_probes *probes = footprints->probes;
    struct axis across = axis_of(footprints, 0), down = axis_of(footprints, 1);
    vu16 last_place = tsr_last_place(&footprints->sampler->levels[footprints->level]);
    vmask is_linear = vi32_splat(probes->common_linear);
    uint32_t wrong = 0;

    for (size_t i = footprints->count; i-- > 0;) {
        struct tsr_footprint *f = &footprints->vectors[i];
        size_t lane = f->lane;
        vmask fringe = { 0 };
        vi32 offsets;

        if (stepping == TO_ANYWHERE && probes->mixes_filters)
            is_linear = vi32_load(probes->is_linear.i + lane);

        vi32 positions[2] = { position_along(across, stepping, lane, is_linear, &fringe),
                              position_along(down, stepping, lane, is_linear, &fringe) };
        vmask right =
            tsr_address(addressing, is_bricked, places_at(positions, last_place), &offsets);

        if (is_bricked || stepping != TO_NEAREST)
            wrong = 2 * wrong + !vmask_all(right);
        f->offsets = offsets;
        f->positions[0] = positions[0];
        f->positions[1] = positions[1];
        f->base = addressing->base;
        f->pitch = addressing->pitch;
        if (stepping == TO_ANYWHERE && vmask_any(fringe))
            footprints->fringe |=
                tsr_lanes_from_mask(fringe & lanes_needing(footprints, lane), lane);
    }
    return wrong;
}

TSR_ALWAYS_INLINE uint32_t locate(struct tsr_footprints *footprints,
                                  const struct tsr_addressing *addressing, bool is_bricked)
{
    const enum tsr_wrap *wrap = footprints->wrap;
    const struct tsr_probes *probes = footprints->probes;

    if (wrap[0] == TSR_WRAP_BORDER || wrap[1] == TSR_WRAP_BORDER)
        return locate_vectors(footprints, addressing, is_bricked, TO_ANYWHERE);
    if (footprints->sampler->plane_filter == TSR_PLANE_NEAREST)
        return locate_vectors(footprints, addressing, is_bricked, TO_NEAREST);
    if (probes->mixes_filters || !probes->common_linear)
        return locate_vectors(footprints, addressing, is_bricked, TO_ANYWHERE);
    if (wrap[0] == TSR_WRAP_REPEAT && wrap[1] == TSR_WRAP_REPEAT)
        return locate_vectors(footprints, addressing, is_bricked, TO_REPEAT);
    return locate_vectors(footprints, addressing, is_bricked, TO_CLAMP);
}

/* Plain images */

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

static void join_ends(const struct tsr_footprints *footprints, struct tsr_footprint *f, vu16 ends)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[footprints->level];
    int32_t bytes = footprints->sampler->texel_bytes;
    vu32 at_end = (vu32)(places_at(f->positions, tsr_last_place(level)) == ends);
    vi32 to_right = bytes - ((vi32)(at_end << 16) >> 31 & level->size[0] * bytes);
    vi32 to_next_row = f->pitch - ((vi32)at_end >> 31 & level->size[1] * f->pitch);
    uint8_t(*loose)[2][TSR_LOOSE_PITCH] = &footprints->probes->brick_reader->loose[f->lane];

    if (bytes == 4)
        copy_footprints(f, to_right, to_next_row, 4, loose);
    else
        copy_footprints(f, to_right, to_next_row, bytes, loose);
}

static void find_in_image(struct tsr_footprints *footprints, const struct tsr_sampled_level *level)
{
    int32_t layer = footprints->common_layer;
    struct tsr_addressing addressing = tsr_plain_addressing(
        footprints->sampler, level, TSR_MAX(layer, 0), footprints->wrap[0] == TSR_WRAP_REPEAT);
    uint32_t wrong = locate(footprints, &addressing, false);

    for (size_t i = 0; layer < 0 && i < footprints->count; i++) {
        struct tsr_footprint *f = &footprints->vectors[i];

        f->offsets += vi32_load(footprints->probes->layer + f->lane) * level->layer_pitch;
    }
    for (; wrong; wrong &= wrong - 1)
        join_ends(footprints, &footprints->vectors[__builtin_ctz(wrong)], addressing.ends);
}

/* Bricks */

/* Serves any lanes, and decodes what is missing. */
static void find_each_brick(const struct tsr_footprints *footprints, struct tsr_footprint *f,
                            struct tsr_brick_finder *finder, vu16 places)
{
    vi32 layers = footprints->common_layer < 0 ? vi32_load(footprints->probes->layer + f->lane)
                                               : vi32_splat(footprints->common_layer);
    struct tsr_texel_addresses at =
        tsr_brick_finder_look_up(finder, (vi32)places & 0xffff, (vi32)places >> 16, layers,
                                 vmask_bits(lanes_needing(footprints, f->lane)), f->lane);

    f->offsets = at.offsets;
    f->base = at.base;
    f->pitch = at.pitch;
}

/* Returns whether the window, once it has moved, holds every brick that the vector needs. */
TSR_ALWAYS_INLINE bool find_in_window(const struct tsr_footprints *footprints,
                                      struct tsr_footprint *f, struct tsr_open_window *open,
                                      struct tsr_brick_finder *finder, vu16 places)
{
    vmask wanted = lanes_needing(footprints, f->lane);
    vmask found = tsr_window_look_up(open, places, &f->offsets);

    if (vmask_any(wanted & ~found)) {
        tsr_window_fill(open, finder, footprints->common_layer, places,
                        vmask_bits(wanted & ~found));
        found = tsr_window_look_up(open, places, &f->offsets);
    }
    f->offsets &= found;
    return !vmask_any(wanted & ~found);
}

static void find_other_bricks(struct tsr_footprints *footprints, struct tsr_brick_window *window,
                              uint32_t vectors)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[footprints->level];
    struct tsr_brick_finder finder =
        tsr_brick_finder(footprints->probes->brick_reader, level->bricks);
    struct tsr_open_window open = tsr_open_window(window);

    for (; vectors; vectors &= vectors - 1) {
        struct tsr_footprint *f = &footprints->vectors[__builtin_ctz(vectors)];
        vu16 places = places_at(f->positions, tsr_last_place(level));

        if (footprints->common_layer < 0 || !find_in_window(footprints, f, &open, &finder, places))
            find_each_brick(footprints, f, &finder, places);
    }
    tsr_close_window(window, &open);
}

static void find_in_bricks(struct tsr_footprints *footprints, const struct tsr_brick_table *table)
{
    /* Where the layers differ, the window is that of layer -1, and stays empty. */
    struct tsr_brick_window *window =
        tsr_brick_window_of(footprints->probes->brick_reader, table, footprints->common_layer);
    struct tsr_addressing addressing = tsr_bricked_addressing(window);
    uint32_t wrong = locate(footprints, &addressing, true);

    if (wrong)
        find_other_bricks(footprints, window, wrong);
}

/* Levels */

/* Where two levels are mixed, nearly every vector needs both, and the test would not pay. */
static void choose_vectors(struct tsr_footprints *footprints)
{
    const struct tsr_probes *probes = footprints->probes;
    size_t count = 0, width = probes->width;
    int mixed_levels = footprints->sampler->sampling.mip == TSR_MIP_LINEAR ? 2 : 1;

    if (probes->highest_level - probes->lowest_level >= mixed_levels) {
        for (size_t lane = 0; lane < width; lane += TSR_LANES) {
            footprints->vectors[count].lane = lane;
            count += vmask_any(lanes_needing(footprints, lane));
        }
        footprints->count = count;
    } else if (footprints->level == probes->lowest_level) {
        TSR_UNROLL
        for (size_t i = 0; i < TSR_BATCH_VECTORS; i++)
            footprints->vectors[i].lane = i * TSR_LANES;
        footprints->count = width / TSR_LANES;
    }
}

static void join_faces(struct tsr_footprints *footprints)
{
    for (size_t i = 0; i < footprints->count; i++) {
        struct tsr_footprint *f = &footprints->vectors[i];

        if (tsr_lanes_bits(footprints->fringe, f->lane))
            footprints->unserved |= tsr_lanes_from_mask(tsr_join_faces(footprints, f), f->lane);
    }
}

void tsr_find_footprints(struct tsr_footprints *footprints, int number)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[number];

    footprints->level = number;
    footprints->fringe = 0;
    choose_vectors(footprints);
    if (level->bricks)
        find_in_bricks(footprints, level->bricks);
    else
        find_in_image(footprints, level);
    if (footprints->fringe && footprints->sampler->sampling.seamless)
        join_faces(footprints);
    else
        footprints->unserved |= footprints->fringe;
}
