/* The filter that serves every texture, in floating point and a vector at a time. */
#include "drivers/soft/sampler/corners.h"
#include "drivers/soft/sampler/texel.h"

static void mix_channels(const struct tsr_vector_lookup *lookup, vf32 a[4], const vf32 b[4],
                         vf32 weight)
{
    for (int c = 0; c < lookup->sampler->channel_count; c++)
        a[c] = tsr_mix_safely(a[c], b[c], weight);
}

static void filter_level(const struct tsr_vector_lookup *lookup, vf32 values[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    struct tsr_span spans[3] = { { .weight = { 0 } } };
    vf32 corners[8][4];
    int mixed_axes = 0;

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        vf32 offset = vf32_splat((float)lookup->probes->offset[axis]);

        tsr_span_along(lookup, axis, &offset, &spans[axis]);
        if (sampler->sampling.seamless || vmask_any(lookup->wanted & (spans[axis].weight != 0.0f)))
            mixed_axes |= 1 << axis;
    }
    for (int corner = 0; corner <= mixed_axes; corner++) {
        memset(corners[corner], 0, sizeof corners[corner]);
        if (!(corner & ~mixed_axes))
            tsr_read_corner(lookup, spans, corner, corners[corner]);
    }
    if (sampler->sampling.seamless)
        tsr_fill_corners(spans, corners);
    for (int axis = 0; axis < 3; axis++) {
        for (int corner = 0; mixed_axes >> axis & 1 && corner <= mixed_axes; corner += 2 << axis)
            mix_channels(lookup, corners[corner], corners[corner + (1 << axis)],
                         spans[axis].weight);
    }
    memcpy(values, corners[0], sizeof corners[0]);
}

static void filter_vector(struct tsr_vector_lookup *lookup, vmask wanted,
                          const struct tsr_texel_outputs *outputs)
{
    vf32 level = vf32_from_i32(vi32_load(lookup->probes->level.i + lookup->lane)) / TSR_WEIGHT_ONE;
    vf32 results[4] = { { 0 } };

    for (int number = lookup->probes->lowest_level; number <= lookup->probes->highest_level;
         number++) {
        vf32 beyond = level - (float)number, values[4];

        lookup->level = &lookup->sampler->levels[number];
        lookup->wanted = wanted & (vf32_abs(beyond) < 1.0f);
        if (!vmask_any(lookup->wanted))
            continue;
        filter_level(lookup, values);
        for (int c = 0; c < lookup->sampler->channel_count; c++)
            results[c] =
                vf32_select(beyond >= 0.0f, values[c],
                            tsr_mix_safely(results[c], values[c],
                                           (vf32)(lookup->wanted & (vi32)(beyond + 1.0f))));
    }
    for (int c = 0; c < 4; c++) {
        float *to = outputs->channels[c] ? outputs->channels[c]->f + lookup->lane : NULL;

        if (to)
            vf32_store(to, vf32_select(wanted, results[c], vf32_load(to)));
    }
}

void tsr_filter_general(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                        tsr_lanes lanes, const struct tsr_texel_outputs *outputs)
{
    struct tsr_vector_lookup lookup = { .sampler = sampler, .probes = probes };

    for (int c = 0; c < 4; c++)
        lookup.channels |= (unsigned)(outputs->channels[c] != NULL) << c;
    for (lookup.lane = 0; lookup.lane < probes->width; lookup.lane += TSR_LANES) {
        if (tsr_lanes_bits(lanes, lookup.lane))
            filter_vector(&lookup, tsr_lanes_mask(lanes, lookup.lane), outputs);
    }
}
