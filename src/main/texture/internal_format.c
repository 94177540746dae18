#include "main/texture/internal_format.h"

#include "main/core/context.h"

/* clang-format off */
enum { TSR_IN_NONE = 0, TSR_IN_OLD = TSR_IN_COMPATIBILITY, TSR_IN_OLD_AND_ES = TSR_IN_OLD | TSR_IN_ES };

/* The name, the base format, the storage, where textures and framebuffers may have it, and more. */
#define ROW(format, base_format, stored_as, textures, framebuffers, ...) \
    { .name = (format), .base = (base_format), .storage = TSR_FORMAT_##stored_as, \
      .contexts = TSR_IN_##textures, .renderable = TSR_IN_##framebuffers, __VA_ARGS__ }
#define UNSIZED(format, base, storage, textures, framebuffers) \
    ROW(format, base, storage, textures, framebuffers, .traits = TSR_UNSIZED)
#define SIZED(format, base, storage, textures, framebuffers) \
    ROW(format, base, storage, textures, framebuffers, .traits = 0)
#define VIEWED(format, base, storage, textures, framebuffers, bits, more_traits) \
    ROW(format, base, storage, textures, framebuffers, .view_class = GL_VIEW_CLASS_##bits##_BITS, \
        .traits = (more_traits))

/* Twelve types of R, RG, RGB or RGBA. `in_es` is where those that ES can render are renderable. */
#define FAMILY(set, base, bits8, bits16, bits32, in_es, buffers) \
    VIEWED(GL_##set##8,        base, set##8_UNORM,  ALL,     ALL,     bits8,  buffers), \
    VIEWED(GL_##set##8_SNORM,  base, set##8_SNORM,  ALL,     DESKTOP, bits8,  0), \
    VIEWED(GL_##set##8UI,      base, set##8_UINT,   ALL,     in_es,   bits8,  buffers), \
    VIEWED(GL_##set##8I,       base, set##8_SINT,   ALL,     in_es,   bits8,  buffers), \
    VIEWED(GL_##set##16,       base, set##16_UNORM, DESKTOP, DESKTOP, bits16, buffers), \
    VIEWED(GL_##set##16_SNORM, base, set##16_SNORM, DESKTOP, DESKTOP, bits16, 0), \
    VIEWED(GL_##set##16UI,     base, set##16_UINT,  ALL,     in_es,   bits16, buffers), \
    VIEWED(GL_##set##16I,      base, set##16_SINT,  ALL,     in_es,   bits16, buffers), \
    VIEWED(GL_##set##16F,      base, set##16_FLOAT, ALL,     ALL,     bits16, buffers), \
    VIEWED(GL_##set##32UI,     base, set##32_UINT,  ALL,     in_es,   bits32, TSR_FOR_BUFFERS), \
    VIEWED(GL_##set##32I,      base, set##32_SINT,  ALL,     in_es,   bits32, TSR_FOR_BUFFERS), \
    VIEWED(GL_##set##32F,      base, set##32_FLOAT, ALL,     in_es,   bits32, TSR_FOR_BUFFERS)

/* The same of alpha, luminance or intensity, whose fixed-point names are spelt out. */
#define OLD(format, base, storage) ROW(format, base, storage, OLD, OLD, .traits = TSR_FOR_BUFFERS)
#define OLD_FAMILY(set, base, name4, name8, name12, name16) \
    SIZED(GL_##name4,          GL_##base, set##8_UNORM,  OLD, OLD), \
    SIZED(GL_##name12,         GL_##base, set##16_UNORM, OLD, OLD), \
    UNSIZED(GL_##base##_SNORM, GL_##base, set##8_SNORM,  OLD, OLD), \
    SIZED(GL_##name8##_SNORM,  GL_##base, set##8_SNORM,  OLD, OLD), \
    SIZED(GL_##name16##_SNORM, GL_##base, set##16_SNORM, OLD, OLD), \
    OLD(GL_##name8,          GL_##base, set##8_UNORM), \
    OLD(GL_##name16,         GL_##base, set##16_UNORM), \
    OLD(GL_##base##8UI_EXT,  GL_##base, set##8_UINT), \
    OLD(GL_##base##8I_EXT,   GL_##base, set##8_SINT), \
    OLD(GL_##base##16UI_EXT, GL_##base, set##16_UINT), \
    OLD(GL_##base##16I_EXT,  GL_##base, set##16_SINT), \
    OLD(GL_##base##16F_ARB,  GL_##base, set##16_FLOAT), \
    OLD(GL_##base##32UI_EXT, GL_##base, set##32_UINT), \
    OLD(GL_##base##32I_EXT,  GL_##base, set##32_SINT), \
    OLD(GL_##base##32F_ARB,  GL_##base, set##32_FLOAT)

#define GENERIC(format, base, storage, textures, specific) \
    ROW(GL_COMPRESSED_##format, base, storage, textures, NONE, \
        .traits = TSR_UNSIZED | TSR_GENERIC_COMPRESSED, .compresses_to = (specific))
#define BLOCKS(format, base, storage, textures, class, more_traits) \
    ROW(GL_##format, base, storage, textures, NONE, .view_class = (class), .traits = (more_traits))
#define CLASS(name) GL_VIEW_CLASS_##name
#define ASTC(width, height) \
    BLOCKS(COMPRESSED_RGBA_ASTC_##width##x##height##_KHR, GL_RGBA, ASTC_##width##X##height, ALL, \
           GL_VIEW_CLASS_ASTC_##width##x##height##_RGBA, TSR_FOR_3D | TSR_NOT_ENCODED), \
    BLOCKS(COMPRESSED_SRGB8_ALPHA8_ASTC_##width##x##height##_KHR, GL_RGBA, \
           ASTC_##width##X##height##_SRGB, ALL, GL_VIEW_CLASS_ASTC_##width##x##height##_RGBA, \
           TSR_FOR_3D | TSR_NOT_ENCODED)

const struct tsr_internal_format tsr_internal_formats[] = {
    UNSIZED(GL_RGBA,            GL_RGBA,            RGBA8_UNORM, ALL,        ALL),
    UNSIZED(GL_RGB,             GL_RGB,             RGB8_UNORM,  ALL,        ALL),
    UNSIZED(GL_RG,              GL_RG,              RG8_UNORM,   ALL,        ALL),
    UNSIZED(GL_RED,             GL_RED,             R8_UNORM,    ALL,        ALL),
    UNSIZED(GL_ALPHA,           GL_ALPHA,           A8_UNORM,    OLD_AND_ES, OLD),
    UNSIZED(GL_LUMINANCE,       GL_LUMINANCE,       L8_UNORM,    OLD_AND_ES, OLD),
    UNSIZED(GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, LA8_UNORM,   OLD_AND_ES, OLD),
    UNSIZED(GL_INTENSITY,       GL_INTENSITY,       I8_UNORM,    OLD,        OLD),
    UNSIZED(1,                  GL_LUMINANCE,       L8_UNORM,    OLD,        OLD),
    UNSIZED(2,                  GL_LUMINANCE_ALPHA, LA8_UNORM,   OLD,        OLD),
    UNSIZED(3,                  GL_RGB,             RGB8_UNORM,  OLD,        OLD),
    UNSIZED(4,                  GL_RGBA,            RGBA8_UNORM, OLD,        OLD),
    UNSIZED(GL_RGBA_SNORM,      GL_RGBA,            RGBA8_SNORM, DESKTOP,    DESKTOP),
    UNSIZED(GL_RGB_SNORM,       GL_RGB,             RGB8_SNORM,  DESKTOP,    DESKTOP),
    UNSIZED(GL_RG_SNORM,        GL_RG,              RG8_SNORM,   DESKTOP,    DESKTOP),
    UNSIZED(GL_RED_SNORM,       GL_RED,             R8_SNORM,    DESKTOP,    DESKTOP),

    FAMILY(RGBA, GL_RGBA, 32, 64, 128, ALL,     TSR_FOR_BUFFERS),
    FAMILY(RGB,  GL_RGB,  24, 48, 96,  DESKTOP, 0),
    FAMILY(RG,   GL_RG,   16, 32, 64,  ALL,     TSR_FOR_BUFFERS),
    FAMILY(R,    GL_RED,  8,  16, 32,  ALL,     TSR_FOR_BUFFERS),

    SIZED(GL_R3_G3_B2,  GL_RGB,  RGB332_UNORM, DESKTOP, DESKTOP),
    SIZED(GL_RGB4,      GL_RGB,  RGB8_UNORM,   DESKTOP, DESKTOP),
    SIZED(GL_RGB5,      GL_RGB,  RGB8_UNORM,   DESKTOP, DESKTOP),
    SIZED(GL_RGB565,    GL_RGB,  RGB565_UNORM, ALL,     ALL),
    SIZED(GL_RGB10,     GL_RGB,  RGB10X2_UNORM, DESKTOP, DESKTOP),
    SIZED(GL_RGB12,     GL_RGB,  RGB16_UNORM,  DESKTOP, DESKTOP),
    SIZED(GL_RGBA2,     GL_RGBA, RGBA4_UNORM,  DESKTOP, DESKTOP),
    SIZED(GL_RGBA4,     GL_RGBA, RGBA4_UNORM,  ALL,     ALL),
    SIZED(GL_RGB5_A1,   GL_RGBA, RGB5A1_UNORM, ALL,     ALL),
    SIZED(GL_RGBA12,    GL_RGBA, RGBA16_UNORM, DESKTOP, DESKTOP),
    SIZED(GL_BGRA,      GL_RGBA, BGRA8_UNORM,  ES,      ES),
    SIZED(GL_BGRA8_EXT, GL_RGBA, BGRA8_UNORM,  ES,      ES),
    VIEWED(GL_RGB10_A2,       GL_RGBA, RGB10A2_UNORM, ALL, ALL,  32, 0),
    VIEWED(GL_RGB10_A2UI,     GL_RGBA, RGB10A2_UINT,  ALL, ALL,  32, 0),
    VIEWED(GL_R11F_G11F_B10F, GL_RGB,  RG11B10_FLOAT, ALL, ALL,  32, 0),
    VIEWED(GL_RGB9_E5,        GL_RGB,  RGB9E5_FLOAT,  ALL, NONE, 32, 0),

    UNSIZED(GL_SRGB,             GL_RGB,             RGB8_SRGB,  DESKTOP, DESKTOP),
    UNSIZED(GL_SRGB_ALPHA,       GL_RGBA,            RGBA8_SRGB, DESKTOP, DESKTOP),
    UNSIZED(GL_SLUMINANCE,       GL_LUMINANCE,       L8_SRGB,    OLD,     NONE),
    UNSIZED(GL_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, LA8_SRGB,   OLD,     NONE),
    VIEWED(GL_SRGB8,             GL_RGB,             RGB8_SRGB,  ALL,     DESKTOP, 24, 0),
    VIEWED(GL_SRGB8_ALPHA8,      GL_RGBA,            RGBA8_SRGB, ALL,     ALL,     32, 0),
    SIZED(GL_SLUMINANCE8,        GL_LUMINANCE,       L8_SRGB,    OLD,     NONE),
    SIZED(GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, LA8_SRGB,   OLD,     NONE),

    UNSIZED(GL_DEPTH_COMPONENT,  GL_DEPTH_COMPONENT, Z24X8,      ALL,     ALL),
    UNSIZED(GL_DEPTH_STENCIL,    GL_DEPTH_STENCIL,   Z24S8,      ALL,     ALL),
    UNSIZED(GL_STENCIL_INDEX,    GL_STENCIL_INDEX,   S8,         DESKTOP, DESKTOP),
    SIZED(GL_DEPTH_COMPONENT16,  GL_DEPTH_COMPONENT, Z16,        ALL,     ALL),
    SIZED(GL_DEPTH_COMPONENT24,  GL_DEPTH_COMPONENT, Z24X8,      ALL,     ALL),
    SIZED(GL_DEPTH_COMPONENT32,  GL_DEPTH_COMPONENT, Z24X8,      DESKTOP, DESKTOP),
    SIZED(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, Z32F,       ALL,     ALL),
    SIZED(GL_DEPTH24_STENCIL8,   GL_DEPTH_STENCIL,   Z24S8,      ALL,     ALL),
    SIZED(GL_DEPTH32F_STENCIL8,  GL_DEPTH_STENCIL,   Z32F_S8X24, ALL,     ALL),
    SIZED(GL_STENCIL_INDEX1,     GL_STENCIL_INDEX,   S8,         DESKTOP, DESKTOP),
    SIZED(GL_STENCIL_INDEX4,     GL_STENCIL_INDEX,   S8,         DESKTOP, DESKTOP),
    SIZED(GL_STENCIL_INDEX8,     GL_STENCIL_INDEX,   S8,    DESKTOP_ES31, ALL),
    SIZED(GL_STENCIL_INDEX16,    GL_STENCIL_INDEX,   S8,         DESKTOP, DESKTOP),

    OLD_FAMILY(A,  ALPHA,     ALPHA4,     ALPHA8,     ALPHA12,     ALPHA16),
    OLD_FAMILY(L,  LUMINANCE, LUMINANCE4, LUMINANCE8, LUMINANCE12, LUMINANCE16),
    OLD_FAMILY(I,  INTENSITY, INTENSITY4, INTENSITY8, INTENSITY12, INTENSITY16),
    OLD_FAMILY(LA, LUMINANCE_ALPHA, LUMINANCE4_ALPHA4, LUMINANCE8_ALPHA8, LUMINANCE12_ALPHA12,
               LUMINANCE16_ALPHA16),
    SIZED(GL_LUMINANCE6_ALPHA2,  GL_LUMINANCE_ALPHA, LA8_UNORM,  OLD, OLD),
    SIZED(GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, LA16_UNORM, OLD, OLD),

    GENERIC(RED,        GL_RED,  R8_UNORM,    DESKTOP, GL_COMPRESSED_RED_RGTC1),
    GENERIC(RG,         GL_RG,   RG8_UNORM,   DESKTOP, GL_COMPRESSED_RG_RGTC2),
    GENERIC(RGB,        GL_RGB,  RGB8_UNORM,  DESKTOP, GL_COMPRESSED_RGB_S3TC_DXT1_EXT),
    GENERIC(RGBA,       GL_RGBA, RGBA8_UNORM, DESKTOP, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT),
    GENERIC(SRGB,       GL_RGB,  RGB8_SRGB,   DESKTOP, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT),
    GENERIC(SRGB_ALPHA, GL_RGBA, RGBA8_SRGB,  DESKTOP, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT),
    GENERIC(LUMINANCE,        GL_LUMINANCE,       L8_UNORM,  OLD, GL_COMPRESSED_LUMINANCE_LATC1_EXT),
    GENERIC(LUMINANCE_ALPHA,  GL_LUMINANCE_ALPHA, LA8_UNORM, OLD, GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT),
    GENERIC(ALPHA,            GL_ALPHA,           A8_UNORM,  OLD, GL_NONE),
    GENERIC(INTENSITY,        GL_INTENSITY,       I8_UNORM,  OLD, GL_NONE),
    GENERIC(SLUMINANCE,       GL_LUMINANCE,       L8_SRGB,   OLD, GL_NONE),
    GENERIC(SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, LA8_SRGB,  OLD, GL_NONE),

    BLOCKS(COMPRESSED_RGB_S3TC_DXT1_EXT,        GL_RGB,  BC1_RGB,       ALL, CLASS(S3TC_DXT1_RGB),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_RGBA_S3TC_DXT1_EXT,       GL_RGBA, BC1_RGBA,      ALL, CLASS(S3TC_DXT1_RGBA), 0),
    BLOCKS(COMPRESSED_RGBA_S3TC_DXT3_EXT,       GL_RGBA, BC2,           ALL, CLASS(S3TC_DXT3_RGBA),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_RGBA_S3TC_DXT5_EXT,       GL_RGBA, BC3,           ALL, CLASS(S3TC_DXT5_RGBA),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SRGB_S3TC_DXT1_EXT,       GL_RGB,  BC1_RGB_SRGB,  ALL, CLASS(S3TC_DXT1_RGB),  0),
    BLOCKS(COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA, BC1_RGBA_SRGB, ALL, CLASS(S3TC_DXT1_RGBA), 0),
    BLOCKS(COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA, BC2_SRGB,      ALL, CLASS(S3TC_DXT3_RGBA), 0),
    BLOCKS(COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA, BC3_SRGB,      ALL, CLASS(S3TC_DXT5_RGBA), 0),
    BLOCKS(RGB_S3TC,        GL_RGB,  BC1_RGB, DESKTOP, GL_NONE, 0),
    BLOCKS(RGB4_S3TC,       GL_RGB,  BC1_RGB, DESKTOP, GL_NONE, 0),
    BLOCKS(RGBA_S3TC,       GL_RGBA, BC2,     DESKTOP, GL_NONE, 0),
    BLOCKS(RGBA4_S3TC,      GL_RGBA, BC2,     DESKTOP, GL_NONE, 0),
    BLOCKS(RGBA_DXT5_S3TC,  GL_RGBA, BC3,     DESKTOP, GL_NONE, 0),
    BLOCKS(RGBA4_DXT5_S3TC, GL_RGBA, BC3,     DESKTOP, GL_NONE, 0),

    BLOCKS(COMPRESSED_RED_RGTC1,        GL_RED, BC4_UNORM, ALL, CLASS(RGTC1_RED), 0),
    BLOCKS(COMPRESSED_SIGNED_RED_RGTC1, GL_RED, BC4_SNORM, ALL, CLASS(RGTC1_RED), 0),
    BLOCKS(COMPRESSED_RG_RGTC2,         GL_RG,  BC5_UNORM, ALL, CLASS(RGTC2_RG),  0),
    BLOCKS(COMPRESSED_SIGNED_RG_RGTC2,  GL_RG,  BC5_SNORM, ALL, CLASS(RGTC2_RG),  0),
    BLOCKS(COMPRESSED_LUMINANCE_LATC1_EXT,              GL_LUMINANCE,       LATC1_UNORM, OLD, GL_NONE, 0),
    BLOCKS(COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT,       GL_LUMINANCE,       LATC1_SNORM, OLD, GL_NONE, 0),
    BLOCKS(COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT,        GL_LUMINANCE_ALPHA, LATC2_UNORM, OLD, GL_NONE, 0),
    BLOCKS(COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT, GL_LUMINANCE_ALPHA, LATC2_SNORM, OLD, GL_NONE, 0),
    BLOCKS(COMPRESSED_LUMINANCE_ALPHA_3DC_ATI,          GL_LUMINANCE_ALPHA, LATC2_UNORM, OLD, GL_NONE, 0),

    BLOCKS(COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_RGB,  BC6H_UFLOAT, ALL, CLASS(BPTC_FLOAT), TSR_FOR_3D),
    BLOCKS(COMPRESSED_RGB_BPTC_SIGNED_FLOAT,   GL_RGB,  BC6H_SFLOAT, ALL, CLASS(BPTC_FLOAT), TSR_FOR_3D),
    BLOCKS(COMPRESSED_RGBA_BPTC_UNORM,         GL_RGBA, BC7,         ALL, CLASS(BPTC_UNORM), TSR_FOR_3D),
    BLOCKS(COMPRESSED_SRGB_ALPHA_BPTC_UNORM,   GL_RGBA, BC7_SRGB,    ALL, CLASS(BPTC_UNORM), TSR_FOR_3D),

    BLOCKS(ETC1_RGB8_OES,                             GL_RGB,  ETC1,            ES,  GL_NONE,
           TSR_ONLY_2D | TSR_NOT_ENCODED),
    BLOCKS(COMPRESSED_RGB8_ETC2,                      GL_RGB,  ETC2_RGB,        ALL, CLASS(ETC2_RGB),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SRGB8_ETC2,                     GL_RGB,  ETC2_RGB_SRGB,   ALL, CLASS(ETC2_RGB),      0),
    BLOCKS(COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2,  GL_RGBA, ETC2_RGBA1,      ALL, CLASS(ETC2_RGBA),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_RGBA, ETC2_RGBA1_SRGB, ALL, CLASS(ETC2_RGBA),     0),
    BLOCKS(COMPRESSED_RGBA8_ETC2_EAC,                 GL_RGBA, ETC2_RGBA,       ALL, CLASS(ETC2_EAC_RGBA),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SRGB8_ALPHA8_ETC2_EAC,          GL_RGBA, ETC2_RGBA_SRGB,  ALL, CLASS(ETC2_EAC_RGBA), 0),
    BLOCKS(COMPRESSED_R11_EAC,                        GL_RED,  EAC_R_UNORM,     ALL, CLASS(EAC_R11),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SIGNED_R11_EAC,                 GL_RED,  EAC_R_SNORM,     ALL, CLASS(EAC_R11),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_RG11_EAC,                       GL_RG,   EAC_RG_UNORM,    ALL, CLASS(EAC_RG11),
           TSR_GENERAL_PURPOSE),
    BLOCKS(COMPRESSED_SIGNED_RG11_EAC,                GL_RG,   EAC_RG_SNORM,    ALL, CLASS(EAC_RG11),
           TSR_GENERAL_PURPOSE),

    ASTC(4, 4),  ASTC(5, 4),  ASTC(5, 5),  ASTC(6, 5),   ASTC(6, 6),   ASTC(8, 5),  ASTC(8, 6),
    ASTC(8, 8),  ASTC(10, 5), ASTC(10, 6), ASTC(10, 8),  ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),
};
/* clang-format on */

const size_t tsr_internal_format_count = TSR_COUNT(tsr_internal_formats);

const struct tsr_internal_format *tsr_internal_format_named(GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(tsr_internal_formats); i++) {
        if (tsr_internal_formats[i].name == name)
            return &tsr_internal_formats[i];
    }
    return NULL;
}

const struct tsr_internal_format *tsr_find_internal_format(const struct tsr_context *ctx,
                                                           GLenum name)
{
    const struct tsr_internal_format *format = tsr_internal_format_named(name);

    return format && tsr_context_is(ctx, format->contexts) ? format : NULL;
}

const struct tsr_internal_format *tsr_internal_format_storing(enum tsr_format storage)
{
    const struct tsr_internal_format *found = NULL;

    /* A name such as GL_RGB5 borrows a larger storage, and comes after the one that owns it. */
    for (size_t i = 0; i < tsr_internal_format_count; i++) {
        const struct tsr_internal_format *format = &tsr_internal_formats[i];

        if (format->storage == storage && (!found || found->traits & TSR_UNSIZED))
            found = format;
    }
    return found;
}

bool tsr_kind_allows_format(enum tsr_texture_kind kind, const struct tsr_internal_format *format)
{
    if (!tsr_format_is_color(format->storage))
        return kind != TSR_TEXTURE_3D;
    if (!tsr_format_is_compressed(format->storage))
        return true;
    switch (kind) {
    case TSR_TEXTURE_2D:
    case TSR_TEXTURE_CUBE:
        return true;
    case TSR_TEXTURE_2D_ARRAY:
    case TSR_TEXTURE_CUBE_ARRAY:
        return !(format->traits & TSR_ONLY_2D);
    case TSR_TEXTURE_3D:
        return format->traits & TSR_FOR_3D;
    default:
        return false;
    }
}

bool tsr_is_filterable(const struct tsr_context *ctx, const struct tsr_internal_format *format)
{
    if (tsr_format_is_color(format->storage))
        return !tsr_format_is_integer(format->storage);
    return format->base != GL_STENCIL_INDEX && ctx->api != TSR_API_ES;
}

int tsr_most_samples(const struct tsr_context *ctx, const struct tsr_internal_format *format)
{
    unsigned contexts = tsr_format_is_integer(format->storage) ? TSR_IN_DESKTOP_ES31 : TSR_IN_ALL;

    return tsr_context_is(ctx, format->renderable) && tsr_context_is(ctx, contexts)
               ? TSR_MAX_SAMPLES
               : 0;
}

bool tsr_base_format_has(GLenum base, GLenum component)
{
    switch (component) {
    case GL_RED:
        return base == GL_RED || base == GL_RG || base == GL_RGB || base == GL_RGBA;
    case GL_GREEN:
        return base == GL_RG || base == GL_RGB || base == GL_RGBA;
    case GL_BLUE:
        return base == GL_RGB || base == GL_RGBA;
    case GL_ALPHA:
        return base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA;
    case GL_LUMINANCE:
        return base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA;
    case GL_DEPTH_COMPONENT:
    case GL_STENCIL_INDEX:
        return base == component || base == GL_DEPTH_STENCIL;
    default:
        return base == component;
    }
}

/* Where blocks hold much less than they decode to, the bits of a plain format of like quality. */
static const uint8_t coded_bits[TSR_CODEC_COUNT][4] = {
    [TSR_CODEC_BC1_RGB] = { 5, 6, 5 },       [TSR_CODEC_BC1_RGBA] = { 5, 6, 5, 1 },
    [TSR_CODEC_BC2] = { 5, 6, 5, 4 },        [TSR_CODEC_BC3] = { 5, 6, 5, 8 },
    [TSR_CODEC_ETC2_RGBA1] = { 8, 8, 8, 1 }, [TSR_CODEC_EAC_R_UNORM] = { 11 },
    [TSR_CODEC_EAC_R_SNORM] = { 11 },        [TSR_CODEC_EAC_RG_UNORM] = { 11, 11 },
    [TSR_CODEC_EAC_RG_SNORM] = { 11, 11 },
};

int tsr_component_bits(const struct tsr_internal_format *format, GLenum component)
{
    if (!tsr_base_format_has(format->base, component))
        return 0;
    if (component == GL_DEPTH_COMPONENT)
        return tsr_format_info(format->storage)->depth_bits;
    if (component == GL_STENCIL_INDEX)
        return tsr_format_info(format->storage)->stencil_bits;

    unsigned index = component >= GL_RED && component <= GL_ALPHA ? component - GL_RED : 0;
    unsigned coded = coded_bits[tsr_format_info(format->storage)->codec][index];

    return coded ? coded : tsr_format_component_bits(format->storage, index);
}

GLenum tsr_channel_type_name(enum tsr_channel_type type)
{
    static const GLenum types[] = {
        [TSR_CHANNEL_UNORM] = GL_UNSIGNED_NORMALIZED,
        [TSR_CHANNEL_SNORM] = GL_SIGNED_NORMALIZED,
        [TSR_CHANNEL_UINT] = GL_UNSIGNED_INT,
        [TSR_CHANNEL_SINT] = GL_INT,
        [TSR_CHANNEL_FLOAT] = GL_FLOAT,
        [TSR_CHANNEL_SHARED_EXPONENT] = GL_FLOAT,
    };

    return types[type];
}

GLenum tsr_component_type(const struct tsr_internal_format *format, GLenum component)
{
    if (!tsr_base_format_has(format->base, component))
        return GL_NONE;
    return component == GL_STENCIL_INDEX
               ? GL_UNSIGNED_INT
               : tsr_channel_type_name(tsr_format_info(format->storage)->type);
}
