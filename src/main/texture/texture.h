/* Texture objects, and what other subjects need of them. */
#pragma once

#include "main/core/object.h"
#include "main/framebuffer/framebuffer.h"
#include "main/texture/internal_format.h"
#include "texstore/pixels.h"

enum { TSR_CUBE_FACES = 6, TSR_MAX_BUFFER_TEXELS = 1 << 27, TSR_TEXTURE_BUFFER_ALIGNMENT = 16 };

/* What a texture and a sampler object both have. */
struct tsr_sampler_parameters {
    GLenum min_filter, mag_filter, wrap[3], compare_mode, compare_function, srgb_decode;
    float min_lod, max_lod, lod_bias, max_anisotropy;
    union tsr_color border;
};

struct tsr_sampler {
    struct tsr_object object;
    struct tsr_sampler_parameters parameters;
};

struct tsr_texture_parameters {
    struct tsr_sampler_parameters sampler;
    GLint base_level, max_level, generates_mipmap;
    GLenum swizzle[4], depth_mode, depth_stencil_mode;
    float priority;
};

/* One face of one mipmap level. All zeroes until it is specified. */
struct tsr_texture_image {
    const struct tsr_internal_format *format;
    GLenum reported_format;
    struct tsr_extent size; /* with the border; the layers of a 1D array are its height */
    int border;
    int samples; /* 0 unless the texture is a multisample one */
    bool varies_sample_locations;
    bool shared_through_egl; /* others may hold the storage, so it must stay in its place */
    bool is_egl_target;      /* it came from an EGL image */
    /* NULL if it is empty or a proxy. Views share it, and so do faces that are alike. */
    struct tsr_image *storage;
    int first_layer;
};

/* What follows from a texture's images and level range. */
struct tsr_level_range {
    bool known;
    int base;
    int count; /* of complete levels; 0 if the base level is not (cube) complete */
    bool mipmap_complete;
};

struct tsr_texture {
    struct tsr_object object;
    enum tsr_texture_kind kind;
    struct tsr_texture_parameters parameters;
    struct tsr_level_range range;
    bool immutable;
    bool has_views; /* or is one */
    struct {
        GLint immutable_levels, min_level, levels, min_layer, layers;
    } view;
    struct {
        struct tsr_buffer *buffer;
        const struct tsr_internal_format *format;
        size_t offset, size; /* a size of SIZE_MAX follows the buffer's */
    } texels;
    struct tsr_texture_loan *loan; /* set while its images are a pbuffer's */
    struct tsr_mirror *mirror;     /* on a device; NULL if the context has none */
    struct tsr_texture_image images[][TSR_MAX_LEVELS]; /* by face */
};

/* Kinds of texture */

struct tsr_kind_info {
    GLenum target, proxy;
    uint8_t contexts;   /* TSR_IN_* */
    uint8_t dimensions; /* of the commands that specify it, so layers count */
    uint8_t axes;       /* how many of its sides shrink from level to level */
    uint8_t faces;      /* that are specified one by one */
    uint8_t max_levels;
    int max_size, max_depth; /* a side, and the layers or slices */
    bool is_array, is_multisample;
};

extern const struct tsr_kind_info tsr_kinds[TSR_TEXTURE_KIND_COUNT];

/* For framebuffers */

/*
 * One layer, slice or cube face of a level, or with `layered` all of them. There is no image if
 * it is undefined or empty, if the layer is beyond it, or if the faces of a layered cube differ.
 */
struct tsr_attached tsr_texture_attachment(const struct tsr_texture *texture, int level, int layer,
                                           bool layered);
/* ES's rule that an attached level lies in the level range of a texture that is complete enough. */
bool tsr_level_is_attachable(const struct tsr_context *ctx, struct tsr_texture *texture, int level);

/* For drawing. A binding lasts until the next call for its unit, or until textures are dirty. */

/* From GLSL 1.30 on, a shadow lookup returns red alone, which no depth mode may then hide. */
enum tsr_shadow { TSR_SHADOW_NONE, TSR_SHADOW_VECTOR, TSR_SHADOW_SCALAR };

/*
 * What a shader's sampler reads. `type` is TSR_CHANNEL_FLOAT, _SINT or _UINT. A texture that is
 * incomplete reads as (0, 0, 0, 1). One of another type gives the bits of its own values.
 * If texelFetch reads the unit, sRGB is decoded in spite of GL_SKIP_DECODE_EXT, as
 * EXT_texture_sRGB_decode asks.
 */
const struct tsr_texture_binding *tsr_shader_texture(struct tsr_context *ctx, unsigned unit,
                                                     enum tsr_texture_kind kind,
                                                     enum tsr_channel_type type,
                                                     enum tsr_shadow shadow, bool is_fetched);

/* What a shader's image accesses. It has no levels where GL calls every access invalid. */
const struct tsr_texture_binding *tsr_shader_image(struct tsr_context *ctx, unsigned index);

struct tsr_fixed_texture {
    const struct tsr_texture_binding *binding; /* NULL if the unit is off or incomplete */
    GLenum base_format;                        /* of a depth texture, its depth mode */
};

/* The enabled target of the highest priority. It compares if binding->sampling.compares. */
struct tsr_fixed_texture tsr_fixed_texture(struct tsr_context *ctx, unsigned unit);

/* For the attribute stack: all of GL_TEXTURE_BIT but the environments and coordinate generation */

/* NULL when out of memory. It may be restored in any context of the share group. */
struct tsr_saved_textures *tsr_save_textures(struct tsr_context *ctx);
void tsr_restore_textures(struct tsr_context *ctx, const struct tsr_saved_textures *saved);
void tsr_free_saved_textures(struct tsr_saved_textures *saved);
