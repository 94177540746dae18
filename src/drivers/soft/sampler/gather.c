/* Reads one channel of the four texels that a linear filter would mix in the base level. */
#include "drivers/soft/sampler/corners.h"
#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/places.h"
#include "drivers/soft/sampler/texel.h"

/*
 * Graphics cards round a position to 1/256 of a texel before they pick its texels. Shaders that
 * gather at the centre of a texel count on that, since their coordinate may fall just short of it.
 */
#define ROUNDING 0x1p-9f

/* A corner has bit 0 set for the second column, and bit 1 for the second row. */
static const int result_of_corner[4] = { 3, 2, 0, 1 };

TSR_ALWAYS_INLINE vf32 offset_along(const struct tsr_sample_request *request, int axis, size_t lane)
{
    vu32 offset = vu32_load(request->varying_offset[axis]->u + lane) + request->offset[axis];

    return vf32_from_i32(vi32_clamp((vi32)offset, TSR_MIN_TEXEL_OFFSET, TSR_MAX_TEXEL_OFFSET)) +
           ROUNDING;
}

/* One word of each texel, and of its right neighbour. */
TSR_ALWAYS_INLINE void load_neighbours(const uint8_t *row, const vi32 *offsets, int texel_bytes,
                                       vu32 words[2])
{
    vu32 further[2];

    tsr_load_pairs(row, offsets, words);
    if (texel_bytes < 4) {
        words[1] = words[0] >> 8 * texel_bytes;
    } else if (texel_bytes > 4) {
        tsr_load_pairs(row + texel_bytes, offsets, further);
        words[1] = further[0];
    }
}

/* Footprints that lie inside one layer, as nearly all do */

/* Finds each footprint's first texel along an axis. Returns the lanes that reach beyond an edge. */
static tsr_lanes find_first_texels(struct tsr_vector_lookup lookup,
                                   const struct tsr_sample_request *restrict request, int axis,
                                   vi32 *restrict firsts)
{
    uint32_t last = lookup.level->size[axis] - 1;
    tsr_lanes beyond = 0;

    for (lookup.lane = request->width; lookup.lane > 0;) {
        lookup.lane -= TSR_LANES;

        vf32 position = tsr_texel_position(&lookup, axis, offset_along(request, axis, lookup.lane));
        vi32 first = vi32_trunc(vf32_floor(position - 0.5f));

        firsts[lookup.lane / TSR_LANES] = first;
        beyond = beyond << TSR_LANES | vmask_bits((vu32)first >= last);
    }
    return beyond;
}

/* Leaves in each result the word that holds its texel's channel. Some lane must be wanted. */
TSR_ALWAYS_INLINE void load_block(const struct tsr_vector_lookup *lookup, vi32 x, vi32 y, int word,
                                  union tsr_register *const results[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    const struct tsr_probes *probes = lookup->probes;
    vi32 layer =
        probes->layer ? vi32_load(probes->layer + lookup->lane) : vi32_splat(sampler->first_layer);
    struct tsr_texel_places places = { x, y, layer, vi32_splat(0), lookup->wanted };
    struct tsr_texel_addresses at =
        tsr_address_texels(sampler, lookup->level, probes->brick_reader, &places);

    TSR_UNROLL
    for (int row = 0; row < 2; row++) {
        union tsr_register *left = results[result_of_corner[2 * row]],
                           *right = results[result_of_corner[2 * row + 1]];
        vu32 words[2];

        if (!left && !right)
            continue;
        load_neighbours(at.base + row * at.pitch + 4 * word, &at.offsets, sampler->texel_bytes,
                        words);
        if (left)
            vu32_store(left->u + lookup->lane, words[0]);
        if (right)
            vu32_store(right->u + lookup->lane, words[1]);
    }
}

static void decode_result(const struct tsr_soft_sampler *sampler,
                          const struct tsr_sample_request *request, int c,
                          union tsr_register *result)
{
    struct tsr_comparison comparison = tsr_comparison_of(sampler);

    tsr_decode_words(sampler->channels[c], result->u, request->width, result);
    for (size_t lane = 0; sampler->sampling.compares && lane < request->width; lane += TSR_LANES)
        vf32_store(result->f + lane,
                   tsr_compare_depth(comparison, vf32_load(request->reference->f + lane),
                                     vf32_load(result->f + lane)));
}

/* Returns the active lanes that it could not serve, and leaves out the vectors that have one. */
static tsr_lanes gather_inside(struct tsr_vector_lookup lookup,
                               const struct tsr_sample_request *request, int c)
{
    vi32 x[TSR_BATCH_VECTORS], y[TSR_BATCH_VECTORS];
    tsr_lanes beyond =
        (find_first_texels(lookup, request, 0, x) | find_first_texels(lookup, request, 1, y)) &
        request->active;
    int word = lookup.sampler->channels[c].word;

    for (size_t i = 0; i < request->width / TSR_LANES; i++) {
        lookup.lane = i * TSR_LANES;
        lookup.wanted = tsr_lanes_mask(request->active, lookup.lane);
        if (vmask_any(lookup.wanted) && !tsr_lanes_bits(beyond, lookup.lane))
            load_block(&lookup, x[i], y[i], word, request->results);
    }
    for (int i = 0; i < 4; i++) {
        if (request->results[i])
            decode_result(lookup.sampler, request, c, request->results[i]);
    }
    return beyond;
}

/* Any footprints */

static void gather_vector(const struct tsr_vector_lookup *lookup,
                          const struct tsr_sample_request *request, int c)
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    struct tsr_span spans[3] = { { .weight = { 0 } } };
    vf32 corners[4][4] = { { { 0 } } };

    for (int axis = 0; axis < 2; axis++) {
        vf32 offset = offset_along(request, axis, lookup->lane);

        tsr_span_along(lookup, axis, &offset, &spans[axis]);
    }
    for (int corner = 0; corner < 4; corner++)
        tsr_read_corner(lookup, spans, corner, corners[corner]);
    /* Integers and comparisons have no mean. One of the cube's three texels stands in for them. */
    if (sampler->sampling.seamless && !sampler->sampling.compares && sampler->one != 1)
        tsr_fill_corners(spans, corners);
    for (int corner = 0; corner < 4; corner++) {
        union tsr_register *result = request->results[result_of_corner[corner]];

        if (result)
            vf32_store(result->f + lookup->lane, corners[corner][c]);
    }
}

void tsr_gather_batch(const struct tsr_soft_sampler *sampler,
                      const struct tsr_sample_request *request, int channel)
{
    struct tsr_probes probes;
    struct tsr_vector_lookup lookup = { sampler, &probes,      1u << channel, &sampler->levels[0],
                                        0,       vi32_splat(0) };

    tsr_locate_probes(sampler, request, &probes);
    for (tsr_lanes left = gather_inside(lookup, request, channel); left;
         left >>= TSR_LANES, lookup.lane += TSR_LANES) {
        lookup.wanted = tsr_lanes_mask(request->active, lookup.lane);
        if (tsr_lanes_bits(left, 0))
            gather_vector(&lookup, request, channel);
    }
}
