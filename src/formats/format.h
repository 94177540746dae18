/* The formats in which images are stored, and the table that describes them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * Every set of channels comes in these types. RGB (TSR_FORMAT_RGB8_UNORM and so on) is padded with
 * a fourth channel that reads as 1, except at 32 bits.
 */
#define TSR_FORMAT_FAMILY(channels)                                                                \
    TSR_FORMAT_##channels##8_UNORM, TSR_FORMAT_##channels##8_SNORM, TSR_FORMAT_##channels##8_UINT, \
        TSR_FORMAT_##channels##8_SINT, TSR_FORMAT_##channels##16_UNORM,                            \
        TSR_FORMAT_##channels##16_SNORM, TSR_FORMAT_##channels##16_UINT,                           \
        TSR_FORMAT_##channels##16_SINT, TSR_FORMAT_##channels##16_FLOAT,                           \
        TSR_FORMAT_##channels##32_UINT, TSR_FORMAT_##channels##32_SINT,                            \
        TSR_FORMAT_##channels##32_FLOAT

#define TSR_FORMAT_ASTC(footprint) TSR_FORMAT_ASTC_##footprint, TSR_FORMAT_ASTC_##footprint##_SRGB

enum tsr_format {
    TSR_FORMAT_NONE,

    /* Arrays of channels, named in the order of their addresses. */
    TSR_FORMAT_FAMILY(R),
    TSR_FORMAT_FAMILY(RG),
    TSR_FORMAT_FAMILY(RGB),
    TSR_FORMAT_FAMILY(RGBA),
    TSR_FORMAT_FAMILY(A),
    TSR_FORMAT_FAMILY(L),
    TSR_FORMAT_FAMILY(LA),
    TSR_FORMAT_FAMILY(I),
    TSR_FORMAT_BGRA8_UNORM,
    TSR_FORMAT_BGRX8_UNORM,
    TSR_FORMAT_RGB8_SRGB,
    TSR_FORMAT_RGBA8_SRGB,
    TSR_FORMAT_L8_SRGB,
    TSR_FORMAT_LA8_SRGB,
    TSR_FORMAT_BGRA8_SRGB,
    TSR_FORMAT_BGRX8_SRGB,

    /* Packed as GL's pixel type of the same name: red lies highest in the first four. */
    TSR_FORMAT_RGB332_UNORM,
    TSR_FORMAT_RGB565_UNORM,
    TSR_FORMAT_RGBA4_UNORM,
    TSR_FORMAT_RGB5A1_UNORM,
    TSR_FORMAT_RGB10A2_UNORM,
    TSR_FORMAT_RGB10A2_UINT,
    TSR_FORMAT_RG11B10_FLOAT,
    TSR_FORMAT_RGB9E5_FLOAT,

    /* The other layouts of windows with ten bits a channel. The first letter lies lowest. */
    TSR_FORMAT_RGB10X2_UNORM,
    TSR_FORMAT_BGR10A2_UNORM,
    TSR_FORMAT_BGR10X2_UNORM,

    TSR_FORMAT_Z16,
    TSR_FORMAT_Z24X8, /* depth lies in the high 24 bits, here and in the next */
    TSR_FORMAT_Z24S8,
    TSR_FORMAT_Z32F,
    TSR_FORMAT_Z32F_S8X24,
    TSR_FORMAT_S8,

    TSR_FORMAT_BC1_RGB,
    TSR_FORMAT_BC1_RGB_SRGB,
    TSR_FORMAT_BC1_RGBA,
    TSR_FORMAT_BC1_RGBA_SRGB,
    TSR_FORMAT_BC2,
    TSR_FORMAT_BC2_SRGB,
    TSR_FORMAT_BC3,
    TSR_FORMAT_BC3_SRGB,
    TSR_FORMAT_BC4_UNORM,
    TSR_FORMAT_BC4_SNORM,
    TSR_FORMAT_BC5_UNORM,
    TSR_FORMAT_BC5_SNORM,
    TSR_FORMAT_LATC1_UNORM,
    TSR_FORMAT_LATC1_SNORM,
    TSR_FORMAT_LATC2_UNORM, /* also known as 3Dc */
    TSR_FORMAT_LATC2_SNORM,
    TSR_FORMAT_BC6H_UFLOAT,
    TSR_FORMAT_BC6H_SFLOAT,
    TSR_FORMAT_BC7,
    TSR_FORMAT_BC7_SRGB,
    TSR_FORMAT_ETC1,
    TSR_FORMAT_ETC2_RGB,
    TSR_FORMAT_ETC2_RGB_SRGB,
    TSR_FORMAT_ETC2_RGBA1,
    TSR_FORMAT_ETC2_RGBA1_SRGB,
    TSR_FORMAT_ETC2_RGBA,
    TSR_FORMAT_ETC2_RGBA_SRGB,
    TSR_FORMAT_EAC_R_UNORM,
    TSR_FORMAT_EAC_R_SNORM,
    TSR_FORMAT_EAC_RG_UNORM,
    TSR_FORMAT_EAC_RG_SNORM,
    TSR_FORMAT_ASTC(4X4),
    TSR_FORMAT_ASTC(5X4),
    TSR_FORMAT_ASTC(5X5),
    TSR_FORMAT_ASTC(6X5),
    TSR_FORMAT_ASTC(6X6),
    TSR_FORMAT_ASTC(8X5),
    TSR_FORMAT_ASTC(8X6),
    TSR_FORMAT_ASTC(8X8),
    TSR_FORMAT_ASTC(10X5),
    TSR_FORMAT_ASTC(10X6),
    TSR_FORMAT_ASTC(10X8),
    TSR_FORMAT_ASTC(10X10),
    TSR_FORMAT_ASTC(12X10),
    TSR_FORMAT_ASTC(12X12),

    TSR_FORMAT_COUNT
};

enum tsr_channel_type {
    TSR_CHANNEL_UNORM,
    TSR_CHANNEL_SNORM,
    TSR_CHANNEL_UINT,
    TSR_CHANNEL_SINT,
    TSR_CHANNEL_FLOAT,           /* 32 or 16 bits with a sign, 11 or 10 without */
    TSR_CHANNEL_SHARED_EXPONENT, /* three mantissas, and their exponent as the fourth channel */
};

/* Where red, green, blue or alpha comes from: a stored channel or a constant. */
enum tsr_source {
    TSR_SOURCE_X,
    TSR_SOURCE_Y,
    TSR_SOURCE_Z,
    TSR_SOURCE_W,
    TSR_SOURCE_ZERO,
    TSR_SOURCE_ONE,
};

/* How blocks are coded. Formats that differ only in what the values mean share a codec. */
enum tsr_codec {
    TSR_CODEC_NONE,
    TSR_CODEC_BC1_RGB,
    TSR_CODEC_BC1_RGBA,
    TSR_CODEC_BC2,
    TSR_CODEC_BC3,
    TSR_CODEC_BC4_UNORM,
    TSR_CODEC_BC4_SNORM,
    TSR_CODEC_BC5_UNORM,
    TSR_CODEC_BC5_SNORM,
    TSR_CODEC_BC6H_UFLOAT,
    TSR_CODEC_BC6H_SFLOAT,
    TSR_CODEC_BC7,
    TSR_CODEC_ETC2_RGB,
    TSR_CODEC_ETC2_RGBA1,
    TSR_CODEC_ETC2_RGBA,
    TSR_CODEC_EAC_R_UNORM,
    TSR_CODEC_EAC_R_SNORM,
    TSR_CODEC_EAC_RG_UNORM,
    TSR_CODEC_EAC_RG_SNORM,
    TSR_CODEC_ASTC,
    TSR_CODEC_COUNT
};

enum { TSR_MAX_TEXEL_BYTES = 16, TSR_MAX_BLOCK_SIDE = 12 };

/* A plain format's block is one texel. A compressed one has the channels of `decodes_to`. */
struct tsr_format_info {
    const char *name;
    struct {
        uint8_t width, height, bytes;
    } block;
    enum tsr_channel_type type; /* of the colour channels, or else of depth, or else of stencil */
    uint8_t channels;           /* colour channels that are stored, padding included */
    uint8_t bits[4];
    uint8_t shift[4];   /* of each channel's lowest bit, the texel being one little-endian number */
    uint8_t swizzle[4]; /* an enum tsr_source for each of red, green, blue and alpha */
    uint8_t depth_bits, depth_shift;
    uint8_t stencil_bits, stencil_shift;
    bool srgb;
    enum tsr_format linear; /* if sRGB, the same layout without the transfer function */
    enum tsr_codec codec;
    enum tsr_format decodes_to;
};

extern const struct tsr_format_info tsr_formats[TSR_FORMAT_COUNT];

static inline const struct tsr_format_info *tsr_format_info(enum tsr_format format)
{
    return &tsr_formats[format];
}

static inline bool tsr_format_is_compressed(enum tsr_format format)
{
    return tsr_formats[format].codec != TSR_CODEC_NONE;
}

static inline bool tsr_format_is_color(enum tsr_format format)
{
    return tsr_formats[format].channels != 0;
}

/* Whether it holds colours that are not normalised; stencil does not count. */
static inline bool tsr_format_is_integer(enum tsr_format format)
{
    enum tsr_channel_type type = tsr_formats[format].type;

    return tsr_format_is_color(format) && (type == TSR_CHANNEL_UINT || type == TSR_CHANNEL_SINT);
}

/* The format itself, unless it is sRGB. */
static inline enum tsr_format tsr_format_linear(enum tsr_format format)
{
    return tsr_formats[format].srgb ? tsr_formats[format].linear : format;
}

/* The stored bits behind red (0), green, blue or alpha (3); none if it reads as a constant. */
static inline unsigned tsr_format_component_bits(enum tsr_format format, unsigned component)
{
    unsigned source = tsr_formats[format].swizzle[component];

    return source <= TSR_SOURCE_W ? tsr_formats[format].bits[source] : 0;
}
