#include "drivers/virtio/protocol.h"

/* clang-format off */
#define ROW(format, number) [TSR_FORMAT_##format] = (number)
/* The protocol numbers the formats of one, two, three and four channels in a row. */
#define BY_CHANNELS(type, first) ROW(R##type, first), ROW(RG##type, (first) + 1), ROW(RGBA##type, (first) + 3)

/*
 * Linear ASTC is left out: a block may be HDR, and the capability set does not say whether the
 * host would decode it or show the error colour.
 */
static const uint16_t formats[TSR_FORMAT_COUNT] = {
    BY_CHANNELS(8_UNORM, 64),  BY_CHANNELS(8_SNORM, 74),  BY_CHANNELS(8_UINT, 177),  BY_CHANNELS(8_SINT, 181),
    BY_CHANNELS(16_UNORM, 48), BY_CHANNELS(16_SNORM, 56), BY_CHANNELS(16_UINT, 185), BY_CHANNELS(16_SINT, 189),
    BY_CHANNELS(16_FLOAT, 91), BY_CHANNELS(32_FLOAT, 28), BY_CHANNELS(32_UINT, 193), BY_CHANNELS(32_SINT, 197),
    ROW(RGB8_UNORM, 134),      ROW(RGBA8_SRGB, 104),      ROW(BGRA8_UNORM, 1),       ROW(BGRX8_UNORM, 2),
    ROW(RGB565_UNORM, 7),      ROW(RGB10A2_UNORM, 8),     ROW(RG11B10_FLOAT, 124),

    ROW(BC1_RGB, 105),         ROW(BC1_RGBA, 106),        ROW(BC2, 107),             ROW(BC3, 108),
    ROW(BC1_RGB_SRGB, 109),    ROW(BC1_RGBA_SRGB, 110),   ROW(BC2_SRGB, 111),        ROW(BC3_SRGB, 112),
    ROW(BC4_UNORM, 113),       ROW(BC4_SNORM, 114),       ROW(BC5_UNORM, 115),       ROW(BC5_SNORM, 116),
    ROW(LATC1_UNORM, 143),     ROW(LATC1_SNORM, 144),     ROW(LATC2_UNORM, 145),     ROW(LATC2_SNORM, 146),
    ROW(BC7, 255),             ROW(BC7_SRGB, 256),        ROW(BC6H_SFLOAT, 257),     ROW(BC6H_UFLOAT, 258),

    ROW(ETC1, 269), /* a subset of ETC2, which unlike ETC1 has sub-images on the host */
    ROW(ETC2_RGB, 269),        ROW(ETC2_RGB_SRGB, 270),   ROW(ETC2_RGBA1, 271),      ROW(ETC2_RGBA1_SRGB, 272),
    ROW(ETC2_RGBA, 273),       ROW(ETC2_RGBA_SRGB, 274),
    ROW(EAC_R_UNORM, 275),     ROW(EAC_R_SNORM, 276),     ROW(EAC_RG_UNORM, 277),    ROW(EAC_RG_SNORM, 278),

    ROW(ASTC_4X4_SRGB, 293),   ROW(ASTC_5X4_SRGB, 294),   ROW(ASTC_5X5_SRGB, 295),   ROW(ASTC_6X5_SRGB, 296),
    ROW(ASTC_6X6_SRGB, 297),   ROW(ASTC_8X5_SRGB, 298),   ROW(ASTC_8X6_SRGB, 299),   ROW(ASTC_8X8_SRGB, 300),
    ROW(ASTC_10X5_SRGB, 301),  ROW(ASTC_10X6_SRGB, 302),  ROW(ASTC_10X8_SRGB, 303),  ROW(ASTC_10X10_SRGB, 304),
    ROW(ASTC_12X10_SRGB, 305), ROW(ASTC_12X12_SRGB, 306),
};
/* clang-format on */

uint32_t tsr_virgl_format(enum tsr_format format)
{
    return formats[format];
}

uint32_t tsr_virgl_target(enum tsr_texture_kind kind)
{
    static const uint8_t targets[TSR_TEXTURE_KIND_COUNT] = {
        [TSR_TEXTURE_1D] = 1,       [TSR_TEXTURE_2D] = 2,         [TSR_TEXTURE_3D] = 3,
        [TSR_TEXTURE_CUBE] = 4,     [TSR_TEXTURE_RECTANGLE] = 5,  [TSR_TEXTURE_1D_ARRAY] = 6,
        [TSR_TEXTURE_2D_ARRAY] = 7, [TSR_TEXTURE_CUBE_ARRAY] = 8,
    };

    return targets[kind];
}
