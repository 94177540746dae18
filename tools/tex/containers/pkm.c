/* Ericsson's PKM, versions 1.0 and 2.0: one ETC or EAC image. */
#include "tex/containers/container.h"

#include "common/macros.h"

enum {
    AT_TYPE = 6,
    AT_PADDED_WIDTH = 8,
    AT_PADDED_HEIGHT = 10,
    AT_WIDTH = 12,
    AT_HEIGHT = 14,
    HEADER_BYTES = 16,
};

/* Type 2 is an RGBA layout that never became a standard. */
static const GLenum formats_by_type[] = {
    [0] = GL_ETC1_RGB8_OES,
    [1] = GL_COMPRESSED_RGB8_ETC2,
    [3] = GL_COMPRESSED_RGBA8_ETC2_EAC,
    [4] = GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2,
    [5] = GL_COMPRESSED_R11_EAC,
    [6] = GL_COMPRESSED_RG11_EAC,
    [7] = GL_COMPRESSED_SIGNED_R11_EAC,
    [8] = GL_COMPRESSED_SIGNED_RG11_EAC,
    [9] = GL_COMPRESSED_SRGB8_ETC2,
    [10] = GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC,
    [11] = GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2,
};

static uint32_t field(struct span file, size_t offset)
{
    return span_number(file, offset, 2, BIG_END);
}

static bool read_pkm(struct span file, struct texture *texture, struct failure *failure)
{
    uint32_t type = field(file, AT_TYPE);

    if (!span_starts_with(file, "PKM 10") && !span_starts_with(file, "PKM 20"))
        return fail(failure, "unsupported PKM version");
    if (type < COUNT_OF(formats_by_type))
        texture->format = format_by_id(REGISTRY_GL, formats_by_type[type], &texture->srgb);
    if (!texture->format)
        return fail(failure, "unsupported format: PKM type %u", type);
    texture->width = field(file, AT_WIDTH);
    texture->height = field(file, AT_HEIGHT);
    if (!texture_check_shape(texture, failure))
        return false;
    if (round_up(field(file, AT_PADDED_WIDTH), 4) != round_up(texture->width, 4) ||
        round_up(field(file, AT_PADDED_HEIGHT), 4) != round_up(texture->height, 4))
        return fail(failure, "the header's padded size does not fit %ux%u", texture->width,
                    texture->height);
    return texture_place_level(texture, 0, file, HEADER_BYTES, texture_level_bytes(texture, 0),
                               failure);
}

const struct container pkm_container = { "PKM", "PKM ", HEADER_BYTES, read_pkm };
