/* Writes colours to a target of any format, with any blend or logic operation. */
#include "drivers/soft/scene/texel_bits.h"
#include "drivers/soft/tile/quads.h"
#include "formats/pixels.h"
#include "formats/plain/channels.h"

/* That format is rare enough to go through the plain converters. */
static bool has_shared_exponent(const struct tsr_format_info *format)
{
    return format->type == TSR_CHANNEL_SHARED_EXPONENT;
}

static bool is_srgb_channel(const struct tsr_color_write *write, unsigned channel)
{
    return write->format->srgb && write->component_of[channel] < TSR_ALPHA;
}

static void decode(vf32 rgba[4], const struct tsr_color_write *write, const vu32 *words)
{
    const struct tsr_format_info *format = write->format;
    vf32 sources[TSR_SOURCE_ONE + 1] = { [TSR_SOURCE_ONE] = vf32_splat(1) };

    if (has_shared_exponent(format)) {
        float texels[4 * TSR_LANES];

        tsr_unpack_float(format, texels, words, TSR_LANES, false);
        vu32_load_records((vu32 *)rgba, texels);
        return;
    }
    for (unsigned channel = 0; channel < format->channels; channel++) {
        unsigned shift = format->shift[channel];

        sources[channel] =
            tsr_unpack_channel(format->type, format->bits[channel], words[shift / 32] >> shift % 32,
                               is_srgb_channel(write, channel));
    }
    for (int i = 0; i < 4; i++)
        rgba[i] = sources[format->swizzle[i]];
    if (write->is_opaque)
        rgba[TSR_ALPHA] = sources[TSR_SOURCE_ONE];
}

static void encode(vu32 words[TSR_TEXEL_WORDS], const struct tsr_color_write *write,
                   const vf32 rgba[4])
{
    const struct tsr_format_info *format = write->format;
    vf32 one = write->is_integer ? (vf32)vu32_splat(1) : vf32_splat(1);

    memset(words, 0, TSR_TEXEL_WORDS * sizeof *words);
    if (has_shared_exponent(format)) {
        float texels[4 * TSR_LANES];

        vu32_store_records(texels, (const vu32 *)rgba);
        tsr_canonicalize_nans(texels, TSR_COUNT(texels));
        tsr_pack_float(format, words, texels, TSR_LANES, false);
        return;
    }
    for (unsigned channel = 0; channel < format->channels; channel++) {
        unsigned component = write->component_of[channel], shift = format->shift[channel];
        vu32 code = tsr_pack_result(format->type, format->bits[channel],
                                    component < TSR_PADDING ? rgba[component] : one,
                                    is_srgb_channel(write, channel));

        words[shift / 32] |= code << shift % 32;
    }
}

struct operands {
    vf32 source[4], second[4], target[4];
};

static vf32 plain_factor(const struct tsr_color_write *write, const struct operands *operands,
                         enum tsr_blend_factor factor, int component)
{
    switch (factor) {
    case TSR_BLEND_SOURCE_COLOR:
        return operands->source[component];
    case TSR_BLEND_SOURCE_ALPHA:
        return operands->source[TSR_ALPHA];
    case TSR_BLEND_TARGET_COLOR:
        return operands->target[component];
    case TSR_BLEND_TARGET_ALPHA:
        return operands->target[TSR_ALPHA];
    case TSR_BLEND_CONSTANT_COLOR:
        return vf32_splat(write->constant[component]);
    case TSR_BLEND_CONSTANT_ALPHA:
        return vf32_splat(write->constant[TSR_ALPHA]);
    case TSR_BLEND_SECOND_COLOR:
        return operands->second[component];
    case TSR_BLEND_SECOND_ALPHA:
        return operands->second[TSR_ALPHA];
    default:
        return component == TSR_ALPHA
                   ? vf32_splat(1)
                   : vf32_min(operands->source[TSR_ALPHA], 1.0f - operands->target[TSR_ALPHA]);
    }
}

/* A factor of zero removes even an infinity. */
static vf32 weigh(const struct tsr_color_write *write, const struct operands *operands,
                  enum tsr_blend_factor factor, int component, vf32 value)
{
    if (factor == TSR_BLEND_ZERO || factor == TSR_BLEND_ONE)
        return factor == TSR_BLEND_ONE ? value : vf32_splat(0);

    vf32 weight = plain_factor(write, operands, factor & ~TSR_BLEND_ONE_MINUS, component);

    if (!(factor & TSR_BLEND_ONE_MINUS))
        return value * weight;
    /* Factors keep to the range of a fixed-point target (GL 4.6, 17.3.6), and these may reach 2. */
    if (write->format->type == TSR_CHANNEL_SNORM)
        return value * vf32_min(1.0f - weight, vf32_splat(1));
    return value * (1.0f - weight);
}

static vf32 blend_component(const struct tsr_color_write *write, const struct operands *operands,
                            int component)
{
    const struct tsr_blend_equation *equation = &write->equations[component == TSR_ALPHA];
    vf32 source = operands->source[component], target = operands->target[component];

    if (equation->op == TSR_BLEND_MIN || equation->op == TSR_BLEND_MAX)
        return equation->op == TSR_BLEND_MIN ? vf32_min(source, target) : vf32_max(source, target);
    source = weigh(write, operands, equation->source, component, source);
    target = weigh(write, operands, equation->target, component, target);
    if (equation->op == TSR_BLEND_ADD)
        return source + target;
    return equation->op == TSR_BLEND_SUBTRACT ? source - target : target - source;
}

TSR_ALWAYS_INLINE void blend(vf32 result[4], const struct tsr_color_write *write,
                             const struct operands *operands)
{
    enum tsr_blend_op op = write->equations[0].op;

    if (op >= TSR_BLEND_MULTIPLY) {
        TSR_FOR_ISA(tsr_blend_advanced)(result, op, operands->source, operands->target);
        return;
    }
    for (int i = 0; i < 4; i++)
        result[i] = blend_component(write, operands, i);
}

/* Each bit of the operation is its result for one pair of operand bits. */
static vu32 apply_logic_op(unsigned op, vu32 source, vu32 target)
{
    return (source & target & -(op & 1)) | (source & ~target & -(op >> 1 & 1)) |
           (~source & target & -(op >> 2 & 1)) | (~source & ~target & -(op >> 3 & 1));
}

static void load_color(vf32 rgba[4], const struct tsr_color_write *write,
                       const float *const lanes[4], size_t first)
{
    for (int i = 0; i < 4; i++) {
        vf32 value = vf32_load(lanes[i] + first);
        vi32 is_number = vf32_abs(value) >= 0;

        rgba[i] =
            write->clamps ? (vf32)((vi32)vf32_clamp(value, write->lowest, 1) & is_number) : value;
    }
}

/* `texel` is the encoded source, and room for the result of blending. */
static void write_sample(const struct tsr_tile *tile, const struct tsr_color_write *write,
                         const uint32_t *places, int sample, vmask covered,
                         struct operands *operands, vu32 texel[TSR_TEXEL_WORDS])
{
    uint32_t *planes = tsr_tile_plane(tile, write->attachment, sample, 0);
    size_t word_count = tile->buffers[write->attachment].texel_words;
    vu32 old[TSR_TEXEL_WORDS];

    for (size_t i = 0; i < word_count; i++)
        old[i] = tsr_quads_gather(planes + i * TSR_PLANE_WORDS, places);
    if (write->blends) {
        vf32 blended[4];

        decode(operands->target, write, old);
        blend(blended, write, operands);
        encode(texel, write, blended);
    }
    for (size_t i = 0; i < word_count; i++) {
        vu32 word = texel[i];

        if (write->has_logic_op)
            word = tsr_merge_bits(vu32_splat(write->padding_bits[i]), word,
                                  apply_logic_op(write->logic_op, word, old[i]));
        tsr_quads_scatter(planes + i * TSR_PLANE_WORDS, places,
                          tsr_merge_bits((vu32)covered & write->written_bits[i], word, old[i]));
    }
}

void TSR_FOR_ISA(tsr_tile_write_any)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                     const struct tsr_color_write *write,
                                     const struct tsr_colors *colors)
{
    int end_sample = tsr_end_sample(tile, batch);

    for (const struct tsr_quad_run *run = batch->runs; run < batch->runs + batch->run_count;
         run++) {
        for (size_t at = run->first; at < run->end; at += TSR_VECTOR_QUADS) {
            vu32 coverage = tsr_run_coverage(batch, *run, at), texel[TSR_TEXEL_WORDS];
            struct operands operands;

            load_color(operands.source, write, colors->first, 4 * at);
            if (write->blends)
                load_color(operands.second, write, colors->second, 4 * at);
            else
                encode(texel, write, operands.source);
            for (int sample = batch->first_sample; sample < end_sample; sample++)
                write_sample(tile, write, batch->places + at, sample,
                             tsr_covers_sample(coverage, sample), &operands, texel);
        }
    }
}
