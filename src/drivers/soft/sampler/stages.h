/* The stages of sampling, which work on a whole batch one after the other. */
#pragma once

#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/sampler/prepared.h"

/* Where to filter. */
struct tsr_probes {
    size_t width;
    tsr_lanes active;
    const int *offset;
    struct tsr_tile_reader *tile_reader;

    const float *coord[3]; /* within the face, for a cube */
    const float *reference;
    const int32_t *layer; /* of the image; NULL if that is `first_layer` for every lane */
    /* The level, with the share of the next one as its fraction. Far below 0 if not active. */
    union tsr_register level;
    union tsr_register is_linear; /* a mask */
    int lowest_level, highest_level;

    /* With anisotropy, each lane averages `count` probes along a line. */
    union tsr_register count, line[2];

    union tsr_register own_coord[2], own_layer;
};

/* Where each stored channel goes; NULL if nobody wants it. */
struct tsr_texel_outputs {
    union tsr_register *channels[4];
};

#define TSR_INACTIVE_LEVEL (-64.0f)

#define tsr_locate_probes TSR_AT_LEVEL(tsr_locate_probes)
#define tsr_filter_plane TSR_AT_LEVEL(tsr_filter_plane)
#define tsr_filter_general TSR_AT_LEVEL(tsr_filter_general)
#define tsr_fetch_batch TSR_AT_LEVEL(tsr_fetch_batch)
#define tsr_read_texels TSR_AT_LEVEL(tsr_read_texels)

void tsr_locate_probes(const struct tsr_soft_sampler *sampler,
                       const struct tsr_sample_request *request, struct tsr_probes *probes);

/* Overwrites every lane, and returns the active ones that it could not serve. */
tsr_lanes tsr_filter_plane(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                           const struct tsr_texel_outputs *outputs);

/* Serves any texture, and writes only the given lanes. */
void tsr_filter_general(const struct tsr_soft_sampler *sampler, const struct tsr_probes *probes,
                        tsr_lanes lanes, const struct tsr_texel_outputs *outputs);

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
