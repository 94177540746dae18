/*
 * The fast filters, for two-dimensional planes. They go through the levels from fine to coarse and
 * mix each into the lanes that need it, so all that depends on the level is the same in every lane.
 * Neighbouring texels come with one load, which most CPUs do much faster than two gathers.
 */
#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/texel.h"

/* Loading */

TSR_ALWAYS_INLINE uint64_t load_pair(const uint8_t *at)
{
    uint64_t pair;

    memcpy(&pair, at, sizeof pair);
    return pair;
}

/* The two words at each offset. */
TSR_ALWAYS_INLINE void load_pairs(const uint8_t *base, const vi32 *offsets, vu32 *first,
                                  vu32 *second)
{
#define PAIRS(quad, lane)                                                                          \
    load_pair(base + (*offsets)[4 * (quad) + (lane)]),                                             \
        load_pair(base + (*offsets)[4 * (quad) + (lane) + 1])

    vf32 low = (vf32)(vu64){ TSR_EACH_QUAD(PAIRS, 0) };
    vf32 high = (vf32)(vu64){ TSR_EACH_QUAD(PAIRS, 2) };

    *first = (vu32)TSR_QUAD_SHUFFLE2(low, high, 0, 2, 0, 2);
    *second = (vu32)TSR_QUAD_SHUFFLE2(low, high, 1, 3, 1, 3);
#undef PAIRS
}

/* The words of the left and the right texel in one row. Bits above a small texel are arbitrary. */
TSR_ALWAYS_INLINE void load_row(const struct tsr_footprint *f, int row, int bytes, vu32 left[2],
                                vu32 right[2])
{
    load_pairs(f->base, &f->rows[row], &left[0], &left[1]);
    if (TSR_UNLIKELY(f->has_seam)) {
        vi32 offsets = f->rows[row] + f->seam;

        load_pairs(f->base + bytes, &offsets, &right[0], &right[1]);
    } else if (bytes == 8) {
        load_pairs(f->base + bytes, &f->rows[row], &right[0], &right[1]);
    } else {
        right[0] = right[1] = bytes == 4 ? left[1] : left[0] >> 8 * bytes;
    }
}

/* Four bytes, in fixed point */

enum { BYTE_SCALE = 64 }; /* leaves room for the sign of a difference */

/* Two channels in each lane: the even ones, and the odd ones. */
struct byte_channels {
    vi16 halves[2];
};

TSR_ALWAYS_INLINE vi16 in_both_halves(vi32 v)
{
    return (vi16)vu8_shuffle((vu8)v,
                             TSR_REPEAT(vu8, 0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
}

TSR_ALWAYS_INLINE vi16 widen_bytes(vu32 texels, int half)
{
    return vu8_madd((vu8)texels, (vi8)vu16_splat(BYTE_SCALE << 8 * half));
}

TSR_ALWAYS_INLINE vi16 mix_fixed(vi16 a, vi16 b, vi16 weight)
{
    return a + vi16_mulhrs(b - a, weight);
}

static void mix_bytes(const struct tsr_footprints *footprints, struct byte_channels *mixed)
{
    for (size_t i = 0; i < footprints->count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];
        vi16 *so_far = mixed[f->lane / TSR_LANES].halves;
        vi16 across = in_both_halves(f->weights[0]), down = in_both_halves(f->weights[1]);
        /* Only the negative of a whole weight fits 16 bits. */
        vi16 negative_weight = in_both_halves(-f->level_weight);
        vu32 texels[4][2];

        load_row(f, 0, 4, texels[0], texels[1]);
        load_row(f, 1, 4, texels[2], texels[3]);
        TSR_UNROLL
        for (int half = 0; half < 2; half++) {
            vi16 first =
                mix_fixed(widen_bytes(texels[0][0], half), widen_bytes(texels[1][0], half), across);
            vi16 second =
                mix_fixed(widen_bytes(texels[2][0], half), widen_bytes(texels[3][0], half), across);

            so_far[half] +=
                vi16_mulhrs(so_far[half] - mix_fixed(first, second, down), negative_weight);
        }
    }
}

static void filter_bytes(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                         struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    struct byte_channels mixed[TSR_BATCH_VECTORS];
    size_t vectors = probes->width / TSR_LANES;

    memset(mixed, 0, vectors * sizeof *mixed);
    for (int level = probes->lowest_level; level <= probes->highest_level; level++) {
        tsr_find_footprints(sampler, probes, level, footprints);
        mix_bytes(footprints, mixed);
    }
    TSR_UNROLL
    for (int c = 0; c < 4; c++) {
        union tsr_register *output = outputs->channels[c];

        for (size_t i = 0; output && i < vectors; i++) {
            vu32 pair = (vu32)mixed[i].halves[c % 2];

            vf32_store(output->f + i * TSR_LANES,
                       vf32_from_i32((vi32)(c < 2 ? pair & 0xffff : pair >> 16)) *
                           (1.0f / (255 * BYTE_SCALE)));
        }
    }
}

/* Any texel of up to eight bytes, in floating point */

struct float_job {
    const struct tsr_soft_sampler *sampler;
    const struct tsr_probes *probes;
    const struct tsr_texel_outputs *outputs;
};

TSR_ALWAYS_INLINE vf32 mix_floats(vf32 a, vf32 b, vf32 weight, bool may_be_infinite)
{
    return may_be_infinite ? tsr_mix_safely(a, b, weight) : a + (b - a) * weight;
}

TSR_ALWAYS_INLINE vf32 filter_channel(const struct float_job *job, enum tsr_decoding decoding,
                                      struct tsr_channel channel, vu32 texels[4][2],
                                      const struct tsr_footprint *f)
{
    const struct tsr_soft_sampler *sampler = job->sampler;
    bool may_be_infinite = decoding == TSR_DECODE_SMALL_FLOAT || decoding == TSR_DECODE_BITS;
    bool compares = (decoding == TSR_DECODE_UNORM || decoding == TSR_DECODE_BITS) &&
                    sampler->sampling.compares;
    vf32 across = vf32_from_i32(f->weights[0]) * (1.0f / TSR_WEIGHT_ONE);
    vf32 down = vf32_from_i32(f->weights[1]) * (1.0f / TSR_WEIGHT_ONE), v[4];

    TSR_UNROLL
    for (int i = 0; i < 4; i++) {
        v[i] = tsr_decode_unscaled(decoding, channel, texels[i][channel.word]);
        if (compares)
            v[i] = tsr_compare_depth(
                sampler->sampling.compare,
                tsr_depth_reference(sampler, vf32_load(job->probes->reference + f->lane)),
                decoding == TSR_DECODE_UNORM ? v[i] / channel.maximum : v[i]);
    }

    vf32 value = mix_floats(mix_floats(v[0], v[1], across, may_be_infinite),
                            mix_floats(v[2], v[3], across, may_be_infinite), down, may_be_infinite);

    return tsr_is_normalised(decoding) && !compares ? value / channel.maximum : value;
}

/* Each case has its own copy of the filter. */
TSR_ALWAYS_INLINE vf32 filter_any_channel(const struct float_job *job, struct tsr_channel channel,
                                          vu32 texels[4][2], const struct tsr_footprint *f)
{
    switch (channel.decoding) {
    case TSR_DECODE_UNORM:
        return filter_channel(job, TSR_DECODE_UNORM, channel, texels, f);
    case TSR_DECODE_SNORM:
        return filter_channel(job, TSR_DECODE_SNORM, channel, texels, f);
    case TSR_DECODE_SRGB:
        return filter_channel(job, TSR_DECODE_SRGB, channel, texels, f);
    case TSR_DECODE_SMALL_FLOAT:
        return filter_channel(job, TSR_DECODE_SMALL_FLOAT, channel, texels, f);
    case TSR_DECODE_SHARED_EXPONENT:
        return filter_channel(job, TSR_DECODE_SHARED_EXPONENT, channel, texels, f);
    default:
        return filter_channel(job, TSR_DECODE_BITS, channel, texels, f);
    }
}

TSR_ALWAYS_INLINE void mix_level(float *so_far, vf32 value, vi32 weight)
{
    vf32 mixed =
        tsr_mix_safely(vf32_load(so_far), value, vf32_from_i32(weight) * (1.0f / TSR_WEIGHT_ONE));

    vf32_store(so_far, vf32_select(weight == TSR_WEIGHT_ONE, value, mixed));
}

static void mix_texels(const struct float_job *job, const struct tsr_footprints *footprints)
{
    const struct tsr_soft_sampler *sampler = job->sampler;

    for (size_t i = 0; i < footprints->count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];
        vu32 texels[4][2];

        load_row(f, 0, sampler->texel_bytes, texels[0], texels[1]);
        load_row(f, 1, sampler->texel_bytes, texels[2], texels[3]);
        for (int c = 0; c < sampler->channel_count; c++) {
            if (job->outputs->channels[c])
                mix_level(job->outputs->channels[c]->f + f->lane,
                          filter_any_channel(job, sampler->channels[c], texels, f),
                          f->level_weight);
        }
    }
}

/* One texel of any format */

static void pick_texels(const struct float_job *job, const struct tsr_footprints *footprints)
{
    const struct tsr_soft_sampler *sampler = job->sampler;

    for (size_t i = 0; i < footprints->count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];
        vu32 words[4];

        load_pairs(f->base, &f->rows[0], &words[0], &words[1]);
        if (sampler->texel_bytes > 8)
            load_pairs(f->base + 8, &f->rows[0], &words[2], &words[3]);
        for (int c = 0; c < sampler->channel_count; c++) {
            if (!job->outputs->channels[c])
                continue;

            float *to = job->outputs->channels[c]->f + f->lane;
            vf32 value = tsr_decode_channel(sampler->channels[c], words[sampler->channels[c].word]);

            if (sampler->sampling.compares)
                value = tsr_compare_depth(
                    sampler->sampling.compare,
                    tsr_depth_reference(sampler, vf32_load(job->probes->reference + f->lane)),
                    value);
            vf32_store(to, vf32_select(f->level_weight > 0, value, vf32_load(to)));
        }
    }
}

tsr_lanes tsr_filter_plane(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs)
{
    struct float_job job = { sampler, probes, outputs };
    struct tsr_footprints footprints;

    tsr_wrap_coordinates(sampler, probes, &footprints);
    if (sampler->plane_filter == TSR_PLANE_BYTES) {
        filter_bytes(sampler, probes, &footprints, outputs);
        return footprints.unserved & probes->active;
    }
    for (int level = probes->lowest_level; level <= probes->highest_level; level++) {
        tsr_find_footprints(sampler, probes, level, &footprints);
        if (sampler->plane_filter == TSR_PLANE_NEAREST)
            pick_texels(&job, &footprints);
        else
            mix_texels(&job, &footprints);
    }
    return footprints.unserved & probes->active;
}
