#include "tex/encode/writers.h"

#include "common/macros.h"
#include "tex/containers/container.h"

/* A failed write leaves its mark on the stream, where file_replace() finds it. */
static void put_words(FILE *stream, const uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count * 4; i++)
        fputc((int)(words[i / 4] >> 8 * (i % 4) & 0xff), stream);
}

#define PUT_WORDS(stream, ...)                                                                     \
    put_words(stream, (const uint32_t[]){ __VA_ARGS__ },                                           \
              COUNT_OF(((const uint32_t[]){ __VA_ARGS__ })))

static void put_zeroes(FILE *stream, size_t count)
{
    while (count-- > 0)
        fputc(0, stream);
}

static void put_span(FILE *stream, struct span span)
{
    fwrite(span.bytes, 1, span.size, stream);
}

static uint32_t id_in(enum registry registry, const struct encoded *encoded)
{
    /* Vulkan's third number for an ASTC footprint is the HDR one. GL has one for both. */
    enum variant variant = encoded->texture.srgb                         ? VARIANT_SRGB
                           : encoded->hdr && registry == REGISTRY_VULKAN ? VARIANT_ALIAS
                                                                         : VARIANT_LINEAR;

    return encoded->hdr && registry == REGISTRY_DXGI
               ? 0
               : encoded->texture.format->ids[registry][variant];
}

/* A key and its value, each ended by a NUL. */
#define PAIR(key, value) ((struct span){ (const uint8_t *)key "\0" value, sizeof(key "\0" value) })

static uint32_t pair_bytes(struct span pair)
{
    return 4 + round_up(pair.size, 4);
}

static void put_pair(FILE *stream, struct span pair)
{
    PUT_WORDS(stream, pair.size);
    put_span(stream, pair);
    put_zeroes(stream, round_up(pair.size, 4) - pair.size);
}

static bool write_ktx(FILE *stream, const void *contents, struct failure *failure)
{
    static const GLenum base_formats[] = { GL_RED, GL_RG, GL_RGB, GL_RGBA };
    const struct encoded *encoded = contents;
    const struct texture *texture = &encoded->texture;
    struct span orientation = PAIR("KTXorientation", "S=r,T=d");

    (void)failure;
    fputs(ktx_container.magic, stream);
    /* The byte order mark; blocks have no type, a type size of 1 and no pixel format. */
    PUT_WORDS(stream, 0x04030201, 0, 1, 0, id_in(REGISTRY_GL, encoded),
              base_formats[encoded->coding->channels - 1]);
    PUT_WORDS(stream, texture->width, texture->height, 0, 0, 1, texture->levels,
              pair_bytes(orientation));
    put_pair(stream, orientation);
    for (uint32_t level = 0; level < texture->levels; level++) {
        PUT_WORDS(stream, texture->level[level].stored.size);
        put_span(stream, texture->level[level].stored);
    }
    return true;
}

static uint32_t descriptor_bytes(const struct coding *coding)
{
    enum { HEAD_BYTES = 28, SAMPLE_BYTES = 16 };

    return HEAD_BYTES + SAMPLE_BYTES * coding->sample_count;
}

static void put_sample(FILE *stream, const struct encoded *encoded, unsigned index)
{
    enum { ONE = 0x3f800000 }; /* as a float */
    unsigned type =
        encoded->coding->samples[index] | (encoded->hdr ? CHANNEL_FLOAT | CHANNEL_SIGNED : 0);
    unsigned block_bits = 8 * encoded->texture.format->block.bytes;
    /* Two samples halve a block of 128 bits, and share one of 64. */
    unsigned bits = encoded->coding->sample_count == 2 ? 64 : block_bits;
    uint32_t sign = type & CHANNEL_SIGNED ? 1u << 31 : 0;

    if (type == CHANNEL_ALPHA && encoded->texture.srgb)
        type |= CHANNEL_LINEAR;
    PUT_WORDS(stream, index * bits % block_bits | (bits - 1) << 16 | type << 24, 0);
    /* The lowest value and the highest. */
    if (type & CHANNEL_FLOAT)
        PUT_WORDS(stream, sign ? sign | ONE : 0, ONE);
    else
        PUT_WORDS(stream, sign, ~sign);
}

static void put_descriptor(FILE *stream, const struct encoded *encoded)
{
    enum { VERSION = 2, PRIMARIES_BT709 = 1, TRANSFER_LINEAR = 1, TRANSFER_SRGB = 2 };
    const struct format *format = encoded->texture.format;
    uint32_t size = descriptor_bytes(encoded->coding),
             transfer = encoded->texture.srgb ? TRANSFER_SRGB : TRANSFER_LINEAR;

    PUT_WORDS(stream, size, 0, VERSION | (size - 4) << 16);
    PUT_WORDS(stream, encoded->coding->color_model | PRIMARIES_BT709 << 8 | transfer << 16);
    PUT_WORDS(stream, (format->block.width - 1) | (format->block.height - 1) << 8,
              format->block.bytes, 0);
    for (unsigned i = 0; i < encoded->coding->sample_count; i++)
        put_sample(stream, encoded, i);
}

/* The index lists the largest level first, and the data has it last. */
static bool write_ktx2(FILE *stream, const void *contents, struct failure *failure)
{
    enum { LEVEL_ENTRY_BYTES = 24 };
    const struct encoded *encoded = contents;
    const struct texture *texture = &encoded->texture;
    struct span writer = PAIR("KTXwriter", "tessera-tex " TESSERA_VERSION);
    uint32_t descriptor_at = ktx2_container.header_bytes + LEVEL_ENTRY_BYTES * texture->levels;
    uint32_t pairs_at = descriptor_at + descriptor_bytes(encoded->coding),
             pairs_end = pairs_at + pair_bytes(writer);
    uint32_t data_at = round_up(pairs_end, texture->format->block.bytes), level_at = data_at;

    (void)failure;
    fputs(ktx2_container.magic, stream);
    PUT_WORDS(stream, id_in(REGISTRY_VULKAN, encoded), 1, texture->width, texture->height, 0, 0, 1,
              texture->levels, 0);
    PUT_WORDS(stream, descriptor_at, pairs_at - descriptor_at, pairs_at, pairs_end - pairs_at, 0, 0,
              0, 0);
    for (uint32_t level = 0; level < texture->levels; level++)
        level_at += texture->level[level].stored.size;
    for (uint32_t level = 0; level < texture->levels; level++) {
        uint32_t size = texture->level[level].stored.size;

        level_at -= size;
        PUT_WORDS(stream, level_at, 0, size, 0, size, 0);
    }
    put_descriptor(stream, encoded);
    put_pair(stream, writer);
    put_zeroes(stream, data_at - pairs_end);
    for (uint32_t level = texture->levels; level-- > 0;)
        put_span(stream, texture->level[level].stored);
    return true;
}

/* More programs read the legacy header, so it is used wherever it can name the format. */
static bool write_dds(FILE *stream, const void *contents, struct failure *failure)
{
    enum {
        HAS_BASICS = 0x81007,
        HAS_LEVEL_COUNT = 0x20000,
        PIXEL_FOURCC = 0x4,
        CAPS_TEXTURE = 0x1000,
        CAPS_MIPMAPPED = 0x400008,
        DIMENSION_2D = 3
    };
    const struct encoded *encoded = contents;
    const struct texture *texture = &encoded->texture;
    uint32_t fourcc = id_in(REGISTRY_FOURCC, encoded);
    bool mipmapped = texture->levels > 1;

    (void)failure;
    fputs(dds_container.magic, stream);
    PUT_WORDS(stream, 124, HAS_BASICS | (mipmapped ? HAS_LEVEL_COUNT : 0), texture->height,
              texture->width, texture->level[0].stored.size, 0, texture->levels);
    put_zeroes(stream, 44);
    PUT_WORDS(stream, 32, PIXEL_FOURCC, fourcc ? fourcc : FOURCC('D', 'X', '1', '0'), 0, 0, 0, 0,
              0);
    PUT_WORDS(stream, CAPS_TEXTURE | (mipmapped ? CAPS_MIPMAPPED : 0), 0, 0, 0, 0);
    if (!fourcc)
        PUT_WORDS(stream, id_in(REGISTRY_DXGI, encoded), DIMENSION_2D, 0, 1, 0);
    for (uint32_t level = 0; level < texture->levels; level++)
        put_span(stream, texture->level[level].stored);
    return true;
}

static const struct {
    const char *suffix;
    enum registry registry;
    file_writer *write;
} writers[] = {
    { ".ktx2", REGISTRY_VULKAN, write_ktx2 },
    { ".ktx", REGISTRY_GL, write_ktx },
    { ".dds", REGISTRY_DXGI, write_dds },
};

file_writer *choose_writer(const char *path, const struct encoded *encoded, struct failure *failure)
{
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        if (!file_has_suffix(path, writers[i].suffix))
            continue;
        if (id_in(writers[i].registry, encoded))
            return writers[i].write;
        fail(failure, "a %s file cannot hold %s%s; write a .ktx2", writers[i].suffix,
             encoded->hdr ? "HDR " : "", encoded->texture.format->name);
        return NULL;
    }
    fail(failure, "the name must end in .ktx2, .ktx or .dds");
    return NULL;
}
