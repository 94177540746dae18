/* Takes a request through the stages, and hands the channels out as the swizzle says. */
#include "drivers/soft/sampler/stages.h"
#include "drivers/soft/sampler/texel.h"

static void filter(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                   const struct tsr_texel_outputs *outputs)
{
    tsr_lanes left = probes->active;

    if (sampler->plane_filter != TSR_PLANE_NONE && sampler->dimensions < 3 &&
        !sampler->mixes_border)
        left = tsr_filter_plane(sampler, probes, outputs);
    else if (sampler->plane_filter != TSR_PLANE_NONE && probes->offset[2] == 0)
        left = tsr_filter_stack(sampler, probes, outputs);
    if (left)
        tsr_filter_general(sampler, probes, left, outputs);
}

/* Anisotropy */

/* Moves the probes to stop number `stop` on their lines. Lanes that have no more drop out. */
static void move_probes(struct tsr_probes *probes, const float *const centre[2],
                        union tsr_register moved[2], float stop)
{
    tsr_lanes active = 0;

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vi32 level = vi32_load(probes->level.i + lane);
        vf32 count = vf32_load(probes->count.f + lane);
        vf32 along = (stop + 0.5f) / count - 0.5f;
        vmask goes_on = (count > stop) & (level >= 0);

        TSR_UNROLL
        for (int i = 0; i < 2; i++) {
            vf32 shift = along * vf32_load(probes->line[i].f + lane);

            vf32_store(moved[i].f + lane,
                       vf32_load(centre[i] + lane) + (vf32)((vi32)shift & (along != 0.0f)));
        }
        vi32_store(probes->level.i + lane,
                   vi32_select(goes_on, level, vi32_splat(TSR_INACTIVE_LEVEL)));
        active |= tsr_lanes_from_mask(goes_on, lane);
    }
    probes->active = active;
}

/* A running mean, which leaves a flat colour exactly as it is. */
TSR_ALWAYS_INLINE void add_to_mean(union tsr_register *mean, const union tsr_register *probed,
                                   const struct tsr_probes *probes, float stop,
                                   bool may_be_infinite)
{
    vf32 share = vf32_splat(1.0f / (stop + 1.0f));

    for (size_t lane = 0; lane < probes->width; lane += TSR_LANES) {
        vmask is_active = vi32_load(probes->level.i + lane) >= 0;
        vf32 before = vf32_load(mean->f + lane), next = vf32_load(probed->f + lane);
        vf32 after = may_be_infinite
                         ? tsr_mix_safely(before, vf32_select(is_active, next, before), share)
                         : before + (next - before) * share;

        vf32_store(mean->f + lane, vf32_select(is_active, after, before));
    }
}

static void filter_along_lines(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                               const struct tsr_texel_outputs *outputs)
{
    const float *const centre[2] = { probes->coord[0], probes->coord[1] };
    union tsr_register moved[2], probed[4];
    struct tsr_texel_outputs later = tsr_same_channels_in(outputs, probed, probes->width);

    probes->coord[0] = moved[0].f;
    probes->coord[1] = moved[1].f;
    for (int stop = 0;; stop++) {
        move_probes(probes, centre, moved, (float)stop);
        if (!probes->active)
            break;
        filter(sampler, probes, stop ? &later : outputs);
        for (int c = 0; stop && c < 4; c++) {
            if (outputs->channels[c])
                add_to_mean(outputs->channels[c], &probed[c], probes, (float)stop,
                            sampler->may_be_infinite);
        }
    }
    probes->coord[0] = centre[0];
    probes->coord[1] = centre[1];
}

/* Requests */

/* Its large frame would burden the short paths. */
__attribute__((noinline)) static void filter_request(const struct tsr_soft_sampler *sampler,
                                                     const struct tsr_sample_request *request,
                                                     const struct tsr_texel_outputs *outputs)
{
    struct tsr_probes probes;

    tsr_locate_probes(sampler, request, &probes);
    if (sampler->sampling.max_anisotropy > 1.0f && request->op != TSR_TEXTURE_SAMPLE_LOD)
        filter_along_lines(sampler, &probes, outputs);
    else
        filter(sampler, &probes, outputs);
}

static int32_t size_along(const struct tsr_soft_sampler *sampler, uint32_t level, int axis)
{
    if (level >= (uint32_t)sampler->level_count)
        return 0;
    if (axis < sampler->dimensions)
        return sampler->levels[level].size[axis];
    return axis == sampler->dimensions && sampler->is_array ? sampler->layer_count : 0;
}

static void report_size(const struct tsr_soft_sampler *sampler,
                        const struct tsr_sample_request *request)
{
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES) {
        vu32 levels = vu32_load(request->lod->u + lane);
        bool is_common = vmask_all(levels == levels[0]);

        for (int axis = 0; axis < 4; axis++) {
            vi32 sizes = vi32_splat(size_along(sampler, levels[0], axis));

            if (!request->results[axis])
                continue;
            for (int i = 1; !is_common && i < TSR_LANES; i++)
                sizes[i] = size_along(sampler, levels[i], axis);
            vi32_store(request->results[axis]->i + lane, sizes);
        }
    }
}

static void fill_results(const struct tsr_sample_request *request, uint32_t bits)
{
    for (int i = 0; i < 4; i++) {
        if (request->results[i])
            tsr_register_fill(request->results[i], bits, request->width);
    }
}

static uint32_t constant_of(const struct tsr_soft_sampler *sampler, enum tsr_source source)
{
    return source == TSR_SOURCE_ONE ? sampler->one : 0;
}

static void gather(const struct tsr_soft_sampler *sampler, const struct tsr_sample_request *request)
{
    enum tsr_source source = sampler->sources[request->channel];

    if (source <= TSR_SOURCE_W)
        tsr_gather_batch(sampler, request, source);
    else
        fill_results(request, constant_of(sampler, source));
}

static void read_channels(const struct tsr_soft_sampler *sampler,
                          const struct tsr_sample_request *request,
                          const struct tsr_texel_outputs *outputs)
{
    if (request->op == TSR_TEXTURE_FETCH)
        tsr_fetch_batch(sampler, request, outputs);
    else if (sampler->picks_bytes && (request->offset[0] | request->offset[1]) == 0)
        tsr_pick_bytes(sampler, request, outputs);
    else
        filter_request(sampler, request, outputs);
}

static void read_colors(const struct tsr_soft_sampler *sampler,
                        const struct tsr_sample_request *request)
{
    const uint8_t *sources = sampler->sources;
    struct tsr_texel_outputs outputs = { { NULL } };

    TSR_UNROLL
    for (int c = 0; c < 4; c++) {
        if (request->results[c] && sources[c] <= TSR_SOURCE_W)
            outputs.channels[sources[c]] = request->results[c];
    }
    if (sampler->level_count)
        read_channels(sampler, request, &outputs);
    TSR_UNROLL
    for (int c = 0; c < 4; c++) {
        union tsr_register *result = request->results[c];

        if (result && sources[c] > TSR_SOURCE_W)
            tsr_register_fill(result, constant_of(sampler, sources[c]), request->width);
        else if (result && result != outputs.channels[sources[c]])
            tsr_register_copy(result, outputs.channels[sources[c]], request->width);
    }
}

static void read_texels(const struct tsr_soft_sampler *sampler,
                        const struct tsr_sample_request *request)
{
    bool is_bricked = sampler->level_count && sampler->levels[0].bricks;

    if (is_bricked)
        tsr_brick_reader_enter(request->brick_reader);
    if (request->op == TSR_TEXTURE_GATHER)
        gather(sampler, request);
    else
        read_colors(sampler, request);
    if (is_bricked)
        tsr_brick_reader_leave(request->brick_reader);
}

static void sample(const struct tsr_soft_sampler *sampler, const struct tsr_sample_request *request)
{
    switch (request->op) {
    case TSR_TEXTURE_SIZE:
        report_size(sampler, request);
        break;
    case TSR_TEXTURE_LEVELS:
        fill_results(request, sampler->level_count);
        break;
    case TSR_TEXTURE_SAMPLES:
        fill_results(request, sampler->level_count ? sampler->samples : 0);
        break;
    case TSR_TEXTURE_QUERY_LOD:
        fill_results(request, 0);
        if (sampler->level_count)
            tsr_query_lod(sampler, request);
        break;
    default:
        read_texels(sampler, request);
    }
}

const struct tsr_sampler_kernels TSR_FOR_ISA(tsr_sampler_kernels) = { sample };
