/* The queries that return a texture's pixels or blocks. */
#include "main/pixel/pixel.h"
#include "main/texture/region.h"

struct request {
    struct tsr_address address;
    int level;
    const struct tsr_box *box; /* NULL for the whole level */
    GLint64 size_limit;
    void *pointer;
};

static bool find_region(struct tsr_context *ctx, const struct request *request,
                        struct tsr_region *region)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, request->address, TSR_PIXEL_KINDS | TSR_BY_FACE, &selection) ||
        !tsr_check_level(ctx, selection.texture->kind, request->level))
        return false;
    if (!tsr_check_not_negative(ctx, "bufSize", request->size_limit))
        return false;
    *region = tsr_whole_level(selection, request->level);
    if (request->box)
        region->box = *request->box;
    return tsr_check_region(ctx, region);
}

/* False if there is nothing to write, for whatever reason. */
static bool locate(struct tsr_context *ctx, const struct request *request,
                   const struct tsr_region *region, const struct tsr_pixel_coding *coding,
                   struct tsr_pixels *to)
{
    const struct tsr_selection *selection = &region->selection;
    struct tsr_client_image image = {
        .coding = *coding,
        .dimensions = selection->faces > 1 ? 3 : tsr_kinds[selection->texture->kind].dimensions,
        .extent = tsr_box_extent(&region->box),
        .pointer = request->pointer,
    };

    return tsr_locate_pack(ctx, &image, request->size_limit, to) && to->origin;
}

static bool check_coding(struct tsr_context *ctx, const struct tsr_texture_image *image,
                         GLenum format, GLenum type, struct tsr_pixel_coding *coding)
{
    if (format == GL_COLOR_INDEX)
        return tsr_reject_enum(ctx, "format", format);
    if (!tsr_check_pixel_coding(ctx, format, type, coding))
        return false;
    if (!image->format)
        return true;

    enum tsr_pixel_kind stored = tsr_format_coding(image->format->storage).kind;

    if (stored == coding->kind ||
        (stored == TSR_PIXELS_DEPTH_STENCIL && coding->kind >= TSR_PIXELS_DEPTH))
        return true;
    return tsr_reject(ctx, GL_INVALID_OPERATION, "an image of %s cannot be read as %s",
                      TSR_ENUM(image->reported_format), TSR_ENUM(format));
}

static void get_pixels(struct tsr_context *ctx, const struct request *request, GLenum format,
                       GLenum type)
{
    struct tsr_pixel_coding coding;
    struct tsr_region region;
    struct tsr_pixels to;

    if (!find_region(ctx, request, &region) ||
        !check_coding(ctx, tsr_region_image(&region), format, type, &coding) ||
        !locate(ctx, request, &region, &coding, &to))
        return;

    struct tsr_pixels from = tsr_read_region(ctx, &region);

    tsr_read_luminance_as_red(&from.coding);
    tsr_convert_pixels(&to, &from, tsr_box_extent(&region.box), &(struct tsr_conversion){ 0 });
}

static bool check_blocks(struct tsr_context *ctx, const struct tsr_region *region)
{
    const struct tsr_texture_image *image = tsr_region_image(region);

    if (!image->format || !tsr_format_is_compressed(image->format->storage))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "level %d is not compressed", region->level);
    return tsr_check_block_alignment(ctx, GL_INVALID_VALUE, image->format->storage, &region->box,
                                     image->size);
}

static void get_blocks(struct tsr_context *ctx, const struct request *request)
{
    struct tsr_region region;
    struct tsr_pixels to;

    if (!find_region(ctx, request, &region) || !check_blocks(ctx, &region))
        return;

    struct tsr_pixel_coding coding = tsr_format_coding(tsr_region_image(&region)->format->storage);

    if (!locate(ctx, request, &region, &coding, &to))
        return;

    struct tsr_pixels from = tsr_read_region(ctx, &region);

    tsr_copy_blocks(&to, &from, tsr_box_extent(&region.box));
}

void tsr_GetTexImage(struct tsr_context *ctx, GLenum target, GLint level, GLenum format,
                     GLenum type, void *pixels)
{
    get_pixels(ctx, &(struct request){ tsr_bound_to(target), level, NULL, TSR_UNLIMITED, pixels },
               format, type);
}

void tsr_GetnTexImage(struct tsr_context *ctx, GLenum target, GLint level, GLenum format,
                      GLenum type, GLsizei bufSize, void *pixels)
{
    get_pixels(ctx, &(struct request){ tsr_bound_to(target), level, NULL, bufSize, pixels }, format,
               type);
}

void tsr_GetTextureImage(struct tsr_context *ctx, GLuint texture, GLint level, GLenum format,
                         GLenum type, GLsizei bufSize, void *pixels)
{
    get_pixels(ctx, &(struct request){ tsr_named(texture), level, NULL, bufSize, pixels }, format,
               type);
}

void tsr_GetTextureSubImage(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                            GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                            GLsizei depth, GLenum format, GLenum type, GLsizei bufSize,
                            void *pixels)
{
    struct tsr_box box = { xoffset, yoffset, zoffset, width, height, depth };

    get_pixels(ctx, &(struct request){ tsr_named(texture), level, &box, bufSize, pixels }, format,
               type);
}

void tsr_GetCompressedTexImage(struct tsr_context *ctx, GLenum target, GLint level, void *img)
{
    get_blocks(ctx, &(struct request){ tsr_bound_to(target), level, NULL, TSR_UNLIMITED, img });
}

void tsr_GetnCompressedTexImage(struct tsr_context *ctx, GLenum target, GLint lod, GLsizei bufSize,
                                void *pixels)
{
    get_blocks(ctx, &(struct request){ tsr_bound_to(target), lod, NULL, bufSize, pixels });
}

void tsr_GetCompressedTextureImage(struct tsr_context *ctx, GLuint texture, GLint level,
                                   GLsizei bufSize, void *pixels)
{
    get_blocks(ctx, &(struct request){ tsr_named(texture), level, NULL, bufSize, pixels });
}

void tsr_GetCompressedTextureSubImage(struct tsr_context *ctx, GLuint texture, GLint level,
                                      GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                      GLsizei height, GLsizei depth, GLsizei bufSize, void *pixels)
{
    struct tsr_box box = { xoffset, yoffset, zoffset, width, height, depth };

    get_blocks(ctx, &(struct request){ tsr_named(texture), level, &box, bufSize, pixels });
}
