#include "main/texture/mipmap.h"

#include "main/texture/completeness.h"
#include "texstore/mipmap.h"

bool tsr_can_generate_mipmap(const struct tsr_context *ctx,
                             const struct tsr_internal_format *format)
{
    if (!tsr_is_filterable(ctx, format) || format->base == GL_DEPTH_STENCIL ||
        format->traits & TSR_NOT_ENCODED)
        return false;
    /* ES reaches alpha and luminance only through unsized formats, which are always allowed. */
    return ctx->api != TSR_API_ES || tsr_context_is(ctx, format->renderable) ||
           !tsr_base_format_has(format->base, GL_RED);
}

static struct tsr_extent extent_of(const struct tsr_region *region)
{
    return tsr_box_extent(&region->box);
}

static bool define_levels(struct tsr_context *ctx, const struct tsr_region *base, int last)
{
    struct tsr_texture *texture = base->selection.texture;
    struct tsr_texture_image image = *tsr_region_image(base);

    for (int level = base->level + 1; level <= last; level++) {
        image = tsr_next_level(texture->kind, image);
        for (int i = 0; i < base->selection.faces; i++) {
            struct tsr_selection face = { texture, base->selection.face + i, .faces = 1 };

            if (!tsr_images_are_alike(&texture->images[face.face][level], &image) &&
                !tsr_define_image(ctx, &face, level, image, TSR_FILL_ZERO))
                return false;
        }
    }
    return true;
}

static void reduce_plain_levels(struct tsr_context *ctx, struct tsr_region above, int last)
{
    int axes = tsr_kinds[above.selection.texture->kind].axes;

    while (above.level < last) {
        struct tsr_region below = tsr_whole_level(above.selection, above.level + 1);
        struct tsr_pixels from = tsr_read_region(ctx, &above), to = tsr_begin_writing(ctx, &below);

        tsr_reduce_level(&to, &from, extent_of(&above), axes, tsr_region_image(&above)->border);
        tsr_end_writing(ctx, &below);
        above = below;
    }
}

static struct tsr_image *create_decoded(const struct tsr_region *region, struct tsr_pixels *pixels)
{
    enum tsr_format format = tsr_format_info(tsr_region_image(region)->format->storage)->decodes_to;
    struct tsr_image *image = tsr_image_create(format, region->box.width, region->box.height,
                                               region->box.depth, 1, TSR_FILL_LATER);

    if (image)
        *pixels = tsr_image_pixels(image, format, 0, 0, 0);
    return image;
}

/* Each level comes from the texels above it before they were encoded, so errors do not add up. */
static bool reduce_compressed_levels(struct tsr_context *ctx, struct tsr_region above, int last)
{
    struct tsr_conversion conversion = { .effort = tsr_storing_conversion(ctx).effort };
    struct tsr_pixels blocks = tsr_read_region(ctx, &above), from, to;
    struct tsr_image *larger = create_decoded(&above, &from);

    if (larger)
        tsr_convert_pixels(&from, &blocks, extent_of(&above), &conversion);
    while (larger && above.level < last) {
        struct tsr_region below = tsr_whole_level(above.selection, above.level + 1);
        struct tsr_image *smaller = create_decoded(&below, &to);

        if (smaller) {
            tsr_reduce_level(&to, &from, extent_of(&above),
                             tsr_kinds[above.selection.texture->kind].axes, 0);
            blocks = tsr_begin_writing(ctx, &below);
            tsr_convert_pixels(&blocks, &to, extent_of(&below), &conversion);
            tsr_end_writing(ctx, &below);
            from = to;
        }
        tsr_image_unref(larger);
        larger = smaller;
        above = below;
    }

    bool finished = larger != NULL;

    tsr_image_unref(larger);
    return finished;
}

static void generate(struct tsr_context *ctx, const struct tsr_region *base)
{
    const struct tsr_texture_image *image = tsr_region_image(base);
    int last = tsr_last_level(base->selection.texture, image);

    if (!tsr_has_texels(base->selection.texture, image) || last <= base->level ||
        !define_levels(ctx, base, last))
        return;
    if (!tsr_format_is_compressed(image->format->storage))
        reduce_plain_levels(ctx, *base, last);
    else if (!reduce_compressed_levels(ctx, *base, last))
        tsr_out_of_memory(ctx);
}

void tsr_follow_base_level(struct tsr_context *ctx, const struct tsr_region *changed)
{
    const struct tsr_texture *texture = changed->selection.texture;
    const struct tsr_texture_image *image = tsr_region_image(changed);

    if (texture->parameters.generates_mipmap && changed->level == tsr_base_level(texture) &&
        image->storage && tsr_can_generate_mipmap(ctx, image->format)) {
        struct tsr_region base = tsr_whole_level(changed->selection, changed->level);

        generate(ctx, &base);
    }
}

static bool check_base_level(struct tsr_context *ctx, struct tsr_texture *texture, int level)
{
    const struct tsr_texture_image *image = &texture->images[0][level];

    if (texture->kind == TSR_TEXTURE_CUBE && tsr_level_range(texture)->count == 0)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the cube map is not cube complete");
    if (image->format && !tsr_can_generate_mipmap(ctx, image->format))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no mipmap can be made in %s",
                          TSR_ENUM(image->reported_format));
    if (!image->format && ctx->api == TSR_API_ES)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the base level has no image");
    return true;
}

static void generate_mipmap(struct tsr_context *ctx, struct tsr_address address)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, address, TSR_MIPMAP_KINDS, &selection))
        return;

    int level = tsr_base_level(selection.texture);

    if (level >= TSR_MAX_LEVELS || !check_base_level(ctx, selection.texture, level))
        return;

    struct tsr_region base = tsr_whole_level(selection, level);

    generate(ctx, &base);
}

void tsr_GenerateMipmap(struct tsr_context *ctx, GLenum target)
{
    generate_mipmap(ctx, tsr_bound_to(target));
}

void tsr_GenerateTextureMipmap(struct tsr_context *ctx, GLuint texture)
{
    generate_mipmap(ctx, tsr_named(texture));
}
