#include "main/pixel/read.h"

#include "main/core/context.h"
#include "main/pixel/pixel.h"

bool tsr_find_read_buffers(struct tsr_context *ctx, enum tsr_pixel_kind kind,
                           struct tsr_read_buffers *buffers)
{
    struct tsr_read_source *sources = buffers->sources;

    buffers->count = kind == TSR_PIXELS_DEPTH_STENCIL ? 2 : 1;
    if (kind == TSR_PIXELS_DEPTH_STENCIL)
        return tsr_prepare_read(ctx, TSR_ASPECT_DEPTH, &sources[0]) &&
               tsr_prepare_read(ctx, TSR_ASPECT_STENCIL, &sources[1]);
    if (kind == TSR_PIXELS_DEPTH || kind == TSR_PIXELS_STENCIL)
        return tsr_prepare_read(
            ctx, kind == TSR_PIXELS_DEPTH ? TSR_ASPECT_DEPTH : TSR_ASPECT_STENCIL, sources);
    if (!tsr_prepare_read(ctx, TSR_ASPECT_COLOR, sources))
        return false;
    if (kind == TSR_PIXELS_INDEX)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the read buffer holds no colour indices");
    if ((kind == TSR_PIXELS_INTEGER) != tsr_format_is_integer(sources->attached.target.format))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "the format must be an integer one exactly if the read buffer's is");
    return true;
}

void tsr_read_area(const struct tsr_pixels *to, const struct tsr_read_buffers *buffers,
                   struct tsr_rect area, const struct tsr_conversion *conversion)
{
    int64_t left = TSR_MAX(area.x, 0), bottom = TSR_MAX(area.y, 0);
    int64_t right = TSR_MIN((int64_t)area.x + area.width, buffers->sources->width);
    int64_t top = TSR_MIN((int64_t)area.y + area.height, buffers->sources->height);

    if (left >= right || bottom >= top)
        return;

    struct tsr_pixels inside = tsr_offset_pixels(*to, left - area.x, bottom - area.y, 0);
    const struct tsr_target *first = &buffers->sources[0].attached.target;
    const struct tsr_target *last = &buffers->sources[buffers->count - 1].attached.target;
    int passes = first->image == last->image && first->first_layer == last->first_layer ? 1 : 2;

    for (int i = 0; i < passes; i++) {
        const struct tsr_target *source = i == 0 ? first : last;
        struct tsr_pixels from =
            tsr_image_pixels(source->image, source->format, left, bottom, source->first_layer);

        if (passes == 2)
            from.coding.kind = i == 0 ? TSR_PIXELS_DEPTH : TSR_PIXELS_STENCIL;
        tsr_read_luminance_as_red(&from.coding);
        tsr_convert_pixels(&inside, &from, (struct tsr_extent){ right - left, top - bottom, 1 },
                           conversion);
    }
}

bool tsr_preferred_read_coding(struct tsr_context *ctx, GLenum *format, GLenum *type)
{
    struct tsr_attached attached;

    if (!tsr_peek_read_color(ctx, &attached))
        return false;
    tsr_natural_coding(ctx, attached.target.format, format, type);
    return true;
}

/* ES reads each kind of buffer in one fixed way, and in the way that the driver prefers. */
static bool check_es_coding(struct tsr_context *ctx, enum tsr_format storage, GLenum format,
                            GLenum type)
{
    enum tsr_channel_type channel = tsr_format_info(storage)->type;
    GLenum natural_format, natural_type;
    bool allowed;

    tsr_natural_coding(ctx, storage, &natural_format, &natural_type);
    if (tsr_format_is_integer(storage))
        allowed = format == GL_RGBA_INTEGER &&
                  type == (channel == TSR_CHANNEL_SINT ? GL_INT : GL_UNSIGNED_INT);
    else if (channel == TSR_CHANNEL_FLOAT)
        allowed = format == GL_RGBA && (type == GL_FLOAT || type == GL_HALF_FLOAT_OES);
    else if (format == GL_BGRA)
        allowed = type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT_4_4_4_4_REV ||
                  type == GL_UNSIGNED_SHORT_1_5_5_5_REV;
    else
        allowed = format == GL_RGBA && type == GL_UNSIGNED_BYTE;
    if (allowed || (format == natural_format && type == natural_type))
        return true;
    return tsr_reject(ctx, GL_INVALID_OPERATION, "ES cannot read this buffer as %s of type %s",
                      TSR_ENUM(format), TSR_ENUM(type));
}

static struct tsr_conversion reading_conversion(struct tsr_context *ctx, enum tsr_format storage,
                                                const struct tsr_pixel_coding *coding)
{
    GLenum clamping = ctx->pipeline.color.clamp_read_color;
    enum tsr_channel_type channel = tsr_format_info(storage)->type;
    const uint8_t *swizzle = coding->layout.swizzle;
    bool is_fixed_point = channel == TSR_CHANNEL_UNORM || channel == TSR_CHANNEL_SNORM;

    return (struct tsr_conversion){
        .transfer = &ctx->pixel.transfer,
        .clamps_color = clamping == GL_FIXED_ONLY ? is_fixed_point : clamping == GL_TRUE,
        .clamps_depth = is_fixed_point,
        .sums_luminance = swizzle[0] == TSR_SOURCE_X && swizzle[1] == TSR_SOURCE_X,
    };
}

static bool check_read(struct tsr_context *ctx, struct tsr_client_image *image, GLenum format,
                       GLenum type, struct tsr_read_buffers *buffers)
{
    if (!tsr_check_width_and_height(ctx, image->extent.width, image->extent.height) ||
        !tsr_check_pixel_coding(ctx, format, type, &image->coding))
        return false;
    if (ctx->api == TSR_API_ES && image->coding.kind > TSR_PIXELS_INTEGER)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "ES reads only colours");
    return tsr_find_read_buffers(ctx, image->coding.kind, buffers) &&
           (ctx->api != TSR_API_ES ||
            check_es_coding(ctx, buffers->sources->attached.target.format, format, type));
}

static void read_pixels(struct tsr_context *ctx, struct tsr_rect area, GLenum format, GLenum type,
                        GLint64 size_limit, void *pointer)
{
    struct tsr_client_image image = {
        .dimensions = 2,
        .extent = { area.width, area.height, 1 },
        .pointer = pointer,
    };
    struct tsr_read_buffers buffers;
    struct tsr_pixels to;

    if (!check_read(ctx, &image, format, type, &buffers) ||
        !tsr_locate_pack(ctx, &image, size_limit, &to) || !to.origin)
        return;

    struct tsr_conversion conversion =
        reading_conversion(ctx, buffers.sources->attached.target.format, &to.coding);

    tsr_read_area(&to, &buffers, area, &conversion);
}

void tsr_ReadPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *pixels)
{
    read_pixels(ctx, (struct tsr_rect){ x, y, width, height }, format, type, TSR_UNLIMITED, pixels);
}

void tsr_ReadnPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                     GLenum format, GLenum type, GLsizei bufSize, void *data)
{
    read_pixels(ctx, (struct tsr_rect){ x, y, width, height }, format, type, bufSize, data);
}
