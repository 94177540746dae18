/* The table of texel formats: what each container calls them, and how GL takes them. */
#pragma once

#include "common/gl.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From OpenGL ES and from ATI, so not in glext.h. */
#define GL_ETC1_RGB8_OES 0x8D64
#define GL_HALF_FLOAT_OES 0x8D61
#define GL_COMPRESSED_LUMINANCE_ALPHA_3DC_ATI 0x8837

/* The registries that number formats. */
enum registry { REGISTRY_GL, REGISTRY_DXGI, REGISTRY_VULKAN, REGISTRY_FOURCC, REGISTRY_COUNT };

/* A registry may have three numbers for one layout. The alias is read as linear. */
enum variant { VARIANT_LINEAR, VARIANT_SRGB, VARIANT_ALIAS, VARIANT_COUNT };

enum format_flag {
    FORMAT_SIGNED = 1 << 0, /* values run from -1 to 1 */
    FORMAT_DEEP = 1 << 1,   /* needs more than 8 bits a channel */
};

#define LARGEST_HALF 65504.0f

#define FOURCC(a, b, c, d) ((a) | (b) << 8 | (c) << 16 | (uint32_t)(d) << 24)

struct format {
    const char *name;
    struct {
        uint8_t width, height, bytes;
    } block;
    const char *swizzle; /* the picture's RGBA, from GL's: each of r, g, b, a, 0 or 1 */
    uint32_t ids[REGISTRY_COUNT][VARIANT_COUNT];
    GLenum pixel_format, pixel_type; /* 0 if compressed */
    uint32_t masks[4];               /* red, green, blue and alpha in a legacy DDS header */
    unsigned flags;
    GLenum upload_as; /* a commoner GL format that decodes the same bits, or 0 */
};

/* Each search gives NULL if no format matches. */
const struct format *format_by_id(enum registry registry, uint32_t id, bool *srgb);
const struct format *format_by_name(const char *name);
const struct format *format_by_astc_block(unsigned width, unsigned height);
const struct format *format_by_masks(unsigned bits, const uint32_t masks[4], bool is_signed);
const struct format *format_by_pixel_type(GLenum pixel_format, GLenum pixel_type);

bool format_is_astc(const struct format *format);

static inline bool format_is_compressed(const struct format *format)
{
    return format->pixel_type == 0;
}
