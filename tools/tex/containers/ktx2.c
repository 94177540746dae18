/* Khronos's KTX 2.0, plain or with Zstandard. */
#include "tex/containers/container.h"
#include "tex/containers/ktx_metadata.h"

#include <inttypes.h>

enum {
    AT_FORMAT = 12,
    AT_SHAPE = 20,
    AT_SCHEME = 44,
    AT_DESCRIPTOR_OFFSET = 48,
    AT_DESCRIPTOR_SIZE = 52,
    AT_METADATA_OFFSET = 56,
    AT_METADATA_SIZE = 60,
    HEADER_BYTES = 80,
    LEVEL_ENTRY_BYTES = 24,
};

enum { SCHEME_NONE, SCHEME_BASIS_LZ, SCHEME_ZSTD, SCHEME_ZLIB };
enum { DESCRIPTOR_AT_FLAGS = 15, DESCRIPTOR_PREMULTIPLIED = 1 };

static bool read_format(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t id = span_le32(file, AT_FORMAT);
    uint32_t scheme = span_le32(file, AT_SCHEME);

    if (scheme == SCHEME_BASIS_LZ || scheme == SCHEME_ZLIB)
        return fail(failure, "unsupported supercompression: %s",
                    scheme == SCHEME_ZLIB ? "zlib" : "BasisLZ");
    if (scheme != SCHEME_NONE && scheme != SCHEME_ZSTD)
        return fail(failure, "unsupported supercompression: scheme %u", scheme);
    texture->zstd = scheme == SCHEME_ZSTD;
    texture->format = format_by_id(REGISTRY_VULKAN, id, &texture->srgb);
    if (!texture->format)
        return fail(failure, "unsupported format: vkFormat %u%s", id,
                    id == 0 ? " (as in Basis Universal files)" : "");
    return true;
}

static bool read_descriptor(struct span file, struct texture *texture, struct failure *failure)
{
    struct span descriptor;

    if (!span_part(file, span_le32(file, AT_DESCRIPTOR_OFFSET), span_le32(file, AT_DESCRIPTOR_SIZE),
                   &descriptor))
        return fail(failure, "truncated: the file ends within its format descriptor");
    texture->premultiplied =
        span_number(descriptor, DESCRIPTOR_AT_FLAGS, 1, LITTLE_END) & DESCRIPTOR_PREMULTIPLIED;
    return true;
}

static bool place_levels(struct span file, struct texture *texture, struct failure *failure)
{
    uint64_t index_end = HEADER_BYTES + texture->levels * LEVEL_ENTRY_BYTES;

    if (file.size < index_end)
        return fail(failure, "truncated: the file ends within its level index");
    for (uint32_t level = 0; level < texture->levels; level++) {
        uint64_t entry = HEADER_BYTES + level * LEVEL_ENTRY_BYTES;
        uint64_t offset = span_number(file, entry, 8, LITTLE_END);
        uint64_t stored = span_number(file, entry + 8, 8, LITTLE_END);
        uint64_t claimed = texture->zstd ? span_number(file, entry + 16, 8, LITTLE_END) : stored;
        uint64_t size = texture_level_bytes(texture, level);

        if (claimed != size)
            return fail(failure, "level %u claims %" PRIu64 " bytes, and its size needs %" PRIu64,
                        level, claimed, size);
        if (offset < index_end)
            return fail(failure, "level %u overlaps the header", level);
        if (!texture_place_level(texture, level, file, offset, stored, failure))
            return false;
    }
    return true;
}

static bool read_ktx2(struct span file, struct texture *texture, struct failure *failure)
{
    return read_format(file, texture, failure) &&
           ktx_read_shape(file, AT_SHAPE, texture, failure) &&
           read_descriptor(file, texture, failure) &&
           ktx_read_metadata(file, span_le32(file, AT_METADATA_OFFSET),
                             span_le32(file, AT_METADATA_SIZE), texture, failure) &&
           place_levels(file, texture, failure);
}

const struct container ktx2_container = { "KTX2", "\xabKTX 20\xbb\r\n\x1a\n", HEADER_BYTES,
                                          read_ktx2 };
