/* Writes texels to an image unit's image. */
#include "drivers/soft/sampler/stages.h"
#include "drivers/soft/sampler/texel_rows.h"

TSR_ALWAYS_INLINE void pack_as(enum tsr_channel_type type, const struct tsr_format_info *format,
                               unsigned c, const union tsr_register *values, size_t width,
                               union tsr_register *words)
{
    unsigned bits = format->bits[c], shift = format->shift[c] % 32;

    for (size_t lane = 0; lane < width; lane += TSR_LANES) {
        vu32 code = tsr_pack_result(type, bits, vf32_load(values->f + lane), false);

        /* In every format of an image unit, a word's lowest channel comes first. */
        vu32_store(words->u + lane, shift ? vu32_load(words->u + lane) | code << shift : code);
    }
}

/* The common cases get loops of their own. */
static void pack(const struct tsr_format_info *format, unsigned c, const union tsr_register *values,
                 size_t width, union tsr_register *words)
{
    if (format->type == TSR_CHANNEL_UNORM)
        pack_as(TSR_CHANNEL_UNORM, format, c, values, width, words);
    else if (format->type == TSR_CHANNEL_FLOAT)
        pack_as(TSR_CHANNEL_FLOAT, format, c, values, width, words);
    else
        pack_as(format->type, format, c, values, width, words);
}

TSR_ALWAYS_INLINE void join_words(struct tsr_texel_row *row, const union tsr_register words[4],
                                  int bytes, size_t width)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES) {
        vu32 loaded[4] = { { 0 } };

        TSR_UNROLL
        for (int i = 0; 4 * i < bytes; i++)
            loaded[i] = vu32_load(words[i].u + lane);
        tsr_store_texel_words(row->bytes + lane * bytes, loaded, bytes);
    }
}

static void encode_row(const struct tsr_format_info *format,
                       const union tsr_register *const rgba[4], size_t width,
                       struct tsr_texel_row *row)
{
    union tsr_register words[4];

    /* Padding may hold anything, and gets alpha. */
    for (unsigned c = 0; c < format->channels; c++)
        pack(format, c, rgba[TSR_MIN(tsr_component_of_channel(format, c), 3)], width,
             &words[format->shift[c] / 32]);
    if (format->block.bytes == 4)
        join_words(row, words, 4, width);
    else if (format->block.bytes == 8)
        join_words(row, words, 8, width);
    else
        join_words(row, words, format->block.bytes, width);
}

void tsr_store_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const union tsr_register *const rgba[4])
{
    union tsr_register offsets;
    struct tsr_texel_row row;
    tsr_lanes lanes = sampler->level_count ? tsr_locate_texels(sampler, request, 0, &offsets) : 0;

    if (!lanes)
        return;
    encode_row(tsr_format_info(sampler->stored_format), rgba, request->width, &row);
    tsr_copy_texels((struct tsr_texel_copy){ TSR_TO_IMAGE, (uint8_t *)sampler->levels[0].texels,
                                             row.bytes, offsets.i, sampler->texel_bytes },
                    lanes);
}
