/* The .astc files of Arm's encoder. The header does not say whether the data is sRGB or HDR. */
#include "tex/containers/container.h"

enum { AT_BLOCK = 4, AT_WIDTH = 7, AT_HEIGHT = 10, AT_DEPTH = 13, HEADER_BYTES = 16 };

static bool read_astc(struct span file, struct texture *texture, struct failure *failure)
{
    const uint8_t *block = file.bytes + AT_BLOCK;

    if (block[2] > 1)
        return fail(failure, "ASTC with 3D blocks (%ux%ux%u) is not supported", block[0], block[1],
                    block[2]);
    texture->format = format_by_astc_block(block[0], block[1]);
    if (!texture->format || block[2] == 0)
        return fail(failure, "%ux%ux%u is not an ASTC block size", block[0], block[1], block[2]);
    texture->width = span_number(file, AT_WIDTH, 3, LITTLE_END);
    texture->height = span_number(file, AT_HEIGHT, 3, LITTLE_END);
    texture->depth = span_number(file, AT_DEPTH, 3, LITTLE_END);
    return texture_check_shape(texture, failure) &&
           texture_place_level(texture, 0, file, HEADER_BYTES, texture_level_bytes(texture, 0),
                               failure);
}

const struct container astc_container = { "ASTC", "\x13\xab\xa1\x5c", HEADER_BYTES, read_astc };
