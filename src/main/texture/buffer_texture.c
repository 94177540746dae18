#include "main/texture/buffer_texture.h"

#include "main/buffer/buffer.h"
#include "main/texture/images.h"
#include "util/checked.h"

size_t tsr_buffer_texel_count(const struct tsr_texture *texture)
{
    const struct tsr_buffer *buffer = texture->texels.buffer;

    if (!buffer || texture->texels.offset >= buffer->size)
        return 0;

    size_t bytes = TSR_MIN(texture->texels.size, buffer->size - texture->texels.offset);
    size_t count = bytes / tsr_format_info(texture->texels.format->storage)->block.bytes;

    return TSR_MIN(count, TSR_MAX_BUFFER_TEXELS);
}

struct range {
    GLintptr offset;
    GLsizeiptr size;
};

static bool check_range(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                        const struct range *range)
{
    if (range->offset < 0 || range->size <= 0 ||
        !tsr_range_fits(range->offset, range->size, buffer->size))
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "%td bytes from offset %td are not a range of the buffer's %zu",
                          range->size, range->offset, buffer->size);
    if (range->offset % TSR_TEXTURE_BUFFER_ALIGNMENT != 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "offset %td is not a multiple of %d",
                          range->offset, TSR_TEXTURE_BUFFER_ALIGNMENT);
    return true;
}

static bool check_attachment(struct tsr_context *ctx, GLenum internal_format, GLuint name,
                             const struct range *range)
{
    const struct tsr_internal_format *format = tsr_find_internal_format(ctx, internal_format);
    const struct tsr_buffer *buffer = tsr_find(ctx, TSR_NAMES_BUFFER, name);

    if (name != 0 && !buffer)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u does not name a buffer", name);
    if (buffer && range && !check_range(ctx, buffer, range))
        return false;
    return (format && format->traits & TSR_FOR_BUFFERS) ||
           tsr_reject_enum(ctx, "internalformat for a buffer texture", internal_format);
}

/* Without a range, the texture covers the buffer whatever its size becomes. */
static void attach(struct tsr_context *ctx, struct tsr_address address, GLenum internal_format,
                   GLuint name, const struct range *range)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, address, TSR_KIND(BUFFER), &selection) ||
        !check_attachment(ctx, internal_format, name, range))
        return;

    struct tsr_texture *texture = selection.texture;

    tsr_assign(&texture->texels.buffer, tsr_find(ctx, TSR_NAMES_BUFFER, name));
    texture->texels.format = tsr_internal_format_named(internal_format);
    texture->texels.offset = range && name ? range->offset : 0;
    texture->texels.size = range && name ? (size_t)range->size : SIZE_MAX;
    ctx->dirty |= TSR_DIRTY_TEXTURES;
}

void tsr_TexBuffer(struct tsr_context *ctx, GLenum target, GLenum internalformat, GLuint buffer)
{
    attach(ctx, tsr_bound_to(target), internalformat, buffer, NULL);
}

void tsr_TextureBuffer(struct tsr_context *ctx, GLuint texture, GLenum internalformat,
                       GLuint buffer)
{
    attach(ctx, tsr_named(texture), internalformat, buffer, NULL);
}

void tsr_TexBufferRange(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                        GLuint buffer, GLintptr offset, GLsizeiptr size)
{
    attach(ctx, tsr_bound_to(target), internalformat, buffer, &(struct range){ offset, size });
}

void tsr_TextureBufferRange(struct tsr_context *ctx, GLuint texture, GLenum internalformat,
                            GLuint buffer, GLintptr offset, GLsizeiptr size)
{
    attach(ctx, tsr_named(texture), internalformat, buffer, &(struct range){ offset, size });
}
