/* glClearTexImage and glInvalidateTexImage, with their forms for a part of a level. */
#include "main/pixel/pixel.h"
#include "main/texture/region.h"

static bool check_clear(struct tsr_context *ctx, const struct tsr_region *region, GLenum format,
                        GLenum type, struct tsr_pixel_coding *coding)
{
    const struct tsr_texture_image *image = tsr_region_image(region);

    if (!tsr_check_level_is_defined(ctx, region))
        return false;
    /* This comes before the error for a type that does not go with GL_DEPTH_STENCIL. */
    if (format == GL_DEPTH_STENCIL && image->format->base != GL_DEPTH_STENCIL)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "an image of %s has no depth with stencil",
                          TSR_ENUM(image->reported_format));
    if (!tsr_check_pixel_coding(ctx, format, type, coding))
        return false;
    if (tsr_format_is_compressed(image->format->storage))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a compressed image cannot be cleared");
    if (coding->kind != tsr_format_coding(image->format->storage).kind)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "an image of %s cannot be cleared with %s",
                          TSR_ENUM(image->reported_format), TSR_ENUM(format));
    return true;
}

static void fill(struct tsr_context *ctx, const struct tsr_region *region,
                 const struct tsr_pixel_coding *coding, const void *data)
{
    static const uint8_t zeroes[TSR_MAX_TEXEL_BYTES];
    uint8_t texel[TSR_MAX_TEXEL_BYTES] = { 0 };

    if (tsr_extent_is_empty(tsr_box_extent(&region->box)))
        return;

    struct tsr_pixels to = tsr_begin_writing(ctx, region);
    struct tsr_pixels value = tsr_plain_pixels(to.coding.format, texel, 0);
    struct tsr_pixels from = { .coding = data ? *coding : to.coding,
                               .origin = (uint8_t *)(data ? data : zeroes) };
    const struct tsr_image *storage = tsr_region_image(region)->storage;

    tsr_convert_pixels(&value, &from, (struct tsr_extent){ 1, 1, 1 },
                       &(struct tsr_conversion){ .clamps_depth = true });
    for (int sample = 0; sample < storage->samples; sample++, to.origin += storage->sample_pitch)
        tsr_fill_pixels(&to, texel, tsr_box_extent(&region->box));
    tsr_end_writing(ctx, region);
}

/* The part of a clear that falls on one face. Without a box, that is all of the face. */
static struct tsr_region region_in_face(struct tsr_selection selection, int level,
                                        const struct tsr_box *box, int face)
{
    bool is_cube = selection.faces > 1;
    struct tsr_region region =
        tsr_whole_level((struct tsr_selection){ selection.texture, face, .faces = 1 }, level);

    if (box)
        region.box = *box;
    if (box && is_cube) {
        region.box.z = 0;
        region.box.depth = TSR_MIN(box->depth, 1);
    }
    return region;
}

static bool check_faces(struct tsr_context *ctx, const struct tsr_box *box)
{
    return tsr_check_not_negative(ctx, "depth", box->depth) &&
           ((box->z >= 0 && box->depth <= TSR_CUBE_FACES - box->z) ||
            tsr_reject(ctx, GL_INVALID_OPERATION, "a cube map does not have %d faces from %d",
                       box->depth, box->z));
}

/* The faces of a cube map are cleared one by one, since they need not be alike. */
static void clear(struct tsr_context *ctx, GLuint name, int level, const struct tsr_box *box,
                  GLenum format, GLenum type, const void *data)
{
    struct tsr_selection selection;
    struct tsr_pixel_coding coding;

    if (!tsr_select(ctx, tsr_named(name), TSR_ANY_KIND & ~TSR_KIND(BUFFER), &selection) ||
        !tsr_check_level(ctx, selection.texture->kind, level))
        return;

    bool picks_faces = box && selection.faces > 1;

    if (picks_faces && !check_faces(ctx, box))
        return;

    /* An empty box is still checked against one face. */
    int first = picks_faces ? TSR_MIN(box->z, TSR_CUBE_FACES - 1) : 0;
    int count = picks_faces ? TSR_MAX(box->depth, 1) : selection.faces;
    struct tsr_region regions[TSR_CUBE_FACES];

    for (int i = 0; i < count; i++) {
        regions[i] = region_in_face(selection, level, box, first + i);
        if (!check_clear(ctx, &regions[i], format, type, &coding) ||
            !tsr_check_bounds(ctx, GL_INVALID_OPERATION, &regions[i]))
            return;
    }
    for (int i = 0; i < count; i++)
        fill(ctx, &regions[i], &coding, data);
}

void tsr_ClearTexImage(struct tsr_context *ctx, GLuint texture, GLint level, GLenum format,
                       GLenum type, const void *data)
{
    clear(ctx, texture, level, NULL, format, type, data);
}

void tsr_ClearTexSubImage(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                          GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                          GLsizei depth, GLenum format, GLenum type, const void *data)
{
    struct tsr_box box = { xoffset, yoffset, zoffset, width, height, depth };

    clear(ctx, texture, level, &box, format, type, data);
}

/* Invalidating allows the texels to be anything afterwards, and keeping them costs nothing. */
static struct tsr_texture *check_invalidation(struct tsr_context *ctx, GLuint name, int level)
{
    struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, name);

    if (!texture)
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u does not name a texture", name);
    return texture && tsr_check_level(ctx, texture->kind, level) ? texture : NULL;
}

void tsr_InvalidateTexImage(struct tsr_context *ctx, GLuint texture, GLint level)
{
    check_invalidation(ctx, texture, level);
}

void tsr_InvalidateTexSubImage(struct tsr_context *ctx, GLuint texture, GLint level, GLint xoffset,
                               GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                               GLsizei depth)
{
    struct tsr_texture *found = check_invalidation(ctx, texture, level);

    if (!found || found->kind == TSR_TEXTURE_BUFFER)
        return;

    struct tsr_region region = {
        .selection = { found, .faces = tsr_kinds[found->kind].faces },
        .level = level,
        .box = { xoffset, yoffset, zoffset, width, height, depth },
    };

    tsr_check_bounds(ctx, GL_INVALID_VALUE, &region);
}
