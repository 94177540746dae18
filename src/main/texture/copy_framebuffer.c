/* glCopyTexImage and glCopyTexSubImage. */
#include "main/pixel/read.h"
#include "main/texture/es_formats.h"
#include "main/texture/loan.h"
#include "main/texture/mipmap.h"
#include "main/texture/rules.h"

static bool find_source(struct tsr_context *ctx, const struct tsr_internal_format *format,
                        bool is_new_image, struct tsr_read_buffers *buffers)
{
    if (!tsr_find_read_buffers(ctx, tsr_format_coding(format->storage).kind, buffers))
        return false;

    enum tsr_format source = buffers->sources->attached.target.format;

    if (ctx->api == TSR_API_ES)
        return tsr_check_es_copy(ctx, format, source, is_new_image);
    if (tsr_format_is_integer(source) &&
        tsr_format_info(source)->type != tsr_format_info(format->storage)->type)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "only one of %s and the read buffer holds signed integers",
                          TSR_ENUM(format->name));
    return true;
}

/* The texture may be the very one that is read, and may drop its storage meanwhile. */
static void hold_source(const struct tsr_read_buffers *buffers)
{
    for (int i = 0; i < buffers->count; i++)
        tsr_image_ref(buffers->sources[i].attached.target.image);
}

static void release_source(const struct tsr_read_buffers *buffers)
{
    for (int i = 0; i < buffers->count; i++)
        tsr_image_unref(buffers->sources[i].attached.target.image);
}

static void copy(struct tsr_context *ctx, const struct tsr_region *region,
                 const struct tsr_read_buffers *buffers, int x, int y)
{
    struct tsr_rect area = { x, y, region->box.width, region->box.height };
    struct tsr_conversion conversion = tsr_storing_conversion(ctx);

    if (tsr_extent_is_empty(tsr_box_extent(&region->box)))
        return;

    struct tsr_pixels to = tsr_begin_writing(ctx, region);

    tsr_read_area(&to, buffers, area, &conversion);
    tsr_end_writing(ctx, region);
    tsr_follow_base_level(ctx, region);
}

static bool check_new_image(struct tsr_context *ctx, const struct tsr_selection *selection,
                            int level, GLenum internal_format, struct tsr_texture_image *image)
{
    const struct tsr_internal_format *wanted = tsr_find_internal_format(ctx, internal_format);
    enum tsr_texture_kind kind = selection->texture->kind;
    bool counts_components = internal_format <= 4;

    if (!tsr_check_level(ctx, kind, level))
        return false;
    if (!wanted || counts_components)
        return tsr_reject_enum(ctx, "internalformat", internal_format);
    tsr_choose_format(kind, wanted, image);
    return tsr_check_format_for_kind(ctx, kind, image->format) &&
           tsr_check_shape(ctx, kind, image) && tsr_check_encodable(ctx, wanted) &&
           tsr_check_mutable(ctx, selection->texture) &&
           tsr_image_fits(ctx, selection, level, image);
}

static void copy_image(struct tsr_context *ctx, int dimensions, GLenum target, int level,
                       GLenum internal_format, struct tsr_rect area, int border)
{
    struct tsr_texture_image image = { .size = { area.width, area.height, 1 }, .border = border };
    struct tsr_address address = tsr_bound_to(target);
    struct tsr_selection selection;
    struct tsr_read_buffers buffers;

    if (!tsr_select(ctx, address, tsr_editable_kinds(address, dimensions), &selection) ||
        !check_new_image(ctx, &selection, level, internal_format, &image) ||
        !find_source(ctx, image.format, true, &buffers))
        return;
    /* In ES an unsized format is alike with the one that glTexImage makes of bytes. */
    if (ctx->api == TSR_API_ES && image.format->traits & TSR_UNSIZED)
        image.format =
            tsr_es_effective_format(ctx, internal_format, internal_format, GL_UNSIGNED_BYTE);
    hold_source(&buffers);
    tsr_return_loan(selection.texture);
    if (tsr_define_image(ctx, &selection, level, image, TSR_FILL_ZERO)) {
        struct tsr_region region = tsr_whole_level(selection, level);

        copy(ctx, &region, &buffers, area.x, area.y);
    }
    release_source(&buffers);
}

static void copy_sub_image(struct tsr_context *ctx, int dimensions, struct tsr_address address,
                           int level, struct tsr_box box, int x, int y)
{
    struct tsr_region region = { .level = level, .box = box };
    struct tsr_read_buffers buffers;

    if (!tsr_select(ctx, address, tsr_editable_kinds(address, dimensions), &region.selection))
        return;
    /* One face of a cube map needs nothing of the others. */
    if (region.selection.faces > 1 && box.z >= 0 && box.z < TSR_CUBE_FACES) {
        region.selection.face = box.z;
        region.selection.faces = 1;
        region.box.z = 0;
    }
    if (!tsr_check_level(ctx, region.selection.texture->kind, level) ||
        !tsr_check_width_and_height(ctx, box.width, box.height) ||
        !tsr_check_level_is_defined(ctx, &region) || !tsr_check_editable(ctx, &region) ||
        !find_source(ctx, tsr_region_image(&region)->format, false, &buffers))
        return;
    hold_source(&buffers);
    copy(ctx, &region, &buffers, x, y);
    release_source(&buffers);
}

void tsr_CopyTexImage1D(struct tsr_context *ctx, GLenum target, GLint level, GLenum internalformat,
                        GLint x, GLint y, GLsizei width, GLint border)
{
    copy_image(ctx, 1, target, level, internalformat, (struct tsr_rect){ x, y, width, 1 }, border);
}

void tsr_CopyTexImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLenum internalformat,
                        GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    copy_image(ctx, 2, target, level, internalformat, (struct tsr_rect){ x, y, width, height },
               border);
}

void tsr_CopyTexSubImage1D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint x, GLint y, GLsizei width)
{
    struct tsr_box box = { xoffset, 0, 0, width, 1, 1 };

    copy_sub_image(ctx, 1, tsr_bound_to(target), level, box, x, y);
}

void tsr_CopyTexSubImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct tsr_box box = { xoffset, yoffset, 0, width, height, 1 };

    copy_sub_image(ctx, 2, tsr_bound_to(target), level, box, x, y);
}

void tsr_CopyTexSubImage3D(struct tsr_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                           GLsizei height)
{
    struct tsr_box box = { xoffset, yoffset, zoffset, width, height, 1 };

    copy_sub_image(ctx, 3, tsr_bound_to(target), level, box, x, y);
}

void tsr_CopyTextureSubImage1D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                               GLint x, GLint y, GLsizei width)
{
    struct tsr_box box = { xoffset, 0, 0, width, 1, 1 };

    copy_sub_image(ctx, 1, tsr_named(texture), level, box, x, y);
}

void tsr_CopyTextureSubImage2D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                               GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct tsr_box box = { xoffset, yoffset, 0, width, height, 1 };

    copy_sub_image(ctx, 2, tsr_named(texture), level, box, x, y);
}

void tsr_CopyTextureSubImage3D(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                               GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                               GLsizei height)
{
    struct tsr_box box = { xoffset, yoffset, zoffset, width, height, 1 };

    copy_sub_image(ctx, 3, tsr_named(texture), level, box, x, y);
}
