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
    struct tsr_brick_reader *brick_reader;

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

#define tsr_filter_plane TSR_FOR_ISA(tsr_filter_plane)
#define tsr_filter_stack TSR_FOR_ISA(tsr_filter_stack)
#define tsr_locate_probes TSR_FOR_ISA(tsr_locate_probes)
#define tsr_filter_general TSR_FOR_ISA(tsr_filter_general)
#define tsr_pick_bytes TSR_FOR_ISA(tsr_pick_bytes)
#define tsr_filter_whole_batch TSR_FOR_ISA(tsr_filter_whole_batch)
#define tsr_fetch_batch TSR_FOR_ISA(tsr_fetch_batch)
#define tsr_locate_texels TSR_FOR_ISA(tsr_locate_texels)
#define tsr_decode_words TSR_FOR_ISA(tsr_decode_words)
#define tsr_store_batch TSR_FOR_ISA(tsr_store_batch)
#define tsr_gather_batch TSR_FOR_ISA(tsr_gather_batch)
#define tsr_query_lod TSR_FOR_ISA(tsr_query_lod)

/* A gather reads the base level, so it gets no choice of levels. */
void tsr_locate_probes(const struct tsr_soft_sampler *sampler,
                       const struct tsr_sample_request *request, struct tsr_probes *probes);
/* TSR_TEXTURE_QUERY_LOD, of a texture that has levels. */
void tsr_query_lod(const struct tsr_soft_sampler *sampler,
                   const struct tsr_sample_request *request);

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

/* TSR_TEXTURE_GATHER, of one stored channel. */
void tsr_gather_batch(const struct tsr_soft_sampler *sampler,
                      const struct tsr_sample_request *request, int channel);

/* TSR_TEXTURE_FETCH. Outside the texture, every stored channel reads as 0. */
void tsr_fetch_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const struct tsr_texel_outputs *outputs);

/* Finds those texels in a level that is not compressed. Returns the active lanes that have one. */
tsr_lanes tsr_locate_texels(const struct tsr_soft_sampler *sampler,
                            const struct tsr_sample_request *request, int number,
                            union tsr_register *offsets);
/* Writes those texels, from the lowest active lane on, if the sampler is an image's. */
void tsr_store_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const union tsr_register *const rgba[4]);

/* From the words that hold a channel to its values. `output` may be the register of `words`. */
void tsr_decode_words(struct tsr_channel channel, const uint32_t *words, size_t width,
                      union tsr_register *output);

/* One texel for each lane. Coordinates must lie in the image where `wanted` is set. */
struct tsr_texel_places {
    vi32 x, y, layer, sample;
    vmask wanted;
};
