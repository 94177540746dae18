/* A texture binding, digested for the sampling kernels. */
#pragma once

#include "drivers/soft/sampler/sampler.h"

enum tsr_decoding {
    TSR_DECODE_UNORM,
    TSR_DECODE_SNORM,
    TSR_DECODE_SRGB,
    TSR_DECODE_FRACTION, /* of TSR_ASTC_FRACTIONS */
    TSR_DECODE_SMALL_FLOAT,
    TSR_DECODE_SHARED_EXPONENT,
    TSR_DECODE_SINT,
    TSR_DECODE_BITS, /* unsigned integers and 32-bit floats */
};

/* One stored channel of a texel. */
struct tsr_channel {
    uint8_t decoding; /* enum tsr_decoding */
    uint8_t word, shift, bits;
    float maximum; /* of a normalised channel */
    uint32_t border;
};

/* Sizes leave out a border of texels, and `texels` points past it. */
struct tsr_sampled_level {
    const uint8_t *texels;
    struct tsr_brick_table *bricks; /* instead, if the format is compressed */
    int32_t size[3];
    int32_t row_pitch, layer_pitch, sample_pitch;
};

/* Which filter serves the texels of a plane. Whatever it cannot do goes to the general one. */
enum tsr_plane_filter {
    TSR_PLANE_NONE,
    TSR_PLANE_FIXED,    /* small normalised channels, in fixed point */
    TSR_PLANE_VECTORS,  /* four floats or halves */
    TSR_PLANE_CHANNELS, /* any texel of up to eight bytes */
    TSR_PLANE_NEAREST,  /* any texel, if there is nothing to mix */
};

/* How TSR_PLANE_FIXED holds a texel, in pairs of 16-bit channels. */
enum tsr_fixed_layout {
    TSR_FOUR_BYTES, /* channels 0 and 2 are one pair, 1 and 3 the other */
    TSR_FOUR_SRGB,  /* likewise */
    TSR_FOUR_WORDS, /* channels 0 and 1 are one pair, 2 and 3 the other */
    TSR_ONE_PAIR,   /* one or two channels */
};

typedef void tsr_sample_fn(const struct tsr_soft_sampler *sampler,
                           const struct tsr_sample_request *request);

struct tsr_soft_sampler {
    tsr_sample_fn *sample;
    enum tsr_texture_kind kind;
    int dimensions; /* that are filtered: 2 for a cube */
    bool is_cube, is_array, is_rectangle;
    struct tsr_sampling sampling;
    bool needs_lod;
    bool has_plain_lod; /* of two axes, and it chooses nothing but the level */
    enum tsr_plane_filter plane_filter;
    enum tsr_fixed_layout fixed_layout;
    bool picks_bytes, filters_whole_batches; /* the short paths that may serve it */
    /* Whether the plane filters hold to the edge, and the border colour is mixed in afterwards. */
    bool mixes_border;

    enum tsr_format stored_format;
    int texel_bytes, channel_count;
    struct tsr_channel channels[4];
    uint8_t sources[4]; /* an enum tsr_source for each result; a constant if there are no levels */
    uint32_t one;
    bool may_be_infinite;

    int border, samples;
    int first_layer, layer_count;
    int level_count;
    struct tsr_sampled_level levels[];
};

static inline bool tsr_has_unorm_bytes(const struct tsr_soft_sampler *sampler)
{
    return sampler->channels[0].decoding == TSR_DECODE_UNORM && sampler->channels[0].bits == 8;
}

static inline bool tsr_reaches_border(enum tsr_wrap wrap)
{
    return wrap == TSR_WRAP_BORDER || wrap == TSR_WRAP_CLAMP;
}

/* How the plane filters wrap along an axis. */
static inline enum tsr_wrap tsr_plane_wrap(const struct tsr_soft_sampler *sampler,
                                           const int *offset, int axis)
{
    enum tsr_wrap wrap = sampler->sampling.wrap[axis];

    return sampler->mixes_border && !offset[axis] && tsr_reaches_border(wrap) ? TSR_WRAP_EDGE
                                                                              : wrap;
}

struct tsr_sampler_kernels {
    tsr_sample_fn *sample;
};

TSR_DECLARE_ISAS(struct tsr_sampler_kernels, tsr_sampler_kernels);
