#include "formats/plain/kernels.h"

#include "formats/plain/channels.h"

enum { BATCH_BYTES = TSR_LANES * TSR_MAX_TEXEL_BYTES };

/* How many of `count` texels can be converted where they lie. */
static size_t texels_in_place(size_t count, size_t bytes)
{
    size_t spare =
        bytes == 1 || bytes == 2 || bytes == 4 ? 0 : tsr_div_round_up(TSR_TEXELS_OVERREACH, bytes);

    return count < spare ? 0 : (count - spare) / TSR_LANES * TSR_LANES;
}

static void unpack_batches(const struct tsr_format_info *layout, float *rgba, const uint8_t *texels,
                           size_t count, bool srgb)
{
    vu32 sources[] = { [TSR_SOURCE_ONE] = (vu32)vf32_splat(1) }, words[4] = { 0 };

    for (size_t i = 0; i < count; i += TSR_LANES) {
        tsr_load_texel_words(words, texels + i * layout->block.bytes, layout->block.bytes);
        for (unsigned c = 0; c < layout->channels; c++)
            sources[c] =
                (vu32)tsr_unpack_channel(layout->type, layout->bits[c],
                                         words[layout->shift[c] / 32] >> layout->shift[c] % 32,
                                         srgb && layout->swizzle[3] != c);

        const uint8_t *swizzle = layout->swizzle;
        vu32 components[4] = { sources[swizzle[0]], sources[swizzle[1]], sources[swizzle[2]],
                               sources[swizzle[3]] };

        vu32_store_records(rgba + 4 * i, components);
    }
}

static void unpack_float(const struct tsr_format_info *layout, float *rgba, const void *texels,
                         size_t count, bool srgb)
{
    size_t bytes = layout->block.bytes, done = texels_in_place(count, bytes);

    srgb &= layout->srgb;
    unpack_batches(layout, rgba, texels, done, srgb);
    for (; done < count; done += TSR_LANES) {
        size_t left = TSR_MIN(count - done, TSR_LANES);
        uint8_t padded[BATCH_BYTES + TSR_TEXELS_OVERREACH] = { 0 };
        float unpacked[TSR_LANES * 4];

        memcpy(padded, (const uint8_t *)texels + done * bytes, left * bytes);
        unpack_batches(layout, unpacked, padded, TSR_LANES, srgb);
        memcpy(rgba + 4 * done, unpacked, left * 4 * sizeof *rgba);
    }
}

static void pack_batches(const struct tsr_format_info *layout, uint8_t *texels, const float *rgba,
                         size_t count, bool srgb)
{
    vu32 components[5] = { [4] = (vu32)vf32_splat(1) };
    unsigned sources[4];

    for (unsigned c = 0; c < layout->channels; c++)
        sources[c] = tsr_component_of_channel(layout, c);
    for (size_t i = 0; i < count; i += TSR_LANES) {
        vu32 words[4] = { vu32_splat(0), vu32_splat(0), vu32_splat(0), vu32_splat(0) };

        vu32_load_records(components, rgba + 4 * i);
        for (unsigned c = 0; c < layout->channels; c++)
            words[layout->shift[c] / 32] |=
                tsr_pack_channel(layout->type, layout->bits[c], (vf32)components[sources[c]],
                                 srgb && sources[c] < 3)
                << layout->shift[c] % 32;
        tsr_store_texel_words(texels + i * layout->block.bytes, words, layout->block.bytes);
    }
}

static void pack_float(const struct tsr_format_info *layout, void *texels, const float *rgba,
                       size_t count, bool srgb)
{
    size_t bytes = layout->block.bytes, done = texels_in_place(count, bytes);

    srgb &= layout->srgb;
    pack_batches(layout, texels, rgba, done, srgb);
    for (; done < count; done += TSR_LANES) {
        size_t left = TSR_MIN(count - done, TSR_LANES);
        float padded[TSR_LANES * 4] = { 0 };
        uint8_t packed[BATCH_BYTES + TSR_TEXELS_OVERREACH];

        memcpy(padded, rgba + 4 * done, left * 4 * sizeof *rgba);
        pack_batches(layout, packed, padded, TSR_LANES, srgb);
        memcpy((uint8_t *)texels + done * bytes, packed, left * bytes);
    }
}

/* Each quad maps as many texels as fit in it on both sides. Returns how many were done in all. */
static size_t map_quads(const struct tsr_byte_map *map, uint8_t *dst, const uint8_t *src,
                        size_t count)
{
    size_t src_bytes = map->src_bytes, dst_bytes = map->dst_bytes, done = 0;
    size_t per_quad = 16 / TSR_MAX(src_bytes, dst_bytes), per_vector = per_quad * TSR_VECTOR_QUADS;
    size_t reach = per_vector - per_quad + tsr_div_round_up(16, TSR_MIN(src_bytes, dst_bytes));
    uint8_t sources[16] = { 0 }, constants[16] = { 0 };

    for (size_t texel = 0; texel < per_quad; texel++) {
        for (size_t byte = 0; byte < dst_bytes; byte++) {
            sources[texel * dst_bytes + byte] = map->source[byte] + texel * src_bytes;
            constants[texel * dst_bytes + byte] = map->constant[byte];
        }
    }

    vu8 indices = vu8_load_repeated(sources), fill = vu8_load_repeated(constants);

    for (; done + reach <= count; done += per_vector) {
        vu8 texels = vu8_load_quads(src + done * src_bytes, per_quad * src_bytes);

        vu8_store_quads(dst + done * dst_bytes, per_quad * dst_bytes,
                        vu8_shuffle(texels, indices) | fill);
    }
    return done;
}

static void map_bytes(const struct tsr_byte_map *map, uint8_t *dst, const uint8_t *src,
                      size_t count)
{
    for (size_t i = map_quads(map, dst, src, count); i < count; i++) {
        for (size_t byte = 0; byte < map->dst_bytes; byte++) {
            unsigned source = map->source[byte];

            dst[i * map->dst_bytes + byte] =
                source == TSR_NO_SOURCE ? map->constant[byte] : src[i * map->src_bytes + source];
        }
    }
}

const struct tsr_pixel_ops TSR_FOR_ISA(tsr_pixel_ops) = {
    .unpack_float = unpack_float,
    .pack_float = pack_float,
    .map_bytes = map_bytes,
};
