/* Decides, once for a draw, everything about a texture that does not depend on coordinates. */
#include "drivers/soft/sampler/prepared.h"
#include "formats/codec.h"
#include "util/half.h"
#include "util/macros.h"

static const struct {
    uint8_t dimensions;
    bool is_cube, is_array;
} shapes[TSR_TEXTURE_KIND_COUNT] = {
    [TSR_TEXTURE_1D] = { 1, false, false },
    [TSR_TEXTURE_2D] = { 2, false, false },
    [TSR_TEXTURE_3D] = { 3, false, false },
    [TSR_TEXTURE_CUBE] = { 2, true, false },
    [TSR_TEXTURE_RECTANGLE] = { 2, false, false },
    [TSR_TEXTURE_1D_ARRAY] = { 1, false, true },
    [TSR_TEXTURE_2D_ARRAY] = { 2, false, true },
    [TSR_TEXTURE_CUBE_ARRAY] = { 2, true, true },
    [TSR_TEXTURE_BUFFER] = { 1, false, false },
    [TSR_TEXTURE_2D_MULTISAMPLE] = { 2, false, false },
    [TSR_TEXTURE_2D_MULTISAMPLE_ARRAY] = { 2, false, true },
};

/* Texels */

static struct tsr_channel describe_channel(enum tsr_channel_type type, unsigned shift,
                                           unsigned bits)
{
    static const uint8_t decodings[] = {
        [TSR_CHANNEL_UNORM] = TSR_DECODE_UNORM,
        [TSR_CHANNEL_SNORM] = TSR_DECODE_SNORM,
        [TSR_CHANNEL_UINT] = TSR_DECODE_BITS,
        [TSR_CHANNEL_SINT] = TSR_DECODE_SINT,
        [TSR_CHANNEL_FLOAT] = TSR_DECODE_SMALL_FLOAT,
        [TSR_CHANNEL_SHARED_EXPONENT] = TSR_DECODE_SHARED_EXPONENT,
    };

    return (struct tsr_channel){
        .decoding = bits == 32 ? TSR_DECODE_BITS : decodings[type],
        .word = shift / 32,
        .shift = shift % 32,
        .bits = bits,
        .maximum = (float)(((int64_t)1 << bits >> (type == TSR_CHANNEL_SNORM)) - 1),
    };
}

/* Returns whether the values are integers. */
static bool describe_channels(struct tsr_soft_sampler *sampler, const struct tsr_format_info *info,
                              bool reads_stencil)
{
    enum tsr_channel_type type = info->type;

    sampler->channel_count = TSR_MAX(info->channels, 1);
    if (info->stencil_bits && (reads_stencil || !info->depth_bits)) {
        type = TSR_CHANNEL_UINT;
        sampler->channels[0] = describe_channel(type, info->stencil_shift, info->stencil_bits);
    } else if (info->depth_bits) {
        sampler->channels[0] = describe_channel(type, info->depth_shift, info->depth_bits);
    }
    for (unsigned c = 0; c < info->channels; c++) {
        sampler->channels[c] = describe_channel(type, info->shift[c], info->bits[c]);
        if (info->srgb && c != info->swizzle[3])
            sampler->channels[c].decoding = TSR_DECODE_SRGB;
    }
    sampler->may_be_infinite = type == TSR_CHANNEL_FLOAT;
    return type == TSR_CHANNEL_UINT || type == TSR_CHANNEL_SINT;
}

static bool is_ldr_astc(const struct tsr_texture_binding *binding)
{
    const struct tsr_format_info *info = tsr_format_info(binding->format);

    if (info->codec != TSR_CODEC_ASTC || info->srgb)
        return false;
    for (int i = 0; i < binding->level_count; i++) {
        struct tsr_brick_table *table =
            tsr_brick_table_of(binding->levels[i], binding->format, TSR_ASTC_FRACTIONS);

        if (!table || !tsr_ldr_check_passes(&table->ldr_check, &table->source))
            return false;
    }
    return true;
}

/* The format of the texels that the filters see. */
static enum tsr_format stored_format(const struct tsr_texture_binding *binding)
{
    const struct tsr_format_info *info = tsr_format_info(binding->format);

    if (!info->codec)
        return binding->format;
    return is_ldr_astc(binding) ? TSR_ASTC_FRACTIONS : info->decodes_to;
}

static void describe_texels(struct tsr_soft_sampler *sampler,
                            const struct tsr_texture_binding *binding)
{
    const struct tsr_format_info *info = tsr_format_info(binding->format);
    const struct tsr_format_info *stored = tsr_format_info(sampler->stored_format);
    bool is_integer = describe_channels(sampler, stored, binding->reads_stencil);
    struct tsr_sampling *sampling = &sampler->sampling;

    sampler->texel_bytes = stored->block.bytes;
    sampler->one = is_integer ? 1 : tsr_float_to_bits(1.0f);
    for (int c = 3; c >= 0; c--) {
        unsigned picked = binding->swizzle[c];

        if (info->codec && sampler->stored_format == TSR_ASTC_FRACTIONS)
            sampler->channels[c].decoding = TSR_DECODE_FRACTION;
        sampler->sources[c] = picked <= TSR_SOURCE_W ? info->swizzle[picked] : picked;
        if (info->swizzle[c] <= TSR_SOURCE_W)
            sampler->channels[info->swizzle[c]].border = sampling->border.u[c];
    }
    sampling->compares &= info->depth_bits && !is_integer;
    if (is_integer) {
        sampling->minify = sampling->magnify = TSR_FILTER_NEAREST;
        sampling->mip = TSR_MIN(sampling->mip, TSR_MIP_NEAREST);
    }
}

/* Levels */

static void describe_buffer(struct tsr_soft_sampler *sampler,
                            const struct tsr_texture_binding *binding)
{
    size_t offset = TSR_MIN(binding->buffer_offset, binding->buffer->size);
    /* Only the start of each texel needs an offset of 31 bits. */
    size_t bytes = TSR_MIN(binding->buffer->size - offset, (size_t)INT32_MAX + 1);

    sampler->levels[0] = (struct tsr_sampled_level){
        .texels = binding->buffer->bytes + offset,
        .size = { TSR_MIN(binding->buffer_texels, bytes / sampler->texel_bytes), 1, 1 },
    };
}

static bool describe_level(struct tsr_soft_sampler *sampler, struct tsr_sampled_level *level,
                           struct tsr_image *image, enum tsr_format format)
{
    const ptrdiff_t pitches[3] = { sampler->texel_bytes, image->row_pitch, image->layer_pitch };

    *level = (struct tsr_sampled_level){
        .texels = image->origin,
        .size = { image->width, image->height, sampler->dimensions == 3 ? image->layers : 1 },
        .row_pitch = image->row_pitch,
        .layer_pitch = image->layer_pitch,
        .sample_pitch = image->sample_pitch,
    };
    for (int axis = 0; sampler->border && axis < TSR_MIN(sampler->dimensions, 3); axis++) {
        level->size[axis] -= 2;
        level->texels += pitches[axis];
    }
    if (!tsr_format_is_compressed(format))
        return true;
    level->bricks = tsr_brick_table_of(image, format, sampler->stored_format);
    return level->bricks != NULL;
}

static bool describe_levels(struct tsr_soft_sampler *sampler,
                            const struct tsr_texture_binding *binding)
{
    if (sampler->level_count == 0)
        return true;
    if (binding->kind == TSR_TEXTURE_BUFFER) {
        describe_buffer(sampler, binding);
        return true;
    }
    for (int i = 0; i < sampler->level_count; i++) {
        if (!describe_level(sampler, &sampler->levels[i], binding->levels[i], binding->format))
            return false;
        if (sampler->levels[i].size[0] < 1 || sampler->levels[i].size[1] < 1 ||
            sampler->levels[i].size[2] < 1)
            sampler->level_count = i;
    }
    sampler->samples = binding->levels[0]->samples;
    if (sampler->dimensions < 3)
        sampler->first_layer = binding->first_layer;
    if (sampler->is_array)
        sampler->layer_count = TSR_MAX(binding->layer_count / (sampler->is_cube ? 6 : 1), 1);
    return true;
}

/* Filters */

static void settle_sampling(struct tsr_soft_sampler *sampler)
{
    struct tsr_sampling *sampling = &sampler->sampling;

    if (sampler->level_count < 2)
        sampling->mip = TSR_MIP_NONE;
    if (sampler->dimensions != 2 || sampling->minify != TSR_FILTER_LINEAR)
        sampling->max_anisotropy = 1.0f;
    sampling->max_anisotropy = TSR_CLAMP(sampling->max_anisotropy, 1.0f, TSR_MAX_ANISOTROPY);
    sampling->seamless &= sampler->is_cube;
    if (sampling->seamless)
        sampling->wrap[0] = sampling->wrap[1] = TSR_WRAP_EDGE;
    if (sampler->dimensions == 1)
        sampling->wrap[1] = TSR_WRAP_EDGE; /* it is a plane of one row */
    sampler->needs_lod = sampling->mip != TSR_MIP_NONE || sampling->minify != sampling->magnify ||
                         sampling->max_anisotropy > 1.0f;
    sampler->has_plain_lod = sampler->needs_lod && sampler->dimensions == 2 && !sampler->is_cube &&
                             sampling->minify == sampling->magnify &&
                             sampling->max_anisotropy == 1.0f;
}

static enum tsr_plane_filter choose_plane_filter(const struct tsr_soft_sampler *sampler)
{
    const struct tsr_sampling *sampling = &sampler->sampling;
    const struct tsr_channel *first = &sampler->channels[0];

    if (sampler->border || sampler->level_count == 0)
        return TSR_PLANE_NONE;
    if (sampler->dimensions == 3 && sampling->wrap[2] != TSR_WRAP_REPEAT &&
        sampling->wrap[2] != TSR_WRAP_EDGE)
        return TSR_PLANE_NONE;
    if (sampler->is_rectangle &&
        (sampling->wrap[0] < TSR_WRAP_EDGE || sampling->wrap[1] < TSR_WRAP_EDGE))
        return TSR_PLANE_NONE;
    if (sampling->minify == TSR_FILTER_NEAREST && sampling->magnify == TSR_FILTER_NEAREST &&
        sampling->mip != TSR_MIP_LINEAR)
        return TSR_PLANE_NEAREST;
    /* Compressed channels of 16 bits have only 11 that count. */
    if (tsr_has_unorm_bytes(sampler) ||
        (first->decoding == TSR_DECODE_UNORM && sampler->levels[0].bricks))
        return TSR_PLANE_FIXED;
    if (first->decoding == TSR_DECODE_FRACTION ||
        (first->decoding == TSR_DECODE_SRGB && sampler->channel_count == 4))
        return TSR_PLANE_FIXED;
    if (sampler->may_be_infinite && sampler->channel_count == 4)
        return TSR_PLANE_VECTORS;
    return sampler->texel_bytes <= 8 ? TSR_PLANE_CHANNELS : TSR_PLANE_NONE;
}

static enum tsr_fixed_layout choose_fixed_layout(const struct tsr_soft_sampler *sampler)
{
    if (sampler->channel_count <= 2)
        return TSR_ONE_PAIR;
    if (sampler->channels[0].decoding == TSR_DECODE_FRACTION)
        return TSR_FOUR_WORDS;
    return sampler->channels[0].decoding == TSR_DECODE_SRGB ? TSR_FOUR_SRGB : TSR_FOUR_BYTES;
}

static void choose_short_paths(struct tsr_soft_sampler *sampler)
{
    static const int no_offset[2] = { 0, 0 };
    const enum tsr_wrap *wraps = sampler->sampling.wrap;

    sampler->mixes_border = tsr_reaches_border(wraps[0]) || tsr_reaches_border(wraps[1]);

    enum tsr_wrap wrap = tsr_plane_wrap(sampler, no_offset, 0);

    if (wrap != tsr_plane_wrap(sampler, no_offset, 1) ||
        (wrap != TSR_WRAP_REPEAT && wrap != TSR_WRAP_EDGE))
        return;
    sampler->filters_whole_batches =
        sampler->plane_filter == TSR_PLANE_FIXED && sampler->kind == TSR_TEXTURE_2D;
    sampler->picks_bytes = sampler->plane_filter == TSR_PLANE_NEAREST && !sampler->needs_lod &&
                           (sampler->kind == TSR_TEXTURE_2D || sampler->is_rectangle) &&
                           !sampler->mixes_border && !sampler->levels[0].bricks &&
                           tsr_has_unorm_bytes(sampler);
}

static struct tsr_soft_sampler *prepare(struct tsr_arena *arena,
                                        const struct tsr_texture_binding *binding, enum tsr_isa isa)
{
    int level_count =
        binding->kind == TSR_TEXTURE_BUFFER ? binding->buffer != NULL : binding->level_count;
    struct tsr_soft_sampler *sampler =
        tsr_arena_alloc(arena, sizeof *sampler + level_count * sizeof *sampler->levels);

    if (!sampler)
        return NULL;
    *sampler = (struct tsr_soft_sampler){
        .sample = TSR_PICK_ISA(tsr_sampler_kernels, isa)->sample,
        .kind = binding->kind,
        .dimensions = shapes[binding->kind].dimensions,
        .is_cube = shapes[binding->kind].is_cube,
        .is_array = shapes[binding->kind].is_array,
        .is_rectangle = binding->kind == TSR_TEXTURE_RECTANGLE,
        .sampling = binding->sampling,
        .stored_format = stored_format(binding),
        .border = binding->border,
        .samples = 1,
        .layer_count = 1,
        .level_count = binding->format == TSR_FORMAT_NONE ? 0 : level_count,
    };
    describe_texels(sampler, binding);
    if (!describe_levels(sampler, binding))
        return NULL;
    settle_sampling(sampler);
    sampler->plane_filter = choose_plane_filter(sampler);
    sampler->fixed_layout = choose_fixed_layout(sampler);
    choose_short_paths(sampler);
    return sampler;
}

const struct tsr_soft_sampler *tsr_soft_sampler_prepare(struct tsr_arena *arena,
                                                        const struct tsr_texture_binding *binding,
                                                        enum tsr_isa isa)
{
    struct tsr_soft_sampler *sampler = prepare(arena, binding, isa);

    for (int c = 0; sampler && !sampler->level_count && c < 4; c++)
        sampler->sources[c] = c == 3 ? TSR_SOURCE_ONE : TSR_SOURCE_ZERO;
    return sampler;
}

const struct tsr_soft_sampler *tsr_soft_image_prepare(struct tsr_arena *arena,
                                                      const struct tsr_texture_binding *binding,
                                                      enum tsr_isa isa)
{
    struct tsr_soft_sampler *sampler = prepare(arena, binding, isa);

    for (int c = 0; sampler && !sampler->level_count && c < 4; c++)
        sampler->sources[c] = TSR_MAX(sampler->sources[c], TSR_SOURCE_ZERO);
    return sampler;
}

void tsr_soft_sample(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request)
{
    sampler->sample(sampler, request);
}

bool tsr_soft_sampler_mixes(const struct tsr_soft_sampler *sampler)
{
    const struct tsr_sampling *sampling = &sampler->sampling;

    return sampling->minify == TSR_FILTER_LINEAR || sampling->magnify == TSR_FILTER_LINEAR ||
           sampling->mip == TSR_MIP_LINEAR || sampling->max_anisotropy > 1.0f;
}
