/* The stages of sampling, which work on a whole batch one after the other. */
#pragma once

#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/sampler/prepared.h"

/* Levels, and positions between texels, are in fixed point. */
enum {
    TSR_WEIGHT_BITS = 15,
    TSR_WEIGHT_ONE = 1 << TSR_WEIGHT_BITS,
    TSR_INACTIVE_LEVEL = -2 * TSR_WEIGHT_ONE,
};

/* Where to filter. */
struct tsr_probes {
    size_t width;
    tsr_lanes active;
    const int *offset;
    struct tsr_tile_reader *tile_reader;

    const float *coord[3]; /* within the face, for a cube */
    const float *reference;
    const int32_t *layer;     /* of the image; NULL if that is `first_layer` for every lane */
    union tsr_register level; /* the fraction is the share of the next one */
    int lowest_level, highest_level;
    /* Which lanes filter linearly: masks for each if that differs, or else one for all. */
    bool mixes_filters;
    int32_t common_linear;
    union tsr_register is_linear;

    /* With anisotropy, each lane averages `count` probes along a line. */
    union tsr_register count, line[2];

    union tsr_register own_coord[2], own_layer;
};

/* Where each stored channel goes; NULL if nobody wants it. */
struct tsr_texel_outputs {
    union tsr_register *channels[4];
};

TSR_ALWAYS_INLINE vmask tsr_linear_lanes(const struct tsr_probes *probes, size_t lane)
{
    return probes->mixes_filters ? vi32_load(probes->is_linear.i + lane)
                                 : vi32_splat(probes->common_linear);
}

/* They start as zeroes, because the filters skip the vectors that have no active lane. */
TSR_ALWAYS_INLINE struct tsr_texel_outputs
tsr_same_channels_in(const struct tsr_texel_outputs *outputs, union tsr_register registers[4],
                     size_t width)
{
    struct tsr_texel_outputs same = { { NULL } };

    for (int c = 0; c < 4; c++) {
        if (outputs->channels[c]) {
            same.channels[c] = &registers[c];
            tsr_register_fill(&registers[c], 0, width);
        }
    }
    return same;
}

#define tsr_filter_plane TSR_AT_LEVEL(tsr_filter_plane)
#define tsr_filter_stack TSR_AT_LEVEL(tsr_filter_stack)
#define tsr_locate_probes TSR_AT_LEVEL(tsr_locate_probes)
#define tsr_filter_general TSR_AT_LEVEL(tsr_filter_general)
#define tsr_pick_bytes TSR_AT_LEVEL(tsr_pick_bytes)
#define tsr_filter_whole_batch TSR_AT_LEVEL(tsr_filter_whole_batch)
#define tsr_fetch_batch TSR_AT_LEVEL(tsr_fetch_batch)
#define tsr_read_texels TSR_AT_LEVEL(tsr_read_texels)

void tsr_locate_probes(const struct tsr_soft_sampler *sampler,
                       const struct tsr_sample_request *request, struct tsr_probes *probes);

/* These may overwrite any lane, and return the active ones that they could not serve. */
tsr_lanes tsr_filter_plane(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs);
tsr_lanes tsr_filter_stack(const struct tsr_soft_sampler *sampler, struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs);

/* Serves any texture, and writes only the given lanes. */
void tsr_filter_general(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                        tsr_lanes lanes, const struct tsr_texel_outputs *outputs);

/* Returns false, and writes nothing, if the batch has gaps or lanes that need more care. */
bool tsr_filter_whole_batch(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                            const struct tsr_texel_outputs *outputs);

/* All the stages in one, for the nearest texel of one plain level, and no offset. */
void tsr_pick_bytes(const struct tsr_soft_sampler *sampler,
                    const struct tsr_sample_request *request,
                    const struct tsr_texel_outputs *outputs);

/* TSR_TEXTURE_FETCH. Outside the texture, every stored channel reads as 0. */
void tsr_fetch_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const struct tsr_texel_outputs *outputs);

/* One texel for each lane. Coordinates must lie in the image where `wanted` is set. */
struct tsr_texel_places {
    vi32 x, y, layer, sample;
    vmask wanted;
};

/* Decodes the channels that `outputs` asks for. The other lanes get any value. */
void tsr_read_texels(const struct tsr_soft_sampler *sampler, const struct tsr_sampled_level *level,
                     struct tsr_tile_reader *reader, const struct tsr_texel_places *places,
                     const struct tsr_texel_outputs *outputs, vf32 values[4]);
