/* Stipples, round points, rectangles and antialiased outlines. */
#include "drivers/soft/tile/quads.h"

static vf32 distance_from_origin(struct tsr_positions at)
{
    return vf32_sqrt(at.x * at.x + at.y * at.y);
}

/* The share of each pixel that lies within the outline. */
static vf32 smooth_coverage(const struct tsr_shape *shape, struct tsr_positions at)
{
    vf32 coverage = vf32_splat(1);

    if (shape->outline == TSR_OUTLINE_SMOOTH_DISC)
        return vf32_clamp(shape->radius + 0.5f - distance_from_origin(at), 0, 1);
    for (int i = 0; shape->outline == TSR_OUTLINE_SMOOTH_SIDES && i < 4; i++)
        coverage *= vf32_clamp(tsr_plane_at(shape->distances[i], at), 0, 1);
    return coverage;
}

static vmask in_polygon_stipple(const struct tsr_tile *tile, vu32 places)
{
    vi32 x = (tsr_columns_at(places) + tile->x) & 31, y = (tsr_rows_at(places) + tile->y) & 31;
    vu32 rows = vu32_gather(tile->state->ops->polygon_stipple, y * 4);

    return (rows >> (vu32)x & 1) != 0;
}

static vmask in_line_stipple(const struct tsr_shape *shape, struct tsr_positions at)
{
    vf32 repeats = vf32_floor(tsr_plane_at(shape->line_counter, at) / (float)shape->line_repeat);
    vu32 bit = (vu32)vi32_trunc(repeats) & 15;

    return (vu32_splat(shape->line_pattern) >> bit & 1) != 0;
}

void TSR_FOR_ISA(tsr_tile_trim)(const struct tsr_tile *tile, const struct tsr_quads *quads,
                                struct tsr_quad_run run)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    const struct tsr_shape *shape = run.primitive->shape;

    for (unsigned at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
        struct tsr_positions centres = tsr_positions_at(tile, run.primitive, quads->places + at);
        vmask kept = smooth_coverage(shape, centres) > 0;
        vu32 places = tsr_spread(quads->places + at), lost = { 0 };

        if (shape->polygon_stippled)
            kept &= in_polygon_stipple(tile, places);
        for (int sample = 0; sample < ops->samples; sample++) {
            struct tsr_positions position =
                tsr_move_to_sample(centres, ops->sample_offsets[sample]);
            vmask inside = kept;

            if (tsr_edge_is_set(&shape->fourth_edge))
                inside &= tsr_edge_at_samples(&shape->fourth_edge, tile, places,
                                              ops->sample_offsets[sample]) >= 0;
            if (shape->line_stippled)
                inside &= in_line_stipple(shape, position);
            if (shape->outline == TSR_OUTLINE_SAMPLED_DISC)
                inside &= distance_from_origin(position) <= shape->radius;
            lost |= (vu32)~inside & tsr_pixel_bits() << 4 * sample;
        }
        tsr_uncover(quads->coverage + at, lost & tsr_run_coverage(quads, run, at));
    }
}

void TSR_FOR_ISA(tsr_tile_opacity)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                   float *opacity)
{
    for (const struct tsr_quad_run *run = batch->runs; run < batch->runs + batch->run_count;
         run++) {
        const struct tsr_shape *shape = run->primitive->shape;

        for (size_t at = run->first; at < run->end; at += TSR_VECTOR_QUADS) {
            struct tsr_positions centres =
                tsr_positions_at(tile, run->primitive, batch->places + at);

            vf32_store(opacity + 4 * at,
                       shape ? smooth_coverage(shape, centres) * shape->opacity : vf32_splat(1));
        }
    }
}
