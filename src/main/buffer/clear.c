/* glClearBuffer*Data: fills a range of a buffer with one texel. */
#include <string.h>

#include "main/buffer/store.h"
#include "main/core/context.h"
#include "main/pixel/pixel.h"
#include "main/texture/internal_format.h"

struct value {
    GLenum internal_format, format, type;
    const void *data;
};

static bool check_value(struct tsr_context *ctx, const struct tsr_internal_format *format,
                        const struct value *value, struct tsr_pixel_coding *coding)
{
    if (!format || !(format->traits & TSR_FOR_BUFFERS))
        return tsr_reject_enum(ctx, "format for a buffer", value->internal_format);
    if (tsr_find_pixel_coding(ctx, value->format, value->type, coding) != GL_NO_ERROR ||
        (coding->kind != TSR_PIXELS_COLOR && coding->kind != TSR_PIXELS_INTEGER))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s with %s is no colour", TSR_ENUM(value->format),
                          TSR_ENUM(value->type));
    if ((coding->kind == TSR_PIXELS_INTEGER) != tsr_format_is_integer(format->storage))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "only one of the two formats is an integer one");
    return true;
}

static void repeat(uint8_t *bytes, size_t size, const uint8_t *texel, size_t texel_size)
{
    memcpy(bytes, texel, texel_size);
    for (size_t done = texel_size; done < size; done *= 2)
        memcpy(bytes + done, bytes, TSR_MIN(done, size - done));
}

static bool clear_range(struct tsr_context *ctx, struct tsr_buffer *buffer, GLintptr offset,
                        GLsizeiptr size, const struct value *value)
{
    const struct tsr_internal_format *format =
        tsr_find_internal_format(ctx, value->internal_format);
    struct tsr_pixels source = { .origin = (uint8_t *)value->data };
    uint8_t texel[TSR_MAX_TEXEL_BYTES] = { 0 };

    if (!buffer || !check_value(ctx, format, value, &source.coding) ||
        !tsr_check_unmapped_range(ctx, buffer, offset, size))
        return false;

    struct tsr_pixels target = tsr_plain_pixels(format->storage, texel, 0);
    GLsizeiptr texel_size = tsr_format_info(format->storage)->block.bytes;

    if (offset % texel_size || size % texel_size)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the range is not in whole texels of %d bytes",
                          (int)texel_size);
    if (value->data)
        tsr_convert_pixels(&target, &source, (struct tsr_extent){ 1, 1, 1 },
                           &(struct tsr_conversion){ 0 });
    if (size)
        repeat(tsr_buffer_bytes_to_write(ctx, buffer, true) + offset, size, texel, texel_size);
    return true;
}

static void clear_whole(struct tsr_context *ctx, struct tsr_buffer *buffer,
                        const struct value *value)
{
    clear_range(ctx, buffer, 0, buffer ? buffer->size : 0, value);
}

void tsr_ClearBufferData(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                         GLenum format, GLenum type, const void *data)
{
    clear_whole(ctx, tsr_bound_buffer_or(ctx, target, GL_INVALID_VALUE),
                &(struct value){ internalformat, format, type, data });
}

void tsr_ClearNamedBufferData(struct tsr_context *ctx, GLuint buffer, GLenum internalformat,
                              GLenum format, GLenum type, const void *data)
{
    clear_whole(ctx, tsr_named_buffer(ctx, buffer),
                &(struct value){ internalformat, format, type, data });
}

void tsr_ClearBufferSubData(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                            GLintptr offset, GLsizeiptr size, GLenum format, GLenum type,
                            const void *data)
{
    clear_range(ctx, tsr_bound_buffer_or(ctx, target, GL_INVALID_VALUE), offset, size,
                &(struct value){ internalformat, format, type, data });
}

void tsr_ClearNamedBufferSubData(struct tsr_context *ctx, GLuint buffer, GLenum internalformat,
                                 GLintptr offset, GLsizeiptr size, GLenum format, GLenum type,
                                 const void *data)
{
    clear_range(ctx, tsr_named_buffer(ctx, buffer), offset, size,
                &(struct value){ internalformat, format, type, data });
}
