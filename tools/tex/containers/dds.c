/* Microsoft's DDS, with the legacy header or the DX10 one. */
#include "tex/containers/container.h"

enum {
    AT_HEADER_SIZE = 4,
    AT_HEIGHT = 12,
    AT_WIDTH = 16,
    AT_DEPTH = 24,
    AT_LEVELS = 28,
    AT_PIXEL_FLAGS = 80,
    AT_FOURCC = 84,
    AT_BITS = 88,
    AT_MASKS = 92,
    AT_CAPS2 = 112,
    HEADER_BYTES = 128,
    AT_DXGI_FORMAT = 128,
    AT_DIMENSION = 132,
    AT_MISC_FLAGS = 136,
    AT_LAYERS = 140,
    AT_ALPHA_MODE = 144,
    DX10_HEADER_BYTES = 148,
};

enum {
    PIXEL_HAS_ALPHA = 0x1 | 0x2,
    PIXEL_FOURCC = 0x4,
    PIXEL_YUV = 0x200,
    PIXEL_SIGNED = 0x80000,
    CAPS2_CUBE = 0x200,
    CAPS2_FACES = 0xfc00,
    CAPS2_VOLUME = 0x200000,
    DIMENSION_3D = 4,
    MISC_CUBE = 0x4,
    ALPHA_MODE_MASK = 0x7,
    ALPHA_MODE_PREMULTIPLIED = 2,
};

static bool read_dx10_header(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t id = span_le32(file, AT_DXGI_FORMAT);

    if (file.size < DX10_HEADER_BYTES)
        return fail(failure, "truncated: the file ends within the DX10 header");
    texture->format = format_by_id(REGISTRY_DXGI, id, &texture->srgb);
    if (!texture->format)
        return fail(failure, "unsupported format: DXGI format %u", id);
    texture->layers = at_least_one(span_le32(file, AT_LAYERS));
    texture->premultiplied =
        (span_le32(file, AT_ALPHA_MODE) & ALPHA_MODE_MASK) == ALPHA_MODE_PREMULTIPLIED;
    if (span_le32(file, AT_MISC_FLAGS) & MISC_CUBE)
        texture->faces = CUBE_FACES;
    if (span_le32(file, AT_DIMENSION) == DIMENSION_3D)
        texture->depth = at_least_one(span_le32(file, AT_DEPTH));
    return true;
}

static bool read_fourcc(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t code = span_le32(file, AT_FOURCC);

    texture->format = format_by_id(REGISTRY_FOURCC, code, &texture->srgb);
    texture->premultiplied =
        code == FOURCC('D', 'X', 'T', '2') || code == FOURCC('D', 'X', 'T', '4');
    if (texture->format)
        return true;
    if (code <= UINT8_MAX)
        return fail(failure, "unsupported format: Direct3D format %u", code);
    return fail(failure, "unsupported format: FourCC \"%.4s\"", file.bytes + AT_FOURCC);
}

static bool read_masks(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t flags = span_le32(file, AT_PIXEL_FLAGS);
    uint32_t bits = span_le32(file, AT_BITS);
    uint32_t masks[4];

    if (flags & PIXEL_YUV)
        return fail(failure, "unsupported format: YUV");
    for (int c = 0; c < 4; c++)
        masks[c] = span_le32(file, AT_MASKS + 4 * c);
    if (!(flags & (PIXEL_HAS_ALPHA | PIXEL_SIGNED)))
        masks[3] = 0;
    /* Some writers repeat the mask of luminance for green and blue. */
    if (masks[1] == masks[0] && masks[2] == masks[0])
        masks[1] = masks[2] = 0;
    texture->format = format_by_masks(bits, masks, flags & PIXEL_SIGNED);
    if (!texture->format)
        return fail(failure, "unsupported format: %u bits with masks %#x, %#x, %#x, %#x", bits,
                    masks[0], masks[1], masks[2], masks[3]);
    return true;
}

static bool read_legacy_header(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t caps = span_le32(file, AT_CAPS2);

    /* A legacy cube may leave faces out. */
    if (caps & CAPS2_CUBE)
        texture->faces = __builtin_popcount(caps & CAPS2_FACES);
    if (caps & CAPS2_VOLUME)
        texture->depth = at_least_one(span_le32(file, AT_DEPTH));
    if (span_le32(file, AT_PIXEL_FLAGS) & PIXEL_FOURCC)
        return read_fourcc(file, texture, failure);
    return read_masks(file, texture, failure);
}

/* DDS keeps all the levels of a face together, so the surfaces of a level lie a chain apart. */
static bool place_levels(struct span file, uint64_t offset, struct texture *texture,
                         struct failure *failure)
{
    uint64_t later_surfaces = (uint64_t)texture->layers * texture->faces - 1;
    uint64_t chain = 0;

    for (uint32_t level = 0; level < texture->levels; level++)
        chain += texture_surface_bytes(texture, level);
    for (uint32_t level = 0; level < texture->levels; level++) {
        uint64_t surface = texture_surface_bytes(texture, level);

        if (!texture_place_level(texture, level, file, offset, later_surfaces * chain + surface,
                                 failure))
            return false;
        texture->level[level].surface_stride = chain;
        offset += surface;
    }
    return true;
}

static bool read_dds(struct span file, struct texture *texture, struct failure *failure)
{
    bool dx10 = (span_le32(file, AT_PIXEL_FLAGS) & PIXEL_FOURCC) &&
                span_le32(file, AT_FOURCC) == FOURCC('D', 'X', '1', '0');

    if (span_le32(file, AT_HEADER_SIZE) != HEADER_BYTES - AT_HEADER_SIZE)
        return fail(failure, "the header gives its size as %u, not 124",
                    span_le32(file, AT_HEADER_SIZE));
    texture->width = span_le32(file, AT_WIDTH);
    texture->height = span_le32(file, AT_HEIGHT);
    texture->levels = at_least_one(span_le32(file, AT_LEVELS));
    return (dx10 ? read_dx10_header : read_legacy_header)(file, texture, failure) &&
           texture_check_shape(texture, failure) &&
           place_levels(file, dx10 ? DX10_HEADER_BYTES : HEADER_BYTES, texture, failure);
}

const struct container dds_container = { "DDS", "DDS ", HEADER_BYTES, read_dds };
