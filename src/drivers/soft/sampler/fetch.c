/* Reads the texels that integer coordinates name, in any format. */
#include "drivers/soft/sampler/places.h"
#include "drivers/soft/sampler/texel.h"
#include "drivers/soft/sampler/texel_rows.h"

/* A coordinate is inside if adding `offset` and `border` to it gives less than `size`. */
struct axis {
    const uint32_t *coords;
    uint32_t offset, border, size;
};

/* The fourth axis is the sample, or else the level, of which just one counts as inside. */
struct grid {
    struct axis x, y, layer, sample;
};

TSR_ALWAYS_INLINE struct axis axis_of(const struct tsr_soft_sampler *sampler,
                                      const struct tsr_sample_request *request, int number, int i)
{
    static const union tsr_register zeroes;

    if (i >= sampler->dimensions)
        return (struct axis){ .coords = zeroes.u, .size = 1 };
    return (struct axis){ request->coord[i]->u, request->offset[i], sampler->border,
                          sampler->levels[number].size[i] + 2 * sampler->border };
}

TSR_ALWAYS_INLINE struct grid grid_of(const struct tsr_soft_sampler *sampler,
                                      const struct tsr_sample_request *request, int number)
{
    struct grid grid = {
        axis_of(sampler, request, number, 0),
        axis_of(sampler, request, number, 1),
        axis_of(sampler, request, number, 2),
        { .coords = request->lod->u, .offset = -number, .size = sampler->samples },
    };

    if (sampler->is_array || sampler->is_cube)
        grid.layer = (struct axis){ .coords = request->coord[sampler->dimensions]->u,
                                    .size = sampler->layer_count * (sampler->is_cube ? 6 : 1) };
    return grid;
}

TSR_ALWAYS_INLINE vi32 place_along(struct axis axis, size_t lane, vmask *is_inside)
{
    vu32 place = vu32_load(axis.coords + lane) + axis.offset;

    *is_inside &= place + axis.border < axis.size;
    return (vi32)place;
}

TSR_ALWAYS_INLINE struct tsr_texel_places places_in(const struct grid *grid, uint32_t first_layer,
                                                    tsr_lanes lanes, size_t lane)
{
    struct tsr_texel_places places = { .wanted = tsr_lanes_mask(lanes, lane) };

    places.x = place_along(grid->x, lane, &places.wanted);
    places.y = place_along(grid->y, lane, &places.wanted);
    places.layer = (vi32)((vu32)place_along(grid->layer, lane, &places.wanted) + first_layer);
    places.sample = place_along(grid->sample, lane, &places.wanted);
    return places;
}

tsr_lanes tsr_locate_texels(const struct tsr_soft_sampler *restrict sampler,
                            const struct tsr_sample_request *restrict request, int number,
                            union tsr_register *restrict offsets)
{
    struct grid grid = grid_of(sampler, request, number);
    tsr_lanes inside = 0;

    for (size_t lane = request->width; lane > 0;) {
        lane -= TSR_LANES;

        struct tsr_texel_places places =
            places_in(&grid, sampler->first_layer, ~(tsr_lanes)0, lane);

        vi32_store(offsets->i + lane,
                   tsr_plain_offsets(sampler, &sampler->levels[number], &places));
        inside = inside << TSR_LANES | vmask_bits(places.wanted);
    }
    return inside & request->active;
}

/* From the image to the row */

static void copy_in(const struct tsr_soft_sampler *sampler, const uint8_t *image,
                    const int32_t *offsets, uint8_t *row, tsr_lanes lanes)
{
    tsr_copy_texels((struct tsr_texel_copy){ TSR_FROM_IMAGE, (uint8_t *)image, row, offsets,
                                             sampler->texel_bytes },
                    lanes);
}

static void copy_from_bricks(const struct tsr_soft_sampler *sampler,
                             const struct tsr_sample_request *request, int number,
                             struct tsr_texel_row *row)
{
    struct grid grid = grid_of(sampler, request, number);

    for (size_t lane = 0; lane < request->width; lane += TSR_LANES) {
        struct tsr_texel_places places =
            places_in(&grid, sampler->first_layer, request->active, lane);
        int32_t offsets[TSR_LANES];

        if (!vmask_any(places.wanted))
            continue;

        struct tsr_texel_addresses at =
            tsr_address_texels(sampler, &sampler->levels[number], request->brick_reader, &places);

        vi32_store(offsets, at.offsets);
        copy_in(sampler, at.base, offsets, row->bytes + lane * sampler->texel_bytes,
                vmask_bits(places.wanted));
    }
}

/* A bit for each level that an active lane asks for. */
static uint32_t wanted_levels(const struct tsr_soft_sampler *sampler,
                              const struct tsr_sample_request *request)
{
    vu32 levels = { 0 };
    uint32_t any = 0;

    if (sampler->level_count == 1)
        return 1;
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES)
        levels |= vu32_shift_left(-(vu32)tsr_lanes_mask(request->active, lane),
                                  vu32_load(request->lod->u + lane));
    TSR_UNROLL
    for (int i = 0; i < TSR_LANES; i++)
        any |= levels[i];
    return any & ((1u << sampler->level_count) - 1);
}

/* From the row to values */

TSR_ALWAYS_INLINE void split_words(union tsr_register words[4], const struct tsr_texel_row *row,
                                   int bytes, size_t width)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES) {
        vu32 loaded[4];

        tsr_load_texel_words(loaded, row->bytes + lane * bytes, bytes);
        TSR_UNROLL
        for (int i = 0; 4 * i < bytes; i++)
            vu32_store(words[i].u + lane, loaded[i]);
    }
}

TSR_ALWAYS_INLINE void decode_as(enum tsr_decoding decoding, struct tsr_channel channel,
                                 const uint32_t *words, size_t width, union tsr_register *output)
{
    channel.decoding = decoding;
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        vf32_store(output->f + lane, tsr_decode_channel(channel, vu32_load(words + lane)));
}

static void decode_bytes(int byte, const uint32_t *words, size_t width, union tsr_register *output)
{
    for (size_t lane = 0; lane < width; lane += TSR_LANES)
        vf32_store(output->f + lane, tsr_byte_as_float(vu32_load(words + lane), byte));
}

/* The common cases get loops of their own. */
void tsr_decode_words(struct tsr_channel channel, const uint32_t *words, size_t width,
                      union tsr_register *output)
{
    if (channel.decoding == TSR_DECODE_UNORM && channel.bits == 8)
        decode_bytes(channel.shift / 8, words, width, output);
    else if (channel.decoding == TSR_DECODE_UNORM)
        decode_as(TSR_DECODE_UNORM, channel, words, width, output);
    else if (channel.decoding == TSR_DECODE_BITS)
        decode_as(TSR_DECODE_BITS, channel, words, width, output);
    else if (channel.decoding == TSR_DECODE_SMALL_FLOAT)
        decode_as(TSR_DECODE_SMALL_FLOAT, channel, words, width, output);
    else
        decode_as(channel.decoding, channel, words, width, output);
}

static void decode_row(const struct tsr_soft_sampler *sampler, const struct tsr_texel_row *row,
                       size_t width, const struct tsr_texel_outputs *outputs)
{
    union tsr_register words[4];

    if (sampler->texel_bytes == 4)
        split_words(words, row, 4, width);
    else if (sampler->texel_bytes == 8)
        split_words(words, row, 8, width);
    else
        split_words(words, row, sampler->texel_bytes, width);
    for (int c = 0; c < 4; c++) {
        if (outputs->channels[c])
            tsr_decode_words(sampler->channels[c], words[sampler->channels[c].word].u, width,
                             outputs->channels[c]);
    }
}

void tsr_fetch_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const struct tsr_texel_outputs *outputs)
{
    struct tsr_texel_row row;
    union tsr_register offsets;

    memset(row.bytes, 0, request->width * sampler->texel_bytes + TSR_TEXELS_OVERREACH);
    for (uint32_t rest = wanted_levels(sampler, request); rest; rest &= rest - 1) {
        int number = __builtin_ctz(rest);

        if (sampler->levels[number].bricks)
            copy_from_bricks(sampler, request, number, &row);
        else
            copy_in(sampler, sampler->levels[number].texels, offsets.i, row.bytes,
                    tsr_locate_texels(sampler, request, number, &offsets));
    }
    decode_row(sampler, &row, request->width, outputs);
}
