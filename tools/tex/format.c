#include "tex/format.h"

#include "common/macros.h"

#include <string.h>

#define GL(...) .ids[REGISTRY_GL] = { __VA_ARGS__ }
#define DXGI(...) .ids[REGISTRY_DXGI] = { __VA_ARGS__ }
#define VK(...) .ids[REGISTRY_VULKAN] = { __VA_ARGS__ }
#define D3D9(...) .ids[REGISTRY_FOURCC] = { __VA_ARGS__ }
#define MASKS(...) .masks = { __VA_ARGS__ }
#define SIGNED .flags = FORMAT_SIGNED
#define DEEP .flags = FORMAT_DEEP
#define SIGNED_DEEP .flags = (FORMAT_SIGNED | FORMAT_DEEP)

/* clang-format off */
#define BLOCKS(name, bytes, swizzle, ...) { name, { 4, 4, bytes }, swizzle, __VA_ARGS__ }
#define PLAIN(name, bytes, swizzle, format, type, ...) \
    { name, { 1, 1, bytes }, swizzle, .pixel_format = GL_##format, .pixel_type = GL_##type, __VA_ARGS__ }
/* Every registry lists the footprints in the same order, which `n` counts. */
#define ASTC(w, h, n) \
    { "astc" #w "x" #h, { w, h, 16 }, "rgba", \
      GL(GL_COMPRESSED_RGBA_ASTC_##w##x##h##_KHR, GL_COMPRESSED_SRGB8_ALPHA8_ASTC_##w##x##h##_KHR), \
      DXGI(134 + 4 * (n), 135 + 4 * (n), 133 + 4 * (n)), \
      VK(157 + 2 * (n), 158 + 2 * (n), 1000066000 + (n)) }

/* A search takes the first row that matches. */
static const struct format formats[] = {
    BLOCKS("bc1", 8, "rgba", GL(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT),
           DXGI(71, 72, 70), VK(133, 134), D3D9(FOURCC('D', 'X', 'T', '1'))),
    BLOCKS("bc1-rgb", 8, "rgb1", GL(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT),
           VK(131, 132)),
    BLOCKS("bc2", 16, "rgba", GL(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT),
           DXGI(74, 75, 73), VK(135, 136), D3D9(FOURCC('D', 'X', 'T', '3'), 0, FOURCC('D', 'X', 'T', '2'))),
    BLOCKS("bc3", 16, "rgba", GL(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT),
           DXGI(77, 78, 76), VK(137, 138), D3D9(FOURCC('D', 'X', 'T', '5'), 0, FOURCC('D', 'X', 'T', '4'))),
    BLOCKS("bc3-rxgb", 16, "agb1", .upload_as = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
           D3D9(FOURCC('R', 'X', 'G', 'B'))),
    BLOCKS("bc4", 8, "rrr1", GL(GL_COMPRESSED_RED_RGTC1, 0, GL_COMPRESSED_LUMINANCE_LATC1_EXT),
           DXGI(80, 0, 79), VK(139), D3D9(FOURCC('A', 'T', 'I', '1'), 0, FOURCC('B', 'C', '4', 'U'))),
    BLOCKS("bc4-signed", 8, "rrr1", SIGNED,
           GL(GL_COMPRESSED_SIGNED_RED_RGTC1, 0, GL_COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT),
           DXGI(81), VK(140), D3D9(FOURCC('B', 'C', '4', 'S'))),
    BLOCKS("bc5", 16, "rgb1", GL(GL_COMPRESSED_RG_RGTC2),
           DXGI(83, 0, 82), VK(141), D3D9(FOURCC('A', 'T', 'I', '2'), 0, FOURCC('B', 'C', '5', 'U'))),
    BLOCKS("bc5-signed", 16, "rgb1", SIGNED, GL(GL_COMPRESSED_SIGNED_RG_RGTC2),
           DXGI(84), VK(142), D3D9(FOURCC('B', 'C', '5', 'S'))),
    BLOCKS("latc2", 16, "rrrg", .upload_as = GL_COMPRESSED_RG_RGTC2,
           GL(GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT, 0, GL_COMPRESSED_LUMINANCE_ALPHA_3DC_ATI)),
    BLOCKS("latc2-signed", 16, "rrrg", SIGNED, .upload_as = GL_COMPRESSED_SIGNED_RG_RGTC2,
           GL(GL_COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT)),
    BLOCKS("bc6h", 16, "rgb1", GL(GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT), DXGI(95, 0, 94), VK(143)),
    BLOCKS("bc6h-signed", 16, "rgb1", GL(GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT), DXGI(96), VK(144)),
    BLOCKS("bc7", 16, "rgba", GL(GL_COMPRESSED_RGBA_BPTC_UNORM, GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM),
           DXGI(98, 99, 97), VK(145, 146)),

    BLOCKS("etc1", 8, "rgb1", GL(GL_ETC1_RGB8_OES), .upload_as = GL_COMPRESSED_RGB8_ETC2,
           D3D9(FOURCC('E', 'T', 'C', '1'), 0, FOURCC('E', 'T', 'C', ' '))),
    BLOCKS("etc2", 8, "rgb1", GL(GL_COMPRESSED_RGB8_ETC2, GL_COMPRESSED_SRGB8_ETC2), VK(147, 148)),
    BLOCKS("etc2a1", 8, "rgba", VK(149, 150),
           GL(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2)),
    BLOCKS("etc2a", 16, "rgba", GL(GL_COMPRESSED_RGBA8_ETC2_EAC, GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC),
           VK(151, 152)),
    BLOCKS("eac-r11", 8, "rrr1", DEEP, GL(GL_COMPRESSED_R11_EAC), VK(153)),
    BLOCKS("eac-r11-signed", 8, "rrr1", SIGNED_DEEP, GL(GL_COMPRESSED_SIGNED_R11_EAC), VK(154)),
    BLOCKS("eac-rg11", 16, "rgb1", DEEP, GL(GL_COMPRESSED_RG11_EAC), VK(155)),
    /* Blue stays at 0, as in the pictures of the format's reference decoder. */
    BLOCKS("eac-rg11-signed", 16, "rg01", SIGNED_DEEP, GL(GL_COMPRESSED_SIGNED_RG11_EAC), VK(156)),

    ASTC(4, 4, 0), ASTC(5, 4, 1), ASTC(5, 5, 2), ASTC(6, 5, 3), ASTC(6, 6, 4), ASTC(8, 5, 5),
    ASTC(8, 6, 6), ASTC(8, 8, 7), ASTC(10, 5, 8), ASTC(10, 6, 9), ASTC(10, 8, 10),
    ASTC(10, 10, 11), ASTC(12, 10, 12), ASTC(12, 12, 13),

    PLAIN("r8", 1, "rrr1", RED, UNSIGNED_BYTE, GL(GL_R8, GL_SR8_EXT), DXGI(61, 0, 60), VK(9, 15), MASKS(0xff)),
    PLAIN("rg8", 2, "rgb1", RG, UNSIGNED_BYTE, GL(GL_RG8, GL_SRG8_EXT), DXGI(49, 0, 48), VK(16, 22),
          MASKS(0xff, 0xff00)),
    PLAIN("rgb8", 3, "rgb1", RGB, UNSIGNED_BYTE, GL(GL_RGB8, GL_SRGB8), VK(23, 29), MASKS(0xff, 0xff00, 0xff0000)),
    PLAIN("bgr8", 3, "rgb1", BGR, UNSIGNED_BYTE, GL(GL_RGB8), VK(30, 36), MASKS(0xff0000, 0xff00, 0xff)),
    PLAIN("rgba8", 4, "rgba", RGBA, UNSIGNED_BYTE, GL(GL_RGBA8, GL_SRGB8_ALPHA8), DXGI(28, 29, 27),
          VK(37, 43, 51), MASKS(0xff, 0xff00, 0xff0000, 0xff000000)),
    PLAIN("bgra8", 4, "rgba", BGRA, UNSIGNED_BYTE, GL(GL_RGBA8), DXGI(87, 91, 90), VK(44, 50),
          MASKS(0xff0000, 0xff00, 0xff, 0xff000000)),
    PLAIN("rgbx8", 4, "rgb1", RGBA, UNSIGNED_BYTE, GL(GL_RGB8), MASKS(0xff, 0xff00, 0xff0000)),
    PLAIN("bgrx8", 4, "rgb1", BGRA, UNSIGNED_BYTE, GL(GL_RGB8), DXGI(88, 93, 92), MASKS(0xff0000, 0xff00, 0xff)),
    PLAIN("a8", 1, "aaa1", ALPHA, UNSIGNED_BYTE, GL(GL_ALPHA8), DXGI(65), VK(1000470001), MASKS(0, 0, 0, 0xff)),
    PLAIN("l8", 1, "rrr1", LUMINANCE, UNSIGNED_BYTE, GL(GL_LUMINANCE8, GL_SLUMINANCE8)),
    PLAIN("la8", 2, "rrra", LUMINANCE_ALPHA, UNSIGNED_BYTE, GL(GL_LUMINANCE8_ALPHA8, GL_SLUMINANCE8_ALPHA8),
          MASKS(0xff, 0, 0, 0xff00)),
    PLAIN("l16", 2, "rrr1", LUMINANCE, UNSIGNED_SHORT, DEEP, GL(GL_LUMINANCE16)),
    PLAIN("la16", 4, "rrra", LUMINANCE_ALPHA, UNSIGNED_SHORT, DEEP, GL(GL_LUMINANCE16_ALPHA16)),
    PLAIN("r16", 2, "rrr1", RED, UNSIGNED_SHORT, DEEP, GL(GL_R16), DXGI(56), VK(70), MASKS(0xffff)),
    PLAIN("rg16", 4, "rgb1", RG, UNSIGNED_SHORT, DEEP, GL(GL_RG16), DXGI(35), VK(77), MASKS(0xffff, 0xffff0000)),
    PLAIN("rgb16", 6, "rgb1", RGB, UNSIGNED_SHORT, DEEP, GL(GL_RGB16), VK(84)),
    PLAIN("rgba16", 8, "rgba", RGBA, UNSIGNED_SHORT, DEEP, GL(GL_RGBA16), DXGI(11), VK(91), D3D9(36)),

    PLAIN("r8-signed", 1, "rrr1", RED, BYTE, SIGNED, GL(GL_R8_SNORM), DXGI(63), VK(10)),
    PLAIN("rg8-signed", 2, "rgb1", RG, BYTE, SIGNED, GL(GL_RG8_SNORM), DXGI(51), VK(17), MASKS(0xff, 0xff00)),
    PLAIN("rgb8-signed", 3, "rgb1", RGB, BYTE, SIGNED, GL(GL_RGB8_SNORM), VK(24)),
    PLAIN("rgba8-signed", 4, "rgba", RGBA, BYTE, SIGNED, GL(GL_RGBA8_SNORM), DXGI(31), VK(38),
          MASKS(0xff, 0xff00, 0xff0000, 0xff000000)),
    PLAIN("r16-signed", 2, "rrr1", RED, SHORT, SIGNED_DEEP, GL(GL_R16_SNORM), DXGI(58), VK(71)),
    PLAIN("rg16-signed", 4, "rgb1", RG, SHORT, SIGNED_DEEP, GL(GL_RG16_SNORM), DXGI(37), VK(78),
          MASKS(0xffff, 0xffff0000)),
    PLAIN("rgba16-signed", 8, "rgba", RGBA, SHORT, SIGNED_DEEP, GL(GL_RGBA16_SNORM), DXGI(13), VK(92), D3D9(110)),

    PLAIN("r16f", 2, "rrr1", RED, HALF_FLOAT, GL(GL_R16F), DXGI(54), VK(76), D3D9(111)),
    PLAIN("rg16f", 4, "rgb1", RG, HALF_FLOAT, GL(GL_RG16F), DXGI(34), VK(83), D3D9(112)),
    PLAIN("rgb16f", 6, "rgb1", RGB, HALF_FLOAT, GL(GL_RGB16F), VK(90)),
    PLAIN("rgba16f", 8, "rgba", RGBA, HALF_FLOAT, GL(GL_RGBA16F), DXGI(10), VK(97), D3D9(113)),
    PLAIN("r32f", 4, "rrr1", RED, FLOAT, GL(GL_R32F), DXGI(41), VK(100), D3D9(114)),
    PLAIN("rg32f", 8, "rgb1", RG, FLOAT, GL(GL_RG32F), DXGI(16), VK(103), D3D9(115)),
    PLAIN("rgb32f", 12, "rgb1", RGB, FLOAT, GL(GL_RGB32F), DXGI(6), VK(106)),
    PLAIN("rgba32f", 16, "rgba", RGBA, FLOAT, GL(GL_RGBA32F), DXGI(2), VK(109), D3D9(116)),
    PLAIN("rg11b10f", 4, "rgb1", RGB, UNSIGNED_INT_10F_11F_11F_REV, GL(GL_R11F_G11F_B10F), DXGI(26), VK(122)),
    PLAIN("rgb9e5", 4, "rgb1", RGB, UNSIGNED_INT_5_9_9_9_REV, GL(GL_RGB9_E5), DXGI(67), VK(123)),

    /* Packed formats are named from the most significant bit down. */
    PLAIN("r3g3b2", 1, "rgb1", RGB, UNSIGNED_BYTE_3_3_2, GL(GL_RGB8), MASKS(0xe0, 0x1c, 0x03)),
    PLAIN("r5g6b5", 2, "rgb1", RGB, UNSIGNED_SHORT_5_6_5, GL(GL_RGB8), DXGI(85), VK(4), MASKS(0xf800, 0x7e0, 0x1f)),
    PLAIN("b5g6r5", 2, "rgb1", RGB, UNSIGNED_SHORT_5_6_5_REV, GL(GL_RGB8), VK(5), MASKS(0x1f, 0x7e0, 0xf800)),
    PLAIN("r5g5b5a1", 2, "rgba", RGBA, UNSIGNED_SHORT_5_5_5_1, GL(GL_RGBA8), VK(6)),
    PLAIN("b5g5r5a1", 2, "rgba", BGRA, UNSIGNED_SHORT_5_5_5_1, GL(GL_RGBA8), VK(7)),
    PLAIN("a1r5g5b5", 2, "rgba", BGRA, UNSIGNED_SHORT_1_5_5_5_REV, GL(GL_RGBA8), DXGI(86), VK(8),
          MASKS(0x7c00, 0x3e0, 0x1f, 0x8000)),
    PLAIN("x1r5g5b5", 2, "rgb1", BGRA, UNSIGNED_SHORT_1_5_5_5_REV, GL(GL_RGB8), MASKS(0x7c00, 0x3e0, 0x1f)),
    PLAIN("r4g4b4a4", 2, "rgba", RGBA, UNSIGNED_SHORT_4_4_4_4, GL(GL_RGBA8), DXGI(191), VK(2)),
    PLAIN("b4g4r4a4", 2, "rgba", BGRA, UNSIGNED_SHORT_4_4_4_4, GL(GL_RGBA8), VK(3)),
    PLAIN("a4r4g4b4", 2, "rgba", BGRA, UNSIGNED_SHORT_4_4_4_4_REV, GL(GL_RGBA8), DXGI(115), VK(1000340000),
          MASKS(0xf00, 0xf0, 0xf, 0xf000)),
    PLAIN("x4r4g4b4", 2, "rgb1", BGRA, UNSIGNED_SHORT_4_4_4_4_REV, GL(GL_RGB8), MASKS(0xf00, 0xf0, 0xf)),
    PLAIN("a2b10g10r10", 4, "rgba", RGBA, UNSIGNED_INT_2_10_10_10_REV, DEEP, GL(GL_RGB10_A2), DXGI(24, 0, 23),
          VK(64), MASKS(0x3ff, 0xffc00, 0x3ff00000, 0xc0000000)),
    PLAIN("a2r10g10b10", 4, "rgba", BGRA, UNSIGNED_INT_2_10_10_10_REV, DEEP, GL(GL_RGB10_A2), VK(58),
          MASKS(0x3ff00000, 0xffc00, 0x3ff, 0xc0000000)),
};
/* clang-format on */

static const struct format *const formats_end = formats + COUNT_OF(formats);

const struct format *format_by_id(enum registry registry, uint32_t id, bool *srgb)
{
    for (const struct format *format = formats; id != 0 && format < formats_end; format++) {
        for (int variant = 0; variant < VARIANT_COUNT; variant++) {
            if (format->ids[registry][variant] == id) {
                *srgb = variant == VARIANT_SRGB;
                return format;
            }
        }
    }
    return NULL;
}

const struct format *format_by_name(const char *name)
{
    for (const struct format *format = formats; format < formats_end; format++) {
        if (strcasecmp(format->name, name) == 0)
            return format;
    }
    return NULL;
}

bool format_is_astc(const struct format *format)
{
    return strncmp(format->name, "astc", 4) == 0;
}

const struct format *format_by_astc_block(unsigned width, unsigned height)
{
    for (const struct format *format = formats; format < formats_end; format++) {
        if (format_is_astc(format) && format->block.width == width &&
            format->block.height == height)
            return format;
    }
    return NULL;
}

const struct format *format_by_masks(unsigned bits, const uint32_t masks[4], bool is_signed)
{
    if ((masks[0] | masks[1] | masks[2] | masks[3]) == 0)
        return NULL;
    for (const struct format *format = formats; format < formats_end; format++) {
        if (format->block.bytes * 8U == bits &&
            (bool)(format->flags & FORMAT_SIGNED) == is_signed &&
            memcmp(format->masks, masks, sizeof format->masks) == 0)
            return format;
    }
    return NULL;
}

const struct format *format_by_pixel_type(GLenum pixel_format, GLenum pixel_type)
{
    for (const struct format *format = formats; format < formats_end; format++) {
        if (format->pixel_format == pixel_format && format->pixel_type == pixel_type)
            return format;
    }
    return NULL;
}
