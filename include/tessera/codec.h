/*
 * Tessera's texture codecs, with no OpenGL context. Link with -ltessera-codec.
 *
 * The functions need no set-up, allocate nothing, and may run on any number of threads at once.
 * Their results are the same on every CPU. To share an image among threads, give each a band of
 * whole block rows.
 */
#ifndef TESSERA_CODEC_H
#define TESSERA_CODEC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each has the value of OpenGL's name for it, so a KTX file's glInternalFormat can be cast. */
enum tessera_format {
    TESSERA_FORMAT_BC1_RGB = 0x83F0,
    TESSERA_FORMAT_BC1_RGBA = 0x83F1,
    TESSERA_FORMAT_BC2 = 0x83F2,
    TESSERA_FORMAT_BC3 = 0x83F3,
    TESSERA_FORMAT_BC1_RGB_SRGB = 0x8C4C,
    TESSERA_FORMAT_BC1_RGBA_SRGB = 0x8C4D,
    TESSERA_FORMAT_BC2_SRGB = 0x8C4E,
    TESSERA_FORMAT_BC3_SRGB = 0x8C4F,
    TESSERA_FORMAT_BC4_UNORM = 0x8DBB,
    TESSERA_FORMAT_BC4_SNORM = 0x8DBC,
    TESSERA_FORMAT_BC5_UNORM = 0x8DBD,
    TESSERA_FORMAT_BC5_SNORM = 0x8DBE,
    TESSERA_FORMAT_LATC1_UNORM = 0x8C70,
    TESSERA_FORMAT_LATC1_SNORM = 0x8C71,
    TESSERA_FORMAT_LATC2_UNORM = 0x8C72,
    TESSERA_FORMAT_LATC2_SNORM = 0x8C73,
    TESSERA_FORMAT_BC6H_SFLOAT = 0x8E8E,
    TESSERA_FORMAT_BC6H_UFLOAT = 0x8E8F,
    TESSERA_FORMAT_BC7 = 0x8E8C,
    TESSERA_FORMAT_BC7_SRGB = 0x8E8D,
    TESSERA_FORMAT_ETC1 = 0x8D64,
    TESSERA_FORMAT_EAC_R_UNORM = 0x9270,
    TESSERA_FORMAT_EAC_R_SNORM = 0x9271,
    TESSERA_FORMAT_EAC_RG_UNORM = 0x9272,
    TESSERA_FORMAT_EAC_RG_SNORM = 0x9273,
    TESSERA_FORMAT_ETC2_RGB = 0x9274,
    TESSERA_FORMAT_ETC2_RGB_SRGB = 0x9275,
    TESSERA_FORMAT_ETC2_RGBA1 = 0x9276,
    TESSERA_FORMAT_ETC2_RGBA1_SRGB = 0x9277,
    TESSERA_FORMAT_ETC2_RGBA = 0x9278,
    TESSERA_FORMAT_ETC2_RGBA_SRGB = 0x9279,
    TESSERA_FORMAT_ASTC_4X4 = 0x93B0,
    TESSERA_FORMAT_ASTC_5X4 = 0x93B1,
    TESSERA_FORMAT_ASTC_5X5 = 0x93B2,
    TESSERA_FORMAT_ASTC_6X5 = 0x93B3,
    TESSERA_FORMAT_ASTC_6X6 = 0x93B4,
    TESSERA_FORMAT_ASTC_8X5 = 0x93B5,
    TESSERA_FORMAT_ASTC_8X6 = 0x93B6,
    TESSERA_FORMAT_ASTC_8X8 = 0x93B7,
    TESSERA_FORMAT_ASTC_10X5 = 0x93B8,
    TESSERA_FORMAT_ASTC_10X6 = 0x93B9,
    TESSERA_FORMAT_ASTC_10X8 = 0x93BA,
    TESSERA_FORMAT_ASTC_10X10 = 0x93BB,
    TESSERA_FORMAT_ASTC_12X10 = 0x93BC,
    TESSERA_FORMAT_ASTC_12X12 = 0x93BD,
    TESSERA_FORMAT_ASTC_4X4_SRGB = 0x93D0,
    TESSERA_FORMAT_ASTC_5X4_SRGB = 0x93D1,
    TESSERA_FORMAT_ASTC_5X5_SRGB = 0x93D2,
    TESSERA_FORMAT_ASTC_6X5_SRGB = 0x93D3,
    TESSERA_FORMAT_ASTC_6X6_SRGB = 0x93D4,
    TESSERA_FORMAT_ASTC_8X5_SRGB = 0x93D5,
    TESSERA_FORMAT_ASTC_8X6_SRGB = 0x93D6,
    TESSERA_FORMAT_ASTC_8X8_SRGB = 0x93D7,
    TESSERA_FORMAT_ASTC_10X5_SRGB = 0x93D8,
    TESSERA_FORMAT_ASTC_10X6_SRGB = 0x93D9,
    TESSERA_FORMAT_ASTC_10X8_SRGB = 0x93DA,
    TESSERA_FORMAT_ASTC_10X10_SRGB = 0x93DB,
    TESSERA_FORMAT_ASTC_12X10_SRGB = 0x93DC,
    TESSERA_FORMAT_ASTC_12X12_SRGB = 0x93DD,
};

/*
 * Texels always have four channels, and read as OpenGL samples them: a missing green or blue is 0,
 * a missing alpha is 1, and luminance is repeated. sRGB values are left as they are stored.
 */
enum tessera_texel_type {
    TESSERA_TEXELS_RGBA8 = 1,   /* 4 bytes: 0 to 255 stand for 0 to 1, and the rest is clamped */
    TESSERA_TEXELS_RGBA32F = 2, /* 4 floats */
};

enum tessera_effort {
    TESSERA_EFFORT_FAST = 1,
    TESSERA_EFFORT_NORMAL = 2,
    TESSERA_EFFORT_BEST = 3,
};

/* A call that fails writes nothing. */
enum tessera_status {
    TESSERA_OK = 0,
    TESSERA_ERROR_FORMAT = 1,   /* an unknown format, or one with no encoder */
    TESSERA_ERROR_ARGUMENT = 2, /* a null pointer, or an unknown texel type or effort */
    TESSERA_ERROR_SIZE = 3,     /* a pitch shorter than a row, or a buffer too small */
};

struct tessera_block_shape {
    unsigned width, height; /* in texels */
    unsigned bytes;
};

enum tessera_status tessera_codec_block_shape(enum tessera_format format,
                                              struct tessera_block_shape *shape);

/*
 * In these two, `width` and `height` count texels and need not be whole blocks. A size is the
 * number of bytes in the buffer. A pitch is the number of bytes from one row, of blocks or of
 * texels, to the next; 0 means that there is no gap. The buffers need no alignment, and must not
 * overlap. Any bytes are valid blocks.
 */
enum tessera_status tessera_codec_decode(enum tessera_format format, size_t width, size_t height,
                                         const void *blocks, size_t blocks_size,
                                         size_t blocks_pitch, enum tessera_texel_type type,
                                         void *texels, size_t texels_size, size_t texels_pitch);

/* Every format but ASTC. A later release may choose other blocks for the same texels. */
enum tessera_status tessera_codec_encode(enum tessera_format format, size_t width, size_t height,
                                         enum tessera_texel_type type, const void *texels,
                                         size_t texels_size, size_t texels_pitch, void *blocks,
                                         size_t blocks_size, size_t blocks_pitch,
                                         enum tessera_effort effort);

/* A phrase in English. Never NULL. */
const char *tessera_status_text(enum tessera_status status);

#ifdef __cplusplus
}
#endif

#endif
