/* The plane filter that mixes nothing, and so serves any format. */
#include "drivers/soft/sampler/footprints.h"
#include "drivers/soft/sampler/texel.h"

TSR_ALWAYS_INLINE void pick_channel(const struct tsr_footprints *footprints, vu32 words[][4],
                                    enum tsr_decoding decoding, int c, union tsr_register *output)
{
    const struct tsr_probes *probes = footprints->probes;
    struct tsr_channel channel = footprints->sampler->channels[c];
    struct tsr_comparison comparison = tsr_comparison_of(footprints->sampler);
    bool compares = footprints->sampler->sampling.compares;
    int32_t level = footprints->level * TSR_WEIGHT_ONE;
    bool is_first = footprints->level == probes->lowest_level;

    channel.decoding = decoding;
    for (size_t i = 0, count = footprints->count; i < count; i++) {
        size_t lane = footprints->vectors[i].lane;
        vf32 value = tsr_decode_channel(channel, words[i][channel.word]);

        if (compares)
            value = tsr_compare_depth(comparison, vf32_load(probes->reference + lane), value);
        if (!is_first)
            value = vf32_select(vi32_load(probes->level.i + lane) == level, value,
                                vf32_load(output->f + lane));
        vf32_store(output->f + lane, value);
    }
}

static void pick_texels(const struct tsr_footprints *footprints,
                        const struct tsr_texel_outputs *outputs)
{
    const struct tsr_soft_sampler *sampler = footprints->sampler;
    vu32 words[TSR_BATCH_VECTORS][4];

    for (size_t i = 0; i < footprints->count; i++) {
        const struct tsr_footprint *f = &footprints->vectors[i];

        tsr_load_pairs(f->base, &f->offsets, &words[i][0]);
        if (sampler->texel_bytes > 8)
            tsr_load_pairs(f->base + 8, &f->offsets, &words[i][2]);
    }
    for (int c = 0; c < 4; c++) {
        enum tsr_decoding decoding = sampler->channels[c].decoding;

        if (outputs->channels[c] && decoding == TSR_DECODE_UNORM)
            pick_channel(footprints, words, TSR_DECODE_UNORM, c, outputs->channels[c]);
        else if (outputs->channels[c])
            pick_channel(footprints, words, decoding, c, outputs->channels[c]);
    }
}

/* Normalised bytes */

TSR_ALWAYS_INLINE void store_bytes(union tsr_register *const to[4], int count, size_t lane,
                                   const uint8_t *base, const vi32 *offsets)
{
    vu32 words[2];

    tsr_load_pairs(base, offsets, words);
    TSR_UNROLL
    for (int c = 0; c < count; c++)
        vf32_store(to[c]->f + lane, tsr_byte_as_float(words[0], c));
}

/* So that the loops need not ask which channels are wanted. */
TSR_ALWAYS_INLINE void list_outputs(union tsr_register *to[4],
                                    const struct tsr_texel_outputs *outputs,
                                    union tsr_register *unwanted)
{
    TSR_UNROLL
    for (int c = 0; c < 4; c++)
        to[c] = outputs->channels[c] ? outputs->channels[c] : unwanted;
}

static void pick_bytes_of_one_level(const struct tsr_footprints *footprints,
                                    const struct tsr_texel_outputs *outputs)
{
    union tsr_register unwanted, *to[4];

    list_outputs(to, outputs, &unwanted);
    for (const struct tsr_footprint *f = footprints->vectors, *end = f + footprints->count; f < end;
         f++)
        store_bytes(to, 4, f->lane, f->base, &f->offsets);
}

void tsr_filter_nearest(struct tsr_footprints *footprints, const struct tsr_texel_outputs *outputs)
{
    const struct tsr_probes *probes = footprints->probes;

    for (int level = probes->lowest_level; level <= probes->highest_level; level++) {
        tsr_find_footprints(footprints, level);
        if (tsr_has_unorm_bytes(footprints->sampler) &&
            probes->lowest_level == probes->highest_level)
            pick_bytes_of_one_level(footprints, outputs);
        else
            pick_texels(footprints, outputs);
    }
}

/* The short path */

TSR_ALWAYS_INLINE vi32 nearest_index(const float *coords, bool repeats, float scale, float last)
{
    vf32 coord = vf32_load(coords);
    vf32 position =
        repeats ? (coord - vf32_floor(coord)) * scale : vf32_max(coord * scale, vf32_splat(0.0f));

    return vi32_trunc(vf32_min(position, vf32_splat(last)));
}

TSR_ALWAYS_INLINE void find_offsets(const struct tsr_soft_sampler *sampler,
                                    const struct tsr_sample_request *request, bool repeats,
                                    vi32 *restrict offsets)
{
    const struct tsr_sampled_level *level = &sampler->levels[0];
    const float *s = request->coord[0]->f, *t = request->coord[1]->f;
    float width = (float)level->size[0], height = (float)level->size[1];
    float s_scale = sampler->is_rectangle ? 1.0f : width;
    float t_scale = sampler->is_rectangle ? 1.0f : height;
    vi16 texel_bytes = (vi16)vi32_splat(sampler->texel_bytes);

    for (size_t lane = 0; lane < request->width; lane += TSR_LANES)
        *offsets++ =
            vi16_madd((vi16)nearest_index(s + lane, repeats, s_scale, width - 1), texel_bytes) +
            nearest_index(t + lane, repeats, t_scale, height - 1) * level->row_pitch;
}

TSR_ALWAYS_INLINE void store_batch(union tsr_register *const to[4], int count, size_t width,
                                   const uint8_t *base, const vi32 *offsets)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        store_bytes(to, count, lane, base, offsets++);
}

void tsr_pick_bytes(const struct tsr_soft_sampler *sampler,
                    const struct tsr_sample_request *request,
                    const struct tsr_texel_outputs *outputs)
{
    const struct tsr_sampled_level *level = &sampler->levels[0];
    const uint8_t *base = level->texels + (ptrdiff_t)sampler->first_layer * level->layer_pitch;
    union tsr_register unwanted, *to[4];
    vi32 offsets[TSR_BATCH_VECTORS];

    list_outputs(to, outputs, &unwanted);
    if (sampler->sampling.wrap[0] == TSR_WRAP_REPEAT)
        find_offsets(sampler, request, true, offsets);
    else
        find_offsets(sampler, request, false, offsets);
    if (outputs->channels[3])
        store_batch(to, 4, request->width, base, offsets);
    else if (outputs->channels[2] || outputs->channels[1])
        store_batch(to, 3, request->width, base, offsets);
    else
        store_batch(to, 1, request->width, base, offsets);
}
