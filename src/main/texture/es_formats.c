#include "main/texture/es_formats.h"

#include "main/core/context.h"
#include "main/pixel/pixel.h"

struct combination {
    GLenum internal_format, format, type, effective;
};

/* clang-format off */
#define UNSIZED(format, type, effective) { GL_##format, GL_##format, GL_##type, GL_##effective }
#define OF_THREE_TYPES(format, bytes, halves, floats) \
    UNSIZED(format, UNSIGNED_BYTE, bytes), UNSIZED(format, HALF_FLOAT_OES, halves), UNSIZED(format, FLOAT, floats)
#define CONVERTED(sized, format, type) { GL_##sized, GL_##format, GL_##type, GL_##sized }

/* A sized format also takes the pixels that match its texels, which are not listed. */
static const struct combination combinations[] = {
    OF_THREE_TYPES(RGBA,            RGBA8,             RGBA16F,                RGBA32F),
    OF_THREE_TYPES(RGB,             RGB8,              RGB16F,                 RGB32F),
    OF_THREE_TYPES(RG,              RG8,               RG16F,                  RG32F),
    OF_THREE_TYPES(RED,             R8,                R16F,                   R32F),
    OF_THREE_TYPES(ALPHA,           ALPHA,             ALPHA16F_ARB,           ALPHA32F_ARB),
    OF_THREE_TYPES(LUMINANCE,       LUMINANCE,         LUMINANCE16F_ARB,       LUMINANCE32F_ARB),
    OF_THREE_TYPES(LUMINANCE_ALPHA, LUMINANCE_ALPHA,   LUMINANCE_ALPHA16F_ARB, LUMINANCE_ALPHA32F_ARB),
    UNSIZED(RGBA,            UNSIGNED_SHORT_4_4_4_4, RGBA4),
    UNSIZED(RGBA,            UNSIGNED_SHORT_5_5_5_1, RGB5_A1),
    UNSIZED(RGB,             UNSIGNED_SHORT_5_6_5,   RGB565),
    UNSIZED(DEPTH_COMPONENT, UNSIGNED_SHORT,         DEPTH_COMPONENT16),
    UNSIZED(DEPTH_COMPONENT, UNSIGNED_INT,           DEPTH_COMPONENT24),
    UNSIZED(DEPTH_STENCIL,   UNSIGNED_INT_24_8,      DEPTH24_STENCIL8),

    CONVERTED(RGB5_A1,           RGBA,            UNSIGNED_BYTE),
    CONVERTED(RGB5_A1,           RGBA,            UNSIGNED_INT_2_10_10_10_REV),
    CONVERTED(RGBA4,             RGBA,            UNSIGNED_BYTE),
    CONVERTED(RGB565,            RGB,             UNSIGNED_BYTE),
    CONVERTED(RGBA16F,           RGBA,            FLOAT),
    CONVERTED(RGB16F,            RGB,             FLOAT),
    CONVERTED(RG16F,             RG,              FLOAT),
    CONVERTED(R16F,              RED,             FLOAT),
    CONVERTED(R11F_G11F_B10F,    RGB,             HALF_FLOAT),
    CONVERTED(R11F_G11F_B10F,    RGB,             FLOAT),
    CONVERTED(RGB9_E5,           RGB,             HALF_FLOAT),
    CONVERTED(RGB9_E5,           RGB,             FLOAT),
    CONVERTED(DEPTH_COMPONENT16, DEPTH_COMPONENT, UNSIGNED_INT),
};
/* clang-format on */

/* The extensions for S3TC, RGTC and BPTC let ES store pixels in their formats. */
bool tsr_es_takes_only_blocks(const struct tsr_internal_format *format)
{
    return format->traits & TSR_NOT_ENCODED ||
           tsr_format_info(format->storage)->codec >= TSR_CODEC_ETC2_RGB;
}

static bool takes_pixels(const struct tsr_context *ctx, const struct tsr_internal_format *sized,
                         GLenum format, GLenum type)
{
    enum tsr_codec codec = tsr_format_info(sized->storage)->codec;
    GLenum natural_format, natural_type;

    if (tsr_es_takes_only_blocks(sized))
        return false;
    if (codec >= TSR_CODEC_BC1_RGB && codec <= TSR_CODEC_BC3)
        return format == GL_RGB || format == GL_RGBA;
    if (codec == TSR_CODEC_BC6H_UFLOAT || codec == TSR_CODEC_BC6H_SFLOAT)
        return format == GL_RGB && type == GL_FLOAT;
    tsr_natural_coding(ctx, sized->storage, &natural_format, &natural_type);
    return format == natural_format && type == natural_type;
}

/* NULL if ES has no such combination. */
static const struct tsr_internal_format *find_effective_format(const struct tsr_context *ctx,
                                                               GLenum internal_format,
                                                               GLenum format, GLenum type)
{
    const struct tsr_internal_format *wanted = tsr_internal_format_named(internal_format);
    bool is_sized = !(wanted->traits & TSR_UNSIZED);

    /* The unsized formats have halves from OES_texture_half_float alone, and by its name. */
    if (is_sized && type == GL_HALF_FLOAT_OES)
        type = GL_HALF_FLOAT;
    for (size_t i = 0; i < TSR_COUNT(combinations); i++) {
        const struct combination *row = &combinations[i];

        if (row->internal_format == internal_format && row->format == format && row->type == type)
            return tsr_internal_format_named(row->effective);
    }
    return is_sized && takes_pixels(ctx, wanted, format, type) ? wanted : NULL;
}

const struct tsr_internal_format *
tsr_es_effective_format(struct tsr_context *ctx, GLenum internal_format, GLenum format, GLenum type)
{
    const struct tsr_internal_format *found =
        find_effective_format(ctx, internal_format, format, type);

    if (!found)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "ES cannot store %s of type %s as %s",
                         TSR_ENUM(format), TSR_ENUM(type), TSR_ENUM(internal_format));
    return found;
}

bool tsr_check_es_update(struct tsr_context *ctx, const struct tsr_texture_image *image,
                         GLenum format, GLenum type)
{
    return find_effective_format(ctx, image->format->name, format, type) ||
           tsr_es_effective_format(ctx, image->reported_format, format, type);
}

bool tsr_check_es_copy(struct tsr_context *ctx, const struct tsr_internal_format *format,
                       enum tsr_format source, bool is_new_image)
{
    const struct tsr_format_info *to = tsr_format_info(format->storage),
                                 *from = tsr_format_info(source);
    bool needs_same_bits = is_new_image && !(format->traits & TSR_UNSIZED);

    if (!tsr_format_is_color(format->storage) || to->codec != TSR_CODEC_NONE ||
        to->type != from->type || to->srgb != from->srgb)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "ES copies only colours, and %s is not of the read buffer's type",
                          TSR_ENUM(format->name));
    if (is_new_image && format->traits & TSR_UNSIZED && tsr_format_component_bits(source, 0) > 8)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "%s has no form for a read buffer of over 8 bits a channel",
                          TSR_ENUM(format->name));
    for (unsigned c = 0; c < 4; c++) {
        bool repeats_red = (c == 1 || c == 2) && to->swizzle[c] == to->swizzle[0];
        unsigned wanted = repeats_red ? 0 : tsr_format_component_bits(format->storage, c);
        unsigned present = tsr_format_component_bits(source, c);

        if (wanted && (needs_same_bits ? present != wanted : present == 0))
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "the read buffer does not have the components of %s",
                              TSR_ENUM(format->name));
    }
    return true;
}
