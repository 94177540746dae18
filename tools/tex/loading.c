#include "tex/loading.h"

#include "common/context.h"

bool check_width(uint32_t width, struct failure *failure)
{
    GLint widest = 0;

    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &widest);
    if (width > (uint32_t)widest)
        return fail(failure, "the image is %u wide, and the driver's limit is %d", width, widest);
    return true;
}

void set_unpack_modes(const struct texture *texture)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, texture->row_alignment);
    glPixelStorei(GL_UNPACK_SWAP_BYTES,
                  (texture->byte_order == BIG_END) != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__));
}

GLenum upload_format(const struct texture *texture)
{
    const struct format *format = texture->format;
    /* Values come back as stored, but ASTC rounds its sRGB blocks in a way of their own. */
    bool srgb = texture->srgb && format_is_compressed(format);

    if (format->upload_as)
        return format->upload_as;
    return format->ids[REGISTRY_GL][srgb ? VARIANT_SRGB : VARIANT_LINEAR];
}
