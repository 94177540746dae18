/* glTexSubImage and glCompressedTexSubImage, by target and by name. */
#include "main/pixel/pixel.h"
#include "main/texture/es_formats.h"
#include "main/texture/rules.h"

struct request {
    int dimensions;
    struct tsr_address address;
    int level;
    struct tsr_box box;
    const void *data;
};

static bool find_region(struct tsr_context *ctx, const struct request *request, unsigned kinds,
                        struct tsr_region *region)
{
    unsigned accepted = tsr_editable_kinds(request->address, request->dimensions);

    region->level = request->level;
    region->box = request->box;
    return tsr_select(ctx, request->address, accepted & (kinds | TSR_BY_FACE),
                      &region->selection) &&
           tsr_check_level(ctx, region->selection.texture->kind, request->level) &&
           tsr_check_width_and_height(ctx, request->box.width, request->box.height) &&
           tsr_check_not_negative(ctx, "depth", request->box.depth);
}

static void update(struct tsr_context *ctx, const struct request *request,
                   const struct tsr_region *region, const struct tsr_pixel_coding *coding)
{
    struct tsr_client_image source = { *coding, request->dimensions, tsr_box_extent(&request->box),
                                       request->data };
    struct tsr_pixels from;

    if (tsr_locate_unpack(ctx, &source, &from) && from.origin)
        tsr_store_region(ctx, region, &from);
}

static void update_pixels(struct tsr_context *ctx, const struct request *request, GLenum format,
                          GLenum type)
{
    struct tsr_pixel_coding coding;
    struct tsr_region region;

    if (!find_region(ctx, request, TSR_PIXEL_KINDS, &region) ||
        !tsr_check_pixel_coding(ctx, format, type, &coding) ||
        !tsr_check_level_is_defined(ctx, &region))
        return;

    const struct tsr_texture_image *image = tsr_region_image(&region);

    if (ctx->api == TSR_API_ES && !tsr_check_es_update(ctx, image, format, type))
        return;
    if (tsr_check_editable(ctx, &region) && tsr_check_pixel_kind(ctx, coding.kind, image->format))
        update(ctx, request, &region, &coding);
}

static bool check_block_format(struct tsr_context *ctx, const struct tsr_region *region,
                               GLenum name)
{
    const struct tsr_internal_format *format = tsr_region_image(region)->format;
    enum tsr_texture_kind kind = region->selection.texture->kind;

    if (format && format->name == name && tsr_format_is_compressed(format->storage))
        return true;
    format = tsr_find_internal_format(ctx, name);
    if (kind == TSR_TEXTURE_1D)
        return tsr_reject(ctx, GL_INVALID_ENUM, "no compressed format has one-dimensional images");
    if (format ? format->traits & TSR_GENERIC_COMPRESSED : ctx->api == TSR_API_ES)
        return tsr_reject_enum(ctx, "specific compressed format", name);
    return tsr_check_level_is_defined(ctx, region) &&
           tsr_reject(ctx, GL_INVALID_OPERATION, "level %d is not compressed as %s", region->level,
                      TSR_ENUM(name));
}

static void update_blocks(struct tsr_context *ctx, const struct request *request, GLenum format,
                          GLsizei size)
{
    struct tsr_region region;

    if (!find_region(ctx, request, TSR_MIPMAP_KINDS, &region) ||
        !check_block_format(ctx, &region, format) || !tsr_check_region(ctx, &region))
        return;

    const struct tsr_texture_image *image = tsr_region_image(&region);
    struct tsr_pixel_coding coding = tsr_format_coding(image->format->storage);

    if (tsr_check_block_alignment(ctx, GL_INVALID_OPERATION, coding.format, &region.box,
                                  image->size) &&
        tsr_check_image_size(ctx, coding.format, request->dimensions, tsr_box_extent(&region.box),
                             size))
        update(ctx, request, &region, &coding);
}

void tsr_TexSubImage1D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                       GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    struct request request = {
        1, tsr_bound_to(target), level, { xoffset, 0, 0, width, 1, 1 }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_TexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                       GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                       const void *pixels)
{
    struct request request = {
        2, tsr_bound_to(target), level, { xoffset, yoffset, 0, width, height, 1 }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_TexSubImage3D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                       GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                       GLenum format, GLenum type, const void *pixels)
{
    struct request request = {
        3, tsr_bound_to(target), level, { xoffset, yoffset, zoffset, width, height, depth }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_TextureSubImage1D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                           GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    struct request request = {
        1, tsr_named(texture), level, { xoffset, 0, 0, width, 1, 1 }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_TextureSubImage2D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                           GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                           const void *pixels)
{
    struct request request = {
        2, tsr_named(texture), level, { xoffset, yoffset, 0, width, height, 1 }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_TextureSubImage3D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                           GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                           GLsizei depth, GLenum format, GLenum type, const void *pixels)
{
    struct request request = {
        3, tsr_named(texture), level, { xoffset, yoffset, zoffset, width, height, depth }, pixels
    };

    update_pixels(ctx, &request, format, type);
}

void tsr_CompressedTexSubImage1D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLsizei width, GLenum format, GLsizei imageSize, const void *data)
{
    struct request request = {
        1, tsr_bound_to(target), level, { xoffset, 0, 0, width, 1, 1 }, data
    };

    update_blocks(ctx, &request, format, imageSize);
}

void tsr_CompressedTexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                 GLsizei imageSize, const void *data)
{
    struct request request = {
        2, tsr_bound_to(target), level, { xoffset, yoffset, 0, width, height, 1 }, data
    };

    update_blocks(ctx, &request, format, imageSize);
}

void tsr_CompressedTexSubImage3D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                 GLsizei depth, GLenum format, GLsizei imageSize, const void *data)
{
    struct request request = {
        3, tsr_bound_to(target), level, { xoffset, yoffset, zoffset, width, height, depth }, data
    };

    update_blocks(ctx, &request, format, imageSize);
}

void tsr_CompressedTextureSubImage1D(struct tsr_context *ctx, GLuint texture, GLint level,
                                     GLint xoffset, GLsizei width, GLenum format, GLsizei imageSize,
                                     const void *data)
{
    struct request request = { 1, tsr_named(texture), level, { xoffset, 0, 0, width, 1, 1 }, data };

    update_blocks(ctx, &request, format, imageSize);
}

void tsr_CompressedTextureSubImage2D(struct tsr_context *ctx, GLuint texture, GLint level,
                                     GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                     GLenum format, GLsizei imageSize, const void *data)
{
    struct request request = {
        2, tsr_named(texture), level, { xoffset, yoffset, 0, width, height, 1 }, data
    };

    update_blocks(ctx, &request, format, imageSize);
}

void tsr_CompressedTextureSubImage3D(struct tsr_context *ctx, GLuint texture, GLint level,
                                     GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                     GLsizei height, GLsizei depth, GLenum format,
                                     GLsizei imageSize, const void *data)
{
    struct request request = {
        3, tsr_named(texture), level, { xoffset, yoffset, zoffset, width, height, depth }, data
    };

    update_blocks(ctx, &request, format, imageSize);
}
