/* Vectors of quads: where their pixels lie, what covers them, and their words in a plane. */
#pragma once

#include "drivers/soft/tile/stages.h"

/* Times a quad's four pixel bits, it gives them at every sample. */
#define TSR_EVERY_SAMPLE 0x11111111u

typedef uint32_t tsr_quad __attribute__((vector_size(16)));

struct tsr_positions {
    vf32 x, y;
};

/* Gives each lane the value of its quad. */
TSR_ALWAYS_INLINE vu32 tsr_spread(const uint32_t *per_quad)
{
    return vu32_permute(vu32_load(per_quad), (vu32)vi32_iota() >> 2);
}

/* Each lane's bit in the coverage of its quad, at the first sample. */
TSR_ALWAYS_INLINE vu32 tsr_pixel_bits(void)
{
    return TSR_REPEAT(vu32, 1, 2, 4, 8);
}

/* The coverage of each lane's quad, starting at one of a run; none beyond the run. */
TSR_ALWAYS_INLINE vu32 tsr_run_coverage(const struct tsr_quads *quads, struct tsr_quad_run run,
                                        unsigned at)
{
    return tsr_spread(quads->coverage + at) & (vu32)vmask_first(4 * (int)(run.end - at));
}

TSR_ALWAYS_INLINE vmask tsr_covers_sample(vu32 coverage, int sample)
{
    vu32 bits = tsr_pixel_bits() << 4 * sample;

    return (coverage & bits) == bits;
}

/* Gives each lane the bits of all the lanes of its quad. */
TSR_ALWAYS_INLINE vu32 tsr_merge_quads(vu32 bits)
{
    bits |= TSR_QUAD_SHUFFLE(bits, 1, 0, 3, 2);
    return bits | TSR_QUAD_SHUFFLE(bits, 2, 3, 0, 1);
}

/* Takes the lanes' bits out of the coverage of their quads. */
TSR_ALWAYS_INLINE void tsr_uncover(uint32_t *coverage, vu32 lost_bits)
{
    vu32 lost = tsr_merge_quads(lost_bits);

    TSR_UNROLL
    for (int i = 0; i < TSR_VECTOR_QUADS; i++)
        coverage[i] &= ~lost[4 * i];
}

/* Without branches, which coverage would make unpredictable. */
TSR_ALWAYS_INLINE void tsr_enqueue(struct tsr_quads *queue, uint32_t place, uint32_t coverage)
{
    /* The entry after the last is read too, so it must name a place in the tile. */
    queue->places[queue->count] = place % TSR_TILE_QUADS;
    queue->coverage[queue->count] = coverage;
    queue->count += coverage != 0;
}

/* Adding a * x + b * y, in whole pixels, gives the edge's sign at that sample of any pixel. */
TSR_ALWAYS_INLINE int32_t tsr_edge_at_corner(const struct tsr_edge *edge,
                                             const struct tsr_tile *tile,
                                             struct tsr_sample_offset sample)
{
    /* An edge that is this far away has the same sign all over the tile. */
    enum { FAR_AWAY = 1 << 30 };
    int64_t x = tile->x * TSR_SUBPIXELS + sample.x, y = tile->y * TSR_SUBPIXELS + sample.y;
    int64_t value = (edge->a * x + edge->b * y + edge->c) >> TSR_SUBPIXEL_BITS;

    return TSR_CLAMP(value, -FAR_AWAY, FAR_AWAY);
}

/* In pixels from the tile's corner. */
TSR_ALWAYS_INLINE vi32 tsr_columns_at(vu32 places)
{
    return (vi32)(places % TSR_TILE_ROW_QUADS * 2) + TSR_REPEAT(vi32, 0, 1, 0, 1);
}

TSR_ALWAYS_INLINE vi32 tsr_rows_at(vu32 places)
{
    return (vi32)(places / TSR_TILE_ROW_QUADS * 2) + TSR_REPEAT(vi32, 0, 0, 1, 1);
}

/* From the primitive's origin to the pixels' centres. These sums are exact, in any order. */
TSR_ALWAYS_INLINE struct tsr_positions
tsr_positions_of(const struct tsr_tile *tile, const struct tsr_primitive *primitive, vi32 x, vi32 y)
{
    return (struct tsr_positions){
        vf32_from_i32(x) + ((float)tile->x + 0.5f - primitive->origin[0]),
        vf32_from_i32(y) + ((float)tile->y + 0.5f - primitive->origin[1]),
    };
}

TSR_ALWAYS_INLINE struct tsr_positions tsr_positions_at(const struct tsr_tile *tile,
                                                        const struct tsr_primitive *primitive,
                                                        const uint32_t *per_quad_places)
{
    vu32 places = tsr_spread(per_quad_places);

    return tsr_positions_of(tile, primitive, tsr_columns_at(places), tsr_rows_at(places));
}

TSR_ALWAYS_INLINE struct tsr_positions tsr_move_to_sample(struct tsr_positions centres,
                                                          struct tsr_sample_offset offset)
{
    return (struct tsr_positions){
        centres.x + (float)(offset.x - TSR_HALF_PIXEL) * (1.0f / TSR_SUBPIXELS),
        centres.y + (float)(offset.y - TSR_HALF_PIXEL) * (1.0f / TSR_SUBPIXELS),
    };
}

/* Where in their pixels the invocations for these quads lie. */
static inline struct tsr_sample_offset tsr_invocation_offset(const struct tsr_fragment_ops *ops,
                                                             const struct tsr_quads *quads)
{
    return quads->is_one_sample ? ops->sample_offsets[quads->first_sample]
                                : (struct tsr_sample_offset){ TSR_HALF_PIXEL, TSR_HALF_PIXEL };
}

/*
 * The centre of a pixel that is covered fully or not at all, or else its first covered sample.
 * With sample shading it is the sample, for helpers too.
 */
static inline struct tsr_positions tsr_centroids(const struct tsr_fragment_ops *ops,
                                                 const struct tsr_quads *quads, size_t at,
                                                 struct tsr_positions centres)
{
    if (quads->is_one_sample)
        return tsr_move_to_sample(centres, tsr_invocation_offset(ops, quads));

    vu32 coverage = tsr_spread(quads->coverage + at);
    vu32 own_bits = tsr_pixel_bits() * TSR_EVERY_SAMPLE & (UINT32_MAX >> (32 - 4 * ops->samples));
    vmask is_partial = (coverage & own_bits) != own_bits;
    struct tsr_positions result = centres;

    for (int sample = ops->samples - 1; sample >= 0; sample--) {
        struct tsr_positions position = tsr_move_to_sample(centres, ops->sample_offsets[sample]);
        vmask moves = is_partial & tsr_covers_sample(coverage, sample);

        result.x = vf32_select(moves, position.x, result.x);
        result.y = vf32_select(moves, position.y, result.y);
    }
    return result;
}

/* Negative for the pixels whose sample lies outside the edge. */
TSR_ALWAYS_INLINE vi32 tsr_edge_at_samples(const struct tsr_edge *edge, const struct tsr_tile *tile,
                                           vu32 places, struct tsr_sample_offset sample)
{
    return tsr_columns_at(places) * edge->a + tsr_rows_at(places) * edge->b +
           tsr_edge_at_corner(edge, tile, sample);
}

TSR_ALWAYS_INLINE vf32 tsr_plane_at(struct tsr_plane plane, struct tsr_positions at)
{
    return plane.at_origin + (at.x * plane.dx + at.y * plane.dy);
}

TSR_ALWAYS_INLINE tsr_quad tsr_quad_load(const uint32_t *plane, size_t place)
{
    tsr_quad quad;

    memcpy(&quad, plane + 4 * place, sizeof quad);
    return quad;
}

TSR_ALWAYS_INLINE void tsr_quad_store(uint32_t *plane, size_t place, tsr_quad quad)
{
    memcpy(plane + 4 * place, &quad, sizeof quad);
}

TSR_ALWAYS_INLINE vu32 tsr_quads_gather(const uint32_t *plane, const uint32_t *places)
{
    vu32 words = (vu32)vu8_load_repeated(plane + 4 * (size_t)places[0]);

    TSR_UNROLL
    for (int i = 1; i < TSR_VECTOR_QUADS; i++) {
        vu32 next = (vu32)vu8_load_repeated(plane + 4 * (size_t)places[i]);

        words = vu32_select(vi32_iota() >= 4 * i, next, words);
    }
    return words;
}

/* Backwards, because a quad beyond the end of a run may lie in the same place as one within it. */
TSR_ALWAYS_INLINE void tsr_quads_scatter(uint32_t *plane, const uint32_t *places, vu32 words)
{
    union {
        vu32 whole;
        tsr_quad quads[TSR_VECTOR_QUADS];
    } parts = { words };
    uint32_t own_places[TSR_VECTOR_QUADS];

    memcpy(own_places, places, sizeof own_places);
    TSR_UNROLL
    for (int i = TSR_VECTOR_QUADS - 1; i >= 0; i--)
        tsr_quad_store(plane, own_places[i], parts.quads[i]);
}

TSR_ALWAYS_INLINE vu32 tsr_merge_bits(vu32 mask, vu32 yes, vu32 no)
{
    return no ^ ((yes ^ no) & mask);
}

/* The three bits of a comparison say whether less, equal and greater pass. */
TSR_ALWAYS_INLINE vmask tsr_compare_lanes(enum tsr_compare compare, vi32 a, vi32 b)
{
    int32_t less = -(int32_t)(compare & 1), equal = -(int32_t)(compare >> 1 & 1);
    int32_t greater = -(int32_t)(compare >> 2 & 1);

    return ((a < b) & (less ^ equal)) ^ ((a > b) & (greater ^ equal)) ^ equal;
}

/* As the depth buffer holds it, but not yet shifted. */
TSR_ALWAYS_INLINE vi32 tsr_encode_depth(const struct tsr_depth_test *test, vf32 depth)
{
    vf32 clamped = vf32_clamp(depth, test->lowest, test->highest);

    return test->scale != 0 ? vi32_round(clamped * test->scale) : (vi32)clamped;
}

TSR_ALWAYS_INLINE vmask tsr_depth_passes(const struct tsr_depth_test *test, vi32 depth, vu32 words)
{
    return tsr_compare_lanes(test->compare, depth, (vi32)(words >> test->shift));
}

TSR_ALWAYS_INLINE vu32 tsr_with_depth(const struct tsr_depth_test *test, vmask lanes, vi32 depth,
                                      vu32 words)
{
    return tsr_merge_bits((vu32)lanes << test->shift, (vu32)depth << test->shift, words);
}
