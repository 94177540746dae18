/* The filter that serves every texture, in floating point and a vector at a time. */
#include "drivers/soft/sampler/cube.h"
#include "drivers/soft/sampler/stages.h"
#include "drivers/soft/sampler/texel.h"

/* One vector's work on one level. */
struct job {
    const struct tsr_soft_sampler *sampler;
    const struct tsr_probes *probes;
    const struct tsr_texel_outputs *outputs;
    const struct tsr_sampled_level *level;
    size_t lane;
    vmask wanted;
};

/* The two texels that a coordinate lies between. */
struct span {
    vi32 index[2];
    vmask is_outside[2]; /* the border colour, or another face, stands in */
    vf32 weight;         /* of the second */
};

/* Wrapping */

TSR_ALWAYS_INLINE vf32 modulo(vf32 whole, float period)
{
    return whole - period * vf32_floor((whole + 0.5f) / period);
}

/* Brings the coordinate near the texture, without changing the texels that it picks. */
static vf32 texel_position(const struct job *job, int axis)
{
    float size = (float)job->level->size[axis], reach = 2.0f * size - TSR_MIN_TEXEL_OFFSET;
    float extent = job->sampler->is_rectangle ? size : 1.0f;
    vf32 coord = vf32_load(job->probes->coord[axis] + job->lane);
    enum tsr_wrap wrap = job->sampler->sampling.wrap[axis];

    if (wrap == TSR_WRAP_REPEAT || wrap == TSR_WRAP_MIRROR)
        coord -= 2.0f * extent * vf32_trunc(coord / (2.0f * extent));

    vf32 position = coord * (size / extent) + (float)job->probes->offset[axis];

    if (wrap == TSR_WRAP_CLAMP || job->sampler->sampling.seamless)
        return vf32_clamp(position, 0.0f, size);
    return vf32_clamp(position, -reach, reach);
}

/* Gives -1 or `size` for the border. */
static vf32 wrap_index(enum tsr_wrap wrap, vf32 index, float size, vmask is_linear)
{
    switch (wrap) {
    case TSR_WRAP_REPEAT:
        return modulo(index, size);
    case TSR_WRAP_MIRROR:
        index = modulo(index, 2.0f * size);
        return vf32_min(index, 2.0f * size - 1.0f - index);
    case TSR_WRAP_MIRROR_ONCE:
        return vf32_clamp(vf32_max(index, -1.0f - index), 0.0f, size - 1.0f);
    case TSR_WRAP_BORDER:
        return vf32_clamp(index, -1.0f, size);
    case TSR_WRAP_CLAMP:
        return vf32_select(is_linear, vf32_clamp(index, -1.0f, size),
                           vf32_clamp(index, 0.0f, size - 1.0f));
    default:
        return vf32_clamp(index, 0.0f, size - 1.0f);
    }
}

static struct span span_along(const struct job *job, int axis)
{
    const struct tsr_soft_sampler *sampler = job->sampler;
    enum tsr_wrap wrap = sampler->sampling.seamless ? TSR_WRAP_CLAMP : sampler->sampling.wrap[axis];
    int32_t size = job->level->size[axis];
    bool has_texel_border = sampler->border && !sampler->sampling.seamless;
    vmask is_linear = tsr_linear_lanes(job->probes, job->lane);
    vf32 position = texel_position(job, axis) - (vf32)(is_linear & (vi32)vf32_splat(0.5f));
    vf32 first = vf32_floor(position);
    struct span span = { .weight = (vf32)(is_linear & (vi32)(position - first)) };

    for (int i = 0; i < 2; i++) {
        span.index[i] = vi32_trunc(wrap_index(wrap, first + (float)i, (float)size, is_linear));
        span.is_outside[i] = ((vu32)span.index[i] >= (uint32_t)size) & -!has_texel_border;
    }
    return span;
}

/* Seamless cubes */

static void cross_edges(const struct job *job, struct tsr_texel_places *places)
{
    vi32 face = tsr_cube_face_in(places->layer - job->sampler->first_layer);

    places->layer +=
        tsr_cross_cube_edges((float)job->level->size[0], face, &places->x, &places->y) - face;
}

/* No texel lies beyond a corner, so the mean of the three that meet there stands in. */
static void fill_corners(const struct span spans[2], vf32 corners[4][4])
{
    for (int i = 0; i < 4; i++) {
        vmask is_corner = spans[0].is_outside[i & 1] & spans[1].is_outside[i >> 1];

        for (int c = 0; vmask_any(is_corner) && c < 4; c++) {
            vf32 mean = (corners[i ^ 1][c] + corners[i ^ 2][c] + corners[i ^ 3][c]) / 3.0f;

            corners[i][c] = vf32_select(is_corner, mean, corners[i][c]);
        }
    }
}

/* Filtering */

/* Bit i of `corner` picks the texel along axis i. */
static void read_corner(const struct job *job, const struct span spans[3], int corner,
                        vf32 values[4])
{
    const struct tsr_soft_sampler *sampler = job->sampler;
    const struct tsr_probes *probes = job->probes;
    vmask is_outside = spans[0].is_outside[corner & 1] | spans[1].is_outside[corner >> 1 & 1] |
                       spans[2].is_outside[corner >> 2];
    struct tsr_texel_places places = {
        .x = spans[0].index[corner & 1],
        .y = spans[1].index[corner >> 1 & 1],
        .layer = probes->layer ? vi32_load(probes->layer + job->lane)
                               : spans[2].index[corner >> 2] + sampler->first_layer,
    };

    if (sampler->sampling.seamless && vmask_any(is_outside)) {
        cross_edges(job, &places);
        is_outside = vi32_splat(0);
    }
    places.wanted = job->wanted & ~is_outside;
    if (vmask_any(places.wanted))
        tsr_read_texels(sampler, job->level, probes->tile_reader, &places, job->outputs, values);
    for (int c = 0; vmask_any(is_outside) && c < sampler->channel_count; c++)
        values[c] =
            vf32_select(is_outside, (vf32)vu32_splat(sampler->channels[c].border), values[c]);
    if (sampler->sampling.compares)
        values[0] = tsr_compare_depth(tsr_comparison_of(sampler),
                                      vf32_load(probes->reference + job->lane), values[0]);
}

static void mix_channels(const struct job *job, vf32 a[4], const vf32 b[4], vf32 weight)
{
    for (int c = 0; c < job->sampler->channel_count; c++)
        a[c] = tsr_mix_safely(a[c], b[c], weight);
}

static void filter_level(const struct job *job, vf32 values[4])
{
    const struct tsr_soft_sampler *sampler = job->sampler;
    struct span spans[3] = { { .weight = { 0 } } };
    vf32 corners[8][4];
    int mixed_axes = 0;

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        spans[axis] = span_along(job, axis);
        if (sampler->sampling.seamless || vmask_any(job->wanted & (spans[axis].weight != 0.0f)))
            mixed_axes |= 1 << axis;
    }
    for (int corner = 0; corner <= mixed_axes; corner++) {
        memset(corners[corner], 0, sizeof corners[corner]);
        if (!(corner & ~mixed_axes))
            read_corner(job, spans, corner, corners[corner]);
    }
    if (sampler->sampling.seamless)
        fill_corners(spans, corners);
    for (int axis = 0; axis < 3; axis++) {
        for (int corner = 0; mixed_axes >> axis & 1 && corner <= mixed_axes; corner += 2 << axis)
            mix_channels(job, corners[corner], corners[corner + (1 << axis)], spans[axis].weight);
    }
    memcpy(values, corners[0], sizeof corners[0]);
}

static void filter_vector(struct job *job, vmask wanted)
{
    vf32 level = vf32_from_i32(vi32_load(job->probes->level.i + job->lane)) / TSR_WEIGHT_ONE;
    vf32 results[4] = { { 0 } };

    for (int number = job->probes->lowest_level; number <= job->probes->highest_level; number++) {
        vf32 beyond = level - (float)number, values[4];

        job->level = &job->sampler->levels[number];
        job->wanted = wanted & (vf32_abs(beyond) < 1.0f);
        if (!vmask_any(job->wanted))
            continue;
        filter_level(job, values);
        for (int c = 0; c < job->sampler->channel_count; c++)
            results[c] = vf32_select(
                beyond >= 0.0f, values[c],
                tsr_mix_safely(results[c], values[c], (vf32)(job->wanted & (vi32)(beyond + 1.0f))));
    }
    for (int c = 0; c < 4; c++) {
        float *to = job->outputs->channels[c] ? job->outputs->channels[c]->f + job->lane : NULL;

        if (to)
            vf32_store(to, vf32_select(wanted, results[c], vf32_load(to)));
    }
}

void tsr_filter_general(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                        tsr_lanes lanes, const struct tsr_texel_outputs *outputs)
{
    struct job job = { .sampler = sampler, .probes = probes, .outputs = outputs };

    for (job.lane = 0; job.lane < probes->width; job.lane += TSR_LANES) {
        if (tsr_lanes_bits(lanes, job.lane))
            filter_vector(&job, tsr_lanes_mask(lanes, job.lane));
    }
}
