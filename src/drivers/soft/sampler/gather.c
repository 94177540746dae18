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

/* The corner behind each result, with bit 0 for the second column and bit 1 for the second row. */
static const int corner_of_result[4] = { 2, 3, 1, 0 };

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

/* For footprints that lie inside one layer, as nearly all do. */
TSR_ALWAYS_INLINE void read_block(const struct tsr_vector_lookup *lookup,
                                  const struct tsr_span spans[2], int c,
                                  union tsr_register *const results[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    const struct tsr_probes *probes = lookup->probes;
    struct tsr_channel channel = sampler->channels[c];
    struct tsr_texel_places places = {
        .x = spans[0].index[0],
        .y = spans[1].index[0],
        .layer = probes->layer ? vi32_load(probes->layer + lookup->lane)
                               : vi32_splat(sampler->first_layer),
        .wanted = lookup->wanted,
    };
    struct tsr_texel_addresses at =
        tsr_address_texels(sampler, lookup->level, probes->tile_reader, &places);
    vu32 words[4] = { { 0 } };

    if (results[2] || results[3])
        load_neighbours(at.base + 4 * channel.word, &at.offsets, sampler->texel_bytes, &words[0]);
    if (results[0] || results[1])
        load_neighbours(at.base + at.pitch + 4 * channel.word, &at.offsets, sampler->texel_bytes,
                        &words[2]);
    TSR_UNROLL
    for (int i = 0; i < 4; i++) {
        if (!results[i])
            continue;

        vf32 value = tsr_decode_channel(channel, words[corner_of_result[i]]);

        if (sampler->sampling.compares)
            value = tsr_compare_depth(tsr_comparison_of(sampler),
                                      vf32_load(probes->reference + lookup->lane), value);
        vf32_store(results[i]->f + lookup->lane, value);
    }
}

static void read_each_corner(const struct tsr_vector_lookup *lookup, const struct tsr_span spans[3],
                             int c, union tsr_register *const results[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    vf32 corners[4][4] = { { { 0 } } };

    for (int corner = 0; corner < 4; corner++)
        tsr_read_corner(lookup, spans, corner, corners[corner]);
    /* Integers and comparisons have no mean. One of the cube's three texels stands in for them. */
    if (sampler->sampling.seamless && !sampler->sampling.compares && sampler->one != 1)
        tsr_fill_corners(spans, corners);
    for (int i = 0; i < 4; i++) {
        if (results[i])
            vf32_store(results[i]->f + lookup->lane, corners[corner_of_result[i]][c]);
    }
}

void tsr_gather_batch(const struct tsr_soft_sampler *sampler,
                      const struct tsr_sample_request *request, int channel)
{
    struct tsr_probes probes;
    struct tsr_vector_lookup lookup = {
        .sampler = sampler,
        .probes = &probes,
        .channels = 1u << channel,
        .level = &sampler->levels[0],
    };
    struct tsr_span spans[3];

    spans[2] = (struct tsr_span){ .wraps = false };
    tsr_locate_probes(sampler, request, &probes);
    for (lookup.lane = 0; lookup.lane < request->width; lookup.lane += TSR_LANES) {
        lookup.wanted = tsr_lanes_mask(request->active, lookup.lane);
        if (!vmask_any(lookup.wanted))
            continue;
        TSR_UNROLL
        for (int axis = 0; axis < 2; axis++)
            spans[axis] = tsr_span_along(&lookup, axis, offset_along(request, axis, lookup.lane));
        if (spans[0].wraps || spans[1].wraps)
            read_each_corner(&lookup, spans, channel, request->results);
        else
            read_block(&lookup, spans, channel, request->results);
    }
}
