#include "drivers/soft/sampler/corners.h"

#include "drivers/soft/sampler/cube.h"
#include "drivers/soft/sampler/places.h"
#include "drivers/soft/sampler/texel.h"

/* Wrapping */

TSR_ALWAYS_INLINE vf32 modulo(vf32 whole, float period)
{
    return whole - period * vf32_floor((whole + 0.5f) / period);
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

void tsr_span_along(const struct tsr_vector_lookup *lookup, int axis, const vf32 *offset,
                    struct tsr_span *span)
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    enum tsr_wrap wrap = sampler->sampling.seamless ? TSR_WRAP_CLAMP : sampler->sampling.wrap[axis];
    int32_t size = lookup->level->size[axis];
    bool has_texel_border = sampler->border && !sampler->sampling.seamless;
    vmask is_linear = tsr_linear_lanes(lookup->probes, lookup->lane);
    vf32 position =
        tsr_texel_position(lookup, axis, *offset) - (vf32)(is_linear & (vi32)vf32_splat(0.5f));
    vf32 first = vf32_floor(position);

    span->weight = (vf32)(is_linear & (vi32)(position - first));
    for (int i = 0; i < 2; i++) {
        span->index[i] = vi32_trunc(wrap_index(wrap, first + (float)i, (float)size, is_linear));
        span->is_outside[i] = ((vu32)span->index[i] >= (uint32_t)size) & -!has_texel_border;
    }
}

/* Seamless cubes */

static void cross_edges(const struct tsr_vector_lookup *lookup, struct tsr_texel_places *places)
{
    vi32 face = tsr_cube_face_in(places->layer - lookup->sampler->first_layer);

    places->layer +=
        tsr_cross_cube_edges((float)lookup->level->size[0], face, &places->x, &places->y) - face;
}

void tsr_fill_corners(const struct tsr_span spans[2], vf32 corners[4][4])
{
    for (int i = 0; i < 4; i++) {
        vmask is_corner = spans[0].is_outside[i & 1] & spans[1].is_outside[i >> 1];

        for (int c = 0; vmask_any(is_corner) && c < 4; c++) {
            vf32 mean = (corners[i ^ 1][c] + corners[i ^ 2][c] + corners[i ^ 3][c]) / 3.0f;

            corners[i][c] = vf32_select(is_corner, mean, corners[i][c]);
        }
    }
}

/* Texels */

/* Decodes the channels that the lookup asks for. The lanes that are not wanted get any value. */
static void read_texels(const struct tsr_vector_lookup *lookup,
                        const struct tsr_texel_places *places, vf32 values[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    struct tsr_texel_addresses at =
        tsr_address_texels(sampler, lookup->level, lookup->probes->brick_reader, places);
    vu32 words[4];

    for (int i = 0; 4 * i < sampler->texel_bytes; i++)
        words[i] = vu32_gather(at.base + 4 * i, at.offsets);
    for (int c = 0; c < sampler->channel_count; c++) {
        if (lookup->channels >> c & 1)
            values[c] = tsr_decode_channel(sampler->channels[c], words[sampler->channels[c].word]);
    }
}

void tsr_read_corner(const struct tsr_vector_lookup *lookup, const struct tsr_span spans[3],
                     int corner, vf32 values[4])
{
    const struct tsr_soft_sampler *sampler = lookup->sampler;
    const struct tsr_probes *probes = lookup->probes;
    vmask is_outside = spans[0].is_outside[corner & 1] | spans[1].is_outside[corner >> 1 & 1] |
                       spans[2].is_outside[corner >> 2];
    struct tsr_texel_places places = {
        .x = spans[0].index[corner & 1],
        .y = spans[1].index[corner >> 1 & 1],
        .layer = probes->layer ? vi32_load(probes->layer + lookup->lane)
                               : spans[2].index[corner >> 2] + sampler->first_layer,
    };

    if (sampler->sampling.seamless && vmask_any(is_outside)) {
        cross_edges(lookup, &places);
        is_outside = vi32_splat(0);
    }
    places.wanted = lookup->wanted & ~is_outside;
    if (vmask_any(places.wanted))
        read_texels(lookup, &places, values);
    for (int c = 0; vmask_any(is_outside) && c < sampler->channel_count; c++)
        values[c] =
            vf32_select(is_outside, (vf32)vu32_splat(sampler->channels[c].border), values[c]);
    if (sampler->sampling.compares)
        values[0] = tsr_compare_depth(tsr_comparison_of(sampler),
                                      vf32_load(probes->reference + lookup->lane), values[0]);
}
