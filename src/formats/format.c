#include "formats/format.h"

/* clang-format off */
#define SWIZZLE(r, g, b, a) \
    .swizzle = { TSR_SOURCE_##r, TSR_SOURCE_##g, TSR_SOURCE_##b, TSR_SOURCE_##a }

/* The number of stored channels, and what they mean. */
#define SET_R    1, SWIZZLE(X, ZERO, ZERO, ONE)
#define SET_RG   2, SWIZZLE(X, Y, ZERO, ONE)
#define SET_RGB  3, SWIZZLE(X, Y, Z, ONE)
#define SET_RGBX 4, SWIZZLE(X, Y, Z, ONE)
#define SET_RGBA 4, SWIZZLE(X, Y, Z, W)
#define SET_BGRX 4, SWIZZLE(Z, Y, X, ONE)
#define SET_BGRA 4, SWIZZLE(Z, Y, X, W)
#define SET_A    1, SWIZZLE(ZERO, ZERO, ZERO, X)
#define SET_L    1, SWIZZLE(X, X, X, ONE)
#define SET_LA   2, SWIZZLE(X, X, X, Y)
#define SET_I    1, SWIZZLE(X, X, X, X)

#define ROW(format, ...) [TSR_FORMAT_##format] = { .name = #format, __VA_ARGS__ }
#define SRGB_OF(format) .srgb = true, .linear = TSR_FORMAT_##format
#define TEXEL(bytes) .block = { 1, 1, bytes }

#define EQUAL_CHANNELS(size, kind, count, ...) \
    .type = TSR_CHANNEL_##kind, .channels = (count), __VA_ARGS__, \
    .bits = { size, ((count) > 1) * (size), ((count) > 2) * (size), ((count) > 3) * (size) }, \
    .shift = { 0, size, 2 * (size), 3 * (size) }
#define CHANNELS(size, kind, ...) EQUAL_CHANNELS(size, kind, __VA_ARGS__)
#define ARRAY_OF(size, kind, count, ...) \
    TEXEL((count) * (size) / 8), EQUAL_CHANNELS(size, kind, count, __VA_ARGS__)
#define ARRAY(size, kind, ...) ARRAY_OF(size, kind, __VA_ARGS__)

#define MEMBER(family, set, size, kind) ROW(family##size##_##kind, ARRAY(size, kind, SET_##set))
#define FAMILY(family, set, set32) \
    MEMBER(family, set, 8, UNORM),   MEMBER(family, set, 8, SNORM), \
    MEMBER(family, set, 8, UINT),    MEMBER(family, set, 8, SINT), \
    MEMBER(family, set, 16, UNORM),  MEMBER(family, set, 16, SNORM), \
    MEMBER(family, set, 16, UINT),   MEMBER(family, set, 16, SINT), \
    MEMBER(family, set, 16, FLOAT),  MEMBER(family, set32, 32, UINT), \
    MEMBER(family, set32, 32, SINT), MEMBER(family, set32, 32, FLOAT)

#define PACKED(bytes, kind, set) TEXEL(bytes), .type = TSR_CHANNEL_##kind, .channels = SET_##set
#define DEPTH(kind, size, position) \
    .type = TSR_CHANNEL_##kind, .depth_bits = (size), .depth_shift = (position), \
    SWIZZLE(X, ZERO, ZERO, ONE)
#define STENCIL(position) .stencil_bits = 8, .stencil_shift = (position)

#define CODED(coding, bytes, set, output, size, kind) \
    .block = { 4, 4, bytes }, .codec = TSR_CODEC_##coding, CHANNELS(size, kind, SET_##set), \
    .decodes_to = TSR_FORMAT_##output##size##_##kind
#define COLOR_AND_SRGB(format, coding, bytes, set) \
    ROW(format, CODED(coding, bytes, set, RGBA, 8, UNORM)), \
    ROW(format##_SRGB, .block = { 4, 4, bytes }, .codec = TSR_CODEC_##coding, SRGB_OF(format), \
        CHANNELS(8, UNORM, SET_##set), .decodes_to = TSR_FORMAT_RGBA8_SRGB)
#define UNORM_AND_SNORM(format, coding, bytes, set, size) \
    ROW(format##_UNORM, CODED(coding##_UNORM, bytes, set, set, size, UNORM)), \
    ROW(format##_SNORM, CODED(coding##_SNORM, bytes, set, set, size, SNORM))
#define ASTC(width, height) \
    ROW(ASTC_##width##X##height, .block = { width, height, 16 }, .codec = TSR_CODEC_ASTC, \
        CHANNELS(16, FLOAT, SET_RGBA), .decodes_to = TSR_FORMAT_RGBA16_FLOAT), \
    ROW(ASTC_##width##X##height##_SRGB, .block = { width, height, 16 }, .codec = TSR_CODEC_ASTC, \
        CHANNELS(8, UNORM, SET_RGBA), .decodes_to = TSR_FORMAT_RGBA8_SRGB, \
        SRGB_OF(ASTC_##width##X##height))

const struct tsr_format_info tsr_formats[TSR_FORMAT_COUNT] = {
    ROW(NONE, TEXEL(0), SWIZZLE(ZERO, ZERO, ZERO, ZERO)),

    FAMILY(R, R, R),
    FAMILY(RG, RG, RG),
    FAMILY(RGB, RGBX, RGB),
    FAMILY(RGBA, RGBA, RGBA),
    FAMILY(A, A, A),
    FAMILY(L, L, L),
    FAMILY(LA, LA, LA),
    FAMILY(I, I, I),
    ROW(BGRA8_UNORM, ARRAY(8, UNORM, SET_BGRA)),
    ROW(BGRX8_UNORM, ARRAY(8, UNORM, SET_BGRX)),
    ROW(RGB8_SRGB,   ARRAY(8, UNORM, SET_RGBX), SRGB_OF(RGB8_UNORM)),
    ROW(RGBA8_SRGB,  ARRAY(8, UNORM, SET_RGBA), SRGB_OF(RGBA8_UNORM)),
    ROW(L8_SRGB,     ARRAY(8, UNORM, SET_L),    SRGB_OF(L8_UNORM)),
    ROW(LA8_SRGB,    ARRAY(8, UNORM, SET_LA),   SRGB_OF(LA8_UNORM)),
    ROW(BGRA8_SRGB,  ARRAY(8, UNORM, SET_BGRA), SRGB_OF(BGRA8_UNORM)),
    ROW(BGRX8_SRGB,  ARRAY(8, UNORM, SET_BGRX), SRGB_OF(BGRX8_UNORM)),

    ROW(RGB332_UNORM,  PACKED(1, UNORM, RGB),  .bits = { 3, 3, 2 },       .shift = { 5, 2, 0 }),
    ROW(RGB565_UNORM,  PACKED(2, UNORM, RGB),  .bits = { 5, 6, 5 },       .shift = { 11, 5, 0 }),
    ROW(RGBA4_UNORM,   PACKED(2, UNORM, RGBA), .bits = { 4, 4, 4, 4 },    .shift = { 12, 8, 4, 0 }),
    ROW(RGB5A1_UNORM,  PACKED(2, UNORM, RGBA), .bits = { 5, 5, 5, 1 },    .shift = { 11, 6, 1, 0 }),
    ROW(RGB10A2_UNORM, PACKED(4, UNORM, RGBA), .bits = { 10, 10, 10, 2 }, .shift = { 0, 10, 20, 30 }),
    ROW(RGB10A2_UINT,  PACKED(4, UINT, RGBA),  .bits = { 10, 10, 10, 2 }, .shift = { 0, 10, 20, 30 }),
    ROW(RG11B10_FLOAT, PACKED(4, FLOAT, RGB),  .bits = { 11, 11, 10 },    .shift = { 0, 11, 22 }),
    ROW(RGB9E5_FLOAT,  PACKED(4, SHARED_EXPONENT, RGBX),
                                               .bits = { 9, 9, 9, 5 },    .shift = { 0, 9, 18, 27 }),
    ROW(RGB10X2_UNORM, PACKED(4, UNORM, RGBX), .bits = { 10, 10, 10, 2 }, .shift = { 0, 10, 20, 30 }),
    ROW(BGR10A2_UNORM, PACKED(4, UNORM, BGRA), .bits = { 10, 10, 10, 2 }, .shift = { 0, 10, 20, 30 }),
    ROW(BGR10X2_UNORM, PACKED(4, UNORM, BGRX), .bits = { 10, 10, 10, 2 }, .shift = { 0, 10, 20, 30 }),

    ROW(Z16,        TEXEL(2), DEPTH(UNORM, 16, 0)),
    ROW(Z24X8,      TEXEL(4), DEPTH(UNORM, 24, 8)),
    ROW(Z24S8,      TEXEL(4), DEPTH(UNORM, 24, 8), STENCIL(0)),
    ROW(Z32F,       TEXEL(4), DEPTH(FLOAT, 32, 0)),
    ROW(Z32F_S8X24, TEXEL(8), DEPTH(FLOAT, 32, 0), STENCIL(32)),
    ROW(S8,         TEXEL(1), DEPTH(UINT, 0, 0),   STENCIL(0)),

    COLOR_AND_SRGB(BC1_RGB,  BC1_RGB,  8,  RGBX),
    COLOR_AND_SRGB(BC1_RGBA, BC1_RGBA, 8,  RGBA),
    COLOR_AND_SRGB(BC2,      BC2,      16, RGBA),
    COLOR_AND_SRGB(BC3,      BC3,      16, RGBA),
    UNORM_AND_SNORM(BC4,   BC4, 8,  R,  8),
    UNORM_AND_SNORM(BC5,   BC5, 16, RG, 8),
    UNORM_AND_SNORM(LATC1, BC4, 8,  L,  8),
    UNORM_AND_SNORM(LATC2, BC5, 16, LA, 8),
    ROW(BC6H_UFLOAT, CODED(BC6H_UFLOAT, 16, RGBX, RGBA, 16, FLOAT)),
    ROW(BC6H_SFLOAT, CODED(BC6H_SFLOAT, 16, RGBX, RGBA, 16, FLOAT)),
    COLOR_AND_SRGB(BC7, BC7, 16, RGBA),
    ROW(ETC1, CODED(ETC2_RGB, 8, RGBX, RGBA, 8, UNORM)),
    COLOR_AND_SRGB(ETC2_RGB,   ETC2_RGB,   8,  RGBX),
    COLOR_AND_SRGB(ETC2_RGBA1, ETC2_RGBA1, 8,  RGBA),
    COLOR_AND_SRGB(ETC2_RGBA,  ETC2_RGBA,  16, RGBA),
    UNORM_AND_SNORM(EAC_R,  EAC_R,  8,  R,  16),
    UNORM_AND_SNORM(EAC_RG, EAC_RG, 16, RG, 16),
    ASTC(4, 4),  ASTC(5, 4),  ASTC(5, 5),  ASTC(6, 5),   ASTC(6, 6),   ASTC(8, 5),  ASTC(8, 6),
    ASTC(8, 8),  ASTC(10, 5), ASTC(10, 6), ASTC(10, 8),  ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),
};
/* clang-format on */
