/* ES 1's images: five base formats, no conversion and no borders, ETC1 and palettes. */
#include "main/es1/es1.h"

static bool is_base_format(GLenum format)
{
    return format >= GL_ALPHA && format <= GL_LUMINANCE_ALPHA;
}

static bool check_new_image(struct tsr_context *ctx, GLenum format, GLenum format_error,
                            GLint border)
{
    if (tsr_is_paletted(format))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "a paletted format takes only compressed data");
    if (!is_base_format(format))
        return tsr_reject(ctx, format_error, "%s is no base format", TSR_ENUM(format));
    return border == 0 || tsr_reject(ctx, GL_INVALID_VALUE, "ES has no borders");
}

static bool check_type(struct tsr_context *ctx, GLenum type)
{
    return type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT_5_6_5 ||
           type == GL_UNSIGNED_SHORT_4_4_4_4 || type == GL_UNSIGNED_SHORT_5_5_5_1 ||
           tsr_reject_enum(ctx, "type", type);
}

static bool check_same_format(struct tsr_context *ctx, GLenum internal_format, GLenum format)
{
    return internal_format == format ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "ES cannot turn %s into %s", TSR_ENUM(format),
                      TSR_ENUM(internal_format));
}

/* GL_NONE after an error. Only an image that came compressed has other than a base format. */
static GLenum editable_format(struct tsr_context *ctx, GLenum target, GLint level)
{
    GLint format = GL_NONE;

    tsr_GetTexLevelParameteriv(ctx, target, level, GL_TEXTURE_INTERNAL_FORMAT, &format);
    if (format != GL_NONE && !is_base_format(format))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "level %d is compressed or has no image",
                          level);
    return format;
}

static bool check_copyable(struct tsr_context *ctx, GLenum format)
{
    GLint alpha_bits = 0;

    tsr_GetIntegerv(ctx, GL_ALPHA_BITS, &alpha_bits);
    return alpha_bits || format == GL_RGB || format == GL_LUMINANCE ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "the colour buffer has no alpha for %s",
                      TSR_ENUM(format));
}

void tsr_es1_TexImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint internalformat,
                        GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                        const void *pixels)
{
    if (check_new_image(ctx, internalformat, GL_INVALID_VALUE, border) && check_type(ctx, type) &&
        check_same_format(ctx, internalformat, format))
        tsr_TexImage2D(ctx, target, level, internalformat, width, height, border, format, type,
                       pixels);
}

void tsr_es1_TexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                           const void *pixels)
{
    GLenum internal_format = editable_format(ctx, target, level);

    if (internal_format && check_type(ctx, type) && check_same_format(ctx, internal_format, format))
        tsr_TexSubImage2D(ctx, target, level, xoffset, yoffset, width, height, format, type,
                          pixels);
}

void tsr_es1_CopyTexImage2D(struct tsr_context *ctx, GLenum target, GLint level,
                            GLenum internalformat, GLint x, GLint y, GLsizei width, GLsizei height,
                            GLint border)
{
    if (check_new_image(ctx, internalformat, GL_INVALID_ENUM, border) &&
        check_copyable(ctx, internalformat))
        tsr_CopyTexImage2D(ctx, target, level, internalformat, x, y, width, height, border);
}

void tsr_es1_CopyTexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                               GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    GLenum internal_format = editable_format(ctx, target, level);

    if (internal_format && check_copyable(ctx, internal_format))
        tsr_CopyTexSubImage2D(ctx, target, level, xoffset, yoffset, x, y, width, height);
}

/* Beside bytes, ES 1 reads the one kind that GL_IMPLEMENTATION_COLOR_READ_* name. */
static bool check_read_format(struct tsr_context *ctx, GLenum format, GLenum type)
{
    if (!is_base_format(format))
        return tsr_reject_enum(ctx, "format", format);
    if ((format == GL_RGBA && type == GL_UNSIGNED_BYTE) ||
        (format == GL_RGB && type == GL_UNSIGNED_SHORT_5_6_5))
        return true;
    return check_type(ctx, type) &&
           tsr_reject(ctx, GL_INVALID_OPERATION, "ES 1 cannot read %s of type %s", TSR_ENUM(format),
                      TSR_ENUM(type));
}

void tsr_es1_ReadPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                        GLenum format, GLenum type, void *pixels)
{
    if (check_read_format(ctx, format, type))
        tsr_ReadPixels(ctx, x, y, width, height, format, type, pixels);
}

void tsr_es1_ReadnPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                         GLenum format, GLenum type, GLsizei bufSize, void *data)
{
    if (check_read_format(ctx, format, type))
        tsr_ReadnPixels(ctx, x, y, width, height, format, type, bufSize, data);
}

void tsr_es1_CompressedTexImage2D(struct tsr_context *ctx, GLenum target, GLint level,
                                  GLenum internalformat, GLsizei width, GLsizei height,
                                  GLint border, GLsizei imageSize, const void *data)
{
    if (target != GL_TEXTURE_2D)
        tsr_reject_enum(ctx, "target", target);
    else if (border != 0)
        tsr_report_error(ctx, GL_INVALID_VALUE, "ES has no borders");
    else if (internalformat == GL_ETC1_RGB8_OES)
        /* The desktop has only ETC2, which includes it. */
        tsr_CompressedTexImage2D(ctx, target, level, GL_COMPRESSED_RGB8_ETC2, width, height, 0,
                                 imageSize, data);
    else if (!tsr_is_paletted(internalformat))
        tsr_reject_enum(ctx, "compressed format", internalformat);
    else if (level > 0 || level <= -TSR_MAX_LEVELS)
        tsr_report_error(ctx, GL_INVALID_VALUE, "the level, %d, must be the last one's negative",
                         level);
    else
        tsr_load_paletted(ctx, internalformat, -level, width, height, imageSize, data);
}

void tsr_es1_CompressedTexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level,
                                     GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                     GLenum format, GLsizei imageSize, const void *data)
{
    (void)level, (void)xoffset, (void)yoffset, (void)width, (void)height, (void)imageSize,
        (void)data;
    if (target != GL_TEXTURE_2D)
        tsr_reject_enum(ctx, "target", target);
    else if (format != GL_ETC1_RGB8_OES && !tsr_is_paletted(format))
        tsr_reject_enum(ctx, "compressed format", format);
    else
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%s has no sub-images in ES 1",
                         TSR_ENUM(format));
}
