/* Khronos's KTX 1.1, in either byte order. */
#include "tex/containers/container.h"
#include "tex/containers/ktx_metadata.h"

#include <inttypes.h>

enum {
    AT_ENDIANNESS = 12,
    AT_TYPE = 16,
    AT_FORMAT = 24,
    AT_INTERNAL_FORMAT = 28,
    AT_SHAPE = 36,
    AT_METADATA_SIZE = 60,
    HEADER_BYTES = 64,
};

#define ENDIANNESS_MARK 0x04030201

static uint32_t field(struct span file, uint64_t offset, const struct texture *texture)
{
    return span_number(file, offset, 4, texture->byte_order);
}

static bool read_format(struct span file, struct texture *texture, struct failure *failure)
{
    GLenum type = field(file, AT_TYPE, texture);
    GLenum pixel_format = field(file, AT_FORMAT, texture);
    GLenum internal = field(file, AT_INTERNAL_FORMAT, texture);

    /* For plain texels the internal format only tells whether they are sRGB. */
    texture->format = format_by_id(REGISTRY_GL, internal, &texture->srgb);
    if (type != 0)
        texture->format =
            format_by_pixel_type(pixel_format, type == GL_HALF_FLOAT_OES ? GL_HALF_FLOAT : type);
    if (!texture->format || format_is_compressed(texture->format) != (type == 0))
        return fail(failure,
                    "unsupported format: GL internal format 0x%04x, format 0x%04x, type 0x%04x",
                    internal, pixel_format, type);
    return true;
}

static bool place_levels(struct span file, struct texture *texture, struct failure *failure)
{
    uint64_t offset = HEADER_BYTES + texture->metadata.size;

    for (uint32_t level = 0; level < texture->levels; level++) {
        uint32_t claimed = field(file, offset, texture);
        uint64_t size = texture_level_bytes(texture, level);

        if (!texture_place_level(texture, level, file, offset + 4, size, failure))
            return false;
        /* A cube that is no array gives the size of one face. */
        if (claimed != size && (uint64_t)claimed * texture->faces != size)
            return fail(failure, "level %u claims %u bytes, and its size needs %" PRIu64, level,
                        claimed, size);
        offset += 4 + size;
    }
    return true;
}

static bool read_ktx(struct span file, struct texture *texture, struct failure *failure)
{
    texture->byte_order = span_le32(file, AT_ENDIANNESS) == ENDIANNESS_MARK ? LITTLE_END : BIG_END;
    if (field(file, AT_ENDIANNESS, texture) != ENDIANNESS_MARK)
        return fail(failure, "the header's byte order mark is damaged");
    /* With rows this aligned, faces and levels need no padding of their own. */
    texture->row_alignment = 4;
    return read_format(file, texture, failure) &&
           ktx_read_shape(file, AT_SHAPE, texture, failure) &&
           ktx_read_metadata(file, HEADER_BYTES, field(file, AT_METADATA_SIZE, texture), texture,
                             failure) &&
           place_levels(file, texture, failure);
}

const struct container ktx_container = { "KTX", "\xabKTX 11\xbb\r\n\x1a\n", HEADER_BYTES,
                                         read_ktx };
